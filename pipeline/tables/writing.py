"""Writing a table: the user's columns as they came, and the results after them."""

import csv
import datetime
import json
import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, count
from pathlib import Path
from typing import Any

import click
import numpy as np

from transfermatrix.errors import InputError
from transfermatrix.files import whole_file

from ..console import jsonable, warn
from ..wording import listed
from .table import Table, progress_if_long

FORMATS = (".csv", ".tsv", ".xlsx", ".parquet")
Columns = Mapping[str, Any]

_FORMULA = re.compile(r"\s*(?:[=@]|[-+](?![-\d.,\s]*(?:[eE][-+]?\d+)?$))")
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_LONGEST_CELL = 32767
_CHUNK = 5000


def free_name(name: str, taken: Collection[str], prefix: str) -> str:
    """`name`, or else the first of prefix_name, prefix2_name ... that is not taken."""
    choices = chain((name, f"{prefix}_{name}"), (f"{prefix}{k}_{name}" for k in count(2)))
    return next(choice for choice in choices if choice not in taken)


def _keys(table: Table, results: Columns) -> list[str]:
    """Names for formats in which no two columns may share one."""
    keys: list[str] = []
    taken = {*table.header, *results}
    for place, name in enumerate(table.header, 1):
        keys.append(
            name if name and name not in keys else free_name(name or str(place), taken | {str(place)}, "column")
        )
        taken.add(keys[-1])
    return [*keys, *results]


def _rows(columns: Sequence[Any], convert: Sequence[Callable[[Any], Any]]) -> Iterator[tuple[Any, ...]]:
    """Rows of plain values, a few thousand at a time, with one conversion for each column."""
    for start in range(0, len(columns[-1]), _CHUNK):
        parts = (column[start : start + _CHUNK] for column in columns)
        plain = (part.tolist() if isinstance(part, np.ndarray) else part for part in parts)
        yield from zip(*map(map, convert, plain), strict=True)


def print_json_rows(table: Table, results: Columns) -> None:
    """Print a JSON list with one object on each line."""

    def plain(cell: Any) -> Any:
        return cell if isinstance(cell, str) or (isinstance(cell, float) and math.isfinite(cell)) else jsonable(cell)

    keys, encode, lead = _keys(table, results), json.JSONEncoder(default=str).encode, "["
    for row in _rows([*table.columns, *results.values()], [plain] * len(keys)):
        click.echo(f"{lead}\n{encode(dict(zip(keys, row, strict=True)))}", nl=False)
        lead = ","
    click.echo("\n]")


def require_format(path: Path) -> None:
    if path.suffix.lower() not in FORMATS:
        raise InputError(f"Cannot write {path}: end its name with {', '.join(FORMATS)}.")


def write_table(path: Path, table: Table, results: Columns, units: str, decimal: str = ".") -> None:
    """Write the format that the suffix names, whole or not at all."""
    require_format(path)
    said = lru_cache(1000)(lambda items: listed(dict(items), units))

    def text(note: Any) -> Any:
        """The assumed defaults or the warnings of a row, in one cell."""
        if isinstance(note, dict):
            return said(tuple(note.items())) or None
        return " ".join(note) or None if isinstance(note, tuple | list) else note

    flat = {name: cells if _is_float(cells) else list(map(text, cells)) for name, cells in results.items()}
    suffix = path.suffix.lower()
    with whole_file(path) as scratch:
        if suffix == ".xlsx":
            _write_workbook(scratch, table, flat)
        elif suffix == ".parquet":
            _write_parquet(scratch, table, flat)
        else:
            comma = ";" if table.delimiter == ";" or decimal == "," else ","
            _write_text(scratch, table, flat, "\t" if suffix == ".tsv" else comma, decimal)


def _is_float(cells: Any) -> bool:
    return isinstance(cells, np.ndarray) and cells.dtype == float


def _write_text(path: Path, table: Table, results: Columns, delimiter: str, decimal: str) -> None:
    """A text file keeps the semicolons and the decimal mark that it came with, so that it opens where it was made."""
    formulas = 0

    def own(cell: Any) -> Any:
        nonlocal formulas
        if isinstance(cell, str) and _FORMULA.match(cell):
            formulas += 1
            # CSV has no way to say "text". Cells that came from CSV were already read that way, and stay as they are.
            return cell if table.delimiter else f"'{cell}"
        return cell

    def number(value: float) -> str:
        return "" if math.isnan(value) else f"{value:.10g}".replace(".", decimal)

    convert = [own] * len(table.columns) + [number if _is_float(cells) else lambda x: x for cells in results.values()]
    with path.open("w", encoding=table.encoding, newline="") as file:
        writer = csv.writer(file, delimiter=delimiter)
        writer.writerow([*map(own, table.header), *results])
        writer.writerows(_rows([*table.columns, *results.values()], convert))
    if formulas:
        fate = "are unchanged, and a spreadsheet would run them" if table.delimiter else "now begin with an apostrophe"
        warn(f"Cells that look like formulas ({formulas}) {fate}. In an .xlsx output they stay plain text.")


def _write_workbook(path: Path, table: Table, results: Columns) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    cells = chain(table.header, *table.columns)
    if any(not isinstance(cell, int | float) and len(str(cell)) > _LONGEST_CELL for cell in cells):
        raise InputError(f"A cell is longer than the {_LONGEST_CELL} characters that a workbook holds. Write CSV.")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("springs")

    def stored(value: Any) -> Any:
        if isinstance(value, float):
            return value if math.isfinite(value) else None if math.isnan(value) else str(value)
        if value is None or (isinstance(value, int) and abs(value) < 10**15):
            return value
        if isinstance(value, datetime.date | datetime.time) and not getattr(value, "tzinfo", None):
            return value
        text = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", str(value))  # the format's own escape
        if not text.startswith(("=", "#")):
            return text or None
        cell = WriteOnlyCell(sheet, text)
        cell.data_type = "s"  # or it would be a formula, or an error such as #N/A
        return cell

    header = [*table.header, *results]
    sheet.freeze_panes = "A2"
    for place, name in enumerate(header, 1):
        sheet.column_dimensions[get_column_letter(place)].width = min(max(len(name) + 2, 14), 40)
    sheet.append([stored(name) for name in header])
    with progress_if_long("Writing", len(table)) as done:
        for number, row in enumerate(_rows([*table.columns, *results.values()], [stored] * len(header)), 1):
            sheet.append(row)
            done(number)
    book.save(path)


def _write_parquet(path: Path, table: Table, results: Columns) -> None:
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
    pq.write_table(pa.table([*own, *map(column, results.values())], names=_keys(table, results)), path)


def write_record(path: Path, record: Mapping[str, Any]) -> None:
    """Write the answer for one spring as a table of one row."""
    columns = {name: np.array([value]) if isinstance(value, float) else [value] for name, value in record.items()}
    write_table(path, Table([], [], [1]), columns, record["units"])
