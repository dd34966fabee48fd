"""A shaped spring at a working deflection: its natural frequencies, its modes and its stiffness sideways."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array, Floats
from ...spring.rising_curve import with_bits
from ...spring.shaped import ShapedSpring
from ..helix.modes import Shape
from ..helix.seated import load_unit
from ..helix.vibration import Frequencies, energies_of, hertz_unit, typical_omega2
from ..simd.lanes import WIDTH
from . import kernel
from .pieces import FEWEST_PIECES, Pieces
from .searching import Brackets, Rows, narrowed

_MOST_CLOSED = np.array([0.97])  # of the turns. At solid no wire is left to move
_PIECES_A_MODE, _MOST_REFINEMENT = 4, 64
_MOST_GROWTHS, _HALVINGS = 50, 36


class ShapedFrequencies(Frequencies):
    """`pieces`, `loads` and `omega2` have a row for every eight modes of each spring."""

    def __init__(self, hertz: Array, pieces: Pieces, loads: Array, omega2: Array) -> None:
        self.hertz, self._pieces, self._loads, self._omega2 = hertz, pieces, loads, omega2

    @cached_property
    def _energies(self) -> Array:
        pieces = self._pieces
        motions = pieces.motions(self._loads, self._omega2)[..., :6]
        radius, size = (pieces.at_joints(field)[:, None, :, None] for field in (kernel.RADIUS, kernel.SIZE))
        motions[..., 3:] *= radius
        turns = np.pad(pieces.padded[..., kernel.TURNS], ((0, 0), (1, 0)))[:, None, :, None]
        squares = (motions**2 * turns * radius * size**2).sum(axis=2)
        return energies_of(squares).reshape(*self.hertz.shape[:-1], -1, 3)[..., : self.hertz.shape[-1], :]


def shaped_frequencies(
    spring: ShapedSpring, *, deflection: Floats, count: int, seating: str, seat_offset: Floats
) -> ShapedFrequencies:
    """As `frequencies`, for a deflection that the caller has kept short of buckling."""
    pieces, load = _for_modes(spring, seating, seat_offset, deflection, count)
    groups = -(-count // WIDTH)
    rows = np.repeat(np.arange(len(load)), groups)
    modes = np.minimum(1 + np.arange(groups * WIDTH), count).reshape(groups, WIDTH)
    each = pieces.take(rows)
    omega2 = _solve(each, load[rows, None], np.tile(modes, (len(load), 1)))
    hertz = np.sqrt(omega2).reshape(*pieces.seated.shape, -1)[..., :count] * with_bits(hertz_unit(spring.average))
    return ShapedFrequencies(hertz, each, load[rows, None], omega2)


def shaped_mode_shape(
    spring: ShapedSpring, mode: int, *, deflection: float, seating: str, seat_offset: Floats
) -> Shape:
    """As `mode_shape`."""
    pieces, load = _for_modes(spring, seating, seat_offset, deflection, mode)
    omega2 = _solve(pieces, load[:, None], np.full((len(load), WIDTH), mode))
    return pieces.shape_at(load, omega2[:, 0], spring.mean_diameter / 2)


def shaped_lateral_rate(spring: ShapedSpring, deflection: Floats) -> Floats:
    """As `lateral_rate`."""
    pieces = Pieces.cut(spring, "clamped-clamped", 0.0, deflection=deflection)
    sliding = pieces.solve(_load_at(pieces, spring, deflection)[:, None])[kernel.SLIDING, :, 0]
    return pieces.seated.shaped(sliding) * load_unit(spring.average) * 2 / spring.mean_diameter


def _load_at(pieces: Pieces, spring: ShapedSpring, deflection: Floats) -> Array:
    """The load, in the solver's units, at which the ideal state has a deflection in mm, or is nearly solid."""
    wanted = pieces.seated.flat(2 * deflection / spring.mean_diameter)
    length, most = pieces.free_length - wanted, 0.999 * pieces.loads_that_close(_MOST_CLOSED)[:, 0]

    def to_go(rows: Rows, loads: Array) -> Any:
        return pieces.lengths(loads, rows) - length[rows, None]

    at_most = to_go(np.arange(len(most)), most[:, None])[:, 0]
    loads = np.where(((wanted > 0) & (at_most < 0))[:, None], np.outer(most, [0, 1]), np.inf)
    return np.where(wanted > 0, np.minimum(narrowed(to_go, Brackets(loads, np.c_[wanted, at_most])), most), 0.0)


def _for_modes(
    spring: ShapedSpring, seating: str, seat_offset: Floats, deflection: Floats, count: int
) -> tuple[Pieces, Array]:
    """Pieces of which enough are open that none resonates alone, and the load."""
    pieces = Pieces.cut(spring, seating, seat_offset, deflection=deflection)
    load = _load_at(pieces, spring, deflection)
    is_open = (pieces.closing_loads.min(axis=2) > load[:, None]) & (pieces.padded[..., kernel.TURNS] > 0)
    wanted = max(_PIECES_A_MODE * count, FEWEST_PIECES // 2)
    finer = np.minimum(np.ceil(wanted / np.maximum(is_open.sum(axis=1), 0.5)), _MOST_REFINEMENT)
    if (finer > 1).any():
        pieces = Pieces.cut(spring, seating, seat_offset, finer, deflection=deflection)
    return pieces, load


def _solve(pieces: Pieces, loads: Array, modes: NDArray[np.int_]) -> Array:
    """ω² of eight modes of each spring, by bisection on the number of modes below it."""
    low, high = np.zeros(modes.shape), np.zeros(modes.shape) + typical_omega2(pieces.seated)[:, None] / 16
    for _ in range(_MOST_GROWTHS):
        short = pieces.solve(loads, high)[kernel.ROOTS] < modes
        if not short.any():
            break
        low, high = np.where(short, high, low), np.where(short, 4 * high, high)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        short = pieces.solve(loads, middle)[kernel.ROOTS] < modes
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return low
