"""The design model's `predict` against the solver on the same threads, over its domain. Times are for one spring."""

from functools import partial

import numba
import numpy as np

import transfermatrix as tm
from transfermatrix.pipeline.stages.points import draw

from .timing import least_seconds, show

SPRINGS, CALLS = 200_000, 500


def main() -> None:
    model = tm.Surrogate.load("design")
    x = draw(model._domain, SPRINGS, np.random.default_rng(0), sobol=False)
    for threads in sorted({1, numba.config.NUMBA_NUM_THREADS}):
        numba.set_num_threads(threads)
        for seating in model.seatings:
            arguments = (*x[:4], seating, x.relative_offset)
            ours, peer = least_seconds(partial(model.predict, *arguments), partial(tm.dimensionless_load, *arguments))
            show(f"predict, {seating}, {threads} thread(s)", ours / SPRINGS, peer / SPRINGS, 5)
    ours, peer = least_seconds(
        lambda: [model.predict(8, 10.5, 8) for _ in range(CALLS)],
        lambda: [tm.dimensionless_load(8, 10.5, 8) for _ in range(CALLS)],
    )
    show("predict, a single call", ours / CALLS, peer / CALLS)


if __name__ == "__main__":
    main()
