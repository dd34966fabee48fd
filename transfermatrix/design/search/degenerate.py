"""Sheets whose objective has no useful answer: trivial ones, and those that nothing bounds."""

import math
from itertools import combinations

import numpy as np

from ...errors import InputError
from ...sheets.sheet import Sheet
from ...solver.ranges import MAX_COILS, MAX_SLENDERNESS
from ..problem import TOLERANCE, Point
from .search import Search

_STRESSES = {"energy", "stress", "corrected_stress", "solid_stress"}
_SIZES = {"wire_diameter", "mean_diameter", "outer_diameter", "inner_diameter", "mass", "free_volume", "working_volume"}


def refuse_trivial(sheet: Sheet) -> None:
    """Raise if the sheet shows, before any search, that there is nothing to optimize."""
    name, limit = sheet.objective, sheet.limit(sheet.objective)
    if limit.fixed:
        raise InputError(
            f"{sheet.goal} is trivial, as the limits have {limit.describe(name, sheet.units)}. "
            "Give it a range, or choose another objective."
        )
    lengths = [sheet.limit(length) for length in sheet._kind.rising[0]]
    moves = any(longer.min > shorter.max for shorter, longer in combinations(lengths, 2))
    sized = sheet.limit("rate").min and any(length.min for length in lengths)
    names = sheet._kind.point_names
    work = {*sheet._kind.rising[1], names.stroke, *_STRESSES}
    if not (moves or sized or sheet.maximize in work or any(sheet.limit(each).min for each in work)):
        raise InputError(
            f"{sheet.goal} is trivial or unbounded, as nothing asks the spring to carry a load or to move. "
            f"Under [limits], give {names.effort_at(2)} and {names.stroke} a value or a min."
        )


def refuse_unbounded(search: Search, point: Point) -> None:
    """Raise if the best point is held only by the edge of the search."""
    if found := _runaway(search, point):
        raise InputError(f"{search.sheet.goal} is {found[0]}. {found[1]}.")


def settling_limits(search: Search, point: Point) -> list[str]:
    """The fixed limits from which the objective follows, if it does: its slope is then a sum of theirs."""
    sheet, names = search.sheet, [name for name in point.variables if not name.startswith("give_")]
    fixed = [name for name, limit in sheet.limits.items() if limit.fixed]
    factors = 1 - 1e-7 * np.eye(len(names), len(names) + 1, 1)
    if not sheet.material.covers(point.variables["wire_diameter"] * (1 - 1e-7)):
        factors[names.index("wire_diameter")] **= -1
    springs = search.springs({name: point.variables[name] * row for name, row in zip(names, factors, strict=True)})
    values = np.array([search.space.family.guide(springs, name) for name in (sheet.objective, *fixed)])
    slopes = values[:, 1:] - values[:, :1]
    if not fixed or not np.isfinite(slopes).all() or not slopes.any(axis=1).all():
        return []
    slopes /= np.linalg.norm(slopes, axis=1, keepdims=True)
    weights = np.linalg.lstsq(slopes[1:].T, slopes[0], rcond=1e-5)[0]
    follows = np.linalg.norm(weights @ slopes[1:] - slopes[0]) < 1e-5
    return [name for name, weight in zip(fixed, weights, strict=True) if follows and abs(weight) > 1e-5]


def _runaway(search: Search, point: Point) -> tuple[str, str] | None:
    """What is wrong with the optimum, and the way out."""
    sheet, variables = search.sheet, point.variables
    springs, space = search.springs(variables), search.space
    value = springs.value(sheet.objective)
    if math.isinf(value) and sheet.maximize:
        fate = "lasts for ever" if sheet.objective == "fatigue_life" else "never buckles"
        return f"unbounded: a spring that {fate} fits", f"Give {sheet.objective} a min, and minimize mass"
    sizes, preload = {*_SIZES, *sheet._kind.rising[0]}, sheet._kind.point_names.effort_at(1)
    if sheet.minimize == preload and value < 1e-6 * springs.point_2.effort:
        return "trivial: a spring with no preload fits", f"Write {preload} = 0, and choose another objective"
    if sheet.minimize not in sizes:
        thickest = search.standard_wires()[-1] if sheet.standard_wire else space.ranges["wire_diameter"].max
        confined = any(sheet.limit(size).max < math.inf for size in sizes)
        if variables["wire_diameter"] > 0.999 * thickest and not confined and not _at_limit(sheet, value):
            return "unbounded: it runs to the thickest wire there is", "Give outer_diameter or mass a max"
    if variables["active_coils"] > 0.99 * MAX_COILS and not sheet.limits.keys() & {"active_coils", "total_coils"}:
        return f"unbounded: it runs to {MAX_COILS} coils", "Give free_length or active_coils a max"
    if sheet.seating and springs.value("free_length") > MAX_SLENDERNESS / 2 * springs.value("mean_diameter"):
        return "unbounded: it runs to a spring that is too slender for the solver", "Give free_length a max"
    for share in space.family.shares:
        if share.drives and variables[share.name] < 0.01:
            # A share that is small because a limit wants it so cannot shrink further.
            less = search.springs(variables | {share.name: variables[share.name] / 2})
            loose = all(margin > -TOLERANCE for _, _, margin in search.limit_margins(less))
            if loose or variables[share.name] < 1.01 * share.lower:
                return f"unbounded: it drives {share.drives} to nothing", f"Give {share.drives} a value or a min"
    return None


def _at_limit(sheet: Sheet, value: float) -> bool:
    """Whether the objective has reached a limit of its own."""
    limit = sheet.limit(sheet.objective)
    return math.isclose(value, limit.max if sheet.maximize else limit.min, rel_tol=1e-6)
