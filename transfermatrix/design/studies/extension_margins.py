"""The limits and rules of extension springs as margins, in the form that Paredes et al. give them."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from ...assessment.case import Case
from ...assessment.use import Use
from ...kinds.extension.body import Coils
from ...kinds.extension.kind import KIND
from ...kinds.extension.rules import MAKER_LIMITS, PAPERS_RULES
from ...quantities.numbers import Floats
from ...spring.extension import ExtensionSpring
from ...spring.fatigue import LONGEST_LIFE
from ..problem import slack

Limits: TypeAlias = Mapping[str, tuple[float, float]]
"""The least and the most for some attributes of an `ExtensionSpring`, or for `fatigue_safety`."""

BLANK = (0.0, 1e7)
"""The limits of a quantity that has none."""


def quantity(spring: ExtensionSpring, name: str, cycles: float | None) -> Floats:
    """An attribute by name. Without `cycles`, `fatigue_safety` is that for unlimited life."""
    return spring.fatigue_safety(cycles or LONGEST_LIFE) if name == "fatigue_safety" else getattr(spring, name)


def limit_margins(spring: ExtensionSpring, limits: Limits, cycles: float | None = None) -> dict[str, Floats]:
    """A margin `NAME_min` and a margin `NAME_max` for each limit that is not blank."""
    margins = {}
    for name, (least, most) in limits.items():
        value = quantity(spring, name, cycles)
        if least > BLANK[0]:
            margins[f"{name}_min"] = slack(least, value)
        if most < BLANK[1]:
            margins[f"{name}_max"] = slack(value, most)
    return margins


def rule_margins(spring: ExtensionSpring, cycles: float | None) -> dict[str, Floats]:
    """The margin of each of the paper's rules."""
    points = spring.curve.at_position(spring.length_1), spring.curve.at_position(spring.length_2)
    case, margins = Case(KIND, Coils(spring), Use(cycles=cycles), points), {}
    for rule in PAPERS_RULES:
        if rule.asked(case):
            value, (least, most) = rule.value(case), rule.limit(case)
            margins[rule.name] = slack(least, value) if np.all(most == np.inf) else slack(value, most)
    return margins


def with_maker_limits(limits: Limits) -> dict[str, tuple[float, float]]:
    """A sheet's limits, narrowed to what can be made."""
    narrowed = dict(limits)
    for name, (least, most) in MAKER_LIMITS.items():
        low, high = limits.get(name, BLANK)
        narrowed[name] = max(low, least), min(high, most)
    return narrowed
