"""The solver against the OpenSees beam model: agreement, and the time of one call.

The beams' limit is extrapolated from the two finest meshes, with an error that goes as the square of their size. The
coarsest mesh within 0.1 % of that limit is the one that is timed. The run fails if the limit is not the solver's.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

import transfermatrix as tm
from transfermatrix.quantities.numbers import Array, Floats

from . import beam_model
from .timing import least_seconds, show

MESHES = (16, 24, 32, 48, 64, 96, 128)
AGREEMENT, CALLS = 1e-3, 200
SPRINGS = {
    "C 10, n 10, L₀/D 8": tm.Spring(tm.Round(2), 20, 10, 160, poisson=0.3),
    "C 5, n 6, L₀/D 12": tm.Spring(tm.Round(4), 20, 6, 240, poisson=0.3),
    "C 8, n 17.5, L₀/D 6.5": tm.Spring(tm.Round(2.5), 20, 17.5, 130, poisson=0.3),
}


def limit_of(results: Array) -> Array:
    """From a row of results for each of `MESHES`, or just for the finest two."""
    limit: Array = results[-1] + (results[-1] - results[-2]) / ((MESHES[-1] / MESHES[-2]) ** 2 - 1)
    return limit


def compare(work: str, solver: Callable[[], Floats], beams: Callable[[int], Floats], target: float) -> None:
    results = np.array([np.atleast_1d(beams(mesh)) for mesh in MESHES])
    limit = limit_of(results)
    mesh = MESHES[int((np.abs(results / limit - 1).max(axis=1) <= 1e-3).argmax())]
    ours, peer = least_seconds(lambda: [solver() for _ in range(CALLS)], partial(beams, mesh), repeats=3)
    show(work, ours / CALLS, peer, target)
    difference = np.abs(solver() / limit - 1).max()
    print(f"    {mesh} elements a turn were timed; their limit is within {100 * difference:.4f} % of the solver")
    if difference > AGREEMENT:
        raise SystemExit("The beam model and the solver disagree.")


def _load(spring: tm.Spring) -> Floats:
    return tm.buckling(spring).critical_load


def _hertz(spring: tm.Spring) -> Floats:
    return tm.frequencies(spring).hertz


def main() -> None:
    for name, spring in SPRINGS.items():
        beams = partial(beam_model.critical_load, spring, motions=beam_model.end_motions(spring))
        compare(f"one critical load, {name}", partial(_load, spring), beams, 1000)
        compare(f"six frequencies, {name}", partial(_hertz, spring), partial(beam_model.frequencies, spring), 100)


if __name__ == "__main__":
    main()
