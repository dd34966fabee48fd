"""A design in words and rows of text, in the sheet's units, for the terminal and the report alike."""

import math
from typing import NamedTuple

from transfermatrix.design.sheets.answer import Conflict, Constraint, Optimum
from transfermatrix.design.sheets.sheet import Sheet
from transfermatrix.spring.units import show


class Table(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]


def amount(name: str, value: float, units: str, digits: int = 6) -> str:
    """A quantity with its unit, or the reason that it has no number."""
    if math.isnan(value):
        return "no data"
    if math.isinf(value):
        return "none by this estimate" if name == "en_critical_deflection" else "never buckles"
    return show(name, value, units, digits)


def headline(optimum: Optimum) -> str:
    sheet = optimum.sheet
    if not optimum.feasible:
        return "No spring meets this sheet."
    best = amount(sheet.objective, optimum.design[sheet.objective], sheet.units, 5)
    return f"A spring meets this sheet. The {'least' if sheet.minimize else 'greatest'} {sheet.objective} is {best}."


def stability(optimum: Optimum) -> str | None:
    """What the solver says of the spring, in a sentence."""
    sheet, design = optimum.sheet, optimum.design
    if sheet.supported:
        return "Buckling is not asked about: the spring must run on a rod or in a sleeve."
    if optimum.verdict is None:
        return None
    if optimum.verdict == "buckles":
        load, length = design["critical_load"], design["free_length"] - design["critical_deflection"]
        where = f"{amount('load', load, sheet.units, 4)} and a length of {amount('length', length, sheet.units, 4)}"
        fate = f"it buckles at {where}, beyond load_2 by a safety of {design['buckling_safety']:.3g}"
    else:
        fate = "it never buckles" if optimum.verdict == "stable" else "it goes solid before it buckles"
    return f"Checked by the solver: seated {sheet.seating}, {fate}."


def method(optimum: Optimum) -> str:
    sheet = optimum.sheet
    text = f"Found by {optimum.method}"
    text += f", with the {optimum.searched_by} for buckling." if optimum.searched_by else "."
    if optimum.unpolished:
        objective, violation = optimum.unpolished
        text += f" Before the final polish it had {amount(sheet.objective, objective, sheet.units, 5)}"
        text += f", and missed a limit by {100 * violation:.2g} %." if violation > 1e-6 else "."
    return text


def settings(sheet: Sheet) -> list[tuple[str, ...]]:
    """The entries that shape the design, whether the sheet gives them or not."""
    entries: dict[str, object] = {"material": sheet.material.name}
    if sheet.kind == "extension":
        entries["loop_angle"] = show("loop_angle", sheet.loop_angle)
    else:
        entries |= {"ends": sheet.ends, "seating": sheet.seating, "rules": sheet.rules}
        entries["seat_offset"] = None if sheet.seat_offset is None else show("length", sheet.seat_offset, sheet.units)
        entries["shot_peened"] = "yes" if sheet.shot_peened else "no"
    entries["cycles"] = sheet.cycles and f"{sheet.cycles:,.0f}".replace(",", " ")
    return [(name, str(value)) for name, value in entries.items() if value is not None]


def quantities(optimum: Optimum, digits: int = 6) -> list[tuple[str, ...]]:
    """Every quantity that applies to the spring."""
    explained = (
        ("fatigue_safety", "critical_load", "en_critical_deflection") if optimum.verdict else ("fatigue_safety",)
    )
    return [
        (name, amount(name, value, optimum.sheet.units, digits))
        for name, value in optimum.design.items()
        if math.isfinite(value) or name in explained
    ]


def constraints(optimum: Optimum) -> Table:
    units = optimum.sheet.units
    rows: list[tuple[str, ...]] = [
        (c.text, c.limit.text(c.quantity, units, 5), amount(c.quantity, c.value, units, 5), _margin(c))
        for c in optimum.constraints
    ]
    return Table("Limits and rules", ("constraint", "asked", "design", "margin"), rows)


def _margin(constraint: Constraint) -> str:
    if constraint.limit.fixed:
        return "exact"
    if constraint.binding:
        return "0 %, binding"
    percent = 100 * constraint.margin
    return "ample" if percent > 1e4 else f"{percent:.0f} %" if percent >= 10 else f"{percent:.2g} %"


def alternatives(optimum: Optimum) -> Table:
    sheet = optimum.sheet
    names = tuple(dict.fromkeys(("wire_diameter", sheet.objective, "outer_diameter", "active_coils", "free_length")))
    rows: list[tuple[str, ...]] = []
    for other in optimum.alternatives:
        if other.design:
            rows.append(tuple(amount(name, other.design[name], sheet.units, 5) for name in names))
        else:
            wire = show("wire_diameter", other.wire_diameter, sheet.units)
            rows.append((wire, "no spring fits", *[""] * (len(names) - 2)))
    return Table("The neighbouring standard wires", names, rows)


def conflict(found: Conflict, sheet: Sheet) -> dict[str, list[str]]:
    """Headings, each with its list."""
    lists = {
        "These limits conflict:" if len(found.limits) > 1 else "This limit cannot be kept:": [
            sheet.limits[name].describe(name, sheet.units) for name in found.limits
        ],
        "The nearest spring is also held by these rules:" if found.limits else "The reason:": list(found.rules),
        "Any one of these is enough:" if len(found.remedies) > 1 else "This is enough:": [
            ", and ".join(move.describe(sheet.units) for move in moves) for moves in found.remedies
        ],
    }
    return {heading: items for heading, items in lists.items() if items}
