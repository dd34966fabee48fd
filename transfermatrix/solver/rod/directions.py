"""The worst directions of the seats' errors, by superposition about the spring without them.

Each of the three errors is a sideways vector of known length. A reading changes by g · direction for each, so at one
point of the wire the worst is to turn every error along its own g, which adds |g|. What remains is to find the point.
"""

from math import cos, pi, sin

import numpy as np

from ..helix.equations import any_above
from ..simd.compiled import inner
from ..simd.lanes import Block, Lanes, block, if_less, spread, sqrt
from .readings import DISTANCE, HALF_WIDTH, RADIUS, READING, STEP, STRESS, cubic, summit

# The results that have worst directions of their own.
FOR_BOW, FOR_SWEPT, FOR_CLEAR, FOR_STRESS, FOR_SIDE_FORCE = range(5)
# Opposite eccentricities set a spring askew between two pins, which shortens it. Superposition is blind to that stress.
ASKEW, CASES = 5, 6

# A row of `found` describes a point: the six components of g, and the reading there without errors.
_OWN = 6
_NOWHERE, _FIRST, _SECOND = range(CASES, CASES + 3)
_COMPASS = 12


@inner
def _scan(
    found: Block, row: int, partner: int, readings: Block, nodes: int, at: int, factors: tuple[float, float, float]
) -> Lanes:
    """Find the point where a reading can get highest together with that at the point `partner`. Returns their sum.

    The reading is factors · (the one in column `at`, R₀, half the wire's width).
    """
    sign, of_radius, of_width = factors
    best, start, leaving, added = spread(-np.inf), spread(0), spread(0), spread(0)
    for node in range(nodes):
        end, arriving = sign * readings[node, at], sign * readings[node, at + 1]
        for error in range(0, 6, 2):
            x_at, y_at = at + READING * (error + 1), at + READING * (error + 2)
            x = sign * readings[node, x_at] + found[partner, error]
            y = sign * readings[node, y_at] + found[partner, error + 1]
            length = sqrt(x * x + y * y + 1e-200)
            end += length
            arriving += sign * (x * readings[node, x_at + 1] + y * readings[node, y_at + 1]) / length
        h = readings[node, STEP]
        next_added = of_radius * readings[node, RADIUS] + of_width * readings[node, HALF_WIDTH]
        gain = next_added - added
        t = summit(end - start + gain, h * leaving + gain, h * arriving + gain)
        value = if_less(0, h, cubic(t, start, h * leaving, end, h * arriving) + added + t * gain, -np.inf)
        if any_above(if_less(best, value, 1, 0), 0.0):
            for j in range(7):
                k = at + READING * ((j + 1) % 7)
                before, after = readings[node - 1, k], readings[node, k]
                between = sign * cubic(t, before, h * readings[node - 1, k + 1], after, h * readings[node, k + 1])
                if j == _OWN:
                    between += added + t * gain
                found[row, j] = if_less(best, value, between, found[row, j])
        best, start, leaving, added = if_less(best, value, value, best), end, arriving, next_added
    return best + found[partner, _OWN]


@inner
def _scan_for_bow(found: Block, readings: Block, nodes: int) -> None:
    """The bow is between a point that goes out and one that goes in. Each is found in turn, with the other held.

    That can end at a pair that is not the best, so it starts twice: from the point that can go out farthest, and from
    the one that can go in farthest.
    """
    best = spread(-np.inf)
    for way in (1.0, -1.0):
        _scan(found, _FIRST, _NOWHERE, readings, nodes, DISTANCE, (way, -way, 0.0))
        _scan(found, _SECOND, _FIRST, readings, nodes, DISTANCE, (-way, way, 0.0))
        bow = _scan(found, _FIRST, _SECOND, readings, nodes, DISTANCE, (way, -way, 0.0))
        for j in range(6):
            found[FOR_BOW, j] = if_less(best, bow, found[_FIRST, j] + found[_SECOND, j], found[FOR_BOW, j])
        best = if_less(best, bow, bow, best)


@inner
def _read_compass(readings: Block, forces: Block) -> None:
    """Replace the readings of the wire by those of the side force, in directions all round the axis."""
    for node in range(_COMPASS + 1):
        c, s = cos(2 * pi * node / _COMPASS), sin(2 * pi * node / _COMPASS)
        readings[node, STEP] = spread(2 * pi / _COMPASS if node else 0.0)
        for which in range(7):
            x, y, at = forces[which, 0], forces[which, 1], DISTANCE + READING * which
            readings[node, at], readings[node, at + 1] = c * x + s * y, c * y - s * x


@inner
def worst_directions(directions: Block, readings: Block, nodes: int, forces: Block) -> None:
    """Fill a row of `directions` for each case with three unit vectors. The readings are used up.

    After those without errors, the readings and the rows of `forces` are the changes from each error along x and y.
    """
    found = block(9, 7)
    for row in range(9):
        for j in range(7):
            found[row, j] = spread(0)
    _scan_for_bow(found, readings, nodes)
    _scan(found, FOR_SWEPT, _NOWHERE, readings, nodes, DISTANCE, (1.0, 0.0, 1.0))
    _scan(found, FOR_CLEAR, _NOWHERE, readings, nodes, DISTANCE, (-1.0, 0.0, 1.0))
    _scan(found, FOR_STRESS, _NOWHERE, readings, nodes, STRESS, (1.0, 0.0, 0.0))
    for j in range(2):
        found[ASKEW, j] = found[FOR_STRESS, j] - found[FOR_STRESS, 2 + j] - found[FOR_STRESS, 4 + j]
        found[ASKEW, 2 + j] = found[ASKEW, 4 + j] = -found[ASKEW, j]
    _read_compass(readings, forces)
    _scan(found, FOR_SIDE_FORCE, _NOWHERE, readings, _COMPASS + 1, DISTANCE, (1.0, 0.0, 0.0))
    for case in range(CASES):
        for error in range(0, 6, 2):
            x, y = found[case, error] + 1e-100, found[case, error + 1]
            length = sqrt(x * x + y * y)
            directions[case, error], directions[case, error + 1] = x / length, y / length
