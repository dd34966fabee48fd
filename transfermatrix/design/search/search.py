"""A sheet as problems for the search algorithms."""

import math
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from ...assessment.case import AnyCase
from ...assessment.constraints import Limit, Side, log_margin
from ...assessment.limits import pad_of, relaxed_share
from ...quantities.numbers import Array, Floats
from ...quantities.rows import row_of
from ...sheets.sheet import Sheet
from ...spring.wire_sizes import WIRE_SIZES
from ..algorithms.branch_and_bound import BranchAndBound
from ..algorithms.record import Record
from ..methods import Algorithm, solve
from ..problem import TOLERANCE, Point, Problem, Variable, slack
from .space import Judge, Space

STRAIGHTNESS = "straightness"

_SIDES: tuple[Side, Side] = ("min", "max")
_TIED = 1e-6  # springs whose objectives differ by less than this share are equally good
_HOPELESS = 0.02  # many parts of a search have no spring, and to prove that to the last digit takes long


class _SpentError(Exception):
    """Ends a descent when the effort is used up."""


@dataclass
class Effort:
    """The populations that a search may still evaluate. It bounds the time for any sheet, alike on every machine."""

    left: int = 8000  # a typical sheet takes a few hundred

    @property
    def spent(self) -> bool:
        return self.left <= 0


@dataclass(frozen=True)
class _SheetProblem(Problem):
    """A problem samples its objective for a scale. That needs no margins, which take the solvers long."""

    objective: Callable[[Mapping[str, Array]], Floats] = field(kw_only=True)

    def _objective(self, u: Array) -> Array:
        return np.broadcast_to(self.objective(self.decode(u)), len(u))


@dataclass(frozen=True)
class Search:
    """The search for a sheet's best spring, or with `elastic` for one that breaks those limits or rules least."""

    space: Space
    judge: Judge = field(default_factory=Judge)
    seed: int = 0
    elastic: tuple[str, ...] = ()
    most_give: float = 3.0
    """The logarithm of the factor by which an elastic limit may be broken."""
    tied: float | None = None
    """An objective that has been reached. The search then keeps it, and looks for less mass and more travel."""
    part: Mapping[str, Limit] = field(default_factory=dict)
    ignored: tuple[str, ...] = ()
    """Rules and limits that are left out for now."""
    effort: Effort = field(default_factory=Effort)
    """Shared with the searches that are made from this one."""

    @property
    def sheet(self) -> Sheet:
        return self.space.sheet

    def springs(self, variables: Mapping[str, Floats]) -> AnyCase:
        return self.space.springs(variables)

    @property
    def by_solver(self) -> "Search":
        return replace(self, judge=replace(self.judge, model=None, bow_model=None))

    @property
    def scouting(self) -> "Search":
        """The search that looks for the best half coil.

        The network for buckling is cautious, and would misplace the crests where buckling holds the spring. It is kept
        only beside the rule on straightness, which holds a spring well before that.
        """
        if self.estimates_bow and STRAIGHTNESS in self.rippled:
            return self
        return replace(self, judge=replace(self.judge, model=None))

    @property
    def needs_the_rod(self) -> bool:
        return not self.sheet._kind.by_the_rod.isdisjoint((*self.rippled, self.sheet.objective))

    @property
    def names_a_solver(self) -> bool:
        """Whether the objective, or a limit that the smooth search keeps, ripples with the coils."""
        is_seated = any(row_of(name).solver in ("buckling", "vibration") for name in self.sheet.named)
        return is_seated or row_of(self.sheet.objective).solver == "rod"

    @property
    def estimates_bow(self) -> bool:
        return self.judge.bow_model is not None and self.needs_the_rod

    @property
    def smooth(self) -> "Search":
        """The same search without the rules and limits that ripple."""
        return self.without(*self.rippled)

    @property
    def rippled(self) -> tuple[str, ...]:
        return tuple(name for name in self.space.rippled if name not in self.ignored)

    @property
    def ideal(self) -> "Search":
        """The same search without the rules and limits that need the exact rod."""
        return self.without(*self.sheet._kind.by_the_rod)

    def without(self, *names: str) -> "Search":
        return replace(self, ignored=(*self.ignored, *names))

    def within(self, name: str, limit: Limit) -> "Search":
        """The same search, in a part of the range of the wire or of the active coils."""
        return replace(self, part={**self.part, name: limit})

    def run(self, algorithm: BranchAndBound, start: Mapping[str, float] | None = None) -> Point | None:
        """The best point, feasible or not. None if the limits leave nothing to try, or no effort is left."""
        if envelope := getattr(self.sheet.material.strength, "envelope", None):
            return self._from_envelope(envelope, lambda smooth: smooth.run(algorithm, start))
        points = []
        for problem in self._problems() if not self.effort.spent else ():
            record, place = Record(problem), problem.encode(self._with_gives(start)) if start else None
            with suppress(_SpentError):
                algorithm.run(record, np.random.default_rng(self.seed), place)
            points.append(record.best())
        return min(points, key=self.rank, default=None)

    def explore(self, algorithm: Algorithm) -> Point | None:
        """What a stochastic method finds alone. It would never hit a fixed load or travel, so it is put onto them."""
        if envelope := getattr(self.sheet.material.strength, "envelope", None):
            return self._from_envelope(envelope, lambda smooth: smooth.explore(algorithm))
        search, points = replace(self, effort=Effort(left=sys.maxsize)), []  # these methods end by themselves
        for problem in search._problems():
            steered = replace(problem, function=lambda variables: search._evaluate(search._steered(variables)))
            found = solve(steered, algorithm, seed=self.seed, polish=False).best.variables
            points.append(self.check({name: float(value) for name, value in self._steered(found).items()}))
        return min(points, key=self.rank, default=None)

    def refine(self, start: Mapping[str, float]) -> Point | None:
        """Where one descent from `start` and its branches lead, feasible or not. None as for `run`."""
        if not self.needs_the_rod or "active_coils" in self.part:
            return self._descend(start)
        # A trial step to a thousand coils would take the exact rod seconds. So they may only double at a time.
        allowed = self.allowed("active_coils")
        while True:
            most = 2 * max(start["active_coils"], allowed.min) + 2 * (self.sheet.coil_step or 1)
            point = self._descend(start, Limit(max=most))
            if not point or point.variables["active_coils"] < 0.75 * most or most >= allowed.max or self.effort.spent:
                return point
            start = point.variables

    def settle(self, start: Mapping[str, float]) -> Point | None:
        """As `refine` by the solvers, but the network goes first, so that they have only the last steps to take."""
        if self.estimates_bow and (near := self.scouting.refine(start)):
            start = near.variables
        return self.by_solver.refine(start)

    def check(self, variables: Mapping[str, float]) -> Point:
        """A design as this search judges it."""
        variables = self._with_gives(variables)
        objective, margins = self._evaluate(variables)
        return Point(variables, float(objective), {name: float(value) for name, value in margins.items()})

    def rank(self, point: Point) -> tuple[bool, float]:
        """A key that sorts the best point first, and every feasible one before the others."""
        return (False, self.cost(point)) if point.feasible else (True, point.violation)

    def cost(self, point: Point) -> float:
        """The objective, with the sign that makes less better."""
        return -point.objective if self._maximizes else point.objective

    def allowed(self, name: str) -> Limit:
        """What the rules and the firm limits leave of the wire, the index or the active coils."""
        limit = self.space.ranges[name] & self._firm(name)
        limit &= self.part.get(name, Limit())
        if name == "active_coils":
            dead = self.space.template.value("total_coils") - self.space.template.value("active_coils")
            limit &= Limit(*(end - dead for end in self._firm("total_coils")))
        return Limit(limit.min, limit.min) if math.isclose(*limit, rel_tol=1e-12) else limit

    def standard_wires(self) -> list[float]:
        return _among(WIRE_SIZES[self.sheet.units], self.allowed("wire_diameter"))

    def limit_margins(self, springs: AnyCase) -> Iterator[tuple[str, Side, Floats]]:
        for name, limit in self.sheet.limits.items():
            for side, end in zip(_SIDES, limit, strict=True):
                if name in self.ignored or end == (0 if side == "min" else math.inf):
                    continue
                end /= relaxed_share(springs, name) if side == "min" else 1
                if (name, side) == (self.sheet._kind.point_names.effort_at(1), "min") and name in self.elastic:
                    # With the usual pad, giving up the whole preload would look like a small change.
                    yield name, "min", log_margin(springs.point_1.effort, "min", end, 0.02 * pad_of(springs, name))
                    continue
                for margin in self.space.family.limit_margins(springs, name, side, end, self.judge.reserve):
                    yield name, side, margin

    def _descend(self, start: Mapping[str, float], coils: Limit | None = None) -> Point | None:
        wire = start["wire_diameter"]
        problems = list((self.within("active_coils", coils) if coils else self)._problems())
        if not problems or self.effort.spent:
            return None
        problem = min(problems, key=lambda problem: _distance(problem.variables[0], wire))
        record = Record(problem, _HOPELESS if self.part else np.inf)
        with suppress(_SpentError):
            record.evaluate(problem.encode(self._with_gives(start))[None])
            BranchAndBound().polish(record)
        return record.best()

    def _from_envelope(self, envelope: Any, find: Callable[["Search"], Point | None]) -> Point | None:
        """A table of strengths has too many steps to search each. A smooth curve over them shows which to try."""
        material = self.sheet.material
        smooth = self.sheet.model_copy(update={"material": replace(material, strength=envelope)})
        if not (found := find(replace(self, space=Space(smooth)))):
            return None
        wire = found.variables["wire_diameter"]
        nearest = sorted(self._wires(), key=lambda piece: _distance(piece, wire))[:3]
        points = [self.refine(found.variables | {"wire_diameter": min(max(wire, p.lower), p.upper)}) for p in nearest]
        return min(filter(None, points), key=self.rank, default=None)

    @property
    def _maximizes(self) -> bool:
        return self.sheet.maximize is not None and not self.elastic and self.tied is None

    @cached_property
    def _work(self) -> int:
        """What a population costs of the effort. The exact rod takes longer, and longer still with seat errors."""
        if not self.needs_the_rod or self.estimates_bow:
            return 1
        sheet = self.sheet
        return 3 if sheet.tolerance or sheet.seat_tilt or sheet.eccentricity or sheet.seat_shift else 2

    def _firm(self, name: str) -> Limit:
        return Limit() if name in self.elastic else self.sheet.limit(name)

    def _problems(self) -> Iterator[Problem]:
        index, coils = self.allowed("spring_index"), self._coils()
        if coils is None or index.min > index.max:
            return
        others = [Variable("spring_index", *index, log=True), coils]
        others += [Variable(share.name, share.lower, share.upper, log=True) for share in self.space.family.shares]
        others += [Variable(f"give_{name}", 0, self.most_give) for name in self.elastic]
        for wire in self._wires():
            yield _SheetProblem([wire, *others], self._evaluate, self._maximizes, objective=self._objective_at)

    def _wires(self) -> Iterator[Variable]:
        """One variable for each stretch of the material's data."""
        allowed = self.allowed("wire_diameter")
        for piece in (allowed & piece for piece in self.space.wire_pieces):
            if self.sheet.standard_wire:
                if sizes := _among(WIRE_SIZES[self.sheet.units], piece):
                    yield Variable.discrete("wire_diameter", sizes, log=True)
            elif piece.fixed:
                yield Variable("wire_diameter", *piece, log=True)
            elif piece.min < piece.max:
                inset = 1e-13 if self.sheet.units == "us" else 0.0  # so that the way back from inches stays inside
                yield Variable("wire_diameter", piece.min * (1 + inset), piece.max * (1 - inset), log=True)

    def _coils(self) -> Variable | None:
        allowed = self.allowed("active_coils")
        if allowed.min > allowed.max:
            return None
        if not (steps := self.space.coil_steps):
            return Variable("active_coils", *allowed, log=True)
        step, offset = steps
        multiples = np.arange(int(allowed.min / step) - 1, int(allowed.max / step) + 2)
        counts = _among(tuple((offset + step * multiples).round(10).tolist()), allowed)
        return Variable.discrete("active_coils", counts, log=True) if counts else None

    def _steered(self, variables: Mapping[str, Floats]) -> dict[str, Floats]:
        """The variables, with shares scaled to bring their quantities within the limits, as far as they can."""
        steered = dict(variables)
        for share in self.space.family.shares:
            if share.scales in self.sheet.limits:
                value = self.springs(steered).value(share.scales)
                scaled = steered[share.name] * np.clip(value, *self.sheet.limits[share.scales]) / value
                steered[share.name] = np.clip(scaled, share.lower, share.upper)
        return steered

    def _with_gives(self, variables: Mapping[str, float]) -> dict[str, float]:
        """A design, with how far it breaks each elastic limit."""
        gives = {f"give_{name}": 0.0 for name in self.elastic}
        for name, margin in self._margins(self._as_judged(variables)) if self.elastic else ():
            if name in self.elastic and margin < 0:
                gives[f"give_{name}"] = max(gives[f"give_{name}"], float(-margin))
        return dict(variables) | gives

    def _margins(self, springs: AnyCase) -> Iterator[tuple[str, Floats]]:
        """Every margin that the search must keep, each with the name of its rule or limit."""
        for rule in (rule for rule in self.space.rules if rule.name not in self.ignored):
            for margin in self.space.family.rule_margins(springs, rule, self.judge.reserve):
                # Half of the tolerance is kept in hand, so that a design meets the rules outright.
                yield rule.name, margin - TOLERANCE / 2
        for name, _, margin in self.limit_margins(springs):
            yield name, margin

    def _evaluate(self, variables: Mapping[str, Floats]) -> tuple[Floats, dict[str, Floats]]:
        if np.size(variables["wire_diameter"]) > 1:
            if self.effort.spent:
                raise _SpentError
            self.effort.left -= self._work
        springs = self._as_judged(variables)
        margins = {
            f"{name} {number}": margin + variables[f"give_{name}"] if name in self.elastic else margin
            for number, (name, margin) in enumerate(self._margins(springs))
        }
        if self.tied is not None and not self.elastic:
            gained = slack(self.space.family.guide(springs, self.sheet.objective), self.tied)
            margins["tied"] = _TIED + (gained if self.sheet.minimize else -gained)
        return self._objective_of(springs, variables), margins

    def _objective_at(self, variables: Mapping[str, Floats]) -> Floats:
        return self._objective_of(self._as_judged(variables), variables)

    def _objective_of(self, springs: AnyCase, variables: Mapping[str, Floats]) -> Floats:
        if self.elastic:
            return 1 + sum(variables[f"give_{name}"] for name in self.elastic)
        if self.tied is None:
            return self.space.family.guide(springs, self.sheet.objective)
        return springs.value("mass") / springs.value(springs.kind.point_names.stroke) ** 0.2

    def _as_judged(self, variables: Mapping[str, Floats]) -> AnyCase:
        return self.space.springs(variables, self.judge.physics)


def _distance(variable: Variable, value: float) -> float:
    """How far a value lies outside a variable's bounds."""
    return max(variable.lower - value, value - variable.upper)


def _among(values: tuple[float, ...], limit: Limit) -> list[float]:
    """The values within a limit, or outside it by a rounding error, which are then moved onto it."""
    low, high = limit.min * (1 - 1e-12), limit.max * (1 + 1e-12)
    return [min(max(value, limit.min), limit.max) for value in values if low <= value <= high]
