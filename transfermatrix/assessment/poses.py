"""One spring in space, at any point of its travel, as a picture shows it. In mm, with z along the axis."""

import math
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..quantities.numbers import Array
from ..quantities.remarks import Remark
from ..solver.rod.as_made import BowedWire
from ..spring.curve import WorkingPoint
from .outline import Outline

if TYPE_CHECKING:
    from ..kinds.compression.cylinder import Compression
    from .in_use import InUse

_POINTS_A_TURN = 48
_UP = np.array([0.0, 0.0, 1.0])


class Seat(NamedTuple):
    """The face on which an end stands. Its `axis` points into the spring."""

    centre: Array
    axis: Array
    radius: float


class Pose(NamedTuple):
    wire: Array
    """N×3, along the centre line of all the wire."""
    turns: Array
    """How far along the coils each of those points is, as an `Outline` counts."""
    seats: tuple[Seat, ...]
    remarks: tuple[Remark, ...]
    """What is seen, in words."""
    is_reached: bool = True
    """False if the spring buckles on the way, and is shown before it does."""
    bowing_angle: float = 0.0
    """About the axis, in radians: the direction in which it bows."""


def straight_pose(spring: "InUse", point: WorkingPoint, note: str = "") -> Pose:
    """With no bow."""
    outline, moved = spring.outline(), point.length - spring.spring.free_length
    places = np.add(outline.places, moved * spring.deflection_shares(point.load))
    turns = _steps(0, outline.turns[-1])
    radii, angles = _radii(spring, outline, turns), 2 * np.pi * turns
    wire = np.column_stack([radii * np.cos(angles), radii * np.sin(angles), np.interp(turns, outline.turns, places)])
    remarks = (Remark(True, note),) if note else ()

    if outline.loops:
        bottom, top = (loop.centre for loop in outline.loops)
        before, after = _loop(wire[0], bottom)[::-1], _loop(wire[-1], top + moved)
        turns = np.pad(turns, (len(before), len(after)), "edge")
        return Pose(np.vstack([before, wire, after]), turns, (), remarks)
    seats = Seat(0 * _UP, _UP, radii[0]), Seat(point.length * _UP, -_UP, radii[-1])
    return Pose(wire, turns, seats, remarks)


def bowed_pose(spring: "Compression") -> Pose:
    """At point 2, by the exact rod. The dead coils are rigid, and move with their seats."""
    outline, found = spring.outline(), spring.bowing.wire()
    dead, total, free = spring.spring.dead_coils / 2, outline.turns[-1], spring.spring.free_length
    ends = (found.points[0], found.points[-1])
    dead_turns = (_steps(dead, 0), _steps(total - dead, total))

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
    outward = np.linalg.norm(found.points[:, :2], axis=1) - _radii(spring, outline, active)
    x, y = outward**3 @ found.points[:, :2]  # the points that have moved most decide
    return Pose(wire, turns, tuple(seats), _of_the_bow(spring, found), not found.buckled_in_use, math.atan2(y, x))


def _of_the_bow(spring: "Compression", found: BowedWire) -> tuple[Remark, ...]:
    hole, rod, value = spring.use.hole_diameter, spring.use.rod_diameter, spring.bowing.value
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


def _steps(start: float, end: float) -> Array:
    return np.linspace(start, end, math.ceil(_POINTS_A_TURN * abs(end - start)) + 1)


def _radii(spring: "InUse", outline: Outline, turns: Array) -> Array:
    if outline.profile:
        return np.interp(turns, outline.turns, outline.diameters) / 2
    return np.full(len(turns), spring.spring.mean_diameter / 2)


def _loop(end: Array, centre: float) -> Array:
    """From the end of the body round a loop, whose centre is at this height."""
    outward = np.array([end[0], end[1], 0.0])
    away = _UP * np.linalg.norm(outward) * np.sign(centre - end[2])
    angles = np.linspace(0, 1.35 * np.pi, _POINTS_A_TURN)[:, None]
    return np.asarray(centre * _UP + outward * np.cos(angles) + away * np.sin(angles))
