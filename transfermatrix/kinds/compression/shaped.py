"""The compression spring whose diameter, pitch or wire changes along it. It is judged by a cylinder's rules."""

from collections.abc import Collection
from dataclasses import replace
from functools import cached_property
from operator import attrgetter
from typing import Any, Self

import numpy as np

from ...assessment.constraints import Constraint, Limit, nearer_end
from ...assessment.in_use import rows_of, steady
from ...assessment.outline import LoadLine, Outline, Trace
from ...assessment.regions import last_passing
from ...assessment.shaped_bowing import ShapedBowing
from ...errors import InputError
from ...quantities.numbers import Floats, plain
from ...solver.helix.buckling import Buckling
from ...solver.helix.modes import Shape
from ...solver.helix.vibration import Frequencies
from ...solver.shaped.critical import shaped_buckled_shape, shaped_buckling
from ...solver.shaped.loaded_states import shaped_frequencies, shaped_mode_shape
from ...spring.curve import WorkingPoint
from ...spring.fatigue import FatigueLimit
from ...spring.geometry import Spring, varied
from ...spring.profile import Profile
from ...spring.rising_curve import with_bits
from ...spring.sections import unchecked_round
from ...spring.shaped import ShapedSpring
from ...spring.tolerances import Tolerances, tolerances
from ..common_rules import Caution
from .bowing import FIT, NEEDS_THE_ROD
from .cylinder import Compression
from .shaped_outline import deflection_shares, true_outline, whole_curve
from .turns import Turns
from .twins import Twins, with_twins_axis

_ADDED = ("rate_1", "rate_2", "first_contact_load", "first_contact_length", "average_diameter")
_SIZES = ("wire_diameter", "mean_diameter", "spring_index")

_CAUTIONS = (
    Caution(
        lambda s: s.bowing.is_solved and s.bowing.stops_short,
        "Point 2 is past the first contact, at {first_contact_load}, and the exact rod has no contact. The bow, fit, "
        "side force and peak stress are those of the first contact: their rules can fail, but not pass.",
        lambda s: {"first_contact_load": s.first_contact_load},
        depends="point 2",
    ),
    Caution(
        lambda s: s.tolerances is not None,
        "The standards' tolerances are for cylinders. These are those of a cylinder of the largest diameter.",
    ),
    Caution(
        lambda s: s.points is not None and s.has_to_last & (s.load_2 > s.first_contact_load),
        "Turns touch in every stroke. The wear and noise of that are not judged.",
        depends="stroke",
    ),
)


class Shaped(Compression):
    spring: ShapedSpring  # type: ignore[assignment]

    results = (*Compression.results, *_ADDED)
    limitable = (*Compression.limitable, *_ADDED)
    cautions = Compression.cautions + _CAUTIONS
    room_by_load = True

    def take(self, rows: Any) -> Self:
        profile = self.profile if self.profile.turn.ndim == 1 else rows_of(self.profile, rows)
        return type(self)(ShapedSpring(profile, rows_of(self.cylinder, rows)), rows_of(self.use, rows))

    def solved(self) -> dict[str, Any]:
        """A cone or a barrel has its diameters as mean ones. Any other shape has its profile."""
        solved = super().solved()
        if tapers := self.profile.tapers():
            return solved | {name: plain(values) for name, values in tapers.items()}
        sized = {name: value for name, value in solved.items() if name not in ("wire_diameter", "mean_diameter")}
        return sized | {"profile": self.profile}

    def assumed(self, given: Collection[str]) -> dict[str, Any]:
        assumed = super().assumed(given)
        if "middle_diameter" in given and "top_diameter" not in given:
            assumed["top_diameter"] = "as the bottom's"
        return assumed

    def constraints(self, exact: bool = False) -> list[Constraint]:
        """What the exact rod says at first contact is no proof of how the spring is later on."""
        constraints = super().constraints(exact)
        if not self.bowing.is_solved:
            return constraints
        by_the_rod = NEEDS_THE_ROD - {*(FIT if self.use.supported else ())}
        return [
            replace(each, unproven=self.bowing.stops_short)
            if each.name in by_the_rod and each.depends == "point 2"
            else each
            for each in constraints
        ]

    # Sizes

    @property
    def profile(self) -> Profile:
        return self.spring.profile

    @property
    def cylinder(self) -> Spring:
        return self.spring.average

    def like(self, cylinder: Spring) -> Any:
        return self.spring.like(cylinder)

    @property
    def average_diameter(self) -> Floats:
        return self.spring.mean_diameter

    @property
    def wire_length(self) -> Floats:
        return self.spring.wire_length

    @property
    def active_mass(self) -> Floats:
        return self.spring.active_mass

    @property
    def mean_diameter(self) -> Floats:
        """The bottom's, as it is given."""
        return plain(self.profile.mean_diameter[..., 0])

    @property
    def coil_edges(self) -> tuple[Floats, Floats]:
        _, diameter, _, wire = self.profile
        return diameter - wire, diameter + wire

    @steady
    def wire_size(self) -> Floats:
        return plain(self.profile.wire_diameter.max(axis=-1))

    @steady
    def has_wire_data(self) -> Any:
        return plain(self.material.covers(self.profile.wire_diameter).all(axis=-1))

    def extreme(self, name: str, limit: Limit) -> Floats:
        """Of a size along the wire, the least or the greatest: whichever is nearer to its limit, or further past it."""
        _, diameter, _, wire = self.profile
        along = {"wire_diameter": wire, "wire_size": wire, "mean_diameter": diameter, "spring_index": diameter / wire}
        if name not in along:
            return super().extreme(name, limit)
        return nearer_end(along[name].min(axis=-1), along[name].max(axis=-1), limit)

    def limited_value(self, name: str) -> Any:
        return self.extreme(name, self.use.limits[name]) if name in _SIZES else super().limited_value(name)

    # Loads and stresses

    curve_of = staticmethod(attrgetter("curve"))  # type: ignore[assignment]

    @property
    def first_contact_load(self) -> Floats:
        return self.spring.curve.first_contact_load

    @property
    def first_contact_length(self) -> Floats:
        return self.curve.at_load(self.first_contact_load).length

    rate_1 = property(lambda self: self.curve.rate_at(self.load_1) if self.points else np.nan)
    rate_2 = property(lambda self: self.curve.rate_at(self.load_2) if self.points else np.nan)

    @property
    def energy(self) -> Floats:
        return self.curve.stored(self.load_2) - self.curve.stored(self.load_1)

    def whole_curve(self) -> WorkingPoint:
        return whole_curve(self.spring)

    def turns_under(self, load: Floats) -> Turns:
        return Turns(self.spring, self.use, load, self.heat_factor)

    def stress_at(self, load: Floats) -> Floats:
        return self.turns_under(load).stress()

    def corrected_stress_at(self, load: Floats) -> Floats:
        return self.turns_under(load).corrected_stress()

    def judged_stress(self, load: Floats) -> Floats:
        return self.turns_under(load).strength()[0]

    def allowed_at(self, load: Floats) -> Floats:
        return self.turns_under(load).strength()[1]

    def goodman(self) -> tuple[FatigueLimit, Floats, Floats]:
        return self.turns_under(self.load_2).goodman(self.load_1)

    def wearing(self, safety: str) -> Any:
        """The stress differs from turn to turn, so no one `Wear` stands for the spring."""
        return self

    def least_load_1(self, load_2: Floats, safety: Floats) -> Floats:
        return self.turns_under(load_2).least_load_1(safety)

    def greatest_load_2(self, safety: Floats) -> Floats:
        solid = self.solid_load + np.zeros_like(safety)
        good, bad = last_passing(0 * solid, solid, lambda load: self.turns_under(load).is_under_the_top(safety), 40)
        return np.where(bad == solid, np.inf, good)

    # Buckling and vibration

    def buckling_of(self, spring: Any, seat_offset: Floats, prebuckling: str = "nonlinear") -> Buckling:
        return shaped_buckling(spring, self.seating, seat_offset=seat_offset)

    def buckled_shape(self) -> Shape:
        return shaped_buckled_shape(self.spring, self.seating, seat_offset=self.use.seat_offset)

    def frequencies(self, count: int) -> Frequencies:
        return shaped_frequencies(self.spring, count=count, **self.vibrating)

    @cached_property
    def axial_frequency(self) -> Floats:
        """At solid no wire is left to move."""
        return plain(np.where(np.isinf(self.rate_2), np.nan, super().axial_frequency))

    @property
    def least_axial_frequency(self) -> Floats:
        """It rises as turns close, so it is lowest at point 1."""
        return plain(np.fmin(self.axial_frequency, self.at(self.point(1), self.point(1)).axial_frequency))

    def mode_shape(self, mode: int) -> Shape:
        return shaped_mode_shape(self.spring, mode, **self.vibrating)

    def amplitude_under(self, harmonic: Any) -> Floats:
        raise InputError("The response to a harmonic force is for cylinders. This shape has its natural frequencies.")

    # The spring as it is made

    @cached_property
    def bowing(self) -> ShapedBowing:
        return ShapedBowing(self)

    def tolerances_of(self, grade: str) -> Tolerances:
        largest = plain(self.profile.mean_diameter.max(axis=-1))
        return tolerances(varied(self.cold.average, mean_diameter=largest, wire=unchecked_round(self.wire_size)), grade)

    def shaped_as_twins(self, twins: Twins) -> Twins:
        spread = Profile(*(with_bits(values).swapaxes(-1, -2) for values in self.profile))
        return replace(twins, springs=ShapedSpring(spread, with_twins_axis(self.cylinder)).like(twins.springs))

    # Pictures

    def outline(self) -> Outline:
        return true_outline(self.spring, super().outline(), self.points or ())

    def deflection_shares(self, load: float) -> Floats:
        return deflection_shares(self.spring, load)

    def load_line(self) -> LoadLine:
        (line, *marks), caption = super().load_line()
        contact = Trace("contact", "first contact", (self.first_contact_length,), (self.first_contact_load,))
        return LoadLine([line, contact, *marks], caption.replace("follows the rate", "steepens as turns close"))
