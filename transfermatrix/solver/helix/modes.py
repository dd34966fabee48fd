"""Buckling and vibration modes as curves in space."""

from dataclasses import dataclass

import numpy as np

from ...errors import InputError
from ...quantities.numbers import Array
from .chain import free_motion
from .seated import Seated

_PIECES = 128
_POINTS_A_TURN = 48


@dataclass(frozen=True)
class Shape:
    """Points in mm, one a row, with z along the axis from the bottom of the active coils, and how they move.

    `wire` is the loaded helix, and the longest row of `displacement` is 1. `axis` is the spring's centre line.
    """

    wire: Array
    displacement: Array
    axis: Array
    axis_displacement: Array


def require_one(seated: Seated) -> None:
    if seated.shape:
        raise InputError(f"A shape is for one spring at a time, and this is an array of shape {seated.shape}.")


def shape_at(seated: Seated, t: Array, omega2: Array, radius: float) -> Shape:
    """The shape at a root, for one spring whose unloaded coil has this radius."""
    require_one(seated)
    state, joints = seated.state(t), np.linspace(0, 1, _PIECES + 1)
    sweep, height = (state.q * state.wire_length).item(), (seated.helix.length - state.deflection).item()
    motion = free_motion(seated, t, omega2, _PIECES)[0].reshape(-1, 2, 3) @ frames(sweep * joints)
    radii = np.full(len(joints), state.radius.item())
    return shape_through(sweep * joints, height * joints, radii, motion.reshape(-1, 6), radius)


def shape_through(angles: Array, heights: Array, radii: Array, motion: Array, radius: float) -> Shape:
    """From where the wire is at each joint, in units of `radius`, and the joint's motion along and about x, y and z."""
    along = np.linspace(0, angles[-1], max(_PIECES, round(_POINTS_A_TURN * angles[-1] / (2 * np.pi))) + 1)
    height, distance, *moves = (np.interp(along, angles, values) for values in (heights, radii, *motion.T))
    fine = np.column_stack(moves)
    axis, outward = np.outer(height, [0, 0, 1]), -distance[:, None] * frames(along)[:, 1]
    displacement = fine[:, :3] + np.cross(fine[:, 3:], outward)
    size = np.linalg.norm(displacement, axis=1).max()
    return Shape(radius * (axis + outward), displacement / size, radius * axis, fine[:, :3] / size)


def frames(angle: Array) -> Array:
    """The circumferential, inward and axial directions, as the rows of a matrix for each angle."""
    s, c, zero = np.sin(angle), np.cos(angle), np.zeros_like(angle)
    return np.array([[-s, c, zero], [-c, -s, zero], [zero, zero, zero + 1]]).transpose(2, 0, 1)
