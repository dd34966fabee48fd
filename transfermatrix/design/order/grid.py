"""The sizes that can be ordered: a standard wire, coils in steps, and the rest to three significant digits.

A size that the sheet fixes is kept exactly, on this grid or off it.
"""

import math
from collections.abc import Mapping

import numpy as np

from ...assessment.case import AnyCase
from ...assessment.constraints import Limit
from ...assessment.limits import FIXED_ALLOWANCE
from ...quantities.alternatives import COUNTS, DIAMETERS
from ...quantities.numbers import Array, Floats
from ...quantities.rows import row_of
from ...quantities.units import factor
from ...sheets.sheet import Sheet
from ...spring.coiling import TO_MEAN
from ..search.space import Space

COIL_STEP = 0.25
_DIGITS = 3
_REACH, _LEAST_STEPS, _MOST_STEPS = 0.012, 4, 8  # how far to look to each side: as a share, and in steps of the grid


def fixed_names(sheet: Sheet) -> set[str]:
    return {name for name, limit in sheet.limits.items() if limit.fixed}


def as_cost(sheet: Sheet, objective: Floats) -> Floats:
    """A value of the sheet's objective, or a change of it, with the sign that makes less better."""
    return objective * (-1 if sheet.maximize else 1)


def has_allowance(sheet: Sheet, name: str) -> bool:
    """Whether this is a fixed load or rate, which an order may miss by a little."""
    return sheet._kind.has_allowance(name) and sheet.limit(name).fixed


def for_ordering(sheet: Sheet, effort_2: float) -> Sheet:
    """The sheet with wire and coils as they can be ordered, and its fixed loads and rate as the ranges allowed them."""
    limits, fixed = dict(sheet.limits), fixed_names(sheet)
    for name in (name for name in limits if has_allowance(sheet, name)):
        share = row_of(name).allowance
        give = share * limits[name].min if share else FIXED_ALLOWANCE * effort_2
        # A range on a load must hold after the relaxation, and a fixed load only before it.
        relaxed = 1 if share else 1 - (sheet.relaxation or 0) / 100
        limits[name] = Limit(relaxed * max(limits[name].min - give, 0.0), limits[name].max + give)

    counted = bool(fixed.intersection(COUNTS))
    wire_follows = len(fixed.intersection((*DIAMETERS, "spring_index"))) > 1 or (counted and "solid_length" in fixed)
    coils_follow = counted or "solid_length" in fixed
    return sheet.model_copy(
        update={
            "limits": limits,
            "standard_wire": sheet.standard_wire or not ("wire_diameter" in fixed or wire_follows),
            "coil_step": sheet.coil_step or (None if coils_follow else COIL_STEP),
        }
    )


def sizes_around(space: Space, variables: Mapping[str, float]) -> Array:
    """The sizes near a spring's, with its wire and coils. The rows are the four sizes that `Family.wound` takes."""
    sheet, spring = space.sheet, space.springs(variables)
    wire, coils, name = variables["wire_diameter"], variables["active_coils"], spring.kind.made_to
    means, unit, sizes = _mean_diameters(sheet, spring), factor(name, sheet.units), []
    # A wider coil is softer, so it must be longer for the same load. Both that length and the spring's own are tried.
    in_step = space.springs({**variables, "spring_index": means / wire}).value(name)
    for mean, value in np.broadcast(means, in_step):
        if sheet.limit(name).fixed:
            values = np.array([sheet.limits[name].min])
        else:
            values = np.union1d(three_digits_around(spring.value(name), unit), three_digits_around(value, unit))
        sizes.append(np.broadcast_arrays(wire, mean, coils, values))
    return np.hstack(sizes)


def _mean_diameters(sheet: Sheet, spring: AnyCase) -> Array:
    wire, fixed = spring.value("wire_diameter"), fixed_names(sheet)
    for name, widths in TO_MEAN.items():
        if name in fixed:
            return np.array([sheet.limits[name].min + widths * wire])
    # The loops make a length of the diameter.
    if "spring_index" in fixed or "free_length" in fixed - {spring.kind.made_to}:
        return np.array([spring.value("mean_diameter")])
    return three_digits_around(spring.value("outer_diameter"), factor("outer_diameter", sheet.units)) - float(wire)


def three_digits_around(value: float, unit: float) -> Array:
    """The nearest values that have three significant digits in a unit, which is given in the library's.

    >>> three_digits_around(10.14, 1.0).tolist()
    [9.98, 9.99, 10.0, 10.1, 10.2, 10.3, 10.4, 10.5]
    """
    decade = 9 * 10 ** (_DIGITS - 1)  # the values from one power of ten to the next
    power = math.floor(math.log10(value / unit)) - (_DIGITS - 1)
    digits = value / unit / 10.0**power
    steps = min(max(math.ceil(_REACH * digits), _LEAST_STEPS), _MOST_STEPS)
    places = math.floor(digits) - 10 ** (_DIGITS - 1) + np.arange(1 - steps, 1 + steps)
    texts = (f"{10 ** (_DIGITS - 1) + place % decade}e{power + place // decade}" for place in places.tolist())
    return np.array([unit * float(text) for text in texts])


def best_on_grid(sheet: Sheet, objective: float) -> float:
    """The best that an order can reach where a spring of any size reaches this objective."""
    if sheet.objective not in ("outer_diameter", sheet._kind.made_to):
        return objective
    near = three_digits_around(objective, factor(sheet.objective, sheet.units))
    slack = 1e-3 * objective  # for the error of a network
    return float(near[near >= objective - slack][0] if sheet.minimize else near[near <= objective + slack][-1])
