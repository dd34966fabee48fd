"""Cross-sections of the wire. Sizes are in mm, and may be arrays.

`width` is radial and `height` is along the spring's axis. `inertia_n` resists bending about the radius, `inertia_b`
resists a change of the coil's curvature, and `shear_factor` is the k in k/GA.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import TypeAlias, cast, get_args

import numpy as np

from ..errors import InputError
from ..quantities.alternatives import WIRE_INPUTS, needed_for, sections_among
from ..quantities.numbers import Floats, owned, plain, positive, require


@dataclass(frozen=True)
class _Sized:
    def __post_init__(self) -> None:
        for field in fields(self):
            size = positive(field.name, getattr(self, field.name), zero=field.name == "wire_bore")
            object.__setattr__(self, field.name, owned(size))


@dataclass(frozen=True)
class _Circular(_Sized):
    wire_diameter: Floats

    @property
    def _bore_ratio(self) -> Floats:
        return 0.0

    @property
    def width(self) -> Floats:
        return self.wire_diameter

    height = width

    @property
    def area(self) -> Floats:
        return np.pi / 4 * (1 - self._bore_ratio**2) * self.wire_diameter**2

    @property
    def inertia_n(self) -> Floats:
        return self.area * (1 + self._bore_ratio**2) * self.wire_diameter**2 / 16

    inertia_b = inertia_n

    @property
    def torsion_constant(self) -> Floats:
        return 2 * self.inertia_n

    @property
    def torsion_modulus(self) -> Floats:
        """Torque over peak shear stress, 2J/d."""
        return 2 * self.torsion_constant / self.wire_diameter


@dataclass(frozen=True)
class Round(_Circular):
    """Solid round wire.

    Args:
        wire_diameter: In mm; it may be an array.

    >>> round(Round(2).area, 4)
    3.1416
    """

    def shear_factor(self, poisson: Floats) -> Floats:
        """The value of Ibrikci et al."""
        return 1.1


def unchecked_round(wire_diameter: Floats) -> Round:
    """Round wire of sizes that have been checked before."""
    wire = object.__new__(Round)
    vars(wire)["wire_diameter"] = wire_diameter
    return wire


@dataclass(frozen=True)
class Tube(_Circular):
    """Hollow round wire.

    Args:
        wire_diameter: The outside, in mm.
        wire_bore: The inside, in mm. Either may be an array.

    >>> round(Tube(2, 1).area, 4)
    2.3562
    """

    wire_bore: Floats

    def __post_init__(self) -> None:
        super().__post_init__()
        require(
            self.wire_bore < self.wire_diameter,
            "wire_bore {wire_bore} leaves no wall: it must be less than wire_diameter, {wire_diameter}.",
            wire_bore=self.wire_bore,
            wire_diameter=self.wire_diameter,
        )

    @property
    def _bore_ratio(self) -> Floats:
        return self.wire_bore / self.wire_diameter

    def shear_factor(self, poisson: Floats) -> Floats:
        """Cowper's factor for a hollow circle."""
        m2 = self._bore_ratio**2
        return ((7 + 6 * poisson) * (1 + m2) ** 2 + (20 + 12 * poisson) * m2) / (6 * (1 + poisson) * (1 + m2) ** 2)


@dataclass(frozen=True)
class Rectangle(_Sized):
    """Rectangular wire.

    Args:
        wire_width: Across the coil, in mm.
        wire_height: Along the spring's axis, in mm. Either may be an array.

    >>> Rectangle(3, 2).area
    6.0
    """

    wire_width: Floats
    wire_height: Floats

    @property
    def width(self) -> Floats:
        return self.wire_width

    @property
    def height(self) -> Floats:
        return self.wire_height

    @property
    def area(self) -> Floats:
        return self.width * self.height

    @property
    def inertia_n(self) -> Floats:
        return self.area * self.height**2 / 12

    @property
    def inertia_b(self) -> Floats:
        return self.area * self.width**2 / 12

    @property
    def _sides(self) -> tuple[Floats, Floats]:
        return np.maximum(self.width, self.height), np.minimum(self.width, self.height)

    @property
    def torsion_constant(self) -> Floats:
        """Saint-Venant's series. Past i = 9 the tanh is 1, so the rest is the tail of Σ 1/i⁵ = 31 ζ(5)/32."""
        a, b = self._sides
        series = 1.0045237627951396 + sum((np.tanh(i * np.pi * a / (2 * b)) - 1) / i**5 for i in range(1, 11, 2))
        return plain(a * b**3 / 3 * (1 - 192 * b / (np.pi**5 * a) * series))

    @property
    def torsion_modulus(self) -> Floats:
        """Torque over peak shear stress, about a²b²/(3a + 1.8b) for sides a ≥ b."""
        a, b = self._sides
        return plain(a**2 * b**2 / (3 * a + 1.8 * b))

    def shear_factor(self, poisson: Floats) -> Floats:
        """The classical 6/5."""
        return 1.2


Section: TypeAlias = Round | Tube | Rectangle


def section_of(inputs: Mapping[str, Floats]) -> Section:
    """The wire whose fields are just those sizes of wire that are among the inputs."""
    sizes = {name: inputs[name] for name in WIRE_INPUTS if name in inputs}
    for section in get_args(Section):
        if sizes.keys() == {field.name for field in fields(section)}:
            return cast(Section, section(**sizes))
    shapes = sections_among(sizes)
    ways = ", or ".join(" and ".join(needed_for(shape)) for shape in shapes)
    raise InputError(f"The wire is both {' and '.join(shapes)}. Give {ways}.")
