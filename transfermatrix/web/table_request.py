"""From a request of the view Tables to a table that is laid out as its user chose."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Literal, NamedTuple

from ..errors import InputError, unknown
from ..quantities.rows import INPUTS
from ..schema import Strict, parse
from ..sheets.sheet import Sheet
from ..tables.columns.choices import Choices, place_of
from ..tables.columns.layout import Layout
from ..tables.columns.mapping import lay_out
from ..tables.columns.sheet_columns import as_stock
from ..tables.formats.asides import is_number
from ..tables.formats.reading import Upload, read_file, worksheet_titles
from ..tables.headings import header_score, numbered_heading, same_heading
from ..tables.raw_table import NoTableError, RawTable
from ..tables.results.stock import STOCK_INPUTS
from . import limits
from .bodies import json_object, read_inputs, sheet_of, upload_of


@dataclass(frozen=True)
class TableRequest(Strict):
    """A table's file in Base64, and how to read and judge it. Most names are those of the command's options."""

    name: str
    content: str
    units: Literal["si", "us"] = "si"
    columns: dict[str, str] = field(default_factory=dict)
    meanings: list[tuple[str, str]] = field(default_factory=list)
    """Headers, each with the input that it gives, or with "" if it is not to be read. The last for an input counts."""
    values: dict[str, dict[str, str]] = field(default_factory=dict)
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None
    worksheet: str | None = None
    inputs: dict[str, Any] = field(default_factory=dict)
    """For the rows that do not give their own."""
    ideal: bool = False
    sheet: dict[str, Any] | None = None
    """With one, the table is stock to pick from."""
    rows: list[int] | None = None
    """The places of the rows that are wanted, counted from 0."""
    format: Literal["csv", "xlsx"] = "csv"
    csv_units: bool = False
    """Whether the header of a CSV download has the units of the results."""
    csv_mark: Literal[".", ","] | None = None
    """Its decimal mark, if that is not to be the table's own."""


class Job(NamedTuple):
    request: TableRequest
    layout: Layout
    keys: list[str]
    """What `meanings` calls each column."""
    options: dict[str, Any]
    sheet: Sheet | None


def read_job(body: bytes, hear_worksheets: Callable[[list[str]], None] = lambda titles: None) -> Job:
    """A choice of a column or a worksheet that this file does not have was made for another, and is passed over."""
    request = parse(TableRequest, json_object(body), "The request")
    for name in request.inputs.keys() - INPUTS.keys():
        raise unknown("The input", name, INPUTS)
    file = upload_of(request.name, request.content)
    hear_worksheets(titles := worksheet_titles(file))
    sheet = None if request.sheet is None else sheet_of(request.sheet).replace(units=request.units)
    options = {} if sheet else read_inputs(request.inputs, request.units)

    table = _raw_table(file, request, request.worksheet if request.worksheet in titles else None)
    if len(table) > limits.TABLE_ROWS:
        advice = "The command coil check takes larger tables."
        raise InputError(f"{table.source} has {len(table)} rows, and the page's limit is {limits.TABLE_ROWS}. {advice}")
    if request.worksheet not in (None, *titles):
        table.warnings.append(f"Your choice of {request.worksheet!r:.60} is passed over: there is no such worksheet.")
    layout = _laid_out(table, request, STOCK_INPUTS if sheet else tuple(INPUTS), options)
    return Job(request, as_stock(layout) if sheet else layout, _keys(table), options, sheet)


def _raw_table(file: Upload, request: TableRequest, worksheet: str | None) -> RawTable:
    read = partial(read_file, file, encoding=request.encoding, worksheet=worksheet)
    chosen = request.columns | {name: header for header, name in request.meanings if name}
    try:
        return read(partial(header_score, mapping=chosen))
    except NoTableError:  # no header is known: the row with most words is shown as one, for the user to explain
        return read(_words_or_numbers)


def _words_or_numbers(row: Sequence[Any]) -> int:
    return sum(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in row) or any(map(is_number, row))


def _keys(table: RawTable) -> list[str]:
    """The header as the file has it, without a unit from the row below. One that is empty or repeated is numbered."""
    counts = Counter(table.header)
    return [
        text if text.strip() and counts[text] == 1 else numbered_heading(at) for at, text in enumerate(table.header)
    ]


def _laid_out(table: RawTable, request: TableRequest, names: Collection[str], options: Collection[str]) -> Layout:
    """The layout depends on each column's last meaning alone, and not on those that were tried before."""
    keys = _keys(table)
    meanings = dict([*((header, name) for name, header in request.columns.items() if header), *request.meanings])
    for header in [header for header in meanings if not any(same_heading(header, own) for own in keys)]:
        try:
            place_of(header, table)  # by its first cell, or with the unit below it
        except InputError:
            table.warnings.append(f"Your choice for {header!r:.60} is passed over: there is no such column.")
            del meanings[header]
    columns = {name: "" for name, header in request.columns.items() if not header}
    columns |= {name: header for header, name in meanings.items() if name}
    choices = Choices(columns, request.values, request.decimal)
    while True:
        layout = lay_out(table, names, options, choices, request.units)
        named = [(header, column) for header, column in zip(keys, layout.columns, strict=True) if column.name]
        unwanted = {column.name for header, column in named if meanings.get(header) == ""} - choices.columns.keys()
        if not unwanted:
            return layout
        # Each of these inputs is read from another column that seems to give it, or else from none.
        others = {column.name: header for header, column in named if column.name in unwanted and header not in meanings}
        choices = replace(choices, columns={**choices.columns, **dict.fromkeys(unwanted, ""), **others})
