"""Trying sizes from the grid. They are judged as `--against` judges, but with nothing allowed for rounding."""

from typing import NamedTuple

import numpy as np

from ...assessment.case import AnyCase
from ...assessment.choosing import chosen_points
from ...assessment.judgement import all_rules, constraints_of, role_of
from ...assessment.networks import Networks
from ...assessment.physics import SOLVERS
from ...assessment.screen import Tier, screen
from ...quantities.numbers import Array
from ..search.search import Search
from .grid import as_cost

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
    space, template = search.space, search.space.template
    demands = [rule.name for rule in all_rules(template) if role_of(template, rule) == "demand"]
    tiers = [Tier([name for name in demands if name not in space.rippled], SOLVERS)]
    if search.judge.bow_model:
        tiers.append(Tier(demands, Networks(bow_model=search.judge.bow_model, lenience=_LENIENCE)))
    trials = _trials(search, _wound(search, sizes), tiers, target)
    if not space.rippled:
        return next(iter(trials), None)

    confirmed: list[Trial] = []
    start, count = 0, _FIRST_BATCH
    while start < len(trials) and not (confirmed and confirmed[0] <= trials[start]):
        batch = np.array([trial.sizes for trial in trials[start : start + count]]).T
        confirmed = sorted(confirmed + _trials(search, batch, [Tier(demands, SOLVERS)], np.inf))
        start, count = start + count, 3 * count
    return confirmed[0] if confirmed and confirmed[0].cost <= target else None


def nearest_miss(search: Search, sizes: Array) -> tuple[float, ...] | None:
    """Of springs that all fail, the sizes of the one that fails least."""
    sizes = _wound(search, sizes)
    if not sizes.size:
        return None
    case = chosen_points(search.space.family.wound(*sizes), None, None, sizes.shape[1])
    demands = [each for each in constraints_of(case, "fixed") if each.role == "demand"]
    missed = sum(np.where(each.applies, np.nan_to_num(each.margin, nan=-1).clip(-1, 0), 0) for each in demands)
    return tuple(sizes[:, np.argmax(missed)].tolist())


def _wound(search: Search, sizes: Array) -> Array:
    """Those of the sizes that make a spring."""
    case = search.space.family.wound(*sizes)
    return sizes[:, (case.value("spring_index") > 1) & search.space.family.can_be_wound(case)]


def _trials(search: Search, sizes: Array, tiers: list[Tier], target: float) -> list[Trial]:
    """Those of the springs that come through the tiers and cost no more than the target, the best first."""
    if not sizes.size:
        return []

    def cost(case: AnyCase) -> Array:
        return np.asarray(as_cost(search.sheet, case.value(search.sheet.objective)))

    case = search.space.family.wound(*sizes)
    found = screen(case, sizes.shape[1], tiers, allow="fixed", cost=cost, most_cost=target + 1e-8 * abs(target))
    rows = np.vstack([found.cost, case.value("mass"), sizes])[:, found.is_left & ~found.doubtful].T.tolist()
    # Costs that differ only by rounding count as equal, so that the lighter spring wins.
    trials = (Trial(float(f"{cost:.9g}"), mass, tuple(rest)) for cost, mass, *rest in rows)
    return sorted(trial for trial in trials if trial.cost <= target)
