"""The best number of coils, where buckling or bow holds the spring.

A spring is most stable at certain parts of a coil. Each such crest is an optimum of its own. The critical load has one
in every half coil. The bow repeats with every whole coil, but the worst of its twins has up to four crests in that.
The coils are cut into windows of one crest each, and a descent is made in those that may hold the best.

A network does this for the bow. The solvers then finish each crest that may be the best, so the result is the same as
without the network.
"""

import math

from ...assessment.constraints import Limit
from ..problem import Point
from .search import Search

_BETTER = 5e-5  # a smaller gain is not worth another step
_DOUBT, _NEAR_MISS = 5e-3, 0.05  # by what share the network may be wrong about an objective, and about a limit
_A_HAIR = 1e-5  # a descent can stall this far short of a limit, and a second one then gets there
_MOST_FINISHES = 4
_SHARP = 0.25  # a window in which a descent's steps are fine enough for the tip of a crest


def best_crest(search: Search, start: Point) -> Point | None:
    """The solvers' best feasible point, from a point where a descent has ended."""
    crests = _Walk(search.scouting, start).crests()
    point = _finished(search, crests) if search.estimates_bow else crests[0]
    if point.feasible and not search.sheet.coil_step and _width(search) > _SHARP:
        sharper = _around(search.by_solver, _coils(point), _SHARP).refine(point.variables)
        point = min(point, sharper or point, key=search.rank)
    return point if point.feasible else None


def beats(search: Search, point: Point, other: Point) -> bool:
    if point.feasible and other.feasible:
        return search.cost(point) < search.cost(other) - _BETTER * abs(other.objective)
    return not other.feasible and point.violation < 0.99 * other.violation


class _Walk:
    """Windows are numbered from the one that has the start in its middle."""

    def __init__(self, search: Search, start: Point) -> None:
        self.search, self.origin, self.width = search, _coils(start), _width(search)
        if not start.feasible and start.violation < _A_HAIR:  # or its crest would lose to any other that is feasible
            again = _around(search, self.origin, self.width).refine(start.variables)
            start = min(start, again or start, key=search.rank)
        self.found: dict[int, Point | None] = {0: start}
        self.best, self.place = start, 0

    def crests(self) -> list[Point]:
        """Go on until a whole coil to either side brings nothing better. The best point comes first."""
        in_a_coil = max(1, round(1 / self.width))
        period, reach = in_a_coil if self.search.needs_the_rod else 1, max(2, in_a_coil)
        while True:
            self._follow(-period)
            self._follow(period)
            around = [self.place + side * step for step in range(1, reach + 1) for side in (-1, 1)]
            if not any(map(self._gains, around)):
                others = [point for point in self.found.values() if point and point is not self.best]
                return [self._across_the_border(), *others]

    def _across_the_border(self) -> Point:
        """The best point. Where the border of its window stopped it, the crest just beyond."""
        middle = self.origin + self.place * self.width
        if not math.isclose(abs(_coils(self.best) - middle), self.width / 2, rel_tol=1e-6):
            return self.best
        beyond = _around(self.search, _coils(self.best), self.width).refine(self.best.variables)
        return min(self.best, beyond or self.best, key=self.search.rank)

    def _follow(self, period: int) -> None:
        """Go from the best crest to others like it, in ever longer strides while they are better."""
        stride = 1
        while stride:
            stride = 2 * stride if self._gains(self.place + stride * period) else stride // 2

    def _gains(self, place: int) -> bool:
        """Descend in a window, and say if it has the best point so far."""
        if place in self.found:
            return False
        point = self.found[place] = self._descended(self.origin + place * self.width)
        if point is None or not beats(self.search, point, self.best):
            return False
        self.best, self.place = point, place
        return True

    def _descended(self, middle: float) -> Point | None:
        """The crest of the window around these coils. None if it cannot lead, even without buckling and bow."""
        window, start = _around(self.search, middle, self.width), self.best.variables | {"active_coils": middle}
        if self.search.needs_the_rod and not self.search.names_a_solver:
            bound = window.smooth.refine(start)
            if bound is None or (self.best.feasible and (not bound.feasible or _is_behind(window, bound, self.best))):
                return None
        return window.refine(start)


def _finished(search: Search, crests: list[Point]) -> Point:
    """The solvers descend from the network's best crest, and from those that its error could have put behind."""
    first, *others = crests
    if first.violation > _NEAR_MISS:
        return first
    point, done = _by_solvers(search, first), [_coils(first)]
    for crest in sorted((crest for crest in others if crest.violation < _NEAR_MISS), key=search.cost):
        if len(done) == _MOST_FINISHES or (point.feasible and _is_behind(search, crest, point)):
            break
        if all(abs(_coils(crest) - coils) > _width(search) / 4 for coils in done):
            done.append(_coils(crest))
            point = min(point, _by_solvers(search, crest), key=search.rank)
    return point


def _by_solvers(search: Search, crest: Point) -> Point:
    """The solvers' own crest. A miss stays one if they find it as large as the network did."""
    judged = search.by_solver.check(crest.variables)
    if not crest.feasible and abs(judged.violation - crest.violation) < crest.violation / 4:
        return judged
    window, wire = _around(search.by_solver, _coils(crest), _width(search)), crest.variables["wire_diameter"]
    if search.sheet.standard_wire:  # the wires on either side get searches of their own
        own = window.within("wire_diameter", Limit(wire, wire)).refine(crest.variables)
        if own and (own.feasible or not crest.feasible):
            return own
    return window.refine(crest.variables) or judged


def _is_behind(search: Search, point: Point, leader: Point) -> bool:
    """Whether a point costs more than the leader, by more than a network's error."""
    return search.cost(point) - search.cost(leader) > _DOUBT * abs(leader.objective)


def _width(search: Search) -> float:
    """The range of coils that has one crest."""
    step = search.sheet.coil_step or 0.0
    if step >= 0.25:
        return step
    return 0.25 if search.needs_the_rod else 0.5


def _around(search: Search, coils: float, width: float) -> Search:
    return search.within("active_coils", Limit(coils - width / 2, coils + width / 2))


def _coils(point: Point) -> float:
    return point.variables["active_coils"]
