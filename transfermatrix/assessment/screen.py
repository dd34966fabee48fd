"""Judging many springs in tiers, the cheapest first. A spring that breaks a rule is not asked the next."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..quantities.numbers import Array, ElementError, Floats
from .case import AnyCase
from .choosing import chosen_points
from .constraints import Constraint
from .judgement import Allow, all_rules, constraint_of
from .physics import Physics


class Tier(NamedTuple):
    names: Sequence[str]
    """The rules and limits that it asks, in their order."""
    physics: Physics


class Screened(NamedTuple):
    """Each array has a value for every spring."""

    first_broken: NDArray[np.object_]
    """The name of a rule or a limit, or None."""
    doubtful: NDArray[np.bool_]
    """Whether something could not be judged, for lack of data or because no solver takes the spring."""
    is_left: NDArray[np.bool_]
    """Whether it came through every tier, in doubt or not."""
    cost: Array


def screen(
    case: AnyCase,
    count: int,
    tiers: Iterable[Tier],
    *,
    allow: Allow = "rounding",
    cost: Callable[[AnyCase], Floats] = lambda case: 0.0,
    most_cost: float = np.inf,
) -> Screened:
    """Screen a flat array of springs. If they have no working points, each tier chooses the best for what it asks.

    A spring whose `cost` is over `most_cost` drops out too.
    """
    found = Screened(np.full(count, None), np.zeros(count, bool), np.ones(count, bool), np.zeros(count))
    for tier in tiers:
        while tier.names and len(rows := np.flatnonzero(found.is_left)):
            try:
                some, constraints = _judged(case.take(rows), len(rows), tier, allow)
            except ElementError as error:
                if error.bad.shape not in ((), rows.shape):  # it does not say which of these springs it is about
                    raise
                refused = rows[np.broadcast_to(error.bad, rows.shape)]
                found.doubtful[refused], found.is_left[refused] = True, False
                continue
            for constraint in constraints:
                found.doubtful[rows] |= constraint.broken | constraint.unknown
                if constraint.role == "demand":
                    broken = rows[constraint.broken & found.is_left[rows]]
                    found.first_broken[broken], found.is_left[broken] = constraint.name, False
            found.cost[rows] = cost(some)
            found.is_left[rows] &= found.cost[rows] <= most_cost
            break
    return found


def _judged(case: AnyCase, count: int, tier: Tier, allow: Allow) -> tuple[AnyCase, list[Constraint]]:
    use = case.use
    others = (rule.name for rule in case.kind.rules if rule.name not in tier.names)
    limits = {name: limit for name, limit in use.limits.items() if name in tier.names}
    case = replace(case, use=replace(use, waive=(*use.waive, *others), limits=limits), physics=tier.physics)
    case = case if case.points else chosen_points(case, None, None, count)
    rules = {rule.name: rule for rule in all_rules(case)}
    return case, [constraint_of(case, rules[name], allow) for name in tier.names if name in rules]
