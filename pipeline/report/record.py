"""A design as the object that `coil design --json` prints, in the sheet's units."""

from typing import Any

from transfermatrix.design.sheets.answer import Move, Optimum
from transfermatrix.spring.units import factor


def as_record(optimum: Optimum) -> dict[str, Any]:
    sheet = optimum.sheet

    def out(name: str, value: float) -> float:
        """Fifteen digits undo the rounding error of the way from inches and back."""
        unit = factor(name, sheet.units)
        return value if unit == 1 else float(f"{value / unit:.15g}")

    def converted(design: dict[str, float] | None) -> dict[str, Any] | None:
        return {name: out(name, value) for name, value in design.items()} if design else None

    def moved(move: Move) -> dict[str, Any]:
        limit, needed = out(move.name, move.limit), out(move.name, move.needed)
        return {"name": move.name, "side": move.side, "limit": limit, "needed": needed}

    design = converted(optimum.design)
    if design and sheet.kind == "compression":
        design["verdict"] = optimum.verdict
    entries = ("ends", "seating", "supported", "rules") if sheet.kind == "compression" else ("loop_angle",)
    record = {
        "feasible": optimum.feasible,
        "kind": sheet.kind,
        "units": sheet.units,
        "minimize" if sheet.minimize else "maximize": sheet.objective,
        "material": sheet.material.name,
        **{name: getattr(sheet, name) for name in entries},
        "design": design,
        "constraints": {
            c.name: {
                "text": c.text,
                "value": out(c.quantity, c.value),
                "min": out(c.quantity, c.limit.min) if c.limit.min or c.limit.fixed else None,
                "max": out(c.quantity, c.limit.max),
                "margin": c.margin,
            }
            for c in optimum.constraints
        },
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
        "warnings": optimum.warnings,
    }
    if optimum.unpolished:
        objective, violation = optimum.unpolished
        record["unpolished"] = {"objective": out(sheet.objective, objective), "violation": violation}
    if conflict := optimum.conflict:
        remedies = [[moved(move) for move in moves] for moves in conflict.remedies]
        record["conflict"] = {"limits": conflict.limits, "rules": conflict.rules, "remedies": remedies}
    return record
