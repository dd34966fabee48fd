"""A measure of safety from buckling that does not jump where the critical load does."""

import numpy as np

from ...quantities.numbers import Array, Floats
from ...spring.geometry import Spring
from ..ranges import DEEPEST
from .seated import Seated, load_unit

_GRID = np.linspace(0, 1, 9)
_MONOTONE = 0.3  # up to this t the stiffness has no dip


def deepest(seated: Seated) -> Array:
    """The t past which a root counts as none."""
    return seated.reaching("deflection", DEEPEST * seated.helix.length)


def least_stiffness(seated: Seated, t: Array) -> Array:
    """The least sideways stiffness met on the way up to t, over the unloaded one, and no less than −1."""
    unloaded, last = seated.stiffness(np.outer(t, [0, 1])).T
    least = np.minimum(unloaded, last)
    far = np.flatnonzero(t > _MONOTONE)
    if len(far):
        least[far] = np.minimum(least[far], _bottom_of_dip(seated.take(far), t[far], -unloaded[far, None]))
    ratio: Array = np.maximum(least / unloaded, -1)
    return ratio


def _bottom_of_dip(seated: Seated, end: Array, floor: Array) -> Array:
    """The lowest of a grid short of the end, refined by parabolas through ever closer samples."""
    samples = np.maximum(seated.stiffness(np.outer(end, _GRID)), floor)
    dips = np.where(samples[:, 1:-1] <= np.minimum(samples[:, :-2], samples[:, 2:]), samples[:, 1:-1], np.inf)
    at = np.where(np.isfinite(dips).any(axis=1), _GRID[1 + dips.argmin(axis=1)], 1)
    least: Array = samples.min(axis=1)
    for step in (1 / 16, 1 / 128, 1 / 4096):
        at = np.clip(at, step, 1 - step)
        samples = np.maximum(seated.stiffness(end[:, None] * (at[:, None] + [-step, 0, step])), floor)
        left, middle, right = samples.T
        bend = left - 2 * middle + right
        at = at + np.clip(
            step * np.divide(left - right, 2 * bend, out=np.zeros_like(at), where=bend > 0), -1 / 8, 1 / 8
        )
        least = np.minimum(least, samples.min(axis=1))
    return least


def solver_margin(seated: Seated, t: Array) -> Array:
    """Positive exactly where a spring has not buckled by t, continuous, and about 1 − t/(critical t) near zero."""
    t = np.minimum(t, deepest(seated))
    least, critical = least_stiffness(seated, t), seated.critical()
    # The sign is the root search's, which misses nothing. The factor keeps a slope far past the root.
    beyond = np.minimum(least, -1e-6) * (1 + np.log(np.maximum(t / critical, 1)))
    return np.where(critical < t, beyond, np.maximum(least, 0))


def state_to_reach(
    spring: Spring, load: Floats, safety: Floats, seating: str, seat_offset: Floats
) -> tuple[Seated, Array, Array]:
    """The springs on their seats, the t that they must reach for this `buckling_safety`, and the force in its unit."""
    seated = Seated.from_spring(spring, seating, seat_offset, "nonlinear", load=load, safety=safety)
    # The safety applies to the load and to the deflection alike, so the spring must reach the further of the two.
    load = np.maximum(load * safety, 0)
    force = seated.flat(load / load_unit(spring))
    deflection = seated.flat(2 * load / spring.rate / spring.mean_diameter)
    return seated, np.maximum(seated.reaching("load", force), seated.reaching("deflection", deflection)), force
