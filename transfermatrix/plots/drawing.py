"""A dimensioned side view of a spring, to scale, with each half turn drawn straight as on a shop drawing."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Annulus, FancyBboxPatch, Rectangle

from ..assessment.case import AnyCase
from ..assessment.making import Making
from ..assessment.outline import Loop, Outline
from ..quantities.numbers import Array
from ..quantities.rows import ALONG_THE_AXIS
from ..quantities.units import show, within
from .figures import BLUE, GREY, ORANGE

_FRONT, _BACK, _LINE = "#e3e7eb", "#a9b1b9", 0.6


def draw_spring(axes: Axes, spring: AnyCase, units: str, making: Making | None = None) -> None:
    """With `making` it is a maker's drawing, which has tolerances, and test loads in place of the working ones."""
    outline, body = spring.outline(), spring.spring
    free, radius = body.free_length, body.outer_diameter / 2
    if outline.profile:
        ends = np.add(outline.diameters, outline.wires)[[0, -1]]
    else:
        ends, places = np.full(2, body.outer_diameter), len(outline.turns)
        outline = outline._replace(diameters=(body.mean_diameter,) * places, wires=(body.wire.height,) * places)
    strands = [draw_strands(axes, *_zigzag(outline, 0, outline.turns[-1])), *_closed_strands(axes, outline)]
    if outline.ground:
        for each in strands:
            each.set_clip_path(Rectangle((0, -2 * radius), free, 4 * radius, transform=axes.transData))
        axes.vlines([0, free], -ends / 2, ends / 2, "black", linewidth=_LINE)
    for loop in outline.loops:
        _loop(axes, loop, body.inner_diameter, body.wire.height)

    def text(name: str, value: float) -> str:
        return show(name, value, units, 4)

    lengths = [(free, f"free {text('length', free)}")]
    loads = [(point.position, text("load", point.effort)) for point in spring.points or () if point.motion]
    if making:
        loads = [(test.position, within("load", test.effort, test.tolerance, units)) for test in making.test_loads]
        held = within("length", free, making.tolerances.free_length, units)
        lengths = [(free, f"free ({text('length', free)})" if len(loads) == 2 else f"free {held}")]
    if spring.kind.point_names is ALONG_THE_AXIS:  # other points are no lengths of this view
        lengths += [(length, f"{text('length', length)} at {load}") for length, load in loads]
    if outline.solid_length:
        lengths.append((outline.solid_length, f"solid {text('length', outline.solid_length)}"))
    span = max(lengths)[0]
    gap = max(span / 20, radius / 3)
    for row, (x, label) in enumerate(sorted(lengths), start=1):
        y = -radius - row * gap
        _dimension(axes, (0, y), (x, y))
        axes.plot([x, x], [y - gap / 5, 0 if x == free else y + gap / 2], color=GREY, linewidth=_LINE)
        if x < 7 * gap:
            _label(axes, label, (x, y), (4, 0), "left")
        else:
            _label(axes, label, (x / 2, y), (0, 6), "center")
    bottom = -radius - (len(lengths) + 0.3) * gap
    axes.plot([0, 0], [0, bottom], color=GREY, linewidth=_LINE)

    diameters = {"outer": body.outer_diameter, "inner": body.inner_diameter}
    if outline.profile:
        diameters = {"top, outer": ends[1], "bottom, outer": ends[0]}
    for x, end, (name, diameter) in zip((free + 1.3 * gap, -gap), (free, 0.0), diameters.items(), strict=True):
        half = diameter / 2
        _dimension(axes, (x, -half), (x, half))
        inset = 0 if not outline.loops else half if x < 0 else -body.inner_diameter  # to the loop, or past it
        axes.hlines([-half, half], end + inset, x, GREY, linewidth=_LINE)
        size = text("length", diameter)
        if making:
            size = within("length", diameter, making.tolerances.diameter, units) if "outer" in name else f"({size})"
        _label(axes, f"{name}\nØ {size}", (x, 0), (5 * np.sign(x), 0), "left" if x > 0 else "right")
    sizes = " × ".join(text(name, size) for name, size in vars(body.wire).items())
    if outline.profile:
        sizes = " to ".join(text("length", size) for size in dict.fromkeys([min(outline.wires), max(outline.wires)]))
        sizes += f", greatest outer Ø {text('length', 2 * radius)}" if 2 * radius > 1.001 * ends.max() else ""
    wire = f"wire {'Ø ' if hasattr(body.wire, 'wire_diameter') else ''}{sizes}"
    _label(axes, f"{wire}, {outline.coils}", (free / 2, radius), (0, 10), "center")
    axes.plot([-gap / 2, free + gap / 2], [0, 0], "-.", color=GREY, linewidth=_LINE)
    axes.set(xlim=(-4 * gap, max(span, free + 4.3 * gap)), ylim=(bottom, radius + gap), aspect="equal")
    axes.set_axis_off()


def _label(axes: Axes, text: str, point: tuple[float, float], offset: tuple[float, float], align: str) -> None:
    """On white, as it may cross an extension line."""
    ground = {"facecolor": "white", "edgecolor": "none", "pad": 0}
    axes.annotate(text, point, offset, textcoords="offset points", ha=align, va="center", size=9, bbox=ground)


def _dimension(axes: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    arrow = {"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0, "linewidth": _LINE, "color": "black"}
    axes.annotate("", start, end, arrowprops=arrow | {"mutation_scale": 7})


def _loop(axes: Axes, loop: Loop, inner: float, d: float) -> None:
    style: dict[str, Any] = {"facecolor": _FRONT, "edgecolor": "black", "linewidth": _LINE, "zorder": 0}
    if loop.edge_on:
        axes.add_patch(FancyBboxPatch((loop.centre - inner / 2, 0), inner + d / 2, 0, f"round,pad={d / 2}", **style))
    else:
        axes.add_patch(Annulus((loop.centre, 0), inner / 2 + d, d, **style))


def _zigzag(outline: Outline, start: float, end: float) -> tuple[Array, Array]:
    """The wire's centre and its thickness at every half turn, from one turn to another."""
    halves = np.append(np.arange(0, outline.turns[-1] - 1e-6, 0.5), outline.turns[-1])
    sizes = outline.places, outline.diameters, outline.wires
    x, diameter, wire = (np.interp(halves, outline.turns, each) for each in sizes)
    corners = x + 0.5j * diameter * (np.abs(4 * (halves % 1) - 2) - 1)
    turns = np.r_[start, halves[(halves > start + 1e-6) & (halves < end - 1e-6)], end]
    return np.interp(turns, halves, corners), np.interp(turns, halves, wire)


def _closed_strands(axes: Axes, outline: Outline) -> list[PolyCollection]:
    """A stripe along the wire that is closed at point 2, and over it a darker one for point 1, with their key."""
    at_1, at_2 = outline.closed or ((), ())
    marks = [(at_2, ORANGE, "closed by point 2"), (at_1, BLUE, "closed by point 1")]
    stripes = []
    for stretches, colour, label in marks if at_1 != at_2 else [(at_1, BLUE, "closed at both points")]:
        for count, stretch in enumerate(stretches):
            points, wires = _zigzag(outline, *stretch)
            stripes.append(draw_strands(axes, points, 0.6 * wires))
            stripes[-1].set(facecolor=colour, edgecolor="none", label="" if count else label)
    if stripes:
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False, fontsize=9)
    return stripes


def draw_strands(axes: Axes, points: Array, thickness: Array) -> PolyCollection:
    """Draw wire from each point to the next. They are complex numbers, so that a product turns a shape."""
    distinct = np.r_[True, np.diff(points) != 0]
    points, half = points[distinct], thickness[distinct, None] / 2
    along = np.diff(points) / np.abs(np.diff(points))
    cap = along[:, None] * np.exp(1j * np.linspace(-np.pi / 2, np.pi / 2, 9))
    outlines = np.hstack([points[1:, None] + half[1:] * cap, points[:-1, None] - half[:-1] * cap])
    back, front = outlines[1::2], outlines[::2]  # for a right-hand helix
    shapes = [np.column_stack([strand.real, strand.imag]) for strand in (*back, *front)]
    colours = [_BACK] * len(back) + [_FRONT] * len(front)
    strands = PolyCollection(shapes, facecolors=colours, edgecolors="black", linewidths=_LINE)
    axes.add_collection(strands)
    return strands
