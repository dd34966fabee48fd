"""How much is taken off a `design` network's answers to make them safe, as measured on springs it was not trained on.

A spring's *depth* is log(p̄/`flat_load`): about the logarithm of the share of its length at which it buckles.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Array, Floats
from ..schema import Strict, within
from ..solver.simd.lanes import if_less, log

_BINS = 24
_SPAN = 1.2  # of log load below the greatest: from a deflection of about 0.3 of the length


@dataclass(frozen=True)
class Calibration(Strict):
    """Allowances, as natural logarithms, for the two outputs of `features.design_outputs`.

    The least slenderness is lowered by `boundary`. The load is lowered by `allowances` at the `depths`, and linearly
    between them. Below the first the allowance stays the same, and above the last the lowered load does.
    """

    boundary: float
    depths: tuple[float, ...]
    allowances: tuple[float, ...]

    def __post_init__(self) -> None:
        if not 2 <= len(self.depths) == len(self.allowances) <= 1000 or np.any(np.diff(self.depths) < 1e-6):
            raise InputError("depths must rise, and each must have an allowance.")
        within(-100, 100, depths=max(self.depths, key=abs))
        for allowance in (self.boundary, *self.allowances):
            within(0, 100, allowance=allowance)

    @classmethod
    def measure(cls, boundary_excess: Array, depth: Array, true_depth: Array, least: float, factor: float) -> Self:
        """Allowances of `factor` times the worst overestimate at or below each depth, and at least `least`.

        Args:
            boundary_excess: the logarithm of the network's least slenderness over the true one.
            depth: the network's depth of each spring.
            true_depth: what it should have been.
        """
        depths = np.linspace(-_SPAN, 0, _BINS + 1) + true_depth.max()
        bins = np.maximum(np.searchsorted(depths, depth, side="right") - 1, 0)
        worst_in_bin = np.zeros(_BINS + 1)
        np.maximum.at(worst_in_bin, bins, depth - true_depth)

        # Each of the depths gets the worst of the bin above it and of all below, so both of its sides are covered.
        worst_so_far = np.maximum.accumulate(worst_in_bin)
        lowered = depths - np.maximum(factor * worst_so_far, least)
        # Past the last depth the lowered load stays level, so it must be under every true load there.
        least_beyond = true_depth[depth >= depths[-1]].min(initial=np.inf)
        lowered[-1] = min(lowered[-1], least_beyond - least)
        # The lowered load must never fall as the load rises.
        lowered = np.minimum.accumulate(lowered[::-1])[::-1]

        boundary = max(factor * boundary_excess.max(), least)
        return cls(float(boundary), tuple(depths.tolist()), tuple((depths - lowered).tolist()))

    def allowance(self, depth: Floats) -> Floats:
        """What to take off the network's depth. It is a sum of ramps, since `np.interp` takes no dual numbers."""
        slopes = np.r_[0, np.diff(self.allowances) / np.diff(self.depths), 1]
        beyond = depth[..., None] - np.array(self.depths)
        ramps = if_less(beyond, 0.0, 0.0, beyond)
        return self.allowances[0] + ramps @ np.diff(slopes)

    def clearance(self, slenderness: Floats, least: Floats) -> Floats:
        """Positive where a spring is so short that it surely never buckles."""
        return log(least / slenderness) - self.boundary
