"""A spring's twins: the springs that a maker may deliver for the same drawing.

No maker holds the coils to better than a quarter, and the bow depends much on them. So the twins are the spring with a
quarter coil more and less. With a tolerance, they are those three at the longest free length, each with the smallest
and the largest diameter. They lie along a last axis of the arrays, after the spring as it is drawn.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...assessment.case import once, steady
from ...assessment.physics import Seats
from ...quantities.numbers import ElementError, Floats
from ...solver import ranges
from ...spring.curve import WorkingPoint
from ...spring.geometry import Spring, mapped, slenderness_per_coil, varied
from ...spring.tolerances import Tolerances
from .bodies import Compressed, Cylinder, Shaped

# For each twin: the coils more, and the shares of the tolerances on free length and on diameter that it has.
_UNTOLERANCED = np.array([(0, 0, 0), (-0.25, 0, 0), (0.25, 0, 0)]).T
_TOLERANCED = np.array([(0, 0, 0), *((coils, 1, side) for coils in (-0.25, 0, 0.25) for side in (-1, 1))]).T


@dataclass(frozen=True)
class Twins:
    body: Cylinder | Shaped
    longer_by: Floats
    """Than the spring as drawn. All twins are pressed to the same length, so this is added to the deflection."""
    seats: Seats
    seat_errors: dict[str, Floats]

    def deflection(self, as_drawn: Floats) -> Floats:
        return _spread(as_drawn) + self.longer_by


@steady
def tolerances_of(case: Compressed) -> Tolerances | None:
    return None if case.use.tolerance is None else case.body.tolerances_of(case.use.tolerance)


def wire_allowance(case: Compressed) -> Floats:
    """By how much the wire may be too thick."""
    tolerances = tolerances_of(case)
    return tolerances.wire if tolerances else 0.0


@steady
def twins_of(case: Compressed) -> Twins:
    """Each is kept within the solver's ranges, so that a spring at their edge is not refused for its twins."""
    use, tolerances = case.use, tolerances_of(case)
    changes = _TOLERANCED if tolerances else _UNTOLERANCED
    more_coils, longer, wider = changes[:, :1] if case.twins == "none" else changes
    drawn = mapped(case.body.cylinder, _spread)
    coils = np.clip(drawn.active_coils + more_coils, ranges.MIN_COILS, ranges.MAX_COILS)
    errors = {name: _spread(getattr(use, name)) for name in ("seat_tilt", "eccentricity", "seat_shift")}
    twins = varied(drawn, active_coils=coils)
    if tolerances:
        width = drawn.wire.width
        diameter = drawn.mean_diameter + wider * _spread(tolerances.diameter)
        diameter = np.where(wider, np.clip(diameter, 1.01 * width, 0.99 * ranges.MAX_INDEX * width), diameter)
        twins = varied(twins, mean_diameter=diameter)
        length = np.minimum(drawn.free_length + _spread(tolerances.free_length), longest_solvable(twins))
        twins = varied(twins, free_length=np.where(longer, np.maximum(length, drawn.free_length), drawn.free_length))
        for name, usual in seat_errors_of(tolerances).items():
            errors[name] = longer * _spread(usual) if errors[name] is None else errors[name]
    errors = {name: 0.0 if size is None else size for name, size in errors.items()}
    seats = Seats(str(use.seating), _spread(use.seat_offset))
    return Twins(case.body.as_twins(twins), twins.free_length - drawn.free_length, seats, errors)


@once
def twins_point(case: Compressed) -> WorkingPoint:
    """Where each twin is when it is pressed to `length_2`."""
    twins = twins_of(case)
    return twins.body.curve.at_motion(twins.deflection(case.point_2.motion))


def seat_errors_of(tolerances: Tolerances) -> dict[str, Floats]:
    """Each end face takes half of the error in parallelism, and a spigot that fits the smallest spring leaves play."""
    return {"seat_tilt": tolerances.parallelism / 2, "eccentricity": tolerances.diameter}


@contextmanager
def as_one_spring() -> Iterator[None]:
    """Turn an error in any of the twins into one of the spring whose twins they are."""
    try:
        yield
    except ElementError as error:
        message = "With a quarter coil less, or within its tolerances, this spring is outside the solver's range."
        raise ElementError(error.bad.any(axis=-1), message, {}) from error


def longest_solvable(spring: Spring) -> Floats:
    """The free length, a little inside the solver's ranges, to which these coils can be wound."""
    steepest = spring.active_coils * slenderness_per_coil(ranges.MAX_PITCH_ANGLE)
    return 0.99 * np.minimum(steepest, ranges.MAX_SLENDERNESS) * spring.mean_diameter


def _spread(value: Any) -> Any:
    """With room for the twins' axis."""
    return value[..., None] if isinstance(value, np.ndarray) else value
