"""The firefly algorithm, with the settings of Godwin Raja Ebenezer et al."""

from dataclasses import dataclass

import numpy as np

from ...quantities.numbers import Array
from .stochastic import Steps, clip, first_population


@dataclass(frozen=True)
class Firefly:
    """Each firefly moves towards every brighter one, by β = β₀ + (1 − β₀) exp(−γr²) of the way, and α at random.

    As printed, β = β₀ exp(−γr²) and α is constant, which does not reach the paper's own result. This is Yang's form, in
    which β₀ is a floor and α shrinks by `fading` over the run.

    It is a `method` for `solve`. The defaults are those of Godwin Raja Ebenezer et al.

    Args:
        fireflies: the number of designs in the population.
        generations: the length of the run.
        alpha: α at the start, as a share of each variable's range.
        beta: β₀, the attraction from far away.
        gamma: γ, how fast attraction falls with the distance r, which is in shares of the ranges.
        fading: the last α over the first.

    >>> from transfermatrix import Problem, Variable, solve
    >>> problem = Problem([Variable("x", 0.1, 10)], lambda v: (v["x"] + 4 / v["x"], {}))
    >>> round(solve(problem, Firefly(generations=20)).best.objective, 3)
    4.0
    """

    fireflies: int = 20
    generations: int = 250
    alpha: float = 0.5
    beta: float = 0.2
    gamma: float = 1.0
    fading: float = 1e-4 / 0.9

    def steps(self, size: int, rng: np.random.Generator, start: Array | None) -> Steps:
        places = first_population(self.fireflies, size, rng, start)
        for generation in range(1, self.generations + 1):
            costs = yield places
            order = np.argsort(costs)
            lights, costs = places[order], costs[order]
            places = lights.copy()
            alpha = self.alpha * self.fading ** (generation / self.generations)
            jitter = alpha * (rng.random((self.fireflies, self.fireflies, size)) - 0.5)
            for j, dimmer in enumerate(costs.searchsorted(costs, side="right")):
                way = lights[j] - places[dimmer:]
                beta = self.beta + (1 - self.beta) * np.exp(-self.gamma * (way * way).sum(axis=1, keepdims=True))
                places[dimmer:] += beta * way + jitter[j, dimmer:]
            places = clip(places)
