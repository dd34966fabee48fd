"""What the networks of a bow model see, and how their outputs correct the estimate of `column`.

The bow w of a column with a flaw A and a margin m follows w (m + κ w²) = A, where κ stands for the load that it sheds
as it bows. The first network corrects A, m and κ, so the pole at m = 0 is never learnt. The other four see its answer.

Like those of `features`, these formulas run on arrays, lanes, dual numbers and ONNX nodes, and saved weights depend on
them. Lengths are over D.
"""

from math import pi
from typing import Any, NamedTuple

from numba.extending import register_jitable

from ..quantities.numbers import Floats
from ..solver.simd.lanes import exp, if_less, log, sqrt
from ..spring.handbook import bergstrasser_factor
from .bow_domain import Bowed, Pressed
from .column import MOST_OVERLOAD, TINY, Reading, Response, Seats, greater, lesser, respond, worst
from .features import run_all

BUCKLED_BOW = 0.5
"""The bow at which the exact rod calls a spring buckled."""

DOUBTFUL_BOW = 0.12
"""The least that is given for a spring that may have buckled. It is a little too much to count as straight."""

STRESS_UNIT = 0.2
"""The change in the logarithm of the stress for an output of 1."""

_SHEDDING = 0.6  # about √κ
_FIRM = 0.85  # a column that has kept more of its margin can only have buckled by bowing too far
_FEEBLE = 7e-4  # a stiffness at which the exact rod may call a spring buckled, whatever the alarm says
_RAMP = 0.1  # the change of the alarm over which the bow climbs to its next level
_bergstrasser = register_jitable(bergstrasser_factor)


class Roles(NamedTuple):
    """Something for each of the five networks of one seating."""

    bow: Any
    swept: Any
    clear: Any
    stress: Any
    buckled: Any


_FIRST_NAMES = (
    *("1/C^2", "1/n", "1/sqrt(n)", "poisson", "offset", "L/nD", "sqrt(D/L)", "deflection/L"),
    *("cos(2 pi n)", "sin(2 pi n)", "cos(2 pi n)/n", "sin(2 pi n)/n", "cos(pi n)/n", "sin(pi n)/n"),
    *("kink", "overload", "margin", "small margin", "rough bow"),
    *("share along", "share across", "share of bottom", "share of top", "at start", "at middle", "at end", "flaw"),
)
_LATER_NAMES = (*_FIRST_NAMES, "bow", "log stiffness")
_STRESS_NAMES = (
    *("bending", "slack", "shear", "pitch"),
    *("moment along at start", "moment across at start", "own moment at start", "moment of top at start"),
    *("moment along at end", "moment across at end", "moment of bottom", "moment of top"),
    *("moment at start", "moment at middle", "moment at end"),
)
NAMES = Roles(
    bow=_FIRST_NAMES,
    swept=_LATER_NAMES,
    clear=_LATER_NAMES,
    stress=(*_LATER_NAMES, *_STRESS_NAMES),
    buckled=(*_LATER_NAMES, "least margin", "corrected margin", "log least stiffness", "log flaw", "log height"),
)
"""Of each network's features."""
OUTPUTS = Roles(bow=6, swept=1, clear=1, stress=1, buckled=1)


class Rough(NamedTuple):
    """The column's estimate, as the first network corrects it."""

    flaw: Floats  # A
    margin: Floats  # m
    along: Floats  # the spring's own part of A where it bows most: along the wire's radius there, ...
    across: Floats  # ... and across it
    unit: Floats  # about what that part is where the kinks of the two ends do not cancel
    doubt: Floats  # about how far m may be off


class Corrected(NamedTuple):
    bow: Floats
    margin: Floats
    stiffness: Floats  # m + κ w²


@register_jitable
def _at_wire(reading: Reading, cosine: Floats, sine: Floats) -> tuple[Floats, Floats]:
    """The spring's own part of a reading, along and across the radius at an angle."""
    return reading.x * cosine + reading.y * sine, reading.y * cosine - reading.x * sine


@register_jitable
def _top_angle(found: Response) -> tuple[Floats, Floats]:
    """The cosine and the sine of 2πn."""
    return found.cosine * found.cosine - found.sine * found.sine, 2 * found.sine * found.cosine


@register_jitable
def rough_estimate(x: Pressed, seats: Seats, found: Response) -> Rough:
    column, moves = found.column, found.moves
    if seats.slides:
        cosine, sine = _top_angle(found)
        along, across = _at_wire(moves.end, cosine, sine)
    else:
        along, across = _at_wire(moves.middle, found.cosine, found.sine)
    unit = column.kink * (column.reach + column.offset if seats.top_tilts else column.reach) / 8
    doubt = lesser(column.overload, MOST_OVERLOAD) * (0.003 + 0.2 / x.active_coils)
    return Rough(moves.peak / 2 + TINY, found.margin, along / 2, across / 2, unit, doubt)


@register_jitable
def _root(margin: Floats, flaw: Floats) -> Floats:
    """The positive v for which v (margin + v²) = flaw, by two of Newton's steps. The networks learn what is left."""
    square = exp(log(flaw) * (2 / 3))
    v = if_less(margin, 0.0, sqrt(square - lesser(margin, 0.0)), flaw / (square + greater(margin, 0.0)))
    for _ in range(2):
        v = (2 * v * v * v + flaw) / (3 * v * v + margin)
    return v


@register_jitable
def rough_bow(rough: Rough) -> Floats:
    """The bow before any correction."""
    return _root(rough.margin, _SHEDDING * rough.flaw) / _SHEDDING


@register_jitable
def corrected(outputs: Any, rough: Rough) -> Corrected:
    """The bow, from the six outputs of the first network."""
    along, across = rough.along + 0.1 * rough.unit * outputs[1], rough.across + 0.1 * rough.unit * outputs[2]
    own = sqrt(rough.along * rough.along + rough.across * rough.across)
    flaw = (rough.flaw - own + sqrt(along * along + across * across + TINY * TINY)) * exp(0.3 * outputs[0])
    shedding = _SHEDDING * exp(0.5 * outputs[3])
    margin = rough.margin + rough.doubt * outputs[4]
    first_mode = _root(margin, flaw * shedding) / shedding
    second_mode = 0.3 * rough.unit * outputs[5]
    return Corrected(sqrt(first_mode * first_mode + second_mode * second_mode), margin, flaw / first_mode)


@register_jitable
def first_features(x: Pressed, seats: Seats, found: Response, rough: Rough) -> tuple[Floats, ...]:
    """All are bounded, so that a spring far past its buckling is no stranger to the networks than one just past it."""
    column, moves, per_coil = found.column, found.moves, 1 / x.active_coils
    cosine, sine = _top_angle(found)
    offset = column.offset / (column.length + column.offset + 1)
    if not seats.top_tilts:  # it has no effect but through a tilt
        offset = offset * x.seat_tilt
    share = 1 / (2 * rough.flaw)
    return (
        1 / (x.spring_index * x.spring_index),
        per_coil,
        sqrt(per_coil),
        x.poisson,
        offset,
        x.slenderness * per_coil,
        1 / sqrt(x.slenderness),
        x.relative_deflection / x.slenderness,
        cosine,
        sine,
        cosine * per_coil,
        sine * per_coil,
        found.cosine * per_coil,
        found.sine * per_coil,
        column.kink,
        lesser(column.overload, MOST_OVERLOAD),
        greater(rough.margin, -1.0),
        rough.margin / (abs(rough.margin) + 0.05),
        lesser(rough_bow(rough), 1.0),
        2 * rough.along * share,
        2 * rough.across * share,
        moves.of_bottom * share,
        moves.of_top * share,
        worst(moves.start) * share,
        worst(moves.middle) * share,
        worst(moves.end) * share,
        rough.unit / (rough.unit + rough.flaw),
    )


@register_jitable
def later_features(first: tuple[Floats, ...], bowed: Corrected) -> tuple[Floats, ...]:
    return (*first, lesser(bowed.bow, BUCKLED_BOW), log(bowed.stiffness + 1e-4))


@register_jitable
def buckled_features(later: tuple[Floats, ...], seats: Seats, found: Response, bowed: Corrected) -> tuple[Floats, ...]:
    least_margin = greater(found.least_margin, -1.0)
    dip = found.margin - found.least_margin
    least_stiffness = greater(bowed.stiffness - dip, 0.0)
    small_margin = bowed.margin / (abs(bowed.margin) + 0.02)
    height = found.column.length + 2 * found.column.offset if seats.top_tilts else found.column.length
    return (*later, least_margin, small_margin, log(least_stiffness + 1e-4), log(found.moves.peak + 1e-5), log(height))


@register_jitable
def _slack(x: Pressed, seats: Seats, found: Response) -> Floats:
    """The deflection that errors take up without any load: a free end sinks as it leans, and two pins pull askew."""
    tilt, off_centre = x.seat_tilt * (pi / 180), x.relative_eccentricity
    height = found.column.length / 2 + 2 * x.relative_offset
    if seats.bottom_tilts:
        return -2 * off_centre * off_centre / height
    return tilt * (height * tilt / 2 + off_centre) if seats.spins else 0 * tilt


@register_jitable
def stress_features(
    later: tuple[Floats, ...], x: Pressed, seats: Seats, found: Response, bowed: Corrected
) -> tuple[tuple[Floats, ...], Floats]:
    """The features, and the column's estimate of the peak stress over E, whose logarithm the network corrects."""
    column, moments, slack = found.column, found.moments, _slack(x, seats, found)
    bending = moments.peak * 2 * lesser(bowed.bow, BUCKLED_BOW) / (found.moves.peak + TINY)
    torque = column.torque + bending + TINY * TINY
    loaded = abs(x.relative_deflection - slack) + TINY
    share = 1 / (moments.peak + TINY * TINY)
    cosine, sine = _top_angle(found)
    along, across = _at_wire(moments.end, cosine, sine)
    features = (
        *later,
        bending / torque,
        slack / (x.relative_deflection + abs(slack) + TINY),
        column.shear / (column.shear + column.bending * column.length * column.length / 12),
        column.length / x.active_coils,
        moments.start.x * share,
        moments.start.y * share,
        sqrt(moments.start.x * moments.start.x + moments.start.y * moments.start.y) * share,
        moments.start.top * share,
        along * share,
        across * share,
        moments.of_bottom * share,
        moments.of_top * share,
        worst(moments.start) * share,
        worst(moments.middle) * share,
        worst(moments.end) * share,
    )
    stress = torque * _bergstrasser(x.spring_index) / (2 * x.spring_index)
    return features, stress * loaded / (x.relative_deflection + TINY)


@register_jitable
def sway_unit(found: Response, bowed: Corrected) -> Floats:
    """About how far the wire's move out, or in, differs from the bow."""
    return 0.2 * (lesser(bowed.bow, BUCKLED_BOW) + abs(found.column.growth)) + TINY


@register_jitable
def _ramp(alarm: Floats) -> Floats:
    """Rises from 0 to 1 just before the alarm reaches zero."""
    return lesser(greater(1 + alarm / _RAMP, 0.0), 1.0)


@register_jitable
def bow_outputs(networks: Roles, caution: float, x: Pressed, seats: Seats) -> tuple[Bowed, Floats]:
    """The results of one seating's networks, and the *alarm*, which is above zero for a spring that has buckled.

    The true results jump where a spring buckles. Here the bow climbs to `DOUBTFUL_BOW` as the alarm nears −`caution`,
    and to `BUCKLED_BOW` as it nears zero. It then goes on growing with the load.
    """
    found = respond(x, seats)
    rough = rough_estimate(x, seats, found)
    first = first_features(x, seats, found, rough)
    bowed = corrected(run_all(networks.bow, first), rough)
    later = later_features(first, bowed)

    alarm = run_all(networks.buckled, buckled_features(later, seats, found, bowed))[0]
    alarm = lesser(alarm, 100 * (_FIRM - found.least_margin))
    alarm = greater(alarm, 100 * greater(bowed.bow - BUCKLED_BOW, found.most_overload - MOST_OVERLOAD))
    beyond = 0.1 * log(greater(found.most_overload, 1.0) * (1 - lesser(found.least_margin, 0.0)) * (1 + rough.flaw))
    doubt = greater(alarm + caution, 1 - bowed.stiffness / _FEEBLE)
    least = greater(DOUBTFUL_BOW * _ramp(doubt), BUCKLED_BOW * _ramp(alarm))
    bow = lesser(greater(bowed.bow, least), BUCKLED_BOW) + beyond * lesser(greater(alarm, 0.0), 1.0)

    unit, wire = sway_unit(found, bowed), 1 / x.spring_index
    swept = 1 + wire + 2 * (bow + unit * run_all(networks.swept, later)[0])
    clear = 1 - wire - 2 * (bow + unit * run_all(networks.clear, later)[0])
    features, stress = stress_features(later, x, seats, found, bowed)
    return Bowed(bow, swept, clear, stress * exp(STRESS_UNIT * run_all(networks.stress, features)[0])), alarm
