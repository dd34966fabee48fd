"""A spring's diameter and coils, from whichever of the usual figures are given."""

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Floats, common_shape, lookup, plain, positive, require
from . import handbook
from .ends import ENDS
from .sections import Section

TO_MEAN = {"mean_diameter": 0, "outer_diameter": -1, "inner_diameter": 1}
"""The wire's widths that turn each sort of diameter into the mean one."""
COIL_ROUNDING = 0.25
"""Two counts of the same coils may differ by this much, as catalogs round them."""


def one_of(*, zero: bool = False, **choices: Floats) -> tuple[str, Floats]:
    """The name and the value of the one choice that is given."""
    given = [name for name, value in choices.items() if value is not None]
    if not given:
        raise InputError(f"{' or '.join(choices)} is missing.")
    if len(given) > 1:
        raise InputError(f"{' and '.join(given)} say the same thing twice. Give only one of them.")
    return given[0], positive(given[0], choices[given[0]], zero=zero)


def mean_diameter_of(wire: Section, mean: Floats, outer: Floats, inner: Floats) -> Floats:
    name, value = one_of(mean_diameter=mean, outer_diameter=outer, inner_diameter=inner)
    common_shape(**vars(wire), **{name: value})
    mean = value + TO_MEAN[name] * wire.width
    require(
        mean > wire.width,
        f"The wire, {{wire_width}} across, is too thick for {name} {{{name}}}: it leaves no hole in the coil.",
        wire_width=wire.width,
        **{name: value},
    )
    return mean


def coil_counts(
    ends: str, wire: Section, mean_diameter: Floats, shear_modulus: Floats, dead_coils: Floats, **counts: Floats
) -> tuple[Floats, Floats]:
    """The active and the dead coils. `counts` are `active_coils`, `total_coils`, `rate` and `solid_length`, or None."""
    finish = lookup("ends", ends, ENDS)
    given = {name: value for name, value in counts.items() if value is not None}
    common_shape(**vars(wire), mean_diameter=mean_diameter, dead_coils=dead_coils, **given)
    if dead_coils is None and given.keys() == {"active_coils", "total_coils"}:
        active, total = (positive(name, given[name]) for name in ("active_coils", "total_coils"))
        message = "total_coils {total_coils} is less than active_coils {active_coils}."
        require(total >= active - COIL_ROUNDING, message, total_coils=total, active_coils=active)
        return active, plain(np.maximum(total - active, 0.0))

    dead = float(finish.dead_coils) if dead_coils is None else positive("dead_coils", dead_coils, zero=True)
    name, value = one_of(**(given or {"active_coils": None, "total_coils": None}))
    if name == "active_coils":
        return value, dead
    if name == "rate":
        return handbook.rate(wire, mean_diameter, 1.0, shear_modulus) / value, dead
    if name == "total_coils":
        active = value - dead
    else:
        active = (value - finish.solid_length(0.0, wire.height, dead)) / wire.height
    message = f"{name} {{{name}}} leaves no active coil: {ends} ends take {{dead_coils}}."
    require(active > 0, message, dead_coils=dead, **{name: value})
    return active, dead
