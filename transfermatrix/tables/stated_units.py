"""Units that a table states outside its headers and cells: in a row of their own, in formats, a title or a column."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..errors import InputError
from ..spring.phrases import folded
from ..spring.spellings import simplified
from ..spring.units import is_unit, is_usual_unit, symbol, to_library
from .headings import read_heading, split_heading
from .layout import Column, Layout
from .number_formats import Labelled
from .raw_table import RawTable, is_blank

_SYSTEMS = {"us": {"us", "in", "inch", "inches", "imperial"}, "si": {"si", "mm", "metric"}}
_UNIT_WORDS = {
    text: unit
    for unit, texts in {
        "in": "in ins inch inches imperial us zoll pouces pulgadas pollici インチ",
        "mm": "mm metric si millimeter millimeters millimetern millimetre millimetres milimetros millimetri",
        "cm": "centimeter centimeters centimetre centimetres",
        "N": "newton newtons",
    }.items()
    for text in texts.split()
}
_STATED = ("free_length", "load", "rate", "shear_modulus")
_UNIT = r"(?:[^\W\d_]{2,12}|N)(?:\.?/[^\W\d_]{1,6}[2²]?)?(?![\w/])"
_NO_SYSTEM = r"(?!(?:us|si|imperial|metric)\b)"  # as in "Made in US"
_STATEMENT = re.compile(
    rf"\b(?:in|en)\s+{_NO_SYSTEM}(?=({_UNIT}))"
    rf"|(?:\b(?:units?|einheit(?:en)?|unités?|dimensions?|dims|maße)\b|単位)[\s:：=]*(?:are\s+)?({_UNIT})(?<!\bin(?=\s+\w))"
    rf"|[(\[]{_NO_SYSTEM}({_UNIT})\.?[)\]]"
    r"|\b(inch|mm|imperial|metric|us|si)\s+(?:units|dimensions)\b",
    re.IGNORECASE,
)
_DECORATION = re.compile(r"[øØφ⌀~≈±+%$€£¥￥]|(?:ca|approx|nom|ref|max|min)\.?|", re.IGNORECASE)


def with_units_row_in_header(table: RawTable, named: Mapping[int, str]) -> RawTable:
    """The table with a row of units below its header moved up into it, and one of symbols or dashes left out."""
    while len(table) > 1 and table.arrow is None:
        first = _first_row(table)
        cells = [(name, first[place]) for place, name in named.items() if first[place]]
        if any(re.match(r"\W*\d", text) for _, text in cells):
            break
        symbols = [name for name, text in cells if getattr(read_heading(text), "name", None) == name]
        if len(symbols) > 1 or not any(first):
            table = _without_first_row(table, table.header)
        elif any(is_unit(name, text) for name, text in cells):
            return _without_first_row(table, header_with_units(table))
        else:
            break
    return table


def _first_row(table: RawTable) -> list[str]:
    cells = (column[0] if len(column) else None for column in table.columns)
    return ["" if is_blank(cell) else str(cell).strip().strip("()[]-–") for cell in cells]


def header_with_units(table: RawTable) -> list[str]:
    """The header as it is shown if the first row is one of units."""
    pairs = zip(table.header, _first_row(table), strict=True)
    return [text if unit in ("", split_heading(text)[1]) else f"{text} ({unit})" for text, unit in pairs]


def _without_first_row(table: RawTable, header: list[str]) -> RawTable:
    columns = [column[1:] for column in table.columns]
    overlong = [place - 1 for place in table.overlong if place]
    return replace(table, header=header, columns=columns, numbers=table.numbers[1:], overlong=overlong)


def with_units_of_formats(layout: Layout) -> Layout:
    """The layout in which a size or a load that is shown as "40 lbf" is that text, and any other number is bare."""
    columns = list(layout.table.columns)
    for place, column in enumerate(layout.columns):
        if Labelled in set(map(type, columns[place])):
            columns[place] = [_spelt_out(cell, column) if type(cell) is Labelled else cell for cell in columns[place]]
    return replace(layout, table=replace(layout.table, columns=columns))


def _spelt_out(cell: Labelled, column: Column) -> Any:
    if not column.name or not symbol(column.name):
        return cell.bare()
    is_decoration = _DECORATION.fullmatch(cell.label) and not is_usual_unit(column.name, cell.label)
    return cell.bare() if is_decoration else cell.with_unit()


def with_units_of_notes(layout: Layout) -> Layout:
    """The layout in which a title such as "All dimensions in inches" gives the unit of the columns that state none."""
    said = [(unit, note) for note in layout.table.notes for unit in _units_in(note)]
    columns, changed = list(layout.columns), {}
    for place, column in enumerate(columns):
        if said and column.name and symbol(column.name) and not column.unit:
            unit, note = _unit_by_notes(column.name, said)
            if unit and to_library(column.name, 1, unit) != to_library(column.name, 1, layout.unit_of(column)):
                columns[place], changed[f"{column.header!r:.40} ({unit})"] = replace(column, unit=unit), note
    if not changed:
        return layout
    warning = (
        f"The file says {next(iter(changed.values()))!r:.100}, so the columns are read as {', '.join(changed)}. "
        "If that is wrong, put the unit in the column's header."
    )
    return replace(layout, columns=tuple(columns), warnings=(*layout.warnings, warning))


def _units_in(note: str) -> list[str]:
    """The units that a line of text says that numbers are in. "Springs for 1/2 inch holes" says none.

    >>> _units_in("Sizes in inches, loads in lbs."), _units_in("Inch series, made in USA"), _units_in("Units: metric")
    (['in', 'lbs'], [], ['mm'])
    """
    words = (next(filter(None, match.groups())) for match in _STATEMENT.finditer(note))
    units = (_UNIT_WORDS.get(folded(text), text) for text in words)
    return [unit for unit in units if any(is_usual_unit(name, unit) for name in _STATED)]


def _unit_by_notes(name: str, said: list[tuple[str, str]]) -> tuple[str, str]:
    """The first unit that is named for a quantity, or else that of the lengths' system, with the note that has it."""

    def first(name: str) -> tuple[str, str]:
        return next((pair for pair in said if is_usual_unit(name, pair[0])), ("", ""))

    (length, note), (force, _) = first("free_length"), first("load")
    if first(name)[0] or not length:
        return first(name)
    if force and is_usual_unit(name, f"{force}/{length}"):
        return f"{force}/{length}", note
    return symbol(name, "us" if length == "in" else "si"), note


def require_same_units(layout: Layout, by_sheet: bool) -> None:
    """Refuse a table with a column that names the other system of units, which must not be passed over."""
    other = _SYSTEMS["si" if layout.units == "us" else "us"]
    for header, cells in zip(layout.table.header, layout.table.columns, strict=True):
        if simplified(header) in ("unit", "units"):
            found = other & {simplified(text) for text in set(map(str, cells))}
            if found:
                advice = "Give the sheet those units" if by_sheet else "Give the other --units"
                raise InputError(
                    f"Column {header!r} says {min(found)!r}, but bare numbers are read as {layout.units}. "
                    f"{advice}, and keep each system in a file of its own."
                )
