"""The patterns in a user's own table of critical loads. A row that cannot be used is an error, never left out.

The library's reader of tables is imported where it is used, so that the shipped datasets do not depend on it.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from transfermatrix.errors import InputError
from transfermatrix.quantities.alternatives import COUNTS, DIAMETERS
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

if TYPE_CHECKING:
    from transfermatrix.tables.columns.layout import Layout
    from transfermatrix.tables.raw_table import RawTable

SUFFIXES = (".csv", ".tsv", ".xlsx", ".parquet")
FILE_LIMIT = 2**28
LOAD = "dimensionless_load"

_RATIO_COLUMNS = (*Ratios._fields, LOAD, "seating")
_STIFFNESS = ("material", "youngs_modulus")
_SPRING_ARGUMENTS = (*DIAMETERS, *COUNTS, "free_length", "ends", *_STIFFNESS, "shear_modulus", "poisson")
_WIRE_SIZES = ("wire_diameter", "wire_bore", "wire_width", "wire_height")
_SIZE_COLUMNS = (*_SPRING_ARGUMENTS, *_WIRE_SIZES, "seat_offset", "critical_load", "seating")
_ONE_OF_EACH = (("wire_diameter", "wire_width"), DIAMETERS, COUNTS, ("free_length",), _STIFFNESS)
_WORDS = ("seating", "ends", "material")
_HEADER = re.compile(r"(.*?)\s*(?:[(\[]\s*(.*?)\s*[)\]])?", re.DOTALL)  # a name, and perhaps a unit in brackets
_THOUSANDS = r"[1-9]\d{0,2}(?:[.,]\d{3})+(?![\deE])"
_PAST_FLAT = 1.5  # times the load that would press the coils flat; no measurement is so far off


def read_patterns(path: Path, notes: TableNotes) -> pd.DataFrame:
    """The five ratios, the `seating` and the `dimensionless_load` of every row, indexed by its number from 1."""
    try:
        rows = _known_columns(_read(path), path)
    except InputError as error:
        raise InputError(_without_options(str(error))) from error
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


def _without_options(message: str) -> str:
    """A message of the reader's, less its advice to give an option that only `coil check` has."""
    message = re.sub(r", or leave it out with --\w+ \w+=", "", message)
    return re.sub(r"(?<=\.) [A-Z][^.]* --[a-z].*", "", message)


def _read(path: Path) -> "RawTable":
    """The table under the first header that has a load, without remarks."""
    from transfermatrix.tables.formats.reading import read_file
    from transfermatrix.tables.headings import header_score
    from transfermatrix.tables.raw_table import NoTableError, is_blank
    from transfermatrix.tables.size_limits import longer_tables

    def score(row: Sequence[Any]) -> int:
        has_load = any(_name_and_unit(str(cell))[0] in (LOAD, "critical_load") for cell in row)
        return min(header_score(row, {}), len(MAIN_RATIOS)) + has_load

    try:
        with longer_tables():
            table = read_file(path, score, hidden_too=True)
    except NoTableError as error:
        wanted = "headers such as wire_diameter and critical_load"
        raise InputError(f"{path} is empty, or is not a table, or has no rows under {wanted}.") from error
    if table.arrow is not None:  # as text, a number of single precision has no more digits than it was given
        for place, column in enumerate(table.arrow.columns):
            if column.type == "float":
                table.columns[place] = column.cast("string").to_pylist()
        return table

    places: list[int] = []
    remarks = []
    for place, row in enumerate(zip(*table.columns, strict=True)):
        first, *others = [cell for cell in row if not is_blank(cell)]
        if place in table.overlong:
            number = len(places) + 1
            raise InputError(f"{path}, row {number} of the data, has more cells than the header. Check its commas.")
        is_merged = not table.delimiter and isinstance(first, str) and all(cell == first for cell in others)
        if others and not is_merged:
            places.append(place)
        else:
            remarks.append(f"{first!r:.60}")
    if remarks:
        table.warnings.append(f"Left out of {path}, as no spring: {', '.join(remarks):.300}.")
    if not places:
        raise InputError(f"{path} has no rows under its headers.")
    return table.take(places)


def _known_columns(table: "RawTable", path: Path) -> pd.DataFrame:
    """The columns that give either ratios or sizes, under our names and in our units."""
    names = [_name_and_unit(header)[0] for header in table.header]
    ratios = LOAD in names and (set(MAIN_RATIOS) <= set(names) or "critical_load" not in names)
    wanted = _RATIO_COLUMNS if ratios else _SIZE_COLUMNS
    for name in (name for name in wanted if names.count(name) > 1):
        raise InputError(f"{path} has two columns {name}. Keep one.")
    ours = {name: place for place, name in enumerate(names) if name in wanted}
    is_whole = set(MAIN_RATIOS) <= set(ours) if ratios else all(ours.keys() & group for group in _ONE_OF_EACH)
    layout = _literal_layout(table, ours) if is_whole else _layout(table, ours, wanted)
    for name in (*MAIN_RATIOS, LOAD) if ratios else ("critical_load",):
        if name not in layout.sources:
            raise InputError(
                f"{path} has no column {name}. Give the springs' sizes and critical_load, "
                f"or {', '.join(MAIN_RATIOS)} and {LOAD}."
            )
    try:
        rows = pd.DataFrame({name: _values(layout, place, name in ours) for name, place in layout.sources.items()})
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    _tell_columns(layout, path)
    return rows


def _name_and_unit(header: str) -> tuple[str, str]:
    found = _HEADER.fullmatch(_unquoted(header)[:200])
    assert found
    return re.sub(r"[\s_-]+", "_", found[1].casefold().replace("'", "")), (found[2] or "").strip("-")


def _unquoted(cell: Any) -> str:
    """A cell as text. CSV leaves the quotes on one that begins with a space."""
    text = "" if cell is None else str(cell).strip()
    return text[1:-1].strip() if text[:1] == text[-1:] == '"' else text


def _layout(table: "RawTable", ours: dict[str, int], wanted: Collection[str]) -> "Layout":
    """The columns that have our names, and the rest of the `wanted` ones as `coil check` finds them."""
    from transfermatrix.tables.columns.choices import Choices
    from transfermatrix.tables.columns.mapping import lay_out
    from transfermatrix.tables.headings import numbered_heading

    layout = lay_out(table, wanted, (), Choices({name: numbered_heading(at) for name, at in ours.items()}), "si")
    for column in (column for column in layout.columns if column.role == "doubtful" and column.firm):
        raise InputError(column.reason)
    return layout


def _literal_layout(table: "RawTable", ours: dict[str, int]) -> "Layout":
    """Only the columns that have our names. No title or number format gives them a unit."""
    from transfermatrix.tables.formats.number_formats import Labelled

    bare: list[Sequence[Any]] = [
        [cell.bare() if isinstance(cell, Labelled) else cell for cell in cells] for cells in table.columns
    ]
    layout = _layout(replace(table, columns=bare, notes=[]), ours, ours)
    if table.notes or any(isinstance(cell, Labelled) for at in ours.values() for cell in table.columns[at]):
        shown = _layout(table, ours, ours)
        if (shown.columns, shown.table.columns) != (layout.columns, layout.table.columns):
            warn(f"The units in the title or number formats of {table.source} are not read. Put them in the headers.")
    return layout


def _tell_columns(layout: "Layout", path: Path) -> None:
    doubts = [column.reason for column in layout.columns if column.role == "doubtful"]
    for warning in (*layout.warnings, *doubts):
        warn(_without_options(warning))
    if found := [f"{each.header!r:.60} as {each.name}" for each in layout.columns if each.role in ("header", "values")]:
        warn(f"Read from {path}: {', '.join(found)}.")
    if unread := [column.header for column in layout.columns if column.header.strip() and not column.is_read]:
        warn(f"These columns of {path} were not read: {', '.join(unread):.300}.")


def _values(layout: "Layout", place: int, has_our_name: bool) -> pd.Series:
    """A column as our words, or as numbers in our units."""
    from transfermatrix.inputs.spellings import word
    from transfermatrix.tables.headings import unit_in

    column, cells = layout.columns[place], layout.table.columns[place]
    text = pd.Series(map(_unquoted, cells), index=range(1, len(cells) + 1), dtype=str)
    if column.name in _WORDS:
        return text.map({spelling: word(column.name, spelling) for spelling in text.unique()})
    if layout.notation.decimal == ",":
        for cell in text[text.str.match(_THOUSANDS) & ~text.str.contains(",")].head(1):
            warn(f"{layout.table.source} has decimal commas, and the point in {column.name} {cell!r} is read as one.")
    # What stands in brackets after one of our names is never passed over: it is a unit, or an error.
    bracketed = _name_and_unit(column.header)[1] if has_our_name and not unit_in(column.name, column.header) else ""
    return _numbers(text, column.name, bracketed or column.unit)


def _numbers(text: pd.Series, name: str, unit: str) -> pd.Series:
    """Numbers with a decimal point or a decimal comma, which may be `inf`, a fraction, or have a unit of their own."""
    from transfermatrix.tables.columns.cells import CellReader
    from transfermatrix.tables.columns.notation import Notation

    commas = text[text.str.contains(",")]
    if len(commas) and commas.str.match(_THOUSANDS).all():
        raise InputError(f"the comma in {name} {commas.iloc[0]!r} may mark thousands or decimals. Use points only.")
    with_points = text.str.replace(",", ".")
    numbers = pd.to_numeric(with_points, errors="coerce").astype(float)
    numbers = pd.Series(to_library(name, numbers, unit)) if unit else numbers
    others = numbers.isna()
    read = CellReader(name, unit, Notation(frozenset("."))).column(with_points[others].tolist())
    for place in np.flatnonzero(np.isnan(read.array)).tolist():
        row = text.index[others][place]
        if re.search(r"\d", text[row]) and place in read.problems:
            raise InputError(f"row {row} of the data: {read.problems[place]}")
        raise InputError(f"{name} {text[row]!r:.40} in row {row} of the data is not a number. Mend or delete the row.")
    numbers[others] = read.array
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
