"""The two extension springs of Paredes et al., with all 44 constraints."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ...quantities.numbers import Floats
from ...quantities.units import symbol
from ...spring.extension import ExtensionSpring
from ..problem import Problem, Variable, slack
from .extension_margins import BLANK, Limits, quantity, rule_margins, with_maker_limits
from .extension_start import interval_start
from .study import Published, Study, WireCase

# The paper's g1 to g43, in order. Its g44, a whole number of coils, is met by making that variable discrete.
_CONSTRAINTS = """outer_diameter_max outer_diameter_min wire_diameter_max wire_diameter_min initial_tension_high
    initial_tension_low length_1_max length_1_min length_2_max length_2_min active_coils_max active_coils_min
    mean_diameter_max mean_diameter_min inner_diameter_max inner_diameter_min free_length_max free_length_min rate_max
    rate_min helix_angle spring_index_max spring_index_min load_1_max load_1_min load_2_max load_2_min travel_max
    travel_min least_extension most_extension surge_frequency_max surge_frequency_min travel_energy_max
    travel_energy_min mass_max mass_min free_volume_max free_volume_min working_volume_max working_volume_min
    loop_stress fatigue"""
_DETAILS = ("outer_diameter", "free_length", "length_2", "rate", "initial_tension", "load_1", "load_2", "free_volume")
_UNITS = {"tension_percent": "%", "mass": "g", "fatigue_safety": ""}  # a plot must not depend on the quantities' rows


def _spring(x: Mapping[str, Floats]) -> ExtensionSpring:
    d, length = x["wire_diameter"], x["length_1"]
    return ExtensionSpring(
        d, d * x["spring_index"], x["active_coils"], x["tension_percent"], length, length + x["travel"]
    )


@dataclass(frozen=True)
class _Example:
    limits: Limits
    objective: str
    maximize: bool
    cycles: float | None
    length_1: tuple[float, float]
    travel: float
    """Both examples fix it, and their limits bound `length_1`."""

    def __call__(self, x: Mapping[str, Floats]) -> tuple[Floats, dict[str, Floats]]:
        spring, limits = _spring(x), with_maker_limits(self.limits)
        rules, margins = rule_margins(spring, self.cycles), {}
        for number, name in enumerate(_CONSTRAINTS.split(), 1):
            limited, _, side = name.rpartition("_")
            if side in ("min", "max"):
                value, (least, most) = getattr(spring, limited), limits.get(limited, BLANK)
                margins[f"g{number} {name}"] = slack(least, value) if side == "min" else slack(value, most)
            elif name in rules:
                margins[f"g{number} {name}"] = rules[name]
        return quantity(spring, self.objective, self.cycles), margins

    def posed(self) -> tuple[Problem, dict[str, float]]:
        """The problem, and the four-step starting point."""
        limits = with_maker_limits(self.limits)
        variables = (
            Variable("wire_diameter", *limits["wire_diameter"], log=True),
            Variable("spring_index", *limits["spring_index"], log=True),
            Variable.discrete("active_coils", range(3, 201), log=True),
            Variable("tension_percent", 3, 19, log=True),  # just outside g5 and g6 at any index
            Variable("length_1", *self.length_1, log=True),
            Variable("travel", self.travel, self.travel),
        )
        start = interval_start(self.limits, self.objective, maximize=self.maximize, cycles=self.cycles)
        return Problem(variables, self, self.maximize), {v.name: getattr(start, v.name) for v in variables}

    def study(self, published: Published, wires: Mapping[float, float | None]) -> Study:
        problem, start = self.posed()
        cases = [
            WireCase(d, value, *replace(self, limits={**self.limits, "wire_diameter": (d, d)}).posed())
            for d, value in wires.items()
        ]
        return Study(
            "Paredes, Sartor and Masclet (2001)",
            self.objective,
            problem,
            {name: symbol(name) for name in (self.objective, *start, *_DETAILS)} | _UNITS,
            [published],
            ["branch-and-bound"],
            runs=5,
            start=start,
            details=lambda x: {name: float(getattr(_spring(x), name)) for name in _DETAILS},
            wire_cases=cases,
        )


def _published(value: float, *design: float) -> Published:
    names = ("outer_diameter", "wire_diameter", "tension_percent", "active_coils", "length_1")
    return Published("branch-and-bound", value, dict(zip(names, design, strict=True)))


def extension_fatigue() -> Study:
    """Example 1: the greatest fatigue factor at 10⁷ cycles."""
    limits = {
        "load_1": (40, 50),
        "load_2": (80, 90),
        "outer_diameter": (0, 30),
        "travel": (40, 40),
        "length_2": (0, 200),
    }
    example = _Example(limits, "fatigue_safety", True, 1e7, length_1=(1, 160), travel=40)
    return example.study(_published(1.29, 30.00, 2.58, 4.73, 25, 157.34), {2.2: 1.17, 2.5: 1.28, 2.8: None, 3.0: None})


def extension_mass() -> Study:
    """Example 2: the least mass, under a static load."""
    limits = {"free_length": (0, 200), "load_1": (200, 200), "length_1": (245, 245), "length_2": (345, 345)}
    example = _Example(limits, "mass", False, None, length_1=(245, 245), travel=100)
    return example.study(_published(407, 41.24, 4.13, 10.74, 31, 245), {3.6: None, 4.0: None, 4.5: 415, 5.0: 437})
