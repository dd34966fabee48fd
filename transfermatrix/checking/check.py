"""From the inputs of a batch of like springs to their answer, by the solver."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..assessment.choosing import chosen_points
from ..assessment.constraints import Constraint, Depends, onto_limit
from ..assessment.in_use import Inputs, InUse, depends_on
from ..assessment.judgement import judgement
from ..assessment.points import GivenPoints, given_points
from ..errors import InputError
from ..inputs.values import build_spring, doubts, read_value, use_of
from ..kinds.compression.shaped import Shaped
from ..kinds.compression.vibration import vibration
from ..kinds.registry import DEFAULT_KIND, KINDS, refuse_foreign
from ..quantities.alternatives import COUNTS, POINT_1, POINT_2
from ..quantities.dimensions import GRAVITY
from ..quantities.remarks import Remark
from ..quantities.rows import LABELS, RESULTS
from ..sheets.filling import doubts_of, entries_for, judged_by, leaves_load_to, with_weight
from ..spring.shaped import ShapedSpring
from .answer import Answer, each_apart, without
from .assumptions import of_missing_ends

if TYPE_CHECKING:
    from ..sheets.sheet import Sheet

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
        carries_its_mass = self._takes_the_weight(inputs)
        if carries_its_mass:
            inputs["load_2"] = GRAVITY * inputs["carried_mass"]

        spring, points, warnings = self._at_work(kind, inputs)
        answer = self.describe(spring, points, stated)
        if carries_its_mass:
            answer.assumed["load_2"] = "the weight of carried_mass"
        if "ends" in kind.own_inputs and "ends" not in inputs:
            ends_decide = self.fails_with_usual_ends(inputs, np.equal(answer.results["acceptable"], False))
            answer.results |= judgement(spring, answer.constraints, points.unreachable, ends_decide)
            answer.reservations = [*answer.reservations, *of_missing_ends(spring, inputs, ends_decide)]
        answer.inputs |= {name: inputs[name] for name in LABELS if name in inputs}
        of_the_sheet = doubts_of(self.against, given) if self.against else ()
        answer.warnings = [*of_the_sheet, *doubts(given), *warnings, *points.warnings, *answer.warnings]
        answer.warnings = [remark for remark in answer.warnings if np.any(remark.holds)]
        return answer

    def _carries_the_sheets_mass(self, inputs: Inputs) -> bool:
        """Its weight is then a limit like any fixed load, which the spring may miss by a little."""
        return self.against is not None and bool(np.all(inputs.get("carried_mass") == self.against.carried_mass))

    def _takes_the_weight(self, inputs: Inputs) -> bool:
        """Whether point 2 is left to a carried mass that is given with the spring."""
        if "carried_mass" not in inputs or not inputs.keys().isdisjoint(POINT_2):
            return False
        if self.against is None:
            return True
        sheet, weight = self.against, GRAVITY * inputs["carried_mass"]
        is_open = not sheet.limit("length_2").fixed and bool(np.all(leaves_load_to(sheet, weight)))
        return is_open and not self._carries_the_sheets_mass(inputs)

    def _at_work(self, kind: type[InUse], inputs: Inputs) -> tuple[InUse, GivenPoints, list[Remark]]:
        """The springs at their working points, with the warnings of figures that do not fit them."""
        spring, warnings = build_spring(kind, inputs)
        use = use_of(kind, {**inputs, "ideal": self.ideal})
        if self.against:
            use = judged_by(with_weight(self.against) if self._carries_the_sheets_mass(inputs) else self.against, use)
        unloaded = self.in_use(kind, spring, use)
        points = given_points(unloaded, inputs)
        return self._loaded(unloaded, points, inputs), points, warnings

    def fails_with_usual_ends(self, inputs: Inputs, fails_anyway: Any) -> Any:
        """Which of the other springs would break a rule with closed and ground ends, or could not be wound so."""
        if np.all(fails_anyway):
            return False

        def solve(some: Inputs) -> Answer:
            spring, points, _ = self._at_work(self.kind_for(some), some)
            acceptable = judgement(spring, spring.constraints(), points.unreachable)["acceptable"]
            return Answer(results={"margin": np.where(np.equal(acceptable, False), -1.0, 1.0)})

        count = _count(inputs)
        rows = np.flatnonzero(~np.broadcast_to(fails_anyway, max(count, 1)))
        some = {name: value[rows] if isinstance(value, np.ndarray) else value for name, value in inputs.items()}
        margin = each_apart(solve, some | {"ends": "closed-ground"}).results.get("margin", np.nan)
        fails = np.zeros(max(count, 1), dtype=bool)
        fails[rows] = np.logical_not(margin > 0)
        return fails if count else fails.item()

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
            return chosen_points(spring, points.first, points.second, _count(inputs))
        if points.second:
            return spring.at(points.first or spring.curve.at_load(0.0), points.second)
        if points.first:
            name = next(name for name in POINT_1 if name in inputs)
            raise InputError(f"{name} is given, and working point 2 is not. Give {' or '.join(POINT_2[2:])} too.")
        return spring


def _count(inputs: Inputs) -> int:
    """How many springs there are, or 0 for a single one."""
    return max((len(value) for value in inputs.values() if isinstance(value, np.ndarray)), default=0)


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

    def reached(remarks: Iterable[tuple[Depends, Remark]]) -> list[Remark]:
        return [
            remark if depends == "spring" else replace(remark, holds=remark.holds & ~unreachable)
            for depends, remark in remarks
        ]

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

    results = judgement(spring, constraints, unreachable) | values
    order = [name for name in RESULTS if name in results]
    warnings, reservations = reached(spring.warnings(in_design=exact)), reached(spring.reserved(in_design=exact))
    warnings += [remark for c in constraints if c.role == "advice" for remark in c.remarks("Unusual: {}.")]
    return Answer(solved, dict.fromkeys(order) | results, {}, warnings, [], constraints, spring, reservations)
