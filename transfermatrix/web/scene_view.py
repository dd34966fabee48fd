"""One spring for the view in 3D: pressed or pulled to any length, or in one of its modes. Places are in mm."""

import math
from typing import Any

import numpy as np

from ..assessment.case import AnyCase
from ..checking import headlines
from ..errors import unknown
from ..kinds.compression.vibration import FREQUENCIES, mode_shape, vibration
from ..plots.mode_shapes import bowing_angle, visible_size
from ..quantities.numbers import Array
from ..quantities.units import show
from ..solver.helix.modes import Shape
from ..spring.sections import Rectangle
from .bodies import Checked

TRAVEL, BUCKLING = "travel", "buckling"
_MOST_POINTS = 4000
_EVERY = 2  # of the solvers' 48 points a turn; the page smooths the rest


def scene_view(checked: Checked, shown: str, share: float | None, point: int = 2) -> dict[str, Any]:
    """`shown` is `TRAVEL`, `BUCKLING` or a mode's number. `share` is of the whole travel, in place of a `point`."""
    spring, units = checked.spring, checked.units
    offered = _offered(spring)
    if shown not in (TRAVEL, BUCKLING, *map(str, range(1, len(FREQUENCIES) + 1))):
        raise unknown("The view", shown, offered)
    shown = shown if shown in offered else TRAVEL

    line = next(trace for trace in spring.kind.load_line(spring).traces if trace.role == "line")
    whole = abs(line.positions[-1] - spring.curve.free_position)
    marks = [each.motion / whole for each in spring.points or ()]
    share = (marks or [0.0, 0.0])[point - 1] if share is None else share

    wire, use = spring.spring.wire, spring.use
    guides = {"hole": use.hole_diameter, "rod": use.rod_diameter}
    scene = {"shown": shown, "offered": offered, "share": share, "marks": marks, **guides}
    scene |= {"height": max(line.positions), "outer": spring.spring.outer_diameter}
    scene |= {"flat": {"width": wire.width, "height": wire.height} if isinstance(wire, Rectangle) else None}
    if shown == TRAVEL:
        return scene | _in_travel(spring, share * whole, units)
    return scene | _in_mode(spring, shown, units)


def _offered(spring: AnyCase) -> dict[str, str]:
    offered = {TRAVEL: "Under load"}
    if "verdict" in spring.kind.formulas and spring.value("verdict"):
        if math.isfinite(spring.value("critical_load")):
            offered[BUCKLING] = "Buckling mode"
        offered |= {str(number): f"Vibration mode {number}" for number in range(1, len(FREQUENCIES) + 1)}
    return offered


def _in_travel(spring: AnyCase, deflection: float, units: str) -> dict[str, Any]:
    point = spring.curve.at_motion(deflection)
    pose = spring.kind.pose(spring, point)
    names = spring.kind.point_names
    place = f"{show(names.position, point.position, units, 4)} long under {show(names.effort, point.effort, units, 4)}"
    turn = _broadside(pose.bowing_angle)
    seats = [{"centre": seat.centre @ turn, "axis": seat.axis @ turn, "radius": seat.radius} for seat in pose.seats]
    caption = " ".join(remark.text(units=units) for remark in pose.remarks)
    if not pose.is_reached:
        caption += _beside_the_ideal(spring, units)
    return _wire(spring, pose.wire @ turn, pose.turns) | {
        "seats": seats,
        "place": place if pose.is_reached else "",
        "caption": caption,
    }


def _beside_the_ideal(spring: AnyCase, units: str) -> str:
    """Why the picture buckles at another point than the figures say."""
    ideal = "never buckles"
    if math.isfinite(deflection := spring.value("critical_deflection")):
        load = show("load", spring.value("critical_load"), units, 4)
        ideal = f"buckles at {load}, after {show('length', deflection, units, 3)}"
    return (
        " Real seats hold its ends, so it bows from the start, and a bow of half its diameter counts as buckled. "
        f"The critical load is that of an ideal helix, which stays straight and {ideal}."
    )


def _in_mode(spring: AnyCase, shown: str, units: str) -> dict[str, Any]:
    if shown == BUCKLING:
        load = show("load", spring.value("critical_load"), units, 4)
        past_solid = "" if spring.value("verdict") == "buckles" else ", if its coils could pass solid"
        return _moving(
            spring, spring.body.buckled_shape(spring.use), f"The ideal helix buckles like this at {load}{past_solid}."
        )

    results, warnings = vibration(spring, int(shown), {})
    if results[f"mode_{shown}"] is None:
        return _in_travel(spring, spring.point_2.motion, units) | {"caption": warnings[0].text()}
    hertz = headlines.with_unit("frequency", float(results[f"frequency_{shown}"]), units, 4)
    where = "at point 2" if spring.points else "without load"
    return _moving(spring, mode_shape(spring, int(shown)), f"{hertz}, {results[f'mode_{shown}']}, {where}.")


def _moving(spring: AnyCase, shape: Shape, caption: str) -> dict[str, Any]:
    dead = spring.spring.dead_coils / 2
    turns = dead + np.linspace(0, spring.spring.active_coils, len(shape.wire))
    broadside = _broadside(bowing_angle(shape))
    motion = _thinned(visible_size(shape) * shape.displacement @ broadside)
    caption += " Only the active coils are shown, and the motion is not to scale."
    still = {"seats": [], "place": "", "hole": None, "rod": None, "height": shape.axis[-1, 2]}
    return _wire(spring, shape.wire @ broadside, turns) | still | {"motion": motion, "caption": caption}


def _broadside(angle: float) -> Array:
    """The matrix that turns this direction onto x. The page looks along y, and so sees the whole of a bow."""
    sine, cosine = math.sin(angle), math.cos(angle)
    return np.array([[cosine, -sine, 0], [sine, cosine, 0], [0, 0, 1]])


def _wire(spring: AnyCase, points: Array, turns: Array) -> dict[str, Any]:
    outline = spring.outline()
    sizes = np.interp(turns, outline.turns, outline.wires or [spring.spring.wire.height] * len(outline.turns))
    return {"wire": _thinned(points), "sizes": _thinned(sizes)}


def _thinned(values: Array) -> Array:
    count = min((len(values) - 1) // _EVERY + 1, _MOST_POINTS)
    kept = np.linspace(0, len(values) - 1, count).round().astype(int)
    return np.asarray(values[kept].round(4))
