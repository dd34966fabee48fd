"""The rules that update weights, which a recipe calls trainers. Each yields the weights after every epoch."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import torch
from scipy.linalg import get_blas_funcs

from ...errors import InputError
from ...quantities.numbers import Array
from ..recipe import Training
from .loss import HeadedLoss, Linearization, Loss, mean_square

Trainer = Callable[[Loss, Array, Training, torch.Generator], Iterator[Array]]

_MOST_WEIGHTS = 8000  # JᵀJ and its factor then take a gigabyte
_REFINEMENTS = 4
_PROBE = 0.1  # the share of a step over which the residuals' curvature is measured


def levenberg_marquardt(
    loss: Loss, weights: Array, settings: Training | None = None, random: torch.Generator | None = None
) -> Iterator[Array]:
    """Damped Gauss–Newton steps, until none lowers the loss. A step that does not is never taken.

    Each step is bent along the residuals' curvature (Transtrum and Sethna's geodesic acceleration). That reuses the
    factorization, and follows narrow valleys in a fraction of the epochs.
    """
    if len(weights) > _MOST_WEIGHTS:
        raise InputError(f"{len(weights)} weights are over Levenberg–Marquardt's {_MOST_WEIGHTS}. Use adam, or fewer.")
    jacobian, curvature = Linearization(loss, weights), None
    # A headed network is trained in short rounds, of which none can spare the epochs to bring a high damping down.
    damping = mean_square(jacobian.residuals) if isinstance(loss, HeadedLoss) else 1e-2
    while True:
        weights, residuals = jacobian.weights, jacobian.residuals
        before = mean_square(residuals)
        gradient = jacobian.pull_back(residuals)
        sampled = isinstance(loss, HeadedLoss) and loss.sample < len(loss)
        if isinstance(loss, HeadedLoss) and sampled:
            new = _sampled_curvature(loss, jacobian, random)
            curvature = new if curvature is None else (curvature + new) / 2
        else:
            curvature = jacobian.curvature()
        diagonal = curvature.diagonal().copy()
        while True:
            if damping > 1e10:
                return
            np.fill_diagonal(curvature, diagonal + damping)
            factor, singular = (x.numpy() for x in torch.linalg.cholesky_ex(torch.from_numpy(curvature)))
            np.fill_diagonal(curvature, diagonal)
            if not singular:
                if sampled:
                    step, bent = _refined_step(jacobian, gradient, damping, factor)
                else:
                    step = -_solve(factor, gradient)
                    bent = -gradient - damping * step
                # Half of Jᵀ times the residuals' second derivative along the step, where `bent` is JᵀJ step.
                probe = jacobian.pull_back(loss.residuals(weights + _PROBE * step) - residuals) / _PROBE
                trial = Linearization(loss, weights + step - _solve(factor, (probe - bent) / _PROBE))
                gain = before - mean_square(trial.residuals)
                if gain > 0:
                    break
            damping *= 4
        # Nielsen's rule: trust the next step as far as this one kept its promise.
        promised = float(step @ (damping * step - gradient))
        kept = min(gain / max(promised, 1e-300), 1)
        damping = max(damping * max(1 / 3, 1 - (2 * kept - 1) ** 3), 1e-20)
        jacobian = trial
        yield trial.weights


def _sampled_curvature(loss: HeadedLoss, jacobian: Linearization, random: torch.Generator | None) -> Array:
    """An unbiased estimate of JᵀJ, from a sample that favours steep and wrong patterns."""
    weights, lengths, errors = jacobian.weights, jacobian.row_lengths(), np.abs(jacobian.residuals)
    chances = lengths / (lengths.sum() + 1e-30) + errors / (errors.sum() + 1e-30)
    for _ in range(5):  # so that they add up to the sample's size, and none is over 1
        chances = np.minimum(chances * (loss.sample / (chances.sum() + 1e-30)), 1)
    rows = np.flatnonzero(torch.rand(len(loss), generator=random).numpy() < chances)
    if not len(rows):
        return np.zeros((len(weights), len(weights)), weights.dtype)
    part = loss.part(rows)
    part = replace(part, emphasis=part.emphasis * np.sqrt(len(rows) / len(loss) / chances[rows]))
    return Linearization(part, weights).curvature()


def _refined_step(jacobian: Linearization, gradient: Array, damping: float, factor: Array) -> tuple[Array, Array]:
    """The step for all patterns, and JᵀJ times it, by conjugate gradients with the sample's factor as preconditioner.

    The sample's own step would run wild in the directions that only the other patterns see.
    """
    step, bent, left = np.zeros_like(gradient), np.zeros_like(gradient), -gradient
    direction, last = np.zeros_like(gradient), 1.0
    for _ in range(_REFINEMENTS):
        guess = _solve(factor, left)
        size = float(left @ guess)
        if not size > 1e-30:
            break
        direction, last = guess + size / last * direction, size
        curved = jacobian.pull_back(jacobian.push_forward(direction))
        length = size / float(direction @ (curved + damping * direction))
        step, bent = step + length * direction, bent + length * curved
        left = -gradient - bent - damping * step
    return step, bent


def _solve(factor: Array, vector: Array) -> Array:
    """The solution of a linear system, from the Cholesky factor of its matrix."""
    trsv = get_blas_funcs("trsv", (factor,))
    return np.asarray(trsv(factor, trsv(factor, vector, lower=True), lower=True, trans=True))


def _descend(
    make: Callable[[list[torch.Tensor], Training], torch.optim.Optimizer],
    loss: Loss,
    weights: Array,
    settings: Training,
    random: torch.Generator,
) -> Iterator[Array]:
    """One of torch's first-order optimizers, with a rate that falls to zero along a cosine."""
    moving = torch.tensor(weights)
    optimizer = make([moving], settings)
    schedule = torch.optim.lr_scheduler.CosineAnnealingLR(optimizer, settings.epochs)
    while True:
        for rows in torch.randperm(len(loss), generator=random).split(settings.batch_size or len(loss)):
            batch = Linearization(loss.part(rows.numpy()) if settings.batch_size else loss, moving.numpy())
            moving.grad = torch.from_numpy(2 * batch.pull_back(batch.residuals))
            optimizer.step()
        schedule.step()
        yield moving.numpy().copy()


TRAINERS: dict[str, Trainer] = {
    "levenberg-marquardt": levenberg_marquardt,
    "adam": partial(_descend, lambda weights, s: torch.optim.Adam(weights, s.learning_rate)),
    "momentum": partial(_descend, lambda weights, s: torch.optim.SGD(weights, s.learning_rate, s.momentum)),
}
