"""What the stochastic algorithms share.

Each is a generator that yields places in the unit box, one a row, and is sent their costs. So it knows nothing of the
problem, and several runs can share each evaluation.
"""

from collections.abc import Generator, Sequence
from typing import Protocol, TypeAlias

import numpy as np

from ...quantities.numbers import Array
from .record import Record

Steps: TypeAlias = Generator[Array, Array, None]


class Stochastic(Protocol):
    def steps(self, size: int, rng: np.random.Generator, start: Array | None) -> Steps:
        """Search a unit box of `size` dimensions."""


def first_population(count: int, size: int, rng: np.random.Generator, start: Array | None) -> Array:
    """Uniform places, with the start among them if there is one."""
    places = rng.random((count, size))
    if start is not None:
        places[0] = start
    return places


def clip(places: Array) -> Array:
    return np.minimum(np.maximum(places, 0.0), 1.0)


def run_together(runs: Sequence[tuple[Steps, Record]]) -> None:
    """Take runs on one problem to their ends in lockstep, with one evaluation a round for all of them."""
    waiting = [(steps, record, next(steps)) for steps, record in runs]
    while waiting:
        problem = waiting[0][1].problem
        objective, margins = problem.evaluate(np.concatenate([places for _, _, places in waiting]))
        cost = problem.cost(objective, margins)
        answered, waiting, end = waiting, [], 0
        for steps, record, places in answered:
            own = slice(end, end + len(places))
            end = own.stop
            record.note(places, objective[own], margins[:, own], cost[own])
            try:
                waiting.append((steps, record, steps.send(cost[own])))
            except StopIteration:
                continue
