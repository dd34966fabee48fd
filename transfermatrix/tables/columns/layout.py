"""How a table was understood: which column gives which input, in what unit, and why the others were not read."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from ...inputs.end_names import mentions_loops
from ...inputs.phrases import folded
from ...quantities.units import symbol
from ..raw_table import RawTable, is_blank
from .cells import CellReader, Values, filled
from .notation import NOTHING, Notation
from .titles import says_extension

_ONLY_COMPRESSED = ("ends", "seating", "solid_length")

Role = Literal["mapped", "header", "values", "doubtful", "rating", "result", "unread"]


@dataclass(frozen=True)
class Column:
    """One column of the user's.

    It is read if its `role` is mapped (by the user), header or values (by which it was recognized). A doubtful column
    seems to give `name`, but is not used. A rating says what the spring can bear, and a result is an earlier run's.
    """

    header: str
    role: Role = "unread"
    name: str = ""
    """The input that it gives."""
    unit: str = ""
    """The unit that its header states."""
    firm: bool = False
    """Whether a cell that cannot be used fails its row, and a doubt about the column the whole table.

    If not, rows are solved without what cannot be used, with a warning.
    """
    reason: str = ""
    """Why it is doubtful."""

    @property
    def is_read(self) -> bool:
        return self.role in ("mapped", "header", "values")


def sources_of(columns: Iterable[Column]) -> dict[str, int]:
    """The places of the columns that are read, by the names of their inputs."""
    return {column.name: place for place, column in enumerate(columns) if column.is_read}


@dataclass(frozen=True)
class Layout:
    """A table, and the meaning of each of its columns."""

    table: RawTable
    columns: tuple[Column, ...]
    notation: Notation
    units: str
    """The system of the bare numbers whose header states no unit."""
    replacements: Mapping[str, Mapping[str, Any]]
    warnings: tuple[str, ...] = ()
    label_places: tuple[int, ...] = ()
    """Of the columns that could name the rows for a reader, the best first."""
    kind_is_open: bool = False
    """Whether the user has left the kind of spring to the table."""

    @property
    def sources(self) -> dict[str, int]:
        """The place of the column that gives each input."""
        return sources_of(self.columns)

    def unit_of(self, column: Column) -> str:
        """The unit of a column's bare numbers."""
        return column.unit or symbol(column.name, self.units)

    def values(self, place: int, column: Column | None = None) -> Values:
        """The values of a column, in the library's units. With `column`, as if it had that meaning."""
        column = column or self.columns[place]
        reader = CellReader(column.name, self.unit_of(column), self.notation, self.replacements.get(column.name, {}))
        return reader.column(self.table.columns[place])

    @cached_property
    def implied_extension(self) -> NDArray[np.bool_]:
        """The rows that are extension springs, though neither they nor the user name their kind.

        They have an initial tension, loops or a title that says so, and nothing of a compression spring.
        """
        table, sources = self.table, self.sources
        implied = np.zeros(len(table), bool)
        if not self.kind_is_open:
            return implied
        implied |= (by_title := says_extension(table))
        for place, column in enumerate(self.columns):
            cells = table.columns[place]
            if column.name == "ends":
                implied |= _have_loops(cells)
            elif column.name == "initial_tension" and column.is_read:
                # The "initial load" or F0 of a compression spring is that at which it is installed.
                if column.role == "mapped" or not re.search(r"load|force|^\W*f\W?0", folded(column.header)):
                    implied |= self.values(place).array > 0
            elif not column.name and mentions_loops(column.header):
                implied |= [not is_blank(cell) and _says_yes(cell) for cell in cells]
        if implied.any():
            for name in sources.keys() & {"kind", *_ONLY_COMPRESSED}:
                values = self.values(sources[name]).array
                may_be_loops = by_title and name == "ends" and (values == "closed") | (values == "open")
                implied &= ~filled(values) | may_be_loops
        return implied


def _have_loops(cells: Sequence[Any]) -> list[bool]:
    loops = {text for text in {cell for cell in cells if isinstance(cell, str)} if mentions_loops(text)}
    return [isinstance(cell, str) and cell in loops for cell in cells]


def _says_yes(cell: Any) -> bool:
    return str(cell).strip().casefold() not in (*NOTHING, "no", "false", "0", "0.0")
