"""A catalog as the page shows it, and as a file to keep. These are jobs, which run in a worker's process."""

import base64
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal, NamedTuple

import numpy as np

from ..assessment.checking import Check
from ..assessment.families import COUNTS, clash_of
from ..assessment.specification.sheet import Sheet
from ..errors import InputError, unknown
from ..schema import Strict, parse
from ..spring.quantities import INPUTS, row_of
from ..tables import summary
from ..tables.checked_table import CheckedTable
from ..tables.choices import Choices
from ..tables.columns import lay_out
from ..tables.headings import header_score
from ..tables.layout import Layout
from ..tables.raw_table import NoTableError, RawTable, is_blank
from ..tables.reading import read_file
from ..tables.sheet_columns import as_stock
from ..tables.solving import kind_of, require_solvable, solve_table
from ..tables.stock import STOCK_INPUTS, Stock, pick_from_stock
from . import limits
from .bodies import json_object, read_inputs, sheet_of, upload_of
from .design_view import sheet_fields
from .field_texts import field_text
from .words import all_plain, plain
from .workers import Tell

_SHOWN = ("rate", "critical_load", "buckling_safety", "bow", "stress_safety", "solid_safety", "fatigue_safety", "mass")
_SAMPLES, _MOST_UNKNOWN_WORDS, _MOST_WARNINGS = 3, 20, 30
_HOW = {
    "mapped": "as you chose",
    "header": "by its header",
    "values": "by its values",
    "rating": "a rating, which is not the spring's use",
    "result": "a result of an earlier run",
}


@dataclass(frozen=True)
class TableRequest(Strict):
    """A table's file in Base64, and how to read and judge it. The names are those of the command's options."""

    name: str
    content: str
    units: Literal["si", "us"] = "si"
    columns: dict[str, str] = field(default_factory=dict)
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


class _Job(NamedTuple):
    request: TableRequest
    layout: Layout
    options: dict[str, Any]
    sheet: Sheet | None


def table_view(tell: Tell, body: bytes) -> dict[str, Any]:
    """Tells how the columns were read first, since the user needs that most if the rest fails."""
    job = _read(body)
    tell({"columns": [_column(job.layout, place) for place in range(len(job.layout.columns))]})
    checked, stock = _solved(job, tell)

    acceptable: bool | str | None
    if stock:
        places, names = [*stock.fits, *stock.misses, *checked.errors], summary.stock_names(stock)
        lines, acceptable = [summary.stock_headline(stock)], (stock.is_fully_judged or None) if stock.fits else False
    else:
        places, names = list(range(len(checked))), list(_SHOWN)
        lines, judged = summary.judgement(checked) + summary.buckling(checked), set(checked.results["acceptable"])
        acceptable = judged.pop() if len(judged) == 1 else "mixed"
    warnings = [*checked.warnings, *checked.grouped_warnings()]
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"The download has {len(warnings) - _MOST_WARNINGS} more warnings."]
    return {
        "acceptable": acceptable,
        "headline": plain(lines[0]),
        "reasons": all_plain(lines[1:]),
        "cautions": [*_hints(checked, bool(stock)), *all_plain(summary.alerts(checked, stock=bool(stock)))],
        "remarks": all_plain([*summary.others_assumed(checked), *warnings]),
        "listing": _listing(checked, places, names, stock),
    }


def _hints(checked: CheckedTable, is_stock: bool) -> list[str]:
    """The two things that keep most rows of a real catalog from being judged."""
    results, hints = checked.results, []
    odd_wires = sum("wire_diameter_range" in (names or ()) for names in results.get("unjudged", ()))
    if 2 * (odd_wires + len(checked.errors)) > len(checked):
        unit = "inches" if checked.layout.units == "us" else "mm"
        hints.append(f"Most rows have an error or a wire of no usual size. Are the file's bare numbers in {unit}?")
    if not is_stock and "stress_safety" not in results and len(checked.errors) < len(checked):
        hints.append("No row has a working point, so none can pass. Give Load 2 or Deflection, or judge by a sheet.")
    return hints


def table_file(tell: Tell, body: bytes) -> dict[str, Any]:
    """What the command's `--output` has, for the rows that are asked for."""
    job = _read(body)
    checked, stock = _solved(job, tell)
    if job.request.rows is not None:
        checked = checked.take(_places(job))
    elif stock:
        checked = stock.ranked()
    with TemporaryDirectory() as folder:
        path = Path(folder) / f"results.{job.request.format}"
        warnings = checked.write(path, "design" if stock else "check")
        return {"content": base64.b64encode(path.read_bytes()).decode(), "warnings": warnings}


def table_row(tell: Tell, body: bytes) -> dict[str, Any]:
    """The fields of Check for the first of the rows that are asked for."""
    job = _read(body)
    place, units, own = _places(job)[0], job.request.units, dict[str, Any]()
    for name in INPUTS:
        value = job.layout.values(job.layout.sources[name]).array[place] if name in job.layout.sources else None
        if not is_blank(value) and not clash_of(name, own):
            own["load_2" if name == "load" else name] = value
    if all(name in own for name in COUNTS):  # the form has one field for the coils
        total = own.pop("total_coils")
        own.setdefault("dead_coils", max(total - own["active_coils"], 0.0))
    for name in ("solid_length", "rate"):
        if name in own and not own.keys().isdisjoint({*COUNTS, "rate"} - {name}):
            del own[name]

    fields = {
        name: field_text(name, value, units, 1e-9) if isinstance(value, float) else value for name, value in own.items()
    }
    others = sheet_fields(job.sheet) if job.sheet else job.request.inputs
    kept = {name: value for name, value in others.items() if name not in INPUTS or not clash_of(name, own)}
    return kept | fields | {"units": units}


def _read(body: bytes) -> _Job:
    request = parse(TableRequest, json_object(body), "The request")
    for name in request.inputs.keys() - INPUTS.keys():
        raise unknown("The input", name, INPUTS)
    sheet = None if request.sheet is None else sheet_of(request.sheet).replace(units=request.units)
    options = {} if sheet else read_inputs(request.inputs, request.units)

    names = STOCK_INPUTS if sheet else tuple(INPUTS)
    table = _raw_table(request)
    if len(table) > limits.TABLE_ROWS:
        advice = "The command coil check takes larger tables."
        raise InputError(f"{table.source} has {len(table)} rows, and the page's limit is {limits.TABLE_ROWS}. {advice}")
    choices = Choices(request.columns, request.values, request.decimal)
    layout = lay_out(table, names, options, choices, request.units)
    return _Job(request, as_stock(layout) if sheet else layout, options, sheet)


def _raw_table(request: TableRequest) -> RawTable:
    file = upload_of(request.name, request.content)
    read = partial(read_file, file, encoding=request.encoding, worksheet=request.worksheet)
    try:
        return read(partial(header_score, mapping=request.columns))
    except NoTableError:  # no header is known: the row with most words is shown as one, for the user to explain
        return read(lambda row: sum(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in row))


def _solved(job: _Job, tell: Tell) -> tuple[CheckedTable, Stock | None]:
    request, layout, options, sheet = job
    kind, engine = kind_of(options, sheet), Check(sheet, ideal=request.ideal)
    require_solvable(layout, options, kind, by_sheet=sheet is not None)

    def progress(done: int) -> None:
        tell({"step": f"Checked {done} of {len(layout.table)} rows", "done": done / len(layout.table)})

    progress(0)
    if sheet:
        stock = pick_from_stock(layout, sheet, request.ideal, progress)
        return stock.checked, stock
    return solve_table(layout, options, engine, usual_kind=kind, progress=progress), None


def _places(job: _Job) -> list[int]:
    rows, count = job.request.rows, len(job.layout.table)
    if not rows or len(rows) > count or not all(0 <= place < count for place in rows):
        raise InputError(f"rows {rows!r:.40} must list some of the table's rows, from 0 to {count - 1}.")
    return rows


def _column(layout: Layout, place: int) -> dict[str, Any]:
    column, cells = layout.columns[place], layout.table.columns[place]
    samples = dict.fromkeys(str(cell)[:40] for cell in cells[:200] if not is_blank(cell))
    described = {"header": column.header, "samples": list(samples)[:_SAMPLES], "name": "", "unit": "", "unknown": []}
    described["how"] = plain(column.reason) if column.role == "doubtful" else _HOW.get(column.role, "")
    if not column.is_read:
        return described
    if row_of(column.name).form == "word":
        texts = dict.fromkeys(str(cells[row]) for row in layout.values(place).problems)
        described["unknown"] = [*layout.replacements.get(column.name, ()), *list(texts)[:_MOST_UNKNOWN_WORDS]]
    return described | {"name": column.name, "unit": layout.unit_of(column), "states_unit": bool(column.unit)}


def _listing(checked: CheckedTable, places: list[int], names: list[str], stock: Stock | None) -> dict[str, Any]:
    """The main results. A check has the user's own cells before them, and stock has the sizes among them."""
    results, layout = checked.results, checked.layout
    shown = [name for name in names if name in results and not np.isnan(results[name].astype(float)).all()]
    listing = summary.judged_rows(checked, places, shown, digits=4)
    own = [] if stock else sorted(layout.sources.values())
    has_notes = listing.header[-1] == "note"
    header = [*listing.header[:3], *(layout.table.header[at] for at in own), *listing.header[3:]]
    rows = []
    for place, row in zip(places, listing.rows, strict=True):
        if has_notes:
            row[-1] = plain(results["error"][place] or " ".join(results["warnings"][place]))
        cells = (layout.table.columns[at][place] for at in own)
        rows.append([row[0], row[1] or "error", plain(row[2]), *(_text(cell) for cell in cells), *row[3:]])
    return {"header": header, "rows": rows, "places": places}


def _text(cell: Any) -> str:
    if is_blank(cell):
        return ""
    return f"{cell:.10g}" if isinstance(cell, float) else str(cell)[:60]
