"""From the cells of one column to the values of an input, in the library's units."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...inputs.spellings import doubt, flag, word
from ...quantities.numerals import nominal
from ...quantities.pint_values import as_text, is_quantity
from ...quantities.rows import row_of
from ...quantities.units import to_library
from ...spring.materials import Material
from ..raw_table import is_blank
from .notation import NOTHING, Notation

_PLAIN_TYPES = {int, float, type(None)}


@dataclass
class Values:
    """What a column gives. Numbers are floats, with NaN for an empty cell; other values are objects, with None."""

    array: NDArray[Any]
    problems: dict[int, str] = field(default_factory=dict)
    """Why a cell cannot be read, by its row's place. It then counts as empty."""
    doubts: dict[int, str] = field(default_factory=dict)
    """The warning for a vague name."""
    own_units: bool = False
    """Whether any cell states a unit, or a tolerance, and so is more than a bare number."""
    tolerances: bool = False
    """Whether any cell has a tolerance, which is passed over."""


def empty(name: str, rows: int) -> NDArray[Any]:
    """An input's array in which no row has a value."""
    return np.full(rows, np.nan if row_of(name).form == "number" else None)


def filled(array: NDArray[Any]) -> NDArray[np.bool_]:
    """Which rows have a value."""
    if array.dtype == object:
        return np.fromiter((value is not None for value in array), bool, len(array))
    return np.asarray(~np.isnan(array))


def plain_cells(cells: Iterable[Any]) -> list[Any]:
    """The cells, with Python's own types in place of NumPy's, and text in place of Pint's quantities."""
    return [cell if type(cell) is str or type(cell) in _PLAIN_TYPES else _plain_cell(cell) for cell in cells]


def _plain_cell(cell: Any) -> Any:
    if isinstance(cell, np.generic):
        return cell.item()
    return as_text(cell) if is_quantity(cell) else cell


def _comparable(cell: Any) -> str:
    return " ".join(str(cell).casefold().split())


@dataclass(frozen=True)
class CellReader:
    """Reads the cells of one input."""

    name: str
    unit: str
    """Of bare numbers. If empty they stay as they are."""
    notation: Notation
    replacements: Mapping[str, Any] = field(default_factory=dict)
    """What to read in place of a text."""

    def column(self, cells: Sequence[Any]) -> Values:
        """The values of a whole column."""
        if row_of(self.name).form == "number" and not self.replacements and set(map(type, cells)) <= _PLAIN_TYPES:
            numbers = self._typed_numbers(cells)
            if numbers is not None:
                return Values(numbers)
        replacements = {_comparable(text): value for text, value in self.replacements.items()}
        values = Values(empty(self.name, len(cells)))
        seen: dict[str, tuple[Any, str | None, str | None]] = {}  # a catalog repeats its values
        for place, cell in enumerate(cells):
            reading = seen.get(cell) if isinstance(cell, str) else None
            if reading is None:
                reading = self._try(replacements.get(_comparable(cell), cell) if replacements else cell, values)
                if isinstance(cell, str):
                    seen[cell] = reading
            value, problem, warning = reading
            if value is not None:
                values.array[place] = value
            if problem:
                values.problems[place] = problem
            if warning:
                values.doubts[place] = warning
        return values

    def _typed_numbers(self, cells: Sequence[Any]) -> NDArray[Any] | None:
        """Cells that are numbers already, all at once. None if one of them is not finite."""
        try:
            numbers = np.array(cells, dtype=float)
        except OverflowError:
            return None
        with np.errstate(over="ignore"):
            numbers = to_library(self.name, numbers, self.unit) if self.unit else numbers
        return None if np.isinf(numbers).any() else numbers

    def _try(self, cell: Any, values: Values) -> tuple[Any, str | None, str | None]:
        """A cell's value, why it has none, and any warning."""
        if is_blank(cell):
            return None, None, None
        if isinstance(cell, str) and cell.startswith("="):
            formula = f"the formula {cell!r:.40}" if cell[1:] else "a formula"
            advice = "Open the file in a spreadsheet program, let it calculate, and save it again."
            return None, f"{self.name} is {formula}, which has no saved value. {advice}", None
        try:
            if row_of(self.name).form == "number":
                return self._number(cell, values), None, None
            return self._other(cell)
        except InputError as error:
            return None, str(error), None

    def _number(self, cell: Any, values: Values) -> float:
        if isinstance(cell, str) and ("±" in cell or "+" in cell) and (alone := nominal(cell.strip())):
            cell, values.tolerances, values.own_units = alone, True, True
        number, own_unit = self.notation.read(self.name, cell)
        unit = own_unit or self.unit
        number = to_library(self.name, number, unit) if unit else number
        if math.isinf(number):
            raise InputError(f"{self.name} {cell!r:.40} is too large to be a finite number.")
        values.own_units |= bool(own_unit)
        return number

    def _other(self, cell: Any) -> tuple[Any, None, str | None]:
        form, text = row_of(self.name).form, str(cell).strip()
        if self.name == "material" and isinstance(cell, Material):
            return cell, None, None
        if form == "word":
            return word(self.name, text), None, doubt(self.name, text)
        if text.casefold() in NOTHING:
            return None, None, None
        if form == "flag":
            return flag(self.name, text), None, None
        return tuple(re.findall(r"[\w-]+", text.casefold())) or None, None, None
