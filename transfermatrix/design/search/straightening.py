"""From the best spring by the ideal theory to the best one that stays straight, or else the straightest."""

from dataclasses import replace
from typing import TypeAlias

from ..conflict import Remedy
from ..problem import Point
from .conflicts import single_moves
from .remedies import by_moves
from .search import STRAIGHTNESS, Search
from .strategy import best_wire, finish, meets_all, smooth_optimum

Wires: TypeAlias = dict[float, Point | None]
"""The best point for the standard wire on each side."""


def straight_at_once(search: Search) -> Point | None:
    """The best point under all rules, if descents lead there from the best point by the quick rules."""
    point = None if search.names_a_solver else smooth_optimum(search)  # such a sheet needs several starts
    if not point:
        return None
    ideal = search.ideal
    if not meets_all(ideal, point):
        # Such a spring may have hundreds of coils, over which the exact rod takes long.
        point = ideal.refine(point.variables) or point
    elif meets_all(search, point):
        return point
    point = search.refine(point.variables)
    return finish(search, point.variables) if point and point.feasible else None


def straightened(search: Search, loose: Point) -> tuple[Search, Point, Wires | None]:
    """The best point under all rules, from the best one without `straightness`, and the search that it is the end of.

    If no spring is straight enough, that search is the one in which this rule alone gives way, as little as it can.
    The neighbouring wires have then been tried too.
    """
    point = search.by_solver.check(loose.variables)
    if point.feasible:
        return search, point, None
    nearest = search.scouting.refine(loose.variables)
    if nearest and nearest.feasible and (straight := finish(search, nearest.variables)):
        return search, straight, None
    yielding = replace(search, elastic=(STRAIGHTNESS,), most_give=5.0)
    tried = yielding.by_solver.check(loose.variables), finish(yielding, loose.variables)
    least, others = best_wire(yielding, min(filter(None, tried), key=yielding.rank))
    if least.variables[f"give_{STRAIGHTNESS}"] < 1e-7:
        variables = {name: value for name, value in least.variables.items() if not name.startswith("give_")}
        return search, finish(search, variables) or search.by_solver.check(variables), None
    return yielding, least, others


def ways_to_straighten(search: Search, point: Point) -> tuple[Remedy, ...]:
    """What a designer can do about a sheet whose straightest spring bows."""
    sheet, moves = search.sheet, single_moves(replace(search, elastic=(), most_give=3.0), point)
    return (
        *(by_moves([move], sheet) for move in moves),
        Remedy("run it on a rod or in a sleeve, with supported = true", {"supported": True}),
        Remedy(f'accept the bow, with waive = ["{STRAIGHTNESS}"]', {"waive": [*sheet.waive, STRAIGHTNESS]}),
    )
