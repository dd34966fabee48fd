"""Where the springs of a dataset for the bow are, and their patterns."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from transfermatrix.quantities.numbers import Array
from transfermatrix.surrogate.bow_domain import BowDomain, Pressed, effective, relative_travel, solve
from transfermatrix.surrogate.bow_features import rough_bow, rough_estimate
from transfermatrix.surrogate.column import respond, seats_of
from transfermatrix.surrogate.domain import Ratios

from .points import draw

_BATCH = 2**14


def draw_for_test(domain: BowDomain, count: int, random: np.random.Generator, seating: str) -> Pressed:
    """Independent springs as `draw` gives them, a fifth with their coils rounded to quarters.

    The deflection is uniform: for a third up to solid, for a third up to the lesser of solid and 1.1 times the ideal
    critical deflection, and for a third in the last 30 % of that. A third have no seat errors, and the rest have
    uniform ones.
    """

    def batch() -> Pressed:
        x = _some_in_quarters(domain, draw(domain.springs, _BATCH, random, sobol=False), 0.2, 0, random)
        kind, share, flawed, tilt, eccentricity = random.random((5, len(x.slenderness)))
        travel = relative_travel(x)
        near = np.minimum(1.1 * _critical_deflection(domain, x, seating), travel)
        choices = share * travel, share * near, (0.7 + 0.3 * share) * near
        deflection = np.choose((3 * kind).astype(int), choices)
        return _with_errors(domain, x, deflection, (flawed > 1 / 3) * np.array([tilt, eccentricity]))

    return _gathered(batch, count)


def draw_for_learning(domain: BowDomain, count: int, random: np.random.Generator, seating: str) -> Pressed:
    """Sobol springs in use, on the domain's faces too, thinned out where Haringx's column is nearly right."""

    def batch() -> Pressed:
        x = _some_in_quarters(domain, draw(domain.springs, _BATCH, random, sobol=True), 0.25, 0.03, random)
        kind, share, flawed, lot = random.random((4, len(x.slenderness)))
        critical, travel = _critical_deflection(domain, x, seating), relative_travel(x)
        near, past = np.minimum(1.1 * critical, travel), np.minimum(1.6 * critical, travel)
        closely = 1 + random.choice([-1, 1], len(kind)) * 10 ** (-1 - 3 * share)
        # The weight of each way to choose a deflection, which the thinning then changes.
        weights, choices = zip(
            (0.17, np.minimum(1.05 * share, 1) * travel),
            (0.35, share * past),
            (0.12, share**3 * near),
            (0.26, (0.7 + 0.3 * share) * near),
            (0.10, np.minimum(closely * critical, travel)),
            strict=True,
        )
        deflection = np.choose(np.searchsorted(np.cumsum(weights)[:-1], kind), choices)
        shares = np.clip(1.1 * random.random((2, len(kind))) - 0.05, 0, 1)
        slight = np.where(flawed > 0.9, shares**4, shares)
        pressed = effective(_with_errors(domain, x, deflection, (flawed > 0.3) * slight), seating)
        return pressed._replace(relative_offset=x.relative_offset).take(lot < _hardness(pressed, seating))

    return _gathered(batch, count)


def _some_in_quarters(
    domain: BowDomain, x: Ratios, share: float, scatter: float, random: np.random.Generator
) -> Ratios:
    """The springs, of which a `share` have their coils rounded to quarters. Any that leave the domain are dropped.

    Real springs have their coils in quarters, and at whole or half coils the flaws of the two ends can cancel.
    """
    count = len(x.slenderness)
    step = 1 if domain.springs.whole_coils else 0.25
    rounded = step * np.round(x.active_coils / step)
    if scatter:
        rounded += scatter * random.normal(size=count) * (random.random(count) < 0.5)
    x = x._replace(active_coils=np.where(random.random(count) < share, rounded, x.active_coils))
    return x.take(domain.springs.contains(x))


def _critical_deflection(domain: BowDomain, x: Ratios, seating: str) -> Array:
    """The ideal helix's critical deflection, over D."""
    return np.asarray(domain.springs.solve(x, seating)[1] * x.slenderness)


def _with_errors(domain: BowDomain, x: Ratios, deflection: Array, shares: Array) -> Pressed:
    tilt, eccentricity = shares[0] * domain.errors.max_seat_tilt, shares[1] * domain.errors.max_relative_eccentricity
    return Pressed(*x, np.maximum(deflection, 0), tilt, eccentricity)


def _hardness(x: Pressed, seating: str) -> Array:
    """The chance that a spring is kept: most with few coils, a moderate bow, or a stress that is mostly from errors."""
    seats = seats_of(seating)
    found = respond(x, seats)
    bow = rough_bow(rough_estimate(x, seats, found))
    by_errors = np.radians(x.seat_tilt) + x.relative_eccentricity > 2 * x.relative_deflection
    chance = np.where(found.least_margin < 0.1, 1, np.clip(bow / 0.2 + 0.3 * by_errors, 0.15, 1))
    far_gone = np.clip((0.7 - bow) / 0.3, 0.1, 1)
    return np.asarray(chance * far_gone * np.minimum((4 / x.active_coils) ** 0.6, 1))


def _gathered(batch: Callable[[], Pressed], count: int) -> Pressed:
    found = np.empty((len(Pressed._fields), 0))
    while found.shape[1] < count:
        found = np.hstack([found, batch()])
    return Pressed(*found[:, :count])


def patterns(x: Pressed, seating: str) -> pd.DataFrame:
    """All ratios, the seating and the exact rod's results."""
    return pd.DataFrame(x._asdict() | {"seating": seating} | solve(x, seating).true._asdict())
