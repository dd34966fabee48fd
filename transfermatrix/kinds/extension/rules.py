"""The rules and cautions for extension springs with machine loops, after Paredes et al."""

from typing import Any

from ...assessment.constraints import Limit
from ...assessment.rule import Caution, Rule
from ...quantities.remarks import literal
from ...spring.extension import MAKER_RANGES, MAX_HELIX_ANGLE
from ...spring.fatigue import has_loop_data
from ..common_rules import (
    COMMON_CAUTIONS,
    TEMPERATURE_RULE,
    coils_rule,
    fatigue_rule,
    index_rule,
    is_past_static,
    wire_rule,
    working_strength_rule,
)
from .body import Stretched, loop_wear, stretched

MAKER_LIMITS = {name: Limit(*ends) for name, ends in MAKER_RANGES.items()}


def _coil_size_rule(name: str, limit: Limit, size: str) -> Rule[Stretched]:
    return Rule(
        name,
        "length",
        text=lambda case: "outer diameter within a maker's range",
        value=lambda case: case.spring.outer_diameter,
        limit=lambda case: limit,
        fault=f"its coil, {{value}} across, is {size} than the {{limit}} that makers wind",
        risk="few makers can wind it",
    )


PAPERS_RULES: tuple[Rule[Stretched], ...] = (
    Rule(
        "initial_tension_low",
        "load",
        text=lambda case: "initial tension that a maker can hold",
        value=lambda case: case.spring.initial_tension,
        limit=lambda case: Limit(case.spring.tension_limits[0]),
        fault="its initial tension, {value}, is under the {limit} that a maker can hold closely",
        risk="the initial tension will vary more from spring to spring, as it does in many stock springs",
        advisory=True,
    ),
    Rule(
        "initial_tension_high",
        "load",
        text=lambda case: "initial tension that can be wound in",
        value=lambda case: case.spring.initial_tension,
        limit=lambda case: Limit(max=case.spring.tension_limits[1]),
        fault="its initial tension, {value}, is over the {limit} that can be wound in",
        risk="a maker may not be able to wind it so tightly",
        advisory=True,
    ),
    Rule(
        "helix_angle",
        "pitch_angle",
        text=lambda case: "helix angle at length_2",
        value=lambda case: stretched(case).working_pitch_angle,
        limit=lambda case: Limit(max=MAX_HELIX_ANGLE),
        fault="it is stretched to a helix angle of {value}, and the formulas hold to {limit}",
        risk="the load at length_2 will differ from the formula's",
        depends="point 2",
    ),
    Rule(
        "least_extension",
        "length",
        text=lambda case: "length_1 past 20 % of the elastic travel",
        value=lambda case: case.point_1.position,
        limit=lambda case: Limit(case.spring.length_limits[0]),
        fault="at length_1, {value}, not all coils have parted, so its load is uncertain short of {limit}",
        risk="the load at length_1 is less certain",
        depends="point 1",
        advisory=True,
    ),
    Rule(
        "most_extension",
        "length",
        text=lambda case: "length_2 within 80 % of the elastic travel",
        value=lambda case: case.point_2.position,
        limit=lambda case: Limit(max=case.spring.length_limits[1]),
        fault="it is stretched too near its elastic limit, to {value} where {limit} is the most",
        risk="a little more stretch, as in fitting it, will give it a set",
        depends="point 2",
    ),
    Rule(
        "loop_stress",
        "stress",
        text=lambda case: "bending stress in the loops at most 0.7 Rm",
        value=lambda case: stretched(case).loop_stress,
        limit=lambda case: Limit(max=case.spring.allowable_loop_stress),
        fault="its loops are overstressed, with {value} where {limit} is allowed",
        risk="machine loops will open, so it needs stronger ends",
        depends="point 2",
    ),
    fatigue_rule("fatigue factor at least 1", asked=lambda case: case.use.cycles is not None),
)
"""The paper's g6, g5, g21, g30, g31, g42 and g43. The `MAKER_LIMITS` are its g1 to g4, g11, g12, g22 and g23."""

_LOOP_FATIGUE: Rule[Stretched] = Rule(
    "loop_fatigue",
    "loop_fatigue_safety",
    text=lambda case: "fatigue factor of the loops at least 1",
    value=lambda case: case.value("loop_fatigue_safety"),
    limit=lambda case: Limit(1.0),
    fault="its loops will not last their cycles, with a loop_fatigue_safety of {value}",
    risk="machine loops may break before their cycles are done, so it needs stronger ends",
    depends="stroke",
    asked=is_past_static,
    endurance=loop_wear,
)

RULES: tuple[Rule[Stretched], ...] = (
    wire_rule(
        lambda case: "wire within the strength data and a maker's range", lambda case: MAKER_LIMITS["wire_diameter"]
    ),
    index_rule(lambda case: MAKER_LIMITS["spring_index"]),
    coils_rule(lambda case: MAKER_LIMITS["active_coils"], "from {min:g} to {max:g} coils"),
    *PAPERS_RULES,
    _LOOP_FATIGUE,
    working_strength_rule(lambda case: "corrected stress at load_2 at most 0.48 Rm", implied_by="most_extension"),
    TEMPERATURE_RULE,
    _coil_size_rule("smallest_coil", Limit(MAKER_LIMITS["outer_diameter"].min), "smaller"),
    _coil_size_rule("largest_coil", Limit(max=MAKER_LIMITS["outer_diameter"].max), "larger"),
)


def _borrows_loop_data(case: Stretched) -> Any:
    if has_loop_data(case.material) or case.material.strength is None:
        return False
    return bool({"loop_fatigue_safety", "fatigue_life"}.intersection(case.use.named)) or _LOOP_FATIGUE.asked(case)


CAUTIONS: tuple[Caution[Stretched], ...] = (
    *COMMON_CAUTIONS,
    Caution(
        lambda case: not case.spring.is_papers_wire and case.material.strength is not None,
        lambda case: (
            f"The rules for extension springs were published for AISI 302 wire, not for {literal(case.material.name)}."
        ),
    ),
    Caution(
        _borrows_loop_data,
        lambda case: (
            f"The fatigue data for loops are borrowed from music wire and 302, and not known for "
            f"{literal(case.material.name)}. Test the spring's life."
        ),
    ),
    Caution(
        lambda case: case.point_2.effort < case.spring.initial_tension,
        "load_2 is under the initial tension, so the coils do not part.",
        depends="point 2",
    ),
)
