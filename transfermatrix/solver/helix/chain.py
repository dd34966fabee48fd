"""The wire as a chain of equal pieces, in NumPy, for what needs more than a count of roots: motions and damping.

The kernel gives one piece's stiffness, as `own` and `cross` (see `stiffness.ends`). Arrays have a spring in each row.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array
from .sampling import fill_pieces
from .seated import Seated
from .stiffness import BOTTOM, LINK, MIDDLE, MIRROR, TOP, freedoms_of

_MIRROR = np.array(MIRROR)
Matrices = NDArray[Any]


def piece(seated: Seated, t: Array, omega2: Array, pieces: int) -> Array:
    """`own` and `cross` of one piece, stacked on the first axis."""
    stiffness = np.empty((len(t), 72))
    fill_pieces(seated.rows, np.column_stack([t, omega2]), stiffness, seated.theory, pieces)
    return stiffness.reshape(-1, 2, 6, 6).swapaxes(0, 1)


def seat_link(seated: Seated, t: Array) -> tuple[Array, Array]:
    """How the wire's end follows a seat's pivot through the offset, and the stiffness that the load takes from it."""
    offset, load = seated.helix.offset, seated.state(t).load
    link, topple = np.tile(np.eye(6), (len(t), 1, 1)), np.zeros((len(t), 6, 6))
    for slide, tilt, sign in LINK:
        link[:, slide, tilt], topple[:, tilt, tilt] = sign * offset, load * offset
    return link, topple


class Chain:
    """A seated wire, condensed onto its middle and the freedoms of its seats. The stiffness may be complex."""

    def __init__(self, seated: Seated, t: Array, stiffness: Matrices, pieces: int) -> None:
        own, cross = stiffness
        self._levels = []  # how the middle of each ever longer stretch follows its ends
        while pieces > 2:
            follow = -np.linalg.solve(own + _MIRROR[:, None] * own * _MIRROR, cross)
            own, cross, pieces = own + cross @ follow, (cross * _MIRROR) @ follow, pieces // 2
            self._levels.append(follow)

        self._link, topple = seat_link(seated, t)
        k = np.zeros((len(t), 3, 3, 6, 6), dtype=own.dtype)
        k[:, MIDDLE, MIDDLE] = own + _MIRROR[:, None] * own * _MIRROR
        for seat, coupling in ((BOTTOM, cross), (TOP, cross * _MIRROR)):
            k[:, seat, seat] = self._link.mT @ own @ self._link - topple
            k[:, seat, MIDDLE] = self._link.mT @ coupling
            k[:, MIDDLE, seat] = k[:, seat, MIDDLE].mT
        self.nodes, self.freedoms = freedoms_of(seated.seating).T
        self.stiffness: Matrices = k[:, self.nodes[:, None], self.nodes, self.freedoms[:, None], self.freedoms]

    def free_motion(self) -> Array:
        """At a root, the six freedoms of every joint from bottom to top, in the motion that needs no force."""
        values, vectors = np.linalg.eigh(self.stiffness)
        motion = np.zeros((len(values), 3, 6))
        motion[:, self.nodes, self.freedoms] = vectors[np.arange(len(values)), :, np.abs(values).argmin(axis=1)]
        motion[:, [BOTTOM, TOP]] = motion[:, [BOTTOM, TOP]] @ self._link.mT
        motion[:, BOTTOM] *= _MIRROR
        for follow in reversed(self._levels):
            finer = np.empty((len(motion), 2 * motion.shape[1] - 1, 6))
            finer[:, ::2] = motion
            finer[:, 1::2] = (motion[:, :-1] * _MIRROR) @ follow.mT + (motion[:, 1:] @ follow.mT) * _MIRROR
            motion = finer
        return motion


def free_motion(seated: Seated, t: Array, omega2: Array, pieces: int) -> Array:
    """The motion at a buckling load or a natural frequency: springs × joints × freedoms."""
    return Chain(seated, t, piece(seated, t, omega2, pieces), pieces).free_motion()
