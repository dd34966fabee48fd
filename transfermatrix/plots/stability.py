"""The stability chart: how far a spring can be pressed, against its slenderness."""

import numpy as np

from ..solver import ranges
from ..solver.helix.buckling import Buckling, buckling
from ..solver.shaped.critical import shaped_buckling
from ..spring.curve import Curve
from ..spring.geometry import Spring, curve_of, varied
from ..spring.seatings import SEATINGS
from ..spring.shaped import ShapedSpring
from .figures import BLUE, GREEN, GREY, ORANGE, RED
from .line_charts import Area, LineChart, Series


def stability_chart(
    spring: Spring | ShapedSpring,
    seating: str,
    *,
    seat_offset: float | None = None,
    prebuckling: str = "nonlinear",
    deflection: float | None = None,
) -> LineChart:
    """Chart one spring among its family: the same wire, coils and ends, wound to other free lengths.

    Both axes use the whole free length, as the chart of EN 13906-1 does. `deflection` marks a working point.
    """
    length, diameter = spring.free_length, spring.mean_diameter
    # Reach past the handbook's limit of 2.62/c, so that a stable spring is seen beside the boundary too.
    longest = max(1.5 * length, 4.5 * diameter / SEATINGS[seating].coefficient)
    steepest = np.pi * spring.active_coils * np.tan(np.radians(ranges.MAX_PITCH_ANGLE))
    longest = min(longest, 0.99 * diameter * min(steepest, ranges.MAX_SLENDERNESS))
    curve: Curve
    if isinstance(spring, ShapedSpring):
        shapes = _shaped_family(spring, longest)
        critical: Buckling = shaped_buckling(shapes, seating, seat_offset=seat_offset)
        family, curve, standard = shapes.average, spring.curve, "EN 13906-1, average cylinder"
    else:
        family, curve, standard = _family(spring, longest), curve_of(spring), "buckles: EN 13906-1"
        critical = buckling(family, seating, seat_offset=seat_offset, prebuckling=prebuckling)
    lengths = family.free_length
    x, solver, solid = lengths / diameter, critical.critical_deflection / lengths, 1 - spring.solid_length / lengths

    series = [
        Series(x, solver, "buckles: solver", BLUE, width=2),
        Series(x, family.en_critical_deflection(seating) / lengths, standard, ORANGE, "dash"),
        Series(x, solid, "solid", GREY, width=1),
    ]
    buckled = Area(x, np.minimum(solver, solid), solid, RED, "buckled")
    past_solid = Area(np.r_[0, x], np.r_[0, solid], np.ones(len(x) + 1), GREY)

    here = int(np.searchsorted(lengths, length))
    series.append(Series([x[here]] * 2, [0, min(solver[here], solid[here])], "this spring", "black", width=2))
    if solver[here] < solid[here]:
        series.append(Series([x[here]], [solver[here]], "critical point", RED, None, "x"))
    if deflection is not None:
        # The load can be critical a little before the deflection is, as in `buckling_safety`.
        if deflection / length < solver[here] and curve.effort_at(deflection) < critical.critical_load[here]:
            series.append(Series([x[here]], [deflection / length], "working point", GREEN, None, "circle"))
        else:
            series.append(Series([x[here]], [deflection / length], "working point, buckled", RED, None, "square"))

    return LineChart(
        f"Stability, {seating}",
        "free length / mean diameter",
        "deflection / free length",
        series,
        x_range=(0, x[-1]),
        y_range=(0, 1),
        areas=(buckled, past_solid),
        caption="Ideal helices of the same wire and coils, wound to other free lengths.",
    )


def _family(spring: Spring, longest: float) -> Spring:
    too_short = spring.active_coils * spring.wire.height < ranges.MIN_SLENDERNESS * spring.mean_diameter
    shortest = spring.free_length if too_short else 1.001 * spring.solid_length
    lengths = np.linspace(shortest, longest, 600)
    usable = varied(spring, free_length=lengths).slenderness > ranges.MIN_SLENDERNESS
    return varied(spring, free_length=np.union1d(lengths[usable], spring.free_length))


def _shaped_family(spring: ShapedSpring, longest: float) -> ShapedSpring:
    """Those that the solver takes. A profile of many rows has fewer, since each of them takes longer."""
    count = int(np.clip(20_000 / len(spring.profile.turn), 12, 200))
    lengths = np.linspace(spring.solid_length, longest, count + 1)[1:]
    family = spring.like(varied(spring.average, free_length=lengths))
    usable = (family.profile.pitch >= family.profile.touching * (1 - 1e-9)).all(axis=-1)
    usable &= family.pitch_angle < ranges.MAX_SHAPED_PITCH_ANGLE
    usable &= family.average.slenderness > ranges.MIN_SLENDERNESS
    return spring.like(varied(spring.average, free_length=np.union1d(lengths[usable], spring.free_length)))
