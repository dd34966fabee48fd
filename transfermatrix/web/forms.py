"""What the page builds its forms from: the quantities' rows, their order on the page, and examples to start from."""

import base64
from collections.abc import Collection
from dataclasses import fields
from importlib.resources import files
from typing import Any

from .. import __version__
from ..assessment.kind import Kind
from ..assessment.use import Use
from ..inputs.spellings import choices
from ..kinds.registry import DEFAULT_KIND, KINDS, foreign_inputs
from ..quantities.alternatives import COILS, DIAMETERS, WIRE_INPUTS
from ..quantities.dimensions import SYSTEMS
from ..quantities.rows import INPUTS, LABELS, POINT_NAMES, QUANTITIES, row_of
from ..quantities.units import symbol
from ..reports.wording import choice_label, label
from ..sheets.sheet import Sheet
from ..spring.materials import MODULI
from ..spring.wire_sizes import WIRE_SIZES
from ..tables.results.stock import STOCK_INPUTS
from . import limits
from .field_texts import entries_of, field_text
from .words import plain

Item = str | tuple[str, ...]
"""One field, or a choice among inputs that say the same thing."""

_POINT_1 = tuple(name for names in POINT_NAMES for name in names.of_both[:2])
_POINT_2 = tuple(name for names in POINT_NAMES for name in (*names.of_both[2:], names.motion))
_GROUPS: dict[str, tuple[Item, ...]] = {
    "The spring": (
        *("profile", *WIRE_INPUTS),
        *(DIAMETERS, "top_diameter", "middle_diameter", COILS),
        *("free_length", "initial_tension", "material", "standard_wire", "ends", "loop_angle"),
    ),
    "Its work": (_POINT_1, _POINT_2, "seating", "cycles", "temperature"),
    "Its place": ("hole_diameter", "rod_diameter", "supported"),
    "Vibration and relaxation": ("drive_frequency", "carried_mass", "relaxation"),
    "Making": ("tolerance", "shot_peened", "preset", "dead_coils", "coil_step"),
    "Seats": ("seat_offset", "seat_tilt", "eccentricity", "seat_shift"),
    "Figures of the wire": (*MODULI, "density"),
    "Rules": ("rules", "buckling_safety", "length_tolerance", "prebuckling", "waive"),
    "Title block": tuple(LABELS),
}
_OPEN = ("The spring", "Its work", "Its place")
_WITHOUT_A_FIELD = ("kind", "units", "minimize", "maximize", "limits", *(names.effort for names in POINT_NAMES))
_FOR_ROWS = ("kind", "material", "ends", "seating", "load_1", "load_2", "deflection", "cycles", "tolerance")

WORKED_EXAMPLES = {name: {"kind": name, **kind.example} for name, kind in KINDS.items()}


def page_data() -> dict[str, Any]:
    names = {*QUANTITIES, *(name for kind in KINDS.values() for name in kind.limitable)}
    return {
        "version": __version__,
        "quantities": {name: _field(name) for name in sorted(names)},
        "kinds": {name: _kind(kind) for name, kind in KINDS.items()},
        "wire_sizes": {units: [field_text("length", size, units) for size in WIRE_SIZES[units]] for units in SYSTEMS},
        "sheets": _example_sheets(),
        "catalogs": _example_catalogs(),
        "columns": {"check": list(INPUTS), "stock": STOCK_INPUTS},
        "labels": list(LABELS),
        "for_rows": _FOR_ROWS,
        "limits": {"body": limits.BODY, "upload": limits.UPLOAD, "rows": limits.TABLE_ROWS},
    }


def _field(name: str) -> dict[str, Any]:
    row = row_of(name)
    field = {"label": label(name), "meaning": plain(row.meaning), "form": row.form}
    if row.form == "word" and name in INPUTS:
        return field | {"choices": {value: choice_label(name, value) for value in choices(name)}}
    return field | {"unit": {units: symbol(name, units) for units in SYSTEMS}}


def _kind(kind: Kind[Any]) -> dict[str, Any]:
    foreign = foreign_inputs(kind)
    inputs = [name for name in (*INPUTS, "profile", "buckling_safety", *LABELS) if name not in foreign]
    entries = [name for name in Sheet.model_fields if name not in (*foreign, "prebuckling")]
    return {
        "check": _grouped(inputs),
        "sheet": _grouped(entries),
        "defaults": _defaults(kind),
        "limitable": kind.limitable,
        "waivable": {rule.name: {"label": label(rule.name), "risk": rule.risk} for rule in kind.rules if rule.risk},
        "example": WORKED_EXAMPLES[kind.name],
    }


def _defaults(kind: Kind[Any]) -> dict[str, dict[str, Any]]:
    """What an empty field stands for, in a check and in a sheet. A sheet has no default for its seating."""
    of_check = {field.name: field.default for field in fields(Use)} | {"ends": "none", "kind": DEFAULT_KIND}
    of_sheet = {name: field.default for name, field in Sheet.model_fields.items()}
    return {
        form: {name: value for name, value in defaults.items() if type(value) in (str, float)}
        | {"material": kind.default_material}
        for form, defaults in (("check", of_check), ("sheet", of_sheet))
    }


def _grouped(names: Collection[str]) -> list[dict[str, Any]]:
    """These names by their groups. A new row that has no place in one comes last, so it is never left off the page."""
    groups, placed = [], set(_WITHOUT_A_FIELD)
    for title, items in _GROUPS.items():
        families = [[item] if isinstance(item, str) else item for item in items]
        kept = [[name for name in family if name in names] for family in families]
        groups.append({"title": title, "open": title in _OPEN, "items": [family for family in kept if family]})
        placed.update(*families)
    groups.append({"title": "More", "items": [[name] for name in names if name not in placed]})
    return [group for group in groups if group["items"]]


def _example_sheets() -> dict[str, Any]:
    found = sorted(files("transfermatrix.examples").iterdir(), key=lambda file: file.name)
    sheets = (file for file in found if file.name.endswith(".toml"))
    return {file.name.removesuffix(".toml"): entries_of(Sheet.from_toml(file.read_text("utf-8"))) for file in sheets}


def _example_catalogs() -> dict[str, Any]:
    folder = files("transfermatrix.examples")
    units = {"catalog.csv": "si", "stock.csv": "us"}
    return {
        name: {"units": units[name], "content": base64.b64encode((folder / name).read_bytes()).decode()}
        for name in units
    }
