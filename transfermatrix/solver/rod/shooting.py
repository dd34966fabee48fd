"""The rod's equations, integrated from each seat to the middle of the wire by Runge–Kutta steps.

With Q the rotation of the section from the unloaded wire r₀, a constant force T and the moment M = M_O − r×T:

    r′ = Q r₀′ + c_T T        Q′ = [c_M M]× Q

where c_T and c_M are the compliances turned with the section, and Q is the unit quaternion (w, v). In place of r, the
unknown is the displacement u of the point on the spring's own axis that each section carries with it. That hardly
swings in the course of a turn, so eight steps to a turn are enough. Steps have a fixed angle but for the last two,
which keeps results continuous in the number of coils. The upper half is the same problem run backwards, under −T and
−M_O.
"""

from typing import NamedTuple

from ...quantities.numbers import Array
from ..helix.equations import any_above
from ..helix.gathering import Rows, column
from ..helix.stiffness import BOTTOM
from ..simd.compiled import inner
from ..simd.lanes import Block, Lanes, block, if_less, spread, sqrt
from ..simd.vectors import Vector, cross, dot, inlined, put_vector, vector, vector_at
from . import layout
from .layout import FORCE, LOAD, MOMENT, MOVE, OFF_CENTRE, SEATS, STATION_FIELDS, STATIONS, TURN

# A trace has a row for each node: a `Section`, then the step that led to the node, and the unloaded wire there.
# The step is zero at a station, and in a lane whose wire has ended.
POINT, ALONG, ACROSS, COMPLIANCES = 0, 3, 6, 9
STEP, ANGLE, RADIUS, SIZE = range(14, 18)
TRACE_COLUMNS = 18
# A half's end, carried rigidly to the axis: its displacement, then v and w.
END_MOVE, END_V, END_W = 0, 3, 6
# A piece is the wire between two stations: the first one's fields, their slopes, and the rod's first columns.
_START, _SLOPE, _WIRE = range(3)


class Section(NamedTuple):
    """The wire at one node. Its compliances are for one radian of the coil, and allow for the vectors' lengths."""

    point: Vector
    along: Vector  # Q r₀′, pointing up the wire
    across: Vector  # Q (z × r₀′), pointing at the axis
    shear: Lanes
    more_axial: Lanes
    bend: Lanes
    more_twist: Lanes
    more_across: Lanes


@inlined
def section_at(trace: Block, node: int) -> Section:
    c = COMPLIANCES
    point, along, across = vector_at(trace, node, POINT), vector_at(trace, node, ALONG), vector_at(trace, node, ACROSS)
    shear, more_axial, bend = trace[node, c], trace[node, c + 1], trace[node, c + 2]
    return Section(point, along, across, shear, more_axial, bend, trace[node, c + 3], trace[node, c + 4])


@inlined
def strain(section: Section, force: Vector) -> Vector:
    """c_T T."""
    return section.shear * force + section.more_axial * dot(section.along, force) * section.along


@inlined
def curvature(section: Section, moment: Vector) -> Vector:
    """c_M M."""
    twisting, tipping = dot(section.along, moment), dot(section.across, moment)
    more = section.more_twist * twisting * section.along + section.more_across * tipping * section.across
    return section.bend * moment + more


@inlined
def swing(w: Lanes, v: Vector, arm: Vector) -> Vector:
    """How far a rotation moves the end of an arm: (Q − 1) arm."""
    twice = cross(v + v, arm)
    return w * twice + cross(v, twice)


@inlined
def seat_rotation(pose: Block, seat: int) -> tuple[Lanes, Vector]:
    turn = vector_at(pose, seat, TURN)
    w = 1 / sqrt(1 + dot(turn, turn))
    return w, w * turn


@inlined
def way_from(seat: int) -> float:
    """1 up the wire from the bottom seat, and −1 down it from the top one."""
    return 1.0 if seat == BOTTOM else -1.0


@inlined
def pivot_height(rods: Array, rows: Rows, seat: int) -> Lanes:
    """Without load."""
    return (0.0 if seat == BOTTOM else 1.0) * column(rods, rows, layout.PIVOT_HEIGHT)


@inlined
def _within(piece: Block, gone: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The radius, the wire's size and the rise, at an angle `gone` into a piece."""
    return (
        piece[_START, layout.RADIUS] + gone * piece[_SLOPE, layout.RADIUS],
        piece[_START, layout.SIZE] + gone * piece[_SLOPE, layout.SIZE],
        piece[_START, layout.RISE] + gone * piece[_SLOPE, layout.RISE],
    )


@inlined
def _unloaded(piece: Block, way: float, gone: Lanes, c: Lanes, s: Lanes) -> Section:
    """The unloaded wire, an angle `gone` into a piece. c and s are the cosine and sine of its angle in the coil."""
    radius, size, rise = _within(piece, gone)
    height = piece[_START, layout.HEIGHT] + (0.5 * way) * gone * (piece[_START, layout.RISE] + rise)
    flare = way * piece[_SLOPE, layout.RADIUS]
    along = vector(flare * c - radius * s, flare * s + radius * c, rise)

    level = radius * radius + flare * flare
    square = level + rise * rise
    thinness = 1 / (size * size)
    by_area = sqrt(square) * thinness
    by_inertia = by_area * thinness
    axial, shear = piece[_WIRE, layout.AXIAL], piece[_WIRE, layout.SHEAR]
    twist, bend = piece[_WIRE, layout.TWIST], piece[_WIRE, layout.BEND]
    per_square = 1 / square
    return Section(
        vector(radius * c, radius * s, height),
        along,
        vector(-along.y, along.x, 0),
        by_area * shear,
        by_area * (axial - shear) * per_square,
        by_inertia * bend,
        by_inertia * (twist - bend) * per_square,
        by_inertia * (1 - bend) / level,
    )


@inlined
def _turned_axes(w: Lanes, v: Vector) -> tuple[Vector, Vector, Vector]:
    """The columns of Q."""
    x, y, z = v.x + v.x, v.y + v.y, v.z + v.z
    xx, yy, zz, xy, yz, zx = x * v.x, y * v.y, z * v.z, x * v.y, y * v.z, z * v.x
    return (
        vector(1 - yy - zz, xy + w * z, zx - w * y),
        vector(xy - w * z, 1 - zz - xx, yz + w * x),
        vector(zx + w * y, yz - w * x, 1 - xx - yy),
    )


@inlined
def _displaced(unloaded: Section, u: Vector, w: Lanes, v: Vector) -> tuple[Section, Vector, Vector]:
    """The loaded section, the arm that leads to it from the spring's own axis, and the change of that axis's slope."""
    point, along, _, shear, more_axial, bend, more_twist, more_across = unloaded
    x, y, z = _turned_axes(w, v)
    arm = point.x * x + point.y * y
    point = u + vector(0, 0, point.z) + arm
    turned, across = along.x * x + along.y * y + along.z * z, along.x * y - along.y * x
    lean = along.z * (z - vector(0, 0, 1))
    return Section(point, turned, across, shear, more_axial, bend, more_twist, more_across), arm, lean


@inlined
def _slopes(
    unloaded: Section, u: Vector, w: Lanes, v: Vector, load: tuple[float, Vector, Vector]
) -> tuple[Vector, Lanes, Vector]:
    """The rod's equations: u′, and twice w′ and v′. The load is the way from the seat, T and M_O."""
    way, force, moment = load
    section, arm, lean = _displaced(unloaded, u, w, v)
    spin = curvature(section, moment - cross(section.point, force))
    return way * lean + strain(section, force) + cross(arm, spin), -dot(spin, v), w * spin + cross(spin, v)


@inlined
def _cosine_and_sine(x: Lanes) -> tuple[Lanes, Lanes]:
    """By their series, which are exact to rounding for half a step."""
    cosine = sine = spread(1)
    for k in range(14, 0, -2):
        cosine, sine = 1 - x * x * (1 / (k * (k - 1))) * cosine, 1 - x * x * (1 / (k * (k + 1))) * sine
    return cosine, x * sine


@inner
def _load_piece(piece: Block, rods: Array, rows: Rows, station: int, way: float) -> Lanes:
    """Fill `piece` from a station on. Returns its angle as far as the next station, or the middle of the wire."""
    start = STATIONS + STATION_FIELDS * station
    end = start + STATION_FIELDS * int(way)
    span = abs(column(rods, rows, end + layout.ANGLE) - column(rods, rows, start + layout.ANGLE))
    for field in range(STATION_FIELDS):
        piece[_START, field] = column(rods, rows, start + field)
        piece[_SLOPE, field] = if_less(0, span, (column(rods, rows, end + field) - piece[_START, field]) / span, 0)
        piece[_WIRE, field] = column(rods, rows, field)
    to_middle = way * (column(rods, rows, layout.MIDDLE_ANGLE) - piece[_START, layout.ANGLE])
    return if_less(to_middle, 0, 0, if_less(span, to_middle, span, to_middle))


@inlined
def _step(
    places: tuple[Section, Section, Section],
    h: Lanes,
    u: Vector,
    w: Lanes,
    v: Vector,
    load: tuple[float, Vector, Vector],
) -> tuple[Vector, Lanes, Vector]:
    """The classical Runge–Kutta step, through the unloaded wire at its start, middle and end."""
    half, quarter = 0.5 * h, 0.25 * h
    u1, w1, v1 = _slopes(places[0], u, w, v, load)
    u2, w2, v2 = _slopes(places[1], u + half * u1, w + quarter * w1, v + quarter * v1, load)
    u3, w3, v3 = _slopes(places[1], u + half * u2, w + quarter * w2, v + quarter * v2, load)
    u4, w4, v4 = _slopes(places[2], u + h * u3, w + half * w3, v + half * v3, load)
    u += (1 / 6) * h * (u1 + 2 * (u2 + u3) + u4)
    w += (1 / 12) * h * (w1 + 2 * (w2 + w3) + w4)
    v += (1 / 12) * h * (v1 + 2 * (v2 + v3) + v4)
    return u, w, v


@inlined
def _record(trace: Block, node: int, section: Section, h: Lanes, piece: Block, way: float, gone: Lanes) -> None:
    put_vector(trace, node, POINT, section.point)
    put_vector(trace, node, ALONG, section.along)
    put_vector(trace, node, ACROSS, section.across)
    put_vector(trace, node, COMPLIANCES, vector(section.shear, section.more_axial, section.bend))
    put_vector(trace, node, COMPLIANCES + 3, vector(section.more_twist, section.more_across, h))
    radius, size = _within(piece, gone)[:2]
    put_vector(trace, node, ANGLE, vector(piece[_START, layout.ANGLE] + way * gone, radius, size))


@inner
def shoot(trace: Block, ends: Block, rods: Array, rows: Rows, pose: Block) -> tuple[int, int]:
    """Trace the lower half of the wire and then the upper one, and fill their seats' rows of `ends`.

    Returns the row of the trace at which the upper half starts, and the number of rows in all.
    """
    piece, pieces = block(3, STATION_FIELDS), (rods.shape[1] - STATIONS) // STATION_FIELDS - 1
    stride, split, node = column(rods, rows, layout.STRIDE), 0, 0
    for seat in SEATS:
        way, split = way_from(seat), node
        load = way, way * vector_at(pose, LOAD, FORCE), way * vector_at(pose, LOAD, MOMENT)
        w, v = seat_rotation(pose, seat)
        off_centre = vector_at(pose, seat, OFF_CENTRE)
        u = vector_at(pose, seat, MOVE) + off_centre + swing(w, v, off_centre)
        height = pivot_height(rods, rows, seat)  # of the point on the axis that u is for

        for index in range(pieces):
            span = left = _load_piece(piece, rods, rows, index if seat == BOTTOM else pieces - index, way)
            if not any_above(span, 0.0):
                continue
            gone, h, c, s = spread(0), spread(0), piece[_START, layout.COSINE], piece[_START, layout.SINE]
            here, paired = _unloaded(piece, way, gone, c, s), True
            u += swing(w, v, vector(0, 0, if_less(0, span, here.point.z - height, 0)))
            while True:
                _record(trace, node, _displaced(here, u, w, v)[0], h, piece, way, gone)
                node += 1
                if paired:  # steps come in equal pairs
                    if not any_above(left, 0.0):
                        break
                    h = 0.5 * if_less(left, stride, left, stride)
                    left -= 2 * h
                dc, ds = _cosine_and_sine(0.5 * way * h)
                c, s = c * dc - s * ds, s * dc + c * ds
                between = _unloaded(piece, way, gone + 0.5 * h, c, s)
                c, s, gone = c * dc - s * ds, s * dc + c * ds, gone + h
                there = _unloaded(piece, way, gone, c, s)
                u, w, v = _step((here, between, there), h, u, w, v, load)
                here, paired = there, not paired
            height = if_less(0, span, here.point.z, height)

        to_middle = vector(0, 0, column(rods, rows, layout.MIDDLE_HEIGHT) - height)
        put_vector(ends, seat, END_MOVE, u + swing(w, v, to_middle))
        put_vector(ends, seat, END_V, v)
        ends[seat, END_W] = w
    return split, node
