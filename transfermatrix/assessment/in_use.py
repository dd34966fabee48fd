"""A spring in use, or an array of them. A kind of spring is a subclass, with its quantities, rules and outline."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import is_dataclass, replace
from functools import cached_property, reduce
from typing import Any, ClassVar, Self, TypeAlias, TypeVar

import numpy as np

from ..kinds.common_rules import Caution, Rule
from ..kinds.compression.bowing import AS_MADE
from ..quantities.numbers import Floats, plain
from ..quantities.remarks import Remark
from ..spring.curve import Curve, WorkingPoint
from ..spring.fatigue import STATIC_CYCLES, FatigueLimit, Wear, longest_life
from ..spring.materials import Material
from ..spring.tolerances import Tolerances
from .constraints import ON_LIMIT, ROUNDING, Constraint, Depends, Limit, Role, nearer_end, onto_limit
from .outline import LoadLine, Outline
from .poses import Pose, straight_pose
from .use import Use

Inputs: TypeAlias = Mapping[str, Any]
"""What was given, by the names of the quantities' rows and in the library's units. Numbers may be flat arrays."""

T = TypeVar("T")

FIXED_ALLOWANCE = 0.02
"""A given spring meets a fixed rate within this share, and a fixed load within this share of `load_2`."""
FIXED_LOADS = ("load_1", "load_2", "solid_load", "initial_tension")
FIXED_RATES = {"rate": FIXED_ALLOWANCE, "bounce_frequency": FIXED_ALLOWANCE / 2}
"""What stands for a rate, with the share that is allowed on it."""

_DEPENDS: dict[str, Depends] = {
    **dict.fromkeys(("load_1", "length_1", "rate_1", "load_1_tolerance"), "point 1"),
    **dict.fromkeys((*AS_MADE, "buckled_in_use", "rate_2", "load_2_tolerance"), "point 2"),
    **dict.fromkeys(("load_2", "length_2", "load", "deflection", "working_volume", "amplitude"), "point 2"),
    **dict.fromkeys(("stress", "corrected_stress", "stress_safety", "buckling_safety"), "point 2"),
    **dict.fromkeys(("axial_frequency", "bounce_frequency"), "point 2"),
    **dict.fromkeys(("travel", "energy", "fatigue_safety", "loop_fatigue_safety", "fatigue_life"), "stroke"),
}


def depends_on(name: str) -> Depends:
    """What a quantity changes with."""
    return "point 2" if name.startswith(("frequency_", "mode_")) else _DEPENDS.get(name, "spring")


def is_costly(name: str) -> bool:
    """Whether a solver has to run for every working point at which a quantity is asked for."""
    return name.startswith("frequency_") or name in (*AS_MADE, "axial_frequency")


class steady(cached_property[T]):
    """A lazy quantity that does not depend on the working points. It is worked out once for all that are tried."""

    def __get__(self, spring: Any, owner: Any = None) -> Any:
        if spring is None:
            return self
        known = spring._steady
        if self.attrname not in known:
            known[self.attrname] = self.func(spring)
        return known[self.attrname]


class InUse(ABC):
    """Springs with their job. Quantities are lazy, since a search asks for a few of them many times.

    `spring` has the moduli of its working temperature. Without `points`, only the spring itself can be judged.
    """

    kind: ClassVar[str]
    default_material: ClassVar[str]
    own_inputs: ClassVar[tuple[str, ...]]
    """The inputs, and the entries of a sheet, that not every kind takes."""
    required: ClassVar[tuple[str, ...]]
    """What must be given besides the wire, a diameter and the coils."""
    settings: ClassVar[tuple[str, ...]]
    """The entries that an answer repeats, since they shape it."""
    limitable: ClassVar[tuple[str, ...]]
    """The quantities that a sheet can limit."""
    results: ClassVar[tuple[str, ...]]
    """What a check gives."""
    rising: ClassVar[tuple[tuple[str, ...], ...]]
    """The lengths, and then the loads, in the order in which they rise in every spring."""
    rules: ClassVar[tuple[Rule, ...]]
    cautions: ClassVar[tuple[Caution, ...]]
    reservations: ClassVar[tuple[Caution, ...]]
    """The warnings that could turn the verdict, and so stand right under it."""
    made_to: ClassVar[str]
    """What a maker must be told besides the wire, the diameter and the coils."""
    endless_faults: ClassVar[Mapping[str, str]] = {}
    """For some quantities, what it means when they are infinitely far past a sheet's limit."""
    unconfirmed: ClassVar[tuple[str, ...]] = ()
    """The rules that are judged by an estimate, so that they can fail and cannot pass."""

    def __init__(self, spring: Any, use: Use, points: tuple[WorkingPoint, WorkingPoint] | None = None) -> None:
        self.spring, self.use, self.points = spring, use, points
        self._steady: dict[str, Any] = {}

    @classmethod
    @abstractmethod
    def build(cls, inputs: Inputs, material: Material | None, temperature: Floats) -> Any:
        """The spring that the inputs describe, checked. A `material` of None is the default."""

    @abstractmethod
    def solved(self) -> dict[str, Any]:
        """The spring and its seats as inputs that would give the same answer, defaults included."""

    @abstractmethod
    def assumed(self, given: Collection[str]) -> dict[str, Any]:
        """The defaults that the results depend on, with the one that matters most first."""

    @property
    @abstractmethod
    def curve(self) -> Curve:
        """How the load goes with the length."""

    @property
    @abstractmethod
    def reach(self) -> Floats:
        """The greatest deflection at which a working point is looked for."""

    @property
    @abstractmethod
    def allowed_stress(self) -> Floats:
        """The limit on `judged_stress`. Like the `fatigue_limit`, it falls with heat as the modulus does."""

    @abstractmethod
    def judged_stress(self, load: Floats) -> Floats:
        """The stress, corrected or not, that the rules on strength go by."""

    @property
    @abstractmethod
    def fatigue_limit(self) -> FatigueLimit: ...

    @property
    @abstractmethod
    def is_cycled(self) -> Any:
        """Whether the rule on fatigue applies."""

    @property
    @abstractmethod
    def cold_stiffening(self) -> Floats:
        """The rate at room temperature over the rate in use."""

    @abstractmethod
    def tolerances_of(self, grade: str) -> Tolerances:
        """Those of a grade, at room temperature, where a maker measures."""

    @abstractmethod
    def outline(self) -> Outline:
        """One spring as a drawing shows it."""

    @abstractmethod
    def load_line(self) -> LoadLine:
        """One spring as a chart of load against length shows it."""

    def pose(self, point: WorkingPoint) -> Pose:
        """One spring in space, at any point of its travel."""
        return straight_pose(self, point)

    def deflection_shares(self, load: float) -> Floats:
        """For each of the outline's `turns`, the share of the deflection under this load that the wire below gives."""
        return np.repeat([0.0, 1.0], len(self.outline().turns) // 2)

    def require_reachable(self, deflection: Floats, name: str, value: Floats) -> None:  # noqa: B027
        """Refuse a working point that the spring cannot get to. It was given as this `value` of `name`."""

    def at(self, first: WorkingPoint, second: WorkingPoint) -> Self:
        """The same springs at these working points."""
        other = object.__new__(type(self))
        lasting = {name: value for name, value in vars(self).items() if not hasattr(type(self), name)}
        vars(other).update(lasting, points=(first, second))  # without the lazy quantities of the old points
        return other

    def used(self, **changes: Any) -> Self:
        """The same springs at the same points, with these changes to their use."""
        return type(self)(self.spring, replace(self.use, **changes), self.points)

    def take(self, rows: Any) -> Self:
        """Some springs of a flat array, without working points."""
        return type(self)(rows_of(self.spring, rows), rows_of(self.use, rows))

    def value(self, name: str) -> Any:
        """A quantity by its name; NaN where there are no data for it."""
        return getattr(self if hasattr(type(self), name) else self.spring, name)

    def limited_value(self, name: str) -> Any:
        """The value that a sheet's limit on a quantity is judged by."""
        value, limit = self.value(name), self.use.limits[name]
        return nearer_end(self.relaxed_share(name) * value, value, limit) if self.relaxes(name) else value

    def relaxes(self, name: str) -> bool:
        """Whether the sheet's limit on a quantity must also hold after the relaxation. A fixed load is that before."""
        return self.use.relaxation is not None and name in FIXED_LOADS and not self.use.limits[name].fixed

    def relaxed_share(self, name: str) -> Floats:
        """The part of a limited quantity that has to meet the lower end of its range."""
        return 1 - self.use.relaxation / 100 if self.relaxes(name) else 1.0

    def extreme(self, name: str, limit: Limit) -> Floats:
        """The value that a rule on a size is judged by. It is the same all along a cylinder."""
        return self.value(name)

    def whole_curve(self) -> WorkingPoint | None:
        """Points from no load to solid, on a first axis, if the curve is not the straight line of the rate."""
        return None

    def result_names(self) -> list[str]:
        """Those of the `results` that these springs have."""
        return [name for name in self.results if self.points or depends_on(name) == "spring"]

    def point(self, number: int) -> WorkingPoint:
        """Working point 1 or 2. Without working points its numbers are NaN."""
        return self.points[number - 1] if self.points else WorkingPoint(np.nan, np.nan, np.nan)

    load_1 = property(lambda self: self.point(1).load)
    length_1 = property(lambda self: self.point(1).length)
    load_2 = load = property(lambda self: self.point(2).load)
    length_2 = property(lambda self: self.point(2).length)
    deflection = property(lambda self: self.point(2).deflection)

    @property
    def stretched(self) -> Any:
        """The spring as a user gets it back."""
        return self.spring

    @property
    def material(self) -> Material:
        material: Material = self.spring.material
        return material

    @property
    def wire_diameter(self) -> Floats:
        return self.spring.wire.width

    @steady
    def wire_size(self) -> Floats:
        """The size by which strength and fatigue are looked up: the larger side of a rectangle, which is the weaker."""
        wire = self.spring.wire
        return wire.width if wire.width is wire.height else plain(np.maximum(wire.width, wire.height))

    @steady
    def has_wire_data(self) -> Any:
        return self.material.covers(self.spring.wire.width) & self.material.covers(self.spring.wire.height)

    @steady
    def tensile_strength(self) -> Floats:
        return self.material.tensile_strength(self.wire_size)

    @steady
    def stress_per_load(self) -> Floats:
        return self.spring.stress(1.0)

    @steady
    def corrected_stress_per_load(self) -> Floats:
        return self.spring.corrected_stress(1.0)

    def stress_at(self, load: Floats) -> Floats:
        return self.stress_per_load * load

    def corrected_stress_at(self, load: Floats) -> Floats:
        return self.corrected_stress_per_load * load

    def allowed_at(self, load: Floats) -> Floats:
        """`allowed_stress` in the part of the wire that is worst off under a load."""
        return self.allowed_stress

    def goodman(self) -> tuple[FatigueLimit, Floats, Floats]:
        """The limit, and the corrected stresses of both points, in the part of the wire that is worst off."""
        lower, upper = (self.corrected_stress_at(self.curve.load_at(self.point(n).deflection)) for n in (1, 2))
        return self.fatigue_limit, lower, upper

    @property
    def asks_for_life(self) -> bool:
        """Whether any cycles are given, as such or by a sheet that names `fatigue_life`."""
        return self.use.cycles is not None or "fatigue_life" in self.use.named

    @property
    def has_to_last(self) -> Any:
        """Whether fatigue is judged, by the rule or by such a sheet."""
        return self.is_cycled | ("fatigue_life" in self.use.named)

    @property
    def wear(self) -> Wear:
        """That of a cylinder's coils."""
        return Wear(self.fatigue_limit, self.corrected_stress_per_load)

    def wearing(self, safety: str) -> Any:
        """What has the `least_load_1` and the `greatest_load_2` that go with the safety of this name."""
        return self.wear

    @property
    def fatigue_rules(self) -> list[Rule]:
        """Whether they are asked or not."""
        return [rule for rule in self.rules if rule.depends == "stroke"]

    def for_life(self, cycles: float) -> Self:
        """The same springs, with the cycles that a least `fatigue_life` asks for, or the static ones if more."""
        return self.used(cycles=max(cycles, STATIC_CYCLES))

    @property
    def least_fatigue_safety(self) -> Floats:
        """The least of the safeties that the rules on fatigue go by."""
        return reduce(np.minimum, (rule.value(self) for rule in self.fatigue_rules))

    def fatigue_safety_for(self, cycles: Floats) -> Floats:
        """That for a life of so many cycles."""
        return self.used(cycles=cycles).least_fatigue_safety

    @cached_property
    def fatigue_life(self) -> Floats:
        return longest_life(lambda cycles: self.fatigue_safety_for(cycles) + ROUNDING)

    @property
    def stress(self) -> Floats:
        return self.stress_at(self.load_2)

    @property
    def corrected_stress(self) -> Floats:
        return self.corrected_stress_at(self.load_2)

    @property
    def stress_safety(self) -> Floats:
        with np.errstate(divide="ignore", over="ignore"):
            return np.divide(self.allowed_at(self.load_2), self.judged_stress(self.load_2))

    @property
    def travel(self) -> Floats:
        return self.point(2).deflection - self.point(1).deflection

    @property
    def energy(self) -> Floats:
        return (self.curve.load_at(self.point(1).deflection) + self.load_2) * self.travel / 2

    def load_tolerance(self, tolerances: Tolerances, load: Floats, stiffening: Floats = 1.0) -> Floats:
        """Of the test of a working load, which is higher by `stiffening`. A length's error counts at the rate there."""
        rate = self.curve.rate_at(load)
        return tolerances.load(load * stiffening, load / np.where(np.isinf(rate), self.curve.rate, rate))

    def asked_rules(self) -> list[Rule]:
        """The rules that apply to any of these springs, waived or not."""
        return [rule for rule in self.rules if np.any(rule.asked(self))]

    def role_of(self, rule: Rule) -> Role:
        if rule.risk is None:
            return "data"
        if rule.name in self.use.waive:
            return "waived"
        if self.use.in_stock and rule.is_on_making:
            return "advice"
        return "advice" if rule.advisory and not self.use.by_sheet else "demand"

    def pad_of(self, name: str) -> Floats:
        """`load_1` may be zero, so a share of it is measured with the rise to `load_2` added."""
        return self.load_2 - self.load_1 if name == "load_1" else 0.0

    def constraints(self, exact: bool = False) -> list[Constraint]:
        """The sheet's limits and then the rules. `exact` allows nothing for rounding, as befits a search's result."""
        limits = [self.limit_constraint(name, limit, exact) for name, limit in self.use.limits.items()]
        rules = [rule for rule in self.asked_rules() if self.points or rule.depends == "spring"]
        return limits + [self.constraint_of(rule, exact) for rule in rules]

    def warnings(self, in_design: bool) -> Iterator[tuple[Depends, Remark]]:
        return self._remarks(self.cautions, in_design)

    def reserved(self, in_design: bool) -> Iterator[tuple[Depends, Remark]]:
        """Those of the `reservations` that hold."""
        return self._remarks(self.reservations, in_design)

    def _remarks(self, cautions: Iterable[Caution], in_design: bool) -> Iterator[tuple[Depends, Remark]]:
        for caution in cautions:
            wanted = (caution.in_design or not in_design) and (self.points or caution.depends == "spring")
            if wanted and (remark := caution.remark(self)):
                yield caution.depends, remark

    def limit_constraint(self, name: str, limit: Limit, exact: bool) -> Constraint:
        pad = self.pad_of(name)
        value = onto_limit(self.limited_value(name), limit, pad)
        allowance = ROUNDING * (np.clip(value, *limit) + pad)
        if limit.fixed and name in FIXED_RATES:
            allowance = (1 + ON_LIMIT) * FIXED_RATES[name] * limit.min
        elif limit.fixed and name in FIXED_LOADS:
            allowance = (1 + ON_LIMIT) * self.load_allowance(self.load_2)
        when = ", new or relaxed," if self.relaxes(name) else ""
        fault = f"{name}{when} is {{value}}, where the sheet's limit is {{limit}}"
        allowance = 0.0 if exact else allowance
        words: dict[str, Any] = {"fault": fault, "endless_fault": self.endless_faults.get(name, "")}
        return Constraint(name, name, name, value, limit, allowance=allowance, depends=depends_on(name), **words)

    def load_allowance(self, load_2: Floats) -> Floats:
        """By how much a fixed load may be missed. It goes by the sheet's `load_2` if that is fixed, or else by this."""
        asked = self.use.limits.get("load_2", Limit())
        return FIXED_ALLOWANCE * (asked.min if asked.fixed else load_2)

    def constraint_of(self, rule: Rule, exact: bool) -> Constraint:
        limit, pad = rule.limit(self), rule.pad(self)
        value = onto_limit(rule.value(self), limit, pad) if rule.rounding else plain(rule.value(self))
        allowance = 0.0 if exact or not rule.rounding else rule.rounding * np.abs(np.clip(value, *limit) + pad)
        limit = Limit(*map(plain, limit))
        return Constraint(
            rule.name,
            rule.text(self),
            rule.quantity,
            value,
            limit,
            role=self.role_of(rule),
            allowance=allowance,
            depends=rule.depends,
            applies=rule.asked(self),
            fault=rule.fault,
            endless_fault=rule.endless_fault,
            other_fault=rule.other_fault(self),
        )


def rows_of(thing: Any, rows: Any) -> Any:
    """A copy of a spring or a use, with these rows of each array that is anywhere in it."""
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
