"""How a bow model's results differ from the exact rod's. Errors are network − rod, over D or in per cent."""

import numpy as np

from ..quantities.numbers import Array
from .accuracy import Figures, rounded
from .bow_domain import Bowed, Solved
from .predictor import BowPredictor

MODERATE = 0.25
"""Accuracy is promised for springs that bow less than this share of D."""
STRAIGHT, CROOKED = 0.1, 0.15
"""A model must never give a bow up to the first for a spring that bows more than the second, or that has buckled."""
BOW_TOLERANCE, STRESS_TOLERANCE = 0.005, 1.0


def true_bow(true: Bowed) -> Array:
    """The exact rod's bow, with `inf` for a spring that has buckled."""
    return np.where(np.isnan(true.relative_bow), np.inf, true.relative_bow)


def errors_of(estimate: Bowed, true: Bowed) -> Bowed:
    """The error of each result: over D for the lengths, and in per cent for the stress."""
    bow, swept, clear, stress = (ours - theirs for ours, theirs in zip(estimate, true, strict=True))
    return Bowed(bow, swept, clear, 100 * stress / np.maximum(true.relative_peak_stress, 1e-12))


def called_straight(predictor: BowPredictor, solved: Solved) -> Array:
    """The true bows of the springs that the model calls straight."""
    estimate, _ = predictor.predict(solved.x)
    return np.extract(estimate.relative_bow <= STRAIGHT, true_bow(solved.true))


def measure(predictor: BowPredictor, solved: Solved) -> Figures:
    """The errors on the springs with a `MODERATE` bow, and the wrong verdicts on all."""
    estimate, alarm = predictor.predict(solved.x)
    bow = true_bow(solved.true)
    moderate = bow < MODERATE
    sizes = np.abs(errors_of(estimate, solved.true).take(moderate)) if moderate.any() else np.full((4, 1), np.nan)
    of_bow, of_swept, of_clear, of_stress = sizes
    figures = {
        "mean_bow_error": of_bow.mean(),
        "p99.9_bow_error": np.percentile(of_bow, 99.9),
        "largest_bow_error": of_bow.max(),
        "bow_within_tolerance_percent": 100 * np.mean(of_bow <= BOW_TOLERANCE),
        "p99.9_swept_error": np.percentile(of_swept, 99.9),
        "p99.9_clear_error": np.percentile(of_clear, 99.9),
        "mean_stress_error_percent": of_stress.mean(),
        "p99.9_stress_error_percent": np.percentile(of_stress, 99.9),
        "largest_stress_error_percent": of_stress.max(),
        "stress_within_tolerance_percent": 100 * np.mean(of_stress <= STRESS_TOLERANCE),
    }
    return {
        "patterns": int(moderate.sum()),
        **{name: rounded(value) for name, value in figures.items()},
        "springs": len(bow),
        "buckled": int(np.isinf(bow).sum()),
        "buckling_missed": int((np.isinf(bow) & (alarm <= 0)).sum()),
        "buckling_imagined": int((np.isfinite(bow) & (alarm > 0)).sum()),
        "wrongly_straight": int((called_straight(predictor, solved) > CROOKED).sum()),
    }
