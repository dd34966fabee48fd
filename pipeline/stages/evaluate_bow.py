"""The stage that measures a bow model on its dataset's test patterns, and hunts for springs that it calls straight."""

from pathlib import Path

import numpy as np
import pandas as pd

from transfermatrix.files import whole_folder, write_text
from transfermatrix.plots import bow_evaluation, evaluation
from transfermatrix.plots.figures import save
from transfermatrix.surrogate.accuracy import Figures, rounded
from transfermatrix.surrogate.bow_accuracy import CROOKED, MODERATE, called_straight, errors_of, headline, measure
from transfermatrix.surrogate.bow_domain import Solved
from transfermatrix.surrogate.bow_hunt import hunt_wrongly_straight
from transfermatrix.surrogate.bow_model import BowModel
from transfermatrix.surrogate.predictor import BowPredictor

from ..console import progress, to_json
from .datasets import Dataset
from .evaluate import write_learning_curve

_SPRINGS_A_START, _MOST_STARTS, _STEPS = 50, 1000, 60


def evaluate(model: BowModel, model_folder: Path, dataset: Dataset, folder: Path) -> dict[str, Figures]:
    """Write the metrics, which have an entry for each seating, and the plots."""
    name, tables, metrics = model._card.name, [], {}
    with progress(f"Evaluating {name}", len(model.seatings) + 1) as advance, whole_folder(folder) as scratch:
        for done, (seating, predictor) in enumerate(model._predictors.items(), start=1):
            solved = dataset.read_bowed("test", seating)
            metrics[seating] = measure(predictor, solved) | _hunt(model, predictor, solved)
            tables.append(_errors(predictor, solved))
            advance(done)
        write_text(scratch / "summary.json", to_json(headline(metrics.values())))
        write_text(scratch / "metrics.json", to_json(metrics))

        table = pd.concat(tables)
        save(bow_evaluation.parity(table, name), scratch / "parity.png")
        title, label = f"{name}'s bow under {MODERATE} D", "Largest error, % of D"
        save(evaluation.error_map(table[table["true"] < MODERATE], title, None, label), scratch / "error_map.png")
        write_learning_curve(model_folder, name, scratch)
        advance(len(model.seatings) + 1)
    return metrics


def _hunt(model: BowModel, predictor: BowPredictor, solved: Solved) -> Figures:
    """What a search finds that climbs from the worst test springs. Training has seen none of its springs."""
    starts = min(2 + len(solved.x.slenderness) // _SPRINGS_A_START, _MOST_STARTS)
    tried = hunt_wrongly_straight(model.domain, predictor, solved, starts, _STEPS, np.random.default_rng(0))
    bows = called_straight(predictor, tried)
    return {
        "springs_in_search": len(tried.x.slenderness),
        "wrongly_straight_in_search": int((bows > CROOKED).sum()),
        "largest_bow_called_straight": rounded(bows.max(initial=0)),
    }


def _errors(predictor: BowPredictor, solved: Solved) -> pd.DataFrame:
    """The table that the plots take."""
    estimate, _ = predictor.predict(solved.x)
    errors = errors_of(estimate, solved.true)
    bows = {"true": solved.true.relative_bow, "network": estimate.relative_bow, "error": 100 * errors.relative_bow}
    return pd.DataFrame(solved.x._asdict() | bows | {"stress_error": errors.relative_peak_stress}).dropna()
