"""The rules and cautions that hold for every kind of spring."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..assessment.case import AnyCase
from ..assessment.constraints import Limit
from ..assessment.life import fatigue_safety_for, has_to_last, is_cycled
from ..assessment.limits import extreme
from ..assessment.rule import Caution, Rule
from ..quantities.numbers import Floats
from ..quantities.remarks import literal
from ..spring.fatigue import STATIC_CYCLES, has_diagram
from ..spring.materials import heat_factor
from ..spring.sections import Round
from ..spring.wires import MATERIALS, NON_FERROUS_SHARES, STATIC_GRADES, is_one_of, reaching_further

ANY_WIRE = Limit(0.01, 200)  # for a material that gives no range of its own
_RELAXING = 80.0  # in °C
_UNLIKE = 0.15  # as a share. Handbooks differ by up to 10 % on a modulus


def range_rule(quantity: str, limit: Callable[[AnyCase], Limit], text: str, fault: str, risk: str) -> Rule[AnyCase]:
    """A rule on proportions, whose `text` has the fields `min` and `max`."""
    return Rule(
        f"{quantity}_range",
        quantity,
        text=lambda case: text.format(**limit(case)._asdict()),
        value=lambda case: extreme(case, quantity, limit(case)),
        limit=limit,
        fault=fault,
        risk=risk,
        advisory=True,
    )


def index_rule(limit: Callable[[AnyCase], Limit]) -> Rule[AnyCase]:
    fault = "its spring index, {value}, is past the usual limit of {limit}"
    risk = "the coil is hard to wind, or hard to hold to size"
    return range_rule("spring_index", limit, "spring index from {min:g} to {max:g}", fault, risk)


def coils_rule(limit: Callable[[AnyCase], Limit], text: str) -> Rule[AnyCase]:
    fault = "its {value} active coils are past the usual limit of {limit}"
    return range_rule("active_coils", limit, text, fault, "the formulas are less sure, so test a sample")


def is_past_static(case: AnyCase) -> Any:
    return case.use.cycles is not None and case.use.cycles > STATIC_CYCLES


def wire_rule(text: Callable[[AnyCase], str], limit: Callable[[AnyCase], Limit]) -> Rule[AnyCase]:
    """The one rule that cannot be waived: outside the data, nothing is known."""

    def sizes(case: AnyCase) -> Limit:
        return ANY_WIRE & Limit(*case.material.diameters) & limit(case)

    def size(case: AnyCase) -> Floats:
        is_uniform = case.body.along("wire_diameter") is None
        return case.body.wire_size if is_uniform else extreme(case, "wire_diameter", sizes(case))

    return Rule(
        "wire_diameter_range",
        "wire_diameter",
        text=text,
        value=size,
        limit=sizes,
        fault="its wire, {value}, is past the end of the data at {limit}",
        risk=None,
    )


def working_strength_rule(text: Callable[[AnyCase], str], implied_by: str) -> Rule[AnyCase]:
    return Rule(
        "working_strength",
        "stress",
        text=text,
        value=lambda case: case.strength.judged_stress(case.point_2.effort),
        limit=lambda case: Limit(max=case.strength.allowed_stress(case.point_2.effort)),
        fault="it is overstressed at its working load, with {value} where {limit} is allowed",
        risk="the spring will take a set in use",
        depends="point 2",
        implied_by=implied_by,
    )


def fatigue_rule(text: str, asked: Callable[[AnyCase], Any]) -> Rule[AnyCase]:
    return Rule(
        "fatigue",
        "fatigue_safety",
        text=lambda case: text,
        value=lambda case: case.value("fatigue_safety"),
        limit=lambda case: Limit(1.0),
        fault="it will not last its cycles, with a fatigue_safety of {value}",
        risk="the spring may break before its cycles are done",
        depends="stroke",
        asked=asked,
        endurance=lambda case: case.strength.endurance,
    )


TEMPERATURE_RULE: Rule[AnyCase] = Rule(
    "temperature",
    "temperature",
    text=lambda case: f"temperature that {case.material.name} stands",
    value=lambda case: case.use.temperature,
    limit=lambda case: Limit(max=np.nan if case.material.max_temperature is None else case.material.max_temperature),
    fault="it runs too hot for its wire, at {value} where {limit} is the most",
    risk="the spring will lose load with time",
    asked=lambda case: case.use.temperature is not None,
)


def _other_wire_caution(thinner: bool) -> Caution[AnyCase]:
    """Names a like wire that has data for a size which is too thin, or too thick, for the spring's own."""

    def other(case: AnyCase) -> Any:
        return reaching_further(case.material, thinner)

    def holds(case: AnyCase) -> Any:
        least, most = case.material.diameters
        is_past = case.body.wire_size < least if thinner else case.body.wire_size > most
        return np.any(is_past) and other(case) is not None and is_past & other(case).covers(case.body.wire_size)

    return Caution(holds, lambda case: f"A like material, {other(case).name}, has data for this size of wire.")


def _unlike_the_wire(name: str) -> Caution[AnyCase]:
    """A figure that takes the place of the material's, and is so far from it that its unit is probably wrong."""

    def usual(case: AnyCase) -> Floats:
        """A sheet puts its figures into its material, so a named wire is looked up again."""
        material = case.material
        return getattr(MATERIALS[material.name] if is_one_of(material, tuple(MATERIALS)) else material, name)

    def holds(case: AnyCase) -> Any:
        if case.material.strength is None or not hasattr(case.spring, name):
            return False
        share = getattr(case.spring, name) / usual(case)
        when_hot = 1.0 if name == "density" else heat_factor(case.material, case.use.temperature)
        return (np.abs(share - 1) > _UNLIKE) & (np.abs(share / when_hot - 1) > _UNLIKE)

    return Caution(
        holds,
        lambda case: (
            f"Its {name}, {{{name}}}, is far from the {{usual:{name}}} of {literal(case.material.name)}. "
            "Check the figure, its unit and the material."
        ),
        lambda case: {name: getattr(case.spring, name), "usual": usual(case)},
    )


_UNLIKE_THE_WIRE = tuple(map(_unlike_the_wire, ("shear_modulus", "youngs_modulus", "density")))

COMMON_RESERVATIONS: tuple[Caution[AnyCase], ...] = (
    *_UNLIKE_THE_WIRE,
    Caution(
        lambda case: not case.use.asks_for_life and fatigue_safety_for(case, None) < 1,
        "It is for static use: its fatigue factor is {fatigue_safety}. If it works back and forth, give cycles.",
        lambda case: {"fatigue_safety": np.floor(100 * fatigue_safety_for(case, None)) / 100},
        depends="stroke",
    ),
)

COMMON_CAUTIONS: tuple[Caution[AnyCase], ...] = (
    *_UNLIKE_THE_WIRE,
    Caution(
        lambda case: np.logical_not(case.body.has_wire_data),
        lambda case: (
            f"The wire is outside the sizes of {literal(case.material.name)}, {{least:length}} to {{most:length}}. "
            "Check its size and unit."
        ),
        lambda case: dict(zip(("least", "most"), case.material.diameters, strict=True)),
    ),
    _other_wire_caution(thinner=True),
    _other_wire_caution(thinner=False),
    Caution(
        lambda case: (
            case.points is not None and not isinstance(case.spring.wire, Round) and case.material.strength is not None
        ),
        "The data on strength and fatigue are for round, solid wire. Here they are taken at the wire's larger size.",
    ),
    Caution(
        lambda case: has_to_last(case) & is_one_of(case.material, STATIC_GRADES),
        lambda case: f"{case.material.name} is not sold for fatigue. Ask the maker for a grade that is.",
    ),
    Caution(
        lambda case: has_to_last(case) & (case.material.fatigue_shares == NON_FERROUS_SHARES),
        "The fatigue data for non-ferrous wire look like a copy of those for steel. Test the spring's life.",
    ),
    Caution(
        lambda case: (
            case.use.temperature is not None and case.use.relaxation is None and case.use.temperature > _RELAXING
        ),
        "Above {temperature} a spring loses load with time. That is not judged: ask the maker about relaxation.",
        lambda case: {"temperature": _RELAXING},
    ),
)


def names_fatigue(names: Iterable[str]) -> bool:
    return not {"fatigue_safety", "fatigue_life"}.isdisjoint(names)


def needs_diagram(case: AnyCase) -> bool:
    """Whether a fatigue factor has to be had, and from the diagrams that end at the thickest wire they show."""
    asked = bool(np.all(is_cycled(case))) and "fatigue" not in case.use.waive
    return (asked or names_fatigue(case.use.named)) and has_diagram(case.material, case.use.rules)
