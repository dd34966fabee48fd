"""What a wire endures, by its kind, size, peening and life. τ₁ and τ₂ are the corrected stresses of the two points."""

import math
from typing import NamedTuple

import numpy as np

from .materials import Material
from .numbers import Floats, plain
from .wires import COLD_DRAWN, SH_STRENGTH, STEEL_SHARES, is_one_of

STATIC_CYCLES = 1e4
"""A life of no more strokes than this is a static load."""
LONGEST_LIFE = 1e7
"""What is endured so often is taken to be endured for ever."""
THICKEST_WIRE = 10.0
"""In mm. EN's diagrams end here, and Zimmerli's data hold for thinner wire."""

_ULTIMATE = 0.67  # the shear strength over Rm
_ZIMMERLI = {False: (379.0, 241.0), True: (534.0, 398.0)}  # mean and amplitude in MPa, unpeened and shot-peened

# One open implementation's readings of the diagrams of EN 13906-1 for DH wire, which it uses for SH too. For each
# diameter: τ₂ at τ₁ = 0, the greatest τ₂, and the τ₁ from which that is allowed.
_DIAGRAM_WIRES = (1, 2, 3, 5, 8, 10)
_UNPEENED = ((500, 1120, 842), (455, 992, 730), (425, 920, 672), (395, 834, 596), (345, 750, 550), (325, 707, 515))
_PEENED = ((595, 1120, 710), (550, 995, 605), (510, 922, 560), (470, 835, 505), (427, 750, 454), (402, 710, 430))
_PEENED_1E6 = ((701, 1120, 580), (655, 995, 470), (602, 920, 440), (563, 830, 370), (524, 748, 310), (501, 707, 285))


class FatigueLimit(NamedTuple):
    """The line of a Goodman diagram, in MPa: τ₂ may be `start + slope · τ₁`, up to `top`. NaN without data."""

    start: Floats
    slope: Floats
    top: Floats

    def allowed(self, stress_1: Floats) -> Floats:
        """The greatest τ₂ that goes with this τ₁."""
        return np.minimum(self.start + self.slope * stress_1, self.top)

    def safety(self, stress_1: Floats, stress_2: Floats) -> Floats:
        """The factor by which both stresses could grow before they reach the line."""
        used = np.maximum((stress_2 - self.slope * stress_1) / self.start, stress_2 / self.top)
        with np.errstate(divide="ignore", over="ignore"):
            return plain(1 / used)

    def stress_1(self, stress_2: Floats, safety: float) -> Floats:
        """The least τ₁ with which `stress_2` has this safety against the sloping line."""
        return (stress_2 - self.start / safety) / np.maximum(self.slope, 1e-9)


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
        return _by_diagram(wire_diameter, strength, cycles, shot_peened)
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


def has_diagram(material: Material, rules: str) -> bool:
    """Whether the limit is read from EN's diagrams, which are for cold-drawn carbon wire."""
    return rules == "en" and is_one_of(material, COLD_DRAWN)


def has_fatigue_data(material: Material) -> bool:
    return material.steel or material.fatigue_shares is not None


def _by_diagram(d: Floats, strength: Floats, cycles: Floats, shot_peened: bool) -> FatigueLimit:
    def read(diagram: tuple[tuple[int, ...], ...]) -> list[Floats]:
        return [np.interp(d, _DIAGRAM_WIRES, column, right=math.nan) for column in zip(*diagram, strict=True)]

    if shot_peened:
        pairs = zip(read(_PEENED_1E6), read(_PEENED), strict=True)
        start, top, knee = (np.where(cycles <= 1e6, short, long) for short, long in pairs)
    else:
        start, top, knee = read(_UNPEENED)
    weaker = np.minimum(strength / SH_STRENGTH(np.minimum(d, THICKEST_WIRE)), 1)
    return FatigueLimit(weaker * start, (top - start) / knee, weaker * top)


def _endured_share(material: Material, cycles: Floats, shot_peened: bool) -> Floats:
    """The share of Rm that is endured from no load, linear in log(cycles). Peening gains nothing at 10⁴."""
    if not has_fatigue_data(material):
        return math.nan
    row = material.fatigue_shares or STEEL_SHARES
    shares = (row[0], *row[4:]) if shot_peened else row[:4]
    return np.interp(np.log10(cycles), (4, 5, 6, 7), shares) / 100


def _zimmerli_start(strength: Floats, d: Floats, shot_peened: bool) -> Floats:
    """Where Goodman's line from the shear strength through Zimmerli's point meets τ₁ = 0."""
    mean, amplitude = _ZIMMERLI[shot_peened]
    ultimate = _ULTIMATE * strength
    ultimate = np.where((d < THICKEST_WIRE) & (ultimate > mean), ultimate, np.nan)
    return 2 * amplitude * ultimate / (ultimate - mean + amplitude)


def _to_shear_strength(start: Floats, strength: Floats) -> FatigueLimit:
    ultimate = _ULTIMATE * strength
    return FatigueLimit(start, 1 - start / ultimate, ultimate)
