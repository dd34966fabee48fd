"""JᵀJ, which is most of the work of a Levenberg–Marquardt epoch.

Torch has no symmetric product, so it does twice the work, and its BLAS is slow on the short, wide matrices met here.
"""

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array
from ...solver.simd.compiled import has_avx512, in_threads, inner, kernel
from ...solver.simd.lanes import WIDTH, block, lane, lanes_at, spread

_HIGH, _WIDE = (4, 4) if has_avx512() else (3, 2)  # a tile of the product, whose sums stay in registers
_STRETCH = 42 * WIDTH  # columns at a time, so that the rows stay in the cache


def add_gram(total: Array, rows: Array) -> None:
    """Add rows rowsᵀ to the lower triangle of `total`. Each row is contiguous, and a multiple of WIDTH long."""
    if rows.dtype == np.float32:  # lanes are float64. NumPy's BLAS sees that the product is symmetric
        total += rows @ rows.T
        return
    in_threads(_add_tiles, (np.arange(0, len(rows), _HIGH)[::-1].copy(),), total, rows, chunk=64)


@kernel
def _add_tiles(firsts: NDArray[np.int64], total: Array, rows: Array) -> None:
    for start in range(0, rows.shape[1], _STRETCH):
        for i in firsts:
            for j in range(0, i + _HIGH, _WIDE):
                _add_tile(total, rows, i, j, start, min(start + _STRETCH, rows.shape[1]))


@inner
def _add_tile(total: Array, rows: Array, i: int, j: int, start: int, end: int) -> None:
    last, sums = len(rows) - 1, block(_HIGH, _WIDE)
    for a in range(_HIGH):
        for b in range(_WIDE):
            sums[a, b] = spread(0)
    for k in range(start, end, WIDTH):
        for a in range(_HIGH):
            for b in range(_WIDE):
                sums[a, b] += lanes_at(rows, min(i + a, last), k) * lanes_at(rows, min(j + b, last), k)
    for a in range(_HIGH):
        for b in range(_WIDE):
            if j + b <= i + a <= last:
                value = 0.0
                for n in range(WIDTH):
                    value += lane(sums[a, b], n)
                total[i + a, j + b] += value
