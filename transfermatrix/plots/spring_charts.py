"""The charts that there are of one spring, for the plot, the report and the page alike."""

from collections.abc import Callable
from typing import NamedTuple

from matplotlib.axes import Axes

from ..assessment.case import AnyCase
from ..kinds.compression.bowing import bowing_of
from .bow import draw_bow_growth, draw_bowed
from .line_charts import LineChart
from .stability import stability_chart
from .working import goodman_chart, has_goodman, load_chart

_ORDER = ("load-line", "stability", "bowed", "bow", "goodman")


class Chart(NamedTuple):
    draw: Callable[[Axes], None]
    caption: str


def line_charts_of(spring: AnyCase, units: str) -> dict[str, LineChart]:
    """Those that are plain lines and points."""
    use, charts = spring.use, {"load-line": load_chart(spring, units)}
    if "verdict" in spring.kind.formulas and spring.value("verdict"):  # it has a seating, and its kind can buckle
        charts["stability"] = stability_chart(
            spring.spring,
            str(use.seating),
            seat_offset=use.seat_offset,
            prebuckling=use.prebuckling,
            deflection=spring.point_2.motion if spring.points else None,
        )
    if has_goodman(spring):
        charts["goodman"] = goodman_chart(spring, units)
    return charts


def charts_of(spring: AnyCase, units: str) -> dict[str, Chart]:
    """All of them, by the names that the report gives them."""
    charts = {name: Chart(chart.draw, chart.caption) for name, chart in line_charts_of(spring, units).items()}
    if spring.shows("bow"):
        guide = " It is shown without its support, of which the model knows nothing." if spring.use.supported else ""
        caption = f"The spring as drawn, with its ends held by the seats.{guide}"
        if bowing_of(spring).stops_short:
            caption += " The model ends at the first contact of its turns, which comes before point 2."
        charts["bowed"] = Chart(lambda axes: draw_bowed(axes, spring, units), caption)
        caption = "A curve ends where the spring buckles. A maker's errors are a quarter coil, and any tolerances."
        charts["bow"] = Chart(lambda axes: draw_bow_growth(axes, spring, units), caption)
    return {name: charts[name] for name in _ORDER if name in charts}
