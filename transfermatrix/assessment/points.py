"""The working points that a user gives, as efforts or positions."""

from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from ..quantities.numbers import AGREEMENT, ElementError, Floats, plain, require, require_agreement
from ..quantities.remarks import Remark
from ..spring.curve import WorkingPoint
from .case import AnyCase
from .kind import Inputs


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


def given_points(case: AnyCase, inputs: Inputs, may_pass_the_end: bool = False) -> GivenPoints:
    """With `may_pass_the_end` the curve runs on, and every point is reached."""
    given, names = GivenPoints(), case.kind.point_names
    ways_1, ways_2 = (_ways(case, inputs, number) for number in (1, 2))
    if names.effort in ways_2 and names.motion in ways_2:
        require_agreement(_agree(ways_2[names.motion], ways_2[names.effort]), names.motion, names.effort, inputs)
    second = _reconciled(case, inputs, ways_2, given, deeper=True) if ways_2 else None
    first = _reconciled(case, inputs, ways_1, given, deeper=False) if ways_1 else None
    given.errors = [] if may_pass_the_end else given.errors
    if first and second:
        name_1, name_2 = next(iter(ways_1)), next(iter(ways_2))
        require(
            first.motion <= second.motion * (1 + 1e-9),
            f"{name_1} {{{name_1}}} is a higher {names.effort} than {name_2} {{{name_2}}}. "
            "Point 2 carries the higher one.",
            **{name: inputs[name] for name in (name_1, name_2)},
        )
    given.first, given.second = first, second
    if given.errors:
        solid = case.curve.at_motion(case.body.reach)
        given.first, given.second = (point and _either(given.unreachable, solid, point) for point in (first, second))
    return given


def _ways(case: AnyCase, inputs: Inputs, number: int) -> dict[str, WorkingPoint]:
    """One point, by each of the inputs that give it."""
    ways, curve, names = {}, case.curve, case.kind.point_names
    for name in (name for name in names.ways(number) if name in inputs):
        value = inputs[name]
        if name == names.position_at(number):
            point, free = curve.at_position(value), f"free_{names.position}"
            require(
                point.motion >= -1e-9 * value,
                f"{name} {{{name}}} is on the wrong side of {free} {{{free}}} for a {case.kind.name} spring.",
                **{name: value, free: curve.free_position},
            )
            ways[name] = _either(point.motion < 0, curve.at_motion(0.0), point)
        else:
            ways[name] = curve.at_motion(value) if name == names.motion else curve.at_effort(value)
    return ways


def _reconciled(
    case: AnyCase, inputs: Inputs, ways: dict[str, WorkingPoint], given: GivenPoints, deeper: bool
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
        harder = apart & ((other.motion > point.motion) == deeper)
        point, source = _either(harder, other, point), np.where(harder, name, source)
    for name in ways:
        try:
            unreported = (source == name) & ~given.unreachable
            case.body.require_reachable(np.where(unreported, point.motion, 0.0), name, inputs[name])
        except ElementError as error:
            given.errors.append(error.remark)
    return point


def _agree(one: WorkingPoint, other: WorkingPoint) -> Floats:
    return np.abs(one.motion - other.motion) <= AGREEMENT * other.motion + 1e-9 * np.abs(other.position)


def _either(condition: Floats, then: WorkingPoint, otherwise: WorkingPoint) -> WorkingPoint:
    return WorkingPoint(*(plain(np.where(condition, a, b)) for a, b in zip(then, otherwise, strict=True)))
