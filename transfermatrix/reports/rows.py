"""A spring's figures and constraints as rows of text, for the terminal and the report alike."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..assessment.case import AnyCase
from ..assessment.constraints import Constraint
from ..checking.headlines import life_in_words
from ..quantities.units import show
from ..spring.wires import MATERIALS

_INFINITE = dict.fromkeys(("bow", "least_hole", "greatest_rod"), "buckled")
_INFINITE |= {
    "en_critical_deflection": "none by this estimate",
    "rate_1": "solid",
    "rate_2": "solid",
    "stress_safety": "no load",
    "fatigue_safety": "no load",
    "loop_fatigue_safety": "no load",
    "bounce_frequency": "solid",
}
_IF_GIVEN: tuple[str, ...] = ("seat_offset", "cycles", "temperature", "hole_diameter", "rod_diameter", "tolerance")
_IF_GIVEN += ("seat_tilt", "eccentricity", "seat_shift", "relaxation", "drive_frequency", "carried_mass")


class Grid(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]


def amount(name: str, value: float, units: str, digits: int = 6) -> str:
    """A quantity with its unit, or the reason that it has no number."""
    if math.isnan(value):
        return "no data"
    if name == "fatigue_life":
        return life_in_words(value)
    if math.isinf(value):
        return _INFINITE.get(name, "never buckles")
    sign = "± " if name.endswith("_tolerance") else ""
    return sign + show(name, value, units, min(digits, 3) if sign else digits)


def quantity_rows(values: Mapping[str, float], units: str, digits: int = 6) -> list[tuple[str, str]]:
    """Every quantity that applies to the spring. A few are listed even without a number, to say why they have none."""
    explained = ["fatigue_safety", "fatigue_life"] if math.isfinite(values["stress"]) else []
    if not math.isnan(values.get("critical_load", math.nan)):
        explained += ["critical_load", "en_critical_deflection"]
    shown = {name: value for name, value in values.items() if math.isfinite(value) or name in explained}
    return [(name, amount(name, value, units, digits)) for name, value in shown.items()]


def setting_rows(spring: AnyCase, units: str) -> list[tuple[str, ...]]:
    """The entries that shape the answer, whether they were given or not."""
    is_named = spring.material.strength is not None or spring.material.name not in MATERIALS
    rows: list[tuple[str, ...]] = [("material", spring.material.name if is_named else "not named")]
    for name in (*spring.kind.settings, *_IF_GIVEN):
        value = getattr(spring.use if hasattr(spring.use, name) else spring.spring, name)
        if name == "preset" and not value and spring.use.rules == "en":
            rows.append((name, "presumed by these rules"))
        elif isinstance(value, bool):
            rows.append((name, "yes" if value else "no"))
        elif name == "cycles" and value:
            rows.append((name, f"{value:,.0f}".replace(",", " ")))
        elif value is not None:
            rows.append((name, value if isinstance(value, str) else show(name, value, units)))
    return rows


def constraint_grid(constraints: Iterable[Constraint], units: str) -> Grid:
    rows: list[tuple[str, ...]] = []
    for each in constraints:
        plain = each.name == each.text or each.name.endswith("_range") or each.text.startswith(each.name)
        label = each.text if plain else f"{each.name}: {each.text}"
        asked, value = each.limit.text(each.quantity, units, 5), amount(each.quantity, each.value, units, 5)
        rows.append((label, asked, value, _margin(each, units)))
    return Grid("Limits and rules", ("constraint", "asked", "spring", "margin"), rows)


def _margin(constraint: Constraint, units: str) -> str:
    if constraint.unknown:
        return "waived" if constraint.role == "waived" else "not judged"
    percent = 100 * constraint.margin
    if percent == -math.inf:
        return "waived" if constraint.role == "waived" else "FAILS"
    said = "ample" if percent > 1e4 else f"{percent:.0f} %" if abs(percent) >= 10 else f"{percent:.2g} %"
    if constraint.role == "waived":
        return f"{said}, waived"
    if constraint.broken:
        return {"demand": f"{said}, FAILS", "advice": f"{said}, unusual", "data": "outside the data"}[constraint.role]
    if constraint.limit.fixed:
        off = show(constraint.quantity, constraint.value - constraint.limit.min, units, 3)
        off = off if off.startswith("-") else f"+{off}"
        return "exact" if constraint.value == constraint.limit.min else f"{off}, near enough"
    return "0 %, binding" if constraint.binding else said
