"""Numbers on their way in and out, with their units."""

import math
import re
import unicodedata
from fractions import Fraction
from functools import cache
from typing import Any

from ..errors import InputError, unknown
from .constants import GRAVITY, INCH, POUND_FORCE, PSI
from .dimensions import DENSITY, FREQUENCY, NUMBER, RATE, SYSTEMS, TEMPERATURE, Dimension
from .numerals import FULL_WIDTH, leading_number, other_than_a_number, readings
from .rows import row_of

# Pint evaluates arithmetic, so it sees only products of a few names with small powers.
_TERM = r"[A-Za-zµμ_]{1,24}(?:(?:\^|\*\*)-?\d|[²³])?"
_UNIT = re.compile(rf"{_TERM}(?:\s?[*/·\s]\s?{_TERM}){{0,3}}")
# The usual units in lower case, so that they need neither Pint nor the right capitals. Pint's own mil is an angle.
_LENGTHS = {"mm": 1, "cm": 10, "m": 1e3} | dict.fromkeys(("mil", "mils", "thou"), INCH / 1e3)
_LENGTHS |= dict.fromkeys(("in", "ins", "inch", "inches", "zoll", '"', "''", "′′", "”"), INCH)
# Catalogs give loads in units of mass, and mean their weight.
_FORCES = {"n": 1, "kn": 1e3, "dan": 10} | dict.fromkeys(("lbf", "lb", "lbs", "pound", "pounds", "#"), POUND_FORCE)
_FORCES |= dict.fromkeys(("oz", "ozf", "ounce", "ounces"), POUND_FORCE / 16)
_FORCES |= dict.fromkeys(("kg", "kgs", "kgf", "kp"), 1e3 * GRAVITY) | dict.fromkeys(("g", "gf"), GRAVITY)
_RATES = {f"{force}/{length}": _FORCES[force] / _LENGTHS[length] for force in _FORCES for length in _LENGTHS}
_STRESSES = {f"{force}/{length}2": _FORCES[force] / _LENGTHS[length] ** 2 for force in _FORCES for length in _LENGTHS}
_USUAL: dict[str, dict[str, float]] = {
    "mm": _LENGTHS,
    "N": _FORCES,
    "N/mm": _RATES,
    "MPa": _STRESSES | {"gpa": 1e3, "ksi": 1e3 * PSI, "kpsi": 1e3 * PSI, "mpsi": 1e6 * PSI, "msi": 1e6 * PSI},
    "kg/m³": {"lbs/in3": DENSITY.factor, "g/cc": 1e3},
    "Hz": {"cps": 1.0} | dict.fromkeys(("rpm", "1/min", "u/min", "/min", "min-1"), 1 / 60),
    "deg": {"°": 1},
    "%": {"percent": 1, "per cent": 1},
}
# Die springs are rated by the load for a tenth of an inch.
_PER_STEP = re.compile(r"([^/]+)/(\d{0,4}[.,]?\d{1,4}|1/[1-9]\d{0,3})(?:th)?[ -]?([^\d/]+)")
# For each scale of temperature, its reading at 0 °C and the size of its degree.
_SCALES = {"c": (0.0, 1.0), "f": (TEMPERATURE.us_zero, TEMPERATURE.factor), "k": (273.15, 1.0)}
_SCALE = re.compile(r"(?:[°ºo]|deg(?:rees?)?\.?)?\s*(?:(c)(?:elsius)?|(f)(?:ahrenheit)?|(k)(?:elvin)?)")


def _dimension(name: str) -> Dimension:
    return row_of(name).dimension


def symbol(name: str, units: str = "si") -> str:
    """The unit that bare numbers of this name are in; empty for a pure number."""
    return _dimension(name).us if units == "us" else _dimension(name).si


def require_system(units: str) -> None:
    """Refuse a system of units that is neither "si" nor "us"."""
    if units not in SYSTEMS:
        raise unknown("units", units, SYSTEMS)


def factor(name: str, units: str) -> float:
    """How many of the library's units make one of the system `units`."""
    require_system(units)
    return _dimension(name).factor if units == "us" else 1.0


def to_user(name: str, value: Any, units: str) -> Any:
    """A library value, or an array of them, in the system `units`."""
    scale = factor(name, units)
    return value if scale == 1 else value / scale + _dimension(name).us_zero


def to_library(name: str, number: Any, unit: str) -> Any:
    """A number in `unit`, or an array of them, in the library's unit for `name`.

    >>> to_library("temperature", 212, "°F")
    100.0
    """
    if _dimension(name) is not TEMPERATURE:
        return number * unit_factor(name, unit)
    found = _SCALE.fullmatch(unit.lower().replace("℃", "c").replace("℉", "f"))
    if not found:
        raise InputError(f"{name} cannot be in {unit!r:.40}. Use °C, °F or K.")
    zero, degree = _SCALES[found[1] or found[2] or found[3]]
    return (number - zero) * degree


def show(name: str, value: float, units: str = "si", digits: int = 6) -> str:
    """A library value as text, with its unit.

    >>> show("free_length", 50.8, "us")
    '2 in'
    """
    text = f"{to_user(name, value, units):.{digits}g}"
    if "e+" in text and abs(float(text)) < 1e8:  # a stress in psi reads better without an exponent
        text = f"{float(text):.0f}"
    return f"{text} {symbol(name, units)}".rstrip()


def within(name: str, value: float, tolerance: float, units: str = "si") -> str:
    """A library value and its tolerance as text, as a drawing has them.

    >>> within("free_length", 50.8, 1.27, "us")
    '2 ± 0.05 in'
    """
    return f"{show(name, value, units, 4).split()[0]} ± {show(name, tolerance, units, 2)}"


@cache
def _registry() -> Any:
    import pint  # a third of a second, which only an unusual unit has to pay

    return pint.UnitRegistry()


def _plainly(unit: str) -> str:
    """A unit as the tables of usual ones spell it.

    >>> _plainly("Lbs. per In."), _plainly("㎏/㎟")
    ('lbs/in', 'kg/mm2')
    """
    text = unicodedata.normalize("NFKC", unit).lower().replace(" per ", "/")
    return re.sub(r"(?<=[a-z])\.(?![a-z])|\^|\s*(?=/)|(?<=/)\s*", "", text)


def _usual_factor(own: Dimension, unit: str) -> float | None:
    if (own.si, unit) == ("N", "G"):  # a load in G is an acceleration
        return None
    spelling = _plainly(unit)
    if own is RATE and (per := _PER_STEP.fullmatch(spelling)):
        whole, step = _RATES.get(f"{per[1]}/{per[3]}"), Fraction(per[2].replace(",", "."))
        return whole / step if whole and step else None
    systems = {_plainly(own.us): own.factor, _plainly(own.si): 1}
    return systems.get(spelling) or _USUAL.get(own.si, {}).get(spelling)


@cache
def unit_factor(name: str, unit: str) -> float:
    """What a number in `unit` is multiplied by to give the library's unit for `name`. Not for temperature."""
    own = _dimension(name)
    usual = _usual_factor(own, unit)
    if usual:
        return float(usual)
    if own is NUMBER:
        raise InputError(f"{name} is a plain number, so it cannot be in {unit!r:.40}.")
    usual_units = "Hz or rpm" if own is FREQUENCY else " or ".join(dict.fromkeys((own.si, own.us)))
    refusal = InputError(f"{name} cannot be in {unit!r:.40}. Use a unit such as {usual_units}.")
    text = re.sub(r"(?<=[a-z])([23])\b", r"^\1", unit)
    if not _UNIT.fullmatch(text):
        raise refusal
    registry = _registry()  # outside the `try`, since a Pint that cannot be imported is no fault of the unit
    try:
        given, wanted = registry.Quantity(1.0, text), registry.Quantity(1.0, own.si)
        # Pint takes radians for pure numbers, which would turn rad/s into 2π times its value in Hz.
        if given.to_root_units().units == wanted.to_root_units().units:
            return float(given.to(wanted.units).magnitude)
    except Exception as error:  # Pint's parser raises a dozen unrelated types
        raise refusal from error
    raise refusal


def is_unit(name: str, unit: str) -> bool:
    """Whether a number of this name can be in `unit`. A plain number has no unit."""
    if not unit or _dimension(name) is NUMBER:
        return False
    try:
        to_library(name, 1.0, unit)
    except InputError:
        return False
    return True


def is_usual_unit(name: str, unit: str) -> bool:
    """Whether `unit` is one that catalogs use for `name`. Pint also knows lengths called rod, hand and link."""
    own = _dimension(name)
    if own is TEMPERATURE:
        return is_unit(name, unit)
    return bool(unit) and _usual_factor(own, unit) is not None


def split_plain(name: str, text: str) -> tuple[float, str]:
    """The number in a text that has a decimal point and no separators, and the unit after it, if any."""
    found = leading_number(text)
    if found and (not found[1] or is_usual_unit(name, found[1])):
        return found
    if what := other_than_a_number(text):
        raise InputError(f"{name} {text!r:.40} is {what}. Give the one value that is to be judged.")
    if not found:
        raise InputError(f"{name} {text!r:.40} is not a finite number. Write it like 12.5, with or without a unit.")
    return found


def split(name: str, value: str | float) -> tuple[float, str]:
    """The number in a value that is typed on its own, and the unit after it, if any.

    >>> split("wire_diameter", "1,6 mm"), split("cycles", "10 000 000"), split("cycles", "100.000")
    ((1.6, 'mm'), (10000000.0, ''), (100000.0, ''))
    """
    text = str(value).strip().translate(FULL_WIDTH)
    ways = readings(text) if isinstance(value, str) else {}
    if len(set(ways.values())) < 2:
        return split_plain(name, next(iter(ways.values()), text))
    # Such as 1,250 or 1.250, whose one mark may be decimal or separate thousands.
    mark = next(sign for sign in text if sign in ways)
    small, large = sorted((split_plain(name, way) for way in ways.values()), key=lambda found: abs(found[0]))
    if name == "cycles" and re.fullmatch(r"[\d.,]+", text):  # nobody counts thousandths, unless a power follows
        return large
    if mark == ".":
        return small
    raise InputError(
        f"{name} {text!r:.40} is ambiguous: its comma may be decimal or separate thousands. "
        f"Write {small[0]:.15g} or {large[0]:.15g}."
    )


def parse(name: str, value: str | float, units: str = "si") -> float:
    """A number, or text with an optional unit, in the library's unit for `name`.

    >>> parse("wire_diameter", "0.125in"), parse("youngs_modulus", "210 GPa"), parse("free_length", '1 1/2"')
    (3.175, 210000.0, 38.099999999999994)
    """
    number, unit = split(name, value)
    require_system(units)
    number = float(to_library(name, number, unit or symbol(name, units)))
    if not math.isfinite(number):
        raise InputError(f"{name} {value!r:.40} is too large to be a finite number.")
    return number
