"""A trained model of the spring as it is made, which stands in for the exact rod. Nothing here needs torch."""

from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any, Self

from . import storage
from .bow_domain import BowDomain
from .model import Surrogate, model_folder
from .predictor import BowPredictor


class BowModel:
    """The networks of every seating, with their card. `bow_estimate.estimate_as_made` asks it about real springs."""

    def __init__(self, card: storage.BowCard, predictors: dict[str, BowPredictor]) -> None:
        self._card, self._predictors = card, predictors
        self.domain = BowDomain(card.domain, card.as_made)

    @classmethod
    def load(cls, name: str | PathLike[str] = "bow") -> Self:
        """Open a saved model, named as for `Surrogate.load`. The shipped one is read only once."""
        return cls._shipped() if name == "bow" else cls(*storage.read_bow_model(model_folder(name)))

    @classmethod
    @cache
    def _shipped(cls) -> Self:
        return cls(*storage.read_bow_model(model_folder("bow")))

    @property
    def card(self) -> dict[str, Any]:
        """The content of `card.json`."""
        return storage.content_of(self._card)

    @property
    def seatings(self) -> tuple[str, ...]:
        return self.domain.seatings


def load_either(folder: Path) -> Surrogate | BowModel:
    """The model in a folder, of whichever kind it is."""
    return BowModel.load(folder) if storage.is_bow_model(folder) else Surrogate.load(folder)
