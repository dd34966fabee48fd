"""The default search against SciPy's differential evolution and pymoo's, on three problems with known optima.

All three see the same problem in the unit box, evaluate whole populations at once, and end with the same polish.
SciPy runs with its defaults. pymoo gets SciPy's population and 50 generations, far fewer than its own default, which
makes it quicker and costs it nothing after the polish. Times are CPU seconds for all the seeds.
"""

import time
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.core.problem import Problem as PymooProblem
from pymoo.optimize import minimize
from scipy.optimize import NonlinearConstraint, differential_evolution

from transfermatrix.design.methods import polish_from, solve
from transfermatrix.design.problem import Point, Problem
from transfermatrix.design.studies.listing import load_study
from transfermatrix.quantities.numbers import Array

SEEDS = 30
OPTIMA = {"arora": 0.0126652328, "sandgren": 2.65855917, "minimum-volume": 45.800234}
_ROW = "{:<16}{:<30}{:<37}{:<7}{}"
_TARGET = "over 1, and the optimum on every seed"


def ours(problem: Problem, seed: int) -> Point:
    return solve(problem, seed=seed).best


def scipy_de(problem: Problem, seed: int) -> Point:
    size = len(problem.variables)

    @lru_cache(1)  # SciPy asks for the margins and the objective apart
    def evaluate(columns: bytes) -> tuple[Array, Array]:
        return problem.evaluate(np.frombuffer(columns).reshape(size, -1).T)

    found = differential_evolution(
        lambda u: evaluate(u.tobytes())[0],
        [(0, 1)] * size,
        constraints=NonlinearConstraint(lambda u: evaluate(u.tobytes())[1].reshape(-1, *u.shape[1:]), 0, np.inf),
        vectorized=True,
        updating="deferred",
        polish=False,
        rng=seed,
    )
    return polish_from(problem, found.x)


def pymoo_de(problem: Problem, seed: int) -> Point:
    size = len(problem.variables)

    class Posed(PymooProblem):  # type: ignore[misc]
        def _evaluate(self, u: Array, out: dict[str, Array], *_: Any, **__: Any) -> None:
            objective, margins = problem.evaluate(u)
            out.update(F=objective, G=-margins.T)

    posed = Posed(n_var=size, n_ieq_constr=len(problem.evaluate(np.zeros((1, size)))[1]), xl=0.0, xu=1.0)
    found = minimize(posed, DE(pop_size=15 * size), ("n_gen", 50), seed=seed, return_least_infeasible=True)
    return polish_from(problem, found.X)


def measure(search: Callable[[Problem, int], Point], name: str) -> tuple[float, str]:
    """The time for all the seeds, and as text with the number that reached the optimum to one part in a million."""
    problem = load_study(name).problem
    search(problem, SEEDS)  # imports and caches
    start = time.process_time()
    found = [search(problem, seed) for seed in range(SEEDS)]
    seconds = time.process_time() - start
    hits = sum(point.feasible and abs(point.objective / OPTIMA[name] - 1) < 1e-6 for point in found)
    return seconds, f"{seconds:.2f} s, optimum on {hits} of {SEEDS}"


def main() -> None:
    print(_ROW.format("work", "ours", "peer", "ratio", "target"))
    for name in OPTIMA:
        own_time, own = measure(ours, name)
        for label, peer in (("SciPy", scipy_de), ("pymoo", pymoo_de)):
            peer_time, other = measure(peer, name)
            print(_ROW.format(name, own, f"{label}: {other}", f"{peer_time / own_time:.1f}", _TARGET))


if __name__ == "__main__":
    main()
