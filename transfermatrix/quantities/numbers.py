"""Checks on numbers that may be arrays, whose errors say which elements failed."""

from collections.abc import Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import InputError, unknown
from .pint_values import without_units
from .remarks import Remark, literal
from .rows import row_of

Array: TypeAlias = NDArray[np.float64]
Floats: TypeAlias = Any
"""A float or an array of floats. Formulas broadcast, which NumPy's own annotations cannot follow."""

T = TypeVar("T")

# Far outside any spring, in every unit used here, and close enough to 1 that no formula overflows.
SMALLEST, LARGEST = 1e-9, 1e12

AGREEMENT = 0.02
"""By how much two figures for one thing may differ, which is what rounding in a catalog can explain."""


class ElementError(InputError):
    """Bad elements in an array. Its `remark` says which they are and why, so that the others can still be solved."""

    def __init__(self, bad: ArrayLike, template: str, values: Mapping[str, Floats]) -> None:
        self.bad = np.broadcast_arrays(bad, *values.values())[0]
        self.remark = Remark(self.bad, template, values)
        super().__init__(self.describe(int(self.bad.argmax())))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.bad, self.remark.template, self.remark.values)

    def describe(self, index: int, units: str = "si") -> str:
        """The message for one element, by its flat index."""
        return self.remark.text(index, units)

    def among(self, chosen: NDArray[np.bool_]) -> "ElementError":
        """The same for a whole array, of which this is about the `chosen` elements."""
        bad = np.zeros(chosen.shape, dtype=bool)
        bad[chosen] = self.bad
        return ElementError(bad, literal(str(self)), {})


def everywhere(good: ArrayLike) -> bool:
    """`np.all`, without its microseconds for a single value."""
    return bool(good.all() if isinstance(good, np.ndarray) else good)


def require(good: ArrayLike, template: str, **values: Floats) -> None:
    """Raise unless every element is `good`. The template is that of a `Remark`."""
    if not everywhere(good):
        raise ElementError(np.logical_not(good), template, values)


def require_agreement(good: ArrayLike, name: str, first: str, inputs: Mapping[str, Floats]) -> None:
    template = f"{name} {{{name}}} does not agree with {first} {{{first}}}."
    advice = f" Correct it, or leave it out, as with --column {name}=."
    require(good, template + advice, **{name: inputs[name], first: inputs[first]})


def plain(values: ArrayLike) -> Any:
    """An array as it is, and a single value as Python's own type."""
    array = np.asarray(values)
    return array if array.ndim else array.item()


def numbers(name: str, value: ArrayLike) -> Floats:
    """A float or an array of floats in the library's unit, or an error that names the input."""
    value = without_units(name, value)
    try:
        return plain(np.asarray(value, dtype=float))
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} {value!r:.40} is not a number.") from error


def positive(name: str, value: ArrayLike, *, zero: bool = False) -> Floats:
    """`value` as floats, which must be finite and above zero, or with `zero` at least zero."""
    values = numbers(name, value)
    if not everywhere((values >= (0 if zero else SMALLEST)) & (values <= LARGEST)):
        said, shown = f"{name} {{{name}}}", {name: values}
        require(np.isfinite(values), f"{said} is not a finite number.", **shown)
        require(values >= 0 if zero else values > 0, f"{said} must be {'at least' if zero else 'above'} zero.", **shown)
        sane = (values <= LARGEST) & (zero | (values >= SMALLEST))
        require(sane, f"{said} is far outside any real spring. Check its unit.", **shown)
    return values


def given_value(name: str, value: ArrayLike) -> Floats:
    """A user's value as floats, within what its row of quantities allows."""
    row = row_of(name)
    if name == "poisson":
        return poisson_ratio(value)
    if row.between is None:
        return positive(name, value, zero=row.zero)
    values, (low, high) = numbers(name, value), row.between
    message = f"{name} {{{name}}} must be from {{low:{name}}} to {{high:{name}}}."
    require((values >= low) & (values <= high), message, **{name: values}, low=low, high=high)
    return values


def owned(values: Floats) -> Floats:
    """A copy of an array, so that a later change by its owner does not change a spring."""
    return values.copy() if isinstance(values, np.ndarray) else values


def poisson_ratio(value: ArrayLike) -> Floats:
    """Poisson's ratio as floats, within what an isotropic wire can have."""
    poisson = numbers("poisson", value)
    advice = "Check poisson, or youngs_modulus against shear_modulus."
    require((poisson >= 0) & (poisson <= 0.5), "poisson {poisson} is outside 0 to 0.5. " + advice, poisson=poisson)
    return poisson


def lookup(what: str, name: object, table: Mapping[str, T]) -> T:
    """The row of a table of named things."""
    if not isinstance(name, str) or name not in table:
        raise unknown(what, name, table)
    return table[name]


def common_shape(**values: Floats) -> tuple[int, ...]:
    """The shape that the values broadcast to."""
    try:
        return np.broadcast(*values.values()).shape
    except ValueError as error:
        listed = ", ".join(f"{name} {np.shape(value)}" for name, value in values.items() if np.ndim(value))
        raise InputError(f"These shapes do not broadcast together: {listed}.") from error


def without(value: Any, lacking: Any) -> Any:
    """A result with nothing in the places where it is `lacking`."""
    if not np.any(lacking):
        return value
    if isinstance(value, tuple):  # a list of names is a single value
        names, value = value, np.empty((), object)
        value[()] = names
    nothing = np.nan if np.asarray(value).dtype == float else np.array(None)
    return np.where(lacking, nothing, value)[()]
