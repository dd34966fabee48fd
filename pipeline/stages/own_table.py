"""The patterns in a user's own table of critical loads. A row that cannot be used is an error, never left out."""

import csv
import io
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from transfermatrix.errors import InputError
from transfermatrix.files import read_bytes, read_text
from transfermatrix.inputs.spellings import word
from transfermatrix.quantities.numbers import Array, ElementError, positive, require
from transfermatrix.quantities.units import to_library
from transfermatrix.solver.helix.seated import Seated, load_unit
from transfermatrix.spring.geometry import Spring
from transfermatrix.spring.materials import USUAL_POISSON
from transfermatrix.spring.seatings import DEFAULT_SEATING
from transfermatrix.spring.sections import Section
from transfermatrix.surrogate.arguments import checked_ratios, ratios_of
from transfermatrix.surrogate.domain import MAIN_RATIOS, Domain, Ratios

from ..console import warn
from .params import TableNotes

SUFFIXES = (".csv", ".tsv", ".xlsx", ".parquet")
FILE_LIMIT = 2**28
LOAD = "dimensionless_load"

_RATIO_COLUMNS = (*Ratios._fields, LOAD, "seating")
_SPRING_ARGUMENTS = (
    *("mean_diameter", "outer_diameter", "inner_diameter", "active_coils", "total_coils", "free_length"),
    *("ends", "material", "youngs_modulus", "shear_modulus", "poisson"),
)
_WIRE_SIZES = ("wire_diameter", "wire_bore", "wire_width", "wire_height")
_SIZE_COLUMNS = (*_SPRING_ARGUMENTS, *_WIRE_SIZES, "seat_offset", "critical_load", "seating")
_WORDS = ("seating", "ends", "material")
_HEADER = re.compile(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]])?", re.DOTALL)  # a name, and perhaps a unit in brackets
_PAST_FLAT = 1.5  # times the load that would press the coils flat; no measurement is so far off


def read_table(path: Path) -> pd.DataFrame:
    """A data frame of the file's own columns."""
    try:
        if path.suffix.lower() == ".parquet":
            return pd.read_parquet(io.BytesIO(read_bytes(path, FILE_LIMIT)))
        if path.suffix.lower() == ".xlsx":
            workbook = io.BytesIO(read_bytes(path, FILE_LIMIT))
            sheet = pd.read_excel(workbook, engine="openpyxl", header=None, dtype=str, na_filter=False)
            lines = sheet.to_numpy().tolist()
        else:
            text = read_text(path, FILE_LIMIT)
            delimiter = max("\t;,|", key=lambda mark: sum(mark in line for line in text[:100_000].splitlines()))
            lines = list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
        # A line of one cell is a title or a remark.
        header, *rows = (line for line in lines if sum(bool(cell.strip()) for cell in line) > 1)
    except InputError:
        raise
    except Exception as error:  # each format's reader raises errors of its own
        raise InputError(f"{path} is empty, or is not a table. Save it as CSV, with a row of headers.") from error
    width = len(header)
    for number, row in enumerate(rows, start=1):
        if "".join(row[width:]).strip():
            raise InputError(f"{path}, row {number} of the data, has more cells than the header. Check its commas.")
    return pd.DataFrame([row[:width] + [""] * (width - len(row)) for row in rows], columns=header)


def read_patterns(path: Path, notes: TableNotes) -> pd.DataFrame:
    """The five ratios, the `seating` and the `dimensionless_load` of every row, indexed by its number from 1."""
    table = read_table(path)
    table.index = pd.RangeIndex(1, len(table) + 1)
    if table.empty:
        raise InputError(f"{path} has no rows under its headers.")
    rows = _known_columns(table, path)
    for name, value in notes.defaults(ratios=LOAD in rows).items():
        if name not in rows and not (name == "poisson" and _implies_poisson(rows)):
            rows[name] = value
    _assume_the_rest(rows, path)

    parts = []
    for _, alike in rows.groupby([name for name in _WORDS if name in rows]):
        try:
            parts.append(_patterns(alike, notes.widest_domain()))
        except InputError as error:
            position = int(error.bad.argmax()) if isinstance(error, ElementError) else 0
            raise InputError(f"{path}, row {alike.index[position]} of the data: {error}") from error
    return pd.concat(parts).sort_index()


def _known_columns(table: pd.DataFrame, path: Path) -> pd.DataFrame:
    """The columns that give either ratios or sizes, under our names and in our units."""
    headers = [_name_and_unit(str(header)) for header in table.columns]
    names = [name for name, _ in headers]
    ratios = LOAD in names and (set(MAIN_RATIOS) <= set(names) or "critical_load" not in names)
    needed = (*MAIN_RATIOS, LOAD) if ratios else ("critical_load",)
    for name in needed:
        if name not in names:
            raise InputError(
                f"{path} has no column {name}. Give the springs' sizes and critical_load, "
                f"or {', '.join(MAIN_RATIOS)} and {LOAD}."
            )

    rows, unread = pd.DataFrame(index=table.index), []
    for position, (name, unit) in enumerate(headers):
        if name in rows:
            raise InputError(f"{path} has two columns {name}. Keep one.")
        if name in (_RATIO_COLUMNS if ratios else _SIZE_COLUMNS):
            rows[name] = _values(table.iloc[:, position], name, unit, path)
        elif name:
            unread.append(str(table.columns[position]))
    if unread:
        warn(f"These columns of {path} were not read: {', '.join(unread):.300}.")
    return rows


def _name_and_unit(header: str) -> tuple[str, str]:
    found = _HEADER.fullmatch(header.strip()[:200])
    assert found
    return re.sub(r"[\s_-]+", "_", found[1].casefold().replace("'", "")), (found[2] or "").strip("-")


def _values(cells: pd.Series, name: str, unit: str, path: Path) -> pd.Series:
    """A column as our words, or as numbers in our units."""
    text = cells.astype("string").fillna("").astype(str).str.strip()
    try:
        if name in _WORDS:
            return text.map({spelling: word(name, spelling) for spelling in text.unique()})
        numbers = _numbers(text, name)
        return pd.Series(to_library(name, numbers, unit)) if unit else numbers
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _numbers(text: pd.Series, name: str) -> pd.Series:
    """Numbers with a decimal point or a decimal comma."""
    commas = text[text.str.contains(",")]
    if len(commas) and commas.str.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?").all():
        raise InputError(f"the comma in {name} {commas.iloc[0]!r} may mark thousands or decimals. Use points only.")
    numbers = pd.to_numeric(text.str.replace(",", "."), errors="coerce").astype(float)
    if numbers.isna().any():
        row = numbers.index[numbers.isna()][0]
        raise InputError(f"{name} {text[row]!r:.40} in row {row} of the data is not a number. Mend or delete the row.")
    return numbers


def _implies_poisson(rows: pd.DataFrame) -> bool:
    return "material" in rows or "shear_modulus" in rows


def _assume_the_rest(rows: pd.DataFrame, path: Path) -> None:
    """Fill in what neither the table nor the notes say, with a warning."""
    usual: dict[str, Any] = {"seating": DEFAULT_SEATING}
    usual |= {"relative_offset": 0} if LOAD in rows else {"ends": "none"}
    if not _implies_poisson(rows):
        usual["poisson"] = USUAL_POISSON
    assumed = {name: value for name, value in usual.items() if name not in rows}
    for name, value in assumed.items():
        rows[name] = value
    if assumed:
        warn(f"Assumed for {path}, which has no such columns: {', '.join(f'{k} {v}' for k, v in assumed.items())}.")


def _patterns(rows: pd.DataFrame, widest: Domain) -> pd.DataFrame:
    """The patterns of rows that agree in every word. An `ElementError` says which row is wrong."""
    given: dict[str, Any] = {
        name: rows[name].iloc[0] if name in _WORDS else rows[name].to_numpy() for name in rows.columns
    }
    x, seated, load = _from_ratios(given, widest) if LOAD in given else _from_sizes(given, widest)
    widest.require(x, "Check the row's units.")
    possible = np.isinf(load) | (seated.carrying(load / _PAST_FLAT) < 1)
    require(possible, "The load is far more than would press the coils flat. Check its unit.")
    return pd.DataFrame(x._asdict() | {"seating": given["seating"], LOAD: load}, index=rows.index)


def _from_ratios(given: dict[str, Any], widest: Domain) -> tuple[Ratios, Seated, Array]:
    x = checked_ratios(Ratios(*(given[name] for name in Ratios._fields)))
    return x, widest.seated(x, given["seating"]), _loads(LOAD, given[LOAD])


def _from_sizes(given: dict[str, Any], widest: Domain) -> tuple[Ratios, Seated, Array]:
    if "material" not in given and "youngs_modulus" not in given:
        raise InputError("The load means nothing without the wire's stiffness. Add material or youngs_modulus.")
    spring = Spring(_wire(given, widest), **{name: given[name] for name in _SPRING_ARGUMENTS if name in given})
    seated = Seated.from_spring(spring, given["seating"], given.get("seat_offset"), widest.prebuckling)
    load = _loads("critical_load", given["critical_load"]) / load_unit(spring) * seated.dimensionless_factor
    return ratios_of(widest, spring, seated), seated, load


def _wire(given: dict[str, Any], widest: Domain) -> Section:
    """The wire, in the one shape that the whole table has."""
    shape = f"The table's wire is {widest.section}. For another, set height_over_width or bore_ratio under `tables`."
    width = "wire_diameter" if widest.height_over_width is None else "wire_width"
    if width not in given:
        raise InputError(f"{width} is missing. {shape}")
    for name, share in (("wire_height", widest.height_over_width or 1), ("wire_bore", widest.bore_ratio or 0)):
        if name in given:
            require(np.isclose(given[name], share * given[width], rtol=1e-3), f"{name} does not fit. {shape}")
    return widest.wire_of_width(given[width])


def _loads(name: str, loads: Array) -> Array:
    """Loads that are above zero, or `inf` for a spring that never buckled."""
    positive(name, np.where(loads == np.inf, 1, loads))
    return loads
