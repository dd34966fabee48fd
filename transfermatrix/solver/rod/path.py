"""The loading path: the top seat goes down in steps, and Newton's method finds the pose at each.

A step is kept only if its pose is near the predicted one and stable, and if the sideways stiffness f, over its unloaded
value, could not have dipped to zero on the way (see `roots.py`). Otherwise it is cut. Where the shortest step fails,
or the bow passes half a diameter, the spring has buckled. Whatever else goes wrong counts as that too.

Each lane has a spring at its own place on its own path, and takes the next spring when it is done.
"""

from math import sqrt as root

import numpy as np

from ...quantities.numbers import Array
from ..helix.equations import any_above
from ..helix.gathering import column
from ..helix.roots import curvature_bound
from ..helix.stiffness import TOP, Freedoms
from ..simd.compiled import inner
from ..simd.lanes import WIDTH, Block, Lanes, block, if_less, lane, lane_integers, lane_table, spread, sqrt
from ..simd.vectors import vector_at
from .layout import BEND, DEFLECTION, FIRST_LOAD, FORCE, LENGTH, LOAD, MOVE, POSE, POSE_COLUMNS
from .newton import System, linearize, respond
from .readings import bow_of, read
from .shooting import POINT, RADIUS, STEP, shoot

GREATEST_BOW = 1.0
LIFT, AXIAL_FORCE = TOP * POSE_COLUMNS + MOVE + 2, LOAD * POSE_COLUMNS + FORCE + 2

# Newton's method stops at corrections of these sizes, times f: on the way, and at the working deflection.
_ON_THE_WAY, _AT_THE_END = 0.03, 1e-5
_FARTHEST = 0.3  # that a step may move the spring sideways
_SHORTEST = 1e-4  # step, as a share of the deflection so far
_NO_DIP = 0.1  # a step is never cut to find a dip of √f that is less than this
# The least f that counts as stable, as `flexibility` gives it only to about 0.0002.
_FEEBLEST = 1e-3
_MOST_TRIES, _MOST_ROUNDS = 10, 250

# What a lane remembers: the deflection and f of the last pose that was kept, and the stiffness at the start; ...
_REACHED, _F, _UNLOADED = range(3)
# ... the step from there, whether it was cut, Newton's tries at it and the last one's miss, and all tries so far.
_STEP, _CUT, _TRIES, _MISS, _ROUNDS = range(3, 8)
# What to do with a trial pose.
_CORRECT, _KEEP, _RETREAT, _ARRIVED, _BUCKLED = range(5)


@inner
def _large_bows(readings: Block, trace: Block, extent: tuple[int, int], pose: Block) -> Lanes:
    """The bow where it may be near its limit, and otherwise zero. Most springs need only the glance at their nodes."""
    farthest = spread(0)
    for node in range(extent[1]):
        point = vector_at(trace, node, POINT)
        growth = abs(sqrt(point.x * point.x + point.y * point.y) - trace[node, RADIUS])
        farthest = if_less(0, trace[node, STEP], if_less(farthest, growth, growth, farthest), farthest)
    if not any_above(farthest, 0.8 * GREATEST_BOW):
        return spread(0)
    read(readings, 0, trace, extent, pose, spread(1))
    return if_less(0.8 * GREATEST_BOW, farthest, bow_of(readings, extent[1]), 0)


@inner
def _dip_length(rod: Array, deflection: float) -> float:
    """Over a step h, √f can dip by no more than h over this. Flat wire's stiffness changes faster than round wire's."""
    flatness = min(max(root(rod[BEND]), 0.25), 1.0)
    return float(flatness * rod[LENGTH] / root(curvature_bound(deflection / rod[LENGTH])))


@inner
def _judge(memory: Array, rod: Array, deflection: float, f: float, miss: float, bow: float) -> int:
    """What to do with a trial pose, whose correction has the size `miss`."""
    started, tries, goal = memory[_STEP] > 0, memory[_TRIES], rod[DEFLECTION]
    step = deflection - memory[_REACHED]
    failure = _RETREAT if started and step > 1.01 * _SHORTEST * deflection else _BUCKLED
    if memory[_ROUNDS] >= _MOST_ROUNDS:
        return _BUCKLED
    if f > 0 and miss <= (_AT_THE_END if deflection == goal else _ON_THE_WAY) * min(f, 1.0):
        if started and step > max(root(f) + root(memory[_F]), _NO_DIP) * _dip_length(rod, deflection):
            return _RETREAT
        if bow > GREATEST_BOW or f < _FEEBLEST:
            return _BUCKLED
        return _ARRIVED if deflection == goal else _KEEP
    if not started:
        return _CORRECT if tries < 2 * _MOST_TRIES and miss < np.inf else failure
    if tries == 0:
        return _CORRECT if miss < 2 * _FARTHEST else failure
    return _CORRECT if tries < _MOST_TRIES and miss < memory[_MISS] and (f > 0 or tries < 2) else failure


@inner
def _next_step(memory: Array, rod: Array, deflection: float, f: float, sway: float, rate: float) -> float:
    """How far to go on from a pose that was kept. `sway` and `rate` are its motion and load for each unit."""
    without_dip = max(1.5 * root(f), 0.99 * _NO_DIP) * _dip_length(rod, deflection + 0.1 * rod[LENGTH])
    step, last = min(without_dip, _FARTHEST / sway), deflection - memory[_REACHED]
    if memory[_STEP] == 0:
        return float(min(step, rod[FIRST_LOAD] / abs(rate)))
    step = min(step, last if memory[_CUT] else 2 * last)
    if f < memory[_F]:  # stop short of where f is heading for zero
        step = min(step, 0.7 * last * f / (memory[_F] - f))
    return float(max(step, _SHORTEST * deflection))


@inner
def follow(
    rods: Array, poses: Array, arrived: Array, freedoms: Freedoms, system: System, trace: Block, readings: Block
) -> None:
    """Take each pose from its own deflection to its rod's. `arrived` becomes 1 where it gets there, and 0 elsewhere."""
    at, busy = lane_integers(), lane_integers()
    memories, kept, slopes = lane_table(8), lane_table(POSE), lane_table(POSE)
    pose, correction, tangent = block(3, POSE_COLUMNS), block(3, POSE_COLUMNS), block(3, POSE_COLUMNS)
    ends, waiting, working = block(3, 7), 0, 0
    while True:
        for i in range(WIDTH):
            if not busy[i] and waiting < len(rods):
                at[i], busy[i], waiting, working = waiting, 1, waiting + 1, working + 1
                for j in range(8):
                    memories[i, j] = 0
        if not working:
            return
        for j in range(POSE):
            pose[0, j] = column(poses, at, j)
        extent = shoot(trace, ends, rods, at, pose)
        least = linearize(system, trace, ends, extent, rods, at, pose, freedoms)
        misses = respond(correction, system, pose, freedoms, -1)
        sways = respond(tangent, system, pose, freedoms, LIFT)
        bows = _large_bows(readings, trace, extent, pose)

        for i in range(WIDTH):
            if not busy[i]:
                continue
            spring, memory = at[i], memories[i]
            if memory[_ROUNDS] == 0:
                memory[_UNLOADED] = abs(lane(least, i))
            memory[_ROUNDS] += 1
            rod, deflection = rods[spring], -poses[spring, LIFT]
            f, miss = lane(least, i) / memory[_UNLOADED], lane(misses, i)
            verdict = _judge(memory, rod, deflection, f, miss, lane(bows, i))
            memory[_TRIES], memory[_MISS] = memory[_TRIES] + 1, miss
            for j in range(POSE):
                poses[spring, j] += lane(correction[0, j], i)

            if verdict == _KEEP:
                for j in range(POSE):
                    kept[i, j], slopes[i, j] = poses[spring, j], -lane(tangent[0, j], i)
                memory[_STEP] = _next_step(memory, rod, deflection, f, lane(sways, i), slopes[i, AXIAL_FORCE])
                memory[_REACHED], memory[_F], memory[_CUT] = deflection, f, 0
            elif verdict == _RETREAT:
                memory[_STEP], memory[_CUT] = 0.4 * (deflection - memory[_REACHED]), 1
            if verdict in (_KEEP, _RETREAT):
                deflection = min(memory[_REACHED] + memory[_STEP], rod[DEFLECTION])
                for j in range(POSE):
                    poses[spring, j] = kept[i, j] + (deflection - memory[_REACHED]) * slopes[i, j]
                poses[spring, LIFT], memory[_TRIES] = -deflection, 0
            elif verdict != _CORRECT:
                arrived[spring], busy[i], working = verdict == _ARRIVED, 0, working - 1
