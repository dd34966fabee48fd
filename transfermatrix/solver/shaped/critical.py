"""The critical load of a shaped spring: the lowest at which it loses its stability, though it may regain it later."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ...errors import InputError
from ...quantities.numbers import Array, Floats, plain, require
from ...spring.geometry import pitch_angle
from ...spring.shaped import ShapedSpring
from ..helix.buckling import Buckling
from ..helix.modes import Shape
from ..helix.seated import load_unit
from ..simd.lanes import WIDTH
from . import kernel
from .pieces import Pieces
from .searching import Rows, lowest_roots

_STEP = 1.12  # from one load of the scan to the next, at most
_MOST_STEPS = 160
_CLOSING_SHARES = np.linspace(0, 1, 5)
_JUST_SHORT = 1 - 1e-9


@dataclass(frozen=True)
class ShapedBuckling(Buckling):
    """A shape's turns close in the model itself, so there is no root past solid, and no verdict `stable`."""

    @property
    def verdict(self) -> Any:
        return plain(np.where(np.isinf(self.critical_load), "solid-first", "buckles"))


def shaped_buckling(spring: ShapedSpring, seating: str, *, seat_offset: Floats = None) -> ShapedBuckling:
    """As `buckling`. The pitch angle and the dimensionless load are those of the average cylinder."""
    pieces = Pieces.cut(spring, seating, seat_offset)
    seated, load = pieces.seated, critical_loads(pieces)
    rooted, deflection = np.flatnonzero(np.isfinite(load)), np.full(len(load), np.inf)
    if len(rooted):
        length = pieces.lengths(load[rooted, None], rooted)[:, 0]
        deflection[rooted] = pieces.free_length[rooted] - length
    angle = pitch_angle(seated.helix.coils, (seated.helix.length - deflection) / 2)
    return ShapedBuckling(
        seated.shaped(load) * load_unit(spring.average),
        seated.shaped(deflection) * spring.mean_diameter / 2,
        seated.shaped(np.where(np.isinf(load), np.inf, angle)),
        seated.shaped(load * seated.dimensionless_factor),
        spring,  # type: ignore[arg-type]
    )


def shaped_buckled_shape(spring: ShapedSpring, seating: str, *, seat_offset: Floats = None) -> Shape:
    """As `buckled_shape`."""
    pieces = Pieces.cut(spring, seating, seat_offset)
    load = critical_loads(pieces)
    if np.isinf(load).any():
        raise InputError(f"This spring is solid before it buckles when it is {seating}, so it has no buckled shape.")
    return pieces.shape_at(load, np.zeros_like(load), spring.mean_diameter / 2)


def critical_loads(pieces: Pieces) -> Array:
    """In the solver's units, and `inf` for a spring that is solid first."""
    loads = lowest_roots(partial(_least_stiffness, pieces), _scan(pieces))
    require(~np.isnan(pieces.seated.shaped(loads)), "The solver cannot find this spring's root. Check its proportions.")
    return loads


def _least_stiffness(pieces: Pieces, rows: Rows, loads: Array) -> Array:
    """The count of roots decides the sign. Just past the first pair of them, the stiffness is still smooth."""
    found = pieces.solve(loads, rows=rows)
    roots, least = found[kernel.ROOTS], found[kernel.LEAST]
    return np.where(roots == 0, np.abs(least), np.where((roots <= 2) & (least < 0), least, -np.inf))


def _scan(pieces: Pieces) -> Array:
    """Rising loads from zero to solid, for each spring.

    They grow in even steps from well under the Euler load. A closing turn stiffens the spring at once, so the spring is
    weakest just before that: the scan also has the loads at which the first turn and each quarter of the wire close.
    """
    contacts = _JUST_SHORT * pieces.loads_that_close(_CLOSING_SHARES)
    solid = np.maximum(contacts[:, -1:], 1e-300)
    first = np.minimum(0.8 * _euler_load(pieces)[:, None], 0.5 * solid)
    steps = min(int(np.log(solid / first).max() / np.log(_STEP)) + 2, _MOST_STEPS)
    steps += -(steps + contacts.shape[1] + 1) % WIDTH
    rising = np.minimum(first * _STEP ** np.arange(steps), solid)
    rising[:, -1:] = solid
    loads = np.sort(np.hstack([np.zeros_like(solid), rising, contacts]), axis=1)
    loads[:, 1:] = np.where(np.diff(loads) > 0, loads[:, 1:], solid)  # each load once, and the spare ones last
    return np.sort(loads, axis=1)


def _euler_load(pieces: Pieces) -> Array:
    """Roughly, of the column that bends as the free spring does, but at most what presses it by 0.4 of its length."""
    chains, table = pieces.chains, pieces.padded
    radius, size = table[..., kernel.RADIUS], table[..., kernel.SIZE]
    wire = 2 * np.pi * radius * table[..., kernel.TURNS] / size**4
    bending, twist = wire.sum(axis=1), chains[:, kernel.TWIST]
    length, coefficient = pieces.free_length, pieces.seated.seating.coefficient
    euler = (np.pi / coefficient) ** 2 / (length * bending * (1 + twist) / 2)
    load: Array = np.minimum(euler, 0.4 * length / (twist * (wire * radius**2).sum(axis=1)))
    return load
