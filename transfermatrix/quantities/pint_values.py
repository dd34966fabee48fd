"""Numbers that carry a unit of Pint's. NumPy would take them for bare ones, and say nothing."""

from typing import Any

import numpy as np

from ..errors import InputError
from .rows import QUANTITIES
from .units import is_usual_unit, symbol, to_library

_IN_PINT = {"": "dimensionless", "°C": "degC", "%": "percent"}


def is_quantity(value: Any) -> bool:
    """Of any of Pint's registries. Asking its type would mean importing Pint, which is slow."""
    return hasattr(value, "magnitude") and hasattr(value, "units")


def as_text(quantity: Any) -> str:
    """One quantity as a user would type it."""
    return f"{np.asarray(quantity.magnitude).tolist()!r} {quantity.units:~C}".rstrip()


def without_units(name: str, value: Any) -> Any:
    """A Pint quantity, or a list of them, in the library's unit for `name`. All else stays as it is."""
    if isinstance(value, float | int | str):
        return value
    if is_quantity(value):
        return _converted(name, value)
    dtype = getattr(value, "dtype", None)
    if hasattr(dtype, "units"):  # a column of pint-pandas
        return _converted(name, value.pint.quantity)
    if isinstance(value, np.ndarray) and (hasattr(value, "unit") or hasattr(value, "units")):  # Astropy's, or unyt's
        raise InputError(f"{name} {value!r:.40} has a unit that is not Pint's. Give it as text, or as a Pint quantity.")
    if isinstance(value, list | tuple) or (dtype == np.dtype(object) and np.ndim(value)):
        return [without_units(name, each) for each in value]
    return value


def _converted(name: str, quantity: Any) -> Any:
    """As text, a load may be in kg or lb, and a frequency in rpm. So it may here."""
    unit, own = f"{quantity.units:~C}", symbol(name) if name in QUANTITIES else ""
    if own and is_usual_unit(name, unit):
        return to_library(name, quantity.magnitude, unit)
    try:
        converted = quantity.to(_IN_PINT.get(own, own))
    except TypeError:  # Pint's errors of dimension
        converted = None
    # Pint takes radians for pure numbers, which would turn rad/s into 2π times its value in Hz.
    if converted is None or converted.to_root_units().units != quantity.to_root_units().units:
        wanted = f"Use a unit such as {own}." if own else "It is a plain number."
        raise InputError(f"{name} cannot be in {unit or 'no unit'!r:.40}. {wanted}")
    return converted.magnitude
