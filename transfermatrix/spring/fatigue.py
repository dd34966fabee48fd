"""What a wire endures, by its kind, size, peening and life. τ₁ and τ₂ are the corrected stresses of the two points."""

import math
from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

import numpy as np

from ..quantities.numbers import Floats, everywhere, plain
from .default_wires import SH_STRENGTH, STEEL_SHARES
from .materials import Material
from .wires import COLD_DRAWN, is_one_of

STATIC_CYCLES = 1e4
"""A life of no more strokes than this is a static load."""
LONGEST_LIFE = 1e7
"""What is endured so often is taken to be endured for ever."""
THICKEST_WIRE = 10.0
"""In mm. EN's diagrams end here, and Zimmerli's data hold for thinner wire."""

_ULTIMATE = 0.67  # the shear strength over Rm
_ZIMMERLI = {False: (379.0, 241.0), True: (534.0, 398.0)}  # mean and amplitude in MPa, unpeened and shot-peened

# One open implementation's readings of the diagrams of EN 13906-1 for DH wire, which it uses for SH too. For each
# diameter: τ₂ at τ₁ = 0, the greatest τ₂, and the τ₁ from which that is allowed. The readings of the top for 10⁶ cycles
# are up to 5 MPa under those for 10⁷. It has those for 10⁷ here, or more cycles could give more safety.
_DIAGRAM_WIRES = (1, 2, 3, 5, 8, 10)
_UNPEENED = ((500, 1120, 842), (455, 992, 730), (425, 920, 672), (395, 834, 596), (345, 750, 550), (325, 707, 515))
_PEENED = ((595, 1120, 710), (550, 995, 605), (510, 922, 560), (470, 835, 505), (427, 750, 454), (402, 710, 430))
_PEENED_1E6 = ((701, 1120, 580), (655, 995, 470), (602, 922, 440), (563, 835, 370), (524, 750, 310), (501, 710, 285))
_GAIN_A_DECADE = 1.18  # the least step between the two peened diagrams. To use it for any life is this project's own

# The bending stress that a loop endures from no load, in per cent of Rm, for 10⁴ to 10⁷ cycles. The last three figures
# are Shigley's for music wire and 302, and 55 is his static limit for stainless and non-ferrous wire.
_LOOP_SHARES, _SOFT_LOOP_SHARES = (70, 51, 47, 45), (55, 51, 47, 45)
_OWN_LOOP_DATA = ("music-wire", "stainless-302", "aisi-302", "en10270-3-4310")
_SOFT_SHARE = 0.35  # the `stress_share` of austenitic and non-ferrous wire


class Line(NamedTuple):
    """τ₂ = `start + slope · τ₁`."""

    start: Floats
    slope: Floats


class FatigueLimit(NamedTuple):
    """The line of a Goodman diagram, in MPa: τ₂ may be `start + slope · τ₁`, up to `top`. NaN without data."""

    start: Floats
    slope: Floats
    top: Floats
    for_finite_life: tuple[Line, ...] = ()
    """Where the lowest of these lines is above the limit's own, it takes its place. The top stays."""

    def allowed(self, stress_1: Floats) -> Floats:
        """The greatest τ₂ that goes with this τ₁."""
        return np.minimum(self.top, self._on_the_line(lambda start, slope: start + slope * stress_1))

    def safety(self, stress_1: Floats, stress_2: Floats) -> Floats:
        """The factor by which both stresses could grow before they reach the line."""
        used = -self._on_the_line(lambda start, slope: (slope * stress_1 - stress_2) / start)
        with np.errstate(divide="ignore", over="ignore"):
            return plain(1 / np.abs(np.maximum(used, stress_2 / self.top)))

    def safeties(self, stress_1: Floats, stress_2: Floats) -> list[Floats]:
        """The safeties against the top and the sloping lines, of which `safety` is the least. They have fewer kinks."""
        sloping = [self._replace(top=np.inf, for_finite_life=(line,)) for line in self.for_finite_life]
        lines = *(sloping or [self._replace(top=np.inf)]), FatigueLimit(np.inf, self.slope, self.top)
        return [line.safety(stress_1, stress_2) for line in lines]

    def stress_1(self, stress_2: Floats, safety: Floats) -> Floats:
        """The least τ₁ with which `stress_2` has this safety against the sloping line."""
        return -self._on_the_line(lambda start, slope: (start / safety - stress_2) / np.maximum(slope, 1e-9))

    def scaled(self, factor: Floats) -> "FatigueLimit":
        """The limit of a wire that is stronger by this factor."""
        lines = tuple(Line(factor * start, slope) for start, slope in self.for_finite_life)
        return FatigueLimit(factor * self.start, self.slope, factor * self.top, lines)

    def _on_the_line(self, measure: Callable[[Floats, Floats], Floats]) -> Floats:
        """A `measure` of the line that holds. It takes a start and a slope, and is greater for a higher line."""
        own = measure(self.start, self.slope)
        if not self.for_finite_life:
            return own
        return np.maximum(own, reduce(np.minimum, (measure(*line) for line in self.for_finite_life)))


class Wear(NamedTuple):
    """A stress that goes with the effort, against what the wire endures."""

    limit: FatigueLimit
    stress_per_effort: Floats

    def safety(self, effort_1: Floats, effort_2: Floats) -> Floats:
        lower = np.minimum(effort_1, effort_2)
        return self.limit.safety(self.stress_per_effort * lower, self.stress_per_effort * effort_2)

    def least_effort_1(self, effort_2: Floats, safety: Floats) -> Floats:
        """That with which the sloping line of the Goodman diagram gives this safety."""
        return self.limit.stress_1(self.stress_per_effort * effort_2, safety) / self.stress_per_effort

    def greatest_effort_2(self, safety: Floats) -> Floats:
        """That with which its flat top does."""
        return self.limit.top / safety / self.stress_per_effort

    def ways(self) -> list[list["Wear"]]:
        """The same against one line at a time. The wire lasts if it keeps all lines of either way."""
        limit = self.limit
        ways = [Line(limit.start, limit.slope)], limit.for_finite_life
        return [[Wear(FatigueLimit(*line, limit.top), self.stress_per_effort) for line in way] for way in ways if way]


def fatigue_limit(
    material: Material, wire_diameter: Floats, cycles: Floats = None, shot_peened: bool = False, rules: str = "en"
) -> FatigueLimit:
    """The limit for a compression spring, by the `rules` "en" or "shigley". Without `cycles` it is for 10⁷.

    >>> from transfermatrix.spring.wires import MATERIALS
    >>> round(fatigue_limit(MATERIALS["en10270-1-sh"], 2.0).safety(216.8, 650.4), 3)
    0.927
    """
    cycles = LONGEST_LIFE if cycles is None else cycles
    strength = material.tensile_strength(wire_diameter)
    if has_diagram(material, rules):
        return _by_diagram(material, wire_diameter, strength, cycles, shot_peened)
    start = _endured_share(material, cycles, shot_peened) * strength
    if material.steel:
        # Both lines end at the shear strength, so the better one is that with the higher start.
        zimmerli = _zimmerli_start(strength, wire_diameter, shot_peened)
        if rules == "en":
            start = np.where(cycles > 1e6, np.fmin(start, zimmerli), start)
        else:
            start = np.where((cycles < 1e6) | np.isnan(zimmerli), np.fmax(start, zimmerli), zimmerli)
    return _to_shear_strength(start, strength)


def limit_by_shares(material: Material, wire_diameter: Floats, cycles: Floats) -> FatigueLimit:
    """The limit of unpeened wire by its shares of Rm alone."""
    strength = material.tensile_strength(wire_diameter)
    return _to_shear_strength(_endured_share(material, cycles, False) * strength, strength)


def loop_limit(material: Material, wire_diameter: Floats, cycles: Floats) -> FatigueLimit:
    """The limit on the bending stress in the loops of an extension spring. Its line runs to Rm."""
    is_soft = not material.steel or material.stress_share <= _SOFT_SHARE
    share = _share_for(cycles, _SOFT_LOOP_SHARES if is_soft else _LOOP_SHARES)
    strength = material.tensile_strength(wire_diameter)
    return FatigueLimit(share * strength, 1 - share, strength)


def has_loop_data(material: Material) -> bool:
    """Whether `loop_limit` was published for this wire. Any other borrows it."""
    return is_one_of(material, _OWN_LOOP_DATA)


def longest_life(safety_for: Callable[[Floats], Floats], halvings: int = 24) -> Floats:
    """The most cycles with a safety of 1: `inf` from 10⁷ on, 0 under 10⁴, and NaN without data.

    With 24 halvings it is a whole number.

    >>> longest_life(lambda cycles: 250_000.5 / cycles), longest_life(lambda cycles: 1.0)
    (250000.0, inf)
    """
    at_first, at_last = np.broadcast_arrays(safety_for(STATIC_CYCLES), safety_for(LONGEST_LIFE))
    life = np.full(at_first.shape, STATIC_CYCLES)
    if np.any((at_first >= 1) & (at_last < 1)):
        for step in 2.0 ** np.arange(23, 23 - halvings, -1):
            life = np.where(safety_for(plain(np.minimum(life + step, LONGEST_LIFE))) >= 1, life + step, life)
    return plain(np.select([at_last >= 1, at_first >= 1, at_first < 1], [np.inf, life, 0.0], np.nan))


def has_diagram(material: Material, rules: str) -> bool:
    """Whether the limit is read from EN's diagrams, which are for cold-drawn carbon wire."""
    return rules == "en" and is_one_of(material, COLD_DRAWN)


def has_fatigue_data(material: Material) -> bool:
    return material.steel or material.fatigue_shares is not None


def _by_diagram(material: Material, d: Floats, strength: Floats, cycles: Floats, shot_peened: bool) -> FatigueLimit:
    """Under 1 mm the diagrams' first points grow with Rm, as their τ₀ is 0.22 to 0.24 Rm at every size."""

    def read(diagram: tuple[tuple[int, ...], ...]) -> FatigueLimit:
        start, top, knee = (np.interp(d, _DIAGRAM_WIRES, row, right=math.nan) for row in zip(*diagram, strict=True))
        return FatigueLimit(scale * start, (top - start) / knee, scale * top)

    within_the_data = np.minimum(d, THICKEST_WIRE)
    scale = np.minimum(strength, SH_STRENGTH(within_the_data)) / SH_STRENGTH(np.maximum(within_the_data, 1))
    endless = limit = read(_PEENED if shot_peened else _UNPEENED)
    if everywhere(cycles >= LONGEST_LIFE):
        return endless
    if shot_peened:
        start, slope = (np.where(cycles <= 1e6, *pair) for pair in zip(read(_PEENED_1E6)[:2], endless[:2], strict=True))
        limit = FatigueLimit(start, slope, endless.top)
    gain = _GAIN_A_DECADE ** np.maximum(np.log10(LONGEST_LIFE / cycles), 0)
    by_shares = _to_shear_strength(_endured_share(material, cycles, shot_peened) * strength, strength)
    return limit._replace(for_finite_life=(Line(gain * endless.start, endless.slope), Line(*by_shares[:2])))


def _endured_share(material: Material, cycles: Floats, shot_peened: bool) -> Floats:
    """The share of Rm that is endured from no load. Peening gains nothing at 10⁴."""
    if not has_fatigue_data(material):
        return math.nan
    row = material.fatigue_shares or STEEL_SHARES
    return _share_for(cycles, (row[0], *row[4:]) if shot_peened else row[:4])


def _share_for(cycles: Floats, percents: tuple[float, ...]) -> Floats:
    """From the figures for 10⁴ to 10⁷ cycles, linear in log(cycles). None counts for more than a shorter life's."""
    return np.interp(np.log10(cycles), (4, 5, 6, 7), np.minimum.accumulate(percents)) / 100


def _zimmerli_start(strength: Floats, d: Floats, shot_peened: bool) -> Floats:
    """Where Goodman's line from the shear strength through Zimmerli's point meets τ₁ = 0."""
    mean, amplitude = _ZIMMERLI[shot_peened]
    ultimate = _ULTIMATE * strength
    ultimate = np.where((d < THICKEST_WIRE) & (ultimate > mean), ultimate, np.nan)
    return 2 * amplitude * ultimate / (ultimate - mean + amplitude)


def _to_shear_strength(start: Floats, strength: Floats) -> FatigueLimit:
    ultimate = _ULTIMATE * strength
    return FatigueLimit(start, 1 - start / ultimate, ultimate)
