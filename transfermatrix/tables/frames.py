"""Tables as pandas data frames."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from ..checking.answer import Engine
from ..checking.requests import HARMONIC, solver_engine
from ..errors import InputError, unknown
from ..inputs.values import read_value
from ..quantities.rows import INPUTS, row_of
from ..quantities.units import require_system
from .columns.cells import CellReader, plain_cells
from .columns.choices import Choices
from .columns.layout import Layout
from .columns.mapping import lay_out
from .columns.notation import Notation
from .columns.sheet_columns import against_sheet
from .formats.reading import read_file
from .headings import header_score
from .raw_table import RawTable, is_blank
from .results.checked_table import CheckedTable
from .results.solving import kind_of, solve_table

if TYPE_CHECKING:
    from ..sheets.sheet import Sheet

_REMEMBERED = "reading"
"""The key in a frame's `attrs` of what only its file could show, such as the decimal mark of cells that are text."""


def read_table(
    path: str | PathLike[str],
    *,
    columns: Mapping[str, str] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> pd.DataFrame:
    """A table of springs from a CSV, TSV, JSON, xlsx, xls, ods, HTML or Parquet file, as `coil check` finds it.

    Args:
        path: The file. Its content tells its format.
        columns: The header of the column that gives an input, where that is not a usual one, as in
            `{"wire_diameter": "Draht"}`. `check_table` remembers it.
        decimal: The decimal mark, if the numbers leave it in doubt.
        encoding: The code page of a text file, if it is not Unicode, Western or Japanese.
        sheet: The worksheet, if it is not the one whose header names most inputs.

    Returns:
        The file's own columns under its own headers, without titles and empty rows. A column that gives an input and
        holds only bare numbers is numeric, in the file's own unit. All other text stays text, so a part number keeps
        its zeros. `attrs["warnings"]` lists what had to be guessed or passed over.

    >>> catalog = read_table("examples/catalog.csv")
    >>> catalog["Part"][0], float(catalog["Wire dia (mm)"][0])
    ('00110', 0.5)
    """
    choices = Choices(columns or {}, {}, decimal)
    with _in_python_terms():
        score = partial(header_score, mapping=choices.columns)
        table = read_file(Path(path), score, encoding=encoding, worksheet=sheet)
        layout = lay_out(table, INPUTS, (), choices, "si")
    table = layout.table
    frame = pd.DataFrame({place: _series(layout, place) for place in range(len(table.header))})
    frame.columns = pd.Index(table.header)
    frame.attrs["warnings"] = [_for_python(warning) for warning in table.warnings]
    frame.attrs[_REMEMBERED] = {
        "marks": sorted(layout.notation.marks),
        "point_is_usual": layout.notation.point_is_usual,
        "notes": table.notes,
        "inner_notes": table.inner_notes,
        "strays": _stray_columns(table),
        "columns": {name: table.header[layout.sources[name]] if text else "" for name, text in choices.columns.items()},
    }
    return frame


def check_table(
    frame: pd.DataFrame,
    *,
    units: str = "si",
    against: "Sheet | None" = None,
    columns: Mapping[str, str] | None = None,
    values: Mapping[str, Mapping[str, Any]] | None = None,
    **inputs: Any,
) -> pd.DataFrame:
    """Judge each row of a data frame as `coil check` does. A bad row gets its `error`, and the others their answers.

    Args:
        frame: One spring in each row, from `read_table` or of your own. Its headers may have any usual spelling and a
            unit. A cell is a number, text, or NaN if it is empty, and that of a material may be a `Material`.
        units: "si" for mm, N, MPa and °C, or "us" for in, lbf, psi and °F: of the results, and of every bare number
            whose header states no unit, also among the `inputs`.
        against: A `Sheet`, by which the rows are judged too, as in `check`. Where it gives a hole, a rod or a working
            point, the frame's own are set aside, unless `columns` names them.
        columns: The header of the column that gives an input, as in `{"wire_diameter": "Draht"}`; "" for none.
        values: What to read in place of a text, as in `{"material": {"Federstahl": "en10270-1-sh"}}`.
        inputs: The arguments of `check`, such as `seating`, for the rows that do not give their own.

    Returns:
        A new frame with the same index: the columns of `frame`, the results from `acceptable` and `failed` on, and then
        `reservations`, `assumed`, `warnings` and `error`. A result whose name is taken is called `check_NAME`.
        `attrs["columns"]` has the header from which each input was read, and `attrs["warnings"]` what concerns the
        table as a whole.
        `acceptable` is True, False or None, so filter with `checked["acceptable"].ne(True)`, and not with `~`.

    Raises:
        InputError: If no row could be solved, as when no column gives the wire.

    >>> springs = pd.DataFrame({"d": 2, "OD": 22, "n": 6.5, "L0": [40, 60]}, index=["short", "long"])
    >>> checked = check_table(springs, ends="closed-ground", seating="pinned-pinned", load=60)
    >>> checked["acceptable"].tolist(), checked.loc["long", "failed"]
    ([True, False], ('buckling',))
    """
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"frame {frame!r:.60} is not a data frame. Read a file with read_table.")
    remembered = frame.attrs.get(_REMEMBERED, {})
    headers = {name: text for name, text in remembered.get("columns", {}).items() if not text or text in frame}
    choices = Choices(headers | {name: str(header) for name, header in (columns or {}).items()}, values or {})
    notation = Notation(frozenset(remembered["marks"]), remembered["point_is_usual"]) if remembered else None
    with _in_python_terms():
        engine, options = _engine_and_options(against, inputs, units)
        layout = against_sheet(lay_out(_raw_table(frame), INPUTS, options, choices, units, notation), against)
        checked = solve_table(layout, options, engine, usual_kind=kind_of(options, against))
    return _with_results(frame, checked)


def _engine_and_options(against: "Sheet | None", inputs: dict[str, Any], units: str) -> tuple[Engine, dict[str, Any]]:
    """The engine that the arguments ask for, and the inputs among them in the library's units."""
    known, options = (*INPUTS, "buckling_safety", *HARMONIC), {}
    require_system(units)
    for name, value in inputs.items():
        if name not in (*known, "modes", "ideal"):
            raise unknown("The argument", name, known)
        if value is None or name in ("modes", "ideal"):
            continue
        is_number = row_of(name).form == "number"
        if is_number and np.ndim(value):
            raise InputError(f"{name} is a single value here. For one in each row, give the frame a column.")
        read = read_value(name, str(value) if is_number else value, units)
        options[name] = value if name == "material" else read  # as it was given, so that a vague name gets its warning
    harmonic = {name: options.pop(name) for name in HARMONIC if name in options}
    return solver_engine(against, inputs.get("modes"), harmonic, bool(inputs.get("ideal"))), options


def _with_results(frame: pd.DataFrame, checked: CheckedTable) -> pd.DataFrame:
    layout = checked.layout
    results = checked.results | {
        "warnings": [tuple(map(_for_python, texts)) for texts in checked.results["warnings"]],
        "error": [text and _for_python(text) for text in checked.results["error"]],
    }
    added = {}
    for name, new_name in checked.result_names("check").items():
        is_number = getattr(results[name], "dtype", None) == np.float64
        added[new_name] = pd.Series(results[name], dtype=float if is_number else object)
    own = frame.iloc[len(frame) - len(checked) :]  # without a row of units
    answer = pd.concat([own.reset_index(drop=True), pd.DataFrame(added)], axis=1)
    answer.index = own.index
    read = {name: frame.columns[place] for name, place in layout.sources.items()}
    warnings = [*frame.attrs.get("warnings", ()), *map(_for_python, checked.warnings)]
    answer.attrs = frame.attrs | {"columns": read, "warnings": list(dict.fromkeys(warnings))}
    return answer


def _series(layout: Layout, place: int) -> "pd.Series[Any]":
    column, cells = layout.columns[place], layout.table.columns[place]
    if column.name and row_of(column.name).form == "number":
        values = CellReader(column.name, "", layout.notation).column(cells)
        if not values.problems and not values.own_units:
            return pd.Series(values.array)
    kinds = set(map(type, cells))
    # pandas would turn whole numbers with gaps into floats, and so part 42 into 42.0.
    return pd.Series(list(cells), dtype=object if int in kinds and len(kinds) > 1 else None)


def _stray_columns(table: RawTable) -> int:
    """How many columns without a name exist only because some rows of a text file have too many cells."""
    overlong, count = set(table.overlong), 0
    for name, cells in zip(reversed(table.header), reversed(table.columns), strict=True):
        if not overlong or name or not all(is_blank(cell) or row in overlong for row, cell in enumerate(cells)):
            break
        count += 1
    return count


def _raw_table(frame: pd.DataFrame) -> RawTable:
    """A frame's cells as plain values, with None for each of pandas' kinds of nothing."""
    columns: list[Sequence[Any]] = []
    for place in range(frame.shape[1]):
        series = frame.iloc[:, place]
        cells = series.astype(object).where(series.notna(), None).tolist()
        columns.append(plain_cells(cells))
    header = [str(name) for name in frame.columns]
    table = RawTable(header, columns, range(1, len(frame) + 1), source="The data frame")
    remembered = frame.attrs.get(_REMEMBERED, {})
    table.notes, table.inner_notes = remembered.get("notes", []), remembered.get("inner_notes", [])
    count = remembered.get("strays")
    if count:
        strays = [cells for name, cells in zip(header, columns, strict=True) if not name][-count:]
        table.overlong = [row for row in range(len(frame)) if not all(is_blank(cells[row]) for cells in strays)]
    return table


@lru_cache(1000)
def _for_python(text: str) -> str:
    """A message with the names of arguments in place of the command's options."""
    text = re.sub(r"--column '(\w+)=(.*?)'", r'columns={"\1": "\2"}', text)
    text = re.sub(r"--column (\w+)=(\w*)", r'columns={"\1": "\2"}', text)
    text = re.sub(r"--(decimal|units) (point|comma|si|us)\b", r'\1="\2"', text)
    return re.sub(r"(?<![\w'-])--(column|value)\b", r"\1s", re.sub(r"--(sheet|encoding|units)\b", r"\1=", text))


@contextmanager
def _in_python_terms() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (_for_python(str(error)),)
        raise
