"""The load and length of a spring whose turns close one after another, by the handbook's small-angle theory.

Each bit of wire gives by its compliance until the load that closes it, and is rigid from then on.
"""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from ..quantities.numbers import Array, Floats, plain
from .curve import Curve, WorkingPoint
from .profile import POINTS_A_PANEL, between

_TINY = 1e-300


def closed_shares(spare_at_start: Floats, spare_at_end: Floats) -> tuple[Floats, Floats]:
    """The shares of a short stretch of wire that have closed, from its start and from its end.

    The arguments are the load that it takes to close each end, less the load that the spring carries.

    >>> closed_shares(-1.0, 3.0), closed_shares(0.0, 0.0)
    ((0.25, 0.0), (0.5, 0.5))
    """
    start, end = spare_at_start - _TINY, spare_at_end - _TINY  # a turn is closed at its closing load
    whole = 2 * (abs(start) + abs(end))
    return (abs(start) - start) / whole, (abs(end) - end) / whole


def at_starts(values: Array) -> Array:
    """Of values at the bits, those at the start of each panel."""
    return values[..., ::POINTS_A_PANEL]


def at_ends(values: Array) -> Array:
    return values[..., POINTS_A_PANEL - 1 :: POINTS_A_PANEL]


def with_bits(value: Floats) -> Array:
    """A value for each spring, with room for the axis of the bits."""
    return np.asarray(value)[..., None]


def rate_under(load: Floats, compliance: Array, closing: Array) -> Floats:
    """The slope of the curve at a load; `inf` at solid."""
    spare = closing - with_bits(load)
    lower, upper = closed_shares(at_starts(spare), at_ends(spare))
    of_panels = compliance.reshape(*compliance.shape[:-1], -1, POINTS_A_PANEL).sum(axis=-1)
    open_share = np.where(np.maximum(at_starts(spare), at_ends(spare)) > 0, 1 - lower - upper, 0)
    with np.errstate(divide="ignore"):
        return plain(1 / (of_panels * open_share).sum(axis=-1))


@dataclass(frozen=True)
class RisingCurve(Curve):
    """`rate` is its first slope. Past solid and below no load it goes on at that slope, to have an inverse."""

    _: KW_ONLY
    compliance: Array
    """Of each bit, in mm/N."""
    closing: Array
    """The load that closes each bit."""

    is_straight = False

    @cached_property
    def first_contact_load(self) -> Floats:
        return plain(self.closing.min(axis=-1))

    @cached_property
    def solid_load(self) -> Floats:
        return plain(self.closing.max(axis=-1))

    def motion_at(self, load: Floats) -> Floats:
        within = np.clip(load, 0, self.solid_load)
        return plain(self._summed(within, power=1) + (load - within) / self.rate)

    def effort_at(self, deflection: Floats) -> Floats:
        within = np.clip(deflection, 0, self._summed(self.solid_load, power=1))
        return plain(self._inverted(within, power=1) + (deflection - within) * self.rate)

    def rate_at(self, load: Floats) -> Floats:
        is_solid = load >= self.solid_load * (1 - 1e-7)  # rounding would leave a sliver open, of an enormous rate
        return plain(np.where(is_solid, np.inf, rate_under(load, self.compliance, self.closing)))

    def stored(self, load: Floats) -> Floats:
        return plain(self._summed(load, power=2) / 2)

    def effort_storing(self, energy: Floats) -> Floats:
        within = np.clip(energy, 0, self.stored(self.solid_load))
        return plain(np.sqrt(self._inverted(2 * within, power=2)) + super().effort_storing(energy - within))

    def work(self, first: WorkingPoint, second: WorkingPoint) -> Floats:
        return self.stored(second.effort) - self.stored(first.effort)

    def with_fronts(self, values: Array, load: Floats) -> Array:
        """Values at the bits, and then at the place in each panel where a turn is just closing under this load.

        The highest stress is often at such a front. A panel that has none gives some other place within it.
        """
        spare = np.abs(self.closing - with_bits(load)) + _TINY
        fronts = between(at_starts(values), at_ends(values), at_starts(spare) / (at_starts(spare) + at_ends(spare)))
        return np.concatenate([np.broadcast_to(values, spare.shape), fronts], axis=-1)

    def _summed(self, load: Floats, power: int) -> Floats:
        """Σ compliance · (the load that the bit carries)^power: the deflection, or twice the energy."""
        return (self.compliance * np.minimum(with_bits(load), self.closing) ** power).sum(axis=-1)

    def _inverted(self, total: Floats, power: int) -> Floats:
        """The load^power that gives that sum. It is the highest of the straight lines, one for each bit that closes."""
        closing, compliance, still_open = self._in_order_of_closing
        spent = compliance * closing**power
        lines = (with_bits(total) - (np.cumsum(spent, axis=-1) - spent)) / still_open
        return np.minimum(lines.max(axis=-1), self.solid_load**power)

    @cached_property
    def _in_order_of_closing(self) -> tuple[Array, Array, Array]:
        order = np.argsort(self.closing, axis=-1, kind="stable")
        closing, compliance = (np.take_along_axis(values, order, axis=-1) for values in (self.closing, self.compliance))
        return closing, compliance, np.cumsum(compliance[..., ::-1], axis=-1)[..., ::-1]
