"""The rows of a checked table as the page lists them: text to show, and numbers to sort and filter by."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from ..quantities.units import is_usual_unit, symbol, to_library
from ..tables.columns.column_numbers import PLAIN_NUMBER, Numbers, numbers_in
from ..tables.columns.layout import Layout
from ..tables.raw_table import is_blank
from ..tables.results import summary
from ..tables.results.checked_table import CheckedTable
from ..tables.results.stock import Stock
from .words import for_the_page

_RESULTS = (
    *("rate", "critical_load", "buckling_safety", "bow", "stress_safety", "solid_safety"),
    *("fatigue_safety", "loop_fatigue_safety", "fatigue_life", "mass"),
)
_EXTRAS = 4
"""So many of a catalog's other columns, such as its prices, are shown beside stock before the user chooses."""
_TYPED_UNITS = (
    *("mm", "cm", "m", "in", "inch", "inches", '"', "N", "kN", "lbf", "lb", "lbs", "oz", "kg", "kgf", "g"),
    *("N/mm", "lbf/in", "lb/in", "lbs/in", "kgf/mm", "MPa", "GPa", "psi", "ksi", "Hz", "°C", "°F", "C", "F"),
)


class _Column(NamedTuple):
    header: str
    cells: list[str]
    numbers: Numbers | None = None
    thousands: str = ""
    """The mark that separates thousands in a filter's number."""
    is_shown: bool = True
    """Before the user chooses."""


def listing_of(checked: CheckedTable, stock: Stock | None) -> dict[str, Any]:
    """Each row's name and judgement, all of the user's own cells, the main results, and a note."""
    places = [*stock.fits, *stock.misses, *checked.errors] if stock else list(range(len(checked)))
    results, plain = checked.results, cache(for_the_page)
    judged = summary.judged_rows(checked, places, ()).rows
    first = [
        _Column(checked.label_header, [row[0] for row in judged]),
        _Column("acceptable", [row[1] or "error" for row in judged]),
        _Column("failed", [plain(row[2]) for row in judged]),
    ]
    own = _own_columns(checked, places, is_stock=bool(stock))
    found = _result_columns(checked, places, summary.stock_names(stock) if stock else _RESULTS)
    misses = _miss_columns(stock, places) if stock and stock.misses else []
    notes = [plain(results["error"][place] or " ".join(checked.remarks(place))) for place in places]
    last = [_Column("note", notes)] if any(notes) else []

    own = _named_apart(own, {column.header for column in (*first, *found, *misses, *last)})
    columns = [*first, *misses[:1], *own, *found, *misses[1:], *last]
    return {
        "header": [column.header for column in columns],
        "rows": [list(row) for row in zip(*(column.cells for column in columns), strict=True)],
        "places": places,
        "columns": [_described(column, places) for column in columns],
    }


def _own_columns(checked: CheckedTable, places: list[int], is_stock: bool) -> list[_Column]:
    """A check shows those that were read. Stock has the sizes among its results, and shows the others."""
    layout = checked.layout
    thousands = "." if layout.notation.decimal == "," else ","
    offered = [at for at, column in enumerate(layout.columns) if at != checked.label_place and column.role != "result"]
    extras = [at for at in offered if not layout.columns[at].is_read and layout.table.header[at].strip()]
    shown = extras[:_EXTRAS] if is_stock else layout.sources.values()
    columns = []
    for at in offered:
        cells = [cell_text(layout.table.columns[at][place], layout) for place in places]
        header = layout.table.header[at] or "(no header)"
        columns.append(_Column(header, cells, numbers_in(layout, at), thousands, at in shown))
    return columns


def cell_text(cell: Any, layout: Layout) -> str:
    """A workbook's number gets the decimal mark that the text around it has."""
    if is_blank(cell):
        return ""
    return f"{cell:.10g}".replace(".", layout.notation.decimal) if isinstance(cell, float) else str(cell)[:60]


def _result_columns(checked: CheckedTable, places: list[int], names: Sequence[str]) -> list[_Column]:
    units, thousands = checked.layout.units, "," if checked.layout.notation.decimal == "." else ""
    columns = []
    for name in names:
        values, unit = checked.quantity(name), symbol(name, units)
        if not np.isnan(values).all():
            cells = [summary.result_text(name, value, digits=4) for value in values[places].tolist()]
            numbers = Numbers(name, unit, to_library(name, values, unit) if unit else values)
            columns.append(_Column(summary.heading(name, units), cells, numbers, thousands))
    return columns


def _miss_columns(stock: Stock, places: list[int]) -> list[_Column]:
    misses, (by, why) = set(stock.misses), summary.WHY_MISSED
    cells = [summary.why_missed(stock, place) if place in misses else ["", ""] for place in places]
    return [
        _Column(by, [figure for figure, _ in cells], Numbers(PLAIN_NUMBER, "", stock.missed_by)),
        _Column(why, [for_the_page(words) for _, words in cells]),
    ]


def _named_apart(own: list[_Column], taken: set[str]) -> list[_Column]:
    """The page knows a column by its header, so no two may share one."""
    renamed = []
    for column in own:
        headers = (column.header if number == 1 else f"{column.header} ({number})" for number in count(1))
        renamed.append(column._replace(header=next(header for header in headers if header not in taken)))
        taken = taken | {renamed[-1].header}
    return renamed


def _described(column: _Column, places: list[int]) -> dict[str, Any]:
    """`scales` has the size and the zero of each unit that a filter may name. "" stands for a bare number."""
    if column.numbers is None:
        return {"shown": column.is_shown}
    name, own_unit, values = column.numbers

    def scale(unit: str) -> tuple[float, float]:
        zero, one = (to_library(name, number, unit) if unit else number for number in (0.0, 1.0))
        return one - zero, zero

    units = [own_unit, symbol(name), symbol(name, "us"), *(unit for unit in _TYPED_UNITS if is_usual_unit(name, unit))]
    return {
        "shown": column.is_shown,
        "values": ["Infinity" if value == math.inf else value for value in values[places].tolist()],
        "unit": own_unit,
        "scales": {unit.lower(): scale(unit) for unit in units} | {"": scale(own_unit)},
        "thousands": column.thousands,
    }
