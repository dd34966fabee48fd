"""Three trainers behind one interface: each is a generator of the weights after every epoch."""

from collections.abc import Callable, Iterator
from functools import partial

import torch
from torch import Tensor

from ..errors import InputError
from .objective import Objective
from .settings import Training

Trainer = Callable[[Objective, Tensor, Training, torch.Generator], Iterator[Tensor]]

_MOST_WEIGHTS = 8000  # JᵀJ and its factor then take a gigabyte
_PROBE = 0.1


def levenberg_marquardt(objective: Objective, weights: Tensor, *_: object) -> Iterator[Tensor]:
    """Damped Gauss–Newton steps, until none lowers the loss. A step that does not is never taken.

    Each step is bent along the residuals' curvature (Transtrum and Sethna's geodesic acceleration). That reuses the
    factorization, and follows narrow valleys in a fraction of the epochs.
    """
    if len(weights) > _MOST_WEIGHTS:
        raise InputError(f"{len(weights)} weights are over Levenberg–Marquardt's {_MOST_WEIGHTS}. Use adam, or fewer.")
    damping, residuals = 1e-2, objective.residuals(weights)
    while True:
        curvature, gradient = objective.normal_equations(weights)
        diagonal = curvature.diagonal().clone()
        while True:
            if damping > 1e10:
                return
            curvature.diagonal().copy_(diagonal + damping)
            factor, singular = torch.linalg.cholesky_ex(curvature)
            if not singular:
                step = -_solve(factor, gradient)
                slope = (objective.residuals(weights + _PROBE * step) - residuals) / _PROBE
                bend = (slope + (objective.residuals(weights - _PROBE * step) - residuals) / _PROBE) / _PROBE
                trial = weights + step - _solve(factor, objective.pull_back(weights, bend)) / 2
                trial_residuals = objective.residuals(trial)
                if trial_residuals.square().mean() < residuals.square().mean():
                    break
            damping *= 3
        weights, residuals, damping = trial, trial_residuals, max(damping / 3, 1e-20)
        yield weights


def _solve(factor: Tensor, vector: Tensor) -> Tensor:
    half = torch.linalg.solve_triangular(factor, vector[:, None], upper=False)
    solution: Tensor = torch.linalg.solve_triangular(factor.T, half, upper=True)[:, 0]
    return solution


def _descend(
    make: Callable[[list[Tensor], Training], torch.optim.Optimizer],
    objective: Objective,
    weights: Tensor,
    settings: Training,
    random: torch.Generator,
) -> Iterator[Tensor]:
    """One of torch's first-order optimizers, with a rate that falls to zero along a cosine."""
    weights = weights.clone()
    optimizer = make([weights], settings)
    schedule = torch.optim.lr_scheduler.CosineAnnealingLR(optimizer, settings.epochs)
    while True:
        for rows in torch.randperm(len(objective), generator=random).split(settings.batch_size or len(objective)):
            weights.grad = 2 * objective.part(rows).pull_back(weights)
            optimizer.step()
        schedule.step()
        yield weights.clone()


TRAINERS: dict[str, Trainer] = {
    "levenberg-marquardt": levenberg_marquardt,
    "adam": partial(_descend, lambda weights, s: torch.optim.Adam(weights, s.learning_rate)),
    "momentum": partial(_descend, lambda weights, s: torch.optim.SGD(weights, s.learning_rate, s.momentum)),
}
