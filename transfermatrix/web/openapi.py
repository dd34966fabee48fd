"""The OpenAPI description of the bodies and the answers, from the quantities' rows."""

from collections.abc import Iterable
from typing import Any

from pydantic import TypeAdapter

from ..inputs.spellings import choices
from ..kinds.registry import DEFAULT_KIND, KINDS
from ..quantities.dimensions import SYSTEMS
from ..quantities.rows import PROFILE, QUANTITIES, RESULTS, row_of
from ..sheets.sheet import Sheet
from ..solver.ranges import MAX_MODES
from . import limits
from .bodies import SPRING_KEYS

Schema = dict[str, Any]

_TYPES: dict[str, Schema] = {
    "number": {"type": ["number", "string", "null"]},
    "word": {"type": ["string", "null"]},
    "text": {"type": ["string", "null"]},
    "flag": {"type": ["boolean", "null"]},
    "list": {"type": ["array", "null"], "items": {"type": "string"}},
}
_UNITS = {"enum": list(SYSTEMS), "description": "Of bare numbers, in and out: mm, N and MPa, or in, lbf and psi."}
_TEXTS = {"type": "array", "items": {"type": "string"}}
_EXAMPLE_SHEET = {"kind": "compression", "minimize": "mass", "supported": True, "limits": {"load_2": 60, "travel": 20}}


def _meaning(name: str) -> str:
    row = row_of(name)
    units = " or ".join(dict.fromkeys(row.dimension[:2]))
    return f"{row.meaning} In {units}." if units else row.meaning


def _inputs(names: Iterable[str]) -> dict[str, Schema]:
    """A number may be text with any unit, and a word may have any usual spelling."""
    schemas = {}
    for name in names:
        form = row_of(name).form
        schemas[name] = _TYPES[form] | {"description": _meaning(name)}
        if form == "word":
            schemas[name]["examples"] = list(choices(name))
    return schemas


def _object(properties: dict[str, Schema], closed: bool = False, **more: Any) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": not closed, **more}


def _sheet() -> Schema:
    names = list(dict.fromkeys(name for kind in KINDS.values() for name in kind.limitable))
    ends = {"type": ["number", "string", "object"], "properties": dict.fromkeys(("min", "max"), _TYPES["number"])}
    entries = _inputs(name for name in Sheet.model_fields if name in QUANTITIES)
    entries["material"]["type"] = ["string", "object"]
    entries |= {goal: {"type": "string", "examples": names} for goal in ("minimize", "maximize")}
    entries["limits"] = _object({name: ends | {"description": _meaning(name)} for name in names})
    return _object(entries | {"units": _UNITS}, required=["kind"], examples=[_EXAMPLE_SHEET])


def _spring() -> Schema:
    others: dict[str, Schema] = {
        "profile": {"type": ["array", "object", "string"], "description": f"{PROFILE.meaning} Text is the CSV itself."},
        "units": _UNITS,
        "against": {"type": ["object", "string"], "description": "A sheet to judge by: its entries, or its TOML."},
        "ideal": {"type": "boolean", "description": "Leaves out the exact rod. Bow and fit are then not judged."},
        "modes": {"type": "integer", "minimum": 1, "maximum": MAX_MODES, "description": "Adds natural frequencies."},
    }
    return _object(_inputs(SPRING_KEYS) | others, closed=True, examples=[KINDS[DEFAULT_KIND].example])


def _results() -> dict[str, Schema]:
    types = _TYPES | {"number": {"type": ["number", "null"]}}
    rows = (row for row in RESULTS.values() if not row.name.endswith("_N"))
    return {row.name: types[row.form] | {"description": _meaning(row.name)} for row in rows}


def _content(schema: Schema) -> Schema:
    return {"application/json": {"schema": schema}}


_REFUSAL = _content(_object({"error": {"type": "string"}, "fields": {"type": "object"}}, required=["error"]))
_REFUSALS = {
    "403": {"description": "The Host or the Origin is not the server's own.", "content": _REFUSAL},
    "413": {"description": f"The body is over {limits.BODY} bytes.", "content": _REFUSAL},
    "422": {"description": "Bad input. `fields` has a message for each key at fault.", "content": _REFUSAL},
}
_BUSY = {
    "429": {"description": f"{limits.RUNNING['design']} designs are running already.", "content": _REFUSAL},
    "503": {"description": f"It took over {limits.JOB_SECONDS} seconds, or was ended.", "content": _REFUSAL},
}
_RESERVATIONS = _TEXTS | {"description": "What was assumed, and could turn the verdict."}
_CONSTRAINTS = {"type": "object", "description": "Each limit and rule, with its value, min, max and margin."}


def of_check() -> Schema:
    remarks = {"reasons": _TEXTS, "reservations": _RESERVATIONS, "warnings": _TEXTS}
    answer = _object(_results() | remarks | {"constraints": _CONSTRAINTS})
    found = {"200": {"description": "The judgement, whatever it says.", "content": _content(answer)}}
    return {"requestBody": {"required": True, "content": _content(_spring())}, "responses": found | _REFUSALS}


def of_design() -> Schema:
    design = {"type": ["object", "null"], "description": "The quantities of the optimum."}
    order = {"type": ["object", "null"], "description": "The spring to order, with its own design and constraints."}
    conflict = {"type": "object", "description": "If no spring fits: the limits, rules and remedies."}
    answer = {name: schema for name, schema in _results().items() if name in ("acceptable", "failed")}
    answer |= {"feasible": {"type": "boolean"}, "design": design, "order": order, "conflict": conflict}
    answer |= {"constraints": _CONSTRAINTS, "reservations": _RESERVATIONS, "warnings": _TEXTS}
    found = {"200": {"description": "The best spring, or the conflict.", "content": _content(_object(answer))}}
    bodies = _content(_sheet()) | {"application/toml": {"schema": {"type": "string"}}}
    return {"requestBody": {"required": True, "content": bodies}, "responses": found | _REFUSALS | _BUSY}


def taking(body: str | type) -> Schema:
    """For a route of the page's own, whose body is a dataclass, or is what these words say."""
    schema = {"type": "object", "description": body} if isinstance(body, str) else TypeAdapter(body).json_schema()
    return {"requestBody": {"required": True, "content": _content(schema)}}
