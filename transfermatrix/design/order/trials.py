"""Trying sizes from the grid. They are judged as `--against` judges, but with nothing allowed for rounding."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...assessment.choosing import chosen_points
from ...assessment.constraints import Constraint
from ...assessment.in_use import InUse
from ...assessment.use import Use
from ...quantities.numbers import Array
from ..search.estimating import rod_by_network
from ..search.search import STRAIGHTNESS, Search
from .grid import as_cost, has_allowance

_LENIENCE = 0.01  # of the mean diameter: twice the network's error, so that it turns away no good spring
_FIRST_BATCH = 16


class Trial(NamedTuple):
    """A spring that meets the sheet. Of two, the lesser is the better."""

    cost: float
    mass: float
    sizes: tuple[float, ...]


def best_trial(search: Search, sizes: Array, target: float) -> Trial | None:
    """The best of these springs that meets the sheet, if it costs no more than the target.

    The quick rules thin them out, then the network, and the solvers take the rest in order of cost.
    """
    space, use = search.space, search.space.use
    sizes = sizes[:, space.can_be_wound(space.wound(*sizes))]
    uses = [_quick(search)]
    if search.judge.bow_model:
        uses.append(replace(use, solve_rod=rod_by_network(search.judge.bow_model, _LENIENCE)))
    trials: list[Trial] = []
    for each in uses:
        trials = [trial for trial in _trials(search, sizes, each) if trial.cost <= target]
        sizes = np.array([trial.sizes for trial in trials]).T
    if not space.rippled:
        return next(iter(trials), None)

    confirmed: list[Trial] = []
    start, count = 0, _FIRST_BATCH
    while start < len(trials) and not (confirmed and confirmed[0] <= trials[start]):
        confirmed = sorted(confirmed + _trials(search, sizes[:, start : start + count], use))
        start, count = start + count, 3 * count
    return confirmed[0] if confirmed and confirmed[0].cost <= target else None


def nearest_miss(search: Search, sizes: Array) -> tuple[float, ...] | None:
    """Of springs that all fail, the sizes of the one that fails least."""
    sizes = sizes[:, search.space.can_be_wound(search.space.wound(*sizes))]
    if not sizes.size:
        return None
    demands = _demands(search, _loaded(search, sizes, search.space.use))
    missed = sum(np.where(each.applies, np.nan_to_num(each.margin, nan=-1).clip(-1, 0), 0) for each in demands)
    return tuple(sizes[:, np.argmax(missed)].tolist())


def _quick(search: Search) -> Use:
    """The sheet's use without the rules and limits that take a solver."""
    use, rippled = search.space.use, search.space.rippled
    limits = {name: limit for name, limit in use.limits.items() if name not in rippled}
    return replace(use, waive=(*use.waive, *rippled, STRAIGHTNESS), limits=limits)


def _trials(search: Search, sizes: Array, use: Use) -> list[Trial]:
    """Those of the springs that are fit for this use, the best first."""
    if not sizes.size:
        return []
    springs, fits = _loaded(search, sizes, use), np.ones(sizes.shape[1], dtype=bool)
    for demand in _demands(search, springs):
        fits &= np.logical_not(demand.broken | demand.unknown)
    costs = as_cost(search.sheet, springs.value(search.sheet.objective))
    rows = np.vstack([np.broadcast_to(costs, fits.shape), springs.value("mass"), sizes])[:, fits].T.tolist()
    # Costs that differ only by rounding count as equal, so that the lighter spring wins.
    return sorted(Trial(float(f"{cost:.9g}"), mass, tuple(rest)) for cost, mass, *rest in rows)


def _loaded(search: Search, sizes: Array, use: Use) -> InUse:
    springs = search.space.wound(*sizes)
    return chosen_points(type(springs)(springs.spring, use), None, None, sizes.shape[1])


def _demands(search: Search, springs: InUse) -> Iterator[Constraint]:
    for name, limit in springs.use.limits.items():
        yield springs.limit_constraint(name, limit, exact=not has_allowance(search.sheet, name))
    for rule in springs.asked_rules():
        if springs.role_of(rule) == "demand":
            yield springs.constraint_of(rule, exact=True)
