"""A command's work on a table, from the user's file to what is printed and written.

`given` is always the command's options, by the names of their parameters.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from transfermatrix.assessment.kind import Inputs
from transfermatrix.checking.answer import Engine
from transfermatrix.checking.check import Check
from transfermatrix.errors import InputError
from transfermatrix.tables.columns.column_numbers import with_decimal_mark
from transfermatrix.tables.columns.layout import Layout
from transfermatrix.tables.columns.mapping import lay_out
from transfermatrix.tables.columns.sheet_columns import against_sheet, as_stock
from transfermatrix.tables.formats.reading import read_file
from transfermatrix.tables.formats.writing import require_format
from transfermatrix.tables.headings import header_score
from transfermatrix.tables.results import summary
from transfermatrix.tables.results.checked_table import CheckedTable
from transfermatrix.tables.results.solving import kind_of, require_solvable, solve_table
from transfermatrix.tables.results.stock import STOCK_INPUTS, Stock, pick_from_stock

from ..commands.judging_options import title_from, write_report
from ..commands.table_options import read_choices
from ..console import warn
from . import printing

if TYPE_CHECKING:
    from transfermatrix.sheets.sheet import Sheet


def check_rows(
    engine: Engine, names: Collection[str], options: Inputs, given: Mapping[str, Any], command: str
) -> CheckedTable:
    """Answer for the rows of the TABLE, which may give any of the `names`, and tell what was found."""
    path, output, as_json = given["table"], given["output"], given["as_json"]
    sheet = getattr(engine, "against", None)
    usual_kind = kind_of(options, sheet)
    layout = against_sheet(_read(path, names, options, given["units"], given), sheet)
    _tell_columns(layout, options, usual_kind)
    with printing.progress_if_long("Solving", len(layout.table)) as done:
        checked = solve_table(layout, options, engine, usual_kind=usual_kind, progress=done)
    if output:
        _write(checked, output, command)
    if given.get("report"):
        from transfermatrix.reports.table_pages import table_page

        write_report(given["report"], table_page(checked, given["title"] or title_from(path)))
    if as_json:
        printing.print_json_rows(checked, command)
    elif not output:
        printing.print_rows(checked)
    if output or as_json:
        printing.tell_renamed(checked, command)
    printing.tell_warnings(checked)
    printing.tell_errors(checked)
    click.echo("\n".join(summary.judgement(checked) + summary.buckling(checked)), err=as_json)
    return checked


def pick_rows(engine: Check, sheet: "Sheet", title: str, given: Mapping[str, Any]) -> Stock:
    """Judge the rows of the stock table by a sheet, and tell which of them fit."""
    layout = as_stock(_read(given["stock"], STOCK_INPUTS, {}, sheet.units, given))
    _tell_columns(layout, {}, sheet.kind, by_sheet=True)
    with printing.progress_if_long("Solving", len(layout.table)) as done:
        stock = pick_from_stock(layout, sheet, engine.physics.ideal, done)
    if given["output"]:
        _write(stock.ranked(), given["output"], "design")
    if given["report"]:
        from transfermatrix.reports.table_pages import stock_page

        write_report(given["report"], stock_page(stock, title))
    if given["as_json"]:
        printing.print_json_stock(stock, "design")
    else:
        printing.print_stock(stock)
    if given["output"] or given["as_json"]:
        printing.tell_renamed(stock.checked, "design")
    printing.tell_warnings(stock.listed(), stock=True)
    printing.tell_errors(stock.checked)
    return stock


def _read(path: Path, names: Collection[str], options: Inputs, units: str, given: Mapping[str, Any]) -> Layout:
    """Read a table. An output that would stop the run is refused before it starts."""
    if given["output"]:
        require_format(given["output"])
    choices = read_choices(names, given)
    score = partial(header_score, mapping=choices.columns)
    table = read_file(path, score, encoding=given["encoding"], worksheet=given["worksheet"])
    return lay_out(table, names, options, choices, units)


def _tell_columns(layout: Layout, options: Inputs, usual_kind: str, by_sheet: bool = False) -> None:
    """Say how the columns were understood, or refuse a table of which no row could be solved."""
    try:
        require_solvable(layout, options, usual_kind, by_sheet)
    except InputError:
        for text in layout.warnings:  # a wrong guess of the code page or the worksheet may be the cause
            warn(text)
        raise
    for line in summary.columns_read(layout):
        click.echo(line, err=True)


def _write(checked: CheckedTable, path: Path, prefix: str) -> None:
    if path.suffix.lower() in (".csv", ".tsv") and not checked.layout.table.delimiter:
        # Programs expect commas and decimal points, whichever mark the text in a workbook has.
        checked = replace(checked, layout=with_decimal_mark(checked.layout, checked.label_place, "."))
    with printing.progress_if_long("Writing", len(checked)) as done:
        warnings = checked.write(path, prefix, done)
    for text in warnings:
        warn(text)
