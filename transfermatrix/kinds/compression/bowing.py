"""What the exact rod says of compression springs at point 2: their bow, and the hole or rod that they fit."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from ...quantities.numbers import Floats, plain
from ...solver.helix.seat_stiffness import lateral_rate
from ...solver.rod.as_made import AsMade, BowedWire, bowed_wire
from ...spring.geometry import Spring
from ...spring.tolerances import solid_growth
from .twins import as_one_spring

if TYPE_CHECKING:
    from .cylinder import Compression

BY_THE_ROD = ("bow", "side_force", "peak_stress", "swept_diameter", "clear_diameter")
FIT = ("least_hole", "greatest_rod")
AS_MADE = (*BY_THE_ROD, *FIT, "lateral_rate")
NEEDS_THE_ROD = {"straightness", "hole", "rod", *AS_MADE}
"""The rules and limits that are not judged where the exact rod is left out."""
PARALLEL_SEATS = ("clamped-clamped", "clamped-guided")
"""The seatings that have a `lateral_rate`."""


def short_of_flat(spring: Spring, deflection: Floats) -> Floats:
    """With open, ground ends and few coils, solid can lie past the whole active length, where no solver can go."""
    return np.minimum(deflection, 0.99 * spring.active_length)


class Bowing:
    """Lazy, like its springs. Every number is NaN where the rod is left out, or has no working point or seating."""

    _greater: ClassVar[np.ufunc] = np.maximum
    """Of two twins' results. One that is not known leaves the worst unknown."""

    def __init__(self, springs: "Compression") -> None:
        self.springs = springs
        self.is_solved = not springs.use.ideal and springs.points is not None and springs.use.seating is not None

    @property
    def furthest(self) -> Floats:
        """The deflection up to which the rod describes the spring."""
        return np.inf

    @property
    def deflection(self) -> Floats:
        """That of the results."""
        return np.minimum(self.springs.deflection, self.furthest)

    @property
    def stops_short(self) -> Any:
        """Whether that is short of point 2."""
        return self.springs.deflection > self.furthest * (1 + 1e-9)

    @cached_property
    def of_twins(self) -> AsMade:
        springs, twins = self.springs, self.springs.twins
        with as_one_spring():
            deflection = short_of_flat(twins.springs, twins.deflection(self.deflection))
            return springs.use.solve_rod(
                twins.springs, springs.seating, deflection, seat_offset=twins.seat_offset, **twins.seat_errors
            )

    def wire(self) -> BowedWire:
        """The shape of one spring as drawn, with the errors of its seats that were given."""
        springs, use = self.springs, self.springs.use
        errors = {name: getattr(use, name) or 0.0 for name in springs.twins.seat_errors}
        deflection = short_of_flat(springs.spring, self.deflection)
        return bowed_wire(springs.spring, springs.seating, deflection, seat_offset=use.seat_offset, **errors)

    def value(self, name: str) -> Any:
        """One of `AS_MADE`, or any other field of `AsMade`. All but the two of `FIT` are of the spring as drawn."""
        if name in FIT:
            return plain(np.where(np.isinf(self.worst(name)), np.nan, self.worst(name)))
        if not self.is_solved:
            return np.nan if name in AS_MADE else None
        if name in ("bow", "clear_diameter"):  # a straight spring's bow is rounding, and a wire may cross the axis
            size = getattr(self.of_twins, name)[..., 0]
            return plain(np.where(size < 1e-12 * self.springs.spring.mean_diameter, 0.0, size))
        if name != "lateral_rate":
            return plain(getattr(self.of_twins, name)[..., 0])
        if self.springs.seating not in PARALLEL_SEATS:
            return np.nan
        rate = self._lateral_rate(short_of_flat(self.springs.spring, self.deflection))
        return plain(np.where(self.value("buckled_in_use"), np.nan, rate))

    def worst(self, name: str) -> Floats:
        """The twins' worst `bow`, `least_hole` or `greatest_rod`. It is infinitely bad if any of them has buckled."""
        if name in FIT and self.springs.use.supported:
            return self._guided(name)
        if not self.is_solved:
            return np.nan
        sign = -1 if name == "greatest_rod" else 1
        each = np.where(self.of_twins.buckled_in_use, np.inf, sign * np.maximum(self.each(name), 0))
        return plain(sign * self._greater.reduce(each, axis=-1))

    def each(self, name: str) -> Floats:
        """The same for each twin, and NaN for one that has buckled."""
        wire = np.expand_dims(self.springs.wire_allowance, -1)
        if name == "least_hole":
            return self.of_twins.swept_diameter + wire
        return self.of_twins.clear_diameter - wire if name == "greatest_rod" else self.of_twins.bow

    def _guided(self, name: str) -> Floats:
        """A guide keeps the spring straight, so it must only leave room for the tolerances and for the coil to grow."""
        springs, spring = self.springs, self.springs.spring
        spare = springs.wire_allowance + (springs.tolerances.diameter if springs.tolerances else 0.0)
        if name == "greatest_rod":
            return plain(np.maximum(spring.inner_diameter - spare, 0))
        return self._outer_at_solid() + spare

    def _outer_at_solid(self) -> Floats:
        spring = self.springs.spring
        pitch = spring.wire.height + self.springs.reach / spring.active_coils
        return spring.outer_diameter + solid_growth(spring.wire.height, spring.mean_diameter, pitch)

    def _lateral_rate(self, deflection: Floats) -> Floats:
        return lateral_rate(self.springs.spring, deflection)
