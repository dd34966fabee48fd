"""The pages for a checked table, and for the springs that were picked from stock."""

from collections.abc import Sequence
from typing import NamedTuple

from ..tables.results import summary
from ..tables.results.checked_table import CheckedTable
from ..tables.results.stock import Stock
from .templates import rendered

_MOST_ROWS, _MOST_REMARKS = 10_000, 100
_WORDED = ("acceptable", "failed", "verdict", "why", "note")
"""The columns of words, which are set flush left."""


class _Section(NamedTuple):
    title: str
    listing: summary.Listing
    total: int
    """How many rows there are, shown or not."""
    marked: Sequence[bool] = ()
    """Which of those shown stand out as failing."""


def table_page(checked: CheckedTable, title: str) -> str:
    """One page that needs nothing else: how many springs are acceptable, and the main results of each."""
    places = range(min(len(checked), _MOST_ROWS))
    results = checked.results
    marked = [results["acceptable"][place] is False or place in checked.errors for place in places]
    section = _Section("Springs", summary.main_results(checked, places), len(checked), marked)
    tone = "" if checked.all_acceptable else "bad" if checked.errors or False in results["acceptable"] else "warning"
    lines = summary.judgement(checked) + summary.buckling(checked)
    return _page(title, "every", lines, tone, [section], checked, checked)


def stock_page(stock: Stock, title: str) -> str:
    """One page that needs nothing else: the sheet, the springs that meet it, and the near misses."""
    sections = [
        _Section("Fits, best first", summary.stock_fits(stock, _MOST_ROWS), len(stock.fits)),
        _Section("Near misses, nearest first", summary.stock_misses(stock), len(stock.near_misses)),
    ]
    tone = "" if stock.is_fully_judged else "warning" if stock.fits else "bad"
    lines = [summary.stock_headline(stock), *summary.only_at_solid(stock)]
    return _page(title, "stock", lines, tone, sections, stock.listed(), stock.checked, stock.sheet.to_toml())


def _page(
    title: str,
    kind: str,
    lines: list[str],
    tone: str,
    sections: list[_Section],
    listed: CheckedTable,
    whole: CheckedTable,
    sheet: str = "",
) -> str:
    """The warnings are those of the rows that are `listed`, and the errors those of the `whole` table."""
    errors = [f"Row {whole.row_name(place)}: {text}" for place, text in whole.errors.items()]
    remarks = {
        "Errors": errors,
        "Warnings": listed.grouped_warnings(),
        "How the table was read": summary.columns_read(whole.layout) + summary.others_assumed(listed),
    }
    return rendered(
        "table.html.j2",
        title=title,
        kind=kind,
        lines=lines,
        tone=tone,
        alerts=summary.alerts(listed, stock=bool(sheet)),
        sections=[section for section in sections if section.total],
        worded=_WORDED,
        remarks=remarks,
        most_remarks=_MOST_REMARKS,
        sheet=sheet,
    )
