"""The limits and rules of extension springs as margins, in the form that Paredes et al. give them."""

from collections.abc import Mapping
from typing import TypeAlias

from ...quantities.numbers import Floats
from ...spring.extension import MAKER_RANGES, MAX_HELIX_ANGLE, ExtensionSpring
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
    (least_tension, most_tension), (shortest, longest) = spring.tension_limits, spring.length_limits
    return {
        "initial_tension_low": slack(least_tension, spring.initial_tension),
        "initial_tension_high": slack(spring.initial_tension, most_tension),
        "helix_angle": slack(spring.working_pitch_angle, MAX_HELIX_ANGLE),
        "least_extension": slack(shortest, spring.length_1),
        "most_extension": slack(spring.length_2, longest),
        "loop_stress": slack(spring.loop_stress, spring.allowable_loop_stress),
    } | ({} if cycles is None else {"fatigue": slack(1.0, spring.fatigue_safety(cycles))})


def with_maker_limits(limits: Limits) -> dict[str, tuple[float, float]]:
    """A sheet's limits, narrowed to what can be made."""
    narrowed = dict(limits)
    for name, (least, most) in MAKER_RANGES.items():
        low, high = limits.get(name, BLANK)
        narrowed[name] = max(low, least), min(high, most)
    return narrowed
