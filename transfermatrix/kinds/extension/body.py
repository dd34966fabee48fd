"""The extension spring, as a kind: how it is built from its inputs, and its quantities."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

import numpy as np

from ...assessment.in_use import Inputs, InUse, steady
from ...assessment.outline import LoadLine, Loop, Outline, Trace
from ...quantities.alternatives import COILS, DIAMETERS, LIMITABLE, assumed_wire
from ...quantities.numbers import Floats, require
from ...spring.coiling import coil_counts, mean_diameter_of
from ...spring.curve import Curve
from ...spring.extension import ExtensionSpring
from ...spring.fatigue import LONGEST_LIFE, FatigueLimit, Wear
from ...spring.geometry import Spring
from ...spring.materials import Material, elasticity, modulus_ratio, stress_factor
from ...spring.sections import Round
from ...spring.tolerances import Tolerances, tolerances
from ...spring.wires import EXTENSION_WIRE
from ..common_rules import COMMON_RESERVATIONS
from . import rules as extension_rules


class Extension(InUse):
    spring: ExtensionSpring
    """Its own two lengths are passed over: `stretched` has the working points."""

    kind = "extension"
    default_material = EXTENSION_WIRE.name
    own_inputs = ("initial_tension", "loop_angle")
    required = ("initial_tension",)
    made_to = "initial_tension"
    settings = ("loop_angle",)
    limitable = (*LIMITABLE, "initial_tension", "loop_fatigue_safety")
    results = (
        *("rate", "spring_index", "stress", "corrected_stress", "mass", "surge_frequency"),
        *("tensile_strength", "stress_safety", "fatigue_safety", "loop_fatigue_safety", "fatigue_life"),
        *("travel", "energy"),
    )
    rising = ("free_length", "length_1", "length_2"), ("initial_tension", "load_1", "load_2")
    rules = extension_rules.RULES
    cautions = extension_rules.CAUTIONS
    reservations = COMMON_RESERVATIONS

    @classmethod
    def build(cls, inputs: Inputs, material: Material | None, temperature: Floats) -> ExtensionSpring:
        wire, material = Round(inputs["wire_diameter"]), material or EXTENSION_WIRE

        def shear_modulus(temperature: Floats) -> Floats:
            if "shear_modulus" in inputs:
                return inputs["shear_modulus"]
            youngs_modulus, poisson = elasticity(material, inputs, temperature)
            return youngs_modulus / modulus_ratio(poisson)

        diameter = mean_diameter_of(wire, *map(inputs.get, DIAMETERS))
        counts = {name: inputs.get(name) for name in COILS}
        coils, dead = coil_counts("none", wire, diameter, shear_modulus(None), None, **counts)
        message = "total_coils {total_coils} differs from active_coils, and all coils of the body are active."
        require(dead <= 0.25, message, total_coils=coils + dead)
        spring = ExtensionSpring(
            *(wire.wire_diameter, diameter, coils, np.nan, np.nan, np.nan, material),
            given_tension=inputs.get("initial_tension"),
            given_length=inputs.get("free_length"),
            given_modulus=shear_modulus(temperature),
            given_density=inputs.get("density"),
            cold_modulus=shear_modulus(None),
            heat_factor=stress_factor(material, temperature, shear_modulus(temperature) / shear_modulus(None)),
        )
        if "free_length" in inputs:
            require(
                spring.free_length >= spring.body_length + 2 * wire.wire_diameter,  # a pin as thick as the wire in each
                "free_length {free_length} leaves no room for loops beside the closed coils, which take {length}. "
                "It is measured inside the loops.",
                free_length=spring.free_length,
                length=spring.body_length,
            )
        return spring

    def solved(self) -> dict[str, Any]:
        sizes = ("wire_diameter", "mean_diameter", "active_coils", "free_length", "initial_tension")
        solved = {name: self.value(name) for name in sizes} | {"material": self.material.name}
        return solved | {name: self.value(name) for name in ("shear_modulus", "density")}

    def assumed(self, given: Collection[str]) -> dict[str, Any]:
        defaults = assumed_wire(self.material, given) | {"free_length": "with machine loops as wide as the coil"}
        return {name: value for name, value in defaults.items() if name not in (*given, "youngs_modulus", "poisson")}

    @cached_property
    def stretched(self) -> ExtensionSpring:
        return self.spring.between(self.length_1, self.length_2)

    @steady
    def curve(self) -> Curve:
        return self.spring.curve

    @property
    def reach(self) -> Floats:
        """The coils would be straight wire long before this."""
        return np.pi * self.spring.mean_diameter * self.spring.active_coils

    @property
    def total_coils(self) -> Floats:
        """The coils of the body, which are all active."""
        return self.spring.active_coils

    @property
    def allowed_stress(self) -> Floats:
        return self.spring.allowable_stress

    def judged_stress(self, load: Floats) -> Floats:
        return self.corrected_stress_per_load * np.maximum(load, self.spring.initial_tension)

    @steady
    def fatigue_limit(self) -> FatigueLimit:
        return self.spring.fatigue_limit(self._cycles)

    @cached_property
    def fatigue_safety(self) -> Floats:
        return self.stretched.fatigue_safety(self._cycles)

    @steady
    def loops(self) -> Wear:
        """The bending stress in the loops. It follows the load while the coils are closed too."""
        return Wear(self.spring.loop_fatigue_limit(self._cycles), self.spring.loop_stress_at(1.0))

    @property
    def loop_fatigue_safety(self) -> Floats:
        return self.loops.safety(self.load_1, self.load_2)

    def wearing(self, safety: str) -> Any:
        return self.loops if safety == "loop_fatigue_safety" else self.wear

    @property
    def _cycles(self) -> Floats:
        return LONGEST_LIFE if self.use.cycles is None else self.use.cycles

    @property
    def is_cycled(self) -> Any:
        return self.use.cycles is not None

    @property
    def working_volume(self) -> Floats:
        return self.stretched.working_volume

    @property
    def cold_stiffening(self) -> Floats:
        return self.spring.cold_modulus / self.spring.shear_modulus

    def tolerances_of(self, grade: str) -> Tolerances:
        """The grades are for compression springs, so these are those of one with the same coils and free length."""
        spring = self.spring
        sizes = spring.wire, spring.mean_diameter, spring.active_coils, spring.free_length
        return tolerances(Spring(*sizes, shear_modulus=spring.cold_modulus), grade)

    @property
    def pitch(self) -> Floats:
        return self.spring.wire_diameter

    def outline(self) -> Outline:
        spring = self.spring
        d, free, coils, half = spring.wire_diameter, spring.free_length, spring.active_coils, spring.inner_diameter / 2
        first = (free - spring.body_length + d) / 2
        quarter_turn = 0.125 < coils % 0.5 < 0.375
        return Outline(
            turns=(0, coils),
            places=(first, free - first),
            coils=f"{coils:.4g} coils",
            ends=f"machine loops, at {360 * (coils % 1):.0f}° to each other",
            caption="Lengths are inside the loops.",
            loops=(Loop(half, False), Loop(free - half, quarter_turn)),
        )

    def load_line(self) -> LoadLine:
        free, tension = self.spring.free_length, self.spring.initial_tension
        elastic = self.spring.elastic_travel
        end = self.curve.at_deflection(max(np.nan_to_num([elastic, self.deflection, 1e-3 * free])))
        traces = [
            Trace("line", None, (free, free, end.length), (0, tension, end.load)),
            Trace("start", "initial tension", (free,), (tension,)),
        ]
        if elastic > 0:
            limit = self.curve.at_deflection(elastic)
            traces.append(Trace("end", "elastic limit", (limit.length,), (limit.load,)))
        caption = "The coils part at the initial tension. The rules keep to 20 to 80 % of the elastic travel."
        return LoadLine(traces, caption)
