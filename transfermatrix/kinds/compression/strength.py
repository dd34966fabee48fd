"""The stresses in a compression spring, and what its wire stands."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from ...assessment.regions import last_passing
from ...assessment.use import Use
from ...quantities.numbers import Array, Floats, plain
from ...spring.fatigue import FatigueLimit, Line, Wear, fatigue_limit
from ...spring.geometry import Spring, varied
from ...spring.materials import Material
from ...spring.rising_curve import with_bits
from ...spring.sections import unchecked_round
from ...spring.shaped import ShapedSpring

_EN_STRESS = 0.56
_PRESET_SHARES = (0.35, 0.45, 0.50), (0.55, 0.60, 0.65)  # Shigley's shares of Rm, before and after presetting


def stress_share(material: Material, use: Use) -> float:
    """The part of the tensile strength that is allowed."""
    if use.rules == "en":
        return _EN_STRESS
    share = material.stress_share
    if not use.preset or share < _PRESET_SHARES[0][0]:
        return share
    return max(share, float(np.interp(share, *_PRESET_SHARES)))


@dataclass(frozen=True)
class CylinderStrength:
    spring: Spring
    use: Use
    wire_size: Floats
    heat_factor: Floats
    """The wire is allowed this share of the stresses that it stands at room temperature."""

    @cached_property
    def endurance(self) -> Wear:
        use = self.use
        cold = fatigue_limit(self.spring.material, self.wire_size, use.cycles, use.shot_peened, use.rules)
        return Wear(cold if use.temperature is None else cold.scaled(self.heat_factor), self._corrected_per_load)

    def stress(self, effort: Floats) -> Floats:
        return self._per_load * effort

    def corrected_stress(self, effort: Floats) -> Floats:
        return self._corrected_per_load * effort

    def judged_stress(self, effort: Floats) -> Floats:
        if self.use.rules == "en":
            return self.stress(effort)
        if self.use.preset:  # it takes away the peak that the coil's curvature causes, and leaves the direct shear
            return self.stress(effort) * (1 + 0.5 / self.spring.spring_index)
        return self.corrected_stress(effort)

    def allowed_stress(self, effort: Floats) -> Floats:
        return self._allowed

    def goodman(self, effort_1: Floats, effort_2: Floats) -> tuple[FatigueLimit, Floats, Floats]:
        return self.endurance.limit, self.corrected_stress(effort_1), self.corrected_stress(effort_2)

    @cached_property
    def _per_load(self) -> Floats:
        return self.spring.stress(1.0)

    @cached_property
    def _corrected_per_load(self) -> Floats:
        return self.spring.corrected_stress(1.0)

    @cached_property
    def _allowed(self) -> Floats:
        material = self.spring.material
        return stress_share(material, self.use) * material.tensile_strength(self.wire_size) * self.heat_factor


@dataclass(frozen=True)
class ShapedStrength:
    """Each turn is a cylinder's, and a closed one keeps the load that it closed at. A result is that of the worst."""

    spring: ShapedSpring
    use: Use
    heat_factor: Floats

    @property
    def endurance(self) -> "ShapedStrength":
        """The stress differs from turn to turn, so no one `Wear` stands for the spring."""
        return self

    def stress(self, effort: Floats) -> Floats:
        turns, loads = self._turns_under(effort)
        return plain(turns.stress(loads).max(axis=-1))

    def corrected_stress(self, effort: Floats) -> Floats:
        turns, loads = self._turns_under(effort)
        return plain(turns.corrected_stress(loads).max(axis=-1))

    def judged_stress(self, effort: Floats) -> Floats:
        return self._most_used(effort)[0]

    def allowed_stress(self, effort: Floats) -> Floats:
        return self._most_used(effort)[1]

    def goodman(self, effort_1: Floats, effort_2: Floats) -> tuple[FatigueLimit, Floats, Floats]:
        turns, loads = self._turns_under(effort_2)
        limit, *stresses = turns.goodman(np.minimum(with_bits(effort_1), loads), loads)
        at_worst = partial(_at_greatest, -limit.safety(*stresses))
        lines = tuple(Line(*at_worst(*line)) for line in limit.for_finite_life)
        start, slope, top, lower, upper = at_worst(limit.start, limit.slope, limit.top, *stresses)
        return FatigueLimit(start, slope, top, lines), lower, upper

    def least_effort_1(self, effort_2: Floats, safety: Floats) -> Floats:
        turns, loads = self._turns_under(effort_2)
        return turns.endurance.least_effort_1(loads, with_bits(safety)).max(axis=-1)

    def greatest_effort_2(self, safety: Floats) -> Floats:
        def is_under_the_top(load: Floats) -> Floats:
            turns, loads = self._turns_under(load)
            return ~(loads > turns.endurance.greatest_effort_2(with_bits(safety))).any(axis=-1)

        solid = self.spring.solid_load + np.zeros_like(safety)
        good, bad = last_passing(0 * solid, solid, is_under_the_top, 40)
        return np.where(bad == solid, np.inf, good)

    def _turns_under(self, load: Floats) -> tuple[CylinderStrength, Array]:
        """Many places along the wire, on a last axis, and the load that each carries."""
        curve, bits, use = self.spring.curve, self.spring.bits, self.use
        diameter, wire, closing = (
            curve.with_fronts(values, load) for values in (bits.mean_diameter, bits.wire_diameter, curve.closing)
        )
        cylinders = varied(self.spring.average, wire=unchecked_round(wire), mean_diameter=diameter)
        use = use if use.cycles is None else replace(use, cycles=with_bits(use.cycles))
        return CylinderStrength(cylinders, use, wire, with_bits(self.heat_factor)), np.minimum(with_bits(load), closing)

    def _most_used(self, load: Floats) -> tuple[Floats, Floats]:
        """The judged stress, and what is allowed there. A thicker wire is allowed less."""
        turns, loads = self._turns_under(load)
        stress, allowed = np.broadcast_arrays(turns.judged_stress(loads), turns.allowed_stress(loads))
        has_data = ~np.isnan(allowed).any(axis=-1)
        stress, allowed = _at_greatest(np.where(with_bits(has_data), stress / allowed, stress), stress, allowed)
        return stress, plain(np.where(has_data, allowed, np.nan))


def _at_greatest(measure: Array, *values: Floats) -> list[Floats]:
    """The values at the place where a measure is greatest, or is NaN."""
    place = measure.argmax(axis=-1)[..., None]
    return [plain(np.take_along_axis(np.broadcast_to(each, measure.shape), place, -1)[..., 0]) for each in values]
