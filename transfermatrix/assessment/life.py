"""How long springs last, by whichever rules on fatigue their kind has."""

from functools import reduce
from typing import Any

import numpy as np

from ..quantities.numbers import Floats
from ..spring.fatigue import STATIC_CYCLES, longest_life
from .case import AnyCase
from .constraints import ROUNDING
from .rule import Rule


def fatigue_rules(case: AnyCase) -> list[Rule[AnyCase]]:
    """Whether they are asked or not."""
    return [rule for rule in case.kind.rules if rule.endurance]


def is_cycled(case: AnyCase) -> Any:
    """Whether any of them applies."""
    return reduce(np.logical_or, (rule.asked(case) for rule in fatigue_rules(case)))


def has_to_last(case: AnyCase) -> Any:
    """Whether fatigue is judged, by a rule or by a sheet that names `fatigue_life`."""
    return is_cycled(case) | ("fatigue_life" in case.use.named)


def for_life(case: AnyCase, cycles: float) -> AnyCase:
    """The same springs, with the cycles that a least `fatigue_life` asks for, or the static ones if more."""
    return case.used(cycles=max(cycles, STATIC_CYCLES))


def least_fatigue_safety(case: AnyCase) -> Floats:
    return reduce(np.minimum, (rule.value(case) for rule in fatigue_rules(case)))


def fatigue_safety_for(case: AnyCase, cycles: Floats) -> Floats:
    """That for a life of so many cycles."""
    return least_fatigue_safety(case.used(cycles=cycles))


def fatigue_life(case: AnyCase) -> Floats:
    return longest_life(lambda cycles: fatigue_safety_for(case, cycles) + ROUNDING)
