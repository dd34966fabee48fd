"""The critical load of a spring."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...errors import InputError
from ...quantities.numbers import Array, Floats, plain, poisson_ratio, positive, require
from ...spring.geometry import Spring
from ...spring.seatings import DEFAULT_SEATING
from ...spring.sections import Round
from .modes import Shape, shape_at
from .seated import Seated, load_unit


@dataclass(frozen=True)
class Buckling:
    """Where a spring buckles, as `buckling` gives it. Every number is `inf` if it never does.

    The equations know nothing of contact between coils; `verdict` compares their answer with the spring at solid.

    Attributes:
        critical_load: In N.
        critical_deflection: In mm.
        critical_pitch_angle: In degrees.
        dimensionless_load: The critical load as P R₀²/(E I cos² α₀).
        spring: The spring that this is about.

    >>> from transfermatrix import Round, Spring
    >>> found = buckling(Spring(Round(2), 20, 10, 100), "pinned-pinned")
    >>> found.verdict, round(found.safety(load=20), 2)
    ('buckles', 1.2)
    """

    critical_load: Floats
    critical_deflection: Floats
    critical_pitch_angle: Floats
    dimensionless_load: Floats
    spring: Spring = field(repr=False)

    @property
    def verdict(self) -> Any:
        """`buckles` if the safety at solid is under 1, `stable` where there is no root, and else `solid-first`."""
        spring = self.spring
        at_solid = safety_at(self, spring.solid_load, spring.free_length - spring.solid_length)
        rooted = np.where(at_solid <= 1, "buckles", "solid-first")
        return plain(np.where(np.isinf(self.critical_load), "stable", rooted))

    def safety(self, load: Floats = None, deflection: Floats = None) -> Floats:
        """`buckling_safety` at a load in N or a deflection in mm: critical over working, by whichever is less."""
        return safety_at(self, *self.spring.working_point(load, deflection))


def safety_at(critical: Buckling, load: Floats, deflection: Floats) -> Floats:
    """The smaller of two ratios, as a working load goes with its deflection by the rate, and the solver's does not."""
    with np.errstate(divide="ignore", over="ignore"):
        ratios = np.divide(critical.critical_load, load), np.divide(critical.critical_deflection, deflection)
    return plain(np.minimum(*ratios))


def buckling(
    spring: Spring, seating: str = DEFAULT_SEATING, *, seat_offset: Floats = None, prebuckling: str = "nonlinear"
) -> Buckling:
    """The lowest load at which the spring bows sideways.

    Args:
        spring: One `Spring`, or an array of them.
        seating: How the bottom and the top seat are held: "clamped-clamped" (the most favourable), "clamped-pinned",
            "pinned-pinned", "clamped-guided" or "clamped-free". A pinned seat tilts, and a guided one slides sideways.
        seat_offset: From the active coils to each seat's pivot, in mm. The default is half of the dead length.
        prebuckling: "nonlinear", or "linear", which overstates the load and is there to reproduce Ibrikci et al.

    Returns:
        The critical point, in N, mm and degrees.

    >>> from transfermatrix import Round, Spring
    >>> spring = Spring(Round(4), mean_diameter=20, active_coils=6, free_length=240, youngs_modulus=210e3, poisson=0.3)
    >>> round(buckling(spring, prebuckling="linear").dimensionless_load, 4)
    0.0498
    """
    seated = Seated.from_spring(spring, seating, seat_offset, prebuckling)
    return buckling_at(spring, seated, seated.critical())


def buckling_at(spring: Spring, seated: Seated, t: Array) -> Buckling:
    """The result for springs that buckle at t."""
    rooted = np.isfinite(t)
    state = seated.state(np.where(rooted, t, 0))
    results = state.load, state.deflection, np.degrees(np.arcsin(state.s)), state.load * seated.dimensionless_factor
    load, deflection, angle, dimensionless = (seated.shaped(np.where(rooted, values, np.inf)) for values in results)
    return Buckling(load * load_unit(spring), deflection * spring.mean_diameter / 2, angle, dimensionless, spring)


def dimensionless_load(
    spring_index: ArrayLike,
    active_coils: ArrayLike,
    slenderness: ArrayLike,
    poisson: ArrayLike = 0.3,
    seating: str = DEFAULT_SEATING,
    relative_offset: ArrayLike = 0.0,
    prebuckling: str = "nonlinear",
) -> Floats:
    """The critical p̄ = P R₀²/(E I cos² α₀) of round wire, or `inf`. It broadcasts, and is blind to the solid length.

    Args:
        spring_index: The mean diameter over the wire's.
        active_coils: Whole or not.
        slenderness: The active length over the mean diameter.
        poisson: Poisson's ratio.
        seating, prebuckling: As for `buckling`.
        relative_offset: The seat offset over the mean diameter.

    Returns:
        p̄, a pure number.

    >>> round(dimensionless_load(5, 6, 12), 6)
    0.048336
    """
    seated = Seated.from_ratios(
        Round(1 / coil_index(spring_index)),
        positive("active_coils", active_coils),
        positive("slenderness", slenderness),
        poisson_ratio(poisson),
        positive("relative_offset", relative_offset, zero=True),
        seating,
        prebuckling,
    )
    return seated.shaped(critical_point(seated, seated.critical())[0])


def coil_index(spring_index: ArrayLike) -> Floats:
    """A spring index as floats, checked."""
    index = positive("spring_index", spring_index)
    require(index > 1, "spring_index {spring_index} leaves no hole in the coil: it must be over 1.", spring_index=index)
    return index


def critical_point(seated: Seated, t: Array) -> tuple[Array, Array]:
    """p̄, and the critical deflection over the active length, for springs that buckle at t."""
    none = np.where(np.isinf(t), np.inf, 0)
    state = seated.state(np.where(np.isinf(t), 0, t))
    return state.load * seated.dimensionless_factor + none, state.deflection / seated.helix.length + none


def buckled_shape(
    spring: Spring, seating: str = DEFAULT_SEATING, *, seat_offset: Floats = None, prebuckling: str = "nonlinear"
) -> Shape:
    """The way that one spring bows at its critical load.

    Args:
        spring, seating, seat_offset, prebuckling: As for `buckling`, but for a single spring.

    Returns:
        Points in mm on the `wire` and on the `axis`, and their `displacement` and `axis_displacement`, scaled so that
        the wire moves by at most 1.

    >>> from transfermatrix import Round, Spring
    >>> shape = buckled_shape(Spring(Round(2), 20, 10, 100), "pinned-pinned")
    >>> shape.wire.shape == shape.displacement.shape
    True
    """
    seated = Seated.from_spring(spring, seating, seat_offset, prebuckling)
    t = seated.critical()
    if np.isinf(t).any():
        raise InputError(f"This spring never buckles when it is {seating}, so it has no buckled shape.")
    return shape_at(seated, t, np.zeros_like(t), spring.mean_diameter / 2)
