"""The rod's one kernel: it follows each spring's path, reads the results, and looks for the worst errors."""

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array
from ..helix.equations import any_above
from ..helix.gathering import Rows, column, next_rows, put_column
from ..helix.stiffness import BOTTOM, Freedoms
from ..simd.compiled import inner, kernel
from ..simd.lanes import WIDTH, Block, Lanes, block, block_in, lane_integers, spread, sqrt
from . import layout
from .directions import CASES, worst_directions
from .layout import ERRORS, FORCE, LOAD, POSE, POSE_COLUMNS, SEATS, STATION_FIELDS, STATIONS
from .newton import System, linearize, respond
from .path import follow
from .readings import DISTANCE, READING, READINGS_COLUMNS, STRESS, bow_of, extreme, lifts, read, sample, touches
from .shooting import TRACE_COLUMNS, pivot_height, shoot

# The columns of the results. The stress is given as the load that causes it in the handbook's uncorrected formula.
BOW, SWEPT, CLEAR, PEAK_STRESS, SIDE_FORCE, AXIAL_FORCE, TOUCHES, BOTTOM_LIFTS, TOP_LIFTS = range(9)
RESULTS = 9
_NUDGE = 1e-6


@inner
def _report(results: Array, rods: Array, rows: Rows, pose: Block, readings: Block, nodes: int) -> None:
    """All the results but TOUCHES."""
    x, y = pose[LOAD, FORCE], pose[LOAD, FORCE + 1]
    put_column(results, rows, BOW, bow_of(readings, nodes))
    put_column(results, rows, SWEPT, 2 * extreme(readings, nodes, DISTANCE, 1.0, 0.0, 1.0))
    put_column(results, rows, CLEAR, 2 * extreme(readings, nodes, DISTANCE, -1.0, 0.0, -1.0))
    put_column(results, rows, PEAK_STRESS, extreme(readings, nodes, STRESS, 1.0, 0.0, 0.0))
    put_column(results, rows, SIDE_FORCE, sqrt(x * x + y * y))
    put_column(results, rows, AXIAL_FORCE, -pose[LOAD, FORCE + 2])
    for seat in SEATS:
        station, result = (STATIONS, BOTTOM_LIFTS) if seat == BOTTOM else (rods.shape[1] - STATION_FIELDS, TOP_LIFTS)
        radius = column(rods, rows, station + layout.RADIUS)
        put_column(results, rows, result, lifts(pose, seat, pivot_height(rods, rows, seat), radius))


@inner
def _to_changes(readings: Block, nodes: int, which: int, scale: Lanes, filled: bool) -> None:
    """Turn one set of readings into its scaled difference from the first, or into zeros if it was not filled."""
    for node in range(nodes):
        for own in range(DISTANCE, DISTANCE + READING):
            other = own + READING * which
            readings[node, other] = scale * (readings[node, other] - readings[node, own]) if filled else spread(0)


@inner
def _superpose(guesses: Array, rows: Rows, pose: Block, responses: Block, directions: Block) -> None:
    for case in range(CASES):
        for j in range(POSE):
            guess = pose[0, j]
            for which in range(6):
                guess += directions[case, which] * responses[which, j]
            put_column(guesses, rows, case * POSE + j, guess)


@kernel
def solve_rods(
    rods: Array,
    poses: Array,
    arrived: Array,
    results: Array,
    guesses: Array,
    points: Array,
    freedoms: Freedoms,
    errors: NDArray[np.int64],
    trace_memory: Array,
    readings_memory: Array,
    samples: Array,
) -> None:
    """Take each pose to its rod's deflection, and fill in `arrived` and `results`.

    Two more outputs are filled if they have columns. `guesses` gets a pose for each case, with the rod's errors in
    their worst directions; `errors` says where in a pose each has its x. `points` gets the wire, as `sample` gives it.
    The last three arguments are room to work in, with a row for each node.
    """
    trace, readings = block_in(trace_memory, TRACE_COLUMNS), block_in(readings_memory, READINGS_COLUMNS)
    system = System(block(12, 12), block(12, 6), block(18, 6), block(3, 10))
    follow(rods, poses, arrived, freedoms, system, trace, readings)

    rows = lane_integers()
    pose, nudged, change, ends = block(3, POSE_COLUMNS), block(3, POSE_COLUMNS), block(3, POSE_COLUMNS), block(3, 7)
    responses, forces, directions = block(6, POSE), block(7, 2), block(CASES, 6)
    for start in range(0, len(rods), WIDTH):
        next_rows(rows, start, len(rods))
        for j in range(POSE):
            pose[0, j] = column(poses, rows, j)
        extent = shoot(trace, ends, rods, rows, pose)
        nodes, width = extent[1], column(rods, rows, layout.WIDTH_OF_WIRE)
        read(readings, 0, trace, extent, pose, width)
        _report(results, rods, rows, pose, readings, nodes)
        for i in range(min(WIDTH, len(rods) - start)):
            spring = start + i
            sweep = rods[spring, layout.ANGLE - STATION_FIELDS]
            results[spring, TOUCHES] = touches(samples, sweep, rods[spring, layout.HEIGHT_OF_WIRE], trace, nodes, i)
            if points.shape[1]:
                sample(points[spring], sweep / (points.shape[1] - 1), trace, nodes, i)
        if not guesses.shape[1]:
            continue

        # The effect of each error along x and y, from a pose that is nudged along its linear response.
        linearize(system, trace, ends, extent, rods, rows, pose, freedoms)
        forces[0, 0], forces[0, 1] = pose[LOAD, FORCE], pose[LOAD, FORCE + 1]
        for which in range(6):
            size = column(rods, rows, ERRORS + which // 2)
            respond(change, system, pose, freedoms, errors[which // 2] + which % 2)
            for j in range(POSE):
                responses[which, j], nudged[0, j] = size * change[0, j], pose[0, j] + _NUDGE * change[0, j]
            forces[which + 1, 0], forces[which + 1, 1] = size * change[LOAD, FORCE], size * change[LOAD, FORCE + 1]
            present = any_above(size, 0.0)
            if present:
                read(readings, which + 1, trace, shoot(trace, ends, rods, rows, nudged), nudged, width)
            _to_changes(readings, nodes, which + 1, size / _NUDGE, present)
        worst_directions(directions, readings, nodes, forces)
        _superpose(guesses, rows, pose, responses, directions)
