"""A search for the springs that a network gets most wrong.

Its worst errors sit in narrow creases at the domain's corners, which even millions of samples miss, and which an
optimizer is drawn to. So the worst samples are moved uphill, with the solver as the judge.
"""

from collections.abc import Callable

import numpy as np

from ...quantities.numbers import Array
from ..domain import Domain, Ratios

Badness = Callable[[Ratios, Array], Array]
"""Scores how wrong a network is about each spring, given their true p̄. The higher, the worse."""

_STEPS = np.geomspace(0.08, 0.001, 14)
_TRIES = 12


def worst(badness: Badness, x: Ratios, load: Array, count: int) -> tuple[Ratios, Array]:
    """The `count` worst of these springs, and their loads."""
    parts = (slice(start, start + 2**16) for start in range(0, len(load), 2**16))
    scores = np.concatenate([badness(x.take(part), load[part]) for part in parts])
    rows = np.argsort(-scores)[:count]
    return x.take(rows), load[rows]


def climb(
    domain: Domain, seating: str, badness: Badness, x: Ratios, load: Array, random: np.random.Generator
) -> tuple[Ratios, Array]:
    """Each spring moved to the worst place near it, by ever shorter random steps, and their loads."""
    places = np.array(x)  # a row for each ratio, and a column for each spring
    load = load.copy()
    scores = badness(x, load)
    low, high = np.transpose(domain.ranges)[:, :, None]
    for step in np.repeat(_STEPS, _TRIES):
        # The load changes slowly with the index, Poisson's ratio and the offset, so those take longer steps.
        index, coils, slenderness = places[:3]
        poisson_and_offset = np.broadcast_to(3 * (high - low)[3:], places[3:].shape)
        sizes = np.vstack([5 * index, coils, slenderness, poisson_and_offset])
        moved = Ratios(*np.clip(places + step * sizes * random.normal(size=places.shape), low, high))
        if domain.whole_coils:
            moved = moved._replace(active_coils=moved.active_coils.round())
        rows = np.flatnonzero(domain.contains(moved))
        loads = domain.solve(moved.take(rows), seating)[0]
        rows, loads = rows[np.isfinite(loads)], loads[np.isfinite(loads)]
        new = badness(moved.take(rows), loads)
        worse = new > scores[rows]
        rows = rows[worse]
        places[:, rows] = np.array(moved.take(rows))
        load[rows] = loads[worse]
        scores[rows] = new[worse]
    return Ratios(*places), load
