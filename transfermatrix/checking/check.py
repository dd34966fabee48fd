"""From the inputs of a batch of like springs to their answer."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..assessment.case import AnyCase, Case, Twinning, use_of
from ..assessment.choosing import chosen_points
from ..assessment.constraints import Constraint
from ..assessment.judgement import constraints_of, judgement
from ..assessment.kind import Inputs, Kind
from ..assessment.life import is_cycled
from ..assessment.limits import shown_value
from ..assessment.physics import SOLVERS, Physics
from ..assessment.points import GivenPoints, given_points
from ..assessment.rule import Caution
from ..errors import InputError
from ..inputs.values import doubts, read_value
from ..kinds.registry import DEFAULT_KIND, KINDS, refuse_foreign
from ..quantities.alternatives import COUNTS, POINT_1, POINT_2
from ..quantities.constants import GRAVITY
from ..quantities.numbers import without
from ..quantities.remarks import Remark
from ..quantities.rows import LABELS, RESULTS, row_of
from ..sheets.filling import doubts_of, entries_for, judged_by, leaves_load_to, with_weight
from .answer import Answer, each_apart
from .assumptions import of_missing_ends
from .building import build_body

if TYPE_CHECKING:
    from ..sheets.sheet import Sheet


@dataclass(frozen=True)
class Check:
    """An engine: called with inputs, it gives their `Answer`."""

    against: "Sheet | None" = None
    """A sheet to judge by."""
    modes: int = 0
    """How many natural frequencies to add."""
    harmonic: Mapping[str, float] = field(default_factory=dict)
    """The force, frequency and damping of a response, if one is wanted."""
    physics: Physics = SOLVERS
    twins: Twinning = "all"
    use: Mapping[str, Any] = field(default_factory=dict)
    """Fields of the `Use` that no input changes."""
    domain_warnings: Callable[[AnyCase], Iterable[Remark]] = lambda case: ()
    """Warnings of what the physics cannot tell at point 2."""

    def __call__(self, inputs: Inputs) -> Answer:
        return each_apart(self.solve, inputs)

    def kind_for(self, inputs: Inputs) -> Kind[Any]:
        """The kind of spring that the inputs or the sheet name."""
        name = read_value("kind", inputs.get("kind", self.against.kind if self.against else DEFAULT_KIND))
        if self.against and name != self.against.kind:
            raise InputError(f"kind {name} cannot be judged by a sheet for {self.against.kind} springs.")
        return KINDS[name]

    def solve(self, given: Inputs) -> Answer:
        """The answer, or an `ElementError` for the springs that fail a check."""
        inputs, stated = self._filled(given)
        case, points, warnings = self._at_work(inputs)
        answer = self._described(case, points, stated)
        if "load_2" in inputs.keys() - given.keys():
            answer.assumed["load_2"] = "the weight of carried_mass"
        if "ends" in case.kind.own_inputs and "ends" not in inputs:
            ends_decide = self._fails_with_usual_ends(inputs, np.equal(answer.results["acceptable"], False))
            answer.results |= judgement(case, answer.constraints, points.unreachable, ends_decide)
            answer.reservations = [*answer.reservations, *of_missing_ends(case, inputs, ends_decide)]
        answer.inputs |= {name: inputs[name] for name in LABELS if name in inputs}
        of_the_sheet = doubts_of(self.against, given) if self.against else ()
        answer.warnings = [*of_the_sheet, *doubts(given), *warnings, *points.warnings, *answer.warnings]
        answer.warnings = [remark for remark in answer.warnings if np.any(remark.holds)]
        return answer

    def place(self, given: Inputs) -> Answer:
        """An engine that only puts springs at their working points. A straight curve may run on past solid."""
        case, points, _ = self._at_work(self._filled(given)[0], may_pass_the_end=True)
        return Answer(errors=points.errors, case=case)

    def _filled(self, given: Inputs) -> tuple[dict[str, Any], set[str]]:
        """The inputs as they are read, with what a sheet and a carried mass add, and the names that were stated."""
        kind = self.kind_for(given)
        inputs = {name: read_value(name, value) for name, value in given.items()}
        refuse_foreign(kind, [name for name, value in inputs.items() if value is not False])
        stated = set(inputs)
        if self.against:
            entries = entries_for(self.against, inputs)
            stated |= entries.keys() & self.against.model_fields_set
            inputs |= entries
        if self._takes_the_weight(inputs):
            inputs["load_2"] = GRAVITY * inputs["carried_mass"]
        return inputs, stated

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

    def _at_work(self, inputs: Inputs, may_pass_the_end: bool = False) -> tuple[AnyCase, GivenPoints, list[Remark]]:
        """The springs at their working points, with the warnings of figures that do not fit them."""
        kind = self.kind_for(inputs)
        body, warnings = build_body(kind, inputs)
        use = use_of(kind, {**inputs, **self.use})
        if self.against:
            use = judged_by(with_weight(self.against) if self._carries_the_sheets_mass(inputs) else self.against, use)
        case = Case(kind, body, use, None, self.physics, self.twins)
        points = given_points(case, inputs, may_pass_the_end and body.curve.is_straight)
        if self.against:
            case = chosen_points(case, points.first, points.second, _count(inputs))
        elif points.second:
            case = case.at(points.first or case.curve.at_effort(0.0), points.second)
        elif points.first:
            name, ways = next(name for name in POINT_1 if name in inputs), kind.point_names.ways(2)[2:]
            raise InputError(f"{name} is given, and working point 2 is not. Give {' or '.join(ways)} too.")
        return case, points, warnings

    def _fails_with_usual_ends(self, inputs: Inputs, fails_anyway: Any) -> Any:
        """Which of the other springs would break a rule with closed and ground ends, or could not be wound so."""
        if np.all(fails_anyway) or not self.physics.has_solvers:  # there is no pass to doubt
            return False

        def solve(some: Inputs) -> Answer:
            case, points, _ = self._at_work(some)
            acceptable = judgement(case, constraints_of(case), points.unreachable)["acceptable"]
            return Answer(results={"margin": np.where(np.equal(acceptable, False), -1.0, 1.0)})

        count = _count(inputs)
        rows = np.flatnonzero(~np.broadcast_to(fails_anyway, max(count, 1)))
        some = {name: value[rows] if isinstance(value, np.ndarray) else value for name, value in inputs.items()}
        margin = each_apart(solve, some | {"ends": "closed-ground"}).results.get("margin", np.nan)
        fails = np.zeros(max(count, 1), dtype=bool)
        fails[rows] = np.logical_not(margin > 0)
        return fails if count else fails.item()

    def _described(self, case: AnyCase, points: GivenPoints, stated: set[str]) -> Answer:
        """All that there is to say of the springs at their points. `stated` names the inputs that were given."""
        answer = answer_of(case, points.unreachable, in_design=False, domain_warnings=self.domain_warnings)
        answer.errors = points.errors
        answer.assumed = case.kind.assumed(case, stated)
        if stated.isdisjoint((*COUNTS, "profile")):
            answer.assumed["active_coils"] = "from the rate" if "rate" in stated else "from the solid length"
            answer.results["active_coils"] = case.value("active_coils")
        if case.points and not self.against and stated.isdisjoint(POINT_1) and np.any(is_cycled(case)):
            answer.assumed[case.kind.point_names.effort_at(1)] = 0.0
        if self.modes or self.harmonic:
            if not case.kind.vibration:
                raise InputError("The solver's vibration is for compression springs. This one has its surge_frequency.")
            results, warnings = case.kind.vibration(case, self.modes, self.harmonic)
            answer.results |= {name: without(value, points.unreachable) for name, value in results.items()}
            answer.warnings += [replace(remark, holds=remark.holds & ~points.unreachable) for remark in warnings]
        return answer


def _count(inputs: Inputs) -> int:
    """How many springs there are, or 0 for a single one."""
    return max((len(value) for value in inputs.values() if isinstance(value, np.ndarray)), default=0)


def answer_of(
    case: AnyCase,
    unreachable: Any = np.False_,
    in_design: bool = True,
    domain_warnings: Callable[[AnyCase], Iterable[Remark]] = lambda case: (),
) -> Answer:
    """The results, constraints, judgement and warnings of a case.

    Those that depend on a working point are left out where it is `unreachable`. The result of a search is `in_design`,
    and is allowed nothing for rounding.
    """

    def reachable(constraint: Constraint) -> Constraint:
        if constraint.depends == "spring" or not np.any(unreachable):
            return constraint
        return replace(
            constraint, value=without(constraint.value, unreachable), applies=constraint.applies & ~unreachable
        )

    def reached(remark: Remark) -> Remark:
        return replace(remark, holds=remark.holds & ~unreachable)

    def remarks(cautions: Iterable[Caution[AnyCase]]) -> Iterable[Remark]:
        for caution in cautions:
            wanted = (caution.in_design or not in_design) and (case.points or caution.depends == "spring")
            if wanted and (remark := caution.remark(case)):
                yield remark if caution.depends == "spring" else reached(remark)

    kind, use, names = case.kind, case.use, case.kind.point_names
    constraints = [reachable(each) for each in constraints_of(case, "nothing" if in_design else "rounding")]
    shown = [*case.result_names(), *((*names.of_both, *use.named) if use.by_sheet else ())]
    values = {name: shown_value(case, name) for name in shown}

    solved = {"kind": kind.name} | kind.solved(case)
    if case.points:
        solved |= {name: shown_value(case, name) for name in (names.effort, names.motion, *names.of_both)}
    solved |= {name: getattr(use, name) for name in ("cycles", "temperature") if getattr(use, name) is not None}
    for found in (values, solved):
        found.update({name: without(found[name], unreachable) for name in found if row_of(name).depends != "spring"})

    results = judgement(case, constraints, unreachable) | values
    order = [name for name in RESULTS if name in results]
    warnings, reservations = (
        [*remarks(kind.cautions), *map(reached, domain_warnings(case))],
        [*remarks(kind.reservations)],
    )
    warnings += [remark for c in constraints if c.role == "advice" for remark in c.remarks("Unusual: {}.")]
    return Answer(solved, dict.fromkeys(order) | results, {}, warnings, [], constraints, case, reservations)
