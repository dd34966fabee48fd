"""A shaped spring as a drawing and a chart show it."""

import numpy as np

from ...assessment.outline import Outline
from ...quantities.numbers import Array
from ...spring.curve import WorkingPoint
from ...spring.ends import ENDS
from ...spring.profile import POINTS_A_PANEL
from ...spring.rising_curve import at_ends, at_starts, closed_shares
from ...spring.shaped import ShapedSpring

_CURVE_POINTS = 48


def true_outline(spring: ShapedSpring, cylinder: Outline, points: tuple[WorkingPoint, ...]) -> Outline:
    """From the outline of its average cylinder. Each end has half of the dead coils, with that end's sizes."""
    bits, dead = spring.bits, spring.dead_coils / 2

    def along(values: Array) -> Array:
        """At both ends of each panel."""
        return np.column_stack([at_starts(values), at_ends(values)]).ravel()

    heights = spring.seat_offsets[0] + _summed(bits.pitch * bits.turns)
    bottom, top = ENDS[spring.ends].wire_end * spring.profile.wire_diameter[[0, -1]]
    return cylinder._replace(
        turns=(0, *(dead + along(bits.turn)), spring.total_coils),
        places=(bottom, *heights, spring.free_length - top),
        diameters=tuple(np.pad(along(bits.mean_diameter), 1, "edge")),
        wires=tuple(np.pad(along(bits.wire_diameter), 1, "edge")),
        closed=tuple(tuple((dead + low, dead + high) for low, high in closed_turns(spring, p.effort)) for p in points),
        solid_length=spring.solid_length,
        profile=spring.profile,
    )


def _summed(of_bits: Array) -> Array:
    """From the bottom to both ends of each panel."""
    of_panels = of_bits.reshape(-1, POINTS_A_PANEL).sum(axis=1)
    return np.column_stack([of_panels.cumsum() - of_panels, of_panels.cumsum()]).ravel()


def deflection_shares(spring: ShapedSpring, load: float) -> Array:
    """At the turns of `true_outline`, the share of the deflection that the wire below gives. Closed turns give less."""
    curve = spring.curve
    below = _summed(curve.compliance * np.minimum(load, curve.closing))
    return np.pad(below / (below[-1] or 1.0), 1, "edge")


def closed_turns(spring: ShapedSpring, load: float) -> list[tuple[float, float]]:
    """The stretches of active wire that are closed under a load, each from one turn to another."""
    spare, turn = spring.curve.closing - load, spring.bits.turn
    shares = closed_shares(at_starts(spare), at_ends(spare))
    stretches: list[tuple[float, float]] = []
    for start, end, lower, upper in zip(at_starts(turn), at_ends(turn), *shares, strict=True):
        for low, high in ((start, start + lower * (end - start)), (end - upper * (end - start), end)):
            if high > low:
                follows_on = stretches and low - stretches[-1][1] < 1e-9
                stretches.append((stretches.pop()[0] if follows_on else float(low), float(high)))
    return stretches


def whole_curve(spring: ShapedSpring) -> WorkingPoint:
    """From no load to solid, on a first axis. It has the first contact, and is close where the curve bends."""
    curve = spring.curve
    first, solid = curve.first_contact_load, curve.solid_load
    shares = np.linspace(0, 1, _CURVE_POINTS // 2).reshape(-1, *[1] * len(spring.shape))
    start, end = curve.motion_at(first), curve.motion_at(solid)
    by_length = curve.effort_at(start + (end - start) * (shares[:-1] + shares[1] / 2))
    loads = np.concatenate([np.zeros_like(by_length[:1]), by_length, first + (solid - first) * shares])
    return curve.at_effort(np.sort(loads, axis=0))
