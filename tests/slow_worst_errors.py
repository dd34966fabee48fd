"""The slow rod's worst results over the unknown directions of the seats' errors.

The rod is solved with each error in five directions. Its state is smooth and periodic in them, so a Fourier series
through those states shows where each result is worst. The rod is solved again there, and that is the answer.
"""

from functools import reduce
from itertools import product

import numpy as np
from scipy.optimize import approx_fprime, brute, fsolve

DIRECTIONS = 2 * np.pi * np.arange(5) / 5
# 1 where the largest is the worst, and -1 where the least is.
WORSE = {"bow": 1, "side_force": 1, "peak_stress": 1, "swept_diameter": 1, "clear_diameter": -1}


def error_sizes(rod, seat_tilt, eccentricity, seat_shift):
    """The tilt of the bottom and the top seat in radians, the eccentricity of each, and the top seat's shift.

    A seat that can tilt is off centre, and one that cannot is tilted. Only a seat that cannot slide is shifted.
    """
    can_tilt = np.array([3 in rod.bottom, 3 in rod.top])
    tilts = np.where(can_tilt, 0, np.radians(seat_tilt))
    off_centre = np.where(can_tilt, eccentricity, 0)
    return np.r_[tilts, off_centre, 0 if 0 in rod.top else seat_shift]


def directed(sizes, angles):
    """The tilts, eccentricities and shift as `SlowRod` takes them, from an angle for each error that is not zero."""
    vectors = np.zeros((len(sizes), 2))
    vectors[sizes > 0] = sizes[sizes > 0, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    return vectors[:2], vectors[2:4], vectors[4]


def fourier_weights(angles):
    """How much the state at each combination of `DIRECTIONS` counts in the state at these angles."""
    gaps = (angle - DIRECTIONS for angle in angles)
    return reduce(np.kron, [(1 + 2 * np.cos(gap) + 2 * np.cos(2 * gap)) / 5 for gap in gaps])


def worst_results(rod, deflection, seat_tilt, eccentricity, seat_shift, steps=4):
    """Each result at its own worst directions, but `axial_force`, which is that of the spring without errors."""
    no_errors = directed(np.zeros(5), [])
    flawless = rod.follow(deflection, *no_errors, steps)
    results = rod.results(flawless, rod.along_wire(flawless, *no_errors[:2]))
    sizes = error_sizes(rod, seat_tilt, eccentricity, seat_shift)
    count = np.count_nonzero(sizes)
    if not count:
        return results
    jacobian = approx_fprime(flawless, rod.misfit, 1e-6, deflection, *no_errors)

    def solved(angles, guess):
        errors = directed(sizes, angles)
        unknowns = fsolve(rod.misfit, guess, (deflection, *errors), lambda *_: jacobian, xtol=1e-7)
        return unknowns, rod.along_wire(unknowns, *errors[:2])

    states = [solved(angles, flawless) for angles in product(DIRECTIONS, repeat=count)]
    all_unknowns, all_rows = map(np.array, zip(*states, strict=True))

    def estimated(angles):
        weights = fourier_weights(angles)
        return weights @ all_unknowns, np.tensordot(weights, all_rows, 1)

    def goodness(angles, name):
        return -WORSE[name] * rod.results(*estimated(angles))[name]

    for name in WORSE:
        angles = brute(goodness, [(0, 2 * np.pi)] * count, (name,), Ns=25)
        results[name] = rod.results(*solved(angles, estimated(angles)[0]))[name]
    return results
