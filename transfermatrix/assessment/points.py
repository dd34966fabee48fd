"""The working points that a user gives, as loads or lengths."""

from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from ..inputs.values import AGREEMENT, require_agreement
from ..quantities.alternatives import POINT_1, POINT_2
from ..quantities.numbers import ElementError, Floats, plain, require
from ..quantities.remarks import Remark
from ..spring.curve import WorkingPoint
from .in_use import Inputs, InUse


@dataclass
class GivenPoints:
    """Either point may be None. One that the spring cannot get to has an error, and is moved to where it can."""

    first: WorkingPoint | None = None
    second: WorkingPoint | None = None
    warnings: list[Remark] = field(default_factory=list)
    errors: list[Remark] = field(default_factory=list)

    @property
    def unreachable(self) -> Floats:
        """The springs that cannot get to one of their points."""
        return reduce(np.logical_or, (error.holds for error in self.errors), np.False_)


def given_points(spring: InUse, inputs: Inputs) -> GivenPoints:
    given = GivenPoints()
    ways_1, ways_2 = (_ways(spring, inputs, names) for names in (POINT_1, POINT_2))
    if "load" in ways_2 and "deflection" in ways_2:
        require_agreement(_agree(ways_2["deflection"], ways_2["load"]), "deflection", "load", inputs)
    second = _reconciled(spring, inputs, ways_2, given, deeper=True) if ways_2 else None
    first = _reconciled(spring, inputs, ways_1, given, deeper=False) if ways_1 else None
    if first and second:
        name_1, name_2 = next(iter(ways_1)), next(iter(ways_2))
        require(
            first.deflection <= second.deflection * (1 + 1e-9),
            f"{name_1} {{{name_1}}} is a higher load than {name_2} {{{name_2}}}. Point 2 carries the higher one.",
            **{name: inputs[name] for name in (name_1, name_2)},
        )
    given.first, given.second = first, second
    if given.errors:
        solid = spring.curve.at_deflection(spring.reach)
        given.first, given.second = (point and _either(given.unreachable, solid, point) for point in (first, second))
    return given


def _ways(spring: InUse, inputs: Inputs, names: tuple[str, ...]) -> dict[str, WorkingPoint]:
    """One point, by each of the inputs that give it."""
    ways, curve = {}, spring.curve
    for name in (name for name in names if name in inputs):
        value = inputs[name]
        if name.startswith("length"):
            point = curve.at_length(value)
            require(
                point.deflection >= -1e-9 * value,
                f"{name} {{{name}}} is on the wrong side of free_length {{free_length}} for a {spring.kind} spring.",
                **{name: value, "free_length": curve.free_length},
            )
            ways[name] = _either(point.deflection < 0, curve.at_deflection(0.0), point)
        else:
            ways[name] = curve.at_deflection(value) if name == "deflection" else curve.at_load(value)
    return ways


def _reconciled(
    spring: InUse, inputs: Inputs, ways: dict[str, WorkingPoint], given: GivenPoints, deeper: bool
) -> WorkingPoint:
    """The first of the ways. Where another disagrees with it, the one that is harder on the spring."""
    (first, point), *others = ways.items()
    source = np.array(first)
    for name, other in others:
        apart = np.logical_not(_agree(other, point))
        template = (
            f"{name} {{{name}}} and {first} {{{first}}} do not go together at this spring's rate. "
            "The one that is harder on the spring is judged."
        )
        given.warnings.append(Remark(apart, template, {name: inputs[name], first: inputs[first]}, digits=4))
        harder = apart & ((other.deflection > point.deflection) == deeper)
        point, source = _either(harder, other, point), np.where(harder, name, source)
    for name in ways:
        try:
            unreported = (source == name) & ~given.unreachable
            spring.require_reachable(np.where(unreported, point.deflection, 0.0), name, inputs[name])
        except ElementError as error:
            given.errors.append(error.remark)
    return point


def _agree(one: WorkingPoint, other: WorkingPoint) -> Floats:
    return np.abs(one.deflection - other.deflection) <= AGREEMENT * other.deflection + 1e-9 * np.abs(other.length)


def _either(condition: Floats, then: WorkingPoint, otherwise: WorkingPoint) -> WorkingPoint:
    return WorkingPoint(*(plain(np.where(condition, a, b)) for a, b in zip(then, otherwise, strict=True)))
