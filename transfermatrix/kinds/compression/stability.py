"""Where the ideal helix buckles, and how far from that a compression spring works."""

import numpy as np

from ...assessment.case import once, steady
from ...assessment.physics import Seats
from ...quantities.numbers import Floats, plain
from ...solver.helix.buckling import Buckling, safety_at
from ...spring.curve import WorkingPoint
from ...spring.geometry import varied
from .bodies import Compressed, Cylinder, Shaped
from .twins import as_one_spring, longest_solvable, tolerances_of, twins_of, twins_point


def seats_of(case: Compressed) -> Seats:
    return Seats(str(case.use.seating), case.use.seat_offset)


def seat_offset(case: Compressed) -> Floats:
    return case.spring.seat_offset if case.use.seat_offset is None else case.use.seat_offset


def safety_of(found: Buckling, point: WorkingPoint) -> Floats:
    return safety_at(found, point.effort, point.motion)


@steady
def critical(case: Compressed) -> Buckling:
    """By the theory that was asked for."""
    return case.physics.critical(case.spring, seats_of(case), case.use.prebuckling)


def critical_of(case: Compressed, body: Cylinder | Shaped) -> Buckling:
    """Of any body on the same seats, by the best theory, which the rules always use: the linear one overstates."""
    return case.physics.critical(body.spring, seats_of(case), case.physics.theory)


@steady
def true_critical(case: Compressed) -> Buckling:
    is_best = case.use.prebuckling == case.physics.theory or not case.physics.has_solvers
    return critical(case) if is_best else critical_of(case, case.body)


@steady
def longer(case: Compressed) -> Cylinder | Shaped:
    """The spring as it may come out, too long by the tolerance."""
    free = case.spring.free_length
    longest = np.maximum(longest_solvable(case.spring), free)
    length = np.minimum(free * (1 + case.use.length_tolerance), longest)
    return case.body.like(varied(case.body.cylinder, free_length=length))


@steady
def longer_critical(case: Compressed) -> Buckling:
    return critical_of(case, longer(case)) if case.use.length_tolerance and case.twins == "all" else true_critical(case)


@steady
def _twins_critical(case: Compressed) -> Buckling:
    twins = twins_of(case)
    with as_one_spring():
        return case.physics.critical(twins.body.spring, twins.seats, case.physics.theory)


@once
def least_buckling_safety(case: Compressed) -> Floats:
    """With a tolerance, of the twins at `length_2`. Without, of the spring and the longer one at `load_2`."""
    if tolerances_of(case) and case.twins == "all":
        return plain(safety_of(_twins_critical(case), twins_point(case)).min(axis=-1))
    return np.minimum(safety_of(true_critical(case), case.point_2), safety_of(longer_critical(case), case.point_2))


@once
def buckling_safety_at_length(case: Compressed) -> Floats:
    """Of the longer spring when it is pressed to `length_2`, and so to a higher load."""
    return safety_of(longer_critical(case), longer(case).curve.at_position(case.point_2.position))
