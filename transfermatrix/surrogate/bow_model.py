"""A trained model of the spring as it is made, which stands in for the exact rod. Nothing here needs torch."""

from dataclasses import dataclass
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from typing import Any, Self

import numpy as np

from ..quantities.numbers import Array, Floats
from ..solver.simd.compiled import in_threads
from . import storage
from .bow_domain import BowDomain, Bowed, Pressed
from .bow_features import Roles, bow_outputs
from .column import seats_of
from .compiled_bow import fill_bows
from .compiled_networks import Packed, pack
from .model import Surrogate, model_folder


@dataclass(frozen=True)
class BowPredictor:
    """The networks for one seating, and the `caution` of `bow_outputs`. Nothing is checked here."""

    seating: str
    networks: Roles
    caution: float

    def formula(self, x: Pressed) -> tuple[Bowed, Floats]:
        """`bow_outputs`, on any kind of value."""
        found: tuple[Bowed, Floats] = bow_outputs(self.networks, self.caution, x, seats_of(self.seating))
        return found

    @cached_property
    def _arguments(self) -> tuple[tuple[Packed, ...], float, tuple[float, ...]]:
        return tuple(map(pack, self.networks)), self.caution, tuple(map(float, seats_of(self.seating)))

    def of_rows(self, springs: Array) -> Array:
        """For each row of `Pressed`: the fields of `Bowed`, and the alarm."""
        results = np.empty((len(springs), len(Bowed._fields) + 1))
        in_threads(fill_bows, (springs, results), *self._arguments, chunk=8192)
        return results

    def predict(self, x: Pressed) -> tuple[Bowed, Array]:
        """`bow_outputs` for flat arrays, by the fastest way."""
        *results, alarm = self.of_rows(np.column_stack(x)).T
        return Bowed(*results), alarm


class BowModel:
    """The networks of every seating, with their card. `bow_estimate.estimate_as_made` asks it about real springs."""

    def __init__(self, card: storage.BowCard, networks: dict[str, Roles]) -> None:
        self._card, self.domain = card, BowDomain(card.domain, card.as_made)
        self.predictors = {name: BowPredictor(name, networks[name], card.caution[name]) for name in networks}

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
        return self._card.content()

    @property
    def seatings(self) -> tuple[str, ...]:
        return self.domain.seatings


def load_either(folder: Path) -> Surrogate | BowModel:
    """The model in a folder, of whichever kind it is."""
    return BowModel.load(folder) if storage.is_bow_model(folder) else Surrogate.load(folder)
