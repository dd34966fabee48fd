"""The plots of `coil evaluate`.

A table of loads has a row for each test spring that buckles: its ratios, its `true` load and the `network`'s, the
`error` in per cent, and the critical deflection over the length as `deflection_share`.

A table of bows has a row for each test spring that has not buckled: its ratios, its `true` bow and the `network`'s,
both over D, the bow's `error` in per cent of D, and the `stress_error` in per cent.
"""

import math

import numpy as np
import pandas as pd
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from ..surrogate.bow_accuracy import BOW_TOLERANCE, MODERATE, STRESS_TOLERANCE
from .figures import BLUE, GREY, ORANGE, RED, new_figure

_LABELS = {"spring_index": "Spring index C", "active_coils": "Active coils n", "slenderness": "Slenderness L₀/D"}
_MOST_POINTS = 30_000


def learning_curve(history: pd.DataFrame, name: str) -> Figure:
    """A panel for each network."""
    networks = list(history.groupby("network", sort=False))
    columns = min(len(networks), 2 if len(networks) <= 10 else 5)
    rows = math.ceil(len(networks) / columns)
    figure = new_figure(4 + 3 * columns, 2.5 + 2 * rows)
    for position, (network, losses) in enumerate(networks, start=1):
        axes, epochs = figure.add_subplot(rows, columns, position), np.arange(1, len(losses) + 1)
        axes.semilogy(epochs, losses["training_loss"], color=BLUE, label="training")
        axes.semilogy(epochs, losses["validation_loss"], color=ORANGE, label="validation", linestyle="--")
        axes.set(title=str(network), xlabel="Epoch", ylabel="Mean squared error, scaled")
        axes.grid(alpha=0.3)
    figure.axes[0].legend()
    figure.suptitle(f"Learning curve of {name}")
    return figure


def parity(table: pd.DataFrame, name: str, teacher: str = "solver") -> Figure:
    """The network's loads against the `teacher`'s, and beside that the errors, which are too small to see there."""
    figure = new_figure(10, 4.5)
    both, difference = figure.subplots(1, 2)
    shown = pd.concat([_sample(table), _worst(table, "error", 1000)])
    both.loglog(shown["true"], shown["network"], ".", color=BLUE, markersize=3)
    both.axline((1, 1), (2, 2), color=GREY, linewidth=0.8)
    ends = 0.8 * table["true"].min(), 1.25 * table["true"].max()
    both.set(
        xlabel=f"{teacher.capitalize()}'s dimensionless load",
        ylabel="Network's dimensionless load",
        xlim=ends,
        ylim=ends,
    )
    difference.plot(shown["deflection_share"], shown["error"], ".", color=BLUE, markersize=3)
    difference.axhline(0, color=RED, linewidth=0.8)
    difference.set(xlabel="Critical deflection over length", ylabel="Error, % (above zero is unsafe)")
    size = table["error"].abs()
    if size.max() > max(2, 20 * size.median()):  # a few large errors would hide the others
        difference.set_yscale("symlog", linthresh=0.1)
        difference.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    figure.suptitle(f"{name} against the {teacher}, on the test set")
    return figure


def bow_parity(table: pd.DataFrame, name: str) -> Figure:
    """The network's bows against the exact rod's, and beside that the errors of the bow and of the stress."""
    figure = new_figure(13, 4.5)
    both, of_bow, of_stress = figure.subplots(1, 3)
    moderate = table[table["true"] < MODERATE]
    shown = pd.concat([_sample(table), _worst(moderate, "error", 500), _worst(moderate, "stress_error", 500)])
    both.plot(shown["true"], shown["network"], ".", color=BLUE, markersize=2)
    both.axline((0, 0), slope=1, color=GREY, linewidth=0.8)
    both.set(xlabel="Exact rod's bow over D", ylabel="Network's bow over D")

    shown = shown[shown["true"] < MODERATE]
    panels = (
        (of_bow, "error", 100 * BOW_TOLERANCE, "Error of the bow, % of D (below zero is unsafe)"),
        (of_stress, "stress_error", STRESS_TOLERANCE, "Error of the peak stress, %"),
    )
    for axes, error, tolerance, label in panels:
        axes.plot(shown["true"], shown[error], ".", color=BLUE, markersize=2)
        axes.hlines([-tolerance, tolerance], 0, MODERATE, color=RED, linewidth=0.8)
        axes.set_yscale("symlog", linthresh=1)
        axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.set(xlabel="Exact rod's bow over D", ylabel=label, title=f"The lines are at ±{tolerance:g} %")
    figure.suptitle(f"{name} against the exact rod: a sample of the test set, and its worst springs")
    return figure


def error_map(table: pd.DataFrame, name: str, shallow: float | None, label: str = "Largest error, %") -> Figure:
    """The largest error in each cell, over slenderness and each of the other two main inputs."""
    if shallow and (table["deflection_share"] < shallow).any():
        table = table[table["deflection_share"] < shallow]
    figure, size = new_figure(10, 4.5), table["error"].abs()
    norm = LogNorm(size.max() / 100, size.max(), clip=True)
    for axes, other in zip(figure.subplots(1, 2), ("active_coils", "spring_index"), strict=True):
        across, columns = _cells(table["slenderness"])
        up, rows = _cells(table[other])
        worst = np.full((len(up) - 1, len(across) - 1), np.nan)
        np.fmax.at(worst, (rows, columns), size)
        mesh = axes.pcolormesh(across, up, worst, norm=norm, cmap="viridis")
        axes.set(xscale="log", yscale="log", xlabel=_LABELS["slenderness"], ylabel=_LABELS[other])
        for axis, edges in ((axes.xaxis, across), (axes.yaxis, up)):
            axis.set_major_locator(
                LogLocator(subs=(1, 2, 5) if edges[-1] > 8 * edges[0] else (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8))
            )
            axis.set_major_formatter(StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(NullFormatter())
    figure.colorbar(mesh, ax=figure.axes, label=label)
    figure.suptitle(f"Error of {name} over its domain" + (f", up to a deflection of {shallow} L₀" if shallow else ""))
    return figure


def _sample(table: pd.DataFrame) -> pd.DataFrame:
    return table.iloc[:: 1 + len(table) // _MOST_POINTS]


def _worst(table: pd.DataFrame, error: str, count: int) -> pd.DataFrame:
    return table.iloc[table[error].abs().to_numpy().argsort()[-count:]]


def _cells(values: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    """Edges around each level of a grid, or even ones for scattered values, and the cell of each value."""
    levels = np.unique(values)
    if len(levels) > 40:
        cells = min(30, math.ceil(math.sqrt(len(values) / 2)))  # so that few stay empty
        edges = np.geomspace(0.999 * levels[0], 1.001 * levels[-1], 1 + cells)
    else:
        edges = np.r_[0.97 * levels[0], np.sqrt(levels[1:] * levels[:-1]), 1.03 * levels[-1]]
    return edges, np.searchsorted(edges, values) - 1
