"""The stage that measures a model on its dataset's test patterns."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from transfermatrix.errors import InputError
from transfermatrix.files import whole_folder, write_text
from transfermatrix.plots import evaluation
from transfermatrix.plots.figures import save
from transfermatrix.quantities.numbers import Array
from transfermatrix.surrogate import accuracy, bow_accuracy
from transfermatrix.surrogate.accuracy import SHALLOW, Figures, deflection_share, headline, percent_error, rounded
from transfermatrix.surrogate.bow_domain import Solved
from transfermatrix.surrogate.bow_hunt import hunt_wrongly_straight
from transfermatrix.surrogate.bow_model import BowModel
from transfermatrix.surrogate.domain import Ratios
from transfermatrix.surrogate.model import Surrogate
from transfermatrix.surrogate.predictor import BowPredictor

from ..console import progress, to_json, warn
from .datasets import Dataset
from .own_dataset import OwnDataset
from .points import draw
from .train import read_history

_BETWEEN_PATTERNS = 20_000
_SHORTEST_TEST = 5.5  # the paper's test set begins at this slenderness
_SPRINGS_A_START, _MOST_STARTS, _STEPS = 50, 1000, 60  # of the search for springs that are wrongly called straight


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


def evaluate(
    model: Surrogate | BowModel, model_folder: Path, dataset: Dataset | OwnDataset, folder: Path
) -> dict[str, Figures]:
    """Write the metrics and the plots. The metrics have an entry for each seating, or for the paper's two sets."""
    seatings, name = model.seatings, model._card.name
    tables, metrics = [], {}
    with progress(f"Evaluating {name}", len(seatings) + 1) as advance, whole_folder(folder) as scratch:
        for done, seating in enumerate(seatings, start=1):
            if isinstance(model, BowModel):
                assert isinstance(dataset, Dataset)  # as `require_same_springs` has seen to
                metrics[seating], table = _measure_bows(model, seating, dataset.read_bowed("test", seating))
            else:
                entry = seating if len(seatings) > 1 else "test"
                metrics[entry], table = _measure_loads(model, seating, *dataset.read("test", seating))
            tables.append(table)
            advance(done)
        write_text(scratch / "summary.json", to_json(headline(metrics.values(), of_bows=isinstance(model, BowModel))))
        if isinstance(model, Surrogate) and isinstance(dataset, Dataset) and dataset.record.plan.points == "paper":
            metrics["between_grid_points"] = _between_grid_points(model, dataset.record.plan.seed)
        write_text(scratch / "metrics.json", to_json(metrics))

        parity, error_map = _plots(model, pd.concat(tables))
        save(parity, scratch / "parity.png")
        save(error_map, scratch / "error_map.png")
        history = read_history(model_folder)
        if history is not None:
            save(evaluation.learning_curve(history, name), scratch / "learning_curve.png")
            write_text(scratch / "learning_curve.csv", _learning_curve_csv(history))
        advance(len(seatings) + 1)
    return metrics


def _measure_loads(model: Surrogate, seating: str, x: Ratios, true: Array) -> tuple[Figures, pd.DataFrame]:
    """The metrics, and the table that the plots take, of the springs that truly buckle and do so by the network too."""
    predicted = model._predictors[seating].predict(x)
    share = deflection_share(model._domain, x, seating, true)
    table = pd.DataFrame(x._asdict() | {"true": true, "network": predicted, "deflection_share": share})
    both = np.isfinite(true) & np.isfinite(predicted)
    table = pd.DataFrame(table[both]).assign(error=percent_error(predicted[both], true[both]))
    return accuracy.measure(model, x, seating, true), table


def _measure_bows(model: BowModel, seating: str, solved: Solved) -> tuple[Figures, pd.DataFrame]:
    """The metrics, and the table that the plots take."""
    predictor = model._predictors[seating]
    estimate, _ = predictor.predict(solved.x)
    errors = bow_accuracy.errors_of(estimate, solved.true)
    bows = {"true": solved.true.relative_bow, "network": estimate.relative_bow, "error": 100 * errors.relative_bow}
    table = pd.DataFrame(solved.x._asdict() | bows | {"stress_error": errors.relative_peak_stress}).dropna()
    return bow_accuracy.measure(predictor, solved) | _hunt(model, predictor, solved), table


def _hunt(model: BowModel, predictor: BowPredictor, solved: Solved) -> Figures:
    """What a search finds that climbs from the worst test springs. Training has seen none of its springs."""
    starts = min(2 + len(solved.x.slenderness) // _SPRINGS_A_START, _MOST_STARTS)
    tried = hunt_wrongly_straight(model.domain, predictor, solved, starts, _STEPS, np.random.default_rng(0))
    bows = bow_accuracy.called_straight(predictor, tried)
    return {
        "springs_in_search": len(tried.x.slenderness),
        "wrongly_straight_in_search": int((bows > bow_accuracy.CROOKED).sum()),
        "largest_bow_called_straight": rounded(bows.max(initial=0)),
    }


def _plots(model: Surrogate | BowModel, table: pd.DataFrame) -> tuple[Figure, Figure]:
    """The network's answers against the true ones, and the map of its errors."""
    name = model._card.name
    if isinstance(model, BowModel):
        moderate, title = table[table["true"] < bow_accuracy.MODERATE], f"{name}'s bow under {bow_accuracy.MODERATE} D"
        return evaluation.bow_parity(table, name), evaluation.error_map(moderate, title, None, "Largest error, % of D")
    teacher = "table" if model._card.origin else "solver"
    shallow = SHALLOW if model._card.calibration and teacher == "solver" else None
    return evaluation.parity(table, name, teacher), evaluation.error_map(table, name, shallow)


def _learning_curve_csv(history: pd.DataFrame) -> str:
    """The losses for `dvc plots`, whose axes are linear. The epochs count on from one network to the next."""
    curve = pd.DataFrame({"epoch": np.arange(1, len(history) + 1), "network": history["network"]})
    for name in ("training_loss", "validation_loss"):
        curve[f"log10_{name}"] = np.log10(history[name].clip(lower=1e-300))
    return curve.to_csv(index=False, float_format="%.3f", lineterminator="\n")


def _between_grid_points(model: Surrogate, seed: int) -> Figures:
    """The errors of a model of the paper's grid on random springs."""
    domain, seating = model._domain, model.seatings[0]
    between = replace(domain, slenderness=tuple(np.maximum(domain.slenderness, _SHORTEST_TEST)))
    x = draw(between, _BETWEEN_PATTERNS, np.random.default_rng(seed), sobol=False)
    return accuracy.measure(model, x, seating, domain.solve(x, seating)[0])
