"""A helical compression spring, or an array of them."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Array, Floats, common_shape, lookup, numbers, owned, plain, positive, require
from . import handbook
from .coiling import coil_counts, mean_diameter_of, one_of
from .curve import SHORTENS, Curve
from .default_wires import DEFAULT_WIRE
from .ends import ENDS
from .materials import Material, elasticity, modulus_ratio
from .seatings import DEFAULT_SEATING, SEATINGS
from .sections import Section
from .wires import MATERIALS

_DEFAULTED = ("material", "youngs_modulus", "poisson", "density", "dead_coils")


class _Unsaid(str):
    """A default that can be told from the same word when it is given."""


_BARE_COILS = _Unsaid("none")


class _Origin(NamedTuple):
    """What the caller gave, and what the spring made of it.

    `dataclasses.replace` hands every field back as an argument. This tells those that were only defaults, so that
    another material brings its own moduli, and other ends their own dead coils.
    """

    given: dict[str, Any]
    fields: dict[str, Any]

    def restored(self, arguments: dict[str, Any]) -> dict[str, Any]:
        unchanged = {name for name, value in self.fields.items() if arguments.get(name) is value}
        if not {"youngs_modulus", "poisson"} <= unchanged:
            unchanged -= {"youngs_modulus", "poisson"}
        elif "shear_modulus" in self.given:
            arguments = {"shear_modulus": self.given["shear_modulus"]} | arguments
        kept = {name: value for name, value in arguments.items() if name not in unchanged}
        return kept | {name: self.given[name] for name in unchanged if name in self.given}


@dataclass(frozen=True, init=False)
class Spring:
    """A compression spring. Any number may be an array, and then so is every result.

    Give one of the three diameters, and one of `active_coils`, `total_coils`, `rate` and `solid_length`. Both coil
    counts together give the `dead_coils`.

    Args:
        wire: `Round`, `Tube` or `Rectangle`.
        mean_diameter, outer_diameter, inner_diameter: Of the coil, in mm.
        active_coils, total_coils: Whole or not.
        free_length: Without load and with the ends, in mm.
        rate: In N/mm.
        solid_length: In mm.
        ends: "none" (bare active coils), "open", "open-ground", "closed" or "closed-ground".
        dead_coils: How many coils are not active, if that is not the usual number for these ends.
        material: A name or a `Material`. The default is "en10270-1-sh".
        youngs_modulus, poisson, shear_modulus: In MPa, in place of the material's; at most two. `youngs_modulus` alone
            keeps the material's Poisson's ratio. `shear_modulus` alone keeps its Young's modulus, or, if no material
            is named, takes a Poisson's ratio of 0.3.
        density: In kg/m³, in place of the material's.

    >>> from transfermatrix import Round
    >>> spring = Spring(Round(2), outer_diameter=22, total_coils=10, free_length=80, ends="closed-ground")
    >>> spring.solid_length, round(spring.rate, 3)
    (20.0, 2.547)
    """

    wire: Section
    mean_diameter: Floats
    active_coils: Floats
    free_length: Floats
    ends: str
    material: Material
    youngs_modulus: Floats
    poisson: Floats
    density: Floats
    dead_coils: Floats
    _origin: _Origin = field(repr=False, compare=False)

    def __init__(
        self,
        wire: Section,
        mean_diameter: Floats = None,
        active_coils: Floats = None,
        free_length: Floats = None,
        *,
        outer_diameter: Floats = None,
        inner_diameter: Floats = None,
        total_coils: Floats = None,
        dead_coils: Floats = None,
        rate: Floats = None,
        solid_length: Floats = None,
        ends: str = _BARE_COILS,
        material: str | Material | None = None,
        youngs_modulus: Floats = None,
        poisson: Floats = None,
        shear_modulus: Floats = None,
        density: Floats = None,
        _origin: _Origin | None = None,
    ) -> None:
        if not isinstance(wire, Section):
            raise InputError(f"wire {wire!r:.40} is not a section. Use Round(d), Tube(d, bore) or Rectangle(w, h).")
        values = material, youngs_modulus, poisson, density, dead_coils, shear_modulus
        pairs = zip((*_DEFAULTED, "shear_modulus"), values, strict=True)
        given: dict[str, Any] = {name: value for name, value in pairs if value is not None}
        if _origin:
            given = _origin.restored(given)
            if any(count is not None for count in (total_coils, rate, solid_length)):
                active_coils = None  # `replace` was given another way to count them
        given = {name: value if name == "material" else owned(numbers(name, value)) for name, value in given.items()}

        material = given.get("material", DEFAULT_WIRE)
        if not isinstance(material, Material):
            material = lookup("material", material, MATERIALS)
        youngs_modulus, poisson = elasticity(material, given)
        mean_diameter = mean_diameter_of(wire, mean_diameter, outer_diameter, inner_diameter)
        active_coils, dead_coils = coil_counts(
            ends,
            wire,
            mean_diameter,
            youngs_modulus / modulus_ratio(poisson),
            dead_coils=given.get("dead_coils"),
            active_coils=active_coils,
            total_coils=total_coils,
            rate=rate,
            solid_length=solid_length,
        )
        if np.any(dead_coils != ENDS[ends].dead_coils):
            given["dead_coils"] = dead_coils
        vars(self).update(
            wire=wire,
            mean_diameter=mean_diameter,
            active_coils=owned(active_coils),
            free_length=owned(one_of(free_length=free_length)[1]),
            ends=str(ends),
            _has_ends=ends is not _BARE_COILS,
            material=material,
            youngs_modulus=youngs_modulus,
            poisson=poisson,
            density=positive("density", given.get("density", material.density)),
            dead_coils=dead_coils,
        )
        _remember(self, given)
        shape = self.shape
        require(
            np.broadcast_to(self.free_length > self.solid_length, shape),
            "free_length {free_length} is no longer than the solid length, {solid_length}. "
            "Check the number of coils and the wire's size.",
            free_length=self.free_length,
            solid_length=self.solid_length,
        )

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        _remember(self, self._origin.given)  # a pickle makes two objects of one number

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the array of springs; empty for a single one."""
        others = ("wire", "ends", "material", "_origin")
        return common_shape(**vars(self.wire), **{k: value for k, value in vars(self).items() if k not in others})

    @property
    def outer_diameter(self) -> Floats:
        """In mm."""
        return self.mean_diameter + self.wire.width

    @property
    def inner_diameter(self) -> Floats:
        """In mm."""
        return self.mean_diameter - self.wire.width

    @property
    def spring_index(self) -> Floats:
        """The mean diameter over the wire's radial size."""
        return self.mean_diameter / self.wire.width

    @property
    def total_coils(self) -> Floats:
        """The active and the dead coils."""
        return self.active_coils + self.dead_coils

    @property
    def solid_length(self) -> Floats:
        """The length with all coils touching, in mm."""
        return ENDS[self.ends].solid_length(self.active_coils, self.wire.height, self.dead_coils)

    @property
    def active_length(self) -> Floats:
        """The free length of the active coils, in mm, which is all that the solver sees."""
        return ENDS[self.ends].active_length(self.free_length, self.active_coils, self.wire.height, self.dead_coils)

    @property
    def slenderness(self) -> Floats:
        """The active length over the mean diameter."""
        return self.active_length / self.mean_diameter

    @property
    def seat_offset(self) -> Floats:
        """The default distance from the active coils to each seat, in mm: half of the dead length."""
        return (self.free_length - self.active_length) / 2

    @property
    def pitch_angle(self) -> Floats:
        """Of the active coils without load, in degrees."""
        return pitch_angle(self.active_coils, self.slenderness)

    @property
    def shear_modulus(self) -> Floats:
        """G, in MPa."""
        return self.youngs_modulus / modulus_ratio(self.poisson)

    @property
    def rate(self) -> Floats:
        """The handbook's load per deflection, in N/mm."""
        return handbook.rate(self.wire, self.mean_diameter, self.active_coils, self.shear_modulus)

    @property
    def solid_load(self) -> Floats:
        """The load at the solid length, in N."""
        return self.rate * (self.free_length - self.solid_length)

    @property
    def mass(self) -> Floats:
        """In g, dead coils included."""
        return handbook.mass(self.wire, self.mean_diameter, self.total_coils, self.free_length, self.density)

    @property
    def surge_frequency(self) -> Floats:
        """The handbook's first axial frequency in Hz, with both ends held."""
        return handbook.surge_frequency(
            self.wire, self.mean_diameter, self.active_coils, self.shear_modulus, self.density
        )

    def stress(self, load: Floats) -> Floats:
        """Uncorrected shear stress in MPa under a load in N, by the formula of the wire's section."""
        return handbook.stress(self.wire, self.mean_diameter, numbers("load", load))

    def corrected_stress(self, load: Floats) -> Floats:
        """Shear stress in MPa at the inside of the coil under a load in N, with Bergsträsser's factor."""
        return self.stress(load) * handbook.bergstrasser_factor(self.spring_index)

    def en_critical_deflection(self, seating: str = DEFAULT_SEATING) -> Floats:
        """The estimate of EN 13906-1 in mm, from the whole free length; `inf` where it finds no buckling."""
        coefficient = lookup("seating", seating, SEATINGS).coefficient
        slenderness = self.free_length / self.mean_diameter
        return self.free_length * handbook.haringx_deflection(slenderness, modulus_ratio(self.poisson), coefficient)

    def working_point(self, load: Floats = None, deflection: Floats = None) -> tuple[Floats, Floats]:
        """Load in N and deflection in mm from either one, tied by the rate as on a drawing, up to solid."""
        name, value = one_of(zero=True, load=load, deflection=deflection)
        curve = curve_of(self)
        point = curve.at_effort(value) if name == "load" else curve.at_motion(value)
        require_short_of_solid(self, point.motion, name, value)
        return point.effort, point.motion


def _remember(spring: Spring, given: dict[str, Any]) -> None:
    vars(spring)["_origin"] = _Origin(given, {name: getattr(spring, name) for name in _DEFAULTED})


def given_arguments(spring: Spring) -> dict[str, Any]:
    """The numbers and names that make this spring again, without those that it took by default."""
    sizes = {name: getattr(spring, name) for name in ("mean_diameter", "active_coils", "free_length", "ends")}
    return vars(spring.wire) | sizes | spring._origin.given


def has_given_ends(spring: Spring) -> bool:
    return bool(vars(spring).get("_has_ends", True))  # a spring that an earlier release pickled does not tell


def varied(spring: Spring, **fields: Any) -> Spring:
    """The spring with other values in some fields. Nothing is checked, which a search has no time for."""
    other = object.__new__(Spring)
    vars(other).update(vars(spring), **fields)
    return other


def mapped(spring: Spring, change: Callable[[Array], Array]) -> Spring:
    """The spring with each of its arrays changed in this way. Nothing is checked."""

    def changed(fields: dict[str, Any]) -> dict[str, Any]:
        return {name: change(value) for name, value in fields.items() if isinstance(value, np.ndarray)}

    wire = replace(spring.wire, **changed(vars(spring.wire)))
    return varied(spring, **changed(vars(spring)), wire=wire)


def heated(spring: Spring, temperature: Floats) -> Spring:
    """The spring with the moduli that it has at a temperature in °C."""
    given = spring._origin.given
    youngs_modulus, poisson = elasticity(spring.material, given, temperature)
    hot = varied(spring, youngs_modulus=youngs_modulus, poisson=poisson)
    _remember(hot, given)
    return hot


def curve_of(spring: Spring) -> Curve:
    return Curve(spring.free_length, spring.rate, SHORTENS)


def require_short_of_solid(spring: Spring, deflection: Floats, name: str, value: Floats) -> None:
    """Refuse a working point past solid. It was given as this `value` of the quantity `name`."""
    travel = spring.free_length - spring.solid_length
    require(
        deflection <= travel * (1 + 1e-9),
        f"{name} {{{name}}} is beyond solid, which the spring reaches at {{solid_load}} after {{travel}}.",
        solid_load=spring.solid_load,
        travel=travel,
        **{name: value},
    )


def pitch_angle(active_coils: Floats, slenderness: Floats) -> Floats:
    """The unloaded pitch angle in degrees, atan(L₀/πnD)."""
    return plain(np.degrees(np.arctan(slenderness / (np.pi * active_coils))))


def slenderness_per_coil(pitch_angle: float) -> float:
    """The pitch in mean diameters, π tan α₀, from the pitch angle in degrees."""
    return math.pi * math.tan(math.radians(pitch_angle))
