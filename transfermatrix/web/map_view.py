"""The map of a spring's neighbours: which rule each breaks first, with outlines and labels that need no colour."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from ..assessment.case import AnyCase
from ..checking.neighbours import PASSES, UNKNOWN, diameter_of, neighbours_of, require_neighbours, wire_of
from ..errors import InputError
from ..quantities.numbers import Array
from ..quantities.units import factor, symbol
from ..reports.wording import label
from ..sheets.sheet import Sheet
from ..solver.ranges import MIN_COILS
from ..spring.wire_sizes import WIRE_SIZES
from .bodies import Checked, sheet_of
from .field_texts import entries_of, field_text

SIDE = 100
_DIAMETER_STEP, _COIL_STEP = 0.008, 0.014  # about these shares of the spring's own
_ZOOMS = (1, 2.5, 6)
_ROUND_STEPS = np.array([1, 2, 2.5, 4, 5, 10])
_LEAST_LABELLED = 250  # cells, of a patch that is not its rule's largest
_LABELS = {PASSES: "No rule broken", UNKNOWN: "Not known"}
_NOTICE = "An estimate by the networks, not by the solvers. Choose a spring, and the solvers check it."


class _Survey(NamedTuple):
    """In the page's units. A grid has a row for each number of coils, and a column for each diameter."""

    diameters: Array
    coils: Array
    can_be_chosen: NDArray[np.bool_]
    """Whether a cell's spring has a standard wire, or one past the end of their list."""
    diameter_grid: Array
    wire_grid: Array
    first_broken: NDArray[np.object_]

    @property
    def has_a_pass(self) -> bool:
        return bool(np.any(self.can_be_chosen & (self.first_broken == PASSES)))


def map_view(checked: Checked) -> dict[str, Any]:
    """If no spring nearby passes, it is a wider map that has one. If none has, there is a sheet to search by."""
    spring, units = checked.spring, checked.units
    try:
        require_neighbours(spring)
    except InputError as error:
        return {"absent": str(error)}

    survey = near = _survey(spring, units, _ZOOMS[0])
    for zoom in _ZOOMS[1:]:
        if not survey.has_a_pass:
            survey = _survey(spring, units, zoom)
    if survey.has_a_pass:
        advice = "" if survey is near else "No spring close to this one passes, so the map looks further."
        return _drawn(survey, spring, units) | {"advice": advice}
    return _drawn(near, spring, units) | {"advice": _none_passes(near, survey, units), "sheet": _sheet(checked)}


def _survey(spring: AnyCase, units: str, zoom: float) -> _Survey:
    """A cell that a standard wire runs through stands for the spring of just that wire."""
    unit = factor("length", units)
    diameters = _axis(spring.value("mean_diameter") / unit, zoom * _DIAMETER_STEP, 0.0)
    coils = _axis(spring.value("active_coils"), zoom * _COIL_STEP, MIN_COILS)
    wire, sizes = wire_of(spring, unit * diameters, coils[:, None]), np.array(WIRE_SIZES[units])
    standard = sizes[np.searchsorted((sizes[1:] + sizes[:-1]) / 2, wire)]
    for_standard = diameter_of(spring, standard, coils[:, None]) / unit
    is_standard = np.abs(for_standard - diameters) <= (diameters[1] - diameters[0]) / 2

    diameter_grid = np.where(is_standard, for_standard, diameters)
    wire, first_broken = neighbours_of(spring, unit * diameter_grid, coils)
    can_be_chosen = is_standard | (wire < sizes[0]) | (wire > sizes[-1])
    return _Survey(diameters, coils, can_be_chosen, diameter_grid, wire / unit, first_broken)


def _drawn(survey: _Survey, spring: AnyCase, units: str) -> dict[str, Any]:
    diameters, coils, first_broken = survey.diameters, survey.coils, survey.first_broken
    present = set(first_broken.ravel().tolist())
    every_name = dict.fromkeys([PASSES, UNKNOWN, *(rule.name for rule in spring.kind.rules), *spring.use.limits])
    names = [name for name in every_name if name in present]
    codes = np.select([first_broken == name for name in names], range(len(names)))
    return {
        "notice": _NOTICE,
        "unit": symbol("length", units),
        "mean_diameter": diameters,
        "active_coils": coils,
        "own": (spring.value("mean_diameter") / factor("length", units), spring.value("active_coils")),
        "codes": codes.tolist(),
        "choices": [
            (column, row, f"{survey.diameter_grid[row, column]:.4g}", f"{survey.wire_grid[row, column]:.4g}")
            for row, column in np.argwhere(survey.can_be_chosen).tolist()
        ],
        "regions": [_region(name, codes == code, diameters, coils) for code, name in enumerate(names)],
        "borders": _borders(codes, diameters, coils),
    }


def _none_passes(near: _Survey, widest: _Survey, units: str) -> str:
    known = "is known to pass" if np.any(near.first_broken == UNKNOWN) else "passes"
    reach = f"a mean diameter of {widest.diameters[-1]:g} {symbol('length', units)} and {widest.coils[-1]:g} coils"
    return f"With this rate and free length, no spring of standard wire {known}, up to {reach}."


def _sheet(checked: Checked) -> dict[str, Any]:
    """The entries of a sheet for the same loads and travel, which leaves the lengths free."""
    _, spring, units, given = checked
    limits = {name: field_text(name, spring.value(name), units, 1e-4) for name in ("load_1", "load_2", "travel")}
    against = given.get("against")
    start = entries_of(sheet_of(against)) if against else {"minimize": "mass", "limits": limits}
    entries = {name: value for name, value in given.items() if name in Sheet.model_fields and name != "prebuckling"}
    assumed = {"kind": spring.kind.name, "seating": spring.use.seating}
    return start | entries | assumed | {"units": units}


def _axis(middle: float, share: float, least: float) -> Array:
    """Round numbers at even steps around a value, so that a click gives round sizes."""
    wanted = share * middle
    steps = _ROUND_STEPS * 10.0 ** math.floor(math.log10(wanted))
    step = steps[np.abs(np.log(steps / wanted)).argmin()]
    first = max(round(middle / step) - SIDE // 2, math.floor(least / step) + 1)
    return np.asarray(step * (first + np.arange(SIDE))).round(12)


def _region(name: str, cells: NDArray[np.bool_], x: Array, y: Array) -> dict[str, Any]:
    """A label stands at the point of each large patch that is furthest from its edge."""
    patches, count = ndimage.label(cells)
    sizes = np.bincount(patches.ravel())[1:]
    labelled = [patch + 1 for patch in range(count) if patch == sizes.argmax() or sizes[patch] >= _LEAST_LABELLED]
    depth = ndimage.distance_transform_edt(np.pad(cells, 1), sampling=(1, 0.5))[1:-1, 1:-1]  # a label is wide
    places = [(x[column], y[row]) for row, column in ndimage.maximum_position(depth, patches, labelled)]
    return {"name": name, "label": _LABELS.get(name, label(name)), "count": int(cells.sum()), "places": places}


def _borders(codes: NDArray[np.int_], x: Array, y: Array) -> dict[str, Array]:
    """The edges between cells that differ, as one line with gaps."""
    half_x, half_y = (x[1] - x[0]) / 2, (y[1] - y[0]) / 2
    pieces = []
    for axis, (start_x, start_y) in enumerate([(-half_x, half_y), (half_x, -half_y)]):
        rows, columns = np.nonzero(np.diff(codes, axis=axis))
        start, end = (x[columns] + start_x, y[rows] + start_y), (x[columns] + half_x, y[rows] + half_y)
        pieces.append(np.stack([start, end, np.full((2, len(rows)), np.nan)], axis=-1).reshape(2, -1))
    xs, ys = np.hstack(pieces).round(9)
    return {"x": xs, "y": ys}
