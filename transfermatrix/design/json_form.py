"""A design as the object that `coil design --json` prints, in the sheet's units."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from ..checking.result import Assessment, constraints_record, retyped
from ..quantities.rows import LABELS
from ..sheets.sheet import Sheet

if TYPE_CHECKING:
    from .optimum import Move, Optimum, Order


_IF_GIVEN = ("relaxation", "drive_frequency", "carried_mass")


def labels_of(sheet: Sheet) -> dict[str, str]:
    """The drawing's title, part number and date, as far as the sheet gives them."""
    return {name: getattr(sheet, name) for name in LABELS if getattr(sheet, name) is not None}


def as_record(optimum: "Optimum") -> dict[str, Any]:
    sheet = optimum.sheet

    def out(name: str, value: float | None) -> Any:
        return None if value is None else retyped(name, value, sheet.units)

    def converted(design: dict[str, float] | None) -> dict[str, Any] | None:
        return {name: out(name, value) for name, value in design.items()} if design else None

    def moved(move: "Move") -> dict[str, Any]:
        limit, needed = out(move.name, move.limit), out(move.name, move.needed)
        return {"name": move.name, "side": move.side, "limit": limit, "needed": needed}

    def with_verdict(design: dict[str, float], assessment: Assessment | None) -> dict[str, Any] | None:
        record = converted(design)
        if record and assessment and "verdict" in sheet._kind.results:
            record["verdict"] = assessment.verdict
        return record

    def reservations(assessment: Assessment | None) -> Any:
        return assessment._texts(assessment._reservations(), sheet.units) if assessment else ()

    def ordered(order: "Order") -> dict[str, Any]:
        return {
            **{name: getattr(order.assessment, name) for name in ("acceptable", "failed")},
            "reservations": reservations(order.assessment),
            "design": with_verdict(order.design, order.assessment),
            "constraints": constraints_record(order.constraints, sheet.units),
            **{name: getattr(order, name) for name in ("cost", "tolerance", "failed_at_tolerance", "warnings")},
        }

    record = {
        "feasible": optimum.feasible,
        "acceptable": optimum.acceptable,
        "failed": optimum.failed,
        "waived": sheet.waive,
        "unjudged": optimum.assessment.unjudged if optimum.assessment else (),
        "kind": sheet.kind,
        "units": sheet.units,
        "minimize" if sheet.minimize else "maximize": sheet.objective,
        "material": sheet.material.name,
        **{name: getattr(sheet, name) for name in sheet._kind.settings},
        **{name: out(name, getattr(sheet, name)) for name in ("cycles", "temperature")},
        **{name: out(name, value) for name in _IF_GIVEN if (value := getattr(sheet, name)) is not None},
        **labels_of(sheet),
        "order": optimum.order and ordered(optimum.order),
        "order_obstacle": optimum.order_obstacle,
        "design": with_verdict(optimum.design, optimum.assessment),
        "constraints": constraints_record(optimum.constraints, sheet.units),
        "alternatives": [
            {
                "wire_diameter": out("wire_diameter", other.wire_diameter),
                "feasible": other.design is not None,
                "design": converted(other.design),
            }
            for other in optimum.alternatives
        ],
        "method": optimum.method,
        "buckling_by": optimum.searched_by,
        "reservations": reservations(optimum.assessment),
        "warnings": optimum.warnings,
    }
    if optimum.unpolished:
        objective, violation = optimum.unpolished
        record["unpolished"] = {"objective": out(sheet.objective, objective), "violation": violation}
    if conflict := optimum.conflict:
        remedies = [[moved(move) for move in moves] for moves in conflict.remedies]
        record["conflict"] = {"limits": conflict.limits, "rules": conflict.rules, "remedies": remedies}
        record["conflict"] |= {
            "waivers": [asdict(waiver) for waiver in conflict.waivers],
            "end_of_data": out("wire_diameter", conflict.end_of_data),
            "materials": conflict.materials,
        }
    return record
