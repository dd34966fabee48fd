"""The search for the lowest root along the loading path, on eight springs at a time.

Call f(t) the least sideways stiffness over its unloaded value. It is positive exactly where the spring is stable, so a
sample can miss a root only if f dips below zero and comes back between two samples. With f″/2 at most K that cannot
happen over a step h for which √f(a) + √f(b) > h √K. The search moves up from zero load over such steps alone. They
shrink by themselves where f grazes zero, which is how the narrow window just above a fold is found.
"""

from math import pi, sqrt

import numpy as np

from ...quantities.numbers import Array
from ..ranges import DEEPEST
from ..simd.compiled import inner, kernel
from ..simd.lanes import WIDTH, lane, lane_floats, lane_integers, lane_table
from .gathering import gather, lanes_of
from .state import loaded
from .stiffness import Freedoms, least_at_rest

_TOLERANCE = 1e-10
_FIRST = 1e-9  # as good as unloaded, but it shows how fast the load rises
_MOST_SAMPLES = 400


@inner
def curvature_bound(t: float) -> float:
    """K up to this t. It is empirical: seven times the most met on round wire with pitch angles up to 30°."""
    return 16 / (1 - min(t, DEEPEST))


@inner
def _first_guess(spring: Array, reach: float, slope: float) -> float:
    """Euler's load for the equivalent column, as a value of t, with a rough allowance for its shortening."""
    twist, bend, around, length = spring[2], spring[3], 2 * pi * spring[4], spring[5]
    wire = sqrt(around * around + length * length)
    flexibility = (wire + (twist * around * around + bend * length * length) / wire) / (2 * length)
    wave_number = pi / reach
    t = wave_number * wave_number / flexibility / slope
    return min(t * (1 + t * (0.6 + t)), 0.45)


@inner
def _interpolate(recent: Array) -> float:
    """The zero nearest to the newest sample of the parabola through the last three, or of the line through two."""
    t2, f2, t1, f1, t0, f0 = recent[0], recent[1], recent[2], recent[3], recent[4], recent[5]
    slope = (f2 - f1) / (t2 - t1)
    bend = (slope - (f1 - f0) / (t1 - t0)) / (t2 - t0)
    if not np.isfinite(bend):
        return float(t2 - f2 / slope)
    slope += bend * (t2 - t1)
    return float(t2 + 2 * f2 / (np.sqrt(slope * slope - 4 * bend * f2) - slope))


@inner
def _remember(recent: Array, t: float, f: float) -> None:
    """Put a sample first among the last three."""
    for j in range(5, 1, -1):
        recent[j] = recent[j - 2]
    recent[0], recent[1] = t, f


@inner
def _advance(ts: Array, fs: Array, depth: int, recent: Array) -> tuple[int, float, bool]:
    """Use the newest sample. Returns the new depth, the next t, and whether that t is the root.

    `ts` and `fs` start with the sample up to which there is no root. Those beyond it follow as far as the index
    `depth`, farthest first.
    """
    while depth and fs[depth] > 0:
        a, f_a, b, f_b = ts[0], fs[0], ts[depth], fs[depth]
        if sqrt(f_a) + sqrt(f_b) <= (b - a) * sqrt(curvature_bound(b)) and b - a > _TOLERANCE * b:
            return depth, (a + b) / 2, False
        ts[0], fs[0], depth = b, f_b, depth - 1

    a, f_a, estimate = ts[0], fs[0], _interpolate(recent)
    if not depth and a >= DEEPEST:
        return depth, np.inf, True
    clear = a + sqrt(f_a / curvature_bound(a + 0.1))  # no root but one can lie short of this
    b = ts[depth] if depth else min(DEEPEST, a + 1.5 * (clear - a) + _TOLERANCE, 4 * a)
    if abs(estimate - recent[0]) < _TOLERANCE * estimate and a <= estimate <= min(b, clear):
        return depth, estimate, True
    if not depth:
        return depth, estimate if a < estimate < b else b, False
    if b - a < _TOLERANCE * b:
        return depth, a, True
    # Bisect unless the interpolation is inside the bracket, and converging.
    converging = abs(estimate - recent[0]) < 0.7 * abs(recent[0] - recent[2])
    return depth, estimate if a < estimate < b and converging and estimate != recent[0] else (a + b) / 2, False


@kernel
def lowest_roots(springs: Array, reach: Array, roots: Array, theory: int, freedoms: Freedoms) -> None:
    """Fill `roots` with each spring's t at its first loss of stability: inf for none, and NaN if the search fails.

    `reach` is the length of the pinned column that buckles alike. It only chooses the first sample.
    """
    at, samples, depth, busy = lane_integers(), lane_integers(), lane_integers(), lane_integers()
    t, scale = lane_floats(), lane_floats()
    ts, fs, recents = lane_table(_MOST_SAMPLES), lane_table(_MOST_SAMPLES), lane_table(6)
    waiting, working = 0, 0
    while True:
        for i in range(WIDTH):
            if not busy[i]:
                t[i] = _FIRST
                if waiting < len(springs):
                    at[i], samples[i], busy[i], waiting, working = waiting, 0, 1, waiting + 1, working + 1
        if not working:
            return
        helix = gather(springs, at)
        state = loaded(helix, lanes_of(t), theory)
        least = least_at_rest(helix, state, freedoms)

        for i in range(WIDTH):
            if not busy[i]:
                continue
            recent, spring = recents[i], at[i]
            samples[i] += 1
            if samples[i] == 1:
                scale[i], depth[i] = lane(least, i), 0
                for j in range(6):
                    recent[j] = np.nan
            f = lane(least, i) / scale[i]
            if f > -np.inf:
                _remember(recent, t[i], f)
            if np.isnan(f) or not scale[i] > 0 or samples[i] == _MOST_SAMPLES:
                t[i], done = np.nan, True
            elif samples[i] == 1:
                ts[i, 0], fs[i, 0] = t[i], f
                guess = _first_guess(springs[spring], reach[spring], lane(state.load, i) / t[i])
                t[i], done = max(guess, 2 * t[i]), False
            else:
                top = depth[i] + 1 if f > 0 else 1  # nothing beyond an unstable sample matters
                ts[i, top], fs[i, top] = t[i], f
                depth[i], t[i], done = _advance(ts[i], fs[i], top, recent)
            if done:
                roots[spring], busy[i], working = t[i], 0, working - 1
