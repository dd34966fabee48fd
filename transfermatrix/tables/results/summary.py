"""A checked table in words, as the terminal and the page both give it."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...checking.assumptions import MATERIAL_ADVICE, SEATING_ADVICE
from ...checking.headlines import figure, life_in_words, network_notice
from ...quantities.rows import AT_THE_POINTS
from ...quantities.units import symbol
from ...spring.seatings import DEFAULT_SEATING
from ..columns.layout import Layout
from ..formats.writing import notes_text
from .checked_table import CheckedTable
from .stock import AT_SOLID, Stock

_SHOWN = (
    *("verdict", "critical_load", "critical_deflection", "en_critical_deflection", "buckling_safety"),
    *("stress_safety", "active_coils"),
)
_SHOWN_FOR_NETWORK = (*_SHOWN[:2], "lower_bound", "dimensionless_load", "dimensionless_lower_bound", "buckling_safety")
_SHOWN_FOR_STOCK = ("wire_diameter", "outer_diameter", "free_length", "rate", *AT_THE_POINTS)
_JUDGEMENTS = {True: "yes", False: "NO", None: "unknown"}
_LONGEST_LIST = 20
WHY_MISSED = ("missed by (%)", "why")


class Listing(NamedTuple):
    """Some rows of a table as text, with their places in it."""

    header: list[str]
    rows: list[list[str]]
    places: Sequence[int]


def columns_read(layout: Layout) -> list[str]:
    """How the columns were understood, since a wrong guess would otherwise pass unseen."""
    by_role = defaultdict(list)
    for column in layout.columns:
        if column.is_read:
            said = column.name if column.header == column.name else f"{column.header!r:.60} as {column.name}"
            remark = "by its values" if column.role == "values" else layout.unit_of(column)
            by_role["read"].append(f"{said} ({remark})" if remark else said)
        elif column.header.strip():
            by_role["unread" if column.role == "doubtful" else column.role].append(f"{column.header!r:.60}")
    lines = [f"Read {', '.join(by_role['read']) or 'no column'}."]
    for role, lead in (("unread", "Not read"), ("rating", "Not read, as ratings are not the spring's use")):
        if by_role[role]:
            more = " ..." if len(by_role[role]) > _LONGEST_LIST else "."
            lines.append(f"{lead}: {', '.join(by_role[role][:_LONGEST_LIST])}{more}")
    if by_role["result"]:
        lines.append("Not read: the results of an earlier run.")
    return lines


def _plural(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def _rows(checked: CheckedTable, count: int) -> str:
    return "every row" if count >= len(checked) - len(checked.errors) else _plural(count, "row")


def alerts(checked: CheckedTable, stock: bool = False) -> list[str]:
    """What no reader may overlook. A sheet for `stock` names its seating, unless the spring is supported."""
    assumed = [] if stock else _weighty_defaults(checked)
    reservations = checked.grouped_warnings(reservations=True)
    return [*checked.warnings, *assumed, *reservations, *filter(None, [_waivers(checked)])]


def _weighty_defaults(checked: CheckedTable) -> list[str]:
    """The defaults that could turn a verdict."""
    lines: list[str] = []
    for (name, value), count in checked.defaults.items():
        if (name, value) == ("seating", DEFAULT_SEATING):
            lines.insert(0, f"ASSUMED seating {value} in {_rows(checked, count)}. {SEATING_ADVICE}")
        elif name == "material":
            lines.append(f"ASSUMED material {value} in {_rows(checked, count)}. {MATERIAL_ADVICE}")
    return lines


def others_assumed(checked: CheckedTable) -> list[str]:
    """The defaults but for the seating, with the number of rows that took them."""
    by_count = defaultdict(list)
    for (name, value), count in checked.defaults.items():
        if (name, value) != ("seating", DEFAULT_SEATING) and value is not None:
            by_count[count].append(notes_text({name: value}, checked.layout.units))
    return [f"Assumed in {_rows(checked, count)}: {'; '.join(said)}." for count, said in by_count.items()]


def _most_common(names_of_rows: Sequence[Any]) -> str:
    counts = Counter(name for names in names_of_rows if names for name in names)
    return ", ".join(f"{name} {count}" for name, count in counts.most_common())


def _waivers(checked: CheckedTable) -> str | None:
    """The notice of the rules that did not have to be met."""
    waived = _most_common(checked.results.get("waived", ()))
    return f"Rows for which each rule was WAIVED: {waived}." if waived else None


def judgement(checked: CheckedTable) -> list[str]:
    """How many rows are acceptable, and what the others fail."""
    results = checked.results
    if "acceptable" not in results:
        return []
    answered = np.array([names is not None for names in results["failed"]], dtype=bool)
    counts = Counter(results["acceptable"][answered])
    lines = [f"Acceptable: {counts[True]} of {len(checked)}."]
    if counts[False]:
        lines.append(f"Not acceptable: {counts[False]}. Rows that fail each rule: {_most_common(results['failed'])}.")
    if counts[None]:
        undecided = [value is None for value in results["acceptable"]]
        unjudged = _most_common(results["unjudged"][undecided])
        why = f"Rows not judged by each rule: {unjudged}." if unjudged else "See the warnings."
        lines.append(f"Unknown: {counts[None]}. {why}")
    return lines


def buckling(checked: CheckedTable) -> list[str]:
    """The count of each verdict, beside the handbook's."""
    results, failed = checked.results, len(checked.errors)
    solved = checked.solved
    verdicts = Counter(results["verdict"][solved] if "verdict" in results else ())
    counts = {verdict: verdicts[verdict] for verdict in ("buckles", "solid-first", "stable")}
    counts |= {"answered": len(checked) - failed - sum(counts.values()), "with an error": failed}
    lines = [f"{_plural(len(checked), 'spring')}: {', '.join(f'{n} {what}' for what, n in counts.items() if n)}."]
    if "model" in results:
        lines += [network_notice(model) for model in set(results["model"]) if model]
    elif "en_critical_deflection" in results and any(verdicts):
        by_handbook = np.sum(solved & (results["en_critical_deflection"] < results["solid_load"] / results["rate"]))
        lines.append(f"Buckling before solid: {verdicts['buckles']}, against {by_handbook} by the EN 13906-1 formula.")
    if "buckling_safety" in results and any(verdicts):
        lines.append(f"Buckling at the working point: {np.sum(results['buckling_safety'] <= 1)}.")
    return lines


def result_text(name: str, value: Any, digits: int) -> str:
    if name == "fatigue_life" and not np.isnan(value):
        return life_in_words(value)
    if name.endswith("_safety") and isinstance(value, float) and 0.9 < value < 1:
        value = min(value, 1 - 10**-digits)  # so that it never reads as 1
    return figure(value, digits)


def heading(name: str, units: str) -> str:
    words, unit = name.replace("_", " "), symbol(name, units)
    return f"{words} ({unit})" if unit else words


def _note(checked: CheckedTable, place: int) -> str:
    results = checked.results
    if results["error"][place]:
        return str(results["error"][place])
    if "extrapolated" in results and results["extrapolated"][place]:
        return "EXTRAPOLATED"
    return "warning" if checked.remarks(place) else ""


def main_results(checked: CheckedTable, places: Sequence[int]) -> Listing:
    """The judgement and the results that matter most, with a note on each row that needs one."""
    results = checked.results
    names = [name for name in (_SHOWN_FOR_NETWORK if "model" in results else _SHOWN) if name in results]
    names += [name for name in results if name.startswith(("frequency_", "mode_", "amplitude"))]
    return judged_rows(checked, places, names)


def judged_rows(checked: CheckedTable, places: Sequence[int], names: Sequence[str]) -> Listing:
    """Each row's label, its judgement, these results, and a note if it needs one."""
    results, units = checked.results, checked.layout.units
    judged = ["acceptable", "failed"] if "acceptable" in results else []
    header = [checked.label_header, *judged, *(heading(name, units) for name in names), "note"]
    rows = []
    for place in places:
        row = [checked.label(place)]
        if judged:
            failed = results["failed"][place]
            row += ["", ""] if failed is None else [_JUDGEMENTS[results["acceptable"][place]], ", ".join(failed)]
        rows.append([*row, *(result_text(name, results[name][place], 5) for name in names), _note(checked, place)])
    return _without_empty_notes(Listing(header, rows, places))


def _without_empty_notes(listing: Listing) -> Listing:
    if any(row[-1] for row in listing.rows):
        return listing
    return Listing(listing.header[:-1], [row[:-1] for row in listing.rows], listing.places)


def stock_headline(stock: Stock) -> str:
    sheet, total = stock.sheet, len(stock.checked)
    if not stock.fits:
        return f"No spring of the {total} in stock meets the sheet."
    verb = "meets" if len(stock.fits) == 1 else "meet"
    best = f"the {'greatest' if sheet.maximize else 'least'} {sheet.objective}"
    but = "" if stock.is_fully_judged else ", with bow and fit NOT JUDGED"
    first = stock.checked.label(stock.fits[0])
    return f"{len(stock.fits)} of the {total} in stock {verb} the sheet{but}. {first} has {best}."


def only_at_solid(stock: Stock) -> list[str]:
    """How many springs a waiver would let in, if any."""
    count = len(stock.only_at_solid)
    if not count:
        return []
    some, them = ("1 spring fails", "it") if count == 1 else (f"{count} springs fail", "them")
    return [
        f"{some} only if pressed solid, which this job does not do. Where a stop rules that out, "
        f"let {them} in by waiving {AT_SOLID} in the sheet, with waive = {json.dumps([*stock.sheet.waive, AT_SOLID])}."
    ]


def stock_names(stock: Stock) -> list[str]:
    """The results by which one picks from stock: the objective, the sizes and the working points."""
    safety = ["buckling_safety", "bow"] if stock.sheet.may_buckle else []
    return list(dict.fromkeys((stock.sheet.objective, *_SHOWN_FOR_STOCK, *safety)))


def stock_fits(stock: Stock, count: int) -> Listing:
    """The best fits."""
    checked, places = stock.checked, stock.fits[:count]
    columns = {name: stock.quantity(name) for name in stock_names(stock)}
    shown = {name: values for name, values in columns.items() if not np.isnan(values[places]).all()}
    header = [checked.label_header, *(heading(name, checked.layout.units) for name in shown), "note"]
    rows = []
    for place in places:
        figures = [result_text(name, values[place], 4) for name, values in shown.items()]
        rows.append([checked.label(place), *figures, _note(checked, place)])
    return _without_empty_notes(Listing(header, rows, places))


def stock_misses(stock: Stock) -> Listing:
    """The near misses, with what each fails."""
    checked, places = stock.checked, stock.near_misses
    rows = [[checked.label(at), ", ".join(checked.results["failed"][at]), *why_missed(stock, at)] for at in places]
    return Listing([checked.label_header, "failed", *WHY_MISSED], rows, places)


def why_missed(stock: Stock, place: int) -> list[str]:
    """The cells of a miss under `WHY_MISSED`."""
    return [figure(float(stock.missed_by[place]), 3), "; ".join(stock.faults(place))]
