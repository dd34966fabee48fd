"""The stiffness of the loaded ideal spring at its top seat, with the bottom one held."""

from dataclasses import replace

import numpy as np

from ...quantities.numbers import Array, Floats
from ...spring.geometry import Spring
from ..simd.compiled import in_threads
from .chain import piece, seat_link
from .modes import frames
from .seated import Seated, load_unit, working_deflection

_HELD = "clamped-clamped"


def stiffness(spring: Spring, *, deflection: Floats = 0.0, seat_offset: Floats = None) -> Array:
    """The 6×6 tangent stiffness of the ideal helix at the top seat's pivot, with the bottom seat held.

    The state is that of the `nonlinear` theory, between seats that do not spin. z is the spring's axis and points up. x
    points from the axis to the bottom end of the active wire, which winds right-handed. Past a critical load the matrix
    is still given, but is no longer positive definite.

    Args:
        spring: one spring, or an array of them.
        deflection: how far the spring is compressed, in mm.
        seat_offset: from the active coils to the pivot, in mm. By default it is half of the dead length.

    Returns:
        An array of shape (..., 6, 6), which is symmetric. Columns are small moves of the top seat along x, y and z in
        mm, and then its rotation vector in radians. Rows are the changes of the force in N and of the moment in N·mm
        that the seat needs. The moment is the one that does work on the rotation vector.

    >>> from transfermatrix import Round
    >>> spring = Spring(Round(2), mean_diameter=20, active_coils=8, free_length=60)
    >>> k = stiffness(spring, deflection=20)
    >>> round(float(k[2, 2]), 1), round(spring.rate, 1)
    (2.5, 2.5)
    """
    seated, deflection = working_deflection(spring, _HELD, seat_offset, deflection)
    radius, matrices = seated.flat(spring.mean_diameter / 2), np.empty((len(seated.rows), 6, 6))

    def fill(rows: Array, deflections: Array, radii: Array, out: Array) -> None:
        some = replace(seated, rows=rows, shape=(len(rows),))
        own, t = _at_wire_end(some, deflections)
        link, topple = seat_link(some, t)
        to_local = np.zeros_like(own)
        to_local[:, :3, :3] = frames(2 * np.pi * some.helix.coils)
        to_local[:, 3:, 3:] = to_local[:, :3, :3] * radii[:, None, None]
        k = to_local.mT @ (link.mT @ own @ link - topple) @ to_local
        out[:] = (k + k.mT) / 2

    in_threads(fill, (seated.rows, seated.flat(deflection) / radius, radius, matrices))
    matrices *= (seated.flat(load_unit(spring)) / radius)[:, None, None]
    return matrices.reshape(*seated.shape, 6, 6)


def lateral_rate(spring: Spring, deflection: Floats) -> Floats:
    """The sideways stiffness of the ideal helix in N/mm, in its softer direction, at a deflection in mm.

    The seats stay parallel and keep their distance. It is negative where a top seat that is free to slide would run
    away, and means nothing past the critical load between clamps.

    >>> from transfermatrix import Round
    >>> round(lateral_rate(Spring(Round(0.8), 8.1, 8.5, 28, youngs_modulus=206e3, poisson=0.3), 6.42), 4)
    0.0547
    """
    seated, deflection = working_deflection(spring, _HELD, 0.0, deflection)
    radius, least = seated.flat(spring.mean_diameter / 2), np.empty(len(seated.rows))

    def fill(rows: Array, deflections: Array, out: Array) -> None:
        own = _at_wire_end(replace(seated, rows=rows, shape=(len(rows),)), deflections)[0]
        first, second, coupling = own[:, 0, 0], own[:, 1, 1], own[:, 1, 0]
        out[:] = (first + second) / 2 - np.hypot((first - second) / 2, coupling)

    in_threads(fill, (seated.rows, seated.flat(deflection) / radius, least))
    return seated.shaped(least * seated.flat(load_unit(spring)) / radius)


def _at_wire_end(seated: Seated, deflection: Array) -> tuple[Array, Array]:
    """The whole wire's stiffness as one piece, in the solver's units and the axes of its top end; and its t."""
    t = seated.reaching("deflection", deflection)
    return piece(seated, t, np.zeros_like(t), 1)[0], t
