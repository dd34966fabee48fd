"""Networks compiled to run on eight springs at a time, and the kernel of a `design` model."""

from typing import Any

import numpy as np
from numba.extending import overload
from numpy.typing import NDArray

from ..quantities.numbers import Array
from ..solver.helix.gathering import column, next_rows, put_column
from ..solver.simd.compiled import inner, kernel
from ..solver.simd.lanes import WIDTH, Block, Lanes, block, lane_integers, spread, sqrt
from .domain import Ratios
from .features import design_load, design_outputs, run, run_all
from .network import MAX_WIDTH, PAIR_ROUNDING, Network

Packed = tuple[NDArray[np.int64], Array]
_GROUP = 4  # units that are summed side by side, to keep the multipliers busy


def pack(network: Network) -> Packed:
    """The widths, and all numbers in the order of their use. It is for the algebraic activation."""
    numbers = [np.column_stack([network.input_origin, 1 / network.input_scale])]
    for layer in network.layers:
        padded = np.pad(layer, ((0, 0), (0, -layer.shape[1] % _GROUP)))
        numbers.append(padded.reshape(len(layer), -1, _GROUP).swapaxes(0, 1))
    numbers.append(np.array([network.output_origin, network.output_scale]))
    widths = np.array([layer.shape[1] for layer in network.layers], dtype=np.int64)
    return widths, np.concatenate([part.ravel() for part in numbers])


@inner
def _layer(out: Block, values: Block, inputs: int, outputs: int, weights: Array) -> None:
    """Each unit's weighted sum of the values, into `out`."""
    at = np.uint64(0)  # unsigned, which spares every load a test for a negative index
    one, two, three, four = np.uint64(1), np.uint64(2), np.uint64(3), np.uint64(_GROUP)
    values[0, inputs] = spread(1)
    for j in range(0, outputs, _GROUP):
        a = b = c = d = spread(0)
        for i in range(inputs + 1):
            value = values[0, i]
            a, b = a + weights[at] * value, b + weights[at + one] * value
            c, d = c + weights[at + two] * value, d + weights[at + three] * value
            at += four
        out[0, j], out[0, j + 1], out[0, j + 2], out[0, j + 3] = a, b, c, d


_ROOM = MAX_WIDTH + _GROUP


@inner
def _layers(sums: Block, values: Block, inputs: int, network: Packed) -> None:
    """From the features in `values` to the last layer's units in `sums`."""
    widths, numbers = network
    for i in range(inputs):
        values[0, i] = (values[0, i] - numbers[2 * i]) * numbers[2 * i + 1]
    at = 2 * inputs
    for layer, outputs in enumerate(widths):
        if layer:
            for j in range(inputs):
                values[0, j] = sums[0, j] / sqrt(1 + sums[0, j] * sums[0, j])
        _layer(sums, values, inputs, outputs, numbers[at:])
        padding = -outputs % _GROUP
        at += (inputs + 1) * (outputs + padding)
        inputs = outputs


@overload(run_all)
def _run_all_packed(network: Any, features: Any) -> Any:
    def compiled(network: Any, features: Any) -> tuple[Lanes, ...]:
        """Six units, of which those past the network's own mean nothing."""
        values, sums = block(1, _ROOM), block(1, _ROOM)
        for i in range(len(features)):
            values[0, i] = features[i]
        _layers(sums, values, len(features), network)
        return sums[0, 0], sums[0, 1], sums[0, 2], sums[0, 3], sums[0, 4], sums[0, 5]

    return compiled


@overload(run)
def _run_packed(network: Any, features: Any) -> Any:
    def compiled(network: Any, features: Any) -> Lanes:
        """For a paired network."""
        a, b, c = run_all(network, features)[:3]
        origin, scale = network[1][-2], network[1][-1]
        return origin + scale * (a - sqrt(b * b + c * c + PAIR_ROUNDING))

    return compiled


@kernel
def fill_outputs(springs: Array, outputs: Array, boundary: Packed, load: Packed) -> None:
    """For each row of `Ratios`: p̄, and the two `design_outputs`."""
    rows = lane_integers()
    for start in range(0, len(springs), WIDTH):
        next_rows(rows, start, len(springs))
        index, coils = column(springs, rows, 0), column(springs, rows, 1)
        x = Ratios(index, coils, column(springs, rows, 2), column(springs, rows, 3), column(springs, rows, 4))
        least, depth = design_outputs(boundary, load, x)
        put_column(outputs, rows, 0, design_load(x, least, depth))
        put_column(outputs, rows, 1, least)
        put_column(outputs, rows, 2, depth)
