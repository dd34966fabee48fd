"""What a rule and a caution are, and those that hold for every kind of spring.

Their functions take a spring in use, `s`, and give one value for each spring of its array.
"""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from ..assessment.constraints import ROUNDING, Depends, Limit
from ..quantities.numbers import Floats
from ..quantities.remarks import Remark, literal
from ..spring.fatigue import has_diagram
from ..spring.materials import heat_factor
from ..spring.sections import Round
from ..spring.wires import MATERIALS, NON_FERROUS_SHARES, STATIC_GRADES, is_one_of, reaching_further

ANY_WIRE = Limit(0.01, 200)  # for a material that gives no range of its own
_RELAXING = 80.0  # in °C
_UNLIKE = 0.15  # as a share. Handbooks differ by up to 10 % on a modulus


@dataclass(frozen=True)
class Rule:
    """Something that a spring must meet, whatever its sheet's limits are."""

    name: str
    quantity: str
    """A name that has the unit of the value and the limit."""
    _: KW_ONLY
    text: Callable[[Any], str]
    value: Callable[[Any], Floats]
    limit: Callable[[Any], Limit]
    fault: str
    """What is wrong with a spring that breaks it, with the fields `value` and `limit`."""
    endless_fault: str = ""
    """The same where the value is infinite."""
    other_fault: Callable[[Any], tuple[Any, str]] = lambda s: (False, "")
    """As a `Constraint` has it."""
    risk: str | None
    """What is accepted by waiving it; None if it cannot be waived."""
    depends: Depends = "spring"
    asked: Callable[[Any], Any] = lambda s: True
    advisory: bool = False
    """Whether it only warns when there is no sheet."""
    pad: Callable[[Any], Floats] = lambda s: 0.0
    """As for `log_margin`."""
    rounding: float = ROUNDING
    costly: bool = False
    """Whether a solver has to run for every working point that is tried."""
    implied_by: str | None = None
    """A stricter rule, beside which a search need not mind this one."""

    @property
    def is_range(self) -> bool:
        """Whether it bounds the size that is its `quantity`, by figures that do not depend on the spring's sizes."""
        return self.name == f"{self.quantity}_range"

    @property
    def is_on_making(self) -> bool:
        """Whether it says what is easy to make. A spring in stock has been made, so it only warns of that one."""
        return self.advisory and self.depends == "spring"


@dataclass(frozen=True)
class Caution:
    """A warning. `values` gives the fields of its `text`, which is a `Remark`'s template or a function for one."""

    holds: Callable[[Any], Any]
    text: str | Callable[[Any], str]
    values: Callable[[Any], dict[str, Floats]] = lambda s: {}
    depends: Depends = "spring"
    in_design: bool = True
    """False if a design needs no such warning, as its rules see to the matter."""

    def remark(self, spring: Any) -> Remark | None:
        holds = self.holds(spring)
        if not np.any(holds):
            return None
        return Remark(holds, self.text if isinstance(self.text, str) else self.text(spring), self.values(spring), 3)


def range_rule(quantity: str, limit: Callable[[Any], Limit], text: str, fault: str, risk: str) -> Rule:
    """A rule on proportions, whose `text` has the fields `min` and `max`."""
    return Rule(
        f"{quantity}_range",
        quantity,
        text=lambda s: text.format(**limit(s)._asdict()),
        value=lambda s: s.extreme(quantity, limit(s)),
        limit=limit,
        fault=fault,
        risk=risk,
        advisory=True,
    )


def index_rule(limit: Callable[[Any], Limit]) -> Rule:
    fault = "its spring index, {value}, is past the usual limit of {limit}"
    risk = "the coil is hard to wind, or hard to hold to size"
    return range_rule("spring_index", limit, "spring index from {min:g} to {max:g}", fault, risk)


def coils_rule(limit: Callable[[Any], Limit], text: str) -> Rule:
    fault = "its {value} active coils are past the usual limit of {limit}"
    return range_rule("active_coils", limit, text, fault, "the formulas are less sure, so test a sample")


def wire_rule(text: Callable[[Any], str], limit: Callable[[Any], Limit]) -> Rule:
    """The one rule that cannot be waived: outside the data, nothing is known."""

    def sizes(s: Any) -> Limit:
        return ANY_WIRE & Limit(*s.material.diameters) & limit(s)

    return Rule(
        "wire_diameter_range",
        "wire_diameter",
        text=text,
        value=lambda s: s.extreme("wire_size", sizes(s)),
        limit=sizes,
        fault="its wire, {value}, is past the end of the data at {limit}",
        risk=None,
    )


def working_strength_rule(text: Callable[[Any], str], implied_by: str) -> Rule:
    return Rule(
        "working_strength",
        "stress",
        text=text,
        value=lambda s: s.judged_stress(s.load_2),
        limit=lambda s: Limit(max=s.allowed_at(s.load_2)),
        fault="it is overstressed at its working load, with {value} where {limit} is allowed",
        risk="the spring will take a set in use",
        depends="point 2",
        implied_by=implied_by,
    )


def fatigue_rule(text: str) -> Rule:
    return Rule(
        "fatigue",
        "fatigue_safety",
        text=lambda s: text,
        value=lambda s: s.fatigue_safety,
        limit=lambda s: Limit(1.0),
        fault="it will not last its cycles, with a fatigue_safety of {value}",
        risk="the spring may break before its cycles are done",
        depends="stroke",
        asked=lambda s: s.is_cycled,
    )


TEMPERATURE_RULE = Rule(
    "temperature",
    "temperature",
    text=lambda s: f"temperature that {s.material.name} stands",
    value=lambda s: s.use.temperature,
    limit=lambda s: Limit(max=np.nan if s.material.max_temperature is None else s.material.max_temperature),
    fault="it runs too hot for its wire, at {value} where {limit} is the most",
    risk="the spring will lose load with time",
    asked=lambda s: s.use.temperature is not None,
)


def _other_wire_caution(thinner: bool) -> Caution:
    """Names a like wire that has data for a size which is too thin, or too thick, for the spring's own."""

    def other(s: Any) -> Any:
        return reaching_further(s.material, thinner)

    def holds(s: Any) -> Any:
        least, most = s.material.diameters
        is_past = s.wire_size < least if thinner else s.wire_size > most
        return np.any(is_past) and other(s) is not None and is_past & other(s).covers(s.wire_size)

    return Caution(holds, lambda s: f"A like material, {other(s).name}, has data for this size of wire.")


def _unlike_the_wire(name: str) -> Caution:
    """A figure that takes the place of the material's, and is so far from it that its unit is probably wrong."""

    def usual(s: Any) -> Floats:
        """A sheet puts its figures into its material, so a named wire is looked up again."""
        material = s.material
        return getattr(MATERIALS[material.name] if is_one_of(material, tuple(MATERIALS)) else material, name)

    def holds(s: Any) -> Any:
        if s.material.strength is None or not hasattr(s.spring, name):
            return False
        share = getattr(s.spring, name) / usual(s)
        when_hot = 1.0 if name == "density" else heat_factor(s.material, s.use.temperature)
        return (np.abs(share - 1) > _UNLIKE) & (np.abs(share / when_hot - 1) > _UNLIKE)

    return Caution(
        holds,
        lambda s: (
            f"Its {name}, {{{name}}}, is far from the {{usual:{name}}} of {literal(s.material.name)}. "
            "Check the figure, its unit and the material."
        ),
        lambda s: {name: getattr(s.spring, name), "usual": usual(s)},
    )


_UNLIKE_THE_WIRE = tuple(map(_unlike_the_wire, ("shear_modulus", "youngs_modulus", "density")))

COMMON_RESERVATIONS = (
    *_UNLIKE_THE_WIRE,
    Caution(
        lambda s: not s.asks_for_life and s.fatigue_safety_for(None) < 1,
        "It is for static use: its fatigue factor is {fatigue_safety}. If it works back and forth, give cycles.",
        lambda s: {"fatigue_safety": np.floor(100 * s.fatigue_safety_for(None)) / 100},
        depends="stroke",
    ),
)

COMMON_CAUTIONS = (
    *_UNLIKE_THE_WIRE,
    Caution(
        lambda s: np.logical_not(s.has_wire_data),
        lambda s: (
            f"The wire is outside the sizes of {literal(s.material.name)}, {{least:length}} to {{most:length}}. "
            "Check its size and unit."
        ),
        lambda s: dict(zip(("least", "most"), s.material.diameters, strict=True)),
    ),
    _other_wire_caution(thinner=True),
    _other_wire_caution(thinner=False),
    Caution(
        lambda s: s.points is not None and not isinstance(s.spring.wire, Round) and s.material.strength is not None,
        "The data on strength and fatigue are for round, solid wire. Here they are taken at the wire's larger size.",
    ),
    Caution(
        lambda s: s.has_to_last & is_one_of(s.material, STATIC_GRADES),
        lambda s: f"{s.material.name} is not sold for fatigue. Ask the maker for a grade that is.",
    ),
    Caution(
        lambda s: s.has_to_last & (s.material.fatigue_shares == NON_FERROUS_SHARES),
        "The fatigue data for non-ferrous wire look like a copy of those for steel. Test the spring's life.",
    ),
    Caution(
        lambda s: s.use.temperature is not None and s.use.relaxation is None and s.use.temperature > _RELAXING,
        "Above {temperature} a spring loses load with time. That is not judged: ask the maker about relaxation.",
        lambda s: {"temperature": _RELAXING},
    ),
)


def names_fatigue(names: Iterable[str]) -> bool:
    return not {"fatigue_safety", "fatigue_life"}.isdisjoint(names)


def needs_diagram(s: Any) -> bool:
    """Whether a fatigue factor has to be had, and from the diagrams that end at the thickest wire they show."""
    asked = bool(np.all(s.is_cycled)) and "fatigue" not in s.use.waive
    return (asked or names_fatigue(s.use.named)) and has_diagram(s.material, s.use.rules)
