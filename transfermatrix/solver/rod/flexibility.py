"""How the end of half a wire moves when its load changes a little: the twelve equations about a traced state.

A motion is a slide and a turn about the origin, and a load is a force and a moment about it. Newton's method needs
only a few digits of this, so one third-order step here spans a pair of the trace's.
"""

from ..helix.equations import any_above
from ..simd.compiled import inner
from ..simd.lanes import Block, Lanes, block, spread
from ..simd.vectors import Vector, cross, inlined, put_vector, vector, vector_at
from .layout import FORCE, MOMENT
from .shooting import STEP, curvature, section_at, strain


@inlined
def _kutta(value: Block, trial: Block, early: Block, row: int, at: int, stage: int, h: Lanes, slope: Vector) -> None:
    """One stage of Kutta's third-order step, for a vector of `value`. The next slope is to be taken at `trial`."""
    now = vector_at(value, row, at)
    if stage == 0:
        put_vector(early, row, at, slope)
        put_vector(trial, row, at, now + 0.5 * h * slope)
    elif stage == 1:
        first = vector_at(early, row, at)
        put_vector(trial, row, at, now + h * (slope + slope - first))
        put_vector(early, row, at, first + 4 * slope)
    else:
        put_vector(value, row, at, now + (1 / 6) * h * (vector_at(early, row, at) + slope))


@inner
def flexibility(out: Block, trace: Block, first: int, last: int, force: Vector, moment: Vector) -> None:
    """Row j of `out` is the motion of a half's end under a small change of load j, with its seat held."""
    early, trial, unit = block(6, 6), block(6, 6), block(6, 6)
    for i in range(6):
        for j in range(6):
            out[i, j] = spread(0)
            unit[i, j] = spread(i == j)
    node = first
    while node + 2 < last:
        h = 2 * trace[node + 1, STEP]
        if not any_above(h, 0.0):  # the next node starts a new piece
            node += 1
            continue
        for stage in range(3):
            section = section_at(trace, node + stage)
            about_x, about_y = curvature(section, vector(1, 0, 0)), curvature(section, vector(0, 1, 0))
            about_z = curvature(section, vector(0, 0, 1))
            for j in range(6):
                slide, turn = vector_at(trial if stage else out, j, 0), vector_at(trial if stage else out, j, 3)
                # The change of load that the moved section feels.
                f = vector_at(unit, j, FORCE) + cross(force, turn)
                m = vector_at(unit, j, MOMENT) + cross(force, slide) + cross(moment, turn) - cross(section.point, f)
                turning = m.x * about_x + m.y * about_y + m.z * about_z
                sliding = strain(section, f) + cross(section.point, turning)
                _kutta(out, trial, early, j, 0, stage, h, sliding)
                _kutta(out, trial, early, j, 3, stage, h, turning)
        node += 2
