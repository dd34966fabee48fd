"""Cuckoo search, with the settings of Godwin Raja Ebenezer et al., in Yang and Deb's usual form."""

import math
from dataclasses import dataclass

import numpy as np

from ...quantities.numbers import Array
from .stochastic import Steps, clip, first_population

# Mantegna's recipe for Lévy steps of exponent β: σ N(0,1) / |N(0,1)|^(1/β).
_BETA = 1.5
_SIGMA = (
    math.gamma(1 + _BETA)
    * math.sin(math.pi * _BETA / 2)
    / (math.gamma((1 + _BETA) / 2) * _BETA * 2 ** ((_BETA - 1) / 2))
) ** (1 / _BETA)


@dataclass(frozen=True)
class Cuckoo:
    """Each nest tries a Lévy flight, then a step along the difference of two others, and keeps what is no worse.

    It is a `method` for `solve`. The defaults are those of Godwin Raja Ebenezer et al. Their count of 100 000 is read
    as evaluations, which makes 2000 generations.

    Args:
        nests: the number of designs in the population.
        generations: the length of the run. Each evaluates every nest twice.
        discovery: the paper's pa, the share of coordinates that the second step leaves alone.
        step: the scale of a flight, as a share of the nest's distance from the best one.

    >>> from transfermatrix import Problem, Variable, solve
    >>> problem = Problem([Variable("x", 0.1, 10)], lambda v: (v["x"] + 4 / v["x"], {}))
    >>> round(solve(problem, Cuckoo(generations=20)).best.objective, 3)
    4.0
    """

    nests: int = 25
    generations: int = 2000
    discovery: float = 0.25
    step: float = 0.01

    def steps(self, size: int, rng: np.random.Generator, start: Array | None) -> Steps:
        places = first_population(self.nests, size, rng, start)
        costs = yield places
        for turn in range(2 * self.generations):
            if turn % 2 == 0:
                u, v, w = rng.standard_normal((3, self.nests, size))
                moves = self.step * _SIGMA * u / np.abs(v) ** (1 / _BETA) * (places - places[costs.argmin()]) * w
            else:
                moves = rng.random() * (places[rng.permutation(self.nests)] - places[rng.permutation(self.nests)])
                moves *= rng.random(places.shape) > self.discovery
            candidates = clip(places + moves)
            new = yield candidates
            places, costs = np.where((new <= costs)[:, None], candidates, places), np.minimum(new, costs)
