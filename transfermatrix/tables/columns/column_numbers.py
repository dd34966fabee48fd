"""The numbers in any column of a user's table, read or not: to sort by, and to hand to a spreadsheet."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...errors import InputError
from ...quantities.rows import row_of
from ...quantities.units import is_usual_unit, symbol
from ..formats.xlsx_writing import Formatted
from ..headings import split_heading
from ..raw_table import is_blank
from .cells import CellReader
from .layout import Layout
from .notation import Notation

PLAIN_NUMBER = "spring_index"
"""A quantity that has no unit."""
_MEASURES = ("length", "load", "rate", "stress", "temperature", "mass")
"""A quantity for each dimension that a catalog's other columns may have."""
_CURRENCY = re.compile(r"[$€£¥￥]|EUR|USD|GBP|CHF|JPY")
_DIGITS = re.compile(r"[.,]?\d+(?:[.,]\d+)*")
_FRACTION = re.compile(r"(?:\d+[ -])?\d+/[1-9]\d?")
_SAMPLE = 50
_MOST_DIGITS = 15  # that a spreadsheet keeps


class Numbers(NamedTuple):
    """A column's numbers in the library's unit for `name`, with NaN for a cell that has none."""

    name: str
    unit: str
    """Of its bare numbers."""
    values: NDArray[np.float64]


def numbers_in(layout: Layout, place: int) -> Numbers | None:
    """Those of a column that gives a number, or that is not read and has mostly numbers, as a price has."""
    column = layout.columns[place]
    if column.is_read:
        is_number = row_of(column.name).form == "number"
        return Numbers(column.name, layout.unit_of(column), layout.values(place).array) if is_number else None
    cells = [_CURRENCY.sub("", cell) if isinstance(cell, str) else cell for cell in layout.table.columns[place]]
    sample = [cell for cell in cells if not is_blank(cell)][:_SAMPLE]
    stated = split_heading(column.header)[1]
    readings = [(name, stated) for name in _MEASURES if is_usual_unit(name, stated)]
    for name, unit in readings or [(name, symbol(name, layout.units)) for name in (PLAIN_NUMBER, *_MEASURES)]:
        reader = CellReader(name, unit, layout.notation)
        tried = reader.column(sample)
        if np.isfinite(tried.array).any() and 10 * len(tried.problems) <= len(sample):
            return Numbers(name, unit, reader.column(cells).array)
    return None


def with_typed_numbers(layout: Layout, label_place: int | None) -> Layout:
    """The table in which text that is a bare number is that number, in a format that shows it as it was printed."""

    def retype(text: str, is_read: bool) -> Any:
        if is_read and _FRACTION.fullmatch(text.strip()):
            return Formatted(layout.notation.read(PLAIN_NUMBER, text)[0], "# ??/??")
        printed = _printed(text.strip(), layout.notation, is_read)
        return Formatted(printed.value, f"{0:.{printed.decimals}f}") if printed else text

    return _retyped(layout, label_place, retype)


def with_decimal_mark(layout: Layout, label_place: int | None, mark: str) -> Layout:
    """The table in which the numbers in text have this decimal mark, and no separators of thousands."""

    def rewritten(digits: re.Match[str], is_read: bool) -> str:
        printed = _printed(digits[0], layout.notation, is_read)
        return f"{printed.value:.{printed.decimals}f}".replace(".", mark) if printed else digits[0]

    if mark == layout.notation.decimal:
        return layout
    retyped = _retyped(
        layout, label_place, lambda text, is_read: _DIGITS.sub(partial(rewritten, is_read=is_read), text)
    )
    delimiter = layout.table.delimiter and (";" if mark == "," else ",")
    return replace(retyped, table=replace(retyped.table, delimiter=delimiter), notation=Notation(frozenset(mark)))


def _retyped(layout: Layout, label_place: int | None, retype: Callable[[str, bool], Any]) -> Layout:
    """`retype` gives the new cell for each text in a column of numbers. It is told whether that column is read."""
    columns, new_cell = list(layout.table.columns), cache(retype)
    for place, column in enumerate(layout.columns):
        if place != label_place and numbers_in(layout, place):
            cells = columns[place]
            columns[place] = [new_cell(cell, column.is_read) if isinstance(cell, str) else cell for cell in cells]
    return replace(layout, table=replace(layout.table, columns=columns))


class _Printed(NamedTuple):
    value: float
    decimals: int


def _printed(text: str, notation: Notation, is_read: bool) -> _Printed | None:
    """The number that a text is. One that may be a code, as 007 or a German 1.4310 may, is none."""
    if (
        not _DIGITS.fullmatch(text.removeprefix("-"))
        or re.match(r"0\d", text)
        or (len(text) > _MOST_DIGITS and not is_read)
    ):
        return None
    try:
        value = notation.read(PLAIN_NUMBER, text)[0]
    except InputError:
        return None
    decimals = re.search(r"([.,])(\d+)$", text)
    if not decimals or 0 < abs(value) == int(re.sub(r"\D", "", text)):  # any marks separate thousands
        return _Printed(value, 0)
    return _Printed(value, len(decimals[2])) if is_read or decimals[1] == notation.decimal else None
