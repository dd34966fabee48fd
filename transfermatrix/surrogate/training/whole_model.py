"""From a dataset's patterns to a model: the networks of each seating, their calibration and the card."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Protocol

import numpy as np

from ...errors import InputError
from ...quantities.numbers import Array
from ...solver.ranges import MIN_SLENDERNESS
from ...spring.seatings import SEATINGS
from ..accuracy import SHALLOW, deflection_share, measure
from ..calibration import Calibration
from ..domain import Domain, Ratios
from ..features import BOUNDARY_NAMES, FORMS, boundary_features
from ..model import Surrogate
from ..network import Network
from ..predictor import Predictor
from ..recipe import Recipe
from ..storage import Card, Origin
from .one_network import Patterns, fit, hold_out, one_thread, untrained
from .overestimates import calibrate_by_solver, calibrate_by_table
from .worst_springs import climb, worst

Solved = tuple[Ratios, Array]
"""Springs, and the true p̄ of each."""
Listener = Callable[[str, float, float], None]
"""Is called with a network's name, and its training and validation loss, after each epoch."""


class Source(Protocol):
    """A dataset. If it has an `origin`, its loads are the user's own, and the solver is never asked for one."""

    domain: Domain
    origin: Origin | None

    def read(self, split: str, seating: str) -> Solved:
        """The patterns of a split, `train` or `calibration`, for one seating."""

    def digest(self, split: str) -> str:
        """The SHA-256 of a split."""


_FEWEST_PATTERNS = 100
_ESTIMATE = (
    "predict is an estimate of the {teacher}'s load inside the domain, and may be too high. The errors here were "
    "measured on validation patterns, which chose the weights but did not train them."
)
_SOLVER_BOUND = (
    " They are for critical deflections under {shallow} of the length. lower_bound and margin subtract {factor:g} "
    "times the worst overestimate found on and around separate calibration springs, and at least {least:g} %. That is "
    "evidence, not proof: a spring unlike all of those could exceed it. They bound the solver's perfect helix, not a "
    "real spring, which bows earlier; they are no safety factor, and they say nothing of stress or of coil contact."
)
_TABLE_BOUND = (
    " lower_bound and margin subtract at least {factor:g} times the worst overestimate on separate calibration rows of "
    "the table, and at least {least:g} %. That is evidence about springs like those rows, and no more: the domain is "
    "the range of each column, and the table may leave parts of it empty. They are no safety factor."
)


def most_epochs(recipe: Recipe, source: Source) -> int:
    """How many times the listener is called if nothing stops early."""
    epochs = recipe.adam_epochs + recipe.epochs * (1 + recipe.rounds)
    if recipe.features == "design" and source.origin is None:
        epochs += recipe.adam_epochs + recipe.boundary.epochs
    return len(source.domain.seatings) * epochs


@one_thread()
def train(name: str, recipe: Recipe, source: Source, listener: Listener) -> Surrogate:
    """Train, calibrate and validate a model. Patterns that will not do are refused before the first epoch."""
    jobs = [_Job(recipe, source, seating, listener) for seating in source.domain.seatings]
    for job in jobs:
        job.refuse_unfit()

    predictors, calibrations, validation = {}, {}, {}
    for job in jobs:
        predictors[job.seating], validation[job.seating] = job.train()
        if recipe.features == "design":
            calibrations[job.seating] = job.calibrate(predictors[job.seating])

    card = Card(
        format_version=2 if source.origin else 1,
        name=name,
        promise=_promise(recipe, source),
        features=FORMS[recipe.features].names,
        theory=source.domain.prebuckling,
        seed=recipe.seed,
        training_data_sha256=source.digest("train"),
        domain=source.domain,
        recipe=recipe,
        errors={},
        calibration=calibrations,
        origin=source.origin,
    )
    model = Surrogate(card, predictors)
    errors = {seating: measure(model, x, seating, load) for seating, (x, load) in validation.items()}
    return Surrogate(replace(card, errors=errors), predictors)


def _promise(recipe: Recipe, source: Source) -> str:
    teacher, bound = ("table", _TABLE_BOUND) if source.origin else ("solver", _SOLVER_BOUND)
    promise = _ESTIMATE + bound if recipe.features == "design" else _ESTIMATE
    least = 100 * recipe.least_margin
    return promise.format(teacher=teacher, shallow=SHALLOW, factor=recipe.margin_factor, least=least)


@dataclass(frozen=True)
class _Job:
    """The work for one seating."""

    recipe: Recipe
    source: Source
    seating: str
    listener: Listener

    def refuse_unfit(self) -> None:
        """Raise if the recipe cannot learn from the patterns."""
        features = self.recipe.features
        if features != "design" and self.source.domain.varies_poisson_or_offset:
            raise InputError(f"features {features} cannot see poisson or relative_offset vary. Use features: design.")
        if self.source.origin:  # a table has been checked as it was read
            return
        for split in ("train", "calibration") if features == "design" else ("train",):
            _, load = self.source.read(split, self.seating)
            buckles = np.isfinite(load)
            if buckles.sum() < _FEWEST_PATTERNS:
                raise InputError(
                    f"Only {buckles.sum()} springs of the {split} split buckle when {self.seating}, and it takes "
                    f"{_FEWEST_PATTERNS}. Generate more patterns, or longer springs."
                )
            if features != "design" and not buckles.all():
                raise InputError(f"features {features} cannot learn springs that never buckle. Use features: design.")

    def train(self) -> tuple[Predictor, Solved]:
        """The trained networks, and the validation patterns."""
        recipe = self.recipe
        x, load = self.source.read("train", self.seating)
        rows, held = hold_out(len(load), recipe.validation_share, recipe.seed)
        if recipe.features != "design":
            boundary = None
        elif self.source.origin:
            boundary = _always_buckles(recipe)
        else:
            boundary = self._boundary_network(x.take(rows[: recipe.boundary.patterns]))

        def buckling(rows: np.ndarray) -> Solved:
            kept = rows[np.isfinite(load[rows])]
            return x.take(kept), load[kept]

        network = self._load_network(buckling(rows), buckling(held))
        return Predictor(recipe.features, network, boundary), (x.take(held), load[held])

    def calibrate(self, predictor: Predictor) -> Calibration:
        x, load = self.source.read("calibration", self.seating)
        if self.source.origin:
            return calibrate_by_table(predictor, self.recipe, x, load)
        return calibrate_by_solver(predictor, self.recipe, self.source.domain, self.seating, x, load)

    def _seen(self, x: Ratios) -> Ratios:
        """The springs as the networks learn them. Where no seat tilts the offset has no effect, and is held at zero."""
        return x if SEATINGS[self.seating].tilting else x._replace(relative_offset=np.zeros_like(x.slenderness))

    def _patterns(self, x: Ratios, load: Array) -> Patterns:
        form = FORMS[self.recipe.features]
        emphasis = np.ones(len(load))
        if self.recipe.features == "design" and not self.source.origin:
            # The load has a singularity at the jump, which would use up the network. So deep roots count for less.
            share = deflection_share(self.source.domain, x, self.seating, load)
            emphasis = np.clip(np.exp(20 * (SHALLOW - share)), 0.02, 1)
        return Patterns(np.column_stack(form.features(self._seen(x))), form.target(x, load), emphasis)

    def _load_network(self, pool: Solved, held: Solved) -> Network:
        """Train on the first patterns of the pool, and in each further round also on those that it gets most wrong."""
        recipe = self.recipe
        on_epoch = partial(self.listener, f"{self.seating} load")
        random = np.random.default_rng(recipe.seed)
        x, load = pool
        first = slice(recipe.patterns or None)
        data = self._patterns(x.take(first), load[first])
        validation = self._patterns(*held)
        most_added = len(data.y) // 20

        def badness(x: Ratios, load: Array) -> Array:
            data = self._patterns(x, load)
            return np.asarray(np.abs(network(data.x) - data.y) * data.emphasis)

        def hard_patterns(x: Ratios, load: Array) -> Patterns:
            count = max(1, min(most_added, len(load) // 20))
            hard = worst(badness, x, load, count)
            if self.source.origin:  # there is nobody to ask about springs that are not in the table
                return self._patterns(*hard)
            harder = climb(self.source.domain, self.seating, badness, *hard, random)
            return self._patterns(*hard).joined(self._patterns(*harder))

        start = untrained(
            data, recipe, recipe.seed, min_max=recipe.features == "raw", paired=recipe.features == "design"
        )
        network = fit(start, data, validation, recipe, recipe.seed, on_epoch)
        for _ in range(recipe.rounds):
            data = data.joined(hard_patterns(*pool))
            # Without hard springs of its own, validation would see only that the mean error has grown.
            validation = validation.joined(hard_patterns(*held))
            network = fit(network, data, validation, replace(recipe, adam_epochs=0), recipe.seed, on_epoch)
        return network

    def _boundary_network(self, x: Ratios) -> Network:
        """Learn the slenderness below which these springs never buckle, from the solver."""
        least = self.source.domain.least_slenderness(x, self.seating)
        data = Patterns(np.column_stack(boundary_features(self._seen(x))), np.log(least), np.ones(len(least)))
        settings = replace(self.recipe, hidden=self.recipe.boundary.hidden, epochs=self.recipe.boundary.epochs)
        rows, held = hold_out(len(least), settings.validation_share, settings.seed)
        start = untrained(data.take(rows), settings, settings.seed, paired=True)
        on_epoch = partial(self.listener, f"{self.seating} boundary")
        return fit(start, data.take(rows), data.take(held), settings, settings.seed, on_epoch)


def _always_buckles(recipe: Recipe) -> Network:
    """A boundary network without weights, by which no spring is too short to buckle.

    A table does not say at what slenderness each spring's root disappears, so its model never answers "stable".
    """
    inputs = len(BOUNDARY_NAMES)
    widths = (inputs, *recipe.boundary.hidden, 3)
    layers = tuple(np.zeros((rows + 1, columns)) for rows, columns in pairwise(widths))
    return Network(layers, recipe.activation, np.zeros(inputs), np.ones(inputs), math.log(MIN_SLENDERNESS / 10), 1.0)
