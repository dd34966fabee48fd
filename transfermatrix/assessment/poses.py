"""One spring in space, at any point of its travel, as a picture shows it. In mm, with z along the axis."""

import math

import numpy as np

from ..quantities.numbers import Array
from ..quantities.remarks import Remark
from ..spring.curve import WorkingPoint
from .case import AnyCase
from .outline import Outline, Pose, Seat

_POINTS_A_TURN = 48
_UP = np.array([0.0, 0.0, 1.0])


def straight_pose(case: AnyCase, point: WorkingPoint, note: str = "", shares: Array | None = None) -> Pose:
    """With no bow. For each of the outline's `turns`, `shares` has the part of the motion from the wire below."""
    outline, moved = case.outline(), point.position - case.spring.free_length
    shares = np.repeat([0.0, 1.0], len(outline.turns) // 2) if shares is None else shares
    places = np.add(outline.places, moved * shares)
    turns = turns_between(0, outline.turns[-1])
    radii, angles = radii_at(case, outline, turns), 2 * np.pi * turns
    wire = np.column_stack([radii * np.cos(angles), radii * np.sin(angles), np.interp(turns, outline.turns, places)])
    remarks = (Remark(True, note),) if note else ()

    if outline.loops:
        bottom, top = (loop.centre for loop in outline.loops)
        before, after = _loop(wire[0], bottom)[::-1], _loop(wire[-1], top + moved)
        turns = np.pad(turns, (len(before), len(after)), "edge")
        return Pose(np.vstack([before, wire, after]), turns, (), remarks)
    seats = Seat(0 * _UP, _UP, radii[0]), Seat(point.position * _UP, -_UP, radii[-1])
    return Pose(wire, turns, seats, remarks)


def turns_between(start: float, end: float) -> Array:
    return np.linspace(start, end, math.ceil(_POINTS_A_TURN * abs(end - start)) + 1)


def radii_at(case: AnyCase, outline: Outline, turns: Array) -> Array:
    if outline.profile:
        return np.interp(turns, outline.turns, outline.diameters) / 2
    return np.full(len(turns), case.spring.mean_diameter / 2)


def _loop(end: Array, centre: float) -> Array:
    """From the end of the body round a loop, whose centre is at this height."""
    outward = np.array([end[0], end[1], 0.0])
    away = _UP * np.linalg.norm(outward) * np.sign(centre - end[2])
    angles = np.linspace(0, 1.35 * np.pi, _POINTS_A_TURN)[:, None]
    return np.asarray(centre * _UP + outward * np.cos(angles) + away * np.sin(angles))
