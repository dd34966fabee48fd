"""The trainers as a scikit-learn regressor."""

from dataclasses import fields
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ...errors import needs_extra
from ...quantities.numbers import Array
from ...schema import check_seed, within
from ..recipe import Training

with needs_extra("train"):
    from sklearn.base import BaseEstimator, RegressorMixin
    from sklearn.utils import check_random_state
    from sklearn.utils.validation import check_is_fitted, validate_data

    from .one_network import Patterns, fit, hold_out, untrained


class NetworkRegressor(RegressorMixin, BaseEstimator):  # type: ignore[misc]
    """A small dense network, trained in float64 by `levenberg-marquardt`, `adam` or `momentum`.

    It is a scikit-learn regressor, and needs the `train` extra. Inputs and target are standardized, so they may be in
    any units. The arguments are those of a model in `params.yaml`.

    Args:
        hidden: the number of units in each hidden layer.
        activation: `tanh`, `sigmoid`, or `algebraic`, which is z/√(1 + z²).
        trainer: `levenberg-marquardt`, `adam` or `momentum`.
        epochs: the most epochs of the trainer.
        adam_epochs: epochs of Adam before the trainer takes over.
        patience: the number of epochs without a better validation loss that end training.
        learning_rate: the first rate of `adam` and `momentum`. It falls to zero along a cosine.
        momentum: for the trainer of that name.
        batch_size: patterns in one step of `adam` and `momentum`; 0 is the whole set.
        validation_share: the share of the patterns that choose the weights and do not train them, up to 0.5.
        random_state: a whole number from 0, a NumPy `RandomState`, or `None` for another result each time.

    Attributes:
        loss_curve_: after `fit`, the mean squared error of the standardized target in each epoch.
        validation_curve_: the same on the validation patterns.

    >>> x = np.linspace(0, 3, 200)[:, None]
    >>> NetworkRegressor(hidden=(5,)).fit(x, np.sin(x[:, 0])).predict([[1.0]]).round(4)
    array([0.8415])
    """

    def __init__(
        self,
        hidden: tuple[int, ...] = (10,),
        *,
        activation: str = "tanh",
        trainer: str = "levenberg-marquardt",
        epochs: int = 200,
        adam_epochs: int = 0,
        patience: int = 20,
        learning_rate: float = 0.01,
        momentum: float = 0.9,
        batch_size: int = 0,
        validation_share: float = 0.1,
        random_state: Any = 0,
    ) -> None:
        self.hidden = hidden
        self.activation = activation
        self.trainer = trainer
        self.epochs = epochs
        self.adam_epochs = adam_epochs
        self.patience = patience
        self.learning_rate = learning_rate
        self.momentum = momentum
        self.batch_size = batch_size
        self.validation_share = validation_share
        self.random_state = random_state

    def fit(self, X: ArrayLike, y: ArrayLike) -> Self:
        """Train from new random weights, and return the regressor.

        Args:
            X: a row of inputs for each pattern.
            y: each pattern's target.

        >>> x = np.linspace(0, 1, 50)[:, None]
        >>> len(NetworkRegressor(epochs=3).fit(x, x[:, 0] ** 2).loss_curve_)
        3
        """
        inputs, targets = validate_data(self, X, y, dtype=np.float64, y_numeric=True)
        if not isinstance(self.random_state, np.random.RandomState | None):
            check_seed("random_state", self.random_state, greatest=2**32 - 1)
        seed = check_random_state(self.random_state).randint(2**31)
        within(0, 0.5, validation_share=self.validation_share)
        settings = Training(**{field.name: getattr(self, field.name) for field in fields(Training)})

        data = Patterns(inputs, targets.astype(float), np.ones(len(targets)))
        train, validation = (data.take(rows) for rows in hold_out(len(targets), self.validation_share, seed))
        curves: list[tuple[float, float]] = []
        start = untrained(train, settings, seed)
        self.network_ = fit(start, train, validation, settings, seed, lambda a, b: curves.append((a, b)))
        self.loss_curve_, self.validation_curve_ = np.reshape(curves, (-1, 2)).T
        return self

    def predict(self, X: ArrayLike) -> Array:
        """The network's answer for each row, in the units of the target. It does not check for extrapolation.

        Args:
            X: rows of inputs, as for `fit`.

        >>> x = np.linspace(0, 1, 50)[:, None]
        >>> NetworkRegressor().fit(x, x[:, 0] ** 2).predict([[0.5]]).round(3)
        array([0.25])
        """
        check_is_fitted(self)
        return np.asarray(self.network_(validate_data(self, X, dtype=np.float64, reset=False)))
