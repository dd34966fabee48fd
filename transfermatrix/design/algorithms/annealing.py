"""Simulated annealing, with the settings of Godwin Raja Ebenezer et al."""

from dataclasses import dataclass

import numpy as np

from ...quantities.numbers import Array
from .stochastic import Steps, clip


@dataclass(frozen=True)
class Annealing:
    """One walker, which takes a worse step with probability exp(−Δcost/T).

    It is a `method` for `solve`. The defaults are those of Godwin Raja Ebenezer et al., who give no `cooling` and no
    `step`; those two are Yang's usual ones.

    Args:
        temperature: the first T, in units of cost; see `Problem`.
        final_temperature: the T at which the walk ends.
        cooling: what T is multiplied by each time that it falls.
        trials: T falls after this many steps have been tried,
        acceptances: or after this many have been taken.
        rejections: the walk also ends after more refused steps than this with no gain above `energy_norm`.
        initial_search: random designs that are tried before the walk.
        energy_norm: the least fall of the cost that counts as a gain.
        step: the standard deviation of a step, as a share of each variable's range.
        lookahead: steps that are evaluated at once. It changes the speed alone.

    >>> from transfermatrix import Problem, Variable, solve
    >>> problem = Problem([Variable("x", 0.1, 10)], lambda v: (v["x"] + 4 / v["x"], {}))
    >>> round(solve(problem, Annealing(cooling=0.5)).best.objective, 3)
    4.0
    """

    temperature: float = 1.0
    final_temperature: float = 1e-10
    cooling: float = 0.95
    trials: int = 150
    acceptances: int = 50
    rejections: int = 500
    initial_search: int = 500
    energy_norm: float = 1e-5
    step: float = 0.01
    lookahead: int = 8
    """Steps that are evaluated at once. Those after an accepted one are dropped, so the walk is a serial one's."""

    def steps(self, size: int, rng: np.random.Generator, start: Array | None) -> Steps:
        place = np.full(size, 0.5) if start is None else start
        cost = (yield place[None])[0]
        temperature, searching = self.temperature, self.initial_search
        trials = acceptances = rejections = 0
        while temperature > self.final_temperature and (searching or rejections <= self.rejections):
            if searching:  # these do not depend on the walker, so none is dropped
                candidates = rng.random((searching, size))
            else:
                candidates = clip(place + self.step * rng.standard_normal((self.lookahead, size)))
            costs = yield candidates
            for candidate, new in zip(candidates, costs.tolist(), strict=True):
                accepted = new - cost < temperature * rng.standard_exponential()
                trials, acceptances = trials + 1, acceptances + accepted
                rejections = 0 if searching or cost - new > self.energy_norm else rejections + (not accepted)
                if trials >= self.trials or acceptances >= self.acceptances:
                    temperature, trials, acceptances = temperature * self.cooling, 0, 0
                if accepted:
                    place, cost = candidate, new
                    if not searching:
                        break
            searching = 0
