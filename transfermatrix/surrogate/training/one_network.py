"""Fitting one network to arrays, with early stopping."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any, NamedTuple

import numpy as np
import torch
from threadpoolctl import threadpool_limits

from ...errors import InputError
from ...quantities.numbers import Array
from ..network import Network
from ..recipe import Training
from .loss import Head, HeadedLoss, Layout, Loss
from .weight_updates import TRAINERS

OnEpoch = Callable[[float, float], None]
"""Is called with the training and the validation loss after each epoch."""


class Patterns(NamedTuple):
    """Features, targets, and what each pattern's error is multiplied by. For a `Head`, a target is a row of numbers."""

    x: Array
    y: Array
    emphasis: Array

    def take(self, rows: np.ndarray | slice) -> "Patterns":
        return Patterns(self.x[rows], self.y[rows], self.emphasis[rows])

    def joined(self, other: "Patterns") -> "Patterns":
        return Patterns(*(np.concatenate(pair) for pair in zip(self, other, strict=True)))


def hold_out(count: int, share: float, seed: int, most: int = 30_000) -> tuple[np.ndarray, np.ndarray]:
    """Shuffled rows for training, and a share of no more than `most` for validation."""
    order = np.random.default_rng(seed).permutation(count)
    held = min(math.floor(share * count), most)
    return order[held:], order[:held]


@contextmanager
def one_thread() -> Iterator[None]:
    """Keep torch and the BLAS to one thread.

    Their threads spin while they wait for one another. With matrices this small they gain little on idle cores, and
    take many times as long on busy ones.
    """
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with threadpool_limits(1, user_api="blas"):
            yield
    finally:
        torch.set_num_threads(threads)


def untrained(
    data: Patterns, settings: Training, seed: int, *, min_max: bool = False, paired: bool = False, outputs: int = 1
) -> Network:
    """Random weights, with inputs and output scaled to [0, 1] or else standardized. A head's outputs are not scaled."""
    table = np.column_stack([data.x, data.y if data.y.ndim == 1 else np.zeros(len(data.y))])
    if min_max:
        origin, scale = table.min(axis=0), np.ptp(table, axis=0)
    else:
        origin, scale = table.mean(axis=0), table.std(axis=0)
    varies = scale > 1e-12 * (1 + np.abs(origin))
    scale = np.where(varies, scale, 1)

    random = np.random.default_rng(seed)
    widths = (data.x.shape[1], *settings.hidden, 3 if paired else outputs)
    layers = [random.normal(size=(rows + 1, columns)) / (2 * rows**0.5) for rows, columns in pairwise(widths)]
    layers[-1] /= 5
    if min_max:  # a quarter of the usual spread, on a sigmoid with a quarter of tanh's slope
        layers[0] *= 8
    layers[0][:-1] *= varies[:-1, None]  # an input that never varied gets no say, and no gradient gives it one
    return Network(tuple(layers), settings.activation, origin[:-1], scale[:-1], float(origin[-1]), float(scale[-1]))


def loss_for(network: Network, data: Patterns, head: Head | None = None, sample: int = 0) -> tuple[Loss, Array]:
    """The loss on these patterns, in the network's scaling, and the network's weights as one vector."""
    widths = (data.x.shape[1], *(layer.shape[1] for layer in network.layers))
    x = (data.x - network.input_origin) / network.input_scale
    y = (data.y - network.output_origin) / network.output_scale
    layout = Layout(widths, network.activation)
    precision: Any = np.float32 if head else np.float64
    inputs = np.vstack([x.T, np.ones(len(x))]).astype(precision, order="C")
    weights = np.concatenate(network.layers, axis=None, dtype=precision)
    given = layout, inputs, y, data.emphasis.astype(precision)
    return HeadedLoss(*given, head, sample) if head else Loss(*given), weights


@one_thread()
@np.errstate(all="ignore")  # a step may overflow. It is then not taken, or named as divergence
def fit(
    network: Network,
    train: Patterns,
    validation: Patterns,
    settings: Training,
    seed: int,
    on_epoch: OnEpoch,
    *,
    head: Head | None = None,
    sample: int = 0,
) -> Network:
    """Train on from `network`, and return the weights that did best on the validation patterns.

    `head` and `sample` are those of a `HeadedLoss`.
    """
    training_loss, best = loss_for(network, train, head, sample)
    validation_loss = loss_for(network, validation, head)[0] if len(validation.y) else training_loss
    least = validation_loss.value(best)
    random = torch.Generator().manual_seed(seed)
    warm_up = [replace(settings, trainer="adam", epochs=settings.adam_epochs)] if settings.adam_epochs else []
    for phase in (*warm_up, settings):
        waited = 0
        epochs = TRAINERS[phase.trainer](training_loss, best, phase, random)
        for weights in islice(epochs, phase.epochs):
            loss = validation_loss.value(weights)
            if not math.isfinite(loss):
                raise InputError(f"Training diverged with learning_rate {phase.learning_rate:g}. Try a smaller one.")
            on_epoch(training_loss.value(weights), loss)
            if loss < least:
                best, least, waited = weights, loss, 0
            else:
                waited += 1
            if waited >= phase.patience:
                break
    return replace(network, layers=tuple(layer.astype(float) for layer in training_loss.layout.layers(best)))
