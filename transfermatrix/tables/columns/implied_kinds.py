"""The rows that are extension springs, though neither they nor the user name their kind."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...inputs.end_names import mentions_loops
from ...inputs.phrases import folded
from ..raw_table import is_blank
from .cells import filled
from .layout import Layout
from .notation import NOTHING
from .titles import says_extension

_ONLY_COMPRESSED = ("ends", "seating", "solid_length")


def implied_extension(layout: Layout) -> NDArray[np.bool_]:
    """Which rows have an initial tension, loops or a title that says so, and nothing of a compression spring."""
    table, sources = layout.table, layout.sources
    implied = np.zeros(len(table), bool)
    if not layout.kind_is_open:
        return implied
    implied |= (by_title := says_extension(table))
    for place, column in enumerate(layout.columns):
        cells = table.columns[place]
        if column.name == "ends":
            implied |= _have_loops(cells)
        elif column.name == "initial_tension" and column.is_read:
            # The "initial load" or F0 of a compression spring is that at which it is installed.
            if column.role == "mapped" or not re.search(r"load|force|^\W*f\W?0", folded(column.header)):
                implied |= layout.values(place).array > 0
        elif not column.name and mentions_loops(column.header):
            implied |= [not is_blank(cell) and _says_yes(cell) for cell in cells]
    if implied.any():
        for name in sources.keys() & {"kind", *_ONLY_COMPRESSED}:
            values = layout.values(sources[name]).array
            may_be_loops = by_title and name == "ends" and (values == "closed") | (values == "open")
            implied &= ~filled(values) | may_be_loops
    return implied


def _have_loops(cells: Sequence[Any]) -> list[bool]:
    loops = {text for text in {cell for cell in cells if isinstance(cell, str)} if mentions_loops(text)}
    return [isinstance(cell, str) and cell in loops for cell in cells]


def _says_yes(cell: Any) -> bool:
    return str(cell).strip().casefold() not in (*NOTHING, "no", "false", "0", "0.0")
