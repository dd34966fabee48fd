"""The stage that trains a model."""

from pathlib import Path

import pandas as pd

from transfermatrix.errors import needs_extra
from transfermatrix.files import whole_folder
from transfermatrix.surrogate import storage
from transfermatrix.surrogate.model import Surrogate
from transfermatrix.surrogate.settings import Recipe

from ..console import progress
from .datasets import Dataset

HISTORY = "history.csv"


def train(name: str, recipe: Recipe, dataset: Dataset, folder: Path) -> Surrogate:
    """Write a model, with its losses by epoch. The test patterns are never opened."""
    with needs_extra("train"):
        from transfermatrix.surrogate import training

    history: list[tuple[str, float, float]] = []
    total = training.most_epochs(recipe, dataset.domain)
    with progress(f"Training {name}", total) as advance:

        def listen(network: str, loss: float, validation_loss: float) -> None:
            history.append((network, loss, validation_loss))
            advance(len(history), f"{network}, validation loss {validation_loss:.1e}")

        model = training.train(name, recipe, dataset.domain, dataset.read, dataset.digest("train"), listen)
        advance(total, f"{len(history)} epochs")
    with whole_folder(folder) as scratch:
        storage.save(scratch, model._card, model._predictors)
        table = pd.DataFrame(history, columns=["network", "training_loss", "validation_loss"])
        table.to_csv(scratch / HISTORY, index=False, float_format="%.3e", lineterminator="\n")
    return model
