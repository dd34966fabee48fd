"""The exact rod against OpenSees' corotational beams, with both ends held: agreement, and the time of one spring.

The beams' limit is extrapolated as in `beams.py`, and the run fails if that is not the rod's result. The coarsest mesh
within 0.5 % of the limit is timed, without the reading of its results. The rod is timed in a batch on one thread.
"""

from functools import partial
from itertools import count

import numba
import numpy as np

import transfermatrix as tm
from transfermatrix.quantities.numbers import Array
from transfermatrix.solver.rod.as_made import as_made

from . import beam_model
from .beams import MESHES, limit_of
from .timing import least_seconds, show

AGREEMENT, REFINED, BATCH = 2e-3, 5e-3, 4000
SEATING = "clamped-clamped"
# Each with its deflection in mm.
SPRINGS = {
    "round, 12 coils": (tm.Spring(tm.Round(2), 20, 12, 100, poisson=0.3), 40),
    "round, near buckling": (tm.Spring(tm.Round(2), 20, 9.5, 130, poisson=0.3), 33),
    "rectangle on edge": (tm.Spring(tm.Rectangle(3, 1.5), 20, 6.5, 80, poisson=0.3), 30),
    "rectangle upright": (tm.Spring(tm.Rectangle(1.5, 3), 20, 7.75, 90, poisson=0.3), 30),
    "tube": (tm.Spring(tm.Tube(4, 3), 20, 8.25, 120, poisson=0.3), 30),
}


def agree(name: str, spring: tm.Spring, deflection: float) -> Array:
    """Print the beams' limit and the rod's difference from it, and return the limit."""
    limit = limit_of(np.array([beam_model.as_made(spring, deflection, mesh) for mesh in MESHES[-2:]]))
    found = as_made(spring, SEATING, deflection)
    differences = np.array([getattr(found, result) for result in beam_model.AS_MADE]) / limit - 1
    print(f"{name:22}", *(f"{value:9.5g} {100 * part:+.3f} %" for value, part in zip(limit, differences, strict=True)))
    if not np.abs(differences).max() <= AGREEMENT:
        raise SystemExit("The beam model and the exact rod disagree.")
    return limit


def race(spring: tm.Spring, deflection: float, limit: Array) -> None:
    meshes = count(MESHES[0], 2)
    mesh = next(m for m in meshes if np.abs(beam_model.as_made(spring, deflection, m) / limit - 1).max() <= REFINED)
    # The springs differ, so that the lanes do not all finish together.
    rng = np.random.default_rng(0)
    sizes = rng.uniform(0.9, 1.1, (3, BATCH))
    springs = tm.Spring(tm.Round(spring.wire.width * sizes[0]), 20, 12, spring.free_length * sizes[1], poisson=0.3)
    ours = partial(as_made, springs, SEATING, deflection * sizes[2])
    peer = partial(beam_model.press, spring, deflection, mesh)
    numba.set_num_threads(1)
    plain, flawed, beams = least_seconds(ours, partial(ours, seat_tilt=1, seat_shift=0.5), peer)
    show("a spring of 12 coils without errors", plain / BATCH, beams, 2000)
    show("the same at its worst with tilted and shifted seats", flawed / BATCH, beams)
    print(f"    {mesh} elements a turn were timed, without errors both times")


def main() -> None:
    print(f"{'':22}", *(f"{result:>18}" for result in beam_model.AS_MADE))
    limits = {name: agree(name, *pressed) for name, pressed in SPRINGS.items()}
    race(*SPRINGS["round, 12 coils"], limits["round, 12 coils"])


if __name__ == "__main__":
    main()
