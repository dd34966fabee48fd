"""Extension springs as a search sees them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

from ...design.problem import Variable
from ...design.search.space import Space, working_points
from ...quantities.numbers import Floats
from .body import Extension


class ExtensionSpace(Space):
    scaled_by: ClassVar = {"load_2": "elastic_share", "travel": "travel_share"}

    @property
    def coil_steps(self) -> tuple[float, float]:
        return 1.0, self.sheet.loop_angle / 360

    @property
    def shares(self) -> list[Variable]:
        def bound(rule: str, kept: float, waived: float) -> float:
            """A little past a rule, which has a margin of its own; far past one that is waived."""
            return waived if rule in self.sheet.waive else kept

        tension = bound("initial_tension_low", 3, 1e-3), bound("initial_tension_high", 19, 30)
        extension = (
            bound("least_extension", 0.19, 1e-3),
            bound("most_extension", 0.81, bound("working_strength", 1.01, 3)),
        )
        most_travel = bound("least_extension", bound("most_extension", 0.8, 1), 1)
        return [
            Variable("tension_percent", *tension, log=True),
            Variable("elastic_share", *extension, log=True),  # the extension at length_2, over the elastic travel
            Variable("travel_share", 1e-4, most_travel, log=True),  # the travel over that extension
        ]

    def springs(self, variables: Mapping[str, Floats]) -> Any:
        d, c, n = (variables[name] for name in ("wire_diameter", "spring_index", "active_coils"))
        sizes = {"wire_diameter": d, "mean_diameter": c * d, "active_coils": n}
        spring = replace(self.template.spring, **sizes, tension_percent=variables["tension_percent"])
        extension = variables["elastic_share"] * spring.elastic_travel
        return working_points(Extension(spring, self.use), extension, variables["travel_share"])

    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> Extension:
        sizes = {"wire_diameter": wire, "mean_diameter": mean_diameter, "active_coils": coils}
        return Extension(replace(self.template.spring, **sizes, given_tension=made_to), self.use)
