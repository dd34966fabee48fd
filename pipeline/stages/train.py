"""The stage that trains a model."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from transfermatrix.errors import InputError, needs_extra
from transfermatrix.files import whole_folder
from transfermatrix.surrogate import storage
from transfermatrix.surrogate.bow_model import BowModel
from transfermatrix.surrogate.model import Surrogate
from transfermatrix.surrogate.recipe import BowRecipe, Recipe
from transfermatrix.writable import require_writable_folder

from ..console import progress, warn
from .datasets import Dataset
from .own_dataset import OwnDataset

_HISTORY = "history.csv"
_COLUMNS = {"network": "str", "training_loss": "float", "validation_loss": "float"}


def train(name: str, recipe: Recipe | BowRecipe, dataset: Dataset | OwnDataset, folder: Path) -> Surrogate | BowModel:
    """Write a model, with its losses by epoch. The test patterns play no part."""
    require_writable_folder(folder, (storage.CARD, storage.WEIGHTS, _HISTORY))
    with needs_extra("train"):
        from transfermatrix.surrogate.training import whole_bow_model, whole_model

    work: Callable[[whole_model.Listener], Surrogate | BowModel]
    if isinstance(recipe, Recipe):
        total = whole_model.most_epochs(recipe, dataset)
        work = partial(whole_model.train, name, recipe, dataset)
    elif isinstance(dataset, Dataset):
        total = whole_bow_model.most_epochs(recipe, dataset)
        work = partial(whole_bow_model.train, name, recipe, dataset)
    else:
        raise InputError(f"{dataset.folder} is a table of critical loads, which features bow cannot learn from.")

    history: list[tuple[str, float, float]] = []
    with progress(f"Training {name}", total) as advance:

        def listen(network: str, loss: float, validation_loss: float) -> None:
            history.append((network, loss, validation_loss))
            advance(len(history), f"{network}, validation loss {validation_loss:.1e}")

        model = work(listen)
        advance(total, f"{len(history)} epochs")
    history.sort(key=lambda row: model.seatings.index(row[0].split()[0]))  # seatings may have trained side by side
    with whole_folder(folder) as scratch:
        storage.write_model(scratch, model._card, model._predictors)
        table = pd.DataFrame(history, columns=list(_COLUMNS))
        table.to_csv(scratch / _HISTORY, index=False, float_format="%.3e", lineterminator="\n")
    return model


def read_history(folder: Path) -> pd.DataFrame | None:
    """A model's losses by epoch. The model is whole without them."""
    try:
        history = pd.read_csv(folder / _HISTORY)[list(_COLUMNS)].astype(_COLUMNS)
        if 0 < history["network"].nunique() <= 25:
            return history
    except (OSError, ValueError, KeyError):
        pass
    warn(f"{folder / _HISTORY} is missing or damaged, so there is no learning curve.")
    return None
