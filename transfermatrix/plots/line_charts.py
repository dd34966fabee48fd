"""A chart of lines and points as plain data, so that a figure and the page in the browser show the same."""

from typing import Any, Literal, NamedTuple

from matplotlib.axes import Axes

from ..quantities.numbers import Floats

_LINES = {"solid": "-", "dash": "--", "dot": ":", None: "none"}
_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "triangle-up": "^", "x": "X", None: "none"}


class Series(NamedTuple):
    """A line, or marked points. It has a gap where a value is not finite. With no points it is a note in the key."""

    x: Floats
    y: Floats
    label: str | None
    colour: str
    line: Literal["solid", "dash", "dot"] | None = "solid"
    marker: Literal["circle", "square", "diamond", "triangle-up", "x"] | None = None
    width: float = 1.5
    texts: tuple[str, ...] = ()
    """What stands above each point."""


class Area(NamedTuple):
    """A tint between two lines."""

    x: Floats
    lower: Floats
    upper: Floats
    colour: str
    label: str | None = None


class LineChart(NamedTuple):
    title: str
    x_title: str
    y_title: str
    series: list[Series]
    y_range: tuple[float, float]
    x_range: tuple[float, float] | None = None
    areas: tuple[Area, ...] = ()
    caption: str = ""

    def draw(self, axes: Axes) -> None:
        for area in self.areas:
            axes.fill_between(
                area.x, area.lower, area.upper, color=area.colour, alpha=0.13, linewidth=0, label=area.label
            )
        for each in self.series:
            style: dict[str, Any] = {"linestyle": _LINES[each.line], "marker": _MARKERS[each.marker]}
            style |= {"color": each.colour, "linewidth": each.width, "markeredgecolor": "black", "markersize": 7}
            axes.plot(each.x, each.y, label=each.label, clip_on=each.marker is None, **style)
            for text, x, y in zip(each.texts, each.x, each.y, strict=False):
                axes.annotate(text, (x, y), (0, 7), textcoords="offset points", ha="center")
        axes.set(title=self.title, xlabel=self.x_title, ylabel=self.y_title, ylim=self.y_range)
        if self.x_range:
            axes.set_xlim(self.x_range)
        axes.locator_params(nbins=6)
        axes.grid(alpha=0.25)
        axes.legend(fontsize="small", loc="best")
