"""What the assessment needs to know of springs of any kind and shape, apart from their job."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, is_dataclass, replace
from functools import cached_property
from typing import Any, Protocol, Self

import numpy as np

from ..quantities.numbers import Array, Floats, plain
from ..spring.curve import Curve, WorkingPoint
from ..spring.fatigue import FatigueLimit
from ..spring.materials import Material
from ..spring.tolerances import Tolerances
from .use import Use


class Endurance(Protocol):
    """The strokes that some part of a spring lasts. A `Wear` is that of a stress which goes with the effort."""

    def least_effort_1(self, effort_2: Floats, safety: Floats) -> Floats: ...

    def greatest_effort_2(self, safety: Floats) -> Floats: ...


class Strength(Protocol):
    """The stresses in a body and their limits in some use, each in the part of the wire that is worst off."""

    @property
    def endurance(self) -> Endurance: ...

    def stress(self, effort: Floats) -> Floats: ...

    def corrected_stress(self, effort: Floats) -> Floats: ...

    def judged_stress(self, effort: Floats) -> Floats:
        """The stress, corrected or not, that the rules on strength go by."""

    def allowed_stress(self, effort: Floats) -> Floats:
        """Its limit. Like that on fatigue, it falls with heat as the modulus does."""

    def goodman(self, effort_1: Floats, effort_2: Floats) -> tuple[FatigueLimit, Floats, Floats]:
        """The limit on fatigue, and the corrected stresses at both ends of a stroke."""


@dataclass(frozen=True)
class Body(ABC):
    """One spring, or an array of them. What is not abstract here holds for a coil that is the same all along."""

    spring: Any
    """It has the sizes, by the names of their rows, and the moduli of its working temperature."""

    @property
    @abstractmethod
    def curve(self) -> Curve: ...

    @property
    @abstractmethod
    def reach(self) -> Floats:
        """The greatest motion at which a working point is looked for."""

    @property
    @abstractmethod
    def cold_stiffening(self) -> Floats:
        """The rate at room temperature over the rate in use."""

    @abstractmethod
    def strength(self, use: Use) -> Strength: ...

    @abstractmethod
    def tolerances_of(self, grade: str) -> Tolerances:
        """Those of a grade, at room temperature, where a maker measures."""

    @cached_property
    def wire_size(self) -> Floats:
        """The size by which strength and fatigue are looked up: the larger side of a rectangle, which is the weaker."""
        wire = self.spring.wire
        return wire.width if wire.width is wire.height else plain(np.maximum(wire.width, wire.height))

    @cached_property
    def tensile_strength(self) -> Floats:
        return self.spring.material.tensile_strength(self.wire_size)

    @property
    def has_wire_data(self) -> Any:
        material, wire = self.spring.material, self.spring.wire
        return material.covers(wire.width) & material.covers(wire.height)

    def along(self, name: str) -> Array | None:
        """The values of a size along the wire, on a last axis, if it is one that changes."""
        return None

    def whole_curve(self) -> WorkingPoint | None:
        """Points from no effort to the `reach`, on a first axis, if the curve is not straight."""
        return None

    def require_reachable(self, motion: Floats, name: str, value: Floats) -> None:  # noqa: B027
        """Refuse a working point that the spring cannot get to. It was given as this `value` of `name`."""

    def at_work(self, first: WorkingPoint, second: WorkingPoint) -> Any:
        """The spring as a user gets it back."""
        return self.spring

    def take(self, rows: Any) -> Self:
        """Some springs of a flat array."""
        return replace(self, spring=rows_of(self.spring, rows))


def rows_of(thing: Any, rows: Any) -> Any:
    """A copy of a spring, a use or a point, with these rows of each array that is anywhere in it."""
    if isinstance(thing, np.ndarray) and thing.ndim:
        return thing[rows]
    if isinstance(thing, dict):
        return {name: rows_of(value, rows) for name, value in thing.items()}
    if isinstance(thing, tuple) and hasattr(thing, "_fields"):
        return type(thing)(*(rows_of(value, rows) for value in thing))
    if is_dataclass(thing) and not isinstance(thing, Material):
        other = object.__new__(type(thing))
        vars(other).update(rows_of(vars(thing), rows))
        return other
    return thing
