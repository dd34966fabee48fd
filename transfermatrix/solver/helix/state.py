"""The loaded helix, about which the equations are linearized. Lengths are in coil radii R₀, and E I_n is 1.

Both theories are explicit in one parameter t, which runs from 0 unloaded to 1 with the coils flat. It is the deflection
over the length in the linear theory, and 1 − sin α/sin α₀, slightly less than that, in the nonlinear one.
"""

from math import pi
from typing import NamedTuple

from ..simd.compiled import inner
from ..simd.lanes import Lanes, spread, sqrt

LINEAR, NONLINEAR, NO_TORQUE = range(3)


class Helix(NamedTuple):
    """An unloaded spring: the wire's four compliances, then its geometry."""

    axial: Lanes  # 1/EA
    shear: Lanes  # k/GA
    twist: Lanes  # 1/GJ
    bend: Lanes  # 1/EI_b
    coils: Lanes
    length: Lanes  # L₀
    offset: Lanes  # e


class State(NamedTuple):
    """The same spring under load. The curvature κ is q (s, 0, c), and the force T° is −P (s, 0, c)."""

    s: Lanes  # sin α
    c: Lanes  # cos α
    q: Lanes
    load: Lanes  # P
    m_t: Lanes  # M°
    m_b: Lanes
    v_t: Lanes  # the stretched tangent v
    v_b: Lanes
    radius: Lanes
    wire_length: Lanes
    deflection: Lanes


@inner
def loaded(helix: Helix, t: Lanes, theory: int) -> State:
    """The state at t. NO_TORQUE is the nonlinear theory with a seat that can spin."""
    axial, shear, twist, bend, coils, length, _ = helix
    around = 2 * pi * coils
    wire = sqrt(around * around + length * length)
    s0, c0 = length / wire, around / wire

    if theory == LINEAR:
        deflection = t * length
        p = deflection / (wire * (c0 * c0 * (twist + shear) + s0 * s0 * (bend + axial)))
        wire = sqrt(around * around + (length - deflection) * (length - deflection))
        s, c = (length - deflection) / wire, around / wire
        return State(s, c, c, p, -p * c, p * s, spread(1), spread(0), spread(1), wire, deflection)

    # Changes are formed directly, not as differences, so that a small load keeps its digits.
    ds = -t * s0
    s = s0 + ds
    c = sqrt(c0 * c0 - ds * (s + s0))
    dc = -ds * (s + s0) / (c + c0)
    dq = spread(0)
    if theory == NO_TORQUE:
        dq = -c0 * (bend * s * ds + twist * c * dc) / (bend * s * s + twist * c * c)
    q = c0 + dq
    m_t, m_b = (dq * s + c0 * ds) / twist, (dq * c + c0 * dc) / bend
    lever = q * (s * m_b - c * m_t)
    p = 2 * lever / (c + sqrt(c * c + 4 * s * c * (shear - axial) * lever))
    v_t, v_b = 1 - p * s * axial, -p * c * shear
    deflection = t * length + wire * p * (s * s * axial + c * c * shear)
    return State(s, c, q, p, m_t, m_b, v_t, v_b, (v_t * c - v_b * s) / q, wire, deflection)
