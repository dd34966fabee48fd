"""The continuous genetic algorithm of Rodríguez-Cabal et al."""

from dataclasses import dataclass

import numpy as np

from ...quantities.numbers import Array
from .stochastic import Steps, first_population


@dataclass(frozen=True)
class Genetic:
    """Descendants are copied or fresh, then averaged in pairs, then redrawn in one variable. The best survive.

    It is a `method` for `solve`, after Rodríguez-Cabal et al., who give no `population`, `generations` or `stall`.
    No operator takes a fine step, so expect it to end about 1 % from the optimum, and the polish to do the rest.

    Args:
        population: the number of designs that survive each generation, and of their descendants.
        generations: the most generations.
        stall: the generations without a gain that end a run.
        recombination: the chance that a descendant is the mean of two.
        mutation: the chance that a descendant has one variable drawn anew.

    >>> from transfermatrix import Problem, Variable, solve
    >>> problem = Problem([Variable("x", 0.1, 10)], lambda v: (v["x"] + 4 / v["x"], {}))
    >>> round(solve(problem, Genetic(generations=20)).best.objective, 3)
    4.0
    """

    population: int = 100
    generations: int = 1000
    stall: int = 200
    recombination: float = 0.5
    mutation: float = 0.5

    def steps(self, size: int, rng: np.random.Generator, start: Array | None) -> Steps:
        count = self.population
        places = first_population(count, size, rng, start)
        costs = yield places
        stalled = 0
        for _ in range(self.generations):
            young = rng.random((count, size))
            copied = rng.integers(1, count + 1)
            young[:copied] = places[rng.integers(len(places), size=copied)]
            means = young[rng.integers(count, size=(2, count))].mean(axis=0)
            young = np.where(rng.random((count, 1)) < self.recombination, means, young)
            mutants = np.flatnonzero(rng.random(count) < self.mutation)
            young[mutants, rng.integers(size, size=len(mutants))] = rng.random(len(mutants))
            new = yield young
            stalled = 0 if new.min() < costs.min() else stalled + 1
            if stalled > self.stall:
                return
            places, costs = np.vstack([places, young]), np.append(costs, new)
            order = np.lexsort((*places.T, costs))  # which also puts duplicates side by side
            distinct = np.append(True, np.diff(places[order], axis=0).any(axis=1))
            survivors = order[distinct][:count]
            places, costs = places[survivors], costs[survivors]
