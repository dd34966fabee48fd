"""The stage that measures a model on its dataset's test patterns."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from transfermatrix.errors import InputError
from transfermatrix.files import whole_folder, write_text
from transfermatrix.plots import evaluation
from transfermatrix.plots.figures import save
from transfermatrix.quantities.numbers import Array
from transfermatrix.surrogate.accuracy import SHALLOW, Figures, deflection_share, headline, measure, percent_error
from transfermatrix.surrogate.bow_model import BowModel
from transfermatrix.surrogate.domain import Ratios
from transfermatrix.surrogate.model import Surrogate

from ..console import progress, to_json, warn
from .datasets import Dataset
from .own_dataset import OwnDataset
from .points import draw
from .train import read_history

_BETWEEN_PATTERNS = 20_000
_SHORTEST_TEST = 5.5  # the paper's test set begins at this slenderness


def require_same_springs(model: Surrogate | BowModel, model_folder: Path, dataset: Dataset | OwnDataset) -> None:
    """Refuse a dataset whose test patterns say nothing about the model."""
    origin = model._card.origin if isinstance(model, Surrogate) else None
    if bool(dataset.origin) != bool(origin):
        taught = "a table of your own" if origin else "the solver's patterns"
        raise InputError(f"The model {model_folder} learnt from {taught}, and {dataset.folder} is not. Train it again.")
    errors = model._card.as_made if isinstance(model, BowModel) else None
    other_errors = isinstance(dataset, Dataset) and dataset.record.plan.as_made != errors
    if dataset.domain != model._card.domain or other_errors:
        raise InputError(f"{dataset.folder} covers other springs than the model {model_folder}. Train it again.")
    if dataset.digest("train") != model._card.training_data_sha256:
        if dataset.origin:  # rows that it learnt from may have become test rows
            raise InputError(f"The table in {dataset.folder} has changed since {model_folder} learnt it. Train again.")
        warn(f"The training patterns in {dataset.folder} are not, to the byte, those that the model was trained on.")


def evaluate(model: Surrogate, model_folder: Path, dataset: Dataset | OwnDataset, folder: Path) -> dict[str, Figures]:
    """Write the metrics and the plots. The metrics have an entry for each seating, or for the paper's two sets."""
    seatings, name = model.seatings, model._card.name
    tables, metrics = [], {}
    with progress(f"Evaluating {name}", len(seatings) + 1) as advance, whole_folder(folder) as scratch:
        for done, seating in enumerate(seatings, start=1):
            x, true = dataset.read("test", seating)
            metrics[seating if len(seatings) > 1 else "test"] = measure(model, x, seating, true)
            tables.append(_errors(model, x, seating, true))
            advance(done)
        write_text(scratch / "summary.json", to_json(headline(metrics.values())))
        if isinstance(dataset, Dataset) and dataset.record.plan.points == "paper":
            metrics["between_grid_points"] = _between_grid_points(model, dataset.record.plan.seed)
        write_text(scratch / "metrics.json", to_json(metrics))

        table = pd.concat(tables)
        shallow = SHALLOW if model._card.calibration and not dataset.origin else None
        save(evaluation.parity(table, name, "table" if dataset.origin else "solver"), scratch / "parity.png")
        save(evaluation.error_map(table, name, shallow), scratch / "error_map.png")
        write_learning_curve(model_folder, name, scratch)
        advance(len(seatings) + 1)
    return metrics


def write_learning_curve(model_folder: Path, name: str, folder: Path) -> None:
    """As a plot and as data, if the model has its history."""
    history = read_history(model_folder)
    if history is not None:
        save(evaluation.learning_curve(history, name), folder / "learning_curve.png")
        write_text(folder / "learning_curve.csv", learning_curve_csv(history))


def learning_curve_csv(history: pd.DataFrame) -> str:
    """The losses for `dvc plots`, whose axes are linear. The epochs count on from one network to the next."""
    curve = pd.DataFrame({"epoch": np.arange(1, len(history) + 1), "network": history["network"]})
    for name in ("training_loss", "validation_loss"):
        curve[f"log10_{name}"] = np.log10(history[name].clip(lower=1e-300))
    return curve.to_csv(index=False, float_format="%.3f", lineterminator="\n")


def _errors(model: Surrogate, x: Ratios, seating: str, true: Array) -> pd.DataFrame:
    """The table that the plots take, of the springs that truly buckle and do so by the network too."""
    predicted = model._predictors[seating].predict(x)
    share = deflection_share(model._domain, x, seating, true)
    table = pd.DataFrame(x._asdict() | {"true": true, "network": predicted, "deflection_share": share})
    both = np.isfinite(true) & np.isfinite(predicted)
    return pd.DataFrame(table[both]).assign(error=percent_error(predicted[both], true[both]))


def _between_grid_points(model: Surrogate, seed: int) -> Figures:
    """The errors of a model of the paper's grid on random springs."""
    domain, seating = model._domain, model.seatings[0]
    between = replace(domain, slenderness=tuple(np.maximum(domain.slenderness, _SHORTEST_TEST)))
    x = draw(between, _BETWEEN_PATTERNS, np.random.default_rng(seed), sobol=False)
    return measure(model, x, seating, domain.solve(x, seating)[0])
