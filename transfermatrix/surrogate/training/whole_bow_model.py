"""From a dataset's patterns to a bow model: the five networks of each seating, their caution and the card."""

from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Event
from typing import Protocol

import numpy as np

from ...errors import InputError
from ...quantities.numbers import Array
from ...solver.simd.compiled import thread_count
from ..bow_accuracy import CROOKED, MODERATE, STRAIGHT, errors_of, measure, true_bow
from ..bow_domain import BowDomain, Solved
from ..bow_features import NAMES, OUTPUTS, Roles
from ..bow_hunt import climb, hunt_wrongly_straight, worst
from ..bow_model import BowModel
from ..network import Network
from ..predictor import BowPredictor
from ..recipe import BowRecipe
from ..storage import BowCard
from .bow_lessons import HEADS, Lessons
from .one_network import fit, hold_out, one_thread, untrained
from .whole_model import Listener


class Source(Protocol):
    """A dataset of springs as made."""

    @property
    def bow_domain(self) -> BowDomain:
        """The springs that it covers."""

    def read_bowed(self, split: str, seating: str) -> Solved:
        """The patterns of a split, `train` or `calibration`, for one seating."""

    def digest(self, split: str) -> str:
        """The SHA-256 of a split."""


_FEWEST_PATTERNS = 100
_STEPS = 25  # of the search for wrongly straight springs in a round of training
# The searches for large errors are broad and short, so that they fill a region and do not pile up on its worst point.
_BROAD_STARTS, _BROAD_STEPS, _BROAD_SHORTEST = 6, 3, 0.03
_HUNTS, _HUNT_STEPS = 3, 40
_NEARLY_STRAIGHT = 1.05 * STRAIGHT  # a crooked spring that is given less than this calls for caution
_PATTERNS_A_START = 400  # a search has one start for so many training patterns
_PROMISE = (
    f"The results are estimates of the exact rod's inside the domain, and may be too low. The errors here are for bows "
    f"under {MODERATE} D, and were measured on validation patterns, which chose the weights but did not train them, "
    f"and which are drawn where the springs are hardest. A caution below the recipe's most_caution means that no "
    f"separate calibration spring, and none that a search found near those, was given a bow of up to {STRAIGHT} D if "
    f"it bowed over {CROOKED} D or had buckled. That is evidence, not proof. Confirm a spring with the exact rod."
)


def most_epochs(recipe: BowRecipe, source: Source) -> int:
    """How many times the listener is called if nothing stops early."""
    epochs = sum(recipe.adam_epochs + recipe.of(role).epochs * (1 + recipe.rounds) for role in Roles._fields)
    return len(source.bow_domain.seatings) * epochs


@one_thread()
def train(name: str, recipe: BowRecipe, source: Source, listener: Listener) -> BowModel:
    """Train, calibrate and validate a model."""
    domain = source.bow_domain
    done = _side_by_side(recipe, source, listener)
    predictors = {seating: done[seating][0] for seating in domain.seatings}
    card = BowCard(
        format_version=3,
        name=name,
        promise=_PROMISE,
        features=NAMES._asdict(),
        seed=recipe.seed,
        training_data_sha256=source.digest("train"),
        domain=domain.springs,
        as_made=domain.errors,
        recipe=recipe,
        errors={seating: measure(*done[seating]) for seating in domain.seatings},
        caution={seating: predictor.caution for seating, predictor in predictors.items()},
    )
    return BowModel(card, predictors)


def _side_by_side(recipe: BowRecipe, source: Source, listener: Listener) -> dict[str, tuple[BowPredictor, Solved]]:
    """Each seating's predictor and validation patterns. They share the threads, which changes none of their weights."""
    ended = Event()

    def listen(network: str, loss: float, validation_loss: float) -> None:
        if ended.is_set():  # by an error or Ctrl-C, which should not have to wait for minutes
            raise CancelledError
        listener(network, loss, validation_loss)

    jobs = {seating: _Job(recipe, source, seating, listen) for seating in source.bow_domain.seatings}
    for job in jobs.values():
        job.refuse_unfit()
    with ThreadPoolExecutor(thread_count()) as pool:
        try:
            return dict(zip(jobs, pool.map(_Job.run, jobs.values()), strict=True))
        finally:
            ended.set()


@dataclass(frozen=True)
class _Job:
    """The work for one seating."""

    recipe: BowRecipe
    source: Source
    seating: str
    listener: Listener
    networks: dict[str, Network] = field(default_factory=dict)

    def refuse_unfit(self) -> None:
        """Raise if there is too little to learn from."""
        for split in ("train", "calibration"):
            count = (true_bow(self.source.read_bowed(split, self.seating).true) < MODERATE).sum()
            if count < _FEWEST_PATTERNS:
                raise InputError(
                    f"Only {count} springs of the {split} split bow less than {MODERATE} D when {self.seating}, and it "
                    f"takes {_FEWEST_PATTERNS}. Generate more patterns."
                )

    def run(self) -> tuple[BowPredictor, Solved]:
        """The trained networks with their calibrated caution, and the validation patterns."""
        predictor, validation = self.train()
        return self.calibrate(predictor), validation

    def train(self) -> tuple[BowPredictor, Solved]:
        """The trained networks, and the validation patterns."""
        recipe, random = self.recipe, np.random.default_rng(self.recipe.seed)
        solved = self.source.read_bowed("train", self.seating)
        rows, held = hold_out(len(solved.x.slenderness), recipe.validation_share, recipe.seed)
        drawn = solved.take(rows), solved.take(held)
        data, validation = drawn
        predictor = self._fit(data, validation)
        for _ in range(recipe.rounds):
            # A search starts from the drawn springs alone: from those of the last one it would dig the same holes.
            data = data.joined(self._hard(predictor, drawn[0], random))
            # Without hard springs of its own, validation would see only that the mean error has grown.
            validation = validation.joined(self._hard(predictor, drawn[1], random))
            predictor = self._fit(data, validation)
        return predictor, drawn[1]

    def _fit(self, data: Solved, validation: Solved) -> BowPredictor:
        """Train each network on from where it is. The first one's answers are the others' features."""
        lessons = Lessons(data, self.seating), Lessons(validation, self.seating)
        for role, outputs, head in zip(Roles._fields, OUTPUTS, HEADS, strict=True):
            patterns, held = (lesson.patterns(role, self.networks.get("bow")) for lesson in lessons)
            settings, seed = self.recipe.of(role), self.recipe.seed
            if role in self.networks:
                start, settings = self.networks[role], replace(settings, adam_epochs=0)
            else:
                start = untrained(patterns, settings, seed, outputs=outputs)
            on_epoch = partial(self.listener, f"{self.seating} {role}")
            sample = self.recipe.curvature_patterns
            self.networks[role] = fit(start, patterns, held, settings, seed, on_epoch, head=head, sample=sample)
        return BowPredictor(self.seating, Roles(**self.networks), 0.0)

    def _hard(self, predictor: BowPredictor, solved: Solved, random: np.random.Generator) -> Solved:
        """New springs, from searches for one that is wrongly straight, for a wrong bow and for a wrong stress."""

        def error(result: str, solved: Solved) -> Array:
            size = np.abs(getattr(errors_of(predictor.predict(solved.x)[0], solved.true), result))
            return np.where(true_bow(solved.true) < MODERATE, size, 0)

        domain, starts = self.source.bow_domain, _starts(solved)
        found = hunt_wrongly_straight(domain, predictor, solved, starts, _STEPS, random)
        for result in ("relative_bow", "relative_peak_stress"):
            badness = partial(error, result)
            first = worst(badness, solved, _BROAD_STARTS * starts)
            found = found.joined(climb(domain, self.seating, badness, first, _BROAD_STEPS, random, _BROAD_SHORTEST))
        return found

    def calibrate(self, predictor: BowPredictor) -> BowPredictor:
        """The predictor with enough caution, up to the recipe's most, that it calls no crooked spring straight.

        The springs that count are those of the calibration split, and those that a search finds near them.
        """
        solved = self.source.read_bowed("calibration", self.seating)
        random, starts = np.random.default_rng([self.recipe.seed, 1]), 4 * _starts(solved)
        cautious = predictor
        for _ in range(_HUNTS):
            solved = solved.joined(
                hunt_wrongly_straight(self.source.bow_domain, cautious, solved, starts, _HUNT_STEPS, random)
            )
            estimate, alarm = predictor.predict(solved.x)
            flattered = (true_bow(solved.true) > CROOKED) & (estimate.relative_bow < _NEARLY_STRAIGHT)
            needed = float(np.max(-alarm[flattered], initial=0))
            cautious = replace(predictor, caution=min(needed, self.recipe.most_caution))
        return cautious


def _starts(solved: Solved) -> int:
    return 2 + len(solved.x.slenderness) // _PATTERNS_A_START
