"""A network's weighted squared error on a set of patterns, and its derivatives.

Patterns run along the last axis, so that every product is over long, contiguous rows. A layer's inputs end in a row of
ones, for its biases. The arrays are NumPy's, whose calls cost less, and torch works on them where its loops are faster.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Self

import numpy as np
import torch

from ...quantities.numbers import Array
from ..dual import variables
from ..network import combine

_JACOBIAN_CHUNK = 1000  # patterns whose rows of the Jacobian exist at one time
_CHUNK = 4 * _JACOBIAN_CHUNK  # patterns at a time through the network
_MOST_KEPT = 2**15  # patterns whose values in every layer are worth their memory between two uses

Head = Callable[[Any, Array], Any]
"""A formula for the residuals, from rows of a network's outputs and rows of what else is given about the patterns."""

Pass = tuple[slice, list[Array]]
"""Some patterns, and their values at every layer."""

Factors = list[tuple[Array, Array]]
"""For each layer, its inputs and the residuals' derivatives by its outputs. Their products are the Jacobian."""


@dataclass(frozen=True)
class Layout:
    """The widths of the layers from input to output, and the activation. It lays out one flat vector of weights."""

    widths: tuple[int, ...]
    activation: str

    def layers(self, weights: Array) -> list[Array]:
        """Views of the first axis as matrices of inputs × outputs, with the biases as a last row."""
        layers, end = [], 0
        for inputs, outputs in pairwise(self.widths):
            start, end = end, end + (inputs + 1) * outputs
            layers.append(weights[start:end].reshape(inputs + 1, outputs, *weights.shape[1:]))
        return layers

    def forward(self, layers: list[Array], x: Array) -> list[Array]:
        """The values at every layer, from the inputs to the uncombined outputs."""
        values = [x]
        for layer in layers[:-1]:
            a = np.empty((layer.shape[1] + 1, x.shape[1]), x.dtype)
            self._activate(torch.from_numpy(np.matmul(layer.T, values[-1], out=a[:-1])))
            a[-1] = 1
            values.append(a)
        return [*values, layers[-1].T @ values[-1]]

    def _activate(self, z: torch.Tensor) -> torch.Tensor:
        """`network.activate` in place, by torch's quickest functions: its sigmoid is five times as fast as its tanh."""
        if self.activation == "algebraic":
            return z.mul_((z * z).add_(1).rsqrt_())
        return z.sigmoid_() if self.activation == "sigmoid" else z.mul_(2).sigmoid_().mul_(2).sub_(1)

    def slope(self, values: Array) -> Array:
        """The activation's derivative, from its value."""
        a = torch.from_numpy(values)
        if self.activation == "sigmoid":
            return torch.addcmul(a, a, a, value=-1).numpy()
        flat = (1 - a * a).clamp_(min=torch.finfo(a.dtype).tiny)
        return (flat if self.activation == "tanh" else flat * flat * flat.rsqrt()).numpy()


@dataclass(frozen=True)
class Loss:
    """The mean of (emphasis · (network − y))² over scaled patterns."""

    layout: Layout
    x: Array
    y: Array
    emphasis: Array

    def __len__(self) -> int:
        return len(self.y)

    def part(self, patterns: np.ndarray) -> Self:
        return replace(self, x=self.x.take(patterns, axis=1), y=self.y[patterns], emphasis=self.emphasis[patterns])

    def passes(self, weights: Array) -> Iterator[Pass]:
        """The network's forward pass, for a chunk of patterns at a time."""
        layers = self.layout.layers(weights)
        for start in range(0, len(self), _CHUNK):
            patterns = slice(start, start + _CHUNK)
            yield patterns, self.layout.forward(layers, self.x[:, patterns])

    def residuals(self, weights: Array, passes: Iterable[Pass] = ()) -> Array:
        """Each pattern's error times its emphasis. Give the `passes` for these weights if they are known."""
        errors = [self.errors(values[-1], patterns) for patterns, values in passes or self.passes(weights)]
        return self.emphasis * np.concatenate(errors, dtype=weights.dtype)

    def value(self, weights: Array) -> float:
        return mean_square(self.residuals(weights))

    def errors(self, outputs: Array, patterns: slice) -> Any:
        return combine(outputs.T) - self.y[patterns]

    def slopes(self, outputs: Array, patterns: slice) -> Array:
        """The derivatives of some patterns' residuals by their uncombined outputs."""
        emphasis = self.emphasis[patterns]
        if len(outputs) == 1:
            return emphasis[None]
        pair = emphasis * outputs[1:] / (combine(outputs.T) - outputs[0])  # of a − √(b² + c²), by b and c
        return np.vstack([emphasis, pair])


@dataclass(frozen=True)
class HeadedLoss(Loss):
    """The mean of (emphasis · head(outputs, y))², where `y` has a row of numbers for each pattern.

    It is for many patterns and moderate accuracy. So the network runs in float32, and Levenberg–Marquardt takes its
    curvature from a `sample` of so many patterns.
    """

    head: Head
    sample: int

    def errors(self, outputs: Array, patterns: slice) -> Any:
        return self.head(outputs.astype(float), self.y[patterns].T.copy())

    def slopes(self, outputs: Array, patterns: slice) -> Array:
        errors = self.head(variables(list(outputs.astype(float))), self.y[patterns].T.copy())
        return np.asarray(self.emphasis[patterns] * errors.slopes.astype(outputs.dtype))


def mean_square(residuals: Array) -> float:
    return float(np.square(residuals).sum()) / len(residuals)


class Linearization:
    """A loss's residuals at some weights, and their Jacobian J, which is found when it is used and never whole."""

    def __init__(self, loss: Loss, weights: Array) -> None:
        self._loss, self._layout, self.weights = loss, loss.layout, weights
        most_kept = 16 * _MOST_KEPT if isinstance(loss, HeadedLoss) else _MOST_KEPT
        self._passes = list(loss.passes(weights)) if len(loss) <= most_kept else []
        self._kept: list[tuple[slice, Factors]] = []
        self.residuals = loss.residuals(weights, self._passes)

    def _backward(self) -> Iterator[tuple[slice, Factors]]:
        """Backpropagation, for a chunk of patterns at a time."""
        layers = self._layout.layers(self.weights)
        for patterns, (*values, outputs) in self._passes or self._loss.passes(self.weights):
            deltas = [self._loss.slopes(outputs, patterns)]
            for layer, a in zip(layers[:0:-1], values[:0:-1], strict=True):
                deltas.insert(0, np.dot(layer[:-1], deltas[0]))  # `@` does without BLAS for a single output
                deltas[0] *= self._layout.slope(a[:-1])
            yield patterns, list(zip(values, deltas, strict=True))

    def _chunks(self) -> Iterable[tuple[slice, Factors]]:
        if self._passes and not self._kept:
            self._kept = list(self._backward())
        return self._kept or self._backward()

    def transposed(self) -> Iterator[Array]:
        """Jᵀ for a few patterns at a time. Each is overwritten by the next."""
        room = np.empty((len(self.weights), _JACOBIAN_CHUNK), self.weights.dtype)
        for _, factors in self._chunks():
            count = factors[0][0].shape[1]
            for start in range(0, count, _JACOBIAN_CHUNK):
                part, some = room[:, : count - start], slice(start, start + _JACOBIAN_CHUNK)
                for block, (a, delta) in zip(self._layout.layers(part), factors, strict=True):
                    torch.mul(*map(torch.from_numpy, (a[:, None, some], delta[:, some])), out=torch.from_numpy(block))
                yield part

    def pull_back(self, vector: Array) -> Array:
        """Jᵀ vector, over the number of patterns. For the residuals, that is half of the loss's gradient."""
        total = np.zeros_like(self.weights)
        blocks = self._layout.layers(total)
        for patterns, factors in self._chunks():
            along = vector[patterns]  # either factor can take it, and the smaller is quicker
            for block, (a, delta) in zip(blocks, factors, strict=True):
                block += (a * along) @ delta.T if len(a) < len(delta) else a @ (delta * along).T
        return total / len(self._loss)

    def push_forward(self, vector: Array) -> Array:
        """J vector: the change of each residual for this change of the weights."""
        blocks = self._layout.layers(vector)
        changes = [
            sum(_dots(block.T @ a, delta) for block, (a, delta) in zip(blocks, factors, strict=True))
            for _, factors in self._chunks()
        ]
        return np.hstack(changes)

    def row_lengths(self) -> Array:
        """The length of each pattern's row of J."""
        squares = [sum(_dots(a, a) * _dots(delta, delta) for a, delta in factors) for _, factors in self._chunks()]
        return np.asarray(np.sqrt(np.hstack(squares)))

    def curvature(self) -> Array:
        """JᵀJ, over the number of patterns. It is most of the work of a Levenberg–Marquardt epoch.

        NumPy gives a matrix times its own transpose to BLAS's syrk, which is half the work of torch's product. SciPy's
        syrk holds the GIL, which would stop networks from training side by side.
        """
        total = np.zeros((len(self.weights), len(self.weights)), self.weights.dtype)
        for part in self.transposed():
            total += part @ part.T
        return total / len(self._loss)


def _dots(a: Array, b: Array) -> Array:
    """The dot product of each pair of columns."""
    return np.asarray(np.einsum("ij,ij->j", a, b))
