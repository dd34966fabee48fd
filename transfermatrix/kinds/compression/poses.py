"""One compression spring in space, at any point of its travel."""

import math
from dataclasses import replace

import numpy as np

from ...assessment.outline import Pose, Seat
from ...assessment.poses import radii_at, straight_pose, turns_between
from ...quantities.remarks import Remark
from ...solver.rod.as_made import BowedWire
from ...spring.curve import WorkingPoint
from .bodies import Compressed, is_shaped
from .bowing import bowing_of
from .shaped_outline import deflection_shares


def pose(case: Compressed, point: WorkingPoint) -> Pose:
    pressed = replace(case, points=(point, point), twins="none")
    bowing = bowing_of(pressed)
    if case.use.supported:
        note = "It is drawn straight, as its rod or sleeve holds it."
    elif not bowing.is_solved:
        note = "It is drawn straight, as the exact rod is left out."
    elif bowing.stops_short and not bowing.value("buckled_in_use"):
        note = "Its turns touch, so its bow is NOT KNOWN. It is drawn straight."
    else:
        return _bowed_pose(pressed)
    return straight_pose(case, point, note, deflection_shares(case.spring, point.effort) if is_shaped(case) else None)


def _bowed_pose(case: Compressed) -> Pose:
    """At point 2, by the exact rod. The dead coils are rigid, and move with their seats."""
    outline, found = case.outline(), bowing_of(case).wire()
    dead, total, free = case.spring.dead_coils / 2, outline.turns[-1], case.spring.free_length
    ends = (found.points[0], found.points[-1])
    dead_turns = (turns_between(dead, 0), turns_between(total - dead, total))

    seats, tails = [], []
    for end, centre, axis, turns, face in zip(ends, found.centres, found.axes, dead_turns, (0.0, free), strict=True):
        places = np.interp(turns, outline.turns, outline.places)
        foot = centre + axis * ((end - centre) @ axis)  # on the seat's axis, level with the end of the active wire
        angles = 2 * np.pi * (turns - turns[0])[:, None]
        around = (end - foot) * np.cos(angles) + np.cross(axis, end - foot) * np.sin(angles)
        tails.append((foot + around + np.outer(places - places[0], axis))[1:])
        inward = -axis if face else axis
        seats.append(Seat(foot + (face - places[0]) * axis, inward, float(np.linalg.norm(end - foot))))

    wire = np.vstack([tails[0][::-1], found.points, tails[1]])
    active = np.linspace(dead, total - dead, len(found.points))
    turns = np.concatenate([dead_turns[0][1:][::-1], active, dead_turns[1][1:]])
    outward = np.linalg.norm(found.points[:, :2], axis=1) - radii_at(case, outline, active)
    x, y = outward**3 @ found.points[:, :2]  # the points that have moved most decide
    return Pose(wire, turns, tuple(seats), _of_the_bow(case, found), not found.buckled_in_use, math.atan2(y, x))


def _of_the_bow(case: Compressed, found: BowedWire) -> tuple[Remark, ...]:
    hole, rod, value = case.use.hole_diameter, case.use.rod_diameter, bowing_of(case).value
    if found.buckled_in_use:
        unguided = ", as if nothing held it" if hole or rod else ""
        said = f"It BUCKLES after {{deflection}} of deflection. It is shown just before that{unguided}."
        return (Remark(True, said, {"deflection": found.deflection}, 3),)
    remarks = (
        Remark(True, "It bows by {bow}.", {"bow": round(value("bow"), 6)}, 3),
        Remark(hole is not None and value("swept_diameter") > hole, "It RUBS its hole."),
        Remark(rod is not None and value("clear_diameter") < rod, "It RUBS its rod."),
    )
    return tuple(remark for remark in remarks if remark.holds)
