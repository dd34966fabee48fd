"""The kernel that joins a shaped spring's pieces from the bottom to the top, at eight loads or frequencies at once.

Each piece is the loaded uniform helix of its own sizes. What has closed of it is a rigid link along the axis, with its
mass. A node stands at the top of each open piece, and its freedoms are along and about x, y and z. Going up, each node
is condensed onto the next, and every negative pivot is one root passed, as in `stiffness.stability`.

Lengths are in the coil radius of the spring's average cylinder, and that cylinder's E I and ρ A are 1.
"""

from math import pi, sin
from typing import NamedTuple

import numpy as np

from ...quantities.numbers import Array
from ...spring.rising_curve import closed_shares
from ..helix.equations import COSH, SINHC, any_above, piece_stiffness
from ..helix.gathering import lanes_of, parameter_at
from ..helix.state import Helix, State, loaded
from ..helix.stiffness import MIRROR, ends
from ..simd.blocks import eliminate, last_pair, solve_eliminated
from ..simd.compiled import inner, kernel
from ..simd.lanes import WIDTH, Block, Lanes, block, block_in, if_less, lane, spread, sqrt
from ..simd.vectors import inlined

# A row of `pieces` has its turns, and then each of these at its lower end and, in the next column, at its upper one.
TURNS, RADIUS, PITCH, SIZE, TOUCHING, CLOSING = 0, 1, 3, 5, 7, 9
# A row of `chains` has its first piece and their number, the wire's four compliances, and the offsets of the seats.
FIRST, COUNT, AXIAL, SHEAR, TWIST, BEND, BOTTOM_OFFSET, TOP_OFFSET = range(8)
# What is found: the roots passed, the least stiffness against an even sideways load, the length between the pivots, and
# the least stiffness of the top seat against sliding.
ROOTS, LEAST, LENGTH, SLIDING = range(4)
FOUND = 4
# A row of `motions` has the six freedoms of a joint between pieces, and then these.
HEIGHT, ANGLE = 6, 7
JOINT_COLUMNS = 8
# A row of `steps` has the six columns that eliminated a node, whether the piece is open, and where its upper end is.
_IS_OPEN, _ABOVE_NODE, _HEIGHT, _ANGLE = range(78, 82)
STEP_COLUMNS = 82

SHORTEST = 1e-5
"""In turns. Less open wire than this is so stiff that it would cost digits, and is taken as closed."""
_HELD = 1e30  # the stiffness of a seat's freedom that is held
_LOAD = State._fields.index("load")
_closed_shares = inlined(closed_shares)


class OpenPart(NamedTuple):
    helix: Helix
    state: State
    radius: Lanes
    area: Lanes


class Bearing(NamedTuple):
    """An angle about the axis."""

    angle: Lanes
    cos: Lanes
    sin: Lanes


@inlined
def _turned(bearing: Bearing, by: Lanes) -> Bearing:
    """By at most a piece's angle, so that short series serve. The library's sine takes the lanes one by one."""
    c, s = spread(0), spread(0)
    for term in range(len(COSH) - 1, -1, -1):
        c, s = COSH[term] - by * by * c, SINHC[term] - by * by * s
    s *= by
    return Bearing(bearing.angle + by, c * bearing.cos - s * bearing.sin, s * bearing.cos + c * bearing.sin)


@inlined
def _along(piece: Array, field: int, share: Lanes) -> Lanes:
    return piece[field] + (piece[field + 1] - piece[field]) * share


@inner
def _to_local(out: Block, bearing: Bearing, lever: Lanes, of_moves: Lanes, of_turns: Lanes) -> None:
    """From a node's freedoms to the scaled circumferential, radial and axial ones of a point `lever` above it."""
    s, c = bearing.sin, bearing.cos
    for i in range(6):
        for j in range(6):
            out[i, j] = spread(0)
    for first, scale in ((0, of_moves), (3, of_turns)):
        out[first, first], out[first, first + 1] = -s * scale, c * scale
        out[first + 1, first], out[first + 1, first + 1] = -c * scale, -s * scale
        out[first + 2, first + 2] = scale
    for i in range(2):
        out[i, 3], out[i, 4] = -lever * out[i, 1], lever * out[i, 0]


@inlined
def _put_turned(out: Block, row: int, column: int, k: Block, local: Block) -> None:
    """Write (k · local)ᵀ into `out`, from this row and column on. It skips the zeros of a matrix from `_to_local`."""
    for i in range(6):
        for j in range(2):
            out[row + j, column + i] = k[i, 0] * local[0, j] + k[i, 1] * local[1, j]
        for j in range(3, 5):
            of_slides = k[i, 0] * local[0, j] + k[i, 1] * local[1, j]
            out[row + j, column + i] = of_slides + k[i, 3] * local[3, j] + k[i, 4] * local[4, j]
        out[row + 2, column + i], out[row + 5, column + i] = k[i, 2] * local[2, 2], k[i, 5] * local[5, 5]


@inner
def _put_product(k: Block, row: int, column: int, left: Block, middle: Block, right: Block) -> None:
    """Write leftᵀ · middle · right into k, from this row and column on."""
    half = block(6, 6)
    _put_turned(half, 0, 0, middle, right)
    _put_turned(k, row, column, half, left)


@inner
def _pass_closed(
    below: Block, piece: Array, start: Lanes, end: Lanes, lever: Lanes, bearing: Bearing, omega2: Lanes
) -> tuple[Lanes, Bearing]:
    """The height above the node and the bearing at the end of a closed stretch, whose mass is added to the node."""
    turns, middle = piece[TURNS] * (end - start), (start + end) / 2
    rise, sweep = turns * _along(piece, TOUCHING, middle), 2 * pi * turns
    if any_above(omega2 * turns, 0.0):
        radius, size, arm = _along(piece, RADIUS, middle), _along(piece, SIZE, middle), block(6, 6)
        around, pitch = 2 * pi * radius, _along(piece, PITCH, middle)
        inertia = omega2 * turns * size * size * sqrt(around * around + pitch * pitch)
        _to_local(arm, _turned(bearing, sweep / 2), lever + rise / 2, spread(1), spread(1))
        for j in range(3, 6):  # from the axis out to the wire
            arm[0, j] += radius * arm[5, j]
            arm[2, j] -= radius * arm[3, j]
        for i in range(6):
            for j in range(i + 1):
                below[i, j] -= inertia * (arm[0, i] * arm[0, j] + arm[1, i] * arm[1, j] + arm[2, i] * arm[2, j])
    return lever + rise, _turned(bearing, sweep)


@inner
def _loaded_part(chain: Array, piece: Array, turns: Lanes, middle: Lanes, load: Lanes, theory: int) -> OpenPart:
    """These open turns of a piece, whose middle lies at that share of it, as a uniform helix in its own units."""
    radius, size = _along(piece, RADIUS, middle), _along(piece, SIZE, middle)
    area = size * size
    thickness, length = area / (radius * radius), turns * _along(piece, PITCH, middle) / radius
    twist, bend = spread(chain[TWIST]), spread(chain[BEND])
    helix = Helix(chain[AXIAL] * thickness, chain[SHEAR] * thickness, twist, bend, turns, length, spread(0))
    t = parameter_at(helix, load / (area * thickness), theory, _LOAD)
    return OpenPart(helix, loaded(helix, t, theory), radius, area)


@inner
def _put_stiffness(k: Block, part: OpenPart, lever: Lanes, bearing: Bearing, load: Lanes, omega2: Lanes) -> None:
    """That between the last node and the next. The part begins at this bearing, and `lever` above the last node."""
    helix, state, radius, area = part
    even, odd, own, cross = block(6, 6), block(6, 6), block(6, 6), block(6, 6)
    piece_stiffness(even, odd, helix, state, omega2 * radius * radius * radius * radius / area, 1)
    ends(own, cross, even, odd)

    lower, upper, sweep = even, odd, state.q * state.wire_length
    scale = area / (radius * sqrt(radius))  # its square is the piece's own unit of stiffness
    _to_local(lower, bearing, lever, scale, scale * radius)
    _to_local(upper, _turned(bearing, sweep), spread(0), scale, scale * radius)
    for i in range(6):
        for j in range(6):
            lower[i, j] *= MIRROR[i]
    _put_product(k, 0, 0, lower, own, lower)
    _put_product(k, 6, 0, upper, cross, lower)
    _put_product(k, 6, 6, upper, own, upper)
    k[3, 3] -= load * lever
    k[4, 4] -= load * lever


@inner
def _join(k: Block, below: Block, is_open: Lanes, turns: Lanes, push: int) -> Lanes:
    """Condense the last node onto the next where the piece is open, and return the roots that went with it.

    The two rows after the freedoms are loads on the nodes. With a `push` of zero they are even, along x and along y.
    Otherwise the first is a scatter, which no mode is at right angles to.
    """
    for i in range(6):
        for j in range(i + 1):
            k[i, j] += below[i, j]
        for row in range(2):
            k[12 + row, i] = below[6 + row, i]
            k[12 + row, 6 + i] = turns * (sin(push * (i + push)) if push else 1.0 * (i == row))
    k[12, 12], k[13, 12], k[13, 13] = below[6, 6], below[7, 6], below[7, 7]
    roots = eliminate(k, 14, 6)
    for i in range(8):
        for j in range(i + 1):
            below[i, j] = if_less(0, is_open, k[6 + i, 6 + j], below[i, j])
    return if_less(0, is_open, roots, 0)


@inner
def _seat_on_top(below: Block, lever: Lanes, load: Lanes) -> None:
    """Take the last node's freedoms to the pivot that is `lever` above it."""
    for slide, tilt, sign in ((0, 4, -1.0), (1, 3, 1.0)):
        for j in range(8):
            if j != tilt:
                below[max(tilt, j), min(tilt, j)] += sign * lever * below[max(slide, j), min(slide, j)]
        below[tilt, tilt] += lever * (2 * sign * below[tilt, slide] - lever * below[slide, slide] - load)


@inner
def _moved_up(motion: Block, lever: Lanes) -> None:
    """The motion of the point that is `lever` higher on the same rigid body."""
    motion[0, 0] += lever * motion[0, 4]
    motion[0, 1] -= lever * motion[0, 3]


@inner
def _put_joint(motions: Array, joint: int, node: Block, lever: Lanes, height: Lanes, angle: Lanes) -> None:
    own = block(1, JOINT_COLUMNS)
    for j in range(6):
        own[0, j] = node[0, j]
    _moved_up(own, lever)
    own[0, HEIGHT], own[0, ANGLE] = height, angle
    for j in range(JOINT_COLUMNS):
        for i in range(WIDTH):
            motions[i, joint, j] = lane(own[0, j], i)


@inner
def _go_back_down(motions: Array, node: Block, steps: Block, count: int, offset: float) -> None:
    """From the motion of the last node, that of every joint."""
    both = block(1, 13)
    for step in range(count - 1, -1, -1):
        _put_joint(motions, step + 1, node, steps[step, _ABOVE_NODE], steps[step, _HEIGHT], steps[step, _ANGLE])
        for j in range(6):
            both[0, 6 + j] = node[0, j]
        both[0, 12] = spread(-1)
        for p in range(5, -1, -1):
            later = spread(0)
            for i in range(p + 1, 13):
                later += steps[step, 13 * p + i] * both[0, i]
            both[0, p] = -later / steps[step, 14 * p]
        for j in range(6):
            node[0, j] = if_less(0, steps[step, _IS_OPEN], both[0, j], node[0, j])
    _put_joint(motions, 0, node, spread(offset), spread(offset), spread(0))


@kernel
def solve_chains(
    chains: Array,
    loads: Array,
    frequencies: Array,
    found: Array,
    motions: Array,
    pieces: Array,
    held: Array,
    theory: int,
    memory: Array,
    with_stiffness: bool,
) -> None:
    """Fill `found` for each chain, at its eight loads and values of ω². `held` marks the freedoms of the two seats.

    If `motions` has room for joints, it gets their response to a scatter of forces, which near a root is the mode.
    Without the stiffness, only the LENGTH is found.
    """
    k, below, node, steps = block(14, 14), block(8, 8), block(1, 6), block_in(memory, STEP_COLUMNS)
    with_motions = motions.shape[2] > 0
    for row in range(len(chains)):
        chain, load, omega2 = chains[row], lanes_of(loads[row]), lanes_of(frequencies[row])
        for i in range(8):
            for j in range(8):
                below[i, j] = spread(_HELD * held[0, i] if i == j and i < 6 else 0.0)
        roots, opened, height, lever = spread(0), spread(0), spread(0), spread(chain[BOTTOM_OFFSET])
        bearing = Bearing(spread(0), spread(1), spread(0))
        for step in range(int(chain[COUNT])):
            piece = pieces[int(chain[FIRST]) + step]
            start, closed_at_end = _closed_shares(piece[CLOSING] - load, piece[CLOSING + 1] - load)
            turns = piece[TURNS] * (1 - start - closed_at_end)
            is_open = if_less(SHORTEST, turns, 1, 0)
            end = if_less(0, is_open, 1 - closed_at_end, start)
            lever, bearing = _pass_closed(below, piece, spread(0), start, lever, bearing, omega2)
            if any_above(is_open, 0.0):
                turns = if_less(0, is_open, turns, piece[TURNS])  # a closed lane solves a stand-in
                part = _loaded_part(chain, piece, turns, (start + end) / 2, load, theory)
                if with_stiffness:
                    _put_stiffness(k, part, lever, bearing, load, omega2)
                    roots += _join(k, below, is_open, turns, step + 1 if with_motions else 0)
                rise = part.radius * (part.helix.length - part.state.deflection)
                height += if_less(0, is_open, lever + rise, 0)
                bearing = _turned(bearing, if_less(0, is_open, part.state.q * part.state.wire_length, 0))
                lever, opened = if_less(0, is_open, 0, lever), opened + is_open
            lever, bearing = _pass_closed(below, piece, end, spread(1), lever, bearing, omega2)
            if with_motions:
                for p in range(6):
                    for i in range(p, 13):
                        steps[step, 13 * p + i] = k[i, p]
                steps[step, _IS_OPEN], steps[step, _ABOVE_NODE] = is_open, lever
                steps[step, _HEIGHT], steps[step, _ANGLE] = height + lever, bearing.angle

        lever += chain[TOP_OFFSET]
        _seat_on_top(below, lever, load)
        mean, split = last_pair(below, 2)
        for i in range(6):
            below[i, i] += _HELD * held[1, i]
            node[0, i] = below[6, i]
        roots = if_less(0, opened, roots + eliminate(below, 8, 6), 0)
        give, difference = last_pair(below, 8)  # minus the two compliances under the even load
        one, other = -1 / (give - difference), -1 / (give + difference)
        least = if_less(0, opened, if_less(one, other, one, other), np.inf)
        for field, values in enumerate((roots, least, height + lever, mean - split)):
            for i in range(WIDTH):
                found[row, field, i] = lane(values, i)
        if with_motions:
            solve_eliminated(node, below, 6)
            _moved_up(node, -lever)
            _go_back_down(motions[row], node, steps, int(chain[COUNT]), chain[BOTTOM_OFFSET])
