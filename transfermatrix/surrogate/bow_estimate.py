"""What the check and the search ask of a bow model, for real springs in mm and MPa."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..quantities.numbers import Floats, common_shape, lookup, plain, positive
from ..spring.geometry import Spring
from ..spring.seatings import SEATINGS
from ..spring.sections import Round
from .bow_domain import Pressed
from .bow_model import BowModel


@dataclass(frozen=True)
class BowEstimate:
    """A network's estimate of the fields of `AsMade` with these names.

    Where a spring is not `covered`, every number is NaN and `buckled_in_use` is false. Where it is, the numbers are
    finite and continuous. For a spring that has buckled they only serve to lead a search back: the bow is then half of
    the mean diameter or more, and grows with the load.
    """

    bow: Floats
    swept_diameter: Floats
    clear_diameter: Floats
    peak_stress: Floats
    buckled_in_use: Any
    covered: Any


def pressed(
    spring: Spring, deflection: Floats, seat_offset: Floats, seat_tilt: Floats, eccentricity: Floats
) -> Pressed:
    """The ratios of real springs in use, each in its own shape."""
    diameter, length = spring.mean_diameter, spring.active_length
    if seat_offset is None:
        offset = (spring.free_length - length) / 2  # `spring.seat_offset`, without working out the length again
    else:
        offset = positive("seat_offset", seat_offset, zero=True)
    deflection = positive("deflection", deflection, zero=True)
    tilt, eccentricity = positive("seat_tilt", seat_tilt, zero=True), positive("eccentricity", eccentricity, zero=True)
    try:
        use = offset / diameter, deflection / diameter, tilt, eccentricity / diameter
        x = Pressed(spring.spring_index, spring.active_coils, length / diameter, spring.poisson, *use)
        np.broadcast(*x, spring.youngs_modulus)
    except ValueError:
        errors = {"seat_tilt": tilt, "eccentricity": eccentricity}
        common_shape(spring=np.empty(spring.shape), deflection=deflection, seat_offset=offset, **errors)  # says which
        raise
    return x


def estimate_as_made(
    model: BowModel,
    spring: Spring,
    seating: str,
    deflection: Floats,
    *,
    seat_offset: Floats = None,
    seat_tilt: Floats = 0.0,
    eccentricity: Floats = 0.0,
) -> BowEstimate:
    """What `as_made` gives, by the networks. It takes the same arguments, but for a `seat_shift`.

    >>> spring = Spring(Round(4), 29.2, 10.5, 199.6, youngs_modulus=206e3, poisson=0.3)
    >>> round(estimate_as_made(BowModel.load(), spring, "clamped-clamped", 35.88).bow)
    4
    """
    lookup("seating", seating, SEATINGS)
    x = pressed(spring, deflection, seat_offset, seat_tilt, eccentricity)
    shape = np.broadcast(*x, spring.youngs_modulus).shape
    covered = np.zeros(shape, dtype=bool)
    if isinstance(spring.wire, Round) and seating in model.seatings:
        covered[...] = model.domain.contains(x, seating)
    if covered.any():
        rows = np.empty((*shape, len(x)))
        for index, values in enumerate(x):
            rows[..., index] = values
        results = model._predictors[seating].of_rows(rows.reshape(-1, len(x))).reshape(*shape, -1)
        results[~covered] = np.nan
    else:
        results = np.full((*shape, 5), np.nan)
    diameter = spring.mean_diameter
    return BowEstimate(
        bow=plain(results[..., 0] * diameter),
        swept_diameter=plain(results[..., 1] * diameter),
        clear_diameter=plain(results[..., 2] * diameter),
        peak_stress=plain(results[..., 3] * spring.youngs_modulus),
        buckled_in_use=plain(results[..., 4] > 0),
        covered=plain(covered),
    )
