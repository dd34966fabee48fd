"""From the inputs of a batch of like springs to their answer, by the solver."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import InputError
from ..spring.quantities import LABELS, RESULTS
from ..spring.shaped import ShapedSpring
from .answer import Answer, each_apart, without
from .choosing import chosen_points
from .constraints import Constraint, onto_limit
from .families import COUNTS, POINT_1, POINT_2
from .in_use import Inputs, InUse, depends_on
from .inputs import build_spring, doubts, read_value, use_of
from .judgement import judgement
from .kinds import DEFAULT_KIND, KINDS, refuse_foreign
from .points import GivenPoints, given_points
from .shaped import Shaped
from .specification.filling import entries_for, judged_by
from .vibrating import vibration

if TYPE_CHECKING:
    from .specification.sheet import Sheet

WORKING_POINTS = ("load_1", "length_1", "load_2", "length_2")


@dataclass(frozen=True)
class Check:
    """An engine: called with inputs, it gives their `Answer`.

    `against` is a sheet to judge by. `modes` is how many natural frequencies to add, and `harmonic` holds the force,
    frequency and damping of a response, if one is wanted. `ideal` leaves the exact rod out.
    """

    against: "Sheet | None" = None
    modes: int = 0
    harmonic: Mapping[str, float] = field(default_factory=dict)
    ideal: bool = False

    def __call__(self, inputs: Inputs) -> Answer:
        return each_apart(self.solve, inputs)

    def kind_for(self, inputs: Inputs) -> type[InUse]:
        """The kind of spring that the inputs or the sheet name."""
        name = read_value("kind", inputs.get("kind", self.against.kind if self.against else DEFAULT_KIND))
        if self.against and name != self.against.kind:
            raise InputError(f"kind {name} cannot be judged by a sheet for {self.against.kind} springs.")
        return KINDS[name]

    def solve(self, given: Inputs) -> Answer:
        """The answer, or an `ElementError` for the springs that fail a check."""
        kind = self.kind_for(given)
        inputs = {name: read_value(name, value) for name, value in given.items()}
        refuse_foreign(kind, [name for name, value in inputs.items() if value is not False])
        stated = set(inputs)
        if self.against:
            entries = entries_for(self.against, inputs)
            stated |= entries.keys() & self.against.model_fields_set
            inputs |= entries
            if "material" not in given:
                given = {**given, "material": self.against._vague_material}
        spring, warnings = build_spring(kind, inputs)
        use = use_of(kind, inputs | {"ideal": self.ideal})
        if self.against:
            use = judged_by(self.against, use)
        unloaded = self.in_use(kind, spring, use)

        points = given_points(unloaded, inputs)
        answer = self.describe(self._loaded(unloaded, points, inputs), points, stated)
        answer.inputs |= {name: inputs[name] for name in LABELS if name in inputs}
        answer.warnings = [*doubts(given), *warnings, *points.warnings, *answer.warnings]
        answer.warnings = [remark for remark in answer.warnings if np.any(remark.holds)]
        return answer

    def in_use(self, kind: type[InUse], spring: Any, use: Any) -> InUse:
        return (Shaped if isinstance(spring, ShapedSpring) else kind)(spring, use)

    def describe(self, spring: InUse, points: GivenPoints, stated: set[str]) -> Answer:
        """All that there is to say of the springs at their points. `stated` names the inputs that were given."""
        answer = answer_of(spring, points.unreachable, exact=False)
        answer.errors = points.errors
        answer.assumed = spring.assumed(stated)
        if stated.isdisjoint((*COUNTS, "profile")):
            answer.assumed["active_coils"] = "from the rate" if "rate" in stated else "from the solid length"
            answer.results["active_coils"] = spring.value("active_coils")
        if spring.points and not self.against and stated.isdisjoint(POINT_1) and np.any(spring.is_cycled):
            answer.assumed["load_1"] = 0.0
        if self.modes or self.harmonic:
            results, warnings = vibration(spring, self.modes, self.harmonic)
            answer.results |= {name: without(value, points.unreachable) for name, value in results.items()}
            answer.warnings += [replace(remark, holds=remark.holds & ~points.unreachable) for remark in warnings]
        return answer

    def _loaded(self, spring: InUse, points: GivenPoints, inputs: Inputs) -> InUse:
        if self.against:
            count = max((len(value) for value in inputs.values() if isinstance(value, np.ndarray)), default=0)
            return chosen_points(spring, points.first, points.second, count)
        if points.second:
            return spring.at(points.first or spring.curve.at_load(0.0), points.second)
        if points.first:
            name = next(name for name in POINT_1 if name in inputs)
            raise InputError(f"{name} is given, and working point 2 is not. Give {' or '.join(POINT_2[2:])} too.")
        return spring


def answer_of(spring: InUse, unreachable: Any = np.False_, exact: bool = True) -> Answer:
    """The results, constraints, judgement and warnings of springs in use.

    Those that depend on a working point are left out where it is `unreachable`. `exact` is for the result of a search.
    """

    def reachable(constraint: Constraint) -> Constraint:
        if constraint.depends == "spring" or not np.any(unreachable):
            return constraint
        return replace(
            constraint, value=without(constraint.value, unreachable), applies=constraint.applies & ~unreachable
        )

    use = spring.use
    constraints = [reachable(constraint) for constraint in spring.constraints(exact)]
    names = spring.result_names()
    if use.by_sheet:
        names += [*WORKING_POINTS, *use.named]
    values = {name: spring.value(name) for name in names}
    for name, limit in use.limits.items():
        values[name] = onto_limit(values[name], limit, spring.pad_of(name))

    solved = {"kind": spring.kind} | spring.solved()
    if spring.points:
        points = ("load", "deflection", *WORKING_POINTS)
        solved |= {name: values.get(name, spring.value(name)) for name in points}
    solved |= {name: getattr(use, name) for name in ("cycles", "temperature") if getattr(use, name) is not None}
    for found in (values, solved):
        found.update({name: without(found[name], unreachable) for name in found if depends_on(name) != "spring"})

    results = judgement(spring, constraints, unreachable, spring.unconfirmed) | values
    order = [name for name in RESULTS if name in results]
    warnings = [
        remark if depends == "spring" else replace(remark, holds=remark.holds & ~unreachable)
        for depends, remark in spring.warnings(in_design=exact)
    ]
    warnings += [remark for c in constraints if c.role == "advice" for remark in c.remarks("Unusual: {}.")]
    return Answer(solved, dict.fromkeys(order) | results, {}, warnings, [], constraints, spring)
