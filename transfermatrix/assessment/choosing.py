"""The working points at which a given spring meets a sheet, if there are any.

Every limit and rule bounds one point, or bounds point 1 by point 2, so together they leave a `Region`. In it the pair
is taken that is best for the sheet's objective, or else that with the least load and then the most travel.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ..kinds.compression.bowing import NEEDS_THE_ROD
from ..quantities.numbers import Floats
from ..spring.curve import WorkingPoint
from .constraints import Limit
from .in_use import InUse, depends_on, is_costly
from .regions import Bound, Region, last_passing

Given: TypeAlias = tuple[Floats, Floats]
"""The deflections of the points that the user gave, or None for one that is left to be chosen."""

Test: TypeAlias = Callable[[InUse], tuple[Floats, Limit]]
"""A limit or a rule, as the value that it is about and the range for that value."""

Range: TypeAlias = tuple[Floats, Floats]

_NARROW = 1e-6  # the share of a deflection to which the solvers' limits are found
_SET_DIRECTLY = ("load_1", "length_1", "load_2", "length_2")


def chosen_points(spring: InUse, first: WorkingPoint | None, second: WorkingPoint | None, count: int) -> InUse:
    """The springs at the points that are given, and at the best for the others. `count` is 0 for a single spring."""
    if not (first and second):
        given = tuple(point and np.broadcast_to(point.deflection, max(count, 1)) for point in (first, second))
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            chosen = _choose(spring, given, max(count, 1))  # type: ignore[arg-type]
        points = [spring.curve.at_deflection(each if count else each.item()) for each in chosen]
        first, second = first or points[0], second or points[1]
    return spring.at(first, second)


def _choose(spring: InUse, given: Given, count: int) -> tuple[Floats, Floats]:
    """The quick formulas choose. The solvers are asked at every trial only for springs that this can help."""
    first, second, (lowest, highest) = _best_pair(spring, given, count)
    tests = _tests(spring, "point 2", costly=True)
    rows = np.flatnonzero(highest > lowest * (1 + _NARROW)) if tests else np.empty(0, dtype=int)

    def kept(deflection: Floats) -> Any:
        return np.array(_sides(spring.take(rows), tests, deflection[rows]))

    if len(rows):
        rows = rows[~kept(second).all(axis=0)]
    if len(rows):
        rows = rows[(kept(lowest) | kept(highest)).all(axis=0)]
    if len(rows):
        some, some_given = spring.take(rows), tuple(None if each is None else each[rows] for each in given)
        halvings = math.ceil(math.log2(np.max(1 - lowest[rows] / highest[rows]) / _NARROW))
        within = _interval(some, tests, lowest[rows], highest[rows], halvings)
        first[rows], second[rows], _ = _best_pair(some, some_given, len(rows), within)  # type: ignore[arg-type]
    return first, second


def _best_pair(spring: InUse, given: Given, count: int, within: Range = (0.0, np.inf)) -> tuple[Floats, Floats, Range]:
    """The two deflections with point 2 `within` a range, and the range in which it meets all that was asked of it.

    That range includes the allowance of a fixed load. It is NaN for a spring that has none.
    """
    whole = Region(np.broadcast_to(spring.reach, count), np.zeros(count), np.broadcast_to(spring.reach, count))
    ruled = _by_rules(spring, whole).with_second(*within)
    region = _by_work(spring, ruled, given, allowance=False)
    lowest, highest, fits = _range_of(region)
    first, second, met = region.nearest(*_preferred(spring, region, lowest, highest))
    if any(spring.use.limits.get(name, Limit()).fixed for name in ("load_1", "load_2")):
        lowest, highest, fits = _range_of(_by_work(spring, ruled, given, allowance=True))

    # Next, fixed loads get their allowance. A spring that still fails is put to the sheet's work, so that the answer
    # says which rules that breaks. If it cannot even do the work, the machine still sets its lengths.
    fallbacks = (
        partial(_by_work, spring, ruled, given, allowance=True),
        partial(_by_work, spring, whole, given, allowance=False),
        partial(_by_work, spring, whole, given, allowance=True),
        partial(_by_lengths, spring, whole, given),
    )
    for fallback in fallbacks:
        if met.all():
            break
        *pair, inside = fallback().nearest(_at_fixed_load(spring, 1, first), _at_fixed_load(spring, 2, second))
        first, second = np.where(met, (first, second), pair)
        met = met | inside
    first = np.where(first < 1e-9 * second, 0.0, first)  # what a bisection leaves of no preload
    second = np.maximum(second, first if given[0] is None else given[0])
    return first, second, (np.where(fits, lowest, np.nan), highest)


def _range_of(region: Region) -> tuple[Floats, Floats, Any]:
    """The least and the greatest deflection at point 2, and whether there is any."""
    _, lowest, inside = region.nearest(0.0, 0.0)
    return lowest, region.nearest(0.0, np.inf)[1], inside


def _at_fixed_load(spring: InUse, number: int, otherwise: Floats) -> Floats:
    limit = spring.use.limits.get(f"load_{number}", Limit())
    return spring.curve.deflection_at(limit.min) if limit.fixed else otherwise


def _preferred(spring: InUse, region: Region, lowest: Floats, highest: Floats) -> tuple[Floats, Floats]:
    """The best pair in a region whose s₂ runs from `lowest` to `highest`."""
    objective = str(spring.use.objective)
    if depends_on(objective) == "spring":
        return 0.0, np.where(lowest > 1e-6 * region.scale, lowest, highest)  # asked for no load, it carries all it can

    def merits(second: Floats) -> Floats:
        """Less is better: with point 1 as low as it can be, and as high."""
        firsts = np.stack([region.floor(second), region.ceiling(second)]).clip(0, second)
        value = spring.at(*map(spring.curve.at_deflection, (firsts, second))).value(objective)
        return np.broadcast_to(-value if spring.use.maximize else value, firsts.shape)

    def improves(second: Floats) -> Any:
        here, further = (merits(each).min(axis=0) for each in (second, second + 1e-6 * (highest - lowest)))
        return further < here - 1e-13 * np.abs(here)

    second = lowest
    if np.any(highest > lowest):
        good, bad = last_passing(lowest, highest, improves, 10 if is_costly(objective) else 30)
        second = np.where(good == lowest, lowest, bad)
    low, high = merits(second)
    return np.where(high < low, np.inf, 0.0), second


def _by_lengths(spring: InUse, region: Region, given: Given) -> Region:
    """What is left by the points that are given, and by the sheet's lengths and travel."""
    limits = spring.use.limits
    for number, narrowed in ((1, Region.with_first), (2, Region.with_second)):
        if (deflection := given[number - 1]) is not None:
            region = narrowed(region, deflection, deflection)
        elif limit := limits.get(f"length_{number}"):
            ends = [spring.curve.at_length(end).deflection for end in limit]
            region = narrowed(region, np.minimum(*ends), np.maximum(*ends))
    if travel := limits.get("travel"):
        region = region.between(lambda second: second - travel.max, lambda second: second - travel.min)
    return region


def _by_work(spring: InUse, region: Region, given: Given, allowance: bool) -> Region:
    """What is left by those, and by the sheet's loads and energy. With `allowance` a fixed load may be missed."""
    limits, curve, region = spring.use.limits, spring.curve, _by_lengths(spring, region, given)
    if (load_2 := limits.get("load_2")) and given[1] is None:
        give = spring.load_allowance(load_2.min) if allowance and load_2.fixed else 0.0
        least = load_2.min / spring.relaxed_share("load_2")
        region = region.with_second(curve.deflection_at(least - give), curve.deflection_at(load_2.max + give))

    def at_load_1(load: float, sign: int) -> Bound:
        return lambda second: curve.deflection_at(load + sign * spring.load_allowance(curve.load_at(second)))

    if (load_1 := limits.get("load_1")) and given[0] is None:
        if allowance and load_1.fixed:
            region = region.between(at_load_1(load_1.min, -1), at_load_1(load_1.max, 1))
        else:
            least = load_1.min / spring.relaxed_share("load_1")
            region = region.with_first(curve.deflection_at(least), curve.deflection_at(load_1.max))

    def at_energy(energy: float) -> Bound:
        return lambda second: curve.deflection_at(curve.load_storing(curve.stored(curve.load_at(second)) - energy))

    if energy := limits.get("energy"):
        region = region.between(at_energy(energy.max), at_energy(energy.min))
    return region


def _by_rules(spring: InUse, region: Region) -> Region:
    """What is left by the rules, and by the limits on results, as far as that takes no solver."""
    unloaded = np.zeros_like(region.scale)
    region = region.with_first(*_interval(spring, _tests(spring, "point 1"), unloaded, region.scale))
    region = region.with_second(*_interval(spring, _tests(spring, "point 2"), unloaded, region.scale))

    limits = spring.use.limits
    for rule in spring.fatigue_rules:
        limit = limits.get(rule.quantity, Limit())
        least = np.maximum(limit.min, np.where(rule.asked(spring), float(rule.name not in spring.use.waive), 0.0))
        region = _by_fatigue(spring, rule.quantity, region, least, limit.max)
        if life := limits.get("fatigue_life", Limit()).min:
            region = _by_fatigue(spring.for_life(life), rule.quantity, region, 1.0, np.inf)
    return region


def _by_fatigue(spring: InUse, name: str, region: Region, least: Floats, most: float) -> Region:
    """What is left where the safety of this name is within a range."""
    curve = spring.curve

    def at_safety(safety: Floats) -> Bound:
        return lambda second: curve.deflection_at(spring.wearing(name).least_load_1(curve.load_at(second), safety))

    if np.any(least):
        most_load = spring.wearing(name).greatest_load_2(least)
        region = region.between(at_safety(least), None).with_second(0.0, curve.deflection_at(most_load))
    return region.between(None, at_safety(most)) if most < np.inf else region


def _tests(spring: InUse, depends: str, costly: bool = False) -> list[Test]:
    """The rules and limits that bound one point, apart from its own load and length."""

    def of_limit(name: str, limit: Limit) -> Test:
        return lambda loaded: (loaded.limited_value(name), limit)

    def of_rule(rule: Any) -> Test:
        return lambda loaded: (rule.value(loaded), rule.limit(loaded))

    left_out = {*_SET_DIRECTLY, *(NEEDS_THE_ROD if spring.use.ideal else ())}
    rules = [rule for rule in spring.asked_rules() if spring.role_of(rule) == "demand" and rule.name not in left_out]
    limits = {name: limit for name, limit in spring.use.limits.items() if name not in left_out}
    tests = [of_rule(rule) for rule in rules if (rule.depends, rule.costly) == (depends, costly)]
    return tests + [
        of_limit(*item) for item in limits.items() if (depends_on(item[0]), is_costly(item[0])) == (depends, costly)
    ]


def _sides(spring: InUse, tests: list[Test], deflection: Floats) -> list[Any]:
    """For each end of each test, whether it is kept with a point at this deflection.

    A limit without data is kept. A value that is missing, as it is once the spring has buckled, keeps nothing.
    """
    point = spring.curve.at_deflection(deflection)
    loaded, kept = spring.at(point, point), []
    for value, limit in (test(loaded) for test in tests):
        for past in (value < limit.min, value > limit.max):
            kept.append(np.broadcast_to(~(past | np.isnan(value)), deflection.shape))
    return kept


def _interval(spring: InUse, tests: list[Test], low: Floats, high: Floats, halvings: int = 48) -> Range:
    """The least and the greatest deflection from `low` to `high` that keep the tests, each of which rises or falls."""
    if not tests:
        return low, high
    sides = partial(_sides, spring, tests)
    at_low, at_high = np.array(sides(low)), np.array(sides(high))

    def end(good: Floats, bad: Floats, deciding: Any) -> Floats:
        if not deciding.any():
            return bad
        found = last_passing(good, bad, lambda trial: np.all(sides(trial) | ~deciding, axis=0), halvings)[0]
        return np.where(deciding.any(axis=0), found, bad)

    return end(high, low, at_high & ~at_low), end(low, high, at_low & ~at_high)
