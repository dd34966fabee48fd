"""A spring's charts in Plotly's terms."""

from typing import Any

import numpy as np

from ..plots.line_charts import Area, LineChart, Series
from ..plots.spring_charts import line_charts_of
from .bodies import Checked


def charts_view(checked: Checked) -> dict[str, Any]:
    return {name: _figure(chart) for name, chart in line_charts_of(checked.spring, checked.units).items()}


def _figure(chart: LineChart) -> dict[str, Any]:
    x_axis = {"title": {"text": chart.x_title}} | ({"range": chart.x_range} if chart.x_range else {})
    return {
        "title": chart.title,
        "caption": chart.caption,
        "data": [*map(_tint, chart.areas), *map(_trace, chart.series)],
        "layout": {"xaxis": x_axis, "yaxis": {"title": {"text": chart.y_title}, "range": chart.y_range}},
    }


def _trace(series: Series) -> dict[str, Any]:
    modes = {"lines": series.line, "markers": series.marker or not series.line, "text": series.texts}
    marker = {"color": series.colour, "symbol": series.marker, "size": 10, "line": {"color": "black", "width": 1}}
    is_note = not len(series.x)  # Plotly leaves a trace without points out of the key
    return {
        "x": [None] if is_note else np.asarray(series.x, dtype=float),
        "y": [None] if is_note else np.asarray(series.y, dtype=float),
        "name": series.label or "",
        "showlegend": bool(series.label),
        "hoverinfo": "x+y+name" if series.label else "x+y",
        "mode": "+".join(mode for mode, wanted in modes.items() if wanted),
        "line": {"color": series.colour, "dash": series.line or "solid", "width": 1.2 * series.width},
        "marker": {"color": "rgba(0,0,0,0)"} if is_note else marker,
        "text": series.texts,
        "textposition": "top center",
        "cliponaxis": False,
    }


def _tint(area: Area) -> dict[str, Any]:
    red, green, blue = bytes.fromhex(area.colour.removeprefix("#"))
    return {
        "x": np.r_[area.x, area.x[::-1]],
        "y": np.r_[area.lower, area.upper[::-1]],
        "name": area.label or "",
        "showlegend": bool(area.label),
        "hoverinfo": "skip",
        "mode": "none",
        "fill": "toself",
        "fillcolor": f"rgba({red},{green},{blue},0.14)",
    }
