"""The rules and cautions on how straight a compression spring stays, and how it fits its hole or rod."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from ...assessment.constraints import Limit
from ...assessment.rule import Caution, Rule
from ...quantities.numbers import Floats
from ...spring.rising_curve import with_bits
from ...spring.seatings import SEATINGS, SLIDE
from .bodies import Compressed
from .bowing import bowing_of
from .stability import seats_of
from .twins import tolerances_of

STRAIGHT, GUIDED = 0.1, 0.15
"""The most bow, and the most play in a guide, in mean diameters. Both figures are this project's own."""
BOW_WITHOUT_SHEET = 0.2
"""Without a sheet only this much bow fails a spring, as many stock springs bow by more than 0.1 D."""
_PEAK = 1.2
_FEW_COILS = 5
_NO_LOAD = 0.01  # of the travel to solid

BUCKLED = "with its ends held by real seats, it buckles before its working point, or may if a maker's errors add to it"


def _play(case: Compressed) -> Floats:
    """On the diameter, between the free spring and the closer of its guides, at the turn that is loosest."""
    hole, rod, (inner, outer) = case.use.hole_diameter, case.use.rod_diameter, case.body.coil_edges
    in_hole = math.inf if hole is None else with_bits(hole) - outer
    return np.minimum(in_hole, math.inf if rod is None else inner - with_bits(rod)).max(axis=-1)


_HOLE: Rule[Compressed] = Rule(
    "hole",
    "least_hole",
    asked=lambda case: case.use.hole_diameter is not None and not case.use.supported,
    text=lambda case: "hole wide enough for the spring",
    value=lambda case: bowing_of(case).worst("least_hole"),
    limit=lambda case: Limit(max=case.use.hole_diameter),
    fault="it rubs its hole, as it needs {value} and has {limit}",
    endless_fault="it buckles against the wall of its hole",
    risk="the spring will rub the hole, and wear",
    depends="point 2",
    solver="rod",
)
_ROD: Rule[Compressed] = Rule(
    "rod",
    "greatest_rod",
    asked=lambda case: case.use.rod_diameter is not None and not case.use.supported,
    text=lambda case: "rod thin enough for the spring",
    value=lambda case: bowing_of(case).worst("greatest_rod"),
    limit=lambda case: Limit(case.use.rod_diameter),
    pad=lambda case: case.spring.mean_diameter,
    fault="it rubs its rod, as it clears {value} and the rod is {limit}",
    endless_fault="it buckles against its rod",
    risk="the spring will rub the rod, and wear",
    depends="point 2",
    solver="rod",
)


def most_bow(case: Compressed) -> float:
    """In mean diameters."""
    return STRAIGHT if case.use.by_sheet else BOW_WITHOUT_SHEET


def _is_unloaded(case: Compressed) -> Any:
    return case.point_2.motion <= _NO_LOAD * case.body.reach


def _leans(case: Compressed) -> Any:
    """Whether the bow comes from a seat that is out of square, and not from a load."""
    may_be_tilted = case.use.seat_tilt is not None or case.use.tolerance is not None
    return may_be_tilted and _unguided(case) and SEATINGS[seats_of(case).seating].tilting < 2 and _is_unloaded(case)


def _bows_noticeably(case: Compressed) -> Any:
    if case.use.by_sheet or not _unguided(case):
        return False
    share = bowing_of(case).worst("bow") / case.spring.mean_diameter
    return (share > STRAIGHT) & (share <= BOW_WITHOUT_SHEET)


RULES: tuple[Rule[Compressed], ...] = (
    Rule(
        "straightness",
        "bow",
        asked=lambda case: not case.use.supported and case.use.limit("bow").max == math.inf,
        text=lambda case: f"bow at most {most_bow(case)} D, also with a maker's errors",
        value=lambda case: bowing_of(case).worst("bow"),
        limit=lambda case: Limit(max=most_bow(case) * case.spring.mean_diameter),
        fault="it bows sideways, by up to {value} where {limit} is allowed",
        endless_fault=BUCKLED,
        other_fault=lambda case: (
            _leans(case),
            "it leans on its tilted seat, by up to {value} where {limit} is allowed",
        ),
        risk="the spring will bow, and press sideways on its seats",
        depends="point 2",
        solver="rod",
    ),
    _HOLE,
    _ROD,
    replace(
        _HOLE,
        asked=lambda case: case.use.hole_diameter is not None and case.use.supported,
        depends="spring",
        solver=None,
    ),
    replace(
        _ROD, asked=lambda case: case.use.rod_diameter is not None and case.use.supported, depends="spring", solver=None
    ),
    Rule(
        "guidance",
        "length",
        asked=lambda case: (
            case.use.supported and not (case.use.hole_diameter is None and case.use.rod_diameter is None)
        ),
        text=lambda case: f"play in the guide at most {GUIDED} D",
        value=_play,
        limit=lambda case: Limit(max=GUIDED * case.spring.mean_diameter),
        pad=lambda case: case.spring.mean_diameter + np.maximum(-_play(case), 0),
        fault="it is too loose to be guided, with {value} of play where {limit} is the most",
        risk="the spring will snake in its guide",
    ),
)


def _unguided(case: Compressed) -> bool:
    """Whether the exact rod has been solved, and describes the spring: it knows of no guide."""
    return bool(bowing_of(case).is_solved and not case.use.supported)


def _without_effect(name: str, cause: str, has_none: Any) -> Caution[Compressed]:
    def holds(case: Compressed) -> Any:
        size = getattr(case.use, name)
        return (
            size is not None
            and case.use.seating is not None
            and has_none(SEATINGS[seats_of(case).seating])
            and size > 0
        )

    return Caution(
        holds, lambda case: f"{name} has no effect between {seats_of(case).seating} seats: it is for {cause}."
    )


CAUTIONS: tuple[Caution[Compressed], ...] = (
    Caution(
        lambda case: _bows_noticeably(case) & _leans(case),
        "It leans on its tilted seat, by up to {bow}. Leave room for that, or guide it.",
        lambda case: {"bow": bowing_of(case).worst("bow")},
        depends="point 2",
    ),
    Caution(
        lambda case: _bows_noticeably(case) & np.logical_not(_leans(case)),
        f"It bows sideways by up to {{bow}}, which is over {STRAIGHT} of its mean diameter. Leave room for that, or "
        "guide it.",
        lambda case: {"bow": bowing_of(case).worst("bow")},
        depends="point 2",
    ),
    Caution(
        lambda case: case.spring.active_coils < _FEW_COILS,
        "With under 5 active coils the real rate is often 3 to 19 % under the formula's, as the end coils give too. "
        "Prescribe the loads, and let the maker adjust the coils.",
    ),
    Caution(
        lambda case: (
            _unguided(case)
            and (case.value("peak_stress") > _PEAK * case.value("corrected_stress"))
            & np.logical_not(_is_unloaded(case))
        ),
        "As the spring bows, its stress peaks at {peak_stress}, against the {corrected_stress} by which strength and "
        "fatigue are judged.",
        lambda case: {name: case.value(name) for name in ("peak_stress", "corrected_stress")},
        depends="point 2",
    ),
    Caution(
        lambda case: (
            _unguided(case) and bowing_of(case).value("coils_touch") & np.logical_not(bowing_of(case).stops_short)
        ),
        "At point 2 coils touch on the inside of the bend. The bow is worked out as if they did not.",
        depends="point 2",
    ),
    Caution(
        lambda case: _unguided(case) and bowing_of(case).value("end_lifts"),
        "At point 2 an end would lift off a flat seat, which then no longer clamps it. Fasten it, or check as pinned.",
        depends="point 2",
    ),
    Caution(
        lambda case: (tolerances := tolerances_of(case)) is not None and tolerances.outside,
        lambda case: (
            f"This spring is outside the range of {case.use.tolerance}, "
            "so its tolerances are those of the nearest edge."
        ),
    ),
    _without_effect("seat_tilt", "a seat that cannot tilt", lambda seats: seats.tilting == 2),
    _without_effect("eccentricity", "a seat that can tilt", lambda seats: seats.tilting == 0),
    _without_effect("seat_shift", "a top seat that cannot slide", lambda seats: SLIDE[0] in seats.top),
)
