"""Solve a problem with any of the algorithms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import TypeAlias

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Array, lookup
from .algorithms.annealing import Annealing
from .algorithms.branch_and_bound import BranchAndBound
from .algorithms.cuckoo import Cuckoo
from .algorithms.firefly import Firefly
from .algorithms.genetic import Genetic
from .algorithms.record import Record
from .algorithms.stochastic import Stochastic, run_together
from .problem import Point, Problem

Algorithm: TypeAlias = BranchAndBound | Stochastic

METHODS: dict[str, Algorithm] = {
    "branch-and-bound": BranchAndBound(),
    "annealing": Annealing(),
    "firefly": Firefly(),
    "cuckoo": Cuckoo(),
    "genetic": Genetic(),
}
DEFAULT_METHOD = "branch-and-bound"


@dataclass(frozen=True)
class Result:
    """The outcome of one run. If `best` is not feasible, none was found, and it is the nearest miss."""

    best: Point
    unpolished: Point
    """What the algorithm found alone."""
    evaluations: int
    """The designs that the algorithm evaluated, without the polish."""
    history: tuple[tuple[int, float], ...]
    """The count of evaluations and the objective, each time that the algorithm found a better feasible design."""


def solve(
    problem: Problem,
    method: str | Algorithm = DEFAULT_METHOD,
    *,
    seed: int = 0,
    polish: bool = True,
    start: Mapping[str, float] | None = None,
) -> Result:
    """Search for the best feasible design.

    Args:
        problem: the variables, the objective and the margins.
        method: `branch-and-bound`, `annealing`, `firefly`, `cuckoo` or `genetic`; or an algorithm with settings of your
            own, such as `Cuckoo(nests=40)`.
        seed: a whole number from 0. The same seed gives the same result.
        polish: refine a stochastic algorithm's best design by gradients (SLSQP).
        start: a value for each variable, by name, for the search to begin with.

    Returns:
        A `Result`. Its `best` has the `variables`, `objective` and `margins`, in the problem's own units. If
        `best.feasible` is false, no feasible design was found and that is the nearest miss.

    >>> from transfermatrix.design.problem import Variable
    >>> sides = [Variable("width", 0.1, 10), Variable.discrete("height", [1, 2, 5])]
    >>> fence = Problem(sides, lambda x: (x["width"] + x["height"], {"area": x["width"] * x["height"] / 9 - 1}))
    >>> round(solve(fence).best.objective, 6)
    6.5
    """
    return solve_seeds(problem, method, [seed], polish=polish, start=start)[0]


def solve_seeds(
    problem: Problem,
    method: str | Algorithm,
    seeds: Sequence[int],
    *,
    polish: bool = True,
    start: Mapping[str, float] | None = None,
) -> list[Result]:
    """What `solve` gives for each seed, but sooner, as stochastic runs share their evaluations."""
    algorithm = lookup("method", method, METHODS) if isinstance(method, str) else method
    for seed in seeds:
        require_seed(seed)
    place = None if start is None else problem.encode(start)
    runs = [(np.random.default_rng(seed), Record(problem)) for seed in seeds]
    if isinstance(algorithm, BranchAndBound):
        for rng, record in runs:
            algorithm.run(record, rng, place)
        polish = False  # it ends with SLSQP already
    else:
        run_together([(algorithm.steps(len(problem.variables), rng, place), record) for rng, record in runs])
    return [_finish(record, polish) for _, record in runs]


def require_seed(seed: object) -> None:
    if not isinstance(seed, Integral) or int(seed) < 0:
        raise InputError(f"seed {seed!r:.40} must be a whole number, and at least zero.")


def polish_from(problem: Problem, place: Array) -> Point:
    """The final polish alone, from a place in the unit box."""
    record = Record(problem)
    record.evaluate(place[None])
    BranchAndBound().polish(record)
    return record.best()


def _finish(record: Record, polish: bool) -> Result:
    alone, evaluations, history = record.best(), record.evaluations, tuple(record.history)
    if polish:
        BranchAndBound().polish(record)
    return Result(record.best() if polish else alone, alone, evaluations, history)
