"""The family of springs in use that a bow model knows, and the exact rod's results for them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Floats
from ..schema import Strict, within
from ..solver.rod.as_made import as_made
from ..spring.geometry import Spring, varied
from ..spring.seatings import SEATINGS
from ..spring.sections import Round
from .domain import ROUNDING, Condition, Domain, Ratios, all_hold

_ANY_SPRING = Spring(Round(0.1), 1.0, 5.0, 5.0, youngs_modulus=1e5, poisson=0.3)


class Pressed(NamedTuple):
    """Springs in use, without sizes: their `Ratios`, then δ/D, the seat tilt in degrees, and the eccentricity/D."""

    spring_index: Floats
    active_coils: Floats
    slenderness: Floats
    poisson: Floats
    relative_offset: Floats
    relative_deflection: Floats
    seat_tilt: Floats
    relative_eccentricity: Floats

    @property
    def ratios(self) -> Ratios:
        return Ratios(*self[: len(Ratios._fields)])

    def take(self, rows: np.ndarray | slice) -> "Pressed":
        """Some of the springs of flat arrays."""
        return Pressed(*(values[rows] for values in self))


class Bowed(NamedTuple):
    """Results as made, without sizes: lengths over D, and the peak stress over Young's modulus.

    The exact rod's are all NaN for a spring that has buckled.
    """

    relative_bow: Floats
    relative_swept_diameter: Floats
    relative_clear_diameter: Floats
    relative_peak_stress: Floats

    def take(self, rows: np.ndarray | slice) -> "Bowed":
        """Some of the springs of flat arrays."""
        return Bowed(*(values[rows] for values in self))


class Solved(NamedTuple):
    """Flat arrays of springs in use, and what the exact rod says of them."""

    x: Pressed
    true: Bowed

    def take(self, rows: np.ndarray | slice) -> "Solved":
        return Solved(self.x.take(rows), self.true.take(rows))

    def joined(self, *others: "Solved") -> "Solved":
        """These springs and then the others."""
        parts = (self, *others)
        return Solved(Pressed(*np.hstack([part.x for part in parts])), Bowed(*np.hstack([part.true for part in parts])))


@dataclass(frozen=True)
class SeatErrors(Strict):
    """The greatest errors of the seats that a model knows: a tilt in degrees, and an eccentricity over D."""

    max_seat_tilt: float = 2.0
    max_relative_eccentricity: float = 0.05

    def __post_init__(self) -> None:
        within(0, 10, max_seat_tilt=self.max_seat_tilt)
        within(0, 0.25, max_relative_eccentricity=self.max_relative_eccentricity)


def relative_travel(x: Ratios | Pressed) -> Floats:
    """The deflection at which the active coils are solid, over D."""
    return x.slenderness - x.active_coils / x.spring_index


def effective(x: Pressed, seating: str) -> Pressed:
    """The same springs, with zero for each error and offset that has no effect between these seats."""
    tilting = SEATINGS[seating].tilting
    if tilting == 2:
        return x._replace(seat_tilt=0 * x.slenderness)
    if tilting == 1:
        return x
    offset = np.where(np.less(0.0, x.seat_tilt), x.relative_offset, 0.0)  # a seat is tilted about its pivot
    return x._replace(relative_offset=offset, relative_eccentricity=0 * x.slenderness)


@dataclass(frozen=True)
class BowDomain:
    """The springs of a `Domain`, at any deflection until their active coils are solid, with errors up to these."""

    springs: Domain
    errors: SeatErrors

    def __post_init__(self) -> None:
        if not isinstance(self.springs.wire(1.0), Round) or self.springs.prebuckling != "nonlinear":
            raise InputError("as_made is for round wire and the nonlinear theory. Take the others out of the domain.")

    @property
    def seatings(self) -> tuple[str, ...]:
        return self.springs.seatings

    @property
    def ranges(self) -> Pressed:
        """The least and the most of each ratio. A deflection is limited by `relative_travel` too."""
        tilts, eccentricities = (0.0, self.errors.max_seat_tilt), (0.0, self.errors.max_relative_eccentricity)
        return Pressed(*self.springs.ranges, (0.0, self.springs.slenderness[1]), tilts, eccentricities)

    def conditions(self, x: Pressed, seating: str) -> Iterator[Condition]:
        """As `Domain.conditions`. What has no effect between these seats may have any size."""
        x, ratios = effective(x, seating), x.ratios
        if not SEATINGS[seating].tilting:
            offset = np.where(np.less(0.0, x.seat_tilt), x.relative_offset, self.springs.relative_offset[0])
            ratios = ratios._replace(relative_offset=offset)
        yield from self.springs.conditions(ratios)
        reached = x.relative_deflection <= relative_travel(x) + ROUNDING * x.slenderness
        yield reached & (x.relative_deflection >= 0), "relative_deflection", "presses the active coils past solid"
        for name in ("seat_tilt", "relative_eccentricity"):
            size, most = getattr(x, name), getattr(self.errors, f"max_{name}")
            yield (size >= 0) & (size <= most * (1 + ROUNDING)), name, f"is outside the model's range of 0 to {most:g}"

    def contains(self, x: Pressed, seating: str) -> Floats:
        """Whether each spring is inside."""
        return all_hold(self.conditions(x, seating))


def sized(x: Pressed) -> Spring:
    """Springs of these ratios with a mean diameter of 1, and no dead coils."""
    sizes = {"wire": Round(1 / x.spring_index), "active_coils": x.active_coils, "free_length": x.slenderness}
    return varied(_ANY_SPRING, poisson=x.poisson, **sizes)


def solve(x: Pressed, seating: str) -> Solved:
    """Ask the exact rod, for flat arrays."""
    spring = sized(x)
    errors = {"seat_tilt": x.seat_tilt, "eccentricity": x.relative_eccentricity}
    found = as_made(spring, seating, x.relative_deflection, seat_offset=x.relative_offset, **errors)
    stress = found.peak_stress / spring.youngs_modulus
    return Solved(x, Bowed(found.bow, found.swept_diameter, found.clear_diameter, stress))
