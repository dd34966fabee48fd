"""A pressed spring as Haringx's column, with the flaws that real seats give it. A bow model corrects this estimate.

A seat holds the end of the wire as it was, while the pitch angle falls and the coil grows. To the column that is a kink
and a shift at each end, and so is an error of a seat. With ξ from 0 to 1 along the column, its sideways move w, the
turn ψ of its section, its moment M and the side force H follow

    w′ = Λ ψ + σ H        ψ′ = β M        M′ = −Λ (P ψ + H)        Λ = L + P σ        k² = β P Λ

where β and σ are the whole column's compliances in bending and in shear. Lengths are in coil radii, and E I is 1.
Like those of `features`, these formulas run on arrays, on lanes and on ONNX nodes, and saved weights depend on them.
"""

from functools import cache
from math import factorial, pi
from typing import NamedTuple

from numba.extending import register_jitable

from ..quantities.numbers import Floats
from ..solver.simd.lanes import cos, if_less, sin, sqrt
from ..spring.seatings import SEATINGS, SLIDE, TILT
from .bow_domain import Pressed

MOST_OVERLOAD = 1.3
"""The column's load is held at this, which keeps it short of its second root. A spring past it counts as buckled."""

TINY = 1e-12
_STATIONS = 12
_SERIES = tuple((1 / factorial(2 * j + 2), 1 / factorial(2 * j + 3)) for j in reversed(range(12)))


class Seats(NamedTuple):
    """What a seating leaves free, and the k² at which a column without an offset buckles."""

    bottom_tilts: bool
    top_tilts: bool
    slides: bool
    spins: bool
    root: float


@cache
def seats_of(seating: str) -> Seats:
    seats = SEATINGS[seating]
    root = (pi / seats.coefficient) ** 2
    return Seats(TILT[0] in seats.bottom, TILT[0] in seats.top, SLIDE[0] in seats.top, seats.spins, root)


class Column(NamedTuple):
    """The uniform helix under load."""

    load: Floats  # P, up to MOST_OVERLOAD
    torque: Floats  # in the wire
    overload: Floats  # k² over the seating's root
    kink: Floats  # the fall of the pitch angle
    growth: Floats  # of the radius
    length: Floats  # L
    offset: Floats  # e
    bending: Floats  # β
    shear: Floats  # σ
    reach: Floats  # Λ
    k2: Floats


class Shape(NamedTuple):
    """A bent column, by its state at the bottom: w, ψ, M and H."""

    move: Floats
    turn: Floats
    moment: Floats
    force: Floats


class Reading(NamedTuple):
    """A move or a moment at one place: the spring's own along x and y, and the size of that from each seat's error."""

    x: Floats
    y: Floats
    bottom: Floats
    top: Floats


class ReadingSummary(NamedTuple):
    """A reading at three places, and the greatest `worst` and the greatest parts of it anywhere along the column."""

    start: Reading
    middle: Reading
    end: Reading
    peak: Floats
    of_bottom: Floats
    of_top: Floats


class Response(NamedTuple):
    """How a column bends. Moves and moments are multiplied by the `margin`, so they stay finite where it buckles."""

    column: Column
    margin: Floats  # the determinant of the seats' conditions, over its value without load
    least_margin: Floats  # on the way to this deflection
    most_overload: Floats
    cosine: Floats  # of π n, the angle to the middle of the wire
    sine: Floats
    moves: ReadingSummary
    moments: ReadingSummary


@register_jitable
def greater(a: Floats, b: Floats) -> Floats:
    return if_less(a, b, b, a)


@register_jitable
def lesser(a: Floats, b: Floats) -> Floats:
    return if_less(a, b, a, b)


@register_jitable
def column_of(x: Pressed, deflection: Floats, seats: Seats) -> Column:
    """The column at a deflection over D. It is `solver.state.loaded` to first order in the wire's own strain."""
    twist, stretch = 1 + x.poisson, 0.25 / (x.spring_index * x.spring_index)
    slip = 2.2 * twist * stretch
    around, free_length = 2 * pi * x.active_coils, 2 * x.slenderness
    wire = sqrt(around * around + free_length * free_length)
    s0, c0 = free_length / wire, around / wire
    ds = -2 * deflection / (wire * (1 + 2.2 * stretch))
    s = s0 + ds
    c = sqrt(1 - s * s)
    dc = -ds * (s + s0) / (c + c0)
    dq = -c0 * (s * ds + twist * c * dc) / (s * s + twist * c * c) if seats.spins else 0 * s
    torque = -(dq * s + c0 * ds) / twist
    load = (c0 + dq) * (s * (dq * c + c0 * dc) / c + torque)
    radius = c * (1 + load * s * (slip - stretch)) / (c0 + dq)

    length = free_length - 2 * deflection
    bending = wire / 2 * (1 + twist * c * c + s * s)
    shear = wire / 2 * (radius * radius * (c * c + twist * s * s) + slip * (1 + s * s) + stretch * c * c)
    overload = bending * load * (length + load * shear) / seats.root
    most = MOST_OVERLOAD * seats.root / bending
    load = if_less(overload, MOST_OVERLOAD, load, 2 * most / (length + sqrt(length * length + 4 * shear * most)))
    reach = length + load * shear
    kink, offset = s0 * dc - c0 * ds, 2 * x.relative_offset
    return Column(
        load, torque, overload, kink, radius - 1, length, offset, bending, shear, reach, bending * load * reach
    )


@register_jitable
def _curves(k2: Floats, at: float) -> tuple[Floats, Floats]:
    """(1 − cos kξ)/k² and (kξ − sin kξ)/k³, by their series, which need no care at k = 0."""
    square = k2 * (at * at)
    even = odd = 0 * k2
    for of_even, of_odd in _SERIES:
        even, odd = of_even - square * even, of_odd - square * odd
    return even * (at * at), odd * (at * at * at)


@register_jitable
def _along(column: Column, shape: Shape, at: float, curves: tuple[Floats, Floats]) -> Shape:
    """The state at ξ, from the one at the bottom."""
    even, odd = curves
    cosine, sine = 1 - column.k2 * even, at - column.k2 * odd
    push = column.reach * (column.load * shape.turn + shape.force)
    slope = column.reach * shape.turn + column.shear * shape.force
    move = shape.move + slope * at + column.reach * column.bending * (shape.moment * even - push * odd)
    turn = shape.turn + column.bending * (shape.moment * sine - push * even)
    return Shape(move, turn, shape.moment * cosine - push * sine, shape.force)


@register_jitable
def _misfit(column: Column, seats: Seats, end: Shape, kink: Floats, shift: Floats) -> tuple[Floats, Floats]:
    """The two numbers that the top seat holds at zero, for a column that meets it with this kink and shift."""
    turn = end.turn - kink
    arm = column.offset * turn - shift
    tilting = end.moment - column.load * arm - end.force * column.offset if seats.top_tilts else turn
    return tilting, end.force if seats.slides else end.move + arm


class _Conditions(NamedTuple):
    """The two shapes that the bottom seat allows, and their misfits at the top over the unloaded determinant."""

    curves: tuple[Floats, Floats]
    first: Shape
    second: Shape
    of_first: tuple[Floats, Floats]
    of_second: tuple[Floats, Floats]
    margin: Floats


@register_jitable
def _conditions(column: Column, seats: Seats) -> _Conditions:
    e, length, zero = column.offset, column.length, 0 * column.load
    if seats.bottom_tilts:
        first, second = Shape(e, zero + 1, -column.load * e, zero), Shape(zero, zero, -e, zero + 1)
        unloaded = (length + 2 * e) * (length + 2 * e)
    else:
        first, second = Shape(zero, zero, zero + 1, zero), Shape(zero, zero, zero, zero + 1)
        if seats.slides:
            unloaded = zero + 1 if seats.top_tilts else column.bending
        elif seats.top_tilts:
            unloaded = column.shear + column.bending * (length * length / 3 + length * e + e * e)
        else:
            unloaded = column.bending * (column.shear + column.bending * length * length / 12)
    curves = _curves(column.k2, 1.0)
    a, c = _misfit(column, seats, _along(column, first, 1.0, curves), zero, zero)
    b, d = _misfit(column, seats, _along(column, second, 1.0, curves), zero, zero)
    of_first, of_second = (a / unloaded, c / unloaded), (b / unloaded, d / unloaded)
    return _Conditions(curves, first, second, of_first, of_second, (a * d - b * c) / unloaded)


@register_jitable
def _bent(column: Column, seats: Seats, held: _Conditions, flaws: tuple[Floats, Floats, Floats, Floats]) -> Shape:
    """The shape times the margin, by Cramer's rule, for a kink and a shift at the bottom and then at the top."""
    kink, shift, top_kink, top_shift = flaws
    zero = 0 * shift
    start = Shape(shift, kink, -column.load * shift if seats.bottom_tilts else zero, zero)
    f, g = _misfit(column, seats, _along(column, start, 1.0, held.curves), top_kink, top_shift)
    first = held.of_second[0] * g - held.of_second[1] * f
    second = held.of_first[1] * f - held.of_first[0] * g
    return Shape(
        held.margin * start.move + first * held.first.move,
        held.margin * start.turn + first * held.first.turn,
        held.margin * start.moment + first * held.first.moment + second * held.second.moment,
        second,
    )


@register_jitable
def worst(reading: Reading) -> Floats:
    """The size of a reading with both errors in their worst direction."""
    return sqrt(reading.x * reading.x + reading.y * reading.y) + reading.bottom + reading.top


@register_jitable
def _readings(column: Column, shapes: tuple[Shape, Shape, Shape, Shape], at: float) -> tuple[Reading, Reading]:
    """The move and the moment at ξ."""
    curves = _curves(column.k2, at)
    x, y = _along(column, shapes[0], at, curves), _along(column, shapes[1], at, curves)
    bottom, top = _along(column, shapes[2], at, curves), _along(column, shapes[3], at, curves)
    moves = Reading(x.move, y.move, abs(bottom.move), abs(top.move))
    return moves, Reading(x.moment, y.moment, abs(bottom.moment), abs(top.moment))


@register_jitable
def _begun(start: Reading) -> ReadingSummary:
    return ReadingSummary(start, start, start, worst(start), start.bottom, start.top)


@register_jitable
def _extended(so_far: ReadingSummary, reading: Reading, station: int) -> ReadingSummary:
    middle = reading if 2 * station == _STATIONS else so_far.middle
    of_bottom, of_top = greater(so_far.of_bottom, reading.bottom), greater(so_far.of_top, reading.top)
    return ReadingSummary(so_far.start, middle, reading, greater(so_far.peak, worst(reading)), of_bottom, of_top)


@register_jitable
def respond(x: Pressed, seats: Seats) -> Response:
    """The column's linear response to its own flaws, and to each seat's error."""
    column = column_of(x, x.relative_deflection, seats)
    held = _conditions(column, seats)
    cosine, sine = cos(pi * x.active_coils), sin(pi * x.active_coils)
    top_x, top_y = cosine * cosine - sine * sine, 2 * sine * cosine
    kink, growth, zero = column.kink, column.growth, 0 * column.load
    tilt, off_centre = x.seat_tilt * (pi / 180), 2 * x.relative_eccentricity
    at_bottom = (zero, off_centre, zero, zero) if seats.bottom_tilts else (tilt, column.offset * tilt, zero, zero)
    at_top = (zero, zero, zero, off_centre) if seats.top_tilts else (zero, zero, tilt, -column.offset * tilt)
    shapes = (
        _bent(column, seats, held, (zero, -growth, kink * top_y, -growth * top_x)),
        _bent(column, seats, held, (-kink, zero, -kink * top_x, -growth * top_y)),
        _bent(column, seats, held, at_bottom),
        _bent(column, seats, held, at_top),
    )
    move, moment = _readings(column, shapes, 0.0)
    moves, moments = _begun(move), _begun(moment)
    for station in range(1, _STATIONS + 1):
        move, moment = _readings(column, shapes, station / _STATIONS)
        moves, moments = _extended(moves, move, station), _extended(moments, moment, station)

    # k² is greatest at this share of the length. Past it, a spring that is a little too short to buckle recovers.
    summit = x.slenderness * (1 + x.poisson) / (1 + 2 * x.poisson)
    earlier = column_of(x, lesser(x.relative_deflection, summit), seats)
    least_margin = lesser(held.margin, _conditions(earlier, seats).margin)
    most_overload = greater(column.overload, earlier.overload)
    return Response(column, held.margin, least_margin, most_overload, cosine, sine, moves, moments)
