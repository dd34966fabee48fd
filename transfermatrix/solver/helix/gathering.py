"""Moving springs between arrays and lanes. An array of springs has a row for each, with the fields of `Helix`."""

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array
from ..simd.compiled import inner, kernel
from ..simd.lanes import WIDTH, Lanes, if_less, lane, lane_integers, spread, with_lane
from .equations import any_above
from .state import Helix, State, loaded

Rows = NDArray[np.int64]
_STATE_FIELDS = len(State._fields)


@inner
def lanes_of(values: Array) -> Lanes:
    result = spread(0)
    for i in range(WIDTH):
        result = with_lane(result, i, values[i])
    return result


@inner
def column(table: Array, rows: Rows, index: int) -> Lanes:
    result = spread(0)
    for i in range(WIDTH):
        result = with_lane(result, i, table[rows[i], index])
    return result


@inner
def put_column(table: Array, rows: Rows, index: int, values: Lanes) -> None:
    for i in range(WIDTH):
        table[rows[i], index] = lane(values, i)


@inner
def next_rows(rows: Rows, start: int, total: int) -> None:
    """The rows from `start` on. The last one fills any lanes that are left over."""
    for i in range(WIDTH):
        rows[i] = min(start + i, total - 1)


@inner
def gather(springs: Array, rows: Rows) -> Helix:
    axial, shear = column(springs, rows, 0), column(springs, rows, 1)
    twist, bend = column(springs, rows, 2), column(springs, rows, 3)
    return Helix(
        axial, shear, twist, bend, column(springs, rows, 4), column(springs, rows, 5), column(springs, rows, 6)
    )


@kernel
def fill_states(springs: Array, t: Array, states: Array, theory: int) -> None:
    """One row of `states` for each spring, with the fields of `State`. `t` is a single column."""
    rows = lane_integers()
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        state = loaded(gather(springs, rows), column(t, rows, 0), theory)
        for field in range(_STATE_FIELDS):
            put_column(states, rows, field, state[field])


@inner
def parameter_at(helix: Helix, target: Lanes, theory: int, field: int) -> Lanes:
    """The t, from 0 to 1, at which one field of `State` has its target value."""
    old, old_miss, new = spread(0), -target, spread(0.01)
    for _ in range(12):  # secant steps, on a curve that is nearly straight
        miss = loaded(helix, new, theory)[field] - target
        step = if_less(1e-14 * target, abs(miss - old_miss), miss * (new - old) / (miss - old_miss), 0)
        old, old_miss, new = new, miss, if_less(step, new, if_less(new - step, 1, new - step, 1), 0)
        if not any_above(abs(new - old), 0.0):
            break
    return new


@kernel
def fill_parameters(springs: Array, targets: Array, t: Array, theory: int, field: int) -> None:
    """`parameter_at` for each spring. `targets` and `t` are single columns."""
    rows = lane_integers()
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        put_column(t, rows, 0, parameter_at(gather(springs, rows), column(targets, rows, 0), theory, field))
