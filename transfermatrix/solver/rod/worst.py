"""Each result of a rod at its own worst over the directions of the seats' errors."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...quantities.numbers import Array
from ...spring.seatings import LIFT, SLIDE, TILT, Seating
from ..helix.stiffness import BOTTOM, TOP, Freedoms, freedoms_of
from ..simd.lanes import memory_for
from . import kernel
from .directions import ASKEW, CASES, FOR_BOW, FOR_SIDE_FORCE
from .layout import DEFLECTION, ERRORS, MOVE, OFF_CENTRE, POSE, POSE_COLUMNS, TURN, most_nodes
from .path import GREATEST_BOW
from .readings import READINGS_COLUMNS
from .shooting import TRACE_COLUMNS


class Solved(NamedTuple):
    """Rods at their working deflection, one in each row. The rest means nothing where one is not `stable`."""

    stable: NDArray[np.bool_]
    results: Array  # with the kernel's columns
    poses: Array
    guesses: Array


def put_to_work(rods: Array, seating: Seating, deflection: Array, tilt: Array, off_centre: Array, shift: Array) -> None:
    """Write the deflection into rods, and those errors that this seating has. The tilt is in radians."""
    rods[:, DEFLECTION] = deflection
    for error, freedoms in enumerate((seating.bottom, seating.top)):
        rods[:, ERRORS + error] = off_centre if TILT[0] in freedoms else np.tan(tilt / 2)
    rods[:, ERRORS + 2] = 0 if SLIDE[0] in seating.top else shift


def worst(rods: Array, seating: Seating) -> Solved:
    """The worst of each result, and the pose of the worst bow. The axial force is that without errors."""
    flawed = rods[:, ERRORS : ERRORS + 3].any(axis=1)
    found = solve_from(rods, np.zeros((len(rods), POSE)), seating, with_guesses=bool(flawed.any()))
    chosen = np.flatnonzero(flawed & found.stable)
    if len(chosen):
        stable, results, poses = _solve_cases(rods[chosen], found.guesses[chosen], seating)
        greatest = results.max(axis=1)
        greatest[:, kernel.CLEAR] = results[:, :, kernel.CLEAR].min(axis=1)
        greatest[:, kernel.AXIAL_FORCE] = found.results[chosen, kernel.AXIAL_FORCE]
        found.stable[chosen], found.results[chosen] = stable.all(axis=1), greatest
        found.poses[chosen] = poses[np.arange(len(chosen)), results[:, :, kernel.BOW].argmax(axis=1)]
    if SLIDE[0] in seating.top:
        found.results[:, kernel.SIDE_FORCE] = 0  # in place of rounding errors
    return found


def wire_points(rods: Array, poses: Array, seating: Seating, count: int) -> Array:
    """Points at equal angles along the wire of solved rods: rods × count × 3."""
    points = np.empty((len(rods), count, 4))
    solve_from(rods, poses.copy(), seating, points=points)
    return points[:, :, :3]


def _solve_cases(rods: Array, guesses: Array, seating: Seating) -> tuple[NDArray[np.bool_], Array, Array]:
    """Stability, results and poses with the errors in each of their worst directions: rods × cases × ...

    The worst bow is followed along its whole path, where it may buckle. The other cases start from their guess at the
    working deflection, and take the whole path only if that fails.
    """
    # A seat that slides takes no side force.
    cases = FOR_SIDE_FORCE if SLIDE[0] in seating.top else CASES if seating.tilting == 2 else ASKEW
    shape = len(rods), cases
    rods, poses = np.repeat(rods, cases, axis=0), guesses[:, : cases * POSE].reshape(-1, POSE).copy()
    errors = error_entries(seating)[: 2 if SLIDE[0] in seating.top else 3]
    held = np.concatenate([errors, errors + 1])
    unloaded = np.zeros_like(poses)
    unloaded[:, held] = poses[:, held]
    poses[FOR_BOW::cases] = unloaded[FOR_BOW::cases]
    stable, results, poses, _ = solve_from(rods, poses, seating)

    again = ~stable & np.repeat(stable[FOR_BOW::cases], cases)
    if again.any():
        stable[again], results[again], poses[again], _ = solve_from(rods[again], unloaded[again], seating)
    return stable.reshape(shape), results.reshape(*shape, -1), poses.reshape(*shape, -1)


def solve_from(
    rods: Array, poses: Array, seating: Seating, *, with_guesses: bool = False, points: Array | None = None
) -> Solved:
    """Take rods to their deflection from these poses, whose errors stay as they are. The poses are changed in place."""
    count, nodes = len(rods), most_nodes(rods)
    arrived, results = np.empty(count), np.empty((count, kernel.RESULTS))
    guesses = np.empty((count, CASES * POSE if with_guesses else 0))
    points = np.empty((count, 0, 4)) if points is None else points
    memory = memory_for(nodes, TRACE_COLUMNS), memory_for(nodes, READINGS_COLUMNS), np.empty((nodes, 4))
    seats = _freedoms(seating), error_entries(seating)
    kernel.solve_rods(rods, poses, arrived, results, guesses, points, *seats, *memory)
    stable = (arrived > 0) & (results[:, kernel.BOW] <= GREATEST_BOW) & np.isfinite(results).all(axis=1)
    return Solved(stable, results, poses, guesses)


@cache
def _freedoms(seating: Seating) -> Freedoms:
    """Those of the ideal helix, but that even a free seat is held at its deflection."""
    freedoms = freedoms_of(seating)
    chosen: Freedoms = freedoms[(freedoms != (TOP, *LIFT)).any(axis=1)]
    return chosen


@cache
def error_entries(seating: Seating) -> NDArray[np.int64]:
    """Where in a pose each of the three errors has its x. Its y is the next entry."""
    seats = (BOTTOM, seating.bottom), (TOP, seating.top)
    own = [seat * POSE_COLUMNS + (OFF_CENTRE if TILT[0] in free else TURN) for seat, free in seats]
    return np.array([*own, TOP * POSE_COLUMNS + MOVE], dtype=np.int64)
