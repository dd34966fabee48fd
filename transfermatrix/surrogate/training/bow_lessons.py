"""What each network of a bow model learns: its patterns, and the head that turns its outputs into an error."""

from functools import cached_property
from typing import Any

import numpy as np

from ...quantities.numbers import Array, Floats
from ..bow_accuracy import BOW_TOLERANCE, CROOKED, MODERATE, STRESS_TOLERANCE, true_bow
from ..bow_domain import Solved
from ..bow_features import (
    STRESS_UNIT,
    Corrected,
    Roles,
    Rough,
    buckled_features,
    corrected,
    first_features,
    later_features,
    rough_estimate,
    stress_features,
    sway_unit,
)
from ..column import MOST_OVERLOAD, respond, seats_of
from ..features import run_all
from ..network import Network
from .one_network import Patterns

_SCALE = 0.1  # of an error at its tolerance, which suits the first damping of Levenberg–Marquardt


def _tail(error: Floats) -> Floats:
    """An error in tolerances, made larger near its tolerance, since the promise is for all but the worst springs.

    Far beyond that it grows only as a square root, so that a few springs on a jump cannot draw the weights to them.
    """
    square = error * error
    return _SCALE * error * np.sqrt(np.sqrt(1 + 3 * square) / (1 + square / 8))


def _bow_head(outputs: Any, given: Array) -> Floats:
    *rough, bow, weight = given
    return _tail(weight * (corrected(outputs, Rough(*rough)).bow - bow))


def _plain_head(outputs: Any, given: Array) -> Floats:
    wanted, weight = given
    return _tail(weight * (outputs[0] - wanted))


def _hinge_head(outputs: Any, given: Array) -> Floats:
    """The error of the alarm for buckling, which should be over 0 for a buckled spring and under −2 for any other.

    Past those values the error fades and never quite ends, so a clear case gets a clear alarm. Between them a spring
    does not count as buckled. It is left to the caution, whose errors are the smaller.
    """
    side, weight = given
    return _SCALE * weight * np.log(1 + np.exp(1 - side * (outputs[0] + 1)))


HEADS = Roles(bow=_bow_head, swept=_plain_head, clear=_plain_head, stress=_plain_head, buckled=_hinge_head)


class Lessons:
    """The patterns that springs of one seating give."""

    def __init__(self, solved: Solved, seating: str) -> None:
        self._x, self._true, self._seats = solved.x, solved.true, seats_of(seating)
        self._found = respond(self._x, self._seats)
        self._rough = rough_estimate(self._x, self._seats, self._found)
        self._first = first_features(self._x, self._seats, self._found, self._rough)
        self._bow = true_bow(self._true)

    @cached_property
    def _interest(self) -> Array:
        """1 for a moderate bow, ever less beyond, and 0 for a spring that has buckled."""
        return np.asarray(np.exp(-15 * np.maximum(self._bow - MODERATE, 0)))

    def patterns(self, role: str, bow_network: Network | None) -> Patterns:
        """For one of the `Roles`. All but the first need the trained network for the bow."""
        if role == "bow":
            return self._weighted(self._first, (*self._rough, self._bow), self._interest / BOW_TOLERANCE)
        bowed = corrected(run_all(bow_network, self._first), self._rough)
        later = later_features(self._first, bowed)
        if role == "buckled":
            return self._of_buckling(later, bowed)
        if role == "stress":
            features, estimate = stress_features(later, self._x, self._seats, self._found, bowed)
            stress = self._true.relative_peak_stress
            wanted = np.log(np.maximum(stress, 1e-12) / estimate) / STRESS_UNIT
            weight = self._interest * (stress > 1e-10) * STRESS_UNIT * 100 / STRESS_TOLERANCE
            return self._weighted(features, (wanted,), weight)
        wire, unit = 1 / self._x.spring_index, sway_unit(self._found, bowed)
        outward, inward = self._true.relative_swept_diameter - wire - 1, 1 - wire - self._true.relative_clear_diameter
        # Beyond the true bow, so that this network does not spend itself on the errors of the first.
        wanted = ((outward if role == "swept" else inward) / 2 - self._bow) / unit
        return self._weighted(later, (wanted,), self._interest * unit / BOW_TOLERANCE)

    def _of_buckling(self, later: tuple[Array, ...], bowed: Corrected) -> Patterns:
        """Missing a buckled spring matters most where its bow seems small, and a false alarm where the bow is small."""
        buckled = np.isinf(self._bow)
        of_buckled = 0.3 + 3 / (1 + (bowed.bow / CROOKED) ** 4)
        weight = np.where(buckled, of_buckled, 0.1 + 2 * self._interest)
        side = np.where(buckled, 1.0, -1.0)
        return self._weighted(buckled_features(later, self._seats, self._found, bowed), (side,), weight)

    def _weighted(self, features: tuple[Array, ...], given: tuple[Array, ...], weight: Array) -> Patterns:
        """Without the springs that have no weight, or that are past the load at which the networks have a say."""
        kept = (weight != 0) & (self._found.most_overload < MOST_OVERLOAD)
        return Patterns(np.column_stack(features)[kept], np.column_stack([*given, weight])[kept], np.ones(kept.sum()))
