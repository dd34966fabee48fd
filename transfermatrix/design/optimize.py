"""From a sheet to its best spring. The networks search, and the solvers have the last word."""

import logging
from dataclasses import replace
from os import PathLike

from ..assessment.case import AnyCase
from ..assessment.constraints import Limit
from ..assessment.judgement import constraint_of, constraints_of
from ..checking.check import answer_of
from ..checking.result import Assessment
from ..errors import InputError, SearchError
from ..kinds.common_rules import TEMPERATURE_RULE
from ..quantities.numbers import lookup
from ..sheets.filling import doubts_of, with_weight
from ..sheets.sheet import Sheet
from ..surrogate.bow_model import BowModel
from ..surrogate.model import Surrogate
from .algorithms.annealing import Annealing
from .algorithms.cuckoo import Cuckoo
from .conflict import Conflict
from .methods import DEFAULT_METHOD, METHODS, Algorithm, require_seed
from .optimum import Alternative, Optimum, Order, labels_of, quantities
from .order.ordering import order_for
from .problem import Point
from .search.conflicts import explain, too_hot
from .search.degenerate import refuse_trivial, refuse_unbounded, settling_limits
from .search.search import STRAIGHTNESS, Effort, Search
from .search.space import Judge, Space
from .search.straightening import Wires, straight_at_once, straightened, ways_to_straighten
from .search.strategy import best, best_wire, finish, lightest

_STEPS = logging.getLogger("transfermatrix.design")  # says at the level DEBUG what the search is doing
_JUDGES = ("network", "solver")
# The published runs of these two take up to a minute on a sheet, for digits that the polish gives anyway.
_METHODS: dict[str, Algorithm] = METHODS | {
    "annealing": Annealing(cooling=0.8, final_temperature=1e-4),
    "cuckoo": Cuckoo(generations=500),
}
_GAVE_UP = "The search reached its limit of effort, and may have missed a spring. Ranges are easier than fixed results."


def optimize(
    sheet: Sheet,
    *,
    method: str = DEFAULT_METHOD,
    model: Surrogate | str | PathLike[str] = "design",
    buckling_by: str = "network",
    seed: int = 0,
) -> Optimum:
    """The best spring that meets a sheet and the rules, or the reason that there is none.

    A sheet that only the default rule on straightness makes impossible gets the straightest spring that meets the rest.
    That is `feasible`, and not `acceptable`.

    Args:
        sheet: What the spring must do.
        method: "branch-and-bound", "annealing", "firefly", "cuckoo" or "genetic".
        model: The network that judges buckling during the search: a `Surrogate`, a name or a folder.
        buckling_by: "network", or "solver" to use none, for the bow either. The solvers always finish the search.
        seed: The same seed gives the same design.

    Returns:
        The spring with its quantities, in mm, N, MPa and g; or the conflict.

    Raises:
        InputError: For an objective that is trivial or unbounded.
        SearchError: If the solver does not confirm the spring that the search found.

    >>> limits = {"load_1": 200, "length_1": 245, "length_2": 345, "free_length": {"max": 200}}
    >>> round(optimize(Sheet(kind="extension", minimize="mass", limits=limits)).design["mass"], 1)
    407.4
    """
    if not isinstance(sheet, Sheet):
        raise InputError(f"{sheet!r:.60} is not a sheet. Read one with Sheet.load.")
    algorithm = lookup("method", method, _METHODS)
    lookup("buckling_by", buckling_by, dict.fromkeys(_JUDGES))
    require_seed(seed)
    sheet = with_weight(sheet)
    refuse_trivial(sheet)
    judge = _networks(sheet, model) if sheet.may_buckle and buckling_by == "network" else Judge()
    answer = Optimum(sheet, method, buckling_by if sheet.may_buckle else None)

    search = Search(Space(sheet), judge, int(seed))
    warnings = [doubt.text() for doubt in doubts_of(sheet)]
    if sheet.temperature is not None:
        heat = constraint_of(search.space.template, TEMPERATURE_RULE, "nothing")
        if heat.role == "demand" and heat.broken:
            return replace(answer, conflict=too_hot(search, heat), warnings=tuple(warnings))
    _STEPS.debug("Searching for the best spring")
    if method == DEFAULT_METHOD and STRAIGHTNESS in search.rippled and (point := straight_at_once(search)):
        return _concluded(replace(answer, warnings=tuple(warnings)), search, point)
    # The search now goes without the one rule that no sheet has asked for, since that rule may have to give way.
    loose = search.without(STRAIGHTNESS)
    point = None
    alone = loose.ideal.explore(algorithm) if method != DEFAULT_METHOD else None
    if alone:
        objective = float(search.springs(alone.variables).value(sheet.objective))
        answer = replace(answer, unpolished=(objective, alone.violation))
        polished = loose.refine(alone.variables) or alone
        point = finish(loose, polished.variables)
    fell_back = alone and not point
    point = point or best(loose)
    if not point:
        _STEPS.debug("No spring fits so far: looking for the cause, and for remedies")
        wider = replace(loose, effort=Effort())
        found = explain(wider)
        if isinstance(found, Conflict):
            spent = [_GAVE_UP] if search.effort.spent or wider.effort.spent else []
            return replace(answer, conflict=found, warnings=(*warnings, *spent))
        point = finish(loose, found.variables) or found
    if fell_back:
        warnings.append(f"The method {method} found no spring that fits, so this one is from {DEFAULT_METHOD}.")
    others = None
    if STRAIGHTNESS in search.rippled:
        _STEPS.debug("Searching for one that stays straight")
        search = replace(search, effort=Effort(search.effort.left + Effort().left))
        search, point, others = straightened(search, point)
    return _concluded(replace(answer, warnings=tuple(warnings)), search, point, others)


def _networks(sheet: Sheet, model: Surrogate | str | PathLike[str]) -> Judge:
    buckling = model if isinstance(model, Surrogate) else Surrogate.load(model)
    unknown_to_it = sheet.seat_shift or "side_force" in sheet.named
    return Judge(buckling, None if unknown_to_it else BowModel.load())


def _concluded(answer: Optimum, search: Search, point: Point, others: Wires | None = None) -> Optimum:
    """The answer for the best point, once its neighbouring wires are tried and the solver has confirmed it."""
    sheet, warnings = search.sheet, list(answer.warnings)
    if others is None:
        _STEPS.debug("Trying the neighbouring wires")
        point = _settled(search, point)
        better, others = best_wire(search, point)
        if better is not point:
            point = _settled(search, better)
    spring = _confirmed(search, point)
    if not spring:
        raise SearchError("The solver does not confirm the best spring found. Try another seed, or loosen a limit.")
    if search.effort.spent:
        warnings.append(_GAVE_UP)
    if settling := settling_limits(search, point):
        warnings.append(f"{sheet.goal} is trivial, as it follows from {', '.join(settling)}, which the sheet fixes.")
    judged = answer_of(spring)
    judged.inputs |= labels_of(sheet)
    order: Order | str
    if STRAIGHTNESS in judged.results["failed"]:
        _STEPS.debug("No spring stays straight: looking for remedies")
        answer = replace(answer, _straightening=ways_to_straighten(search, point))
        ways = "; or ".join(remedy.text for remedy in answer._straightening)
        order = f"No spring that meets this sheet stays straight, and this one bows least. You can {ways}."
        warnings.insert(0, order)
    else:
        _STEPS.debug("Choosing sizes that can be ordered")
        order = order_for(search, [point, *filter(None, others.values())], tuple(warnings))
    warnings += [*search.space.advice(spring), *(remark.text(units=sheet.units) for remark in judged.warnings)]
    assessment = Assessment(judged)
    return replace(
        answer,
        design=quantities(spring),
        spring=assessment.spring,
        verdict=judged.results.get("verdict"),
        constraints=assessment.constraints,
        alternatives=tuple(_alternative(search, wire, other) for wire, other in others.items()),
        warnings=tuple(warnings),
        assessment=assessment,
        order=order if isinstance(order, Order) else None,
        order_obstacle=order if isinstance(order, str) else None,
    )


def _settled(search: Search, point: Point) -> Point:
    """The lightest of the springs that are as good, unless only the edge of the search holds it."""
    point = lightest(search, point)
    refuse_unbounded(search, point)
    return point


def _alternative(search: Search, wire: float, point: Point | None) -> Alternative:
    search = search.within("wire_diameter", Limit(wire, wire))
    spring = point and _confirmed(search, point if search.elastic else lightest(search, point))
    return Alternative(wire, quantities(spring) if spring else None)


def _confirmed(search: Search, point: Point) -> AnyCase | None:
    """The spring, once its assessment finds nothing broken. Until then it is corrected, with more in reserve."""
    reserve = search.judge.reserve
    for _ in range(6):
        no_preload = {"travel_share": 1.0} if point.variables["travel_share"] > 1 - 1e-8 else {}  # not 1e-10 N
        spring = search.springs(point.variables | no_preload)
        constraints = constraints_of(spring, "nothing")
        sought = [c for c in constraints if c.role != "waived" and c.name not in search.elastic]
        if not any(constraint.broken for constraint in sought):
            return spring
        reserve *= 4
        point = replace(search, judge=Judge(reserve=reserve), effort=Effort()).refine(point.variables) or point
    return None
