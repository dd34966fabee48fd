"""When no spring fits: which limits clash, and what would let a spring in."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from ...assessment.case import AnyCase
from ...assessment.constraints import BINDING, Constraint, Limit, onto_limit
from ...assessment.judgement import asked_rules, constraint_of, constraints_of
from ...assessment.life import for_life, least_fatigue_safety
from ...assessment.limits import limit_rule, limited_value, pad_of, relaxed_share, relaxes
from ...errors import InputError
from ...quantities.dimensions import FORCE
from ...quantities.rows import row_of
from ...quantities.units import factor
from ...sheets.sheet import Sheet
from ...spring.materials import Material
from ...spring.wires import MATERIALS, STATIC_GRADES
from ..conflict import Conflict, Move, Waiver
from ..problem import Point, slack
from .remedies import by_material
from .search import Effort, Search
from .space import Space
from .strategy import best

_DIGITS = 4
_NEARLY_MET = 0.25  # a rule with more to spare at the nearest spring is not what stands in the way
_NEXT_TO_NO_LOAD = 0.05  # of the load that was asked for
_TRIAL_EFFORT = 1500


def explain(search: Search) -> Conflict | Point:
    """Why no spring fits; or a point that meets the sheet after all, if one turns up."""
    sheet = search.sheet
    # The nearest spring meets the rules, and breaks the limits least in the sum of their logarithms.
    search = replace(search, elastic=tuple(sheet.limits))
    near = best(search)
    if near is None:
        search = replace(search, most_give=30.0)
        near = best(search)
    if near is None:
        reason = "the search found no spring that meets the rules, even with the limits loosened"
        return Conflict((), (reason,), (), _waivers(search, [rule.name for rule in search.space.rules]))
    if not (together := _moves(search, near)):
        return near
    nearest = search.springs(near.variables)
    met, tight = constraints_of(nearest, "nothing"), _binding_limits(nearest)
    remedies = []
    for name in tight:
        if point := best(replace(search, elastic=(name,)), near.variables):
            if not (moves := _moves(search, point)):
                return point
            remedies.append(moves)
    remedies.sort(key=lambda moves: abs(slack(moves[0].limit, moves[0].needed)) if moves[0].needed < math.inf else 2)
    # A limit that is enough alone is part of every clash. If that leaves no two, there are several clashes.
    movable = {move.name for moves in remedies for move in moves}
    limits = [name for name in tight if name in movable or len(movable) < 2]
    remedies = [moves for moves in remedies if _keeps_a_load(moves)] or _with_a_load(search, together)

    rules = [c for c in met if c.name not in (*sheet.limits, *search.ignored) and c.role != "waived"]
    texts = [rule.text for rule in rules if rule.binding]
    if any(relaxes(nearest, name) for name in limits):
        texts.append(f"ranges on loads that also hold after a relaxation of {sheet.relaxation:g} %")
    if sheet.standard_wire:
        texts.append("standard wire sizes")
    if sheet.coil_step:
        texts.append(f"coils in steps of {sheet.coil_step:g}")
    waivers = _waivers(search, [rule.name for rule in rules if rule.role == "demand" and rule.margin < _NEARLY_MET])
    conflict = Conflict(tuple(limits), tuple(dict.fromkeys(texts)), tuple(remedies), waivers)
    return _with_other_wire(conflict, search, near.variables["wire_diameter"])


def single_moves(search: Search, start: Point) -> list[Move]:
    """Moves of one limit each that would let a spring in. Only the limits that bind at `start` are tried."""
    moves = []
    for name in _binding_limits(search.springs(start.variables)):
        trial = replace(search, elastic=(name,), effort=Effort(_TRIAL_EFFORT // 2))
        point = trial.settle(start.variables)
        if point and point.feasible:
            moves += [move for move in _moves(trial, point) if not _drops_load(move)]
    return sorted(moves, key=lambda move: abs(slack(move.limit, move.needed)))


def too_hot(search: Search, rule: Constraint) -> Conflict:
    """The conflict of a sheet whose wire does not stand its temperature, which no size can mend."""
    standing = [other for other in MATERIALS.values() if rule.value <= (other.max_temperature or -math.inf)]
    standing.sort(key=lambda other: other.max_temperature or 0)
    return Conflict((), (rule.text,), (), _waivers(search, [rule.name]), materials=_first_that_fits(search, standing))


def _binding_limits(spring: AnyCase) -> list[str]:
    """The names of the sheet's limits that a spring only just meets, or breaks."""

    def binds(name: str, limit: Limit) -> bool:
        if name == "fatigue_life":  # a life can be far over its limit with next to no stress to spare
            return bool(least_fatigue_safety(for_life(spring, limit.min)) < 1 + BINDING)
        return bool(constraint_of(spring, limit_rule(spring, name), "nothing").binding)

    return [name for name, limit in spring.use.limits.items() if binds(name, limit)]


def _fits(search: Search, **changes: Any) -> bool:
    """Whether a spring meets the sheet with these changes."""
    sheet: Sheet = search.sheet.replace(**changes)
    try:
        trial = Search(Space(sheet), search.judge, search.seed, ignored=search.ignored, effort=Effort(_TRIAL_EFFORT))
        return best(trial) is not None
    except InputError:
        return False


def _waivers(search: Search, names: list[str]) -> tuple[Waiver, ...]:
    """Those of these rules that alone stand in the way."""
    template, waived = search.space.template, search.sheet.waive
    rules = [rule for rule in asked_rules(template) if rule.name in names]
    enough = [rule for rule in rules if _fits(search, waive=[*waived, rule.name])]
    return tuple(Waiver(rule.name, rule.text(template), str(rule.risk)) for rule in enough)


def _with_other_wire(conflict: Conflict, search: Search, wire: float) -> Conflict:
    """If the nearest spring has the last wire that there are data for, say so, and look for a material with more."""
    sheet, known = search.sheet, search.space.ranges["wire_diameter"]
    sizes = search.standard_wires() if sheet.standard_wire else search.allowed("wire_diameter")
    asked = search.sheet.limit("wire_diameter")
    if math.isclose(wire, sizes[-1], rel_tol=1e-4) and asked.max > known.max:
        end, beyond = known.max, 1.05 * known.max
    elif math.isclose(wire, sizes[0], rel_tol=1e-4) and asked.min < known.min:
        end, beyond = known.min, 0.95 * known.min
    else:
        return conflict

    def unlikeness(other: Material) -> tuple[bool, bool, float]:
        unfit = search.space.needs_fatigue and other.name in STATIC_GRADES
        return unfit, other.family != sheet.material.family, -other.tensile_strength(beyond)

    reaching = sorted((other for other in MATERIALS.values() if other.covers(beyond)), key=unlikeness)
    return replace(conflict, end_of_data=end, materials=_first_that_fits(search, reaching))


def _first_that_fits(search: Search, materials: Iterable[Material]) -> tuple[str, ...]:
    names = (other.name for other in materials if other.name != search.sheet.material.name)
    return next(((name,) for name in names if _fits(search, **by_material(name).changes)), ())


def _keeps_a_load(moves: tuple[Move, ...]) -> bool:
    return not any(_drops_load(move) for move in moves)


def _drops_load(move: Move) -> bool:
    return row_of(move.name).dimension is FORCE and move.needed < _NEXT_TO_NO_LOAD * move.limit


def _with_a_load(search: Search, moves: tuple[Move, ...]) -> list[tuple[Move, ...]]:
    """These moves; or, as a spring that carries nothing is no remedy, those that are needed with such loads held."""
    while not _keeps_a_load(moves):
        held = {move.name for move in moves if _drops_load(move)}
        search = replace(search, elastic=tuple(name for name in search.elastic if name not in held))
        point = best(search) if search.elastic else None
        moves = _moves(search, point) if point else ()
    return [moves] if moves else []


def _moves(search: Search, point: Point) -> tuple[Move, ...]:
    """The limits that a spring breaks, each with the value that would let it in."""
    spring, moves = search.springs(point.variables), []
    for name, limit in search.sheet.limits.items():
        unit = factor(name, search.sheet.units)
        most = spring.value(name) if relaxes(spring, name) else limited_value(spring, name)
        ends = relaxed_share(spring, name) * most, most
        least, most = (onto_limit(end, limit, pad_of(spring, name)) for end in ends)
        if least < limit.min:
            moves.append(Move(name, "min", limit.min, unit * _rounded(least / unit, up=False)))
        if most > limit.max:
            moves.append(Move(name, "max", limit.max, unit * _rounded(most / unit, up=True)))
    return tuple(moves)


def _rounded(value: float, up: bool) -> float:
    """Rounded outwards, so that the number works as it is printed."""
    if not 0 < value < math.inf:
        return value
    places = _DIGITS - 1 - math.floor(math.log10(value))
    steps = round(value * 10.0**places, 6)
    return round((math.ceil(steps) if up else math.floor(steps)) / 10.0**places, places)
