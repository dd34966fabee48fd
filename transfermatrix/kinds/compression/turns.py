"""The stresses along a shaped spring. Each turn is a cylinder's, and a closed one keeps the load it closed at."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...assessment.use import Use
from ...quantities.numbers import Array, Floats, plain
from ...spring.fatigue import FatigueLimit, Line
from ...spring.geometry import varied
from ...spring.rising_curve import with_bits
from ...spring.sections import unchecked_round
from ...spring.shaped import ShapedSpring
from .cylinder import Compression


class Turns:
    """Many places along the wire, on a last axis, under a load on the spring. Every result is that of the worst.

    The wire is allowed the share `heat_factor` of the stresses that it stands at room temperature.
    """

    def __init__(self, spring: ShapedSpring, use: Use, load: Floats, heat_factor: Floats) -> None:
        curve, bits = spring.curve, spring.bits
        diameter, wire, closing = (
            curve.with_fronts(values, load) for values in (bits.mean_diameter, bits.wire_diameter, curve.closing)
        )
        cylinders = varied(spring.average, wire=unchecked_round(wire), mean_diameter=diameter)
        cycles = None if use.cycles is None else with_bits(use.cycles)
        self._each = Compression(cylinders, replace(use, cycles=cycles, temperature=None))
        self._heat_factor = with_bits(heat_factor)
        self._loads = np.minimum(with_bits(load), closing)

    def stress(self) -> Floats:
        return plain(self._each.stress_at(self._loads).max(axis=-1))

    def corrected_stress(self) -> Floats:
        return plain(self._corrected(self._loads).max(axis=-1))

    def strength(self) -> tuple[Floats, Floats]:
        """The judged stress, and what is allowed there. A thicker wire is allowed less."""
        allowed = self._heat_factor * self._each.allowed_stress
        stress, allowed = np.broadcast_arrays(self._each.judged_stress(self._loads), allowed)
        has_data = ~np.isnan(allowed).any(axis=-1)
        used = np.where(with_bits(has_data), stress / allowed, stress)
        stress, allowed = _at_greatest(used, stress, allowed)
        return stress, plain(np.where(has_data, allowed, np.nan))

    def goodman(self, load_1: Floats) -> tuple[FatigueLimit, Floats, Floats]:
        """The limit and the two stresses, for a stroke from a lower load to this one."""
        stresses = self._corrected(np.minimum(with_bits(load_1), self._loads)), self._corrected(self._loads)
        limit = self._each.fatigue_limit.scaled(self._heat_factor)
        at_worst = partial(_at_greatest, -limit.safety(*stresses))
        lines = tuple(Line(*at_worst(*line)) for line in limit.for_finite_life)
        start, slope, top, lower, upper = at_worst(limit.start, limit.slope, limit.top, *stresses)
        return FatigueLimit(start, slope, top, lines), lower, upper

    def least_load_1(self, safety: Floats) -> Floats:
        return self._each.wear.least_load_1(self._loads, with_bits(safety) / self._heat_factor).max(axis=-1)

    def is_under_the_top(self, safety: Floats) -> Floats:
        """Whether the flat top of the Goodman diagram leaves this factor, or there is no diagram."""
        return ~(self._loads > self._each.wear.greatest_load_2(with_bits(safety) / self._heat_factor)).any(axis=-1)

    def _corrected(self, loads: Array) -> Array:
        stresses: Array = self._each.corrected_stress_at(loads)
        return stresses


def _at_greatest(measure: Array, *values: Floats) -> list[Floats]:
    """The values at the place where a measure is greatest, or is NaN."""
    place = measure.argmax(axis=-1)[..., None]
    return [plain(np.take_along_axis(np.broadcast_to(each, measure.shape), place, -1)[..., 0]) for each in values]
