"""A catalog as the page shows it, and as a file to keep. These are jobs, which run in a worker's process."""

import base64
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ..assessment.physics import Solvers
from ..checking.check import Check
from ..errors import InputError
from ..kinds.registry import KINDS
from ..quantities.alternatives import COUNTS, clash_of
from ..quantities.rows import INPUTS, row_of
from ..sheets.sheet import Sheet
from ..tables.columns.column_numbers import with_decimal_mark, with_typed_numbers
from ..tables.columns.layout import Layout
from ..tables.raw_table import is_blank
from ..tables.results import summary
from ..tables.results.checked_table import CheckedTable
from ..tables.results.solving import kind_of, require_solvable, solve_table
from ..tables.results.stock import AT_SOLID, Stock, pick_from_stock
from . import bodies
from .design_view import sheet_fields
from .field_texts import field_text
from .table_listing import cell_text, listing_of
from .table_request import Job, read_job
from .words import for_the_page
from .workers import Tell

_SAMPLES, _MOST_UNKNOWN_WORDS, _MOST_WARNINGS = 3, 20, 30
_HOW = {
    "mapped": "as you chose",
    "header": "by its header",
    "values": "by its values",
    "rating": "a rating, which is not the spring's use",
    "result": "a result of an earlier run",
}


def table_view(tell: Tell, body: bytes) -> dict[str, Any]:
    """Tells the worksheets and how the columns were read first, since the user needs those most if the rest fails."""
    job = read_job(body, lambda titles: tell({"worksheets": titles}))
    tell({"columns": [_column(job.layout, place) | {"key": key} for place, key in enumerate(job.keys)]})
    checked, stock = _solved(job, tell)

    acceptable: bool | str | None
    if stock:
        lines = [summary.stock_headline(stock), *summary.only_at_solid(stock)]
        acceptable = (stock.is_fully_judged or None) if stock.fits else False
    else:
        lines, judged = summary.judgement(checked) + summary.buckling(checked), set(checked.results["acceptable"])
        acceptable = judged.pop() if len(judged) == 1 else "mixed"
    warnings = checked.grouped_warnings()
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"The download has {len(warnings) - _MOST_WARNINGS} more warnings."]
    return {
        "acceptable": acceptable,
        "headline": for_the_page(lines[0]),
        "reasons": list(map(for_the_page, lines[1:])),
        "waiver": AT_SOLID if stock and stock.only_at_solid else None,
        "cautions": [*_hints(checked, bool(stock)), *map(for_the_page, summary.alerts(checked, stock=bool(stock)))],
        "remarks": list(map(for_the_page, [*summary.others_assumed(checked), *warnings])),
        "listing": listing_of(checked, stock),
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
    """What the command's `--output` has, for the rows that are asked for, and ready for a spreadsheet."""
    job = read_job(body)
    checked, stock = _solved(job, tell)
    if job.request.rows is not None:
        checked = checked.take(_places(job))
    elif stock:
        checked = stock.ranked()
    request, layout = job.request, checked.layout
    if request.format == "xlsx":
        layout = with_typed_numbers(layout, checked.label_place)
    elif request.csv_mark:
        layout = with_decimal_mark(layout, checked.label_place, request.csv_mark)
    with_units = request.csv_units and request.format == "csv"
    with TemporaryDirectory() as folder:
        path = Path(folder) / f"results.{request.format}"
        said = replace(checked, layout=layout).write(path, "design" if stock else "check", named_with_units=with_units)
        return {"content": base64.b64encode(path.read_bytes()).decode(), "warnings": list(map(for_the_page, said))}


def table_row(tell: Tell, body: bytes) -> dict[str, Any]:
    """The fields of Check for the first of the rows that are asked for."""
    job = read_job(body)
    place, units, own = _places(job)[0], job.request.units, dict[str, Any]()
    for name in INPUTS:
        value = job.layout.values(job.layout.sources[name]).array[place] if name in job.layout.sources else None
        if not is_blank(value) and not clash_of(name, own):
            own["load_2" if name == "load" else name] = value
    if job.layout.implied_extension[place]:
        own["kind"] = "extension"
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
    fields = kept | fields | {"units": units}
    return _as_in_stock(fields, job.sheet) if job.sheet else fields


def _as_in_stock(fields: dict[str, Any], sheet: Sheet) -> dict[str, Any]:
    """Check holds a spring to all of a sheet's rules. So those that only warned of it as stock are waived there."""
    with suppress(InputError):
        failed = bodies.checked(fields | {"ideal": True}).found.failed
        if unusual := [rule.name for rule in KINDS[sheet.kind].rules if rule.is_on_making and rule.name in failed]:
            return fields | {"waive": [*sheet.waive, *unusual]}
    return fields


def _solved(job: Job, tell: Tell) -> tuple[CheckedTable, Stock | None]:
    request, layout, _, options, sheet = job
    kind = kind_of(options, sheet)
    require_solvable(layout, options, kind, by_sheet=sheet is not None)

    def progress(done: int) -> None:
        tell({"step": f"Checked {done} of {len(layout.table)} rows", "done": done / len(layout.table)})

    progress(0)
    if sheet:
        stock = pick_from_stock(layout, sheet, request.ideal, progress)
        return stock.checked, stock
    engine = Check(physics=Solvers(request.ideal))
    return solve_table(layout, options, engine, usual_kind=kind, progress=progress), None


def _places(job: Job) -> list[int]:
    rows, count = job.request.rows, len(job.layout.table)
    if not rows or len(rows) > count or not all(0 <= place < count for place in rows):
        raise InputError(f"rows {rows!r:.40} must list some of the table's rows, from 0 to {count - 1}.")
    return rows


def _column(layout: Layout, place: int) -> dict[str, Any]:
    column, cells = layout.columns[place], layout.table.columns[place]
    samples = dict.fromkeys(cell_text(cell, layout) for cell in cells[:200] if not is_blank(cell))
    described = {"header": column.header, "samples": list(samples)[:_SAMPLES], "name": "", "unit": "", "unknown": []}
    described["how"] = for_the_page(column.reason) or _HOW.get(column.role, "")
    if not column.is_read:
        return described | {"in_doubt": column.role == "doubtful"}
    if row_of(column.name).form == "word":
        texts = dict.fromkeys(str(cells[row]) for row in layout.values(place).problems)
        described["unknown"] = [*layout.replacements.get(column.name, ()), *list(texts)[:_MOST_UNKNOWN_WORDS]]
    return described | {"name": column.name, "unit": layout.unit_of(column), "states_unit": bool(column.unit)}
