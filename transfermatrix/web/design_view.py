"""A sheet's design as the page shows it. These are jobs, which run in a worker's process."""

from collections.abc import Mapping
from typing import Any

from ..assessment.making import making_of
from ..design.conflict import Remedy
from ..design.optimize import optimize
from ..design.optimum import Optimum
from ..design.search.remedies import remedies_of
from ..plots.subject import subject_of
from ..quantities.rows import INPUTS, LABELS
from ..quantities.units import to_user
from ..reports import design_words, for_maker
from ..reports.page import COMPARED, drawing_of, report
from ..reports.verdict import allowances
from ..sheets.sheet import Sheet
from .bodies import sheet_in
from .field_texts import entries_of
from .words import all_plain, plain, plain_grid, rule_rows, verdict_view
from .workers import Tell


def design_record(tell: Tell, body: bytes, settings: dict[str, Any]) -> dict[str, Any]:
    """What `coil design --json` prints."""
    return optimize(sheet_in(body), **settings).to_dict()


def design_view(tell: Tell, body: bytes) -> dict[str, Any]:
    """Tells the `view` as soon as there is one, and ends with the report, which takes a little longer."""
    optimum = optimize(sheet_in(body))
    view = _of_conflict(optimum) if optimum.conflict else _of_spring(optimum)
    tell({"view": view | {"kind": optimum.sheet.kind}, "step": "Writing the report"})
    return {"report": report(optimum)}


def _of_conflict(optimum: Optimum) -> dict[str, Any]:
    assert optimum.conflict is not None
    sheet = optimum.sheet
    return {
        "acceptable": False,
        "headline": design_words.headline(optimum),
        "reasons": [],
        "warnings": all_plain(optimum.warnings),
        "causes": {title: all_plain(items) for title, items in design_words.causes(optimum.conflict, sheet).items()},
        "remedies": [_applied(remedy, sheet) for remedy in remedies_of(optimum.conflict, sheet)],
    }


def _of_spring(optimum: Optimum) -> dict[str, Any]:
    sheet, order = optimum.sheet, optimum.order
    assessment, spring, units = subject_of(optimum, None)
    record, making = assessment._record(units), making_of(spring, units)
    compared = design_words.beside_optimum(optimum, (sheet.objective, *COMPARED))
    return {
        "acceptable": None if optimum.acceptable and not order else optimum.acceptable,
        **verdict_view(optimum, making, units, sheet.model_fields_set),
        "lines": all_plain([design_words.objective(optimum), design_words.stability(record)]),
        "method": design_words.method(optimum),
        "remedies": [_applied(remedy, sheet) for remedy in optimum._straightening],
        "drawing": drawing_of(spring, making, units),
        "sizes": [list(map(plain, row)) for row in for_maker.size_rows(spring, making, units)],
        "making": for_maker.making_rows(spring, making, units),
        "notes": [spring.outline().caption, *for_maker.notes(spring, making, units)],
        "rules": rule_rows(assessment.constraints, units),
        "allowances": allowances(spring),
        "compared": plain_grid(compared),
        "alternatives": plain_grid(design_words.alternatives(optimum)),
        "open": {
            "order": order and for_check(sheet, order.design),
            "optimum": for_check(sheet, optimum.design),
            "alternatives": [other.design and for_check(sheet, other.design) for other in optimum.alternatives],
        },
    }


def _applied(remedy: Remedy, sheet: Sheet) -> dict[str, Any]:
    return {"text": plain(remedy.text), "sheet": entries_of(sheet.replace(**remedy.changes))}


def sheet_fields(sheet: Sheet) -> dict[str, Any]:
    """The fields of Check that judge a spring by this sheet, with its entries in plain sight."""
    entries = entries_of(sheet)
    shown = {name: getattr(sheet, name) for name in ("ends", "seating") if name in sheet._kind.settings} | entries
    own_material = isinstance(shown.get("material"), dict)
    names = [name for name in (*INPUTS, "buckling_safety", *LABELS) if name != "material" or not own_material]
    fields = {name: shown[name] for name in names if shown.get(name) is not None}
    return fields | {"units": sheet.units, "against": entries}


def for_check(sheet: Sheet, design: Mapping[str, float]) -> dict[str, Any]:
    """The fields of Check for a designed spring. Its points are lengths, unless the loads are rounder."""

    def text(name: str) -> str:
        """A design lies on its limits, so it is retyped more closely than any of them allows for."""
        return f"{to_user(name, design[name], sheet.units):.7g}"

    both = sheet._kind.point_names.of_both
    points = min(both[1::2], both[::2], key=lambda names: len("".join(map(text, names))))
    names = "wire_diameter", "outer_diameter", "total_coils", sheet._kind.made_to, *points
    return sheet_fields(sheet) | {name: text(name) for name in names}
