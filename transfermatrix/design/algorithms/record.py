"""What a search has seen so far."""

import numpy as np

from ...quantities.numbers import Array
from ..problem import TOLERANCE, Point, Problem


class Record:
    """The best design seen, and when each better feasible one came. Any feasible design beats any infeasible one.

    A descent that stalls with a constraint broken by more than `hopeless` gives up at once.
    """

    def __init__(self, problem: Problem, hopeless: float = np.inf) -> None:
        self.problem, self.hopeless = problem, hopeless
        self.evaluations = 0
        self.history: list[tuple[int, float]] = []
        self.place = np.full(len(problem.variables), 0.5)
        self.objective = np.nan
        self.feasible = False
        self._cost = np.inf

    def evaluate(self, u: Array) -> Array:
        """The costs of the rows of `u`, with discrete variables at their nearest values."""
        objective, margins = self.problem.evaluate(u)
        cost = self.problem.cost(objective, margins)
        self.note(u, objective, margins, cost)
        return cost

    def note(self, u: Array, objective: Array, margins: Array, cost: Array) -> None:
        """Take in designs that have been evaluated."""
        self.evaluations += len(u)
        if self.feasible and cost.min() >= self._cost:
            return
        feasible = (margins >= -TOLERANCE).all(axis=0) & np.isfinite(objective)
        i = np.lexsort((cost, ~feasible))[0]
        if (not feasible[i], cost[i]) < (not self.feasible, self._cost):
            self.place, self.objective, self._cost, self.feasible = u[i].copy(), objective[i], cost[i], feasible[i]
            if self.feasible:
                self.history.append((self.evaluations, float(objective[i])))

    def best(self) -> Point:
        return self.problem.point({name: float(value) for name, value in self.problem.decode(self.place).items()})
