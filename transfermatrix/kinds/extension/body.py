"""The body of an extension spring: how it is built from its inputs, and what it stands."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from ...assessment.body import Body
from ...assessment.case import Case, once, steady
from ...assessment.kind import Inputs
from ...assessment.use import Use
from ...quantities.alternatives import COILS, DIAMETERS
from ...quantities.numbers import Floats, require
from ...spring.coiling import coil_counts, mean_diameter_of
from ...spring.curve import Curve, WorkingPoint
from ...spring.default_wires import EXTENSION_WIRE
from ...spring.extension import ExtensionSpring
from ...spring.fatigue import LONGEST_LIFE, FatigueLimit, Wear
from ...spring.geometry import Spring
from ...spring.materials import Material, elasticity, modulus_ratio, stress_factor
from ...spring.sections import Round
from ...spring.tolerances import Tolerances, tolerances


@dataclass(frozen=True)
class CoilStrength:
    """The coils carry the initial tension under any lesser load."""

    spring: ExtensionSpring
    cycles: Floats

    @cached_property
    def endurance(self) -> Wear:
        return Wear(self.spring.fatigue_limit(self.cycles), self.spring.corrected_stress(1.0))

    def stress(self, effort: Floats) -> Floats:
        return self.spring.stress(effort)

    def corrected_stress(self, effort: Floats) -> Floats:
        return self.spring.corrected_stress(effort)

    def judged_stress(self, effort: Floats) -> Floats:
        return self.corrected_stress(np.maximum(effort, self.spring.initial_tension))

    def allowed_stress(self, effort: Floats) -> Floats:
        return self.spring.allowable_stress

    def goodman(self, effort_1: Floats, effort_2: Floats) -> tuple[FatigueLimit, Floats, Floats]:
        return self.endurance.limit, self.judged_stress(effort_1), self.judged_stress(effort_2)


@dataclass(frozen=True)
class Coils(Body):
    spring: ExtensionSpring
    """Its own two lengths are passed over: `at_work` gives it the working points."""

    @property
    def curve(self) -> Curve:
        return self.spring.curve

    @property
    def reach(self) -> Floats:
        """The coils would be straight wire long before this."""
        return np.pi * self.spring.mean_diameter * self.spring.active_coils

    @property
    def cold_stiffening(self) -> Floats:
        return self.spring.cold_modulus / self.spring.shear_modulus

    def strength(self, use: Use) -> CoilStrength:
        return CoilStrength(self.spring, cycles_of(use))

    def tolerances_of(self, grade: str) -> Tolerances:
        """The grades are for compression springs, so these are those of one with the same coils and free length."""
        spring = self.spring
        sizes = spring.wire, spring.mean_diameter, spring.active_coils, spring.free_length
        return tolerances(Spring(*sizes, shear_modulus=spring.cold_modulus), grade)

    def at_work(self, first: WorkingPoint, second: WorkingPoint) -> ExtensionSpring:
        return self.spring.between(first.position, second.position)


Stretched: TypeAlias = Case[Coils]


def cycles_of(use: Use) -> Floats:
    return LONGEST_LIFE if use.cycles is None else use.cycles


@once
def stretched(case: Stretched) -> ExtensionSpring:
    return case.body.at_work(case.point_1, case.point_2)


@steady
def loop_wear(case: Stretched) -> Wear:
    """The bending stress in the loops. It follows the load while the coils are closed too."""
    spring = case.body.spring
    return Wear(spring.loop_fatigue_limit(cycles_of(case.use)), spring.loop_stress_at(1.0))


def build(inputs: Inputs, material: Material | None, temperature: Floats) -> Coils:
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
    return Coils(spring)
