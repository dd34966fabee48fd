"""Kernels that work at given loads: the stiffness there, and the natural frequencies."""

from ...quantities.numbers import Array
from ..simd.compiled import inner, kernel
from ..simd.lanes import WIDTH, Lanes, block, if_less, lane_integers, spread
from .equations import any_above, piece_stiffness
from .gathering import column, gather, next_rows, put_column
from .state import Helix, State, loaded
from .stiffness import Freedoms, ends, least_at_rest, stability


@kernel
def fill_stiffness(springs: Array, t: Array, least: Array, theory: int, freedoms: Freedoms) -> None:
    """The least sideways stiffness at rest, for each spring and each of its columns of t."""
    rows = lane_integers()
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        helix = gather(springs, rows)
        for j in range(t.shape[1]):
            state = loaded(helix, column(t, rows, j), theory)
            put_column(least, rows, j, least_at_rest(helix, state, freedoms))


@inner
def _modes_below(helix: Helix, state: State, omega2: Lanes, pieces: int, freedoms: Freedoms) -> Lanes:
    even, odd = block(6, 6), block(6, 6)
    piece_stiffness(even, odd, helix, state, omega2, pieces)
    return stability(even, odd, pieces, helix.offset, state.load, freedoms)[0]


@kernel
def fill_frequencies(springs: Array, tasks: Array, omega2: Array, theory: int, freedoms: Freedoms, pieces: int) -> None:
    """ω² of one mode of each spring, by bisection on the number of modes below it.

    A task is t, the mode's number, and an ω² to start from, at which no piece resonates alone.
    """
    rows = lane_integers()
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        helix, mode = gather(springs, rows), column(tasks, rows, 1)
        state = loaded(helix, column(tasks, rows, 0), theory)
        low, high = spread(0), column(tasks, rows, 2)
        for _ in range(100):
            short = if_less(_modes_below(helix, state, high, pieces, freedoms), mode, 2, 1)
            if not any_above(short, 1.0):
                break
            low, high = if_less(1, short, high, low), short * high
        for _ in range(42):
            middle = (low + high) / 2
            below = _modes_below(helix, state, middle, pieces, freedoms)
            low, high = if_less(below, mode, middle, low), if_less(below, mode, high, middle)
        put_column(omega2, rows, 0, low)


@kernel
def fill_pieces(springs: Array, tasks: Array, stiffness: Array, theory: int, pieces: int) -> None:
    """A piece's `own` and `cross`, flattened into one row. A task is t and ω²."""
    rows = lane_integers()
    even, odd, own, cross = block(6, 6), block(6, 6), block(6, 6), block(6, 6)
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        helix = gather(springs, rows)
        piece_stiffness(even, odd, helix, loaded(helix, column(tasks, rows, 0), theory), column(tasks, rows, 1), pieces)
        ends(own, cross, even, odd)
        for i in range(36):
            put_column(stiffness, rows, i, own[i // 6, i % 6])
            put_column(stiffness, rows, 36 + i, cross[i // 6, i % 6])
