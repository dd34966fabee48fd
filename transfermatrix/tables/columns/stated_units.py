"""Units that a table states outside its headers and cells: in a row of their own, in formats, or in a column."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...errors import InputError
from ...inputs.spellings import simplified
from ...quantities.units import is_unit, is_usual_unit, symbol
from ..formats.number_formats import Labelled
from ..headings import read_heading, split_heading
from ..raw_table import RawTable, is_blank
from .layout import Column, Layout

_SYSTEMS = {"us": {"us", "in", "inch", "inches", "imperial"}, "si": {"si", "mm", "metric"}}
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


def systems_in_columns(table: RawTable) -> list[tuple[str, str]]:
    """The header of each column of units, with each of its words for a system."""
    return [
        (header, text)
        for header, cells in zip(table.header, table.columns, strict=True)
        if simplified(header) in ("unit", "units")
        for text in sorted(set(map(simplified, set(map(str, cells)))) & (_SYSTEMS["si"] | _SYSTEMS["us"]))
    ]


def require_same_units(layout: Layout, by_sheet: bool) -> None:
    """Refuse a table with a column that names the other system of units, which must not be passed over."""
    for header, text in systems_in_columns(layout.table):
        if text not in _SYSTEMS[layout.units]:
            advice = "Give the sheet those units" if by_sheet else "Give the other --units"
            raise InputError(
                f"Column {header!r} says {text!r}, but bare numbers are read as {layout.units}. "
                f"{advice}, and keep each system in a file of its own."
            )
