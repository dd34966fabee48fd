"""The way to the global optimum.

Without buckling and bow a sheet is smooth and nearly convex in the logarithms of its variables, and branch and bound
settles it. But those two ripple with the number of coils, so where they bind there are many optima: see `crests`.
"""

from collections.abc import Mapping
from dataclasses import replace

from ...assessment.constraints import Limit
from ..algorithms.branch_and_bound import BranchAndBound
from ..problem import Point
from .crests import beats, best_crest
from .search import Search

_SMOOTH, _RIPPLED = BranchAndBound(), BranchAndBound(starts=2)


def best(search: Search, start: Mapping[str, float] | None = None) -> Point | None:
    """The best feasible point. With a `start`, the search sets out from there alone."""
    point = smooth_optimum(search, start)
    if not point or meets_all(search, point):
        return best_crest(search, point) if point and search.names_a_solver else point
    # Random starts lie far outside the network's domain, where the exact rod takes long. It joins in afterwards.
    ideal = search if search.sheet.named & search.sheet._kind.by_the_rod else search.ideal
    found = ideal.run(_RIPPLED, point.variables) if start is None else None
    return finish(search, found.variables if found else start or point.variables)


def smooth_optimum(search: Search, start: Mapping[str, float] | None = None) -> Point | None:
    """The best point without the rules and limits that ripple. No spring that meets them can do better."""
    point = search.smooth.run(_SMOOTH) if start is None else search.smooth.refine(start)
    return point if point and point.feasible else None


def meets_all(search: Search, smooth: Point) -> bool:
    """Whether a smooth optimum is feasible under all constraints, with no elastic one giving way any further."""
    if not search.rippled:
        return True
    judged = search.by_solver.check(smooth.variables)
    return judged.feasible and judged.objective <= smooth.objective + 1e-7 * abs(smooth.objective)


def finish(search: Search, start: Mapping[str, float]) -> Point | None:
    """From a design that is feasible or nearly so, to the solver's optimum."""
    point = search.scouting.refine(start)
    margins = point.margins.items() if point else ()
    held = any(margin < 0.3 for name, margin in margins if name.split()[0] in search.rippled)
    if point and (held or search.names_a_solver):
        return best_crest(search, point)
    if point and search.estimates_bow:
        point = search.by_solver.check(point.variables)
    return point if point and point.feasible else None


def best_wire(search: Search, point: Point) -> tuple[Point, dict[float, Point | None]]:
    """The best spring from the standard wire on each side of an optimum, which moves there if that is better."""
    wires = search.standard_wires()
    tried: dict[float, Point | None] = {}
    while True:
        d = point.variables["wire_diameter"]
        sides = [w for w in wires if w < d * (1 - 1e-9)][-1:] + [w for w in wires if w > d * (1 + 1e-9)][:1]
        for wire in sides:
            if wire not in tried:
                tried[wire] = best(search.within("wire_diameter", Limit(wire, wire)), point.variables)
        better = [other for wire in sides if (other := tried[wire]) and beats(search, other, point)]
        if not better:
            return point, {wire: tried[wire] for wire in sides}
        tried[d], point = point, min(better, key=search.rank)
        if not search.sheet.standard_wire:
            point = min(point, finish(search, point.variables) or point, key=search.rank)


def lightest(search: Search, point: Point) -> Point:
    """Where many springs are as good as this one, the lightest of them, and then the one with most travel."""
    if search.sheet.minimize == "mass" and search.sheet.limit(search.sheet._kind.point_names.stroke).fixed:
        return point
    tied = replace(search, tied=point.objective)
    worthwhile = 0.998 * tied.smooth.check(point.variables).objective
    # Each quicker search shows whether the next can gain anything.
    other = tied.smooth.refine(point.variables) if search.rippled else None
    if other and other.feasible and other.objective >= worthwhile:
        return point
    other = tied.scouting.refine(point.variables) if search.estimates_bow else None
    if other and other.objective >= worthwhile:
        return point
    other = tied.by_solver.refine((other or point).variables)
    gains = other and other.feasible and other.objective < worthwhile
    return search.by_solver.check(other.variables) if other and gains else point
