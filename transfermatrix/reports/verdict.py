"""The judgement of one spring with all that qualifies it, in plain words, for the report and the page alike."""

from collections.abc import Collection
from dataclasses import fields
from typing import NamedTuple

from ..assessment.case import AnyCase
from ..assessment.judgement import asked_rules
from ..assessment.making import Making
from ..assessment.use import Use
from ..checking import headlines
from ..checking.result import Assessment
from ..design.optimum import Optimum
from ..plots.subject import subject_of
from ..quantities.rows import QUANTITIES
from ..quantities.units import show
from ..spring.materials import MODULI, ROOM_TEMPERATURE
from . import design_words, for_maker
from .rows import setting_rows
from .wording import all_worded, choice_label, worded

_MOODS = {True: "good", None: "warning", False: "bad"}
_LINEAR = "This is the linear theory, which overstates the critical load."


class Verdict(NamedTuple):
    mood: str
    """good, warning or bad. A pass with a reservation is not good."""
    headline: str
    reasons: list[str]
    """What else is wrong, and what was waived."""
    reservations: list[str]
    """What could turn the verdict."""
    warnings: list[str]


def verdict_of(found: Assessment | Optimum, making: Making, units: str) -> Verdict:
    """Of an optimum, it is that of the spring to order."""
    assessment, _, _ = subject_of(found, units)
    record = assessment._record(units)
    reasons = headlines.further_reasons(record)
    reservations = [*record["reservations"], *for_maker.reservations(making, units)]
    if record.get("prebuckling") == "linear":
        reservations.append(_LINEAR)

    if isinstance(found, Optimum):
        headline, warnings, lacks_order = design_words.headline(found), design_words.warnings(found), not found.order
    else:
        headline, warnings, lacks_order = headlines.headline(record), record["warnings"], False
    warnings = [text for text in warnings if text not in reservations]
    is_qualified = record["acceptable"] and (reasons or reservations or lacks_order)
    mood = "warning" if is_qualified else _MOODS[record["acceptable"]]
    return Verdict(mood, worded(headline), all_worded(reasons), all_worded(reservations), all_worded(warnings))


def conditions(spring: AnyCase, units: str, given: Collection[str] = ()) -> dict[str, str]:
    """All that a verdict rests on, besides the sizes and the working points, by the names of the inputs.

    `given` names the inputs that the user gave, since a spring does not tell its own figures from its wire's.
    """
    use, said = spring.use, {row[0]: choice_label(*row) for row in setting_rows(spring, units)}
    if "ends" in said:
        said["ends"] = spring.outline().ends
    said.setdefault("cycles", "static")
    said.setdefault("temperature", show("temperature", ROOM_TEMPERATURE, units))
    if "tolerance" in spring.kind.own_inputs:
        said.setdefault("tolerance", "none")
    for field in fields(Use):
        value = getattr(use, field.name)
        if field.name in QUANTITIES and isinstance(value, str | float) and value != field.default:
            said.setdefault(field.name, value if isinstance(value, str) else show(field.name, value, units))
    said |= {
        name: show(name, spring.value(name), units) for name in (*MODULI, "density", "dead_coils") if name in given
    }
    return said | ({"waive": worded(headlines.joined(use.waive))} if use.waive else {})


def allowances(spring: AnyCase) -> str:
    """Which of a spring's rules allow for a maker's errors."""
    use, asked = spring.use, {rule.name for rule in asked_rules(spring) if spring.points or rule.depends == "spring"}
    allows = {"room": use.tolerance, "buckling": use.tolerance or use.length_tolerance, "straightness": True}
    allows |= dict.fromkeys(("hole", "rod"), use.tolerance or not use.supported)
    names = [name for name in allows if allows[name] and name in asked]
    if not names:
        return "The figures and the rules are for the spring as drawn, with no allowance for a maker's errors."
    errors = "its tolerances" if use.tolerance else "small errors in its coils or length"
    return (
        f"The figures are of the spring as drawn. The rules allow for {errors} only in {headlines.joined(names)}. "
        "Strength and fatigue are judged as drawn."
    )
