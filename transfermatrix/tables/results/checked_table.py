"""A table with the results of its rows, and what is worth telling of it."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..columns.layout import Column, Layout
from ..formats.writing import free_name, symbols_of, write_table
from ..headings import unit_in
from ..raw_table import is_blank
from .outcome import RowWarning

_NAMED_ROWS = 3


@dataclass(frozen=True)
class CheckedTable:
    """Rows are named by their places, counted from 0."""

    layout: Layout
    results: dict[str, Any]
    """The columns that follow the user's own, in the user's units. The last are `assumed`, `warnings` and `error`."""
    row_warnings: Sequence[tuple[RowWarning, ...]]
    warnings: tuple[str, ...]
    """Of the table as a whole."""

    def __len__(self) -> int:
        return len(self.layout.table)

    @cached_property
    def errors(self) -> dict[int, str]:
        return {place: error for place, error in enumerate(self.results["error"]) if error}

    @property
    def solved(self) -> NDArray[np.bool_]:
        """Which rows have no error."""
        return np.array([error is None for error in self.results["error"]], dtype=bool)

    def quantity(self, name: str) -> NDArray[np.float64]:
        """A result of every row, in the user's units; NaN where a row does not have it."""
        return np.asarray(self.results.get(name, np.full(len(self), np.nan)), dtype=float)

    @property
    def all_acceptable(self) -> bool:
        return all(self.results.get("acceptable", [False]))

    @cached_property
    def label_place(self) -> int | None:
        """The place of the column that tells the rows apart for a reader, as a part number does."""
        columns = self.layout.columns
        free = (at for at in self.layout.label_places if columns[at].role == "unread")
        return next((at for at in free if columns[at].header not in self.results), None)

    @property
    def label_header(self) -> str:
        return "row" if self.label_place is None else _printable(self.layout.table.header[self.label_place])

    def label(self, place: int) -> str:
        """A row's part number, or failing that its number."""
        table = self.layout.table
        return _printable(table.numbers[place] if self.label_place is None else table.columns[self.label_place][place])

    def row_name(self, place: int) -> str:
        """A row's number in the user's editor, with its part number."""
        number = self.layout.table.numbers[place]
        return f"{number} ({self.label(place)})" if self.label_place is not None and self.label(place) else str(number)

    def result_names(self, prefix: str) -> dict[str, str]:
        """The name of each result's column, which begins with `prefix` if the user has a column of that name."""
        return {name: free_name(name, self.layout.table.header, prefix) for name in self.results}

    def added_columns(self, prefix: str) -> dict[str, Any]:
        return {new: self.results[name] for name, new in self.result_names(prefix).items()}

    def write(
        self,
        path: Path,
        prefix: str,
        progress: Callable[[int], None] = lambda rows: None,
        *,
        named_with_units: bool = False,
    ) -> list[str]:
        """Write the user's columns and the results. Returns the warnings, if there are any.

        The results have the names that programs know, unless they are `named_with_units`, as "rate (N/mm)" is.
        """
        layout, names = self.layout, self.result_names(prefix)
        symbols = symbols_of(self.results, layout.units)
        table = replace(layout.table, header=list(map(_header_to_write, layout.table.header, layout.columns)))
        if named_with_units:
            for name, unit in symbols.items():
                names[name] = free_name(f"{names[name]} ({unit})", table.header, prefix)
        results = {names[name]: cells for name, cells in self.results.items()}
        shown = {} if named_with_units else {names[name]: unit for name, unit in symbols.items()}
        return write_table(path, table, results, shown, layout.units, layout.notation.decimal, progress)

    def take(self, places: Sequence[int]) -> "CheckedTable":
        """These rows, in this order."""

        def of(cells: Any) -> Any:
            return cells[list(places)] if isinstance(cells, np.ndarray) else [cells[place] for place in places]

        layout = replace(self.layout, table=self.layout.table.take(places))
        results = {name: of(cells) for name, cells in self.results.items()}
        return CheckedTable(layout, results, of(self.row_warnings), self.warnings)

    @cached_property
    def defaults(self) -> Counter[tuple[str, Any]]:
        """In how many rows each default was assumed."""
        return Counter(item for assumed in self.results["assumed"] if assumed for item in assumed.items())

    def remarks(self, place: int) -> list[str]:
        """A row's reservations and warnings."""
        return list(dict.fromkeys(warning.text for warning in self.row_warnings[place]))

    def grouped_warnings(self, reservations: bool = False) -> list[str]:
        """The rows' `reservations`, or else their other warnings: each once, in the words of its first row."""
        groups: defaultdict[str, list[int]] = defaultdict(list)
        texts: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for place, warnings in enumerate(self.row_warnings):
            reserved = {warning.topic for warning in warnings if warning.is_reservation}
            for topic, text in dict.fromkeys(warning[:2] for warning in warnings):
                if (topic in reserved) == reservations:
                    groups[topic].append(place)
                    texts[topic][text] = None
        lines = []
        for topic, places in groups.items():
            named, text = [self.row_name(place) for place in places[:_NAMED_ROWS]], next(iter(texts[topic]))
            more = f" and {len(places) - _NAMED_ROWS} more" if len(places) > _NAMED_ROWS else ""
            if len(places) == 1:
                lines.append(f"Row {named[0]}: {text}")
            elif len(texts[topic]) == 1:
                lines.append(f"Rows {', '.join(named)}{more}: {text}")
            else:
                lines.append(f"Row {named[0]}: {text} Likewise {', '.join(named[1:])}{more}.")
        return lines


def _header_to_write(header: str, column: Column) -> str:
    """A title is not written, so a unit that only the title gave goes into the header."""
    if not column.unit or unit_in(column.name, header):
        return header
    return f"{header} ({column.unit})"


def _printable(cell: Any) -> str:
    return "" if is_blank(cell) else "".join(letter if letter.isprintable() else " " for letter in str(cell)[:40])
