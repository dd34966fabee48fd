"""A picture of a spring that buckles or vibrates."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap

from ..solver.helix.modes import Shape
from .figures import BLUE, GREY, RED

_MOTION = LinearSegmentedColormap.from_list("motion", [BLUE, RED])


def visible_size(shape: Shape) -> float:
    """A mode has no size of its own. This one, in mm, is easy to see and leaves the coils in their order."""
    radius, height = np.linalg.norm(shape.wire[0, :2]), shape.axis[-1, 2]
    return float(min(0.7 * radius, 0.12 * height))


def bowing_angle(shape: Shape) -> float:
    """About the axis, in radians: the direction in which the spring moves sideways most."""
    sideways = shape.axis_displacement[:, :2]
    direction = sideways[np.linalg.norm(sideways, axis=1).argmax()]
    return float(np.arctan2(direction[1], direction[0]))


def draw_shape(axes: Axes, shape: Shape, title: str) -> None:
    """A side view of the plane in which the spring bows most. The wire is red where it moves most."""
    angle = bowing_angle(shape)
    view = np.array([[np.cos(angle), 0], [np.sin(angle), 0], [0, 1]])
    size = visible_size(shape)
    points = (shape.wire + size * shape.displacement) @ view
    axes.plot(*(shape.wire @ view).T, color=GREY, alpha=0.3, linewidth=0.8)
    colours = _MOTION(np.linalg.norm(shape.displacement[1:], axis=1))
    axes.add_collection(
        LineCollection(list(np.stack([points[:-1], points[1:]], axis=1)), colors=colours, capstyle="round")
    )
    axes.plot(*((shape.axis + size * shape.axis_displacement) @ view).T, "-.", color="black", linewidth=0.8)
    axes.set_aspect("equal", adjustable="datalim")
    axes.set_title(title, fontsize="medium")
    axes.set_axis_off()
