"""Writing a table: the user's columns as they came, and the results after them."""

import csv
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import chain, count
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...files import whole_file
from ...quantities.units import symbol
from ..raw_table import RawTable
from .xlsx_writing import write_workbook

FORMATS = (".csv", ".tsv", ".xlsx", ".parquet")
Results = Mapping[str, Any]
"""Columns by name: arrays of floats, or sequences of anything else."""

_FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![-\d.,\s]*(?:[eE][-+]?\d+)?$))")
_BLOCK = 5000


def free_name(name: str, taken: Collection[str], prefix: str) -> str:
    """`name`, or else the first of prefix_name, prefix2_name ... that is not taken."""
    choices = chain((name, f"{prefix}_{name}"), (f"{prefix}{k}_{name}" for k in count(2)))
    return next(choice for choice in choices if choice not in taken)


def distinct_names(header: Sequence[str], results: Collection[str]) -> list[str]:
    """The names of all columns, for formats in which no two may share one."""
    names: list[str] = []
    taken = {*header, *results}
    for place, name in enumerate(header, 1):
        if not name or name in names:
            name = free_name(name or str(place), taken | {str(place)}, "column")
        names.append(name)
        taken.add(name)
    return [*names, *results]


def in_blocks(columns: Sequence[Any]) -> Iterator[list[Sequence[Any]]]:
    """The columns as plain values, a few thousand rows at a time."""
    for start in range(0, len(columns[-1]), _BLOCK):
        parts = (column[start : start + _BLOCK] for column in columns)
        yield [part.tolist() if isinstance(part, np.ndarray) else part for part in parts]


def require_format(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"Cannot write {path}: end its name with {', '.join(FORMATS)}.")


def write_table(
    path: Path,
    table: RawTable,
    results: Results,
    symbols: Mapping[str, str],
    units: str,
    decimal: str = ".",
    progress: Callable[[int], None] = lambda rows: None,
) -> list[str]:
    """Write the format that the suffix names, whole or not at all. Returns the warnings, if there are any.

    `symbols` has the units that a workbook shows beside the names of the results.
    """
    require_format(path)
    flat = {name: cells if _is_float(cells) else _flattened(cells, units) for name, cells in results.items()}
    suffix = path.suffix.lower()
    warnings = []
    with whole_file(path) as scratch:
        if suffix == ".xlsx":
            blocks = in_blocks([*table.columns, *flat.values()])
            write_workbook(scratch, [*table.header, *flat], symbols, len(table), blocks, progress)
        elif suffix == ".parquet":
            _write_parquet(scratch, table, flat)
        else:
            comma = ";" if table.delimiter == ";" or decimal == "," else ","
            warnings = _write_text(scratch, table, flat, "\t" if suffix == ".tsv" else comma, decimal, progress)
    progress(len(table))
    return warnings


def write_record(path: Path, record: Mapping[str, Any]) -> list[str]:
    """Write the answer for one spring as a table of one row. Returns the warnings, if there are any."""
    columns = {name: np.array([value]) if isinstance(value, float) else [value] for name, value in record.items()}
    return write_table(path, RawTable([], [], [1]), columns, symbols_of(columns, record["units"]), record["units"])


def symbols_of(results: Results, units: str) -> dict[str, str]:
    """The unit of each result that has one."""
    return {name: unit for name, cells in results.items() if _is_float(cells) and (unit := symbol(name, units))}


def _is_float(cells: Any) -> bool:
    return isinstance(cells, np.ndarray) and cells.dtype == float


def _flattened(cells: Sequence[Any], units: str) -> list[Any]:
    """A column in which each row's defaults, warnings or names of rules are one text."""
    texts: dict[int, str | None] = {}  # many rows share one object
    flat = []
    for cell in cells:
        if isinstance(cell, dict | tuple | list):
            if id(cell) not in texts:
                texts[id(cell)] = notes_text(cell, units) or None
            cell = texts[id(cell)]
        flat.append(cell)
    return flat


def notes_text(notes: Mapping[str, Any] | Sequence[Any], units: str) -> str:
    """Values by name that are in the user's units, or sentences, or names, as one text.

    >>> notes_text({"ends": "none", "seat_offset": 0.0}, "us"), notes_text(["room", "strength"], "us")
    ('ends none; seat_offset 0 in', 'room, strength')
    """
    if isinstance(notes, Mapping):
        return "; ".join(f"{name} {_with_unit(name, value, units)}" for name, value in notes.items())
    texts = [str(note) for note in notes]
    return (" " if any(text.endswith((".", "?")) for text in texts) else ", ").join(texts)


def _with_unit(name: str, value: Any, units: str) -> str:
    if not isinstance(value, float):
        return str(value)
    digits = f"{value:.0f}" if 1e5 <= value + 0.5 < 1e12 else f"{value:.5g}"
    return f"{digits} {symbol(name, units)}".rstrip()


def _write_text(
    path: Path, table: RawTable, results: Results, delimiter: str, decimal: str, progress: Callable[[int], None]
) -> list[str]:
    """A table keeps the semicolons and the decimal mark that it came with, so that it opens where it was made."""
    kept = marked = 0

    def cell_text(cell: Any) -> Any:
        """CSV has no way to say "text", so what a spreadsheet would run as a formula gets an apostrophe."""
        nonlocal marked
        if isinstance(cell, str) and _FORMULA.match(cell):
            marked += 1
            return f"'{cell}"
        return str(cell).replace(".", decimal) if isinstance(cell, float | Decimal) else cell

    def unchanged(cell: Any) -> Any:
        """Cells that came from CSV were already read that way."""
        nonlocal kept
        kept += isinstance(cell, str) and bool(_FORMULA.match(cell))
        return cell

    def number(value: float) -> str:
        return "" if math.isnan(value) else f"{value:.10g}".replace(".", decimal)

    own: Callable[[Any], Any] = unchanged if table.delimiter else cell_text
    converters = [own] * len(table.columns) + [number if _is_float(cells) else cell_text for cells in results.values()]
    # Without the mark, Excel garbles the letters of a continental workbook.
    encoding = "utf-8-sig" if decimal == "," and not table.delimiter else table.encoding
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file, delimiter=delimiter)
        writer.writerow([*map(own, table.header), *results])
        for count_before, block in enumerate(in_blocks([*table.columns, *results.values()])):
            progress(count_before * _BLOCK)
            writer.writerows(zip(*map(map, converters, block), strict=True))
    fates = {"are unchanged, and a spreadsheet would run them": kept, "now begin with an apostrophe": marked}
    advice = "In an .xlsx output they stay plain text."
    return [f"Cells that look like formulas ({cells}) {fate}. {advice}" for fate, cells in fates.items() if cells]


def _write_parquet(path: Path, table: RawTable, results: Results) -> None:
    import pyarrow as pa
    import pyarrow.parquet as pq

    def column(cells: Any) -> Any:
        kinds = {float} if _is_float(cells) else set(map(type, cells)) - {type(None)}
        if kinds and (kinds <= {int, float} or len(kinds) == 1):
            try:
                return pa.array(cells, from_pandas=True)
            except (pa.ArrowException, OverflowError):
                pass  # whole numbers too long for Parquet
        return pa.array([None if cell is None else str(cell) for cell in cells], pa.string())

    own = map(column, table.columns) if table.arrow is None else table.arrow.columns
    names = distinct_names(table.header, results)
    pq.write_table(pa.table([*own, *map(column, results.values())], names=names), path)
