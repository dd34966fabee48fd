"""The pages' templates, and pictures as text that can stand in them."""

import io
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jinja2
import matplotlib
from matplotlib.axes import Axes

from .. import __version__
from ..plots.figures import new_figure
from .wording import worded


def rendered(template: str, **values: Any) -> str:
    """A page from a template in this folder. Every value is escaped, so users' text stays text."""
    loader = jinja2.FileSystemLoader(Path(__file__).parent)
    templates = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters["worded"] = worded
    return templates.get_template(template).render(values, version=__version__)


def inline_svg(name: str, draw: Callable[[Axes], None], size: tuple[float, float], cropped: bool = False) -> str:
    """A picture of this size in inches. No text of the user's goes into it."""
    figure, text = new_figure(*size), io.StringIO()
    axes = figure.add_subplot()
    draw(axes)
    if legend := axes.get_legend():  # these charts are too small to have it inside
        legend.remove()
        figure.legend(loc="outside lower center", ncols=3, fontsize="small", frameon=False, columnspacing=1)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        blank = dict.fromkeys(("Creator", "Date", "Format", "Type"))
        figure.savefig(text, format="svg", metadata=blank, bbox_inches="tight" if cropped else None)
    svg = text.getvalue()
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])  # the groups' names would repeat in one page
