"""The pairs of deflections, s₁ at point 1 and s₂ at point 2, that some limits leave to each spring of an array."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from ..quantities.numbers import Floats

Bound: TypeAlias = Callable[[Floats], Floats]
"""A bound on s₁, as a function of s₂."""

_STEP = 1e-12  # of the region's scale


def last_passing(
    good: Floats, bad: Floats, passes: Callable[[Floats], Any], halvings: int = 48
) -> tuple[Floats, Floats]:
    """By bisection, the two neighbouring values between which `passes` turns false on the way from `good` to `bad`."""
    for _ in range(halvings):
        middle = (good + bad) / 2
        passed = passes(middle)
        good, bad = np.where(passed, middle, good), np.where(passed, bad, middle)
    return good, bad


@dataclass(frozen=True)
class Region:
    """s₂ lies from `least` to `most`, and s₁ above all `floors` and under all `ceilings`. A bound of NaN is none.

    The room between floor and ceiling has a single peak over s₂, so the s₂ that leave any form one interval.
    """

    scale: Floats
    """The greatest deflection there is."""
    least: Floats
    most: Floats
    floors: tuple[Bound, ...] = (np.zeros_like,)
    ceilings: tuple[Bound, ...] = (np.asarray,)  # s₁ ≤ s₂

    def with_second(self, least: Floats, most: Floats) -> "Region":
        return replace(self, least=np.fmax(self.least, least), most=np.fmin(self.most, most))

    def with_first(self, least: Floats, most: Floats) -> "Region":
        return self.between(lambda second: least, lambda second: most)

    def between(self, floor: Bound | None, ceiling: Bound | None) -> "Region":
        floors, ceilings = (*self.floors, floor), (*self.ceilings, ceiling)
        return replace(self, floors=tuple(filter(None, floors)), ceilings=tuple(filter(None, ceilings)))

    def floor(self, second: Floats) -> Floats:
        return reduce(np.fmax, (bound(second) for bound in self.floors))

    def ceiling(self, second: Floats) -> Floats:
        return reduce(np.fmin, (bound(second) for bound in self.ceilings))

    def nearest(self, first: Floats, second: Floats) -> tuple[Floats, Floats, Any]:
        """The pair nearest to this one, s₂ coming first, and whether it is inside. If none is, it misses least."""
        step = _STEP * self.scale
        second = np.minimum(np.maximum(second, self.least), self.most).clip(0, self.scale)
        outside = (self._room(second) < -step) & (self.most > self.least)
        if outside.any():
            rising: Any = self._room(second + step) > self._room(second)

            def still_outside(trial: Floats) -> Any:
                room = self._room(trial)
                return (room < 0) & ((self._room(trial + step) > room) == rising)

            far = np.clip(np.where(rising, self.most, self.least), 0, self.scale)
            second = np.where(outside, last_passing(second, far, still_outside)[1], second)
        first = np.minimum(np.maximum(first, self.floor(second)), self.ceiling(second)).clip(0, second)
        inside = (self._room(second) >= -100 * step) & (self.least <= self.most + 100 * step)
        return first, second, inside

    def _room(self, second: Floats) -> Floats:
        return self.ceiling(second) - self.floor(second)
