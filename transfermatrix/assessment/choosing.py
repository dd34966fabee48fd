"""The working points at which a given spring meets a sheet, if there are any.

Every limit and rule bounds one point, or bounds point 1 by point 2, so together they leave a `Region`. In it the pair
is taken that is best for the sheet's objective, or else that with the least effort and then the longest stroke.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ..quantities.numbers import Floats
from ..quantities.rows import COSTLY, Depends, row_of
from ..spring.curve import WorkingPoint
from ..spring.fatigue import Wear
from .body import Endurance
from .case import AnyCase
from .intervals import Range, Rules, ends_kept, interval
from .judgement import all_rules, role_of
from .life import fatigue_rules, for_life
from .limits import effort_allowance, relaxed_share
from .regions import Bound, Either, Line, Region, last_passing

Given: TypeAlias = tuple[Floats, Floats]
"""The motions of the points that the user gave, or None for one that is left to be chosen."""

_NARROW = 1e-6  # the share of a motion to which the solvers' limits are found


def chosen_points(case: AnyCase, first: WorkingPoint | None, second: WorkingPoint | None, count: int) -> AnyCase:
    """The springs at the points that are given, and at the best for the others. `count` is 0 for a single spring."""
    if not (first and second):
        given = tuple(point and np.broadcast_to(point.motion, max(count, 1)) for point in (first, second))
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            chosen = _choose(case, given, max(count, 1))  # type: ignore[arg-type]
        points = [case.curve.at_motion(each if count else each.item()) for each in chosen]
        first, second = first or points[0], second or points[1]
    return case.at(first, second)


def _choose(case: AnyCase, given: Given, count: int) -> tuple[Floats, Floats]:
    """The quick formulas choose. The solvers are asked at every trial only for springs that this can help."""
    first, second, (lowest, highest) = _best_pair(case, given, count)
    rules = _rules_on(case, "point 2", costly=True)
    rows = np.flatnonzero(highest > lowest * (1 + _NARROW)) if rules else np.empty(0, dtype=int)

    def kept(motion: Floats) -> Any:
        return ends_kept(case.take(rows), rules, motion[rows])

    if len(rows):
        rows = rows[~kept(second).all(axis=0)]
    if len(rows):
        rows = rows[(kept(lowest) | kept(highest)).all(axis=0)]
    if len(rows):
        some, some_given = case.take(rows), tuple(None if each is None else each[rows] for each in given)
        halvings = math.ceil(math.log2(np.max(1 - lowest[rows] / highest[rows]) / _NARROW))
        within = interval(some, rules, lowest[rows], highest[rows], halvings)
        first[rows], second[rows], _ = _best_pair(some, some_given, len(rows), within)  # type: ignore[arg-type]
    return first, second


def _best_pair(case: AnyCase, given: Given, count: int, within: Range = (0.0, np.inf)) -> tuple[Floats, Floats, Range]:
    """The two motions with point 2 `within` a range, and the range in which it meets all that was asked of it.

    That range includes the allowance of a fixed effort. It is NaN for a spring that has none.
    """
    reach = np.broadcast_to(case.body.reach, count)
    whole = Region(reach, np.zeros(count), reach)
    ruled = _by_rules(case, whole).with_second(*within)
    region = _by_work(case, ruled, given, allowance=False)
    lowest, highest, fits = _range_of(region)
    first, second, met = region.nearest(*_preferred(case, region, lowest, highest))
    efforts = [case.use.limit(case.kind.point_names.effort_at(number)) for number in (1, 2)]
    if any(limit.fixed for limit in efforts):
        region = _by_work(case, ruled, given, allowance=True)
        lowest, highest, fits = _range_of(region)

    # Next, fixed efforts get their allowance. A spring that still fails is put to the sheet's work, so that the answer
    # says which rules that breaks. If it cannot even do the work, the machine still sets its positions.
    fallbacks: tuple[Callable[[], Region], ...] = (
        lambda: region,
        partial(_by_work, case, whole, given, allowance=False),
        partial(_by_work, case, whole, given, allowance=True),
        partial(_by_positions, case, whole, given),
    )
    for fallback in fallbacks:
        if met.all():
            break
        wanted = (
            case.curve.motion_at(e.min) if e.fixed else now for e, now in zip(efforts, (first, second), strict=True)
        )
        *pair, inside = fallback().nearest(*wanted)
        first, second = np.where(met, (first, second), pair)
        met = met | inside
    first = np.where(first < 1e-9 * second, 0.0, first)  # what rounding leaves of no preload
    least = first if given[0] is None else given[0]
    second = np.where(second < least * (1 + 1e-9), least, second)  # and of no stroke
    return first, second, (np.where(fits, lowest, np.nan), highest)


def _range_of(region: Region) -> tuple[Floats, Floats, Any]:
    """The least and the greatest motion at point 2, and whether there is any."""
    _, lowest, inside = region.nearest(0.0, 0.0)
    return lowest, region.nearest(0.0, np.inf)[1], inside


def _preferred(case: AnyCase, region: Region, lowest: Floats, highest: Floats) -> tuple[Floats, Floats]:
    """The best pair in a region whose s₂ runs from `lowest` to `highest`."""
    objective = row_of(name := str(case.use.objective))
    if objective.depends == "spring":
        return 0.0, np.where(lowest > 1e-6 * region.scale, lowest, highest)  # asked for no effort, it gives all it can

    def merits(second: Floats) -> Floats:
        """Less is better: with point 1 as low as it can be, and as high."""
        firsts = np.stack([region.floor(second), region.ceiling(second)]).clip(0, second)
        value = case.at(*map(case.curve.at_motion, (firsts, second))).value(name)
        return np.broadcast_to(-value if case.use.maximize else value, firsts.shape)

    def improves(second: Floats) -> Any:
        here, further = (merits(each).min(axis=0) for each in (second, second + 1e-6 * (highest - lowest)))
        return further < here - 1e-13 * np.abs(here)

    second = lowest
    if np.any(highest > lowest):
        good, bad = last_passing(lowest, highest, improves, 10 if objective.solver in COSTLY else 30)
        second = np.where(good == lowest, lowest, bad)
    low, high = merits(second)
    return np.where(high < low, np.inf, 0.0), second


def _by_positions(case: AnyCase, region: Region, given: Given) -> Region:
    """What is left by the points that are given, and by the sheet's positions and stroke."""
    limits, names = case.use.limits, case.kind.point_names
    for number, narrowed in ((1, Region.with_first), (2, Region.with_second)):
        if (motion := given[number - 1]) is not None:
            region = narrowed(region, motion, motion)
        elif limit := limits.get(names.position_at(number)):
            ends = [case.curve.at_position(end).motion for end in limit]
            region = narrowed(region, np.minimum(*ends), np.maximum(*ends))
    if stroke := limits.get(names.stroke):
        region = region.between(Line(-stroke.max, 1.0), Line(-stroke.min, 1.0))
    return region


def _by_work(case: AnyCase, region: Region, given: Given, allowance: bool) -> Region:
    """What is left by those, and by the sheet's efforts and energy. With `allowance` a fixed effort may be missed."""
    limits, curve, region = case.use.limits, case.curve, _by_positions(case, region, given)
    name_1, name_2 = map(case.kind.point_names.effort_at, (1, 2))
    if (effort_2 := limits.get(name_2)) and given[1] is None:
        slack = effort_allowance(case, effort_2.min) if allowance and effort_2.fixed else 0.0
        least = effort_2.min / relaxed_share(case, name_2)
        region = region.with_second(curve.motion_at(least - slack), curve.motion_at(effort_2.max + slack))

    def missing(effort: float, sign: int) -> Bound:
        def bound(second: Floats) -> Floats:
            return curve.motion_at(effort + sign * effort_allowance(case, curve.effort_at(second)))

        return Line.of(bound, region.scale) if curve.is_straight else bound

    if (effort_1 := limits.get(name_1)) and given[0] is None:
        if allowance and effort_1.fixed:
            region = region.between(missing(effort_1.min, -1), missing(effort_1.max, 1))
        else:
            least = effort_1.min / relaxed_share(case, name_1)
            region = region.with_first(curve.motion_at(least), curve.motion_at(effort_1.max))

    def at_energy(energy: float) -> Bound:
        return lambda second: curve.motion_at(curve.effort_storing(curve.stored(curve.effort_at(second)) - energy))

    if energy := limits.get("energy"):
        region = region.between(at_energy(energy.max), at_energy(energy.min))
    return region


def _by_rules(case: AnyCase, region: Region) -> Region:
    """What is left by the rules, and by the limits on results, as far as no solver has to run for every trial."""
    unloaded, use = np.zeros_like(region.scale), case.use
    region = region.with_first(*interval(case, _rules_on(case, "point 1"), unloaded, region.scale))
    region = region.with_second(*interval(case, _rules_on(case, "point 2"), unloaded, region.scale))
    for rule in fatigue_rules(case):
        assert rule.endurance
        limit = use.limit(rule.quantity)
        least = np.maximum(limit.min, np.where(rule.asked(case), float(rule.name not in use.waive), 0.0))
        if np.any(least):
            region = _lasting(case, rule.endurance(case), region, least)
        if limit.max < np.inf:
            region = region.between(None, _at_safety(case, rule.endurance(case), limit.max))
        if life := use.limit("fatigue_life").min:
            region = _lasting(case, rule.endurance(for_life(case, life)), region, 1.0)
    return region


def _lasting(case: AnyCase, endurance: Endurance, region: Region, safety: Floats) -> Region:
    """What is left where a stroke has at least this safety from fatigue."""
    most = case.curve.motion_at(endurance.greatest_effort_2(safety))
    return region.between(_at_safety(case, endurance, safety), None).with_second(0.0, most)


def _at_safety(case: AnyCase, endurance: Endurance, safety: Floats) -> Bound:
    """The least motion at point 1 with which a stroke has this safety from fatigue."""

    def against(part: Endurance) -> Bound:
        return lambda second: case.curve.motion_at(part.least_effort_1(case.curve.effort_at(second), safety))

    if case.curve.is_straight and isinstance(endurance, Wear):
        return Either([[Line.of(against(line), case.body.reach) for line in way] for way in endurance.ways()])
    return against(endurance)


def _rules_on(case: AnyCase, point: Depends, costly: bool = False) -> Rules:
    """The rules and limits that bound one point, apart from its own effort and position."""
    left_out = {*case.kind.point_names.of_both, *(case.kind.by_the_rod if case.physics.ideal else ())}
    rules = [rule for rule in all_rules(case) if role_of(case, rule) == "demand" and rule.name not in left_out]
    return [rule for rule in rules if (rule.depends, rule.solver in COSTLY) == (point, costly)]
