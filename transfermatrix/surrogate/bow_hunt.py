"""A search for the springs that a bow model gets most wrong, with the exact rod as the judge.

They lie on thin ridges, next to the critical deflection of springs whose flaws all but cancel. Samples seldom hit
those, and a design search is drawn to them.
"""

from collections.abc import Callable

import numpy as np

from ..quantities.numbers import Array
from .bow_accuracy import STRAIGHT, true_bow
from .bow_domain import BowDomain, Pressed, Solved, relative_travel, solve
from .column import column_of, seats_of
from .predictor import BowPredictor

Badness = Callable[[Solved], Array]
"""Scores how wrong a model is about each spring. The higher, the worse."""

_LONGEST = 0.2  # step, as a share of a ratio or of its range
_MOST_BOW = 0.2  # past this a true bow scores no higher, so that a climb works on lowering the estimate


def worst(badness: Badness, solved: Solved, count: int) -> Solved:
    """The `count` worst of these springs."""
    return solved.take(np.argsort(-badness(solved), kind="stable")[:count])


def climb(
    domain: BowDomain,
    seating: str,
    badness: Badness,
    starts: Solved,
    steps: int,
    random: np.random.Generator,
    shortest: float = 0.001,
) -> Solved:
    """Move each spring uphill by random steps. Returns every spring that was tried, after the starts."""
    places, scores, tried = np.array(starts.x), badness(starts), []
    for _ in range(steps):
        moved = _moved(domain, seating, Pressed(*places), shortest, random)
        rows = np.flatnonzero(domain.contains(moved, seating))
        tried.append(solve(moved.take(rows), seating))
        new = badness(tried[-1])
        worse = new > scores[rows]
        places[:, rows[worse]], scores[rows[worse]] = np.array(tried[-1].x.take(worse)), new[worse]
    return starts.joined(*tried)


def _moved(domain: BowDomain, seating: str, x: Pressed, shortest: float, random: np.random.Generator) -> Pressed:
    """Each spring after a random step in about half of its ratios, of any length from `shortest` on.

    Its deflection changes too, so that it stays about as near to buckling as it was.
    """
    count = len(x.slenderness)
    length = shortest * (_LONGEST / shortest) ** random.random(count)
    step = Pressed(*(length * random.normal(size=(len(x), count)) * (random.random((len(x), count)) < 0.5)))
    low, high = np.transpose(domain.ranges)[:, :, None]
    spans = Pressed(*(high - low))
    scales = spans._replace(
        spring_index=3 * x.spring_index, active_coils=1.0, slenderness=x.slenderness, relative_deflection=0.0
    )
    moved = Pressed(
        *np.clip([old + scale * share for old, scale, share in zip(x, scales, step, strict=True)], low, high)
    )
    if domain.springs.whole_coils:
        moved = moved._replace(active_coils=moved.active_coils.round())

    def overload(x: Pressed) -> Array:
        return np.asarray(column_of(x, _within_travel(x, x.relative_deflection), seats_of(seating)).overload + 1e-9)

    kept = np.clip(overload(x) / overload(moved), 0.5, 2)
    deflection = x.relative_deflection * kept * (1 + 0.3 * step.relative_deflection)
    return moved._replace(relative_deflection=_within_travel(moved, deflection))


def _within_travel(x: Pressed, deflection: Array) -> Array:
    return np.asarray(np.maximum(np.minimum(deflection, relative_travel(x)), 0))


def hunt_wrongly_straight(
    domain: BowDomain, predictor: BowPredictor, solved: Solved, starts: int, steps: int, random: np.random.Generator
) -> Solved:
    """All springs that a search tries, as it looks for those that are called straight and are not.

    It climbs from the worst of `solved`, of which half have buckled.
    """

    def flattery(solved: Solved) -> Array:
        estimate, alarm = predictor.predict(solved.x)
        bow = true_bow(solved.true)
        excess = np.maximum(estimate.relative_bow - STRAIGHT, 0)
        of_bowed = np.minimum(bow, _MOST_BOW) - estimate.relative_bow - excess / 5
        # A buckled spring's estimate is all but level, and once it seems straight only a quieter alarm is worse.
        of_buckled = _MOST_BOW - STRAIGHT - excess - 0.1 * np.tanh(alarm / 10)
        return np.asarray(np.where(np.isinf(bow), of_buckled, of_bowed))

    buckled = np.isnan(solved.true.relative_bow)
    gone, standing = (worst(flattery, solved.take(rows), starts // 2) for rows in (buckled, ~buckled))
    return climb(domain, predictor.seating, flattery, gone.joined(standing), steps, random)
