"""The unit of each name in the vocabulary. Inside the library everything is a plain float in the `si` column."""

import math
import re
from functools import cache
from typing import Any, NamedTuple

from ..errors import InputError, unknown

SYSTEMS = ("si", "us")
INCH = 25.4
POUND = 453.59237
POUND_FORCE = POUND * 9.80665e-3
_PSI = POUND_FORCE / INCH**2


class Unit(NamedTuple):
    """A kind of quantity: its two units, and how many of the first make one of the second."""

    si: str
    us: str
    factor: float


_NUMBER = Unit("", "", 1.0)
_NAMES = {
    Unit("mm", "in", INCH): """wire_diameter wire_bore wire_width wire_height mean_diameter outer_diameter
        inner_diameter free_length active_length solid_length seat_offset deflection critical_deflection
        en_critical_deflection critical_length length_1 length_2 travel pitch length amplitude""",
    Unit("N", "lbf", POUND_FORCE): "load load_1 load_2 critical_load solid_load lower_bound initial_tension force",
    Unit("MPa", "psi", _PSI): """youngs_modulus shear_modulus stress corrected_stress
        solid_stress tensile_strength""",
    Unit("N/mm", "lbf/in", POUND_FORCE / INCH): "rate",
    Unit("N·mm", "lbf·in", POUND_FORCE * INCH): "energy",
    Unit("kg/m³", "lb/in³", POUND / INCH**3 * 1e6): "density",
    Unit("g", "lb", POUND): "mass",
    Unit("cm³", "in³", INCH**3 / 1e3): "free_volume working_volume",
    Unit("Hz", "Hz", 1.0): "frequency surge_frequency",
    Unit("deg", "deg", 1.0): "pitch_angle critical_pitch_angle loop_angle",
}
_UNITS = {name: unit for unit, names in _NAMES.items() for name in names.split()}

_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)
_FRACTION = re.compile(r"(?:(\d{1,9})[ -])?(\d{1,9})/([1-9]\d{0,8})\s*(.*)", re.ASCII | re.DOTALL)
# Pint evaluates arithmetic, so it sees only products of a few names with small powers.
_TERM = r"[A-Za-zµμ_]{1,24}(?:(?:\^|\*\*)-?\d|[²³])?"
_UNIT = re.compile(rf"{_TERM}(?:\s?[*/·\s]\s?{_TERM}){{0,3}}")
# The usual units in lower case, so that they need neither Pint nor the right capitals. Pint's own mil is an angle.
_USUAL: dict[str, dict[str, float]] = {
    "mm": dict.fromkeys(("in.", "inch", "inches", '"', "″", "”"), INCH) | {"cm": 10, "m": 1e3, "mil": INCH / 1e3},
    "N": {"kn": 1e3, "lb": POUND_FORCE, "lbs": POUND_FORCE},
    "MPa": {"gpa": 1e3, "n/mm2": 1, "n/mm²": 1, "ksi": 1e3 * _PSI, "mpsi": 1e6 * _PSI},
    "N/mm": dict.fromkeys(("lb/in", "lbs/in"), POUND_FORCE / INCH),
    "kg/m³": {"kg/m3": 1},
    "deg": {"°": 1},
}


def _unit_of(name: str) -> Unit:
    return _UNITS.get("frequency" if name.startswith("frequency_") else name, _NUMBER)


def symbol(name: str, units: str = "si") -> str:
    """The unit that bare numbers of this name are in; empty for a pure number."""
    return _unit_of(name).us if units == "us" else _unit_of(name).si


def factor(name: str, units: str) -> float:
    """What a bare number in the system `units` is multiplied by on the way in, and divided by on the way out."""
    if units not in SYSTEMS:
        raise unknown("units", units, SYSTEMS)
    return _unit_of(name).factor if units == "us" else 1.0


def show(name: str, value: float, units: str = "si", digits: int = 6) -> str:
    """A library value as text, with its unit.

    >>> show("free_length", 50.8, "us")
    '2 in'
    """
    text = f"{value / factor(name, units):.{digits}g}"
    if "e+" in text and abs(float(text)) < 1e8:  # a stress in psi reads better without an exponent
        text = f"{float(text):.0f}"
    return f"{text} {symbol(name, units)}".rstrip()


@cache
def _registry() -> Any:
    import pint  # a third of a second, which only an unusual unit has to pay

    return pint.UnitRegistry()


@cache
def unit_factor(name: str, unit: str) -> float:
    """What a number in `unit` is multiplied by to give the library's unit for `name`."""
    own = _unit_of(name)
    usual = {own.us.lower(): own.factor, own.si.lower(): 1, **_USUAL.get(own.si, {})}
    if unit.lower() in usual:
        return float(usual[unit.lower()])
    if own is _NUMBER:
        raise InputError(f"{name} is a plain number, so it cannot be in {unit!r:.40}.")
    refusal = InputError(f"{name} cannot be in {unit!r:.40}. Use a unit such as {own.si} or {own.us}.")
    text = re.sub(r"(?<=[a-z])([23])\b", r"^\1", unit)
    if not _UNIT.fullmatch(text):
        raise refusal
    try:
        given, wanted = _registry().Quantity(1.0, text), _registry().Quantity(1.0, own.si)
        # Pint takes radians for pure numbers, which would turn rpm into 2π times its value in Hz.
        if given.to_root_units().units == wanted.to_root_units().units:
            return float(given.to(wanted.units).magnitude)
    except Exception as error:  # Pint's parser raises a dozen unrelated types
        raise refusal from error
    raise refusal


def split(name: str, value: str | float) -> tuple[float, str]:
    """The number in a value, and the unit after it, if any."""
    text = str(value).strip().replace("−", "-").replace("\xa0", " ")
    if fraction := _FRACTION.fullmatch(text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4]
    if (plain := _QUANTITY.fullmatch(text)) and not re.match(r"[\d.,']", plain[2]):
        return float(plain[1]), plain[2]
    raise InputError(f"{name} {text!r:.40} is not a finite number. Write it like 12.5, with or without a unit.")


def parse(name: str, value: str | float, units: str = "si") -> float:
    """A number, or text with an optional unit, in the library's unit for `name`.

    >>> parse("wire_diameter", "0.125in"), parse("youngs_modulus", "210 GPa"), parse("free_length", '1 1/2"')
    (3.175, 210000.0, 38.099999999999994)
    """
    number, unit = split(name, value)
    number *= unit_factor(name, unit) if unit else factor(name, units)
    if not math.isfinite(number):
        raise InputError(f"{name} {value!r:.40} is too large to be a finite number.")
    return number
