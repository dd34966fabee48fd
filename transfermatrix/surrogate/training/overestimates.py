"""Finding a trained network's worst overestimates, on springs that played no part in training, to calibrate it."""

import numpy as np

from ...quantities.numbers import Array
from ..calibration import Calibration
from ..domain import Domain, Ratios
from ..features import flat_load
from ..predictor import Predictor
from ..recipe import Recipe
from .worst_springs import climb, worst

_BOUNDARY_CHECKS = 50_000
_SEARCHES = 3
_STARTS = 1000  # of each search
_FEWEST_WITNESSES = 100  # rows of a table that stand behind the smallest allowance, if it has so many


def calibrate_by_solver(
    predictor: Predictor, recipe: Recipe, domain: Domain, seating: str, x: Ratios, load: Array
) -> Calibration:
    """Allowances that cover these springs, others just past their jump, and the worst that a search finds nearby."""
    checked = x.take(slice(_BOUNDARY_CHECKS))
    true_least = domain.least_slenderness(checked, seating)
    _, least, _ = predictor.outputs(checked)
    boundary_excess = np.log(least / true_least)

    near = _just_past_jump(domain, checked, true_least)
    x = x.joined(near)
    load = np.r_[load, domain.solve(near, seating)[0]]
    buckles = np.isfinite(load)
    x, load = x.take(buckles), load[buckles]

    def measured(x: Ratios, load: Array) -> Calibration:
        _, least, depth = predictor.outputs(x)
        # A root can come and go as a spring shortens, so every spring that buckles also limits the least slenderness.
        excess = np.r_[boundary_excess, np.log(least / x.slenderness)]
        return Calibration.measure(excess, depth, _depth(x, load), recipe.least_margin, recipe.margin_factor)

    def allowance_used(x: Ratios, load: Array) -> Array:
        _, _, depth = predictor.outputs(x)
        return np.asarray((depth - _depth(x, load)) / calibration.allowance(depth))

    calibration = measured(x, load)
    random = np.random.default_rng(recipe.seed)
    for _ in range(_SEARCHES):
        starts = worst(allowance_used, x, load, _STARTS)
        hard, hard_load = climb(domain, seating, allowance_used, *starts, random)
        x, load = x.joined(hard), np.r_[load, hard_load]
        calibration = measured(x, load)
    return calibration


def calibrate_by_table(predictor: Predictor, recipe: Recipe, x: Ratios, load: Array) -> Calibration:
    """Allowances that cover these rows of the user's table, which all buckle. The solver has no say.

    A table is small, and may scatter. So no allowance rests on just the few rows at or below its own depth.
    """
    _, _, depth = predictor.outputs(x)
    true_depth = _depth(x, load)
    shallowest = np.argsort(depth)[:_FEWEST_WITNESSES]
    scatter = np.abs(depth - true_depth)[shallowest].max()
    least = max(recipe.least_margin, recipe.margin_factor * scatter)
    return Calibration.measure(np.zeros(1), depth, true_depth, least, recipe.margin_factor)


def _depth(x: Ratios, load: Array) -> Array:
    return np.asarray(np.log(load / flat_load(x)))


def _just_past_jump(domain: Domain, x: Ratios, least_slenderness: Array) -> Ratios:
    """Each spring twice, from 0.01 % to 30 % longer than the least that buckles, where that is inside the domain."""
    gaps = np.geomspace(1e-4, 0.3, len(least_slenderness))
    first = x._replace(slenderness=least_slenderness * (1 + gaps))
    second = x._replace(slenderness=least_slenderness * (1 + gaps[::-1]))
    both = first.joined(second)
    return both.take(domain.contains(both))
