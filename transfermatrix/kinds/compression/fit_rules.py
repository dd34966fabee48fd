"""The rules and cautions on how straight a compression spring stays, and how it fits its hole or rod."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ...assessment.constraints import Limit
from ...quantities.numbers import Floats
from ...spring.rising_curve import with_bits
from ...spring.seatings import SEATINGS, SLIDE
from ..common_rules import Caution, Rule

STRAIGHT, GUIDED = 0.1, 0.15
"""The most bow, and the most play in a guide, in mean diameters. Both figures are this project's own."""
BOW_WITHOUT_SHEET = 0.2
"""Without a sheet only this much bow fails a spring, as many stock springs bow by more than 0.1 D."""
_PEAK = 1.2
_FEW_COILS = 5
_NO_LOAD = 0.01  # of the travel to solid

BUCKLED = "with its ends held by real seats, it buckles before its working point, or may if a maker's errors add to it"


def _play(s: Any) -> Floats:
    """On the diameter, between the free spring and the closer of its guides, at the turn that is loosest."""
    hole, rod, (inner, outer) = s.use.hole_diameter, s.use.rod_diameter, s.coil_edges
    in_hole = math.inf if hole is None else with_bits(hole) - outer
    return np.minimum(in_hole, math.inf if rod is None else inner - with_bits(rod)).max(axis=-1)


_HOLE = Rule(
    "hole",
    "least_hole",
    asked=lambda s: s.use.hole_diameter is not None and not s.use.supported,
    text=lambda s: "hole wide enough for the spring",
    value=lambda s: s.bowing.worst("least_hole"),
    limit=lambda s: Limit(max=s.use.hole_diameter),
    fault="it rubs its hole, as it needs {value} and has {limit}",
    endless_fault="it buckles against the wall of its hole",
    risk="the spring will rub the hole, and wear",
    depends="point 2",
    costly=True,
)
_ROD = Rule(
    "rod",
    "greatest_rod",
    asked=lambda s: s.use.rod_diameter is not None and not s.use.supported,
    text=lambda s: "rod thin enough for the spring",
    value=lambda s: s.bowing.worst("greatest_rod"),
    limit=lambda s: Limit(s.use.rod_diameter),
    pad=lambda s: s.spring.mean_diameter,
    fault="it rubs its rod, as it clears {value} and the rod is {limit}",
    endless_fault="it buckles against its rod",
    risk="the spring will rub the rod, and wear",
    depends="point 2",
    costly=True,
)


def most_bow(s: Any) -> float:
    """In mean diameters."""
    return STRAIGHT if s.use.by_sheet else BOW_WITHOUT_SHEET


def _is_unloaded(s: Any) -> Any:
    return s.deflection <= _NO_LOAD * s.reach


def _leans(s: Any) -> Any:
    """Whether the bow comes from a seat that is out of square, and not from a load."""
    may_be_tilted = s.use.seat_tilt is not None or s.use.tolerance is not None
    return may_be_tilted and _unguided(s) and SEATINGS[s.seating].tilting < 2 and _is_unloaded(s)


def _bows_noticeably(s: Any) -> Any:
    if s.use.by_sheet or not _unguided(s):
        return False
    share = s.bowing.worst("bow") / s.spring.mean_diameter
    return (share > STRAIGHT) & (share <= BOW_WITHOUT_SHEET)


RULES = (
    Rule(
        "straightness",
        "bow",
        asked=lambda s: not s.use.supported and s.use.limits.get("bow", Limit()).max == math.inf,
        text=lambda s: f"bow at most {most_bow(s)} D, also with a maker's errors",
        value=lambda s: s.bowing.worst("bow"),
        limit=lambda s: Limit(max=most_bow(s) * s.spring.mean_diameter),
        fault="it bows sideways, by up to {value} where {limit} is allowed",
        endless_fault=BUCKLED,
        other_fault=lambda s: (_leans(s), "it leans on its tilted seat, by up to {value} where {limit} is allowed"),
        risk="the spring will bow, and press sideways on its seats",
        depends="point 2",
        costly=True,
    ),
    _HOLE,
    _ROD,
    replace(_HOLE, asked=lambda s: s.use.hole_diameter is not None and s.use.supported, depends="spring", costly=False),
    replace(_ROD, asked=lambda s: s.use.rod_diameter is not None and s.use.supported, depends="spring", costly=False),
    Rule(
        "guidance",
        "length",
        asked=lambda s: s.use.supported and not (s.use.hole_diameter is None and s.use.rod_diameter is None),
        text=lambda s: f"play in the guide at most {GUIDED} D",
        value=_play,
        limit=lambda s: Limit(max=GUIDED * s.spring.mean_diameter),
        pad=lambda s: s.spring.mean_diameter + np.maximum(-_play(s), 0),
        fault="it is too loose to be guided, with {value} of play where {limit} is the most",
        risk="the spring will snake in its guide",
    ),
)


def _unguided(s: Any) -> bool:
    """Whether the exact rod has been solved, and describes the spring: it knows of no guide."""
    return bool(s.bowing.is_solved and not s.use.supported)


def _without_effect(name: str, cause: str, has_none: Any) -> Caution:
    def holds(s: Any) -> Any:
        size = getattr(s.use, name)
        return size is not None and s.use.seating is not None and has_none(SEATINGS[s.seating]) and size > 0

    return Caution(holds, lambda s: f"{name} has no effect between {s.seating} seats: it is for {cause}.")


CAUTIONS = (
    Caution(
        lambda s: _bows_noticeably(s) & _leans(s),
        "It leans on its tilted seat, by up to {bow}. Leave room for that, or guide it.",
        lambda s: {"bow": s.bowing.worst("bow")},
        depends="point 2",
    ),
    Caution(
        lambda s: _bows_noticeably(s) & np.logical_not(_leans(s)),
        f"It bows sideways by up to {{bow}}, which is over {STRAIGHT} of its mean diameter. Leave room for that, or "
        "guide it.",
        lambda s: {"bow": s.bowing.worst("bow")},
        depends="point 2",
    ),
    Caution(
        lambda s: s.spring.active_coils < _FEW_COILS,
        "With under 5 active coils the real rate is often 3 to 19 % under the formula's, as the end coils give too. "
        "Prescribe the loads, and let the maker adjust the coils.",
    ),
    Caution(
        lambda s: (
            _unguided(s) and (s.value("peak_stress") > _PEAK * s.corrected_stress) & np.logical_not(_is_unloaded(s))
        ),
        "As the spring bows, its stress peaks at {peak_stress}, against the {corrected_stress} by which strength and "
        "fatigue are judged.",
        lambda s: {name: s.value(name) for name in ("peak_stress", "corrected_stress")},
        depends="point 2",
    ),
    Caution(
        lambda s: _unguided(s) and s.bowing.value("coils_touch") & np.logical_not(s.bowing.stops_short),
        "At point 2 coils touch on the inside of the bend. The bow is worked out as if they did not.",
        depends="point 2",
    ),
    Caution(
        lambda s: _unguided(s) and s.bowing.value("end_lifts"),
        "At point 2 an end would lift off a flat seat, which then no longer clamps it. Fasten it, or check as pinned.",
        depends="point 2",
    ),
    Caution(
        lambda s: s.tolerances is not None and s.tolerances.outside,
        lambda s: (
            f"This spring is outside the range of {s.use.tolerance}, so its tolerances are those of the nearest edge."
        ),
    ),
    _without_effect("seat_tilt", "a seat that cannot tilt", lambda seats: seats.tilting == 2),
    _without_effect("eccentricity", "a seat that can tilt", lambda seats: seats.tilting == 0),
    _without_effect("seat_shift", "a top seat that cannot slide", lambda seats: SLIDE[0] in seats.top),
)
