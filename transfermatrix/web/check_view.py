"""What the page says of one spring: its judgement, rules and figures, and other ways to give the same spring."""

import math
from typing import Any

import numpy as np

from ..assessment import headlines
from ..assessment.families import DIAMETERS, TAPERS
from ..assessment.making import making_of
from ..reports import for_maker
from ..spring.coiling import TO_MEAN
from ..spring.profile import Profile
from ..spring.quantities import RESULTS
from ..spring.seatings import DEFAULT_SEATING
from ..spring.units import show, symbol
from .bodies import Checked, read_inputs
from .field_texts import field_text, profile_text
from .words import all_plain, label, plain, rule_rows

_POINTS = ("load_1", "length_1", "load_2", "length_2", "deflection")
_MAIN = ("rate", *_POINTS[:4], "solid_length", "critical_load", "bow", "fatigue_safety", "surge_frequency", "mass")


def check_view(checked: Checked) -> dict[str, Any]:
    found, spring, units, _ = checked
    record = found._record(units)
    cautions = list(record["warnings"])
    if record["acceptable"]:
        cautions += for_maker.reservations(spring, making_of(spring, units), units)
    if record["assumed"].get("seating") == DEFAULT_SEATING:
        cautions.append(f"ASSUMED: seating {DEFAULT_SEATING}. {headlines.SEATING_ADVICE}")
    if record.get("prebuckling") == "linear":
        cautions.append("This is the linear theory, which overstates the critical load.")
    return {
        "acceptable": record["acceptable"],
        "headline": plain(headlines.headline(record)),
        "reasons": all_plain(headlines.further_reasons(record)),
        "cautions": all_plain(cautions),
        "stability": all_plain([*headlines.stability_lines(record), headlines.handbook_line(record)]),
        "assumed": plain(headlines.listed(record["assumed"], units)),
        "rules": rule_rows(found.constraints, units),
        "figures": _figures(record),
        "numbers": _numbers(checked),
        "restated": _restated(checked),
        "suggested": _suggested(checked),
    }


def _figures(record: dict[str, Any]) -> list[dict[str, Any]]:
    """Every result that is a number, the main ones first."""
    figures = []
    for name in dict.fromkeys([*_MAIN, *RESULTS]):
        value = record.get(name)
        if isinstance(value, float) and (math.isfinite(value) or (name in _MAIN and math.isinf(value))):
            text = headlines.figure(value, 4) if math.isfinite(value) else "none"
            unit = symbol(name, record["units"]) if math.isfinite(value) else ""
            figures.append({"name": name, "label": label(name), "text": text, "unit": unit, "main": name in _MAIN})
    return figures


def _numbers(checked: Checked) -> dict[str, float]:
    """Each given number in the page's units, whatever unit it was typed with."""
    inputs = read_inputs(checked.given, checked.units)
    numbers = {name: value for name, value in inputs.items() if isinstance(value, float)}
    return {name: float(field_text(name, value, checked.units)) for name, value in numbers.items()}


def _restated(checked: Checked) -> dict[str, dict[str, str]]:
    """For each input that has rivals, the fields that give this same spring by it."""
    _, spring, units, given = checked
    solved = spring.solved()
    values = {
        name: spring.value(name)
        for name in ("active_coils", "total_coils", "solid_length", *_POINTS)
        if name in (*spring.limitable, "deflection")
    }
    values["rate"] = spring.value("rate") * spring.cold_stiffening  # a given rate is that at room temperature
    restated = {name: {name: value} for name, value in values.items() if math.isfinite(value)}

    means = {name: solved[name] for name in TAPERS if name in solved and given.get(name) is not None}
    for sort in DIAMETERS if "mean_diameter" in solved else ():
        diameters = {sort: solved["mean_diameter"], **means}
        restated[sort] = {name: mean - TO_MEAN[sort] * spring.wire_diameter for name, mean in diameters.items()}
    return {
        way: {name: field_text(name, value, units) for name, value in fields.items()}
        for way, fields in restated.items()
    }


def _suggested(checked: Checked) -> dict[str, str]:
    """Values to start from, for the fields that another shape or section brings."""
    _, spring, units, given = checked
    sort = next((name for name in DIAMETERS if given.get(name) is not None), "mean_diameter")
    mean, wire = spring.value("mean_diameter"), spring.wire_diameter
    diameter = mean - TO_MEAN[sort] * wire
    sizes = {"top_diameter": 0.7 * diameter, "middle_diameter": 1.15 * diameter, "wire_bore": wire / 2}
    sizes |= dict.fromkeys(("wire_diameter", "wire_width", "wire_height"), wire)
    suggested = {name: show(name, size, units, 3).split()[0] for name, size in sizes.items()}

    # A progressive spring of the same length, whose gaps widen from half of the even one to one and a half.
    coils, gap = spring.value("active_coils"), spring.value("pitch") - wire
    rows = [(0, mean, wire + 0.5 * gap, wire), (coils, mean, wire + 1.5 * gap, wire)]
    return suggested | {"profile": profile_text(Profile(*np.round(rows, 2).T), units)}
