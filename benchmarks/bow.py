"""The bow model against the exact rod, on the same springs and threads. Times are for one spring.

The springs are drawn as those of the test set are, and all have seat errors. Both sides start from a `Spring`.
"""

from functools import partial

import numba
import numpy as np

from transfermatrix.pipeline.stages.bow_points import draw_for_test
from transfermatrix.solver.rod.as_made import as_made
from transfermatrix.surrogate.bow_domain import Pressed, sized
from transfermatrix.surrogate.bow_estimate import estimate_as_made
from transfermatrix.surrogate.bow_model import BowModel

from .timing import least_seconds, show

SPRINGS, SMALL_BATCHES, CALLS = 4000, (100, 1), 20


def flawed_springs(model: BowModel, seating: str) -> Pressed:
    x: Pressed = draw_for_test(model.domain, 2 * SPRINGS, np.random.default_rng(0), seating)
    return x.take(x.seat_tilt > 0).take(slice(SPRINGS))


def race(model: BowModel, seating: str, batches: list[Pressed]) -> list[float]:
    """The network's and the rod's time for one spring, with a call for each batch."""
    ours, peer = [], []
    for x in batches:
        given = sized(x), seating, x.relative_deflection
        seats = {"seat_offset": x.relative_offset, "seat_tilt": x.seat_tilt, "eccentricity": x.relative_eccentricity}
        ours.append(partial(estimate_as_made, model, *given, **seats))
        peer.append(partial(as_made, *given, **seats))
    times = least_seconds(lambda: [call() for call in ours], lambda: [call() for call in peer], repeats=3)
    return [seconds / sum(len(x.slenderness) for x in batches) for seconds in times]


def main() -> None:
    model = BowModel.load()
    numba.set_num_threads(1)
    for seating in model.seatings:
        ours, peer = race(model, seating, [flawed_springs(model, seating)])
        show(f"{SPRINGS} springs in a call, {seating}", ours, peer, 300)
    seating = model.seatings[0]
    x = flawed_springs(model, seating)
    for size in SMALL_BATCHES:
        ours, peer = race(model, seating, [x.take(slice(call * size, (call + 1) * size)) for call in range(CALLS)])
        show(f"{size} in a call, {seating}", ours, peer)


if __name__ == "__main__":
    main()
