"""A spring as it is made: its bowed shape to scale, and how the bow grows as it is pressed."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle
from numpy.typing import NDArray

from ..kinds.compression.bodies import Compressed
from ..kinds.compression.bowing import bowing_of
from ..kinds.compression.fit_rules import most_bow
from ..kinds.compression.stability import seat_offset, true_critical
from ..quantities.numbers import Array
from ..quantities.units import show, symbol, to_user
from ..solver.rod.as_made import BowedWire
from .drawing import draw_strands
from .figures import BLUE, GREY, ORANGE, RED

_SAMPLES = 120
_WALL = {"facecolor": "none", "edgecolor": GREY, "hatch": "////", "linewidth": 0.6}


def draw_bowed(axes: Axes, case: Compressed, units: str) -> None:
    """A side view at point 2, in the plane of the greatest bow, with the hole or the rod."""
    spring, use = case.spring, case.use
    found = bowing_of(case).wire()
    outward = found.points[np.linalg.norm(found.points[:, :2], axis=1).argmax(), :2]
    outward = outward / np.linalg.norm(outward)

    def seen(points: Array) -> Array:
        """As complex numbers, with the axis along the real one."""
        return np.asarray(points[..., 2] + 1j * (points[..., :2] @ outward))

    wires, profile = np.full(len(found.points), spring.wire.height), case.outline().profile
    if profile:
        wires = np.interp(np.linspace(0, spring.active_coils, len(wires)), profile.turn, profile.wire_diameter)
    corners, radii = _turning_points(seen(found.points)), case.body.coil_edges[1][[0, -1]] / 2
    draw_strands(axes, seen(found.points)[corners], wires[corners])
    _draw_seats(axes, found, seen, radii, max(seat_offset(case), spring.wire.height / 3))
    length, edge = found.pivots[1, 2], 0.08 * spring.mean_diameter
    axes.plot([-2 * edge, length + 2 * edge], [0, 0], "-.", color=GREY, linewidth=0.6)
    if use.rod_diameter:
        radius = use.rod_diameter / 2
        axes.add_patch(Rectangle((-edge, -radius), length + 2 * edge, 2 * radius, color=ORANGE, alpha=0.35, zorder=3))
    if use.hole_diameter:
        for wall in (use.hole_diameter / 2, -use.hole_diameter / 2 - edge):
            axes.add_patch(Rectangle((-edge, wall), length + 2 * edge, edge, **_WALL))  # type: ignore[arg-type]

    guides = {"hole": use.hole_diameter, "rod": use.rod_diameter}
    parts = [f"{name} Ø {show('length', size, units, 4)}" for name, size in guides.items() if size]
    if found.buckled_in_use:
        title = f"It buckles after {show('length', found.deflection, units, 3)} of deflection, shown here"
    else:
        where = "first contact" if bowing_of(case).stops_short else "point 2"
        title = f"At {where} it bows by {show('bow', case.value('bow'), units, 3)}"
    axes.set_title("\n".join([title, ", ".join(["to scale", *parts])]), fontsize="medium")
    axes.set_aspect("equal", adjustable="datalim")
    axes.autoscale_view()
    axes.set_axis_off()


def _turning_points(points: Array) -> NDArray[np.intp]:
    """Which of the points are the wire's ends, and those where it turns back at the outside of the view."""
    rising = np.diff(points.imag) > 0
    return np.concatenate([[0], 1 + np.flatnonzero(rising[1:] != rising[:-1]), [-1]])


def _draw_seats(axes: Axes, found: BowedWire, seen: Callable[[Array], Array], radii: Array, thickness: float) -> None:
    """Each seat as a plate, which stands for the dead coils too, with its pivot."""
    for centre, axis, pivot, radius, inward in zip(
        seen(found.centres), seen(found.axes), seen(found.pivots), radii, (1, -1), strict=True
    ):
        corners = centre + axis * (inward * thickness * np.array([0, 1, 1, 0]) + 1j * radius * np.array([1, 1, -1, -1]))
        axes.add_patch(Polygon(np.c_[corners.real, corners.imag], facecolor="#c9ced3", edgecolor=GREY, zorder=0))
        axes.plot(pivot.real, pivot.imag, "o", color="black", markersize=3, zorder=4)


def draw_bow_growth(axes: Axes, case: Compressed, units: str) -> None:
    """The bow against the deflection, up to the ideal critical point, or to solid if there is none.

    The curves of a shaped spring end at its first contact.
    """
    critical, diameter = true_critical(case).critical_deflection, case.spring.mean_diameter
    end = max(critical if np.isfinite(critical) else case.body.reach, case.point_2.motion)
    contact = case.body.first_contact
    deflections = np.union1d(min(end, contact) * np.linspace(0, 1, _SAMPLES) ** 0.6, bowing_of(case).deflection)
    point = case.curve.at_motion(deflections)
    pressed = bowing_of(case.at(point, point))
    drawn, worst = pressed.value("bow"), pressed.worst("bow")
    asked = case.use.limit("bow").max
    limit = asked if np.isfinite(asked) else most_bow(case) * diameter

    def user(values: object) -> Array:
        return np.asarray(to_user("length", np.asarray(values), units))

    axes.plot(user(deflections), user(drawn), color=BLUE, linewidth=2, label="as drawn")
    axes.plot(user(deflections), user(worst), "--", color=BLUE, linewidth=1, label="with a maker's errors")
    if not case.use.supported:
        axes.axhline(float(user(limit)), color=RED, linewidth=1, linestyle=":", label="limit")
    axes.axvline(float(user(case.point_2.motion)), color="black", linewidth=1, label="point 2")
    if np.isfinite(critical):
        axes.axvline(float(user(critical)), color=RED, linewidth=1.5, label="ideal critical point")
    if (known := min(contact, case.body.reach)) <= end:
        label = "past solid" if known == case.body.reach else "turns touch: not known"
        axes.axvspan(float(user(known)), float(user(1.03 * end)), color=GREY, alpha=0.15, label=label)
    highest = max(1.3 * limit, 1.05 * np.max(worst, where=np.isfinite(worst), initial=0))
    unit = symbol("length", units)
    axes.set(xlim=(0, float(user(1.03 * end))), ylim=(0, float(user(highest))))
    axes.set(title="Bow", xlabel=f"deflection, {unit}", ylabel=f"bow, {unit}")
    axes.grid(alpha=0.25)
    axes.legend(fontsize="small", loc="upper left")
