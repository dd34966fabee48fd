"""A starting design for an extension spring, from its limits alone, by the interval arithmetic of Paredes et al.

The symbols are the paper's, with `lo` and `hi` for its lower and upper limits.
"""

from dataclasses import fields, replace
from functools import reduce

import numpy as np

from ...quantities.numbers import Floats
from ...spring.default_wires import EXTENSION_WIRE
from ...spring.extension import ExtensionSpring, tension_range
from ...spring.materials import Material
from ..problem import TOLERANCE
from .extension_margins import BLANK, Limits, limit_margins, quantity, rule_margins, with_maker_limits

_VALUES = 20  # in each of the three loops; the paper gives no step sizes
_SYMBOLS = {
    "d": "wire_diameter",
    "Do": "outer_diameter",
    "D": "mean_diameter",
    "Di": "inner_diameter",
    "n": "active_coils",
    "L0": "free_length",
    "R": "rate",
    "P1": "load_1",
    "P2": "load_2",
    "L1": "length_1",
    "L2": "length_2",
    "sh": "travel",
    "Fe": "surge_frequency",
    "Energy": "travel_energy",
    "M": "mass",
    "VolL0": "free_volume",
    "VolL2": "working_volume",
}


def interval_start(
    limits: Limits,
    objective: str,
    *,
    maximize: bool = False,
    cycles: float | None = None,
    part_turn: float = 0.0,
    material: Material = EXTENSION_WIRE,
) -> ExtensionSpring:
    """The best of 8000 candidates: the least infeasible, or among feasible ones that with the best `objective`.

    `part_turn` is the angle between the loops, in turns.
    """
    limits = with_maker_limits(limits)
    lo, hi = ({s: limits.get(name, BLANK)[i] for s, name in _SYMBOLS.items()} for i in (0, 1))
    _tighten(lo, hi)
    d = _wires(lo, hi, material)
    coil = ExtensionSpring(d[:, None, None], _mean_diameters(d, lo, hi)[..., None], 1.0, 1.0, 0.0, 0.0, material)
    springs = _working_points(replace(coil, active_coils=_coil_counts(coil, lo, hi, part_turn)), lo, hi)

    margins = rule_margins(springs, cycles) | limit_margins(springs, limits, cycles)
    violation = sum(np.where(margin < -TOLERANCE, -margin, 0.0) for margin in margins.values())
    value = quantity(springs, objective, cycles) * (-1 if maximize else 1)
    shape = np.shape(springs.length_2)
    best = np.lexsort((np.broadcast_to(value, shape).ravel(), np.ravel(violation)))[0]
    sizes = (field.name for field in fields(springs) if field.name != "material" and not field.kw_only)
    return replace(springs, **{name: np.broadcast_to(getattr(springs, name), shape).item(best) for name in sizes})


def _least(*terms: Floats) -> Floats:
    """The least of the terms that are not NaN."""
    return reduce(np.fmin, terms)


def _most(*terms: Floats) -> Floats:
    return reduce(np.fmax, terms)


def _over(numerator: Floats, denominator: Floats) -> Floats:
    """A quotient, or NaN, which drops the term, where the denominator is not positive."""
    return numerator / np.where(denominator > 0, denominator, np.nan)


def _tighten(lo: dict[str, float], hi: dict[str, float]) -> None:
    """Step 1: narrow the limits on lengths and rate by what the others imply."""
    for side, a, b, pick in ((hi, hi.copy(), lo.copy(), min), (lo, lo.copy(), hi.copy(), max)):
        side["L1"] = pick(a["L1"], a["L2"] - b["sh"])
        side["L2"] = pick(a["L2"], a["L1"] + a["sh"])
        side["sh"] = pick(a["sh"], a["L2"] - b["L1"])
    rise = lo["P2"] - hi["P1"]
    stretched = (_over(hi[P], lo[L] - hi["L0"]) for P, L in (("P1", "L1"), ("P2", "L2")))
    hi["R"] = _least(hi["R"], _over(hi["P2"] - lo["P1"], lo["sh"]), *stretched)
    lo["R"] = _most(lo["R"], _over(rise, hi["sh"]), _over(rise, hi["L2"] - lo["L0"]))
    hi["L0"] = _least(hi["L0"], hi["L1"], hi["L2"] - _over(rise, hi["R"]) if rise > 0 else np.nan)
    lo["L0"] = _most(lo["L0"], lo["L1"] - _over(hi["P1"], lo["R"]), lo["L2"] - _over(hi["P2"], lo["R"]))


def _wires(lo: dict[str, float], hi: dict[str, float], material: Material) -> Floats:
    """The end of step 1: wire diameters to try."""
    most = min(hi["d"], hi["Do"] - lo["D"], hi["D"] - lo["Di"], (hi["Do"] - lo["Di"]) / 2)
    most = min(most, hi["Do"] / 5, hi["D"] / 4, hi["Di"] / 3)
    least = max(lo["d"], lo["Do"] - hi["D"], lo["D"] - hi["Di"], (lo["Do"] - hi["Di"]) / 2)
    least = max(least, lo["Do"] / 21, lo["D"] / 20, lo["Di"] / 19)
    # Limits that clash may ask for any size at all, and the candidates must still be springs.
    least, most = np.clip(np.clip([least, most], *EXTENSION_WIRE.diameters), *material.diameters)
    return np.linspace(least, most, _VALUES)


def _mean_diameters(d: Floats, lo: dict[str, float], hi: dict[str, float]) -> Floats:
    """Step 2: coil diameters to try with each wire."""
    most = _least(hi["Do"], hi["D"] + d, hi["Di"] + 2 * d, 2 * hi["D"] - lo["Di"], 1.25 * hi["D"], 5 / 3 * hi["Di"])
    least = _most(lo["Do"], lo["D"] + d, lo["Di"] + 2 * d, 2 * lo["D"] - hi["Di"], 1.05 * lo["D"], 21 / 19 * lo["Di"])
    return np.linspace(np.clip(least, 5 * d, 21 * d) - d, np.clip(most, 5 * d, 21 * d) - d, _VALUES, axis=1)


def _tensions(spring: ExtensionSpring) -> list[Floats]:
    """P0⁻ and P0⁺, for a spring whose `tension_percent` is 1."""
    return [percent * spring.initial_tension for percent in tension_range(spring.spring_index)]


def _coil_counts(coil: ExtensionSpring, lo: dict[str, float], hi: dict[str, float], part_turn: float) -> Floats:
    """Step 3: numbers of coils to try. `coil` has one, so its rate is the paper's κ."""
    d, kappa = coil.wire_diameter, coil.rate
    loops = coil.free_length - d
    section = coil.free_volume / (coil.free_length + 2 * d)

    def bounds(a: dict[str, float], b: dict[str, float], P0: Floats) -> list[Floats]:
        """The upper bounds if `a` holds the upper limits and `b` the lower, and the reverse."""
        points = [
            np.where(b[P] > P0, _over(kappa * (a[L] - loops), b[P] - P0 + kappa * d), np.nan)
            for P, L in (("P1", "L1"), ("P2", "L2"))
        ]
        lengths = [(L0 - loops) / d for L0 in (a["L0"], a["VolL0"] / section - 2 * d)]
        mass = 3 * a["M"] / coil.mass - 2
        return [a["n"], _over(kappa, b["R"]), *lengths, *points, mass, _over(coil.surge_frequency, b["Fe"])]

    least_tension, most_tension = _tensions(coil)
    first = np.ceil(_most(*bounds(lo, hi, least_tension)) - part_turn)
    last = np.floor(_least(*bounds(hi, lo, most_tension)) - part_turn)
    counts = np.linspace(first[..., 0].clip(3, 199), last[..., 0].clip(3, 199), _VALUES, axis=2)
    return counts.round() + part_turn


def _working_points(spring: ExtensionSpring, lo: dict[str, float], hi: dict[str, float]) -> ExtensionSpring:
    """Step 4: the initial tension and the lengths that give the lowest stresses."""
    R, L0, d = spring.rate, spring.free_length, spring.wire_diameter
    least, most = _tensions(spring)
    P0 = _least((least + most) / 2, hi["P1"] - R * (lo["L1"] - L0), hi["P2"] - R * (lo["L2"] - L0))
    P0 = _most(P0, lo["P1"] - R * (hi["L1"] - L0), lo["P2"] - R * (hi["L2"] - L0)).clip(least, most)
    spring = replace(spring, tension_percent=P0 / spring.initial_tension)
    s = _most(lo["sh"], np.sqrt(2 * lo["Energy"] / R))
    a1 = _most(lo["L1"], L0 + 0.2 * spring.elastic_travel, L0 + (lo["P1"] - P0) / R)
    b1 = _least(hi["L1"], L0 + (hi["P1"] - P0) / R)
    a2 = _most(lo["L2"], L0 + (lo["P2"] - P0) / R, lo["VolL2"] / spring.free_volume * (L0 + 2 * d) - 2 * d)
    return replace(spring, length_1=np.where(a1 + s >= a2, a1, _least(b1, a2 - s)), length_2=_most(a2, a1 + s))
