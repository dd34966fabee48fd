"""A saved model: a folder with `card.json` and `weights.safetensors`."""

import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import safetensors.numpy

from ..errors import InputError
from ..files import read_bytes, read_text, write_text
from ..quantities.numbers import Array
from ..schema import Strict, parse, within
from .bow_domain import BowDomain, SeatErrors
from .bow_features import NAMES, OUTPUTS, Roles
from .calibration import Calibration
from .domain import Domain
from .features import BOUNDARY_NAMES, FORMS
from .network import Network
from .predictor import BowPredictor, Predictor
from .recipe import BowRecipe, Recipe

FORMAT_VERSION = 3
"""Format 2 adds `origin`, and 3 the bow model. A model is written in the first that can hold it, for older releases."""
CARD, WEIGHTS = "card.json", "weights.safetensors"
_CARD_LIMIT, _WEIGHTS_LIMIT = 2**20, 2**26


@dataclass(frozen=True)
class Origin(Strict):
    """The user's own table that a model learnt from, in place of the solver."""

    source: str
    """Where the loads came from, in the user's words."""
    files: dict[str, str]
    """The SHA-256 of each file, by its path."""
    patterns: dict[str, int]
    """The number of rows in each split."""


@dataclass(frozen=True)
class Card(Strict):
    """What a model is, how it was made and how good it is. `calibration` and `errors` are by seating."""

    format_version: int
    name: str
    promise: str
    features: tuple[str, ...]
    theory: str
    seed: int
    training_data_sha256: str
    domain: Domain
    recipe: Recipe
    errors: dict[str, dict[str, float | int | None]]
    calibration: dict[str, Calibration] = field(default_factory=dict)
    weights_sha256: str = ""
    origin: Origin | None = None

    def __post_init__(self) -> None:
        if self.features != FORMS[self.recipe.features].names or self.theory != self.domain.prebuckling:
            raise InputError("its features or its theory are not those of its recipe and domain.")
        if set(self.calibration) != set(self.domain.seatings if self.recipe.features == "design" else ()):
            raise InputError("its calibration does not match its seatings.")


@dataclass(frozen=True)
class BowCard(Strict):
    """The card of a model of the spring as made. `features` are by network, and `caution` is by seating."""

    format_version: int
    name: str
    promise: str
    features: dict[str, tuple[str, ...]]
    seed: int
    training_data_sha256: str
    domain: Domain
    as_made: SeatErrors
    recipe: BowRecipe
    errors: dict[str, dict[str, float | int | None]]
    caution: dict[str, float]
    weights_sha256: str = ""

    def __post_init__(self) -> None:
        if self.features != NAMES._asdict():
            raise InputError("its features are not those of its recipe.")
        if set(self.caution) != set(BowDomain(self.domain, self.as_made).seatings):
            raise InputError("its caution does not match its seatings.")
        for caution in self.caution.values():
            within(0, 1e6, caution=caution)


def content_of(card: Card | BowCard) -> dict[str, Any]:
    """A card as `card.json` has it, which is without `origin` if there is none."""
    return {name: value for name, value in json.loads(json.dumps(asdict(card))).items() if value is not None}


def write_model(folder: Path, card: Card | BowCard, predictors: Mapping[str, Predictor | BowPredictor]) -> None:
    """Write both files into a folder, which the caller makes whole."""
    tensors: dict[str, Array] = {}
    for seating, predictor in predictors.items():
        if isinstance(predictor, BowPredictor):
            roles = predictor.networks._asdict()
        else:
            roles = {"load": predictor.load, "boundary": predictor.boundary}
        for role, network in roles.items():
            if network:
                origin = np.append(network.input_origin, network.output_origin)
                scale = np.append(network.input_scale, network.output_scale)
                parts = {"origin": origin, "scale": scale, **{f"layer_{i}": w for i, w in enumerate(network.layers)}}
                tensors |= {f"{seating}/{role}/{part}": np.ascontiguousarray(value) for part, value in parts.items()}
    weights = safetensors.numpy.save(tensors)
    (folder / WEIGHTS).write_bytes(weights)
    content = content_of(card) | {"weights_sha256": hashlib.sha256(weights).hexdigest()}
    write_text(folder / CARD, json.dumps(content, indent=2, allow_nan=False) + "\n")


def is_bow_model(folder: Path) -> bool:
    """Whether a saved model is of the spring as made, and not of the critical load."""
    return "as_made" in read_versioned(folder / CARD, FORMAT_VERSION)


def read_model(folder: Path) -> tuple[Card, dict[str, Predictor]]:
    """Read a model of the critical load."""
    if is_bow_model(folder):
        raise InputError(f"The model {folder.name} knows the bow, and not the critical load. Use one such as design.")
    card = parse(Card, read_versioned(folder / CARD, FORMAT_VERSION), folder / CARD)
    network, recipe, predictors = _network_reader(folder, card), card.recipe, {}
    paired = recipe.features == "design"
    for seating in card.domain.seatings:
        boundary = network(f"{seating}/boundary", (len(BOUNDARY_NAMES), *recipe.boundary.hidden, 3)) if paired else None
        widths = (len(card.features), *recipe.hidden, 3 if paired else 1)
        predictors[seating] = Predictor(recipe.features, network(f"{seating}/load", widths), boundary)
    return card, predictors


def read_bow_model(folder: Path) -> tuple[BowCard, dict[str, BowPredictor]]:
    """Read a model of the spring as made."""
    if not is_bow_model(folder):
        raise InputError(f"The model {folder.name} knows the critical load, and not the bow. Use one such as bow.")
    card = parse(BowCard, read_versioned(folder / CARD, FORMAT_VERSION), folder / CARD)
    network, predictors = _network_reader(folder, card), {}
    widths = {
        role: (len(names), *card.recipe.of(role).hidden, outputs)
        for role, names, outputs in zip(Roles._fields, NAMES, OUTPUTS, strict=True)
    }
    for seating in card.domain.seatings:
        networks = Roles(*(network(f"{seating}/{role}", widths[role]) for role in Roles._fields))
        predictors[seating] = BowPredictor(seating, networks, card.caution[seating])
    return card, predictors


def _network_reader(folder: Path, card: Card | BowCard) -> Callable[[str, tuple[int, ...]], Network]:
    """A function from a network's name and widths to the network.

    Nothing is allocated on the card's word: shapes are compared with those of the real weights.
    """
    content = read_bytes(folder / WEIGHTS, _WEIGHTS_LIMIT)
    damaged = f"{folder / WEIGHTS} is damaged, or is not this card's: {{}}. Copy or train the model again."
    if hashlib.sha256(content).hexdigest() != card.weights_sha256:
        raise InputError(damaged.format("its checksum differs"))
    try:
        tensors = safetensors.numpy.load(content)
    except (safetensors.SafetensorError, KeyError, ValueError) as error:
        raise InputError(damaged.format("it cannot be read")) from error

    def tensor(name: str, *shape: int) -> Array:
        value = tensors.get(name)
        if value is None or value.shape != shape or value.dtype != np.float64 or not np.all(np.abs(value) < 1e12):
            raise InputError(damaged.format(f"{name} is not {' × '.join(map(str, shape))} finite numbers"))
        return value

    def network(name: str, widths: tuple[int, ...]) -> Network:
        layers = tuple(tensor(f"{name}/layer_{i}", a + 1, b) for i, (a, b) in enumerate(pairwise(widths)))
        origin, scale = tensor(f"{name}/origin", widths[0] + 1), tensor(f"{name}/scale", widths[0] + 1)
        if not np.all(scale > 1e-13):
            raise InputError(damaged.format(f"{name}/scale is not positive"))
        return Network(layers, card.recipe.activation, origin[:-1], scale[:-1], float(origin[-1]), float(scale[-1]))

    return network


def read_versioned(path: Path, newest: int, limit: int = _CARD_LIMIT) -> dict[str, Any]:
    """A small JSON object with a `format_version` that this release knows."""
    try:
        content = json.loads(read_text(path, limit))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is damaged: it is not JSON ({error}).") from error
    version = content.get("format_version") if isinstance(content, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(f"{path} is damaged: it has no whole number as its format_version.")
    if version > newest:
        raise InputError(f"{path} has format {version}, newer than this release's {newest}. Upgrade transfermatrix.")
    return dict(content)
