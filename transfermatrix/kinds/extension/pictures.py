"""An extension spring as a drawing and a chart show it."""

import numpy as np

from ...assessment.outline import LoadLine, Loop, Outline, Trace
from .body import Stretched


def outline(case: Stretched) -> Outline:
    spring = case.body.spring
    d, free, coils, half = spring.wire_diameter, spring.free_length, spring.active_coils, spring.inner_diameter / 2
    first = (free - spring.body_length + d) / 2
    quarter_turn = 0.125 < coils % 0.5 < 0.375
    return Outline(
        turns=(0, coils),
        places=(first, free - first),
        coils=f"{coils:.4g} coils",
        ends=f"machine loops, at {360 * (coils % 1):.0f}° to each other",
        caption="Lengths are inside the loops.",
        loops=(Loop(half, False), Loop(free - half, quarter_turn)),
    )


def load_line(case: Stretched) -> LoadLine:
    free, tension = case.body.spring.free_length, case.body.spring.initial_tension
    elastic = case.body.spring.elastic_travel
    end = case.curve.at_motion(max(np.nan_to_num([elastic, case.point_2.motion, 1e-3 * free])))
    traces = [
        Trace("line", None, (free, free, end.position), (0, tension, end.effort)),
        Trace("start", "initial tension", (free,), (tension,)),
    ]
    if elastic > 0:
        limit = case.curve.at_motion(elastic)
        traces.append(Trace("end", "elastic limit", (limit.position,), (limit.effort,)))
    caption = "The coils part at the initial tension. The rules keep to 20 to 80 % of the elastic travel."
    return LoadLine(traces, caption)
