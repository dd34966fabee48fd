"""Reading and writing the numbers of a sheet, and its limits."""

import math
from collections.abc import Mapping
from itertools import combinations
from numbers import Integral, Real
from typing import Any

from ..assessment.constraints import Limit
from ..assessment.kind import Kind
from ..errors import InputError, unknown
from ..inputs.spellings import by_spelling, simplified
from ..kinds.registry import KINDS
from ..quantities.alternatives import DIAMETERS
from ..quantities.numbers import ElementError, given_value, positive
from ..quantities.pint_values import without_units
from ..quantities.rows import POINT_NAMES, row_of
from ..quantities.units import parse, show, symbol, to_user

LIMITABLE = {name for kind in KINDS.values() for name in kind.limitable}

_BY_SPELLING = by_spelling({row.name: f"{row.spellings}, {row.makers}" for row in map(row_of, sorted(LIMITABLE))})
_MEAN, _OUTER, _INNER = DIAMETERS
_MAY_BE_ZERO = ("initial_tension", *(names.effort_at(1) for names in POINT_NAMES))
# With no preload, and at a working point that is solid.
_MAY_MEET = (("length_1", "free_length"), ("solid_length", "length_2"), ("load_2", "solid_load"))


def quantity_name(given: object, kind: Kind[Any], role: str) -> str:
    """The name of a quantity that this kind of spring has, from any spelling that a table's header could have."""
    if not isinstance(given, str):
        raise InputError(f"{role} {given!r:.40} must be text in quotes.")
    name = given if given in LIMITABLE else _BY_SPELLING.get(simplified(given))
    if name in kind.limitable:
        return name
    if name in LIMITABLE:
        raise InputError(f"{role} {name!r} does not apply to {kind.name} springs.")
    raise unknown(role, given, kind.limitable)


def read_number(name: str, value: object, units: str, *, zero: bool = False, by_row: bool = False) -> float:
    """A sheet's number, or text with a unit, in the library's unit.

    It must be above zero, or with `zero` at least zero, or with `by_row` within what its row allows of an input.
    """
    if (bare := without_units(name, value)) is not value and isinstance(bare, Real):
        value, units = bare, "si"
    if isinstance(value, bool) or not isinstance(value, str | Real):
        raise InputError(f'{name} {value!r:.40} is not a number. Write it like 12.5, or with a unit like "0.5 in".')
    if isinstance(value, Integral) and int(value).bit_length() > 64:
        raise InputError(f"{name} is far outside any real spring.")
    number = parse(name, value if isinstance(value, str) else float(value), units)
    try:
        return float(given_value(name, number) if by_row else positive(name, number, zero=zero))
    except ElementError as error:
        raise InputError(error.describe(0, units)) from error


def written_number(name: str, value: float, units: str | None) -> float | str:
    """The shortest form that `read_number` reads as exactly this value: bare in `units`, or else with its unit."""
    for system in dict.fromkeys((units or "si", "si", "us")):
        short = float(f"{to_user(name, value, system):.12g}")
        if parse(name, short, system) == value:
            short = int(short) if short.is_integer() and abs(short) < 1e15 else short
            return short if system == units or not symbol(name) else f"{short} {symbol(name, system)}"
    return value if units == "si" or not symbol(name) else f"{value!r} {symbol(name)}"


def written_limit(name: str, limit: Limit, units: str | None) -> Any:
    if limit.fixed:
        return written_number(name, limit.min, units)
    ends = {side: end for side, end in limit._asdict().items() if 0 < end < math.inf} or {"min": 0.0}
    return {side: written_number(name, end, units) for side, end in ends.items()}


def read_limit(name: str, entry: object, units: str) -> Limit:
    """A fixed value, or a table with `min`, `max` or both."""
    if isinstance(entry, Limit):
        return Limit(*without_units(name, entry))
    if isinstance(entry, list):
        raise InputError(f"{name} is a list. Write a range as {name} = {{ min = 40, max = 50 }}.")
    ends = entry if isinstance(entry, Mapping) else {"max": entry, "min": entry}
    if not ends:
        raise InputError(f"{name} has neither min nor max. Give one, or remove the line to leave it free.")
    for end in ends:
        if end not in Limit._fields:
            raise unknown(f"In {name}, the key", end, Limit._fields)
    limit = Limit(
        **{
            end: read_number(name, value, units, zero=end == "min" or name in _MAY_BE_ZERO)
            for end, value in ends.items()
            if not (end == "max" and isinstance(value, float) and value == math.inf)
        }
    )
    if math.isclose(limit.min, limit.max, rel_tol=1e-12):  # one size in two units
        return Limit(limit.min, limit.min)
    if limit.min > limit.max:
        raise InputError(f"{name} has min {show(name, limit.min, units)} above max {show(name, limit.max, units)}.")
    return limit


def check_order(limits: Mapping[str, Limit], kind: Kind[Any], units: str) -> None:
    """Refuse limits that put two quantities the wrong way round, which no spring could mend."""
    for rising in ((_INNER, _MEAN, _OUTER), ("wire_diameter", _OUTER), *kind.rising):
        for low, high in combinations([name for name in rising if name in limits], 2):
            gap = limits[high].max - limits[low].min
            if gap < 0 or (gap == 0 and (low, high) not in _MAY_MEET):
                points = {low[-2:], high[-2:]} == {"_1", "_2"}
                raise InputError(
                    f"{limits[low].describe(low, units)} contradicts {limits[high].describe(high, units)}: "
                    f"{high} must be the greater{', as point 2 carries the higher load' if points else ''}."
                )
