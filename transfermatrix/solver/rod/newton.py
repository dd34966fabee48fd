"""The stiffness of the seated rod about a pose: Newton's correction, the response to a moved seat, and stability.

A motion ξ is a slide and a turn about the origin. If G is the inverse of a half's flexibility, its load changes by
G ξ_middle − Gᵀ ξ_seat. The halves are joined to each other and to the seats as in `stiffness.py`, and again each
negative pivot is one root passed.
"""

from typing import NamedTuple

import numpy as np

from ...quantities.numbers import Array
from ...spring.seatings import LIFT, TILT
from ..helix.gathering import Rows, column
from ..helix.stiffness import BOTTOM, MIDDLE, TOP, Freedoms
from ..simd.blocks import eliminate, last_pair, solve, solve_eliminated
from ..simd.compiled import inner
from ..simd.lanes import Block, Lanes, block, if_less, spread, sqrt
from ..simd.vectors import Vector, cross, dot, inlined, put_vector, vector, vector_at
from . import layout
from .flexibility import flexibility
from .layout import FORCE, LOAD, MOMENT, MOVE, OFF_CENTRE, POSE_COLUMNS, SEATS, TURN
from .shooting import END_MOVE, END_V, END_W, pivot_height, seat_rotation, swing, way_from

_GAP, _PIVOT, _LEVER = 0, 6, 9


class System(NamedTuple):
    """The linear equations about a pose."""

    stiffness: Block  # 12×12, over the freedoms, and eliminated
    motions: Block  # 12×6: the motion that each freedom makes
    halves: Block  # 18×6: G, from row 6 · seat on
    nodes: Block  # 3×10: half of the way to the other half's end, as a motion; the node's place; a length for turns


@inlined
def _seat_motion(pose: Block, seat: int, pivot: Vector, move: Vector, turn: Vector) -> tuple[Vector, Vector]:
    """The motion that goes with small changes of a seat's MOVE and TURN."""
    turned = vector_at(pose, seat, TURN)
    rotation = 2 / (1 + dot(turned, turned)) * (turn + cross(turned, turn))
    return move + cross(pivot, rotation), rotation


@inner
def _add_load(loads: Block, halves: Block, seat: int, node: int, motions: Block, row: int, times: Lanes) -> None:
    """Add to a half's load what a multiple of a motion causes, at the middle or at the half's own seat."""
    for i in range(6):
        total = spread(0)
        for j in range(6):
            total += (halves[6 * seat + i, j] if node == MIDDLE else -halves[6 * seat + j, i]) * motions[row, j]
        loads[seat, i] += times * total


@inner
def _work(loads: Block, node: int, motions: Block, row: int) -> Lanes:
    """The work that it takes to make a motion of a node, against the loads of the halves that meet there."""
    total = spread(0)
    for j in range(6):
        total += (loads[BOTTOM, j] + loads[TOP, j] if node == MIDDLE else -loads[node, j]) * motions[row, j]
    return total


@inner
def linearize(
    system: System,
    trace: Block,
    ends: Block,
    extent: tuple[int, int],
    rods: Array,
    rows: Rows,
    pose: Block,
    freedoms: Freedoms,
) -> Lanes:
    """Fill `system` from what `shoot` made of a pose.

    Returns the least sideways stiffness, which is positive just where the pose is stable.
    """
    k, motions, halves, nodes = system
    flexible, equations, loads = block(6, 6), block(6, 12), block(3, 6)
    force, moment = vector_at(pose, LOAD, FORCE), vector_at(pose, LOAD, MOMENT)

    middle = 0.5 * (vector_at(ends, BOTTOM, END_MOVE) + vector_at(ends, TOP, END_MOVE))
    middle += vector(0, 0, column(rods, rows, layout.MIDDLE_HEIGHT))
    lower, upper = vector_at(ends, BOTTOM, END_V), vector_at(ends, TOP, END_V)
    half_turn = ends[BOTTOM, END_W] * upper - ends[TOP, END_W] * lower + cross(lower, upper)
    half_slide = 0.5 * (vector_at(ends, TOP, END_MOVE) - vector_at(ends, BOTTOM, END_MOVE)) + cross(middle, half_turn)
    put_vector(nodes, MIDDLE, _PIVOT, middle)
    nodes[MIDDLE, _LEVER] = 1 + column(rods, rows, layout.PIVOT_HEIGHT) / 4

    for seat in SEATS:
        way = way_from(seat)
        put_vector(nodes, seat, _GAP, way * half_slide)
        put_vector(nodes, seat, _GAP + 3, way * half_turn)
        put_vector(nodes, seat, _PIVOT, vector_at(pose, seat, MOVE) + vector(0, 0, pivot_height(rods, rows, seat)))
        start, stop = (0, extent[0]) if seat == BOTTOM else extent
        flexibility(flexible, trace, start, stop, way * force, way * moment)
        for i in range(6):
            for j in range(6):
                equations[i, j], equations[i, 6 + j] = flexible[j, i], spread(i == j)
        solve(flexible, equations)
        for i in range(6):
            for j in range(6):
                halves[6 * seat + i, j] = flexible[i, j]

    size = len(freedoms)
    for i in range(size):
        node, freedom = freedoms[i, 0], freedoms[i, 1]
        move, turn = vector(freedom == 0, freedom == 1, freedom == 2), vector(freedom == 3, freedom == 4, freedom == 5)
        slide = move + cross(middle, turn)
        if node != MIDDLE:
            slide, turn = _seat_motion(pose, node, vector_at(nodes, node, _PIVOT), move, turn)
        put_vector(motions, i, 0, slide)
        put_vector(motions, i, 3, turn)
    for j in range(size):
        node = freedoms[j, 0]
        for seat in SEATS:
            for i in range(6):
                loads[seat, i] = spread(0)
            if node in (MIDDLE, seat):
                _add_load(loads, halves, seat, node, motions, j, spread(1))
        for i in range(size):
            k[i, j] = _work(loads, freedoms[i, 0], motions, i)
            if node == freedoms[i, 0] == TOP and freedoms[j, 1] < TURN <= freedoms[i, 1]:
                # A seat that both slides and turns: its pivot goes straight, and not along the arc of a screw.
                k[i, j] -= dot(force, cross(vector_at(motions, i, 3), vector_at(motions, j, 0)))
    for i in range(size):
        for j in range(i):
            k[i, j] = (k[i, j] + k[j, i]) / 2

    roots = eliminate(k, size, size - 2)
    mean, difference = last_pair(k, size)
    k[size - 1, size - 1] -= k[size - 1, size - 2] * k[size - 1, size - 2] / k[size - 2, size - 2]
    return if_less(0, roots, -np.inf, mean - difference)


@inner
def respond(change: Block, system: System, pose: Block, freedoms: Freedoms, index: int) -> Lanes:
    """Fill `change` with the pose's response to a unit change of one of its held entries, by flat index.

    For an index of −1 it is Newton's correction. Returns the size of the motion, but for that along the axis.
    """
    k, motions, halves, nodes = system
    loads, given, x = block(3, 6), block(12, 6), block(1, 12)
    force, moment, size = vector_at(pose, LOAD, FORCE), vector_at(pose, LOAD, MOMENT), len(freedoms)
    for i in range(3):
        for j in range(POSE_COLUMNS):
            change[i, j] = spread(i * POSE_COLUMNS + j == index)

    # The loads change by this much while the freedoms are held.
    for seat in SEATS:
        for j in range(6):
            loads[seat, j], given[0, j] = spread(0), nodes[seat, _GAP + j]
        if index >= 0:
            w, v = seat_rotation(pose, seat)
            off_centre = vector_at(change, seat, OFF_CENTRE)
            move = vector_at(change, seat, MOVE) + off_centre + swing(w, v, off_centre)
            slide, turn = _seat_motion(pose, seat, vector_at(nodes, seat, _PIVOT), move, vector_at(change, seat, TURN))
            put_vector(given, 0, 0, slide)
            put_vector(given, 0, 3, turn)
        _add_load(loads, halves, seat, seat if index >= 0 else MIDDLE, given, 0, spread(1))

    for i in range(size):
        node = freedoms[i, 0]
        x[0, i] = -_work(loads, node, motions, i)
        if node != MIDDLE:  # a seat must also take no load in its freedoms
            slide, turn = vector_at(motions, i, 0), vector_at(motions, i, 3)
            if index >= 0:
                x[0, i] += way_from(node) * dot(turn, cross(force, vector_at(change, node, MOVE)))
            else:
                x[0, i] += way_from(node) * (dot(slide, force) + dot(turn, moment))
    solve_eliminated(x, k, size)

    lever, square = nodes[MIDDLE, _LEVER], spread(0)
    for i in range(size):
        node, freedom = freedoms[i, 0], freedoms[i, 1]
        for seat in SEATS:
            if node in (MIDDLE, seat):
                _add_load(loads, halves, seat, node, motions, i, x[0, i])
        if node != MIDDLE:
            change[node, freedom] = x[0, i]
        if freedom not in LIFT:
            distance = lever * x[0, i] if freedom in TILT else x[0, i]
            square += distance * distance
    for j in range(6):
        change[LOAD, j] = (loads[BOTTOM, j] - loads[TOP, j]) / 2
    if index < 0:
        turn = vector_at(nodes, BOTTOM, _GAP + 3)
        slide = vector_at(nodes, BOTTOM, _GAP) - cross(vector_at(nodes, MIDDLE, _PIVOT), turn)
        square += dot(slide, slide) + lever * lever * dot(turn, turn)
    return sqrt(square)
