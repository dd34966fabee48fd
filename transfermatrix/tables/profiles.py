"""Reading a profile: the table that gives a spring's sizes along its wire."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..inputs.spellings import by_spelling, simplified
from ..inputs.values import read_value
from ..quantities.alternatives import DIAMETERS
from ..quantities.numbers import Array
from ..quantities.pint_values import as_text, is_quantity
from ..spring.coiling import TO_MEAN
from ..spring.profile import Profile, checked_profile
from .columns.cells import plain_cells
from .columns.choices import Choices
from .columns.layout import Layout
from .columns.mapping import lay_out
from .columns.stated_units import require_same_units
from .formats.reading import Upload, read_file
from .headings import header_score, split_heading
from .raw_table import NoTableError, RawTable

COLUMNS = ("turn", "pitch", "wire_diameter", *DIAMETERS)
_MAY_BE_CONSTANT = ("wire_diameter", *DIAMETERS)
# In a catalog these headers mean other things, so only a profile's reader knows them.
_OWN_HEADERS = by_spelling(
    {
        "turn": "turn, turns, turn no, turn number, coil, coils, coil no, coil number, u, n, windung, windungen, 巻数",
        "pitch": "pitch, coil pitch, p, steigung, ピッチ",
    }
)


def with_profile(
    inputs: Mapping[str, Any],
    units: str = "si",
    choices: Choices | None = None,
    *,
    encoding: str | None = None,
    worksheet: str | None = None,
) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The inputs with their `profile` read and checked, and what had to be guessed or passed over in reading it.

    A wire or a diameter among the inputs fills in a column that the profile lacks.
    """
    source, choices = inputs["profile"], choices or Choices()
    if isinstance(source, Profile):
        return dict(inputs), ()
    if isinstance(source, str | PathLike):
        source = Path(source)
    table = _read(source, choices, encoding, worksheet) if isinstance(source, Path | Upload) else _table_of(source)
    headers = _own_columns(table.header) | dict(choices.columns)
    layout = lay_out(table, COLUMNS, (), replace(choices, columns=headers), units)
    columns = _columns(layout)
    constants = {name: _constant(name, inputs[name], columns, layout) for name in _MAY_BE_CONSTANT if name in inputs}
    profile = checked_profile(_profile(columns | constants, layout.table), layout.table.numbers, table.source, units)
    others = {name: value for name, value in inputs.items() if name not in constants}
    return others | {"profile": profile}, _warnings(layout)


def _read(file: Path | Upload, choices: Choices, encoding: str | None, worksheet: str | None) -> RawTable:
    def score(row: Sequence[Any]) -> int:
        return header_score(row, _own_columns(row) | dict(choices.columns))

    try:
        return read_file(file, score, encoding=encoding, worksheet=worksheet)
    except NoTableError as error:
        wanted = "a header with turn, mean_diameter, pitch and wire_diameter, and at least two rows below it"
        name = file.name if isinstance(file, Upload) else file
        raise InputError(f"{name} is no profile. That has {wanted}.") from error


def _own_columns(header: Sequence[Any]) -> dict[str, str]:
    """The header that gives the turn, and the pitch. A formula's letter may stand beside the name."""
    found: dict[str, str] = {}
    for text in (text for text in header if isinstance(text, str)):
        stem = split_heading(text)[0]
        spellings = simplified(stem), simplified(re.sub(r"^[a-zA-Z]\b|\b[a-zA-Z]$", "", stem))
        name = next((_OWN_HEADERS[each] for each in spellings if each in _OWN_HEADERS), None)
        if name and (name not in found or spellings[0] == name):
            found[name] = text
    return found


def _table_of(source: Any) -> RawTable:
    """From a data frame, a dict of columns, or rows that are dicts or have the four values in order."""
    try:
        if not hasattr(source, "items"):
            rows = list(source)
            header = list(rows[0]) if isinstance(rows[0], Mapping) else Profile._fields
            rows = [[row.get(name) for name in header] if isinstance(row, Mapping) else row for row in rows]
            source = dict(zip(header, zip(*rows, strict=True), strict=True))
        header, cells = zip(*source.items(), strict=True)
        columns = np.broadcast_arrays(*(np.array(_with_units(column), dtype=object, ndmin=1) for column in cells))
        (count,) = columns[0].shape
    except (TypeError, ValueError, IndexError) as error:
        wanted = "a file, a data frame, a dict of columns, or rows of turn, mean_diameter, pitch and wire_diameter"
        raise InputError(f"profile {source!r:.60} is not {wanted}.") from error
    if not count:
        raise InputError("The profile has no rows.")
    return RawTable(list(map(str, header)), list(map(plain_cells, columns)), range(1, count + 1), source="the profile")


def _with_units(column: Any) -> Any:
    """A Pint quantity as cells of text, since an array of objects would have only its numbers."""
    if not is_quantity(column):
        return column
    return [as_text(each) for each in column] if np.ndim(column.magnitude) else as_text(column)


def _columns(layout: Layout) -> dict[str, Array]:
    """No cell of a profile can be done without, so every doubt is an error."""
    table, columns = layout.table, {}
    require_same_units(layout, by_sheet=False)
    for column in (column for column in layout.columns if column.role == "doubtful"):
        raise InputError(column.reason)
    for place in table.overlong:
        raise InputError(f"Row {table.numbers[place]} of {table.source} has more cells than the header.")
    for name, place in layout.sources.items():
        values = layout.values(place)
        for row, problem in values.problems.items():
            raise InputError(f"Row {table.numbers[row]} of {table.source}: {problem}")
        columns[name] = values.array
    return columns


def _constant(name: str, value: Any, columns: Mapping[str, Array], layout: Layout) -> Array:
    if not columns.keys().isdisjoint(DIAMETERS if name in DIAMETERS else [name]):
        raise InputError(f"{name} is given, and the profile has its own. Leave it out.")
    value = read_value(name, value)
    if np.ndim(value):
        raise InputError(f"{name} is a single value beside a profile. To vary it along the wire, give it a column.")
    return np.full(len(layout.table), value)


def _profile(columns: Mapping[str, Array], table: RawTable) -> Profile:
    sort = next((name for name in DIAMETERS if name in columns), "mean_diameter")
    for name in (name for name in ("turn", sort, "pitch", "wire_diameter") if name not in columns):
        raise InputError(
            f"There is no column for {name} in {table.source}; its header is {', '.join(table.header)!r:.300}. "
            f"A profile has turn, mean_diameter, pitch and wire_diameter. Map one with --column {name}=HEADER."
        )
    wire = columns["wire_diameter"]
    return Profile(columns["turn"], columns[sort] + TO_MEAN[sort] * np.nan_to_num(wire), columns["pitch"], wire)


def _warnings(layout: Layout) -> tuple[str, ...]:
    unread = [repr(column.header[:40]) for column in layout.columns if column.header and not column.is_read]
    return (*layout.warnings, *([f"Not read from the profile: {', '.join(unread[:10])}."] if unread else []))
