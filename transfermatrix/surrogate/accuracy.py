"""How a network's loads differ from the true ones. Errors are (network − true)/true, in per cent."""

from collections.abc import Collection

import numpy as np

from ..quantities.numbers import Array
from ..solver.helix.buckling import critical_point
from .domain import Domain, Ratios
from .model import Surrogate

SHALLOW = 0.6
"""Accuracy is promised where the critical deflection is under this share of the length."""
NEAR_JUMP = 0.02
"""The jump is the slenderness below which a spring never buckles. This share of it on either side is near."""

Figures = dict[str, float | int | None]


def percent_error(predicted: Array, true: Array) -> Array:
    error: Array = 100 * (predicted / true - 1)
    return error


def error_summary(predicted: Array, true: Array) -> Figures:
    """The size of the errors, to four digits. A figure is `None` where it is not finite."""
    error = percent_error(predicted, true) if len(true) else np.array([np.nan])
    with np.errstate(invalid="ignore"):  # a spring wrongly called stable has an infinite error
        figures = {
            "largest_error_percent": np.abs(error).max(),
            "mean_error_percent": np.abs(error).mean(),
            "p99_error_percent": np.percentile(np.abs(error), 99),
            "largest_overestimate_percent": np.maximum(error.max(), 0),
        }
    return {"patterns": len(true), **{name: rounded(value) for name, value in figures.items()}}


def rounded(value: float) -> float | None:
    return float(f"{value:.4g}") if np.isfinite(value) else None


def deflection_share(domain: Domain, x: Ratios, seating: str, load: Array) -> Array:
    """The critical deflection over the length, from the solver's p̄; `inf` where that is."""
    seated = domain.seated(x, seating)
    return critical_point(seated, seated.carrying(load))[1]


def measure(model: Surrogate, x: Ratios, seating: str, true: Array) -> Figures:
    """The errors on patterns of one seating, and how the lower bound did, if the model has one.

    Against the solver, a calibrated model's errors are those of the `SHALLOW` springs. Against a table, of all.
    """
    predicted = model._predictors[seating].predict(x)
    if not model._card.calibration:
        return error_summary(predicted, true)
    bound, asked = model._bound(x, seating)
    if model._card.origin:
        return error_summary(predicted, true) | {
            "bound_above_table": int((bound > true).sum()),
            "bound_gives_away_percent": _given_away(bound, true),
        }
    shallow = deflection_share(model._domain, x, seating, true) < SHALLOW
    wrong = np.isinf(predicted) != np.isinf(true)
    return error_summary(predicted[shallow], true[shallow]) | {
        "springs": len(true),
        "wrong_verdicts": int(wrong.sum()),
        "wrong_verdicts_away_from_jump": _count_away_from_jump(model._domain, x.take(wrong), seating),
        "bound_above_solver": int((bound > true).sum()),
        "bound_gives_away_percent": _given_away(bound[shallow], true[shallow]),
        "bound_asks_solver_percent": rounded(100 * asked.mean()),
    }


def headline(sets: Collection[Figures], of_bows: bool = False) -> Figures:
    """The worst figures of several sets of patterns, under names that are short enough for `dvc metrics show`.

    The errors of a bow are given in per cent of D.
    """
    error, to_percent, unsafe = ("bow_error", 100, "wrongly") if of_bows else ("error_percent", 1, "bound_above")
    summary: Figures = {}
    for size in ("largest", "mean"):
        errors = np.array([figures[f"{size}_{error}"] for figures in sets], dtype=float)  # None becomes NaN
        summary[f"{size}_%"] = rounded(to_percent * errors.max())
    counts = [count or 0 for figures in sets for name, count in figures.items() if name.startswith(unsafe)]
    if counts:
        summary["unsafe"] = sum(counts)
    return summary


def _given_away(bound: Array, true: Array) -> float | None:
    """How far the bound is under the true load on average, in per cent."""
    return rounded(-percent_error(bound, true).mean()) if len(true) else None


def _count_away_from_jump(domain: Domain, x: Ratios, seating: str) -> int:
    """How many of the springs get the same verdict from the solver when a little shorter as when a little longer."""

    def stable(factor: float) -> np.ndarray:
        load, _ = domain.solve(x._replace(slenderness=x.slenderness * factor), seating)
        return np.asarray(np.isinf(load))

    return int((stable(1 - NEAR_JUMP) == stable(1 + NEAR_JUMP)).sum())
