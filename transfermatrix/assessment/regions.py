"""The pairs of motions, s₁ at point 1 and s₂ at point 2, that some limits leave to each spring of an array."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import product
from typing import Any, TypeAlias

import numpy as np

from ..quantities.numbers import Floats

Bound: TypeAlias = Callable[[Floats], Floats]
"""A bound on s₁, as a function of s₂."""

_STEP = 1e-12  # of the region's scale
INSIDE = 2e-14
"""A closed form stays this share of the scale inside a limit, so that rounding does not put it outside."""


@dataclass(frozen=True)
class Line:
    """A bound that is `start + slope · s₂`."""

    start: Floats
    slope: Floats = 0.0

    @classmethod
    def of(cls, bound: Bound, scale: Floats) -> "Line":
        """From any form of a bound that is straight."""
        start = bound(0.0)
        return cls(start, (bound(scale) - start) / scale)

    def __call__(self, second: Floats) -> Floats:
        return self.start + self.slope * second


@dataclass(frozen=True)
class Either:
    """The lowest of several ways, each of which is the highest of its lines. As a floor, any one way will do."""

    ways: Sequence[Sequence[Line]]

    def __call__(self, second: Floats) -> Floats:
        return reduce(np.minimum, (reduce(np.maximum, (line(second) for line in way)) for way in self.ways))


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
    """The greatest motion there is."""
    least: Floats
    most: Floats
    floors: tuple[Bound, ...] = (Line(0.0),)
    ceilings: tuple[Bound, ...] = (Line(0.0, 1.0),)  # s₁ ≤ s₂

    def with_second(self, least: Floats, most: Floats) -> "Region":
        return replace(self, least=np.fmax(self.least, least), most=np.fmin(self.most, most))

    def with_first(self, least: Floats, most: Floats) -> "Region":
        return self.between(Line(least), Line(most))

    def between(self, floor: Bound | None, ceiling: Bound | None) -> "Region":
        return replace(
            self, floors=_joined(self.floors, floor, np.fmax), ceilings=_joined(self.ceilings, ceiling, np.fmin)
        )

    def floor(self, second: Floats) -> Floats:
        return reduce(np.fmax, (bound(second) for bound in self.floors))

    def ceiling(self, second: Floats) -> Floats:
        return reduce(np.fmin, (bound(second) for bound in self.ceilings))

    def nearest(self, first: Floats, second: Floats) -> tuple[Floats, Floats, Any]:
        """The pair nearest to this one, s₂ coming first, and whether it is inside. If none is, it misses least."""
        step = _STEP * self.scale
        second = self._clipped(second)
        outside = (self._room(second) < -step) & (self.most > self.least)
        if outside.any():
            second = np.where(outside, self._by_lines(second) if self._spans else self._by_bisection(second), second)
        first = np.minimum(np.maximum(first, self.floor(second)), self.ceiling(second)).clip(0, second)
        inside = (self._room(second) >= -100 * step) & (self.least <= self.most + 100 * step)
        return first, second, inside

    def _clipped(self, second: Floats) -> Floats:
        return np.minimum(np.maximum(second, self.least), self.most).clip(0, self.scale)

    def _room(self, second: Floats) -> Floats:
        return self.ceiling(second) - self.floor(second)

    @cached_property
    def _spans(self) -> list[tuple[Floats, Floats]]:
        """The `_span` for each way to keep the floors. There is none unless every bound is made of lines."""
        ceilings = [bound for bound in self.ceilings if isinstance(bound, Line)]
        floors = [[[bound]] if isinstance(bound, Line) else getattr(bound, "ways", ()) for bound in self.floors]
        ways = product(*floors) if len(ceilings) == len(self.ceilings) else ()
        return [_span([line for lines in way for line in lines], ceilings, INSIDE * self.scale) for way in ways]

    def _by_lines(self, second: Floats) -> Floats:
        """Of the ways, the one that is nearest to this s₂; or else that which misses least, and has the least s₂."""
        trials = np.array([self._clipped(np.clip(second, *span)) for span in self._spans])
        if len(trials) == 1:
            return trials[0]
        missed = np.maximum(-self._room(trials) - _STEP * self.scale, 0)
        best = np.lexsort((np.where(missed, trials, np.abs(trials - second)), missed), axis=0)[:1]
        return np.take_along_axis(trials, best, axis=0)[0]

    def _by_bisection(self, second: Floats) -> Floats:
        step = _STEP * self.scale
        rising: Any = self._room(second + step) > self._room(second)

        def still_outside(trial: Floats) -> Any:
            room = self._room(trial)
            return (room < 0) & ((self._room(trial + step) > room) == rising)

        return last_passing(second, np.clip(np.where(rising, self.most, self.least), 0, self.scale), still_outside)[1]


def _joined(bounds: tuple[Bound, ...], new: Bound | None, tighter: np.ufunc) -> tuple[Bound, ...]:
    """The bounds with one more. Of two lines with the same slope only the tighter is kept."""
    for place, old in enumerate(bounds):
        if isinstance(new, Line) and isinstance(old, Line) and np.all(old.slope == new.slope):
            return (*bounds[:place], Line(tighter(old.start, new.start), old.slope), *bounds[place + 1 :])
    return (*bounds, new) if new else bounds


@np.errstate(divide="ignore", invalid="ignore")
def _span(floors: list[Line], ceilings: list[Line], inside: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest s₂ with room between these lines. Where there is none, both are where least lacks.

    Each pair of a ceiling and a floor leaves a gap, which is a line too, and the room is the least of the gaps.
    """
    gaps = [Line(top.start - bottom.start, top.slope - bottom.slope) for top in ceilings for bottom in floors]
    # A gap is NaN where it is not of the list's sort, and `fmax` and `fmin` then pass it over.
    rising = [Line(np.where(gap.slope > 0, gap.start, np.nan), gap.slope) for gap in gaps if np.any(gap.slope > 0)]
    others = [Line(np.where(gap.slope > 0, np.nan, gap.start), gap.slope) for gap in gaps if not np.all(gap.slope > 0)]
    least = reduce(np.fmax, (-gap.start / gap.slope for gap in rising), -np.inf)
    most = reduce(np.fmin, (gap.start / np.abs(gap.slope) for gap in others), np.inf)
    peak: Floats = np.inf
    for other in others:
        reached = reduce(np.fmax, ((other.start - gap.start) / (gap.slope - other.slope) for gap in rising), -np.inf)
        peak = np.fmin(peak, np.where(np.isnan(other.start + other.slope), np.nan, reached))
    return np.minimum(least + inside, peak), np.maximum(most - inside, peak)
