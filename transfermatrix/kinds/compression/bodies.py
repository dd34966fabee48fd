"""The bodies of compression springs: a cylinder, and any other shape. The same rules judge both."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self, TypeAlias

import numpy as np

from ...assessment.body import Body, rows_of
from ...assessment.case import Case
from ...assessment.kind import Inputs
from ...assessment.use import Use
from ...quantities.alternatives import COILS, DIAMETERS, shape_among
from ...quantities.numbers import Array, Floats, plain
from ...solver.helix.buckling import buckled_shape
from ...solver.helix.modes import Shape
from ...solver.helix.seat_stiffness import lateral_rate
from ...solver.helix.vibration import frequencies, mode_shape
from ...solver.shaped.critical import shaped_buckled_shape
from ...solver.shaped.loaded_states import shaped_frequencies, shaped_lateral_rate, shaped_mode_shape
from ...spring import handbook
from ...spring.curve import Curve, WorkingPoint
from ...spring.geometry import Spring, curve_of, heated, mapped, require_short_of_solid, varied
from ...spring.materials import MODULI, Material, stress_factor
from ...spring.profile import Profile
from ...spring.rising_curve import RisingCurve, with_bits
from ...spring.sections import section_of, unchecked_round
from ...spring.shaped import ShapedSpring
from ...spring.tolerances import Tolerances, solid_growth, tolerances
from .shape_inputs import shaped_spring
from .shaped_outline import whole_curve
from .strength import CylinderStrength, ShapedStrength


@dataclass(frozen=True)
class _Pressed(Body):
    is_heated: bool = False

    @property
    @abstractmethod
    def cylinder(self) -> Spring:
        """The spring, or the average of one that has a shape."""

    @cached_property
    def reach(self) -> Floats:
        """The travel to solid."""
        return self.spring.free_length - self.spring.solid_length

    @cached_property
    def solid_load(self) -> Floats:
        return self.curve.effort_at(self.reach)

    @cached_property
    def cold(self) -> Spring:
        """The `cylinder` at room temperature."""
        return heated(self.cylinder, None) if self.is_heated else self.cylinder

    @property
    def cold_stiffening(self) -> Floats:
        return self.cold.shear_modulus / self.cylinder.shear_modulus if self.is_heated else 1.0

    def heat_factor(self, use: Use) -> Floats:
        return stress_factor(self.spring.material, use.temperature, 1 / self.cold_stiffening)

    def require_reachable(self, motion: Floats, name: str, value: Floats) -> None:
        require_short_of_solid(self.spring, motion, name, value)


@dataclass(frozen=True)
class Cylinder(_Pressed):
    spring: Spring

    frequencies, mode_shape = staticmethod(frequencies), staticmethod(mode_shape)
    lateral_rate = staticmethod(lateral_rate)
    first_contact = np.inf
    """The deflection at which the first turn closes, if that is before the others."""

    @property
    def cylinder(self) -> Spring:
        return self.spring

    @cached_property
    def curve(self) -> Curve:
        return curve_of(self.spring)

    def like(self, cylinder: Spring) -> Self:
        """The body that has this `cylinder`, and the same shape."""
        return replace(self, spring=cylinder)

    as_twins = like

    def strength(self, use: Use) -> CylinderStrength:
        return CylinderStrength(self.spring, use, self.wire_size, self.heat_factor(use))

    def tolerances_of(self, grade: str) -> Tolerances:
        return tolerances(self.cold, grade)

    def buckled_shape(self, use: Use) -> Shape:
        return buckled_shape(self.spring, str(use.seating), seat_offset=use.seat_offset, prebuckling=use.prebuckling)

    @property
    def bottom_diameter(self) -> Floats:
        return self.spring.mean_diameter

    @property
    def coil_edges(self) -> tuple[Floats, Floats]:
        """The inner and the outer diameter, with a last axis for those of a shape."""
        return with_bits(self.spring.inner_diameter), with_bits(self.spring.outer_diameter)

    @property
    def outer_at_solid(self) -> Floats:
        spring = self.spring
        pitch = spring.wire.height + self.reach / spring.active_coils
        return spring.outer_diameter + solid_growth(spring.wire.height, spring.mean_diameter, pitch)

    @property
    def wire_length(self) -> Floats:
        return handbook.wire_length(self.spring.mean_diameter, self.spring.total_coils, self.spring.free_length)

    @property
    def active_mass(self) -> Floats:
        spring = self.spring
        return handbook.mass(spring.wire, spring.mean_diameter, spring.active_coils, 0.0, spring.density)


@dataclass(frozen=True)
class Shaped(_Pressed):
    """Its diameter, pitch or wire changes along it. It has all that a `Cylinder` has."""

    spring: ShapedSpring

    frequencies, mode_shape = staticmethod(shaped_frequencies), staticmethod(shaped_mode_shape)
    lateral_rate = staticmethod(shaped_lateral_rate)

    @property
    def cylinder(self) -> Spring:
        return self.spring.average

    @property
    def curve(self) -> RisingCurve:
        return self.spring.curve

    def whole_curve(self) -> WorkingPoint:
        return whole_curve(self.spring)

    @property
    def first_contact(self) -> Floats:
        return self.curve.motion_at(self.curve.first_contact_load)

    def like(self, cylinder: Spring) -> Self:
        return replace(self, spring=self.spring.like(cylinder))

    def as_twins(self, cylinder: Spring) -> Self:
        """As `like`, for a cylinder that has a last axis for the twins."""
        spread = Profile(*(with_bits(values).swapaxes(-1, -2) for values in self.spring.profile))
        return replace(self, spring=ShapedSpring(spread, mapped(self.cylinder, with_bits)).like(cylinder))

    def take(self, rows: Any) -> Self:
        profile = self.spring.profile
        profile = profile if profile.turn.ndim == 1 else rows_of(profile, rows)
        return replace(self, spring=ShapedSpring(profile, rows_of(self.cylinder, rows)))

    def strength(self, use: Use) -> ShapedStrength:
        return ShapedStrength(self.spring, use, self.heat_factor(use))

    def tolerances_of(self, grade: str) -> Tolerances:
        largest = plain(self.spring.profile.mean_diameter.max(axis=-1))
        return tolerances(varied(self.cold, mean_diameter=largest, wire=unchecked_round(self.wire_size)), grade)

    def buckled_shape(self, use: Use) -> Shape:
        return shaped_buckled_shape(self.spring, str(use.seating), seat_offset=use.seat_offset)

    def along(self, name: str) -> Array | None:
        _, diameter, _, wire = self.spring.profile
        return {"wire_diameter": wire, "mean_diameter": diameter, "spring_index": diameter / wire}.get(name)

    @cached_property
    def wire_size(self) -> Floats:
        return plain(self.spring.profile.wire_diameter.max(axis=-1))

    @property
    def has_wire_data(self) -> Any:
        return plain(self.spring.material.covers(self.spring.profile.wire_diameter).all(axis=-1))

    @property
    def bottom_diameter(self) -> Floats:
        return plain(self.spring.profile.mean_diameter[..., 0])

    @property
    def coil_edges(self) -> tuple[Floats, Floats]:
        _, diameter, _, wire = self.spring.profile
        return diameter - wire, diameter + wire

    @property
    def outer_at_solid(self) -> Floats:
        _, diameter, pitch, wire = self.spring.profile
        return plain((diameter + wire + np.maximum(solid_growth(wire, diameter, pitch), 0)).max(axis=-1))

    @property
    def wire_length(self) -> Floats:
        return self.spring.wire_length

    @property
    def active_mass(self) -> Floats:
        return self.spring.active_mass


Compressed: TypeAlias = Case[Cylinder | Shaped]


def is_shaped(case: Compressed) -> bool:
    return isinstance(case.body, Shaped)


def build(inputs: Inputs, material: Material | None, temperature: Floats) -> Cylinder | Shaped:
    if shape_among(inputs):
        spring = shaped_spring(inputs, material, temperature)
    else:
        names = (*DIAMETERS, *COILS, *MODULI, "dead_coils", "free_length", "ends", "density")
        spring = Spring(
            section_of(inputs), material=material, **{name: inputs[name] for name in names if name in inputs}
        )
        spring = spring if temperature is None else heated(spring, temperature)
    is_heated = temperature is not None
    return Shaped(spring, is_heated) if isinstance(spring, ShapedSpring) else Cylinder(spring, is_heated)
