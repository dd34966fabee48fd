"""From the best spring of any size to the best one that can be ordered."""

import math

import numpy as np

from ...assessment.making import making_of
from ...checking.check import Check
from ...checking.result import Assessment
from ...errors import SearchError
from ...quantities.units import show
from ..optimum import Order, quantities
from ..problem import Point
from ..search.search import Search
from ..search.space import Space
from .cells import Cell, Cells
from .grid import as_cost, for_ordering, sizes_around
from .trials import Trial, best_trial, nearest_miss

_CELLS_AT_ONCE, _MOST_ROUNDS = 5, 10
_WIDER = 0.01  # by how much the target first rises while there is no order; it doubles with each round


def order_for(search: Search, points: list[Point], warnings: tuple[str, ...]) -> Order | str:
    """The order, or what stands in its way. `points` has the optimum, and then the best for neighbouring wires."""
    optimum = search.springs(points[0].variables)
    space = Space(for_ordering(search.sheet, float(optimum.point_2.effort)))
    cells = Cells(Search(space, search.scouting.judge), points)
    if trial := _best(search, cells):
        return _order(search, trial.sizes, float(optimum.value(search.sheet.objective)), warnings)
    return _obstacle(search, cells.nearest_miss() or points[0])


def _best(search: Search, cells: Cells) -> Trial | None:
    """Try the grid in the most promising cells, until none is left that could beat the best order so far."""
    best: Trial | None = None
    tried: set[Cell] = set()
    cells.visit(None)
    target = math.inf
    for number in range(_MOST_ROUNDS):
        batch = [cell for cell in cells.under(target) if cell not in tried][:_CELLS_AT_ONCE]
        if batch:
            tried.update(batch)
            sizes = np.hstack([sizes_around(search.space, cells.best[cell].variables) for cell in batch])
            found = best_trial(search, sizes, best.cost if best else math.inf)
            best = min(filter(None, (best, found)), default=None)
        elif best or cells.least_bound == math.inf:
            break
        target = best.cost if best else cells.least_bound + _WIDER * 2**number * abs(cells.least_bound)
        cells.visit(target)
    return best


def _checked(search: Search, sizes: tuple[float, ...]) -> Assessment:
    """As `coil check --against` judges these sizes."""
    names = "wire_diameter", "mean_diameter", "active_coils", search.space.template.kind.made_to
    return Assessment(Check(search.sheet).solve(dict(zip(names, sizes, strict=True))))


def _order(search: Search, sizes: tuple[float, ...], optimum: float, warnings: tuple[str, ...]) -> Order:
    sheet, found = search.sheet, _checked(search, sizes)
    spring = found._answer.case
    if spring is None or found.failed:
        raise SearchError("The solver does not confirm the spring to order. Try another seed, or loosen a limit.")
    design, making = quantities(spring), making_of(spring, sheet.units)
    own = [*search.space.advice(spring), *found._texts(found._answer.warnings, sheet.units)]
    return Order(
        design=design,
        spring=found.spring,
        constraints=found.constraints,
        cost=as_cost(sheet, design[sheet.objective] / optimum - 1) if optimum else 0.0,
        tolerance=making.grade,
        failed_at_tolerance=None if making.faults is None else tuple(making.faults),
        warnings=tuple(dict.fromkeys((*warnings, *own))),
        assessment=found,
    )


def _obstacle(search: Search, point: Point) -> str:
    sheet = search.sheet
    said = "None was found with a standard wire, coils in steps and sizes of three digits."
    sizes = nearest_miss(search, sizes_around(search.space, point.variables))
    if sizes is None:
        return said
    found = _checked(search, sizes)
    reasons = found._texts(found._reasons(), sheet.units)
    names = "wire_diameter", "outer_diameter", "active_coils", search.space.template.kind.made_to
    nearest = ", ".join(f"{name} {show(name, getattr(found, name), sheet.units, 4)}" for name in names)
    return f"{said} The nearest has {nearest}, and {'; and '.join(reasons) or 'it just misses a limit'}."
