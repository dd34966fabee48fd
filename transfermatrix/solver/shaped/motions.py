"""The modes of a shaped spring as curves in space."""

import numpy as np

from ...quantities.numbers import Array
from ..helix.modes import Shape, require_one, shape_through
from . import kernel
from .pieces import Pieces

_OFF_THE_ROOT = 1 - 1e-9  # where the response to a force is all mode, and still finite


def motions_at(pieces: Pieces, loads: Array, omega2: Array) -> Array:
    """Springs × 8 × joints × the kernel's columns, from eight roots of each. Where ω² is zero the load is the root."""
    return pieces.motions(np.where(omega2 > 0, loads, _OFF_THE_ROOT * loads), _OFF_THE_ROOT * omega2)


def at_joints(pieces: Pieces, field: int) -> Array:
    """A size at the bottom of each spring, and at the top of each of its pieces."""
    return np.hstack([pieces.padded[:, :1, field], pieces.padded[..., field + 1]])


def shape_at(pieces: Pieces, load: Array, omega2: Array, radius: float) -> Shape:
    """The shape at a root, for one spring whose average cylinder has this radius."""
    require_one(pieces.seated)
    joints = motions_at(pieces, load[:, None], omega2[:, None])[0, 0]
    heights = joints[:, kernel.HEIGHT] - joints[0, kernel.HEIGHT]
    return shape_through(joints[:, kernel.ANGLE], heights, at_joints(pieces, kernel.RADIUS)[0], joints[:, :6], radius)
