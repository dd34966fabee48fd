"""The judgement of one spring in sentences, for the terminal, the plot and the report alike.

A `record` is what `Assessment` holds of a single spring, in the user's units.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from ..kinds.registry import KINDS
from ..quantities.units import symbol

Record: TypeAlias = Mapping[str, Any]


def figure(value: Any, digits: int = 5) -> str:
    """A result as short text.

    >>> figure(123456.7), figure(0.0123456), figure(math.inf), figure(math.nan)
    ('123457', '0.012346', 'inf', '')
    """
    if not isinstance(value, float):
        return "" if value is None else str(value)
    if math.isnan(value):
        return ""
    return f"{value:.0f}" if 10**digits <= value + 0.5 < 1e12 else f"{value:.{digits}g}"


def with_unit(name: str, value: Any, units: str, digits: int = 5) -> str:
    """A value that is already in the user's units, with its unit."""
    unit = "" if isinstance(value, str) else symbol(name, units)
    return f"{figure(value, digits)} {unit}".rstrip()


def life_in_words(cycles: float) -> str:
    """A `fatigue_life`, rounded down to the three digits that the data bear.

    >>> life_in_words(0.0), life_in_words(123_987.0), life_in_words(math.inf)
    ('under 10⁴ cycles', '123 000 cycles', 'unlimited')
    """
    if not 0 < cycles < math.inf:
        return "unlimited" if cycles else "under 10⁴ cycles"
    step = 10 ** (math.floor(math.log10(cycles)) - 2)
    return f"{cycles // step * step:,.0f} cycles".replace(",", " ")


def listed(assumed: Mapping[str, Any], units: str) -> str:
    return "; ".join(f"{name} {with_unit(name, value, units)}" for name, value in assumed.items())


def joined(names: Sequence[str]) -> str:
    """Such as `room, fatigue and buckling`."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def headline(record: Record) -> str:
    """Whether the spring is acceptable and, if not, the gravest reason."""
    if record["acceptable"] is False:
        return f"It is NOT ACCEPTABLE: {record['reasons'][0]}."
    if record["acceptable"] is None:
        return f"It is not fully judged: {_open_question(record)}."
    by_sheet = any(name == constraint["text"] for name, constraint in record["constraints"].items())
    but = " that is not waived" if record["waived"] else ""
    return f"It is acceptable: it meets {'the sheet, and ' if by_sheet else ''}every rule{but}."


def _open_question(record: Record) -> str:
    if "ends" in record["unjudged"]:
        said = "it passes with bare active coils, and its ends are not given"
        rest = [name for name in record["unjudged"] if name != "ends"]
        return f"{_open_question({**record, 'unjudged': rest})}; nor are its ends given" if rest else said
    kind = KINDS[record["kind"]]
    needs_the_rod = kind.by_the_rod
    if kind.point_names.effort not in record:
        return f"without a working point, nothing is known of {joined(record['unjudged'])}"
    if "model" in record:
        return "no rule fails, but a network's estimate does not settle it"
    rules = [name for name in record["unjudged"] if name != "wire_diameter_range"]
    if "buckled_in_use" not in record and {*rules} & needs_the_rod:
        return f"no rule fails, but with the exact rod left out nothing is known of {joined(rules)}"
    if record.get("buckled_in_use") and {*rules} & needs_the_rod:
        return f"it buckles in use, so nothing is known of {joined(rules)}"
    if _is_past_contact(record) and (by_the_rod := [name for name in rules if name in needs_the_rod]):
        others = joined([name for name in rules if name not in by_the_rod])
        no_data = f", and there are no data for {others}" if others else ""
        return (
            f"no rule fails, but past the first contact of its turns nothing is known of {joined(by_the_rod)}{no_data}"
        )
    return f"no rule fails, but there are no data for {joined(rules) or 'this size of wire'}"


def _is_past_contact(record: Record) -> bool:
    return bool(_is_shaped(record) and record["load_2"] > record["first_contact_load"] * (1 + 1e-9))


def further_reasons(record: Record) -> list[str]:
    """What else is wrong, and what was waived."""
    lines = [f"Also, {reason}." for reason in record["reasons"][1:]]
    for name in record["waived"]:
        broken = record["constraints"].get(name, {}).get("margin", 0) < 0
        lines.append(f"WAIVED: the rule {name}{', which this spring breaks' if broken else ''}.")
    return lines


def _said(record: Record, name: str) -> str:
    return with_unit(name, record[name], record["units"], digits=4)


def buckling_line(record: Record) -> str | None:
    """The verdict of the ideal helix, if this kind of spring has one."""
    if not record.get("verdict"):
        return None
    solid = f"at {_said(record, 'solid_load')} and a length of {_said(record, 'solid_length')}"
    if record["verdict"] == "stable":
        return f"As an ideal helix it never buckles. It goes solid {solid}."
    if record["verdict"] == "solid-first":
        return f"As an ideal helix it goes solid first, {solid}."
    # The solver's load does not follow the rate, so it can be reached first at a length that is not.
    past_solid = record["critical_length"] < record["solid_length"]
    length = "" if past_solid else f" and a length of {_said(record, 'critical_length')}"
    return f"It buckles at {_said(record, 'critical_load')}{length}, before it is solid."


def working_line(record: Record) -> str | None:
    """How far from buckling the spring is at point 2, unless it never buckles."""
    safety = record.get("buckling_safety", math.nan)
    if not math.isfinite(safety):
        return None
    point = f"{_said(record, 'load')} and {_said(record, 'deflection')} of deflection"
    said = f"buckling_safety is {math.floor(safety * 100) / 100:.2f}"  # rounded down, so that 0.999 never reads as 1.00
    fate = "." if safety > 1 else ", so it needs its support." if record["supported"] else ": IT BUCKLES IN USE."
    return f"At the working point, {point}, {said}{fate}"


def bow_line(record: Record) -> str | None:
    """What the exact rod says, if it was asked."""
    if record.get("buckled_in_use") is None:
        return None
    start = "Without its support" if record["supported"] else "With its ends held by the seats"
    if record["buckled_in_use"]:
        return f"{start}, it buckles before point 2."
    bow, diameter = with_unit("bow", record["bow"], record["units"], 3), "average" if _is_shaped(record) else "mean"
    share = f"which is {record['bow'] / record[f'{diameter}_diameter']:.2g} of its {diameter} diameter"
    if record["bow"] and not record["load_2"] and record.get("seat_tilt"):
        return f"{start}, it leans on its tilted seat by {bow}, {share}."
    if _is_past_contact(record):
        return f"{start}, it bows by {bow} at first contact, {share}. The bow at point 2 is not known."
    return f"{start}, it bows by {bow} at point 2, {share}."


def _is_shaped(record: Record) -> bool:
    return "first_contact_load" in record


def contact_line(record: Record) -> str | None:
    """Where the rate of a shaped spring begins to rise."""
    if not _is_shaped(record):
        return None
    where = f"{_said(record, 'first_contact_load')} and a length of {_said(record, 'first_contact_length')}"
    start = f"Its first turn closes at {where}" if record["first_contact_load"] else "Its turns close from the start"
    if "load_2" not in record or not _is_past_contact(record) or math.isinf(record["rate_2"]):
        return f"{start}, and its rate then rises from {_said(record, 'rate')}."
    return f"{start}, and its rate rises from {_said(record, 'rate')} to {_said(record, 'rate_2')} at point 2."


def stability_lines(record: Record) -> list[str]:
    """All that is said of contact, bow and buckling."""
    return list(filter(None, (line(record) for line in (contact_line, bow_line, buckling_line, working_line))))


def handbook_line(record: Record) -> str | None:
    if not record.get("verdict"):
        return None
    ours, theirs = record["critical_deflection"], record["en_critical_deflection"]
    formula = "For the average cylinder, the" if _is_shaped(record) else "The"
    if math.isinf(theirs):
        missed = ", and so misses this" if record["verdict"] == "buckles" else ""
        return f"{formula} EN 13906-1 formula finds no buckling{missed}."
    beside = "" if math.isinf(ours) else f", against {_said(record, 'critical_deflection')} here"
    estimate = _said(record, "en_critical_deflection")
    return f"{formula} EN 13906-1 formula gives a critical deflection of {estimate}{beside}."


def network_notice(model: str) -> str:
    return f"Estimated by networks ({model!r} for buckling), not by the solvers. Run coil check before you order."
