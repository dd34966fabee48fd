"""The rows in which a column that is not used says something that no other does."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...inputs.end_names import mentioning_ends, mentions_ends
from ...quantities.units import to_library
from ..headings import read_heading
from ..raw_table import is_blank
from .cells import filled
from .layout import Column, Layout

_AGREEMENT = 0.03  # what rounding in a catalog can explain
_DECIMALS = re.compile(r"\s*\d*[.,](\d{1,15})\s*")

Meaning = tuple[int, Column]
"""A column's place, and what it is taken for."""


def disagreement(layout: Layout, used: Meaning, other: Meaning) -> NDArray[np.bool_]:
    """The rows in which a second column for one input says something that the first does not."""
    first, second = layout.values(*used), layout.values(*other)
    if first.array.dtype == object:
        same = first.array == second.array
    else:
        same = np.isclose(first.array, second.array, rtol=_AGREEMENT, atol=0)
        if layout.unit_of(used[1]) != layout.unit_of(other[1]):  # 0.3 lbf/in is printed as 0.05 N/mm
            rows = np.flatnonzero(~same)
            rounding = _rounding(layout, used, rows) + _rounding(layout, other, rows)
            same[rows] = np.abs(first.array - second.array)[rows] <= rounding
    differs: NDArray[np.bool_] = filled(second.array) & ~same
    differs[list(second.problems)] = True
    return differs


def _rounding(layout: Layout, meaning: Meaning, rows: NDArray[np.intp]) -> NDArray[np.float64]:
    """Half of the last printed decimal of these rows' cells. A whole number is taken to be exact."""
    place, column = meaning
    matches = [_DECIMALS.fullmatch(str(layout.table.columns[place][row]).removesuffix(".0")) for row in rows.tolist()]
    halves = np.array([0.5 / 10 ** len(match[1]) if match else 0.0 for match in matches])
    unit = layout.unit_of(column)
    return np.asarray(to_library(column.name, halves, unit) - to_library(column.name, 0.0, unit))


def rows_with_ends(header: str, cells: Sequence[Any]) -> NDArray[np.bool_]:
    """The rows in which a column evidently speaks of the ends: by its cell, or by a heading such as Ground."""
    if mentions_ends(header):
        return np.array([not is_blank(cell) for cell in cells], dtype=bool)
    telling = mentioning_ends([cell for cell in cells if isinstance(cell, str)])
    if not telling:
        return np.zeros(len(cells), bool)
    return np.array([isinstance(cell, str) and cell in telling for cell in cells], dtype=bool)


def lost_rows(layout: Layout, place: int) -> NDArray[np.bool_]:
    """The rows that lose something because a doubtful column is not used."""
    column = layout.columns[place]
    if column.name in layout.sources:
        used = layout.sources[column.name]
        return disagreement(layout, (used, layout.columns[used]), (place, column))
    values = layout.values(place)
    lost = filled(values.array)
    if column.name == "ends" and not read_heading(column.header):  # its other cells are about something else
        return lost | rows_with_ends(column.header, layout.table.columns[place])
    lost[list(values.problems)] = True
    return lost
