"""One figure of a judged spring."""

import math
import textwrap
from typing import TYPE_CHECKING

from matplotlib.figure import Figure

from ..checking import headlines
from ..kinds.compression.vibration import mode_shape
from .drawing import draw_spring
from .figures import new_figure
from .mode_shapes import draw_shape
from .spring_charts import charts_of
from .subject import subject_of

if TYPE_CHECKING:
    from ..checking.result import Assessment
    from ..design.optimum import Optimum

_MOST_MODES, _MODES_IN_A_ROW = 12, 6


def plot(found: "Assessment | Optimum", *, units: str | None = None) -> Figure:
    """Draw one spring under its judgement: its shape and bow, its load line, and its stability and Goodman charts.

    Modes of vibration are added if the check has any. The figure is neither shown nor saved: call its `savefig`.

    Args:
        found: The result of `check` for a single spring, or of `optimize`.
        units: "si" or "us". The default is "si", or the units of an optimum's sheet.

    Returns:
        A Matplotlib figure.

    >>> import transfermatrix as tm
    >>> figure = tm.plot(tm.check(tm.Spring(tm.Round(2), 20, 8, 50), load_2=60))
    >>> "Load and length" in [axes.get_title() for axes in figure.axes]
    True
    """
    assessment, spring, units = subject_of(found, units)
    record, charts = assessment._record(units), charts_of(spring, units)
    modes = [k for k in range(1, _MOST_MODES + 1) if record.get(f"mode_{k}")]
    as_made = [charts.pop(name) for name in ("bowed", "bow") if name in charts]
    rows = [row for row in (as_made, list(charts.values())) if row]
    heights = [3.8] * (1 + len(rows)) + [3.2] * math.ceil(len(modes) / _MODES_IN_A_ROW)
    reservations = [line for text in record["reservations"] for line in textwrap.wrap(text, 150)]
    heights[0] += 0.17 * len(reservations)
    figure = new_figure(12, 0.8 + sum(heights))
    lines = [headlines.headline(record), headlines.buckling_line(record)]
    title = "\n".join(textwrap.fill(line, 120) for line in lines if line)
    figure.suptitle(title, fontweight="bold", parse_math=False)
    shapes, *others = figure.subfigures(len(heights), squeeze=False, height_ratios=heights)[:, 0]
    shapes.suptitle("\n".join(reservations), fontsize="medium", parse_math=False)

    buckles = math.isfinite(record.get("critical_load", math.nan))
    places = shapes.subplots(1, 1 + buckles, squeeze=False, width_ratios=[3, 1][: 1 + buckles])[0]
    draw_spring(places[0], spring, units)
    if buckles:
        title = "Buckled shape" if record["verdict"] == "buckles" else "Buckled shape, if coils could pass solid"
        draw_shape(places[1], spring.body.buckled_shape(spring.use), f"{title}\n(bow not to scale)")
    for panel, row in zip(others, rows, strict=False):
        for axes, chart in zip(panel.subplots(1, len(row), squeeze=False)[0], row, strict=True):
            chart.draw(axes)

    for k in modes:
        line, column = divmod(k - 1, _MODES_IN_A_ROW)
        shape = mode_shape(spring, k)
        title = f"{k}: {headlines.with_unit('frequency', record[f'frequency_{k}'], units, 4)}\n{record[f'mode_{k}']}"
        draw_shape(others[len(rows) + line].add_subplot(1, _MODES_IN_A_ROW, column + 1), shape, title)
    return figure
