"""The solver in batches against the plain SciPy baseline, and two threads against one. Times are for one spring.

On a processor with AVX-512, the clamped springs are timed again in a process that compiles for AVX2 alone.
"""

import os
import subprocess
import sys
from functools import partial
from tempfile import TemporaryDirectory

import numba
import numpy as np
from threadpoolctl import threadpool_limits

import transfermatrix as tm
from transfermatrix.solver.simd.compiled import has_avx512
from transfermatrix.spring.seatings import SEATINGS, THEORIES

from .baseline import critical_load
from .timing import least_seconds, processor_name, show

OURS, PEER = 100_000, 200
CLAMPED = "clamped-clamped"
WITH_AVX512, WITHOUT_AVX512, OTHER_SEATINGS = 1000, 600, 100  # the targets


def main() -> None:
    avx512 = has_avx512()
    print(f"{processor_name()}, {'with' if avx512 else 'without'} AVX-512", flush=True)
    race(WITH_AVX512 if avx512 else WITHOUT_AVX512)
    if avx512:
        race_with_avx2_alone()


def race_with_avx2_alone() -> None:
    """Numba chooses its instructions as it starts, so this takes a process and a cache of its own."""
    print("compiled for AVX2 alone", flush=True)
    code = f"from benchmarks.solver import race; race({WITHOUT_AVX512}, only_clamped=True)"
    with TemporaryDirectory() as cache:
        settings = {"NUMBA_CPU_NAME": "x86-64-v3", "NUMBA_CPU_FEATURES": "+avx2,+fma", "NUMBA_CACHE_DIR": cache}
        subprocess.run([sys.executable, "-c", code], env=os.environ | settings, check=True)


def race(target: int, only_clamped: bool = False) -> None:
    """Print the rows. `target` is that for clamped springs."""
    random = np.random.default_rng(0)
    springs = random.uniform(6, 12, OURS), random.uniform(5, 30, OURS), random.uniform(5.5, 16, OURS)

    def baseline() -> list[float]:
        with threadpool_limits(1):
            return [critical_load(*spring) for spring in np.transpose(springs)[:PEER].tolist()]

    def solve(threads: int, seating: str = CLAMPED, theory: str = "nonlinear") -> np.ndarray:
        numba.set_num_threads(threads)
        return np.asarray(tm.dimensionless_load(*springs, 0.3, seating, 0.1, theory))

    np.testing.assert_allclose(solve(1, theory="linear")[:PEER], baseline(), rtol=1e-8)
    for seating in [CLAMPED] if only_clamped else SEATINGS:
        clamped = seating == CLAMPED
        for theory in THEORIES if clamped else THEORIES[:1]:
            ours, peer = least_seconds(partial(solve, 1, seating, theory), baseline)
            show(f"{seating}, {theory}, one thread", ours / OURS, peer / PEER, target if clamped else OTHER_SEATINGS)
    if numba.config.NUMBA_NUM_THREADS > 1 and not only_clamped:
        two, one = least_seconds(partial(solve, 2), partial(solve, 1), repeats=9)
        show("two threads against one", two / OURS, one / OURS, 1.7)


if __name__ == "__main__":
    main()
