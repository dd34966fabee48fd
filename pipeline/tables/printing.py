"""Printing a checked table: its rows as text or JSON, and on standard error what its reader should know."""

import json
import math
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import click

from transfermatrix.files import jsonable
from transfermatrix.tables.formats.writing import distinct_names, in_blocks
from transfermatrix.tables.results import summary
from transfermatrix.tables.results.checked_table import CheckedTable
from transfermatrix.tables.results.stock import Stock

from ..console import print_table, progress, warn

_SHOWN_ROWS, _SHOWN_FITS, _SHOWN_ERRORS, _SHOWN_WARNINGS = 1000, 20, 10, 30


def progress_if_long(description: str, rows: int) -> AbstractContextManager[Callable[..., None]]:
    """A bar for work on so many rows that the user has to wait."""
    return progress(description, rows) if rows > 20_000 else nullcontext(lambda done: None)


def _json_lines(checked: CheckedTable, prefix: str) -> Iterator[str]:
    def plain(cell: Any) -> Any:
        return cell if isinstance(cell, str) or (isinstance(cell, float) and math.isfinite(cell)) else jsonable(cell)

    table, added = checked.layout.table, checked.added_columns(prefix)
    keys, encode = distinct_names(table.header, added), json.JSONEncoder(default=str).encode
    for block in in_blocks([*table.columns, *added.values()]):
        for row in zip(*block, strict=True):
            yield encode(dict(zip(keys, map(plain, row), strict=True)))


def print_json_rows(checked: CheckedTable, prefix: str, end: str = "") -> None:
    """Print a JSON list with one object on each line."""
    click.echo("[", nl=False)
    for place, line in enumerate(_json_lines(checked, prefix)):
        click.echo(f",\n{line}" if place else f"\n{line}", nl=False)
    click.echo(f"\n]{end}")


def print_rows(checked: CheckedTable) -> None:
    listing = summary.main_results(checked, range(min(len(checked), _SHOWN_ROWS)))
    print_table(listing.header, listing.rows)
    if len(checked) > _SHOWN_ROWS:
        click.echo(f"... and {len(checked) - _SHOWN_ROWS} more rows. Give --output or --json to get them all.")


def print_stock(stock: Stock) -> None:
    click.secho(summary.stock_headline(stock), bold=True)
    for line in summary.only_at_solid(stock):
        click.echo(line)
    if stock.fits:
        click.echo()
        fits = summary.stock_fits(stock, _SHOWN_FITS)
        print_table(fits.header, fits.rows, "Fits, best first")
    if len(stock.fits) > _SHOWN_FITS:
        click.echo(f"... and {len(stock.fits) - _SHOWN_FITS} more. Give --output or --json to get them all.")
    if stock.near_misses:
        click.echo()
        misses = summary.stock_misses(stock)
        print_table(misses.header, misses.rows, "Near misses, nearest first")


def print_json_stock(stock: Stock, prefix: str) -> None:
    at_solid = len(stock.only_at_solid)
    click.echo(f'{{"units": "{stock.sheet.units}", "objective": "{stock.sheet.objective}", "fits": ', nl=False)
    print_json_rows(stock.checked.take(stock.fits), prefix, end=', "near_misses":')
    print_json_rows(stock.checked.take(stock.near_misses), prefix, end=f', "only_at_solid": {at_solid}}}')
    for line in summary.only_at_solid(stock):
        click.echo(line, err=True)


def tell_renamed(checked: CheckedTable, prefix: str) -> None:
    """Warn that a column with a result's name is not that result."""
    names = checked.result_names(prefix)
    changed = {name: names[name] for name in ("verdict", *names) if names.get(name, name) != name}
    if changed:
        more = " ..." if len(changed) > 3 else ""
        old, new = ", ".join([*changed][:3]) + more, ", ".join([*changed.values()][:3]) + more
        source = checked.layout.table.source
        warn(f"{source} already has {old}. Those columns are unchanged: THIS RUN'S RESULTS ARE IN {new}")


def tell_warnings(checked: CheckedTable, stock: bool = False) -> None:
    """Print the defaults that were assumed, and the warnings."""
    for text in summary.alerts(checked, stock):
        warn(text)
    for line in summary.others_assumed(checked):
        click.echo(line, err=True)
    grouped = checked.grouped_warnings()
    for text in grouped[:_SHOWN_WARNINGS]:
        warn(text)
    if len(grouped) > _SHOWN_WARNINGS:
        click.echo(f"... and {len(grouped) - _SHOWN_WARNINGS} more warnings, which --output has.", err=True)


def tell_errors(checked: CheckedTable) -> None:
    errors = checked.errors
    for place in list(errors)[:_SHOWN_ERRORS]:
        click.echo(f"Row {checked.row_name(place)}: {errors[place]}", err=True)
    if len(errors) > _SHOWN_ERRORS:
        click.echo(f"... and {len(errors) - _SHOWN_ERRORS} more rows failed.", err=True)
