"""Extension springs as a search sees them."""

from collections.abc import Mapping
from dataclasses import replace

from ...assessment.family import Family, Share
from ...assessment.physics import Physics
from ...quantities.numbers import Floats
from .body import Coils, Stretched


class ExtensionSprings(Family[Coils]):
    @property
    def coil_steps(self) -> tuple[float, float]:
        return 1.0, self.template.use.loop_angle / 360

    @property
    def shares(self) -> list[Share]:
        def bound(rule: str, kept: float, waived: float) -> float:
            """A little past a rule, which has a margin of its own; far past one that is waived."""
            return waived if rule in self.template.use.waive else kept

        tension = bound("initial_tension_low", 3, 1e-3), bound("initial_tension_high", 19, 30)
        extension = (
            bound("least_extension", 0.19, 1e-3),
            bound("most_extension", 0.81, bound("working_strength", 1.01, 3)),
        )
        most_travel = bound("least_extension", bound("most_extension", 0.8, 1), 1)
        return [
            Share("tension_percent", *tension),
            Share("elastic_share", *extension, "travel", "load_2"),  # the extension at length_2 over the elastic travel
            Share("travel_share", 1e-4, most_travel, "travel", "travel"),
        ]

    def decode(self, variables: Mapping[str, Floats], physics: Physics) -> tuple[Stretched, Floats]:
        d, c, n = (variables[name] for name in ("wire_diameter", "spring_index", "active_coils"))
        case = self._with(
            wire_diameter=d, mean_diameter=c * d, active_coils=n, tension_percent=variables["tension_percent"]
        )
        return case, variables["elastic_share"] * case.spring.elastic_travel

    def wound(self, wire: Floats, mean_diameter: Floats, coils: Floats, made_to: Floats) -> Stretched:
        return self._with(wire_diameter=wire, mean_diameter=mean_diameter, active_coils=coils, given_tension=made_to)

    def _with(self, **sizes: Floats) -> Stretched:
        return replace(self.template, body=Coils(replace(self.template.body.spring, **sizes)))
