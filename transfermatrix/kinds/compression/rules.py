"""The rules and cautions for compression springs. They come from handbooks and open implementations."""

from typing import Any

import numpy as np

from ...assessment.case import steady
from ...assessment.constraints import ROUNDING, Limit
from ...assessment.life import has_to_last
from ...assessment.rule import Caution, Rule
from ...quantities.numbers import Floats
from ...solver.ranges import MAX_COILS
from ...spring.fatigue import THICKEST_WIRE
from ..common_rules import (
    COMMON_CAUTIONS,
    COMMON_RESERVATIONS,
    TEMPERATURE_RULE,
    coils_rule,
    fatigue_rule,
    index_rule,
    is_past_static,
    needs_diagram,
    wire_rule,
    working_strength_rule,
)
from .bodies import Compressed, is_shaped
from .bowing import bowing_of
from .stability import buckling_safety_at_length, least_buckling_safety, longer_critical, true_critical
from .strength import stress_share
from .twins import tolerances_of, wire_allowance

_INDEX = {"en": Limit(4, 20), "shigley": Limit(4, 12)}
_COILS = {"en": Limit(2, MAX_COILS), "shigley": Limit(3, MAX_COILS)}
_OVERRUN = 1.15
_STEEP = 12.0  # a pitch angle, in degrees
_ROOM_RISK = "the coils may close at length_2, so the load there is not certain"


def _room_by_load(case: Compressed) -> bool:
    """Whether the room above solid is judged as a load, and not as a length."""
    return case.use.rules == "shigley" or is_shaped(case)


@steady
def _least_reach(case: Compressed) -> Floats:
    """The travel to solid with the thickest wire."""
    return case.body.reach - case.spring.solid_length * wire_allowance(case) / case.spring.wire.height


def _least_gap(case: Compressed) -> Floats:
    """EN's sum of the gaps between the coils at the shortest length, n (0.0015 D²/d + 0.1 d)."""
    spring, d = case.spring, case.spring.wire.height + wire_allowance(case)
    gap = spring.active_coils * (0.0015 * spring.mean_diameter**2 / d + 0.1 * d)
    return 1.5 * gap if case.use.asks_for_life else gap


def _stress_text(case: Compressed, where: str) -> str:
    corrected = "" if case.use.rules == "en" else "directly sheared " if case.use.preset else "corrected "
    return f"{corrected}stress {where} at most {stress_share(case.material, case.use):g} Rm"


def _percent_longer(case: Compressed) -> str:
    return f"{100 * case.use.length_tolerance:g} % longer"


def _buckling_text(case: Compressed) -> str:
    longer = f", also if {_percent_longer(case)}" if case.use.length_tolerance else ""
    allowed = ", within its tolerances" if case.use.tolerance else longer
    return f"buckling safety at least {case.use.buckling_safety:g}{allowed}"


RULES: tuple[Rule[Compressed], ...] = (
    wire_rule(
        text=lambda case: (
            f"wire within the strength data of {case.material.name}"
            + (", and the fatigue data" if needs_diagram(case) else "")
        ),
        limit=lambda case: Limit(max=THICKEST_WIRE) if needs_diagram(case) else Limit(),
    ),
    index_rule(lambda case: _INDEX[case.use.rules]),
    coils_rule(lambda case: _COILS[case.use.rules], "from {min:g} to {max:g} active coils"),
    Rule(
        "room",
        "length",
        asked=lambda case: not _room_by_load(case),
        text=lambda case: "room above solid at length_2",
        value=lambda case: _least_reach(case) - case.point_2.motion,
        limit=lambda case: Limit(_least_gap(case)),
        pad=lambda case: case.point_2.motion + (case.body.reach - _least_reach(case)),
        fault="it works too close to solid, with {value} of room where {limit} is needed",
        risk=_ROOM_RISK,
        depends="point 2",
    ),
    Rule(
        "room",
        "load",
        asked=_room_by_load,
        text=lambda case: f"solid load at least {_OVERRUN} load_2",
        value=lambda case: case.curve.effort_at(_least_reach(case)),
        pad=lambda case: case.body.solid_load - case.curve.effort_at(_least_reach(case)),
        limit=lambda case: Limit(_OVERRUN * case.point_2.effort),
        fault="it works too close to solid, which it reaches at {value} where {limit} is needed",
        risk=_ROOM_RISK,
        depends="point 2",
    ),
    Rule(
        "strength",
        "stress",
        text=lambda case: _stress_text(case, "at solid"),
        value=lambda case: case.strength.judged_stress(case.body.solid_load),
        limit=lambda case: Limit(max=case.strength.allowed_stress(case.body.solid_load)),
        fault="it takes a set if it is pressed solid, with {value} where {limit} is allowed",
        risk="the spring must never be pressed solid, so give it a stop",
    ),
    working_strength_rule(lambda case: _stress_text(case, "at load_2"), implied_by="strength"),
    fatigue_rule("Goodman factor at least 1", asked=is_past_static),
    TEMPERATURE_RULE,
    Rule(
        "buckling",
        "buckling_safety",
        asked=lambda case: not case.use.supported,
        text=_buckling_text,
        value=least_buckling_safety,
        limit=lambda case: Limit(case.use.buckling_safety),
        fault="it is not safe from buckling, with a safety of {value} at the worst where {limit} is asked",
        risk="the spring may buckle, unless it runs on a rod or in a sleeve",
        depends="point 2",
        solver="buckling",
        rounding=0.0,  # a design keeps enough in hand for that
    ),
)


def _turns_worse(case: Compressed, verdicts: tuple[str, ...], longer: str) -> Any:
    """Whether a spring with one of these verdicts gets the `longer` one when it is made too long."""
    now = np.isin(true_critical(case).verdict, verdicts)
    return now & (longer_critical(case).verdict == longer) if np.any(now) else False


def _needs_presetting(case: Compressed) -> Any:
    """Whether the spring meets EN's limit on stress, and not the one that Shigley has for a spring as it is coiled."""
    if case.use.rules != "en" or case.use.preset or {"strength", "working_strength"} <= {*case.use.waive}:
        return False
    safety = "stress_safety" if "strength" in case.use.waive else "solid_safety"
    return (case.value(safety) >= 1 - ROUNDING) & (case.used(rules="shigley").value(safety) < 1)


RESERVATIONS: tuple[Caution[Compressed], ...] = (
    *COMMON_RESERVATIONS,
    Caution(
        _needs_presetting,
        lambda case: (
            "Its pass on strength presumes presetting by the maker. Without that it takes a set "
            + ("in use." if "strength" in case.use.waive else "if it is pressed solid.")
        ),
    ),
)

CAUTIONS: tuple[Caution[Compressed], ...] = (
    *COMMON_CAUTIONS,
    Caution(
        lambda case: case.spring.pitch_angle > _STEEP,
        "Its pitch angle is {pitch_angle}. Over {steep:pitch_angle} the handbook's rate and stress drift, so test a "
        "sample. A sheet may limit pitch_angle.",
        lambda case: {"pitch_angle": case.spring.pitch_angle, "steep": _STEEP},
    ),
    Caution(
        lambda case: _turns_worse(case, ("stable", "solid-first"), "buckles"),
        lambda case: (
            f"A spring {_percent_longer(case)} would buckle before it is solid. Allow for the tolerance on free_length."
        ),
        in_design=False,
    ),
    Caution(
        lambda case: _turns_worse(case, ("stable",), "solid-first"),
        lambda case: (
            f"A spring {_percent_longer(case)} would no longer be stable, though it would go solid before it buckles."
        ),
        in_design=False,
    ),
    Caution(
        lambda case: case.use.supported and case.value("buckling_safety") < 1,
        "This spring buckles before load_2 without its rod or sleeve.",
        depends="point 2",
    ),
    Caution(
        lambda case: (
            not (case.use.supported or case.use.tolerance)
            and (least_buckling_safety(case) >= 1) & (buckling_safety_at_length(case) < 1)
        ),
        lambda case: (
            f"A spring {_percent_longer(case)} is safe at load_2, but buckles if it is pressed to length_2 "
            "(safety {buckling_safety}). If the machine sets the length, raise buckling_safety."
        ),
        lambda case: {"buckling_safety": buckling_safety_at_length(case)},
        depends="point 2",
    ),
)

SHAPE_CAUTIONS: tuple[Caution[Compressed], ...] = (
    Caution(
        lambda case: bowing_of(case).stops_short,
        "Point 2 is past the first contact, at {first_contact_load}, and the exact rod has no contact. The bow, fit, "
        "side force and peak stress are those of the first contact: their rules can fail, but not pass.",
        lambda case: {"first_contact_load": case.value("first_contact_load")},
        depends="point 2",
    ),
    Caution(
        lambda case: is_shaped(case) and tolerances_of(case) is not None,
        "The standards' tolerances are for cylinders. These are those of a cylinder of the largest diameter.",
    ),
    Caution(
        lambda case: is_shaped(case) and has_to_last(case) & (case.point_2.effort > case.value("first_contact_load")),
        "Turns touch in every stroke. The wear and noise of that are not judged.",
        depends="stroke",
    ),
)
