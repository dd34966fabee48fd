"""Where to look for a spring to order. A cell is one wire with one number of coils.

The best spring of a cell, with any diameter and length, is a bound on every order in it. Cells are visited outwards
from the optimum, for as long as their bounds are under a target.
"""

import math
from collections.abc import Iterator, Mapping
from typing import TypeAlias

from ...assessment.constraints import Limit
from ..problem import Point
from ..search.search import Search
from .grid import as_cost, best_on_grid

Cell: TypeAlias = tuple[float | None, float | None]
"""The wire and the active coils. None stands for a size that follows from the sheet."""

_WORTHWHILE = 3e-4  # the least gain, as a share of the objective
_MOST_CELLS = 200
_WIRES_IN_VAIN = 3  # on each side, while no cell has a spring


class Cells:
    """`starts` are good points for some wires. The first is the optimum."""

    def __init__(self, search: Search, starts: list[Point]) -> None:
        self.search, self.starts = search, starts
        self.best: dict[Cell, Point] = {}
        """For each cell that was searched in full, its best spring or else its nearest miss."""
        self._smooth: dict[Cell, Point | None] = {}
        self._entries: dict[float | None, Point | None] = {}

    def bound(self, point: Point | None) -> float:
        """The least cost of an order in the cell whose best spring this is. Less is better."""
        if not point or not point.feasible:
            return math.inf
        sheet = self.search.sheet
        return float(as_cost(sheet, best_on_grid(sheet, point.objective)))

    @property
    def least_bound(self) -> float:
        return min(map(self.bound, self.best.values()), default=math.inf)

    def under(self, target: float) -> list[Cell]:
        """The cells that may have an order which costs less than this, with the most promising first."""
        cells = [cell for cell, point in self.best.items() if _is_under(self.bound(point), target)]
        return sorted(cells, key=lambda cell: (self.bound(self.best[cell]), self.search.rank(self.best[cell])))

    def visit(self, target: float | None) -> None:
        """Search the cells that may be under a target. Without one, look for the best cell."""
        for wires in self._sides():
            for count, wire in enumerate(wires, start=1):
                gains = self._along_coils(wire, target)
                if not gains and count >= (_WIRES_IN_VAIN if self.least_bound == math.inf else 1):
                    break

    def _sides(self) -> Iterator[list[float | None]]:
        """The wires in lists that lead away from the optimum's."""
        if not self.search.sheet.standard_wire:
            yield [None]
            return
        own, wires = self.starts[0].variables["wire_diameter"], self.search.standard_wires()
        yield [wire for wire in wires if math.isclose(wire, own)]
        yield [wire for wire in wires if wire > own and not math.isclose(wire, own)]
        yield [wire for wire in reversed(wires) if wire < own and not math.isclose(wire, own)]

    def _along_coils(self, wire: float | None, target: float | None) -> bool:
        """Walk to fewer coils and to more, until a whole coil brings nothing. Say if any cell is under the target."""
        goal = self.least_bound if target is None else target
        entry = self._entry(wire, goal)
        if entry is None:
            return False
        steps = self.search.space.coil_steps
        if steps is None or self.search.allowed("active_coils").fixed:
            self.best[wire, None] = entry
            return _is_under(self.bound(entry), goal)

        step, coils = steps[0], entry.variables["active_coils"]
        leader = self.best.setdefault((wire, round(coils, 9)), entry)
        for direction in (-step, step):
            last, place, misses = entry, coils, 0
            while misses < max(2, 1 / step) and len(self._smooth) < _MOST_CELLS:
                place += direction
                point = self._search((wire, round(place, 9)), last, self.least_bound if target is None else target)
                if point is None:
                    break
                leads = self.search.rank(point) < self.search.rank(leader)
                counts = leads or (target is not None and _is_under(self.bound(point), target))
                misses = 0 if counts else misses + 1
                leader, last = point if leads else leader, point if point.feasible else last
        return _is_under(self.bound(leader), goal)

    def _entry(self, wire: float | None, goal: float) -> Point | None:
        """A good cell of this wire. None if the wire cannot reach the goal, even without buckling and bow."""
        if wire not in self._entries:
            known = [*self.starts, *(point for point in self.best.values() if point.feasible)]
            start = (
                min(known, key=lambda point: abs(point.variables["wire_diameter"] - (wire or 0))) if wire else known[0]
            )
            if not (point := self._search((wire, None), start, goal, keep=False)):
                return None
            self._entries[wire] = point
        return self._entries[wire]

    def _search(self, cell: Cell, start: Point, goal: float, keep: bool = True) -> Point | None:
        """The best spring of a cell, or its nearest miss. None if the quick rules alone keep it from the goal."""
        if cell in self.best:
            return self.best[cell]
        part, variables = self._part(cell, start.variables)
        if cell not in self._smooth:
            self._smooth[cell] = part.smooth.refine(variables)
        point = self._smooth[cell]
        if point is None or not _is_under(self.bound(point), goal):
            return None
        if part.rippled and not part.check(point.variables).feasible:
            point = part.refine(variables)
        if point and keep:
            self.best[cell] = point
        return point

    def nearest_miss(self) -> Point | None:
        """The point that breaks the constraints least, of all the cells that were visited."""
        points = [*self.best.values(), *filter(None, self._smooth.values())]
        return min(points, key=lambda point: self.search.check(point.variables).violation, default=None)

    def _part(self, cell: Cell, start: Mapping[str, float]) -> tuple[Search, dict[str, float]]:
        part, variables = self.search, dict(start)
        for name, size in zip(("wire_diameter", "active_coils"), cell, strict=True):
            if size is not None:
                part, variables[name] = part.within(name, Limit(size, size)), size
        return part, variables


def _is_under(cost: float, target: float) -> bool:
    return cost < (target - _WORTHWHILE * abs(target) if math.isfinite(target) else target)
