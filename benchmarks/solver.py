"""The solver in batches against the plain SciPy baseline, and two threads against one. Times are for one spring."""

from functools import partial

import numba
import numpy as np
from threadpoolctl import threadpool_limits

import transfermatrix as tm
from transfermatrix.spring.seatings import SEATINGS, THEORIES

from .baseline import critical_load
from .timing import least_seconds, show

OURS, PEER = 100_000, 200


def main() -> None:
    random = np.random.default_rng(0)
    springs = random.uniform(6, 12, OURS), random.uniform(5, 30, OURS), random.uniform(5.5, 16, OURS)

    def baseline() -> list[float]:
        with threadpool_limits(1):
            return [critical_load(*spring) for spring in np.transpose(springs)[:PEER].tolist()]

    def solve(threads: int, seating: str = "clamped-clamped", theory: str = "nonlinear") -> np.ndarray:
        numba.set_num_threads(threads)
        return np.asarray(tm.dimensionless_load(*springs, 0.3, seating, 0.1, theory))

    np.testing.assert_allclose(solve(1, theory="linear")[:PEER], baseline(), rtol=1e-8)
    for seating in SEATINGS:
        clamped = seating == "clamped-clamped"
        for theory in THEORIES if clamped else THEORIES[:1]:
            ours, peer = least_seconds(partial(solve, 1, seating, theory), baseline)
            show(f"{seating}, {theory}, one thread", ours / OURS, peer / PEER, 200 if clamped else 100)
    if numba.config.NUMBA_NUM_THREADS > 1:
        two, one = least_seconds(partial(solve, 2), partial(solve, 1), repeats=9)
        show("two threads against one", two / OURS, one / OURS, 1.7)


if __name__ == "__main__":
    main()
