"""Branch and bound over SLSQP (Paredes et al.), from several starts, because a spring problem is not convex."""

import heapq
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...quantities.numbers import Array
from .gradient import Local, descend
from .record import Record

_GAP = 1e-7  # in merit, so a relative one


@dataclass(frozen=True)
class BranchAndBound:
    """Descend from the best `starts` of `samples` random designs, and branch from each optimum that they reach.

    It is the default `method` of `solve`. A descent (SLSQP) lets discrete variables take any value. Branching then
    splits the range of one that ended between two listed values, and descends in each half.

    Args:
        samples: the random designs from which the starts are chosen.
        starts: the number of descents. Up to three times as many are tried while no design is feasible.
        nodes: the most descents in the branching from one start.

    >>> from transfermatrix import Problem, Variable, solve
    >>> problem = Problem([Variable("x", 0.1, 10)], lambda v: (v["x"] + 4 / v["x"], {}))
    >>> round(solve(problem, BranchAndBound(starts=2)).best.objective, 3)
    4.0
    """

    samples: int = 256
    starts: int = 4
    nodes: int = 2000
    """The most nodes in one tree."""

    def run(self, record: Record, rng: np.random.Generator, start: Array | None) -> None:
        size = len(record.problem.variables)
        places = rng.random((self.samples, size))
        starts = places[np.argsort(record.evaluate(places))]
        if start is not None:
            record.evaluate(start[None])
            starts = np.vstack([start, starts])
        roots: list[Local] = []
        for tried, place in enumerate(starts[: 3 * self.starts]):
            if tried >= self.starts and record.feasible:
                break
            root = descend(record, place, *_box(record))
            if not any(root.feasible == old.feasible and abs(root.merit - old.merit) < _GAP for old in roots):
                roots.append(root)
                self._branch(record, root)

    def polish(self, record: Record) -> None:
        """Refine the best design so far. Its discrete variables may move too."""
        self._branch(record, descend(record, record.place, *_box(record)))

    def _branch(self, record: Record, root: Local) -> None:
        """Split the most promising node until none can beat the best design."""
        order = count()
        queue = [(root.merit, next(order), root, *_box(record))]
        while queue:
            merit, number, node, lower, upper = heapq.heappop(queue)
            record.evaluate(node.place[None])  # rounded, it may be a design already
            beaten = record.feasible and merit > record.problem.merit(record.objective) - _GAP
            if beaten or not node.feasible or number > self.nodes:
                continue
            for box in _halves(record, node.place, lower, upper):
                child = descend(record, node.place, *box)
                heapq.heappush(queue, (child.merit, next(order), child, *box))


def _box(record: Record) -> tuple[Array, Array]:
    upper = np.array([float(variable.upper > variable.lower) for variable in record.problem.variables])
    return np.zeros_like(upper), upper


def _halves(record: Record, place: Array, lower: Array, upper: Array) -> list[tuple[Array, Array]]:
    """The boxes on each side of the variable that is furthest from one of its values."""
    gaps = {
        i: float(np.abs(variable.steps - place[i]).min())
        for i, variable in enumerate(record.problem.variables)
        if variable.values
    }
    if not any(gaps.values()):
        return []
    i = max(gaps, key=gaps.__getitem__)
    steps = record.problem.variables[i].steps
    above = steps.searchsorted(place[i])
    top, bottom = upper.copy(), lower.copy()
    top[i], bottom[i] = steps[above - 1], steps[above]
    return [(lower, top), (bottom, upper)]
