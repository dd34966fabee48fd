"""How a spring works: its load against its length, and its stresses against the fatigue limit."""

import math
from itertools import combinations
from typing import Any

import numpy as np

from ..assessment.case import AnyCase
from ..assessment.life import has_to_last
from ..quantities.numbers import Array
from ..quantities.units import symbol, to_user
from ..spring.fatigue import LONGEST_LIFE, FatigueLimit
from .figures import BLUE, GREEN, GREY, RED
from .line_charts import Area, LineChart, Series

_STYLES: dict[str, dict[str, Any]] = {
    "line": {"colour": BLUE},
    "start": {"colour": BLUE, "line": None, "marker": "diamond"},
    "contact": {"colour": BLUE, "line": None, "marker": "triangle-up"},
    "end": {"colour": GREY, "line": None, "marker": "square"},
    "buckled": {"colour": RED, "line": "dot", "width": 3.5},
    "critical": {"colour": RED, "line": None, "marker": "x"},
    "note": {"colour": RED, "line": None},
}


def load_chart(spring: AnyCase, units: str) -> LineChart:
    """The load against the length, with the working points and the point where the spring is spent."""
    names = spring.kind.point_names

    def series(lengths: Any, loads: Any, label: str | None, **style: Any) -> Series:
        x, y = to_user(names.position, np.array(lengths), units), to_user(names.effort, np.array(loads), units)
        return Series(x, y, label, **style)

    traces, caption = spring.kind.load_line(spring)
    drawn = [series(trace.positions, trace.efforts, trace.label, **_STYLES[trace.role]) for trace in traces]
    if spring.points:
        lengths, _, loads = zip(*spring.points, strict=True)
        style = {"colour": "white", "line": None, "marker": "circle", "texts": ("1", "2")}
        drawn.append(series(lengths, loads, "working points", **style))
    highest = max(np.max(each.y, initial=0) for each in drawn)
    titles = f"{names.position}, {symbol(names.position, units)}", f"{names.effort}, {symbol(names.effort, units)}"
    title = f"{names.effort.capitalize()} and {names.position}"
    return LineChart(title, *titles, drawn, y_range=(0, 1.13 * highest), caption=caption)


def has_goodman(spring: AnyCase) -> bool:
    return spring.points is not None and math.isfinite(spring.value("fatigue_safety"))


def _corners(limit: FatigueLimit) -> Array:
    """The lower stresses at which any two of the limit's lines cross, up to its top."""
    lines = [(limit.start, limit.slope), (limit.top, 0.0), *limit.for_finite_life]
    crossings = [(b - a) / (m - n) for (a, m), (b, n) in combinations(lines, 2) if m != n]
    return np.unique(np.clip([0.0, *crossings, limit.top], 0, limit.top))


def goodman_chart(spring: AnyCase, units: str) -> LineChart:
    """The upper stress of the stroke against the lower one, under the line at which `fatigue_safety` is 1."""
    limit, *stresses = spring.strength.goodman(spring.point_1.effort, spring.point_2.effort)
    safety, cycles = spring.value("fatigue_safety"), spring.use.cycles
    lower = _corners(limit)
    x, y = to_user("stress", lower, units), to_user("stress", limit.allowed(lower), units)
    life = f"{cycles:,.0f} cycles".replace(",", " ") if cycles and cycles < LONGEST_LIFE else "unlimited life"

    point = to_user("stress", np.array(stresses), units)
    ray_x, ray_y = np.outer(point, [0, max(safety, 1)])
    lasts = safety > 1 - 1e-4
    label = f"this spring, factor {safety:.3f}"
    series = [
        Series(x, y, f"limit for {life}", BLUE, width=2),
        Series(x, x, None, GREY, width=0.6),
        Series(ray_x, ray_y, None, GREY, "dot"),
        Series(point[:1], point[1:], label, GREEN if lasts else RED, None, "circle" if lasts else "x"),
    ]

    caption = "Both stresses are corrected. The factor is how far the dotted line goes before it meets the limit."
    if "loop_fatigue_safety" in spring.kind.formulas:
        caption += f" This is the body: the loops have a factor of {spring.value('loop_fatigue_safety'):.3f}."
    if not has_to_last(spring):
        caption += " The load is taken as static, so fatigue is not a rule here."
    unit = symbol("stress", units)
    return LineChart(
        "Goodman diagram",
        f"stress at point 1, {unit}",
        f"stress at point 2, {unit}",
        series,
        x_range=(0, 1.05 * max(x[-1], point[0])),
        y_range=(0, 1.1 * max(y[-1], point[1])),
        areas=(Area(x, x, y, GREEN),),
        caption=caption,
    )
