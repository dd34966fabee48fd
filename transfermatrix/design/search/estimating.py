"""The network `bow` in place of the exact rod, for a search."""

from collections.abc import Callable

import numpy as np

from ...quantities.numbers import Floats
from ...solver.rod.as_made import AsMade, as_made
from ...spring.geometry import Spring
from ...surrogate.bow_estimate import estimate_as_made
from ...surrogate.bow_model import BowModel


def rod_by_network(model: BowModel, lenience: float = 0.0) -> Callable[..., AsMade]:
    """A function that stands in for `as_made`, and makes each spring straighter by this share of its mean diameter.

    If any spring is outside the network's domain, the exact rod solves them all. A slope is worked out from the springs
    of one call, and must not mix the two.

    A trial step often presses the twin with more coils past solid. It then stops there, as a real one would.

    No spring counts as buckled. The network gives such a spring a large bow, which leads the search back.
    """

    def solve(spring: Spring, seating: str, deflection: Floats, *, seat_shift: Floats, **seats: Floats) -> AsMade:
        to_solid = np.maximum(spring.active_length - spring.active_coils * spring.wire.height, 0)
        found = estimate_as_made(model, spring, seating, np.minimum(deflection, to_solid), **seats)
        if np.any(seat_shift) or not np.all(found.covered):
            return as_made(spring, seating, deflection, seat_shift=seat_shift, **seats)
        spare = lenience * spring.mean_diameter
        unknown, no = np.full(found.covered.shape, np.nan), np.zeros_like(found.covered)
        return AsMade(
            buckled_in_use=no,
            bow=found.bow - spare,
            side_force=unknown,
            peak_stress=found.peak_stress * (1 - 2 * lenience),
            swept_diameter=found.swept_diameter - 2 * spare,
            clear_diameter=found.clear_diameter + 2 * spare,
            axial_force=unknown,
            coils_touch=no,
            end_lifts=no,
        )

    return solve
