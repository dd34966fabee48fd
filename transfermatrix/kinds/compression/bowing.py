"""What the exact rod says of compression springs at point 2: their bow, and the hole or rod that they fit."""

from functools import cached_property
from typing import Any

import numpy as np

from ...assessment.case import once
from ...quantities.numbers import Floats, plain, without
from ...solver.rod.as_made import AsMade, BowedWire, bowed_wire
from .bodies import Compressed
from .twins import as_one_spring, tolerances_of, twins_of, wire_allowance

BY_THE_ROD = ("bow", "side_force", "peak_stress", "swept_diameter", "clear_diameter")
FIT = ("least_hole", "greatest_rod")
PARALLEL_SEATS = ("clamped-clamped", "clamped-guided")
"""The seatings that have a `lateral_rate`."""


def _short_of_flat(spring: Any, deflection: Floats) -> Floats:
    """With open, ground ends and few coils, solid can lie past the whole active length, where no solver can go."""
    return np.minimum(deflection, 0.99 * spring.active_length)


class Bowing:
    """Lazy, like its case. Every number is NaN where the rod is left out, or has no working point or seating."""

    def __init__(self, case: Compressed) -> None:
        self.case = case
        self.is_solved = not case.physics.ideal and case.points is not None and case.use.seating is not None

    @property
    def deflection(self) -> Floats:
        """That of the results. The rod has no contact between coils, so it goes up to the first."""
        return np.minimum(self.case.point_2.motion, self.case.body.first_contact)

    @property
    def stops_short(self) -> Any:
        """Whether that is short of point 2. What the rod says there is no proof of how the spring is later on."""
        return self.is_solved and self.case.point_2.motion > self.case.body.first_contact * (1 + 1e-9)

    @cached_property
    def of_twins(self) -> AsMade:
        twins = twins_of(self.case)
        with as_one_spring():
            deflection = _short_of_flat(twins.body.spring, twins.deflection(self.deflection))
            return self.case.physics.as_made(twins.body.spring, twins.seats, deflection, twins.seat_errors)

    @property
    def is_unknown(self) -> Any:
        """For each twin, whether the physics has no answer."""
        return np.isnan(self.of_twins.bow) & ~self.of_twins.buckled_in_use

    def wire(self) -> BowedWire:
        """The shape of one spring as drawn, with the errors of its seats that were given."""
        spring, use = self.case.spring, self.case.use
        errors = {name: getattr(use, name) or 0.0 for name in twins_of(self.case).seat_errors}
        deflection = _short_of_flat(spring, self.deflection)
        return bowed_wire(spring, str(use.seating), deflection, seat_offset=use.seat_offset, **errors)

    def value(self, name: str) -> Any:
        """A field of `AsMade` for the spring as drawn, or one of `FIT`, which are of the twins."""
        if name in FIT:
            return plain(np.where(np.isinf(self.worst(name)), np.nan, self.worst(name)))
        if not self.is_solved:
            return np.nan if name in BY_THE_ROD else None
        value = getattr(self.of_twins, name)[..., 0]
        if name in ("bow", "clear_diameter"):  # a straight spring's bow is rounding, and a wire may cross the axis
            value = np.where(value < 1e-12 * self.case.spring.mean_diameter, 0.0, value)
        return without(plain(value), self.is_unknown[..., 0]) if name == "buckled_in_use" else plain(value)

    def lateral_rate(self) -> Floats:
        case = self.case
        if not self.is_solved or case.use.seating not in PARALLEL_SEATS:
            return np.nan
        rate = case.body.lateral_rate(case.spring, _short_of_flat(case.spring, self.deflection))
        return plain(np.where(self.value("buckled_in_use"), np.nan, rate))

    def worst(self, name: str) -> Floats:
        """The twins' worst `bow`, `least_hole` or `greatest_rod`. It is infinitely bad if any of them has buckled."""
        if name in FIT and self.case.use.supported:
            return self._guided(name)
        if not self.is_solved:
            return np.nan
        sign = -1 if name == "greatest_rod" else 1
        each = np.where(self.of_twins.buckled_in_use, np.inf, sign * np.maximum(self.each(name), 0))
        greater = np.maximum if self.case.physics.has_solvers else np.fmax  # only the solvers can pass a spring
        return plain(sign * greater.reduce(each, axis=-1))

    def each(self, name: str) -> Floats:
        """The same for each twin, and NaN for one that has buckled."""
        wire = np.expand_dims(wire_allowance(self.case), -1)
        if name == "least_hole":
            return self.of_twins.swept_diameter + wire
        return self.of_twins.clear_diameter - wire if name == "greatest_rod" else self.of_twins.bow

    def _guided(self, name: str) -> Floats:
        """A guide keeps the spring straight, so it must only leave room for the tolerances and for the coil to grow."""
        case, tolerances = self.case, tolerances_of(self.case)
        spare = tolerances.wire + tolerances.diameter if tolerances else 0.0
        if name == "greatest_rod":
            return plain(np.maximum(case.spring.inner_diameter - spare, 0))
        return case.body.outer_at_solid + spare


@once
def bowing_of(case: Compressed) -> Bowing:
    return Bowing(case)
