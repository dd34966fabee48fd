"""The motions at one working point that keep some rules, each of which rises or falls with that motion."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..quantities.numbers import Array, Floats
from ..quantities.rows import COSTLY
from .case import AnyCase
from .regions import INSIDE, last_passing
from .rule import Rule

Range: TypeAlias = tuple[Floats, Floats]
Rules: TypeAlias = Sequence[Rule[AnyCase]]


def ends_kept(case: AnyCase, rules: Rules, motion: Array) -> NDArray[np.bool_]:
    """For the min and then the max of each rule, whether it is kept with a point at this motion."""
    return _kept(_readings(case, rules, motion))


def interval(case: AnyCase, rules: Rules, low: Array, high: Array, halvings: int = 48) -> Range:
    """The least and the greatest motion from `low` to `high` that keep the rules. One that none keeps is left out."""
    if not rules:
        return low, high
    at_low, at_high = _readings(case, rules, low), _readings(case, rules, high)
    least = _end(case, rules, (high, low), (at_high, at_low), halvings)
    return least, _end(case, rules, (low, high), (at_low, at_high), halvings)


def _readings(case: AnyCase, rules: Rules, motion: Array) -> list[tuple[Array, Floats]]:
    """For each end of each rule, the value and the limit. Those of a max have their signs turned."""
    point = case.curve.at_motion(motion)
    loaded, readings = case.at(point, point), []
    for rule in rules:
        value, limit = np.broadcast_to(rule.value(loaded), motion.shape), rule.limit(loaded)
        readings += [(value, limit.min), (-value, -limit.max)]
    return readings


def _kept(readings: list[tuple[Array, Floats]]) -> NDArray[np.bool_]:
    """A limit without data is kept. A value that is missing, as it is once the spring has buckled, keeps nothing."""
    return np.array([~((value < limit) | np.isnan(value)) for value, limit in readings])


def _end(case: AnyCase, rules: Rules, motions: Range, readings: tuple[Any, Any], halvings: int) -> Array:
    """On the way from the first motion to the second, the last that keeps all rules which the first does.

    On a straight curve it has a closed form, which is checked on both sides. The other springs are left to bisection.
    """
    good, bad = motions
    deciding = _kept(readings[0]) & ~_kept(readings[1])
    if not deciding.any():
        return np.asarray(bad)
    by_rule = deciding.reshape(len(rules), 2, -1)
    asked = np.flatnonzero(by_rule.any(axis=(1, 2))).tolist()  # the other rules need not be worked out again
    some_rules, of_those = [rules[k] for k in asked], np.concatenate(by_rule[asked])

    def passes(some: AnyCase, rows: Any, motion: Array) -> Any:
        return np.all(ends_kept(some, some_rules, motion) | ~of_those[:, rows], axis=0)

    rows, end = np.flatnonzero(deciding.any(axis=0)), np.array(bad)
    if case.curve.is_straight and not any(rule.solver in COSTLY for rule in some_rules):
        shares = [
            np.where(decides, _share(rules[k // 2], readings[0][k], readings[1][k]), 1)
            for k, decides in enumerate(deciding)
            if decides.any()
        ]
        share = np.min(shares, axis=0)
        before, after = (good + (bad - good) * np.clip(share + step, 0, 1) for step in (-INSIDE, INSIDE))
        is_found = passes(case, slice(None), before) & ~passes(case, slice(None), after)
        end[rows], rows = before[rows], rows[~is_found[rows]]
    if len(rows):
        some = case.take(rows)
        end[rows] = last_passing(good[rows], bad[rows], lambda motion: passes(some, rows, motion), halvings)[0]
    return end


def _share(rule: Rule[AnyCase], *readings: tuple[Array, Floats]) -> Floats:
    """How far on the way from one reading to another a value meets its limit, if both follow a straight curve.

    A stress or a length is then straight in the motion too, and so is the inverse of a safety.
    """
    is_safety = rule.quantity.endswith("_safety")
    spare, lacking = (1 / value - np.divide(1, limit) if is_safety else value - limit for value, limit in readings)
    return np.nan_to_num(spare / (spare - lacking))
