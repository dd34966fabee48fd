"""Finding the lowest load at which a function of it turns negative, for many springs and eight loads at a time.

A `Sampler` takes the flat positions of some springs and eight loads for each. Its values are positive before the root.
Past it they are negative, and −inf where only the sign is known.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array, Floats
from ..simd.lanes import WIDTH

Rows: TypeAlias = NDArray[np.intp]
Sampler: TypeAlias = Callable[[Rows, Array], Array]

_EVEN = np.arange(1, WIDTH + 1) / (WIDTH + 1)
_TOWARDS_AN_END = np.array([0.3, 0.06, 0.025, 0.008])  # from an estimate of the root
_STRAIGHT = 1e-3  # over this share of the load a secant is good to seven digits
_CLOSE, _MOST_ROUNDS = 1e-9, 60
_DEEP, _TO_SPARE, _ZOOMS = 0.5, 1.5, 3


class Brackets(NamedTuple):
    """For each spring, two loads and the values there: the last that is known to be positive, and the next."""

    loads: Array
    values: Array


def first_brackets(loads: Array, values: Array) -> Brackets:
    """From rows of rising loads, the first of which has a positive value. A row that has no other gets `inf`."""
    past = values <= 0
    pairs = np.arange(len(past))[:, None], past.argmax(axis=1)[:, None] + np.array([-1, 0])
    return Brackets(np.where(past.any(axis=1, keepdims=True), loads[pairs], np.inf), values[pairs])


def lowest_roots(sample: Sampler, scan: Array) -> Array:
    """The first root along each row of `scan`, or `inf`. A row begins at zero, and has a multiple of eight loads.

    The scan is followed upward to the first negative value.
    """
    values, rows = np.full(scan.shape, np.nan), np.arange(len(scan))
    for start in range(0, scan.shape[1], WIDTH):
        part = slice(start, start + WIDTH)
        values[rows, part] = sample(rows, scan[rows, part])
        rows = rows[(values[rows, part] > 0).all(axis=1) & (scan[rows, start + WIDTH - 1] < scan[rows, -1])]
        if not len(rows):
            break
    return narrowed(sample, _with_hidden_roots(sample, np.arange(len(scan)), scan, values))


def narrowed(sample: Sampler, brackets: Brackets) -> Array:
    """The root in each spring's bracket, and `inf` for one that has none."""
    loads, values = brackets.loads.copy(), brackets.values.copy()
    roots, rows = np.full(len(loads), np.inf), np.flatnonzero(np.isfinite(loads[:, 0]))
    for _ in range(_MOST_ROUNDS):
        (low, high), (before, past) = loads[rows].T, values[rows].T
        is_smooth = np.isfinite(before) & np.isfinite(past)
        share = np.divide(before, before - past, out=np.zeros(len(rows)), where=is_smooth)
        roots[rows] = low + (high - low) * share
        is_wide = high - low > np.where(is_smooth, _STRAIGHT, _CLOSE) * high
        if not is_wide.any():
            break
        rows, share, is_smooth = rows[is_wide], share[is_wide, None], is_smooth[is_wide, None]
        about_estimate = np.hstack([share * (1 - _TOWARDS_AN_END), share + (1 - share) * _TOWARDS_AN_END[::-1]])
        shares = np.where(is_smooth, about_estimate, _EVEN)
        loads[rows], values[rows] = first_brackets(*_sampled(sample, rows, Brackets(loads[rows], values[rows]), shares))
    return roots


def _with_hidden_roots(
    sample: Sampler, rows: Rows, loads: Array, values: Array, slope: Floats = 0.0, zooms: int = _ZOOMS
) -> Brackets:
    """The first brackets, once each step on the way that could hide a root has been looked at more closely.

    That is one beside a deep dip, or one in which the steepest fall so far, with some to spare, would reach zero.
    """
    brackets, steps = first_brackets(loads, values), np.diff(loads)
    if not zooms:
        return brackets
    with np.errstate(divide="ignore", invalid="ignore"):  # a solid spring is infinitely stiff, and has no steps left
        falls = -np.diff(values) / steps
        steepest = np.fmax(np.fmax.accumulate(np.where(np.isfinite(falls), falls, 0), axis=1), slope)
    is_doubtful = values[:, :-1] < _TO_SPARE * steepest * steps
    is_dip = (falls[:, :-1] > 0) & (falls[:, 1:] <= 0) & (values[:, 1:-1] < _DEEP * values[:, :1])
    is_doubtful[:, :-1] |= is_dip
    is_doubtful[:, 1:] |= is_dip
    owners, places = np.nonzero(is_doubtful & (loads[:, 1:] <= brackets.loads[:, :1]))
    if len(owners):
        ends = owners[:, None], places[:, None] + np.array([0, 1])
        closer = _sampled(sample, rows[owners], Brackets(loads[ends], values[ends]), _EVEN)
        hidden = _with_hidden_roots(sample, rows[owners], *closer, steepest[owners, places, None], zooms - 1)
        for step in np.flatnonzero(np.isfinite(hidden.loads[:, 0]))[::-1]:  # the lowest comes last, and stays
            brackets.loads[owners[step]], brackets.values[owners[step]] = hidden.loads[step], hidden.values[step]
    return brackets


def _sampled(sample: Sampler, rows: Rows, ends: Brackets, shares: Array) -> tuple[Array, Array]:
    """The loads and values at both ends, with those at these shares of the way between them."""
    low, high = ends.loads[:, :1], ends.loads[:, 1:]
    loads = low + (high - low) * shares
    return np.hstack([low, loads, high]), np.hstack([ends.values[:, :1], sample(rows, loads), ends.values[:, 1:]])
