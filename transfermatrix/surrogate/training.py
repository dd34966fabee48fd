"""From a dataset's patterns to a model: the networks of each seating, their calibration and the card."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import InputError
from ..solver.limits import MAX_PITCH_ANGLE
from ..spring.checks import Array
from ..spring.geometry import slenderness_per_coil
from ..spring.seatings import SEATINGS
from .calibration import Calibration
from .domain import Domain, Inputs
from .features import FORMS, boundary_features, flat_load
from .fitting import Patterns, fit, split, untrained
from .metrics import SHALLOW, deflection_share, measure
from .model import Surrogate
from .network import Network
from .predictor import Predictor
from .settings import Recipe
from .storage import FORMAT_VERSION, Card

Source = Callable[[str, str], tuple[Inputs, Array]]
"""Gives the springs and loads of a split, `train` or `calibration`, and a seating."""
Listener = Callable[[str, float, float], None]
"""Hears a network's name, and its training and validation loss, after each epoch."""

_FEWEST_PATTERNS = 100
_BOUNDARY_CHECKS = 50_000
_ESTIMATE = (
    "predict is an estimate of the solver's load inside the domain, and may be too high. The errors here were measured "
    "on validation patterns, which chose the weights but did not train them."
)
_BOUND = (
    f" They are for critical deflections under {SHALLOW} of the length. lower_bound and margin subtract {{:g}} times "
    "the worst overestimate on separate calibration springs, and at least {:g} %. That is evidence, not proof: a "
    "spring unlike all of those could exceed it. They bound the solver's perfect helix, not a real spring, which bows "
    "earlier; they are no safety factor, and they say nothing of stress or of coil contact."
)


def most_epochs(recipe: Recipe, domain: Domain) -> int:
    """How many times the listener is called if nothing stops early."""
    boundary = recipe.boundary.epochs + recipe.adam_epochs if recipe.features == "design" else 0
    return len(domain.seatings) * (recipe.adam_epochs + recipe.epochs * (1 + recipe.rounds) + boundary)


def train(name: str, recipe: Recipe, domain: Domain, source: Source, data_hash: str, listener: Listener) -> Surrogate:
    """Train, calibrate and validate a model."""
    if recipe.features != "design" and {"poisson", "relative_offset"} - set(domain.fixed):
        raise InputError(
            f"features {recipe.features} cannot see poisson or relative_offset vary. Use features: design."
        )
    predictors, calibrations, held_out = {}, {}, {}
    for seating in domain.seatings:
        x, load = source("train", seating)
        rows, held = split(len(load), recipe.validation_share, recipe.seed)
        job = _Job(recipe, domain, seating, listener)
        predictors[seating], held_out[seating] = job.predictor(x, load, rows, held), (x.take(held), seating, load[held])
        if recipe.features == "design":
            calibrations[seating] = job.calibration(predictors[seating], *source("calibration", seating))

    promise = _ESTIMATE + (_BOUND.format(recipe.margin_factor, 100 * recipe.least_margin) if calibrations else "")
    features, theory = FORMS[recipe.features].names, domain.prebuckling
    card = Card(
        FORMAT_VERSION, name, promise, features, theory, recipe.seed, data_hash, domain, recipe, {}, calibrations
    )
    errors = {seating: measure(Surrogate(card, predictors), *patterns) for seating, patterns in held_out.items()}
    return Surrogate(replace(card, errors=errors), predictors)


@dataclass(frozen=True)
class _Job:
    """The work for one seating."""

    recipe: Recipe
    domain: Domain
    seating: str
    listener: Listener

    def predictor(self, x: Inputs, load: Array, rows: np.ndarray, held: np.ndarray) -> Predictor:
        recipe, form, rooted = self.recipe, FORMS[self.recipe.features], np.isfinite(load)
        design = recipe.features == "design"
        if not (design or rooted.all()):
            raise InputError(
                f"features {recipe.features} cannot learn springs that never buckle. Use features: design."
            )
        self._require_enough("training", rooted)
        if not SEATINGS[self.seating].tilting:
            x = x._replace(relative_offset=np.zeros(len(load)))

        emphasis = np.ones(len(load))
        if design:  # the load has a singularity at the jump, which would use up the network
            emphasis = np.clip(np.exp(20 * (SHALLOW - deflection_share(self.domain, x, self.seating, load))), 0.02, 1)
        data = Patterns(np.column_stack(form.features(x)), form.target(x, load), emphasis)
        network = self._load_network(data.take(rows[rooted[rows]]), data.take(held[rooted[held]]))
        boundary = self._boundary_network(x.take(rows[: recipe.boundary.patterns])) if design else None
        return Predictor(recipe.features, network, boundary)

    def _load_network(self, pool: Patterns, validation: Patterns) -> Network:
        recipe, report = self.recipe, partial(self.listener, f"{self.seating} load")
        chosen = np.arange(len(pool.y))[: recipe.patterns or None]
        network = untrained(
            pool, recipe, recipe.seed, min_max=recipe.features == "raw", paired=recipe.features == "design"
        )
        network = fit(network, pool.take(chosen), validation, recipe, recipe.seed, report)
        for _ in range(recipe.rounds):
            parts = (pool.take(slice(start, start + 2**16)) for start in range(0, len(pool.y), 2**16))
            error = np.concatenate([np.abs(network(part.x) - part.y) * part.emphasis for part in parts])
            chosen = np.concatenate([chosen, np.argsort(-error)[: recipe.patterns // 10]])
            network = fit(network, pool.take(chosen), validation, replace(recipe, adam_epochs=0), recipe.seed, report)
        return network

    def _boundary_network(self, x: Inputs) -> Network:
        least = self._least_slenderness(x)
        data = Patterns(np.column_stack(boundary_features(x)), np.log(least), np.ones(len(least)))
        settings = replace(self.recipe, hidden=self.recipe.boundary.hidden, epochs=self.recipe.boundary.epochs)
        train, validation = (data.take(rows) for rows in split(len(least), settings.validation_share, settings.seed))
        start = untrained(train, settings, settings.seed, paired=True)
        return fit(
            start, train, validation, settings, settings.seed, partial(self.listener, f"{self.seating} boundary")
        )

    def _least_slenderness(self, x: Inputs) -> Array:
        """Below this the solver finds no root. It need not lie inside the domain."""
        steepest = x.active_coils * slenderness_per_coil(MAX_PITCH_ANGLE - 1)
        low, high = np.full(len(steepest), 0.05), np.minimum(steepest, 30)
        for _ in range(18):
            middle = np.sqrt(low * high)
            buckles = np.isfinite(self.domain.solve(x._replace(slenderness=middle), self.seating)[0])
            low, high = np.where(buckles, low, middle), np.where(buckles, middle, high)
        return low

    def calibration(self, predictor: Predictor, x: Inputs, load: Array) -> Calibration:
        self._require_enough("calibration", np.isfinite(load))
        checked = x.take(slice(_BOUNDARY_CHECKS))
        exact = self._least_slenderness(checked)
        # Few springs of a dataset are just past the jump, where the network is worst, so some are put there.
        gaps = np.geomspace(1e-4, 0.3, len(exact))
        near = Inputs(*np.hstack([checked._replace(slenderness=exact * (1 + gap)) for gap in (gaps, gaps[::-1])]))
        near = near.take(self.domain.contains(near))
        load = np.r_[load, self.domain.solve(near, self.seating)[0]]
        x, load = Inputs(*np.hstack([x, near])).take(np.isfinite(load)), load[np.isfinite(load)]
        _, least, depth = predictor.outputs(x)
        # Any spring that buckles is a witness too, should the root come and go more than once as the spring shortens.
        excess = np.log(np.r_[predictor.outputs(checked)[1] / exact, least / x.slenderness])
        true_depth = np.log(load / flat_load(x))
        return Calibration.measure(excess, depth, true_depth, self.recipe.least_margin, self.recipe.margin_factor)

    def _require_enough(self, what: str, rooted: np.ndarray) -> None:
        if rooted.sum() < _FEWEST_PATTERNS:
            raise InputError(
                f"Only {rooted.sum()} {what} springs buckle when {self.seating}, and it takes {_FEWEST_PATTERNS}. "
                "Generate more patterns, or longer springs."
            )
