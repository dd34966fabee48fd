"""The map of a spring's neighbours: which rule each breaks first, with outlines and labels that need no colour."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from ..assessment.neighbours import PASSES, UNKNOWN, neighbours_of, require_neighbours
from ..errors import InputError
from ..solver.ranges import MIN_COILS
from ..spring.numbers import Array
from ..spring.units import factor, symbol
from .bodies import Checked
from .words import label

SIDE = 100
_DIAMETER_STEP, _COIL_STEP = 0.008, 0.014  # about these shares of the spring's own
_ROUND_STEPS = np.array([1, 2, 2.5, 4, 5, 10])
_LEAST_LABELLED = 250  # cells, of a patch that is not its rule's largest
_LABELS = {PASSES: "No rule broken", UNKNOWN: "Not known"}
_NOTICE = "An estimate by the networks, not by the solvers. Choose a spring, and the solvers check it."


def map_view(checked: Checked) -> dict[str, Any]:
    spring, units = checked.spring, checked.units
    try:
        require_neighbours(spring)
    except InputError as error:
        return {"absent": str(error)}

    unit = factor("length", units)
    own = spring.value("mean_diameter") / unit, spring.value("active_coils")
    diameters, coils = _axis(own[0], _DIAMETER_STEP, 0.0), _axis(own[1], _COIL_STEP, MIN_COILS)
    wire, first_broken = neighbours_of(spring, unit * diameters, coils)

    present = set(first_broken.ravel().tolist())
    every_name = dict.fromkeys([PASSES, UNKNOWN, *(rule.name for rule in spring.rules), *spring.use.limits])
    names = [name for name in every_name if name in present]
    codes = np.select([first_broken == name for name in names], range(len(names)))
    places = 4 - math.floor(math.log10(wire.min() / unit))
    return {
        "notice": _NOTICE,
        "unit": symbol("length", units),
        "mean_diameter": diameters,
        "active_coils": coils,
        "wire_diameter": (wire / unit).round(places).tolist(),
        "own": own,
        "codes": codes.tolist(),
        "regions": [_region(name, codes == code, diameters, coils) for code, name in enumerate(names)],
        "borders": _borders(codes, diameters, coils),
    }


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
