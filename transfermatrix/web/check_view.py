"""What the page says of one spring: its judgement, rules and figures, and other ways to give the same spring."""

import math
from collections.abc import Collection
from contextlib import suppress
from typing import Any

import numpy as np

from ..assessment.making import making_of
from ..checking import headlines
from ..errors import InputError
from ..quantities.alternatives import DIAMETERS, POINT_1, POINT_2, TAPERS
from ..quantities.rows import AT_THE_POINTS, POINT_NAMES, RESULTS, SPRING
from ..quantities.units import show, symbol, to_user
from ..reports import for_maker
from ..reports.verdict import allowances
from ..reports.wording import label
from ..spring.coiling import TO_MEAN
from ..spring.profile import Profile
from .bodies import Checked, checked, read_inputs
from .field_texts import field_text, profile_text
from .words import all_plain, plain, rule_rows, verdict_view

_POINTS = (*AT_THE_POINTS, *(names.motion for names in POINT_NAMES))
_SIZES = ("free_length", "outer_diameter", "active_coils", "total_coils")
_MAIN = (
    *("rate", *AT_THE_POINTS, *_SIZES, "solid_length", "stress", "corrected_stress"),
    *("critical_load", "bow", "fatigue_safety", "loop_fatigue_safety", "fatigue_life"),
    *("surge_frequency", "axial_frequency", "bounce_frequency", "mass"),
)
_TILES = {"critical_load": "Ideal critical load", "stress": "Stress at point 2"}
_TILES |= {"surge_frequency": "Surge, by formula", "loop_fatigue_safety": "Loops' fatigue safety"}


def check_view(checked: Checked) -> dict[str, Any]:
    found, spring, units, given = checked
    record, making = found._record(units), making_of(spring, units)
    sheet = given.get("against")
    stated = [name for name, value in ((sheet if isinstance(sheet, dict) else {}) | given).items() if value is not None]
    sizes = {name: float(to_user(name, spring.value(name), units)) for name in _SIZES}
    return {
        "acceptable": record["acceptable"],
        **verdict_view(found, making, units, stated),
        "stability": all_plain([*headlines.stability_lines(record), headlines.handbook_line(record)]),
        "assumed": plain(headlines.listed(record["assumed"], units)),
        "notes": all_plain([spring.outline().caption, *for_maker.notes(spring, making, units)]),
        "rules": rule_rows(found.constraints, units),
        "allowances": allowances(spring),
        "figures": _figures(record | sizes),
        "numbers": _numbers(checked),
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
            if name == "fatigue_life":
                text, unit, _ = headlines.life_in_words(value).partition(" cycles")
            words = {"label": _TILES.get(name, label(name)), "text": text, "unit": unit.strip()}
            figures.append({"name": name, **words, "main": name in _MAIN})
    return figures


def _numbers(checked: Checked) -> dict[str, float]:
    """Each given number in the page's units, whatever unit it was typed with."""
    inputs = read_inputs(checked.given, checked.units)
    numbers = {name: value for name, value in inputs.items() if isinstance(value, float)}
    return {name: float(field_text(name, value, checked.units)) for name, value in numbers.items()}


def restated(given: dict[str, Any]) -> dict[str, dict[str, str]]:
    """For each input that has rivals, the fields that give this same spring by it.

    If the request has an error, it is as many of them as can be had without the working points, or from the sizes.
    """
    sizes = {name: value for name, value in given.items() if name in (*SPRING, "profile", "units", "against")}
    requests = [given, *(_without(given, names) for names in (POINT_1, POINT_1 + POINT_2)), sizes]
    for request in requests:
        with suppress(InputError):
            lacking = [name for point in (POINT_1, POINT_2) if request.keys().isdisjoint(point) for name in point]
            return _without(_ways(checked(request, judged=False)), lacking)
    return {}


def _without(given: dict[str, Any], names: Collection[str]) -> dict[str, Any]:
    return {name: value for name, value in given.items() if name not in names}


def _ways(placed: Checked) -> dict[str, dict[str, str]]:
    _, spring, units, given = placed
    solved = spring.kind.solved(spring)
    values = {
        name: spring.value(name)
        for name in ("active_coils", "total_coils", "solid_length", *_POINTS)
        if spring.shows(name)
    }
    if spring.shows("rate"):
        values["rate"] = spring.value("rate") * spring.body.cold_stiffening  # a given rate is that at room temperature
    ways = {name: {name: value} for name, value in values.items() if math.isfinite(value)}

    means = {name: solved[name] for name in TAPERS if name in solved and given.get(name) is not None}
    for sort in DIAMETERS if "mean_diameter" in solved else ():
        diameters = {sort: solved["mean_diameter"], **means}
        ways[sort] = {name: mean - TO_MEAN[sort] * spring.value("wire_diameter") for name, mean in diameters.items()}
    return {
        way: {name: field_text(name, value, units) for name, value in fields.items()} for way, fields in ways.items()
    }


def _suggested(checked: Checked) -> dict[str, str]:
    """Values to start from, for the fields that another shape or section brings. The profile is the spring's own."""
    _, spring, units, given = checked
    sort = next((name for name in DIAMETERS if given.get(name) is not None), "mean_diameter")
    mean, wire = spring.value("mean_diameter"), spring.value("wire_diameter")
    diameter = mean - TO_MEAN[sort] * wire
    sizes = {"top_diameter": 0.7 * diameter, "middle_diameter": 1.15 * diameter, "wire_bore": wire / 2}
    sizes |= dict.fromkeys(("wire_diameter", "wire_width", "wire_height"), wire)
    suggested = {name: show(name, size, units, 3).split()[0] for name, size in sizes.items()}

    coils, pitch = spring.value("active_coils"), spring.value("pitch")
    of_cylinder = Profile(*np.transpose([(0, mean, pitch, wire), (coils, mean, pitch, wire)]))
    return suggested | {"profile": profile_text(spring.outline().profile or of_cylinder, units)}
