"""The rules and cautions for compression springs. They come from handbooks and open implementations."""

from typing import Any

import numpy as np

from ...assessment.constraints import ROUNDING, Limit
from ...quantities.numbers import Floats
from ...solver.ranges import MAX_COILS
from ...spring.fatigue import THICKEST_WIRE
from ..common_rules import (
    COMMON_CAUTIONS,
    COMMON_RESERVATIONS,
    TEMPERATURE_RULE,
    Caution,
    Rule,
    coils_rule,
    fatigue_rule,
    index_rule,
    needs_diagram,
    wire_rule,
    working_strength_rule,
)

_INDEX = {"en": Limit(4, 20), "shigley": Limit(4, 12)}
_COILS = {"en": Limit(2, MAX_COILS), "shigley": Limit(3, MAX_COILS)}
_OVERRUN = 1.15
_STEEP = 12.0  # a pitch angle, in degrees
_ROOM_RISK = "the coils may close at length_2, so the load there is not certain"


def _least_gap(s: Any) -> Floats:
    """EN's sum of the gaps between the coils at the shortest length, n (0.0015 D²/d + 0.1 d)."""
    spring, d = s.spring, s.spring.wire.height + s.wire_allowance
    gap = spring.active_coils * (0.0015 * spring.mean_diameter**2 / d + 0.1 * d)
    return 1.5 * gap if s.asks_for_life else gap


def _stress_text(s: Any, where: str) -> str:
    corrected = "" if s.use.rules == "en" else "directly sheared " if s.use.preset else "corrected "
    return f"{corrected}stress {where} at most {s.stress_share:g} Rm"


def _percent_longer(s: Any) -> str:
    return f"{100 * s.use.length_tolerance:g} % longer"


def _buckling_text(s: Any) -> str:
    longer = f", also if {_percent_longer(s)}" if s.use.length_tolerance else ""
    return (
        f"buckling safety at least {s.use.buckling_safety:g}{', within its tolerances' if s.use.tolerance else longer}"
    )


RULES = (
    wire_rule(
        text=lambda s: (
            f"wire within the strength data of {s.material.name}"
            + (", and the fatigue data" if needs_diagram(s) else "")
        ),
        limit=lambda s: Limit(max=THICKEST_WIRE) if needs_diagram(s) else Limit(),
    ),
    index_rule(lambda s: _INDEX[s.use.rules]),
    coils_rule(lambda s: _COILS[s.use.rules], "from {min:g} to {max:g} active coils"),
    Rule(
        "room",
        "length",
        asked=lambda s: not s.room_by_load,
        text=lambda s: "room above solid at length_2",
        value=lambda s: s.least_reach - s.deflection,
        limit=lambda s: Limit(_least_gap(s)),
        pad=lambda s: s.deflection + (s.reach - s.least_reach),
        fault="it works too close to solid, with {value} of room where {limit} is needed",
        risk=_ROOM_RISK,
        depends="point 2",
    ),
    Rule(
        "room",
        "load",
        asked=lambda s: s.room_by_load,
        text=lambda s: f"solid load at least {_OVERRUN} load_2",
        value=lambda s: s.curve.load_at(s.least_reach),
        pad=lambda s: s.solid_load - s.curve.load_at(s.least_reach),
        limit=lambda s: Limit(_OVERRUN * s.load_2),
        fault="it works too close to solid, which it reaches at {value} where {limit} is needed",
        risk=_ROOM_RISK,
        depends="point 2",
    ),
    Rule(
        "strength",
        "stress",
        text=lambda s: _stress_text(s, "at solid"),
        value=lambda s: s.judged_stress(s.solid_load),
        limit=lambda s: Limit(max=s.allowed_at(s.solid_load)),
        fault="it takes a set if it is pressed solid, with {value} where {limit} is allowed",
        risk="the spring must never be pressed solid, so give it a stop",
    ),
    working_strength_rule(lambda s: _stress_text(s, "at load_2"), implied_by="strength"),
    fatigue_rule("Goodman factor at least 1"),
    TEMPERATURE_RULE,
    Rule(
        "buckling",
        "buckling_safety",
        asked=lambda s: not s.use.supported,
        text=_buckling_text,
        value=lambda s: s.least_buckling_safety,
        limit=lambda s: Limit(s.use.buckling_safety),
        fault="it is not safe from buckling, with a safety of {value} at the worst where {limit} is asked",
        risk="the spring may buckle, unless it runs on a rod or in a sleeve",
        depends="point 2",
        rounding=0.0,  # a design keeps enough in hand for that
    ),
)


def _turns_worse(s: Any, verdicts: tuple[str, ...], longer: str) -> Any:
    """Whether a spring with one of these verdicts gets the `longer` one when it is made too long."""
    now = np.isin(s.true_critical.verdict, verdicts)
    return now & (s.longer_critical.verdict == longer) if np.any(now) else False


def _needs_presetting(s: Any) -> Any:
    """Whether the spring meets EN's limit on stress, and not the one that Shigley has for a spring as it is coiled."""
    if s.use.rules != "en" or s.use.preset or {"strength", "working_strength"} <= {*s.use.waive}:
        return False
    safety = "stress_safety" if "strength" in s.use.waive else "solid_safety"
    return (s.value(safety) >= 1 - ROUNDING) & (s.used(rules="shigley").value(safety) < 1)


RESERVATIONS = (
    *COMMON_RESERVATIONS,
    Caution(
        _needs_presetting,
        lambda s: (
            "Its pass on strength presumes presetting by the maker. Without that it takes a set "
            + ("in use." if "strength" in s.use.waive else "if it is pressed solid.")
        ),
    ),
)

CAUTIONS = (
    *COMMON_CAUTIONS,
    Caution(
        lambda s: s.spring.pitch_angle > _STEEP,
        "Its pitch angle is {pitch_angle}. Over {steep:pitch_angle} the handbook's rate and stress drift, so test a "
        "sample. A sheet may limit pitch_angle.",
        lambda s: {"pitch_angle": s.spring.pitch_angle, "steep": _STEEP},
    ),
    Caution(
        lambda s: _turns_worse(s, ("stable", "solid-first"), "buckles"),
        lambda s: (
            f"A spring {_percent_longer(s)} would buckle before it is solid. Allow for the tolerance on free_length."
        ),
        in_design=False,
    ),
    Caution(
        lambda s: _turns_worse(s, ("stable",), "solid-first"),
        lambda s: (
            f"A spring {_percent_longer(s)} would no longer be stable, though it would go solid before it buckles."
        ),
        in_design=False,
    ),
    Caution(
        lambda s: s.use.supported and s.value("buckling_safety") < 1,
        "This spring buckles before load_2 without its rod or sleeve.",
        depends="point 2",
    ),
    Caution(
        lambda s: (
            not (s.use.supported or s.use.tolerance)
            and (s.least_buckling_safety >= 1) & (s.buckling_safety_at_length < 1)
        ),
        lambda s: (
            f"A spring {_percent_longer(s)} is safe at load_2, but buckles if it is pressed to length_2 "
            "(safety {buckling_safety}). If the machine sets the length, raise buckling_safety."
        ),
        lambda s: {"buckling_safety": s.buckling_safety_at_length},
        depends="point 2",
    ),
)
