"""What is read off a traced wire: its distance from the axis, its stress, and whether coils touch or an end lifts.

An extreme lies between nodes, so each step is bridged by the cubic through the values and slopes at its ends.
"""

from math import ceil, floor, pi

import numpy as np

from ...quantities.numbers import Array
from ...spring.handbook import bergstrasser_factor
from ..simd.compiled import inner
from ..simd.lanes import Block, Lanes, if_less, lane, spread, sqrt
from ..simd.vectors import cross, dot, inlined, put_vector, vector, vector_at
from . import shooting
from .layout import FORCE, LOAD, MOMENT, MOVE
from .shooting import curvature, seat_rotation, section_at, strain, swing

# Readings have a row for each node. They start with the step to it, the unloaded radius, and half of the wire's width.
STEP, RADIUS, HALF_WIDTH = range(3)
# Then come the distance from the axis and the stress, each with its slope: of the pose, and of six that are near it.
DISTANCE, STRESS, READING = 3, 5, 4
READINGS_COLUMNS = 3 + 7 * READING

_POINTS_A_TURN = 12  # at which the gap between coils is tried
_bergstrasser = inlined(bergstrasser_factor)


@inlined
def cubic(t: Lanes, start: Lanes, leaving: Lanes, end: Lanes, arriving: Lanes) -> Lanes:
    """Hermite's cubic at t, from 0 to 1. `leaving` and `arriving` are its slopes at the ends."""
    climb = end - start
    return start + t * (climb + (1 - t) * ((1 - t) * (leaving - climb) - t * (arriving - climb)))


@inlined
def summit(climb: Lanes, leaving: Lanes, arriving: Lanes) -> Lanes:
    """The t, from 0 to 1, at which such a cubic is highest."""
    second, third = 3 * climb - 2 * leaving - arriving, leaving + arriving - 2 * climb
    root = sqrt(abs(second * second - 3 * third * leaving))
    t = if_less(second, 0, leaving, -second - root) / if_less(second, 0, root - second, 3 * third)
    t = if_less(0, t, if_less(t, 1, t, 1), 0)
    better_end = if_less(0, climb, 1, 0)
    return if_less(better_end * climb, t * (leaving + t * (second + t * third)), t, better_end)


@inlined
def _stress_of_torque(radius: Lanes, size: Lanes, width: Lanes) -> Lanes:
    """Times the torsion modulus at size 1."""
    return _bergstrasser(2 * radius / (size * width)) / (size * size * size)


@inner
def read(readings: Block, which: int, trace: Block, extent: tuple[int, int], pose: Block, width: Lanes) -> None:
    """Fill in one of the seven sets of readings. Slopes are for one radian, in the order of the trace."""
    split, nodes = extent
    for node in range(nodes):
        way, section = 1.0 if node < split else -1.0, section_at(trace, node)
        force = vector_at(pose, LOAD, FORCE)
        moment = vector_at(pose, LOAD, MOMENT) - cross(section.point, force)
        radius, size = trace[node, shooting.RADIUS], trace[node, shooting.SIZE]
        put_vector(readings, node, STEP, vector(trace[node, shooting.STEP], radius, 0.5 * size * width))

        point, heading = section.point, way * (section.along + strain(section, force))
        distance = sqrt(point.x * point.x + point.y * point.y + 1e-30)
        at = READING * which
        readings[node, at + DISTANCE] = distance
        readings[node, at + DISTANCE + 1] = (point.x * heading.x + point.y * heading.y) / distance

        # The sign makes the stress of a compressed spring positive. The slope leaves out the slow change of the coil.
        factor = -_stress_of_torque(radius, size, width) / sqrt(dot(section.along, section.along))
        bending = section.across + cross(curvature(section, moment), section.along)
        readings[node, at + STRESS] = factor * dot(moment, section.along)
        readings[node, at + STRESS + 1] = way * factor * dot(moment, bending)


@inner
def extreme(readings: Block, nodes: int, at: int, sign: float, of_radius: float, of_width: float) -> Lanes:
    """The greatest (for a sign of 1) or least (−1) of |reading| + of_radius · R₀ + of_width · half the wire's width.

    The cubic is that of the reading's square, which stays smooth where the wire passes near the axis.
    """
    best = spread(-np.inf)
    for node in range(1, nodes):
        h, start, end = readings[node, STEP], readings[node - 1, at], readings[node, at]
        leaving, arriving = 2 * h * start * readings[node - 1, at + 1], 2 * h * end * readings[node, at + 1]
        added = of_radius * readings[node - 1, RADIUS] + of_width * readings[node - 1, HALF_WIDTH]
        gain = of_radius * readings[node, RADIUS] + of_width * readings[node, HALF_WIDTH] - added
        tilt = (start + end) * gain
        t = summit(sign * (end * end - start * start + tilt), sign * (leaving + tilt), sign * (arriving + tilt))
        value = sign * (sqrt(abs(cubic(t, start * start, leaving, end * end, arriving))) + added + t * gain)
        best = if_less(0, h, if_less(best, value, value, best), best)
    return sign * best


@inlined
def bow_of(readings: Block, nodes: int) -> Lanes:
    outmost = extreme(readings, nodes, DISTANCE, 1.0, -1.0, 0.0)
    inmost = extreme(readings, nodes, DISTANCE, -1.0, -1.0, 0.0)
    return (outmost - inmost) / 2


@inner
def lifts(pose: Block, seat: int, height: Lanes, radius: Lanes) -> Lanes:
    """1 where the line of force meets a seat's face outside the end coil, and 0 elsewhere. `height` is the pivot's."""
    w, v = seat_rotation(pose, seat)
    axis = vector(0, 0, 1) + swing(w, v, vector(0, 0, 1))
    pivot = vector_at(pose, seat, MOVE) + vector(0, 0, height)
    force = vector_at(pose, LOAD, FORCE)
    tipping = cross(axis, vector_at(pose, LOAD, MOMENT) - cross(pivot, force))
    return if_less(-radius * dot(force, axis), sqrt(dot(tipping, tipping)), 1, 0)


@inner
def sample(points: Array, spacing: float, trace: Block, nodes: int, i: int) -> None:
    """Fill `points` with x, y, z and the wire's size at equal angles from the bottom, for the spring in lane i."""
    for node in range(1, nodes):
        if lane(trace[node, shooting.STEP], i) == 0:
            continue
        start, end = lane(trace[node - 1, shooting.ANGLE], i), lane(trace[node, shooting.ANGLE], i)
        first, last = ceil(min(start, end) / spacing - 1e-6), floor(max(start, end) / spacing + 1e-6)
        span = end - start
        per_span = 1 / span if span else 0.0
        for axis in range(3):
            here, there = lane(trace[node - 1, shooting.POINT + axis], i), lane(trace[node, shooting.POINT + axis], i)
            leaving = span * lane(trace[node - 1, shooting.ALONG + axis], i)
            arriving = span * lane(trace[node, shooting.ALONG + axis], i)
            for index in range(first, min(last + 1, len(points))):
                points[index, axis] = cubic((index * spacing - start) * per_span, here, leaving, there, arriving)
                points[index, 3] = lane(trace[node, shooting.SIZE], i)


@inner
def touches(points: Array, sweep: float, height: float, trace: Block, nodes: int, i: int) -> bool:
    """Whether the wire in lane i comes nearer than its own height to where it is one turn later."""
    spacing = 2 * pi / _POINTS_A_TURN
    sample(points, spacing, trace, nodes, i)
    for lower in range(int(sweep / spacing) + 1 - _POINTS_A_TURN):
        upper, square = lower + _POINTS_A_TURN, 0.0
        for axis in range(3):
            apart = points[upper, axis] - points[lower, axis]
            square += apart * apart
        touching = height * (points[upper, 3] + points[lower, 3]) / 2
        if square < touching * touching:
            return True
    return False
