"""What is known of a kind of wire. The wires that have names are in `wires.py`."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Floats, numbers, plain, poisson_ratio, positive
from ..quantities.pint_values import without_units

ROOM_TEMPERATURE = 20.0
USUAL_POISSON = 0.3
MODULI = ("youngs_modulus", "poisson", "shear_modulus")
_WITH_UNITS = {name: name for name in ("youngs_modulus", "shear_modulus", "density", "stress_share")}
_WITH_UNITS |= {"strength": "tensile_strength", "max_temperature": "temperature"}


def poisson_of(youngs_modulus: Floats, shear_modulus: Floats) -> Floats:
    """ν = E/2G − 1."""
    return youngs_modulus / (2 * shear_modulus) - 1


def modulus_ratio(poisson: Floats) -> Floats:
    """E/G = 2(1 + ν)."""
    return 2 * (1 + poisson)


@dataclass(frozen=True)
class Material:
    """A kind of wire, for `Spring(material=...)` or a `Sheet`.

    Args:
        name: What answers call it.
        youngs_modulus: E at 20 °C, in MPa.
        shear_modulus: G at 20 °C, in MPa.
        density: In kg/m³.
        strength: The tensile strength Rm in MPa: a number, or a function of the wire's diameter in mm. Without it,
            stresses are not judged.
        diameters: The thinnest and the thickest wire for which `strength` holds, in mm.
        stress_share: The part of Rm that Shigley's rules allow in shear.
        steel: Whether Zimmerli's fatigue data apply. It also gives the `fatigue_shares` of carbon steel.
        fatigue_shares: The stress endured from no load, in per cent of Rm: for 10⁴, 10⁵, 10⁶ and 10⁷ cycles, and then
            shot-peened for 10⁵, 10⁶ and 10⁷.
        max_temperature: The hottest use, in °C. Without it, a temperature is not judged.
        softening: The part of E and G that is lost with each degree above 20 °C.
        family: Wires of one family can stand in for each other, such as "stainless steel".

    >>> titanium = Material("titanium", 110_000, 44_000, 4500, strength=1200, diameters=(1, 8))
    >>> titanium.poisson, titanium.tensile_strength(2.0), titanium.tensile_strength(9.0)
    (0.25, 1200.0, nan)
    """

    name: str
    youngs_modulus: float
    shear_modulus: float
    density: float
    strength: float | Callable[[Floats], Floats] | None = None
    diameters: tuple[float, float] = (0.0, np.inf)
    stress_share: float = 0.45
    steel: bool = False
    _: KW_ONLY
    fatigue_shares: tuple[float, ...] | None = None
    max_temperature: float | None = None
    softening: float = 0.0
    family: str = ""

    def __post_init__(self) -> None:
        for name, like in _WITH_UNITS.items():
            object.__setattr__(self, name, without_units(like, getattr(self, name)))
        object.__setattr__(self, "diameters", tuple(without_units("wire_diameter", self.diameters)))
        for name in ("youngs_modulus", "shear_modulus", "density", "stress_share"):
            positive(name, getattr(self, name))
        poisson_ratio(self.poisson)
        if self.fatigue_shares is not None:
            shares = numbers("fatigue_shares", self.fatigue_shares)
            if np.shape(shares) != (7,) or not np.all((shares > 1) & (shares <= 67)):
                raise InputError(
                    f"fatigue_shares {self.fatigue_shares!r:.80} must be seven numbers in per cent, over 1 and at "
                    "most 67, such as [50, 36, 33, 30, 42, 39, 36]."
                )
            object.__setattr__(self, "fatigue_shares", tuple(shares.tolist()))

    @property
    def poisson(self) -> float:
        """Poisson's ratio, which follows from the two moduli."""
        return float(poisson_of(self.youngs_modulus, self.shear_modulus))

    def covers(self, wire_diameter: Floats) -> Floats:
        """Whether the strength data hold for wire of this diameter, in mm."""
        wire_diameter = without_units("wire_diameter", wire_diameter)
        return (wire_diameter >= self.diameters[0]) & (wire_diameter <= self.diameters[1])

    def tensile_strength(self, wire_diameter: Floats) -> Floats:
        """Rm in MPa for a diameter in mm, and NaN where there are no data: it is never extrapolated."""
        wire_diameter = without_units("wire_diameter", wire_diameter)
        strength = self.strength(wire_diameter) if callable(self.strength) else self.strength
        return plain(np.where(self.covers(wire_diameter), np.nan if strength is None else strength, np.nan))


def heat_factor(material: Material, temperature: Floats) -> Floats:
    """The share of its moduli that a wire keeps at a temperature in °C."""
    return 1.0 if temperature is None else 1 - material.softening * (temperature - ROOM_TEMPERATURE)


def stress_factor(material: Material, temperature: Floats, modulus_share: Floats) -> Floats:
    """The share of the allowed stresses that is left to a spring which has this share of its G at 20 °C.

    Moduli that are given do not change with the temperature. They may be those of the hot wire, so heat counts anyway.
    """
    return 1.0 if temperature is None else plain(np.minimum(heat_factor(material, temperature), modulus_share))


def elasticity(material: Material, given: Mapping[str, Any], temperature: Floats = None) -> tuple[Floats, Floats]:
    """E and ν from whichever of the `MODULI` are `given`, and from the material for the rest.

    G alone says nothing of E unless a `material` is given too, so it then goes with the usual ν. A temperature changes
    the material's moduli, and never those that are given.
    """
    youngs_modulus, poisson, shear_modulus = map(given.get, MODULI)
    if given.keys() & {"material", *MODULI} == {"shear_modulus"}:
        poisson = USUAL_POISSON
    if shear_modulus is not None:
        shear_modulus = positive("shear_modulus", shear_modulus)
        if poisson is not None:
            if youngs_modulus is not None:
                raise InputError("youngs_modulus, poisson and shear_modulus follow from one another. Give only two.")
            youngs_modulus = shear_modulus * modulus_ratio(poisson_ratio(poisson))
    if youngs_modulus is None:
        youngs_modulus = material.youngs_modulus * heat_factor(material, temperature)
    youngs_modulus = positive("youngs_modulus", youngs_modulus)
    if poisson is None:
        poisson = material.poisson if shear_modulus is None else poisson_of(youngs_modulus, shear_modulus)
    return youngs_modulus, poisson_ratio(poisson)
