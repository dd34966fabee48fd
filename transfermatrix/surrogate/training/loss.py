"""A network's weighted squared error on a set of patterns, and its derivatives, in PyTorch.

Patterns run along the last axis, so that every product is over long, contiguous rows.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Self

import numpy as np
import torch
from torch import Tensor

from ...spring.numbers import Array
from ..dual import variables
from ..network import combine

_JACOBIAN_CHUNK = 1000  # patterns whose rows of the Jacobian exist at one time
_CHUNK = 4 * _JACOBIAN_CHUNK  # patterns at a time through the network
_MOST_KEPT = 2**15  # patterns whose values in every layer are worth their memory between two uses

Head = Callable[[Any, Array], Any]
"""A formula for the residuals, from rows of a network's outputs and rows of what else is given about the patterns."""

Factors = list[tuple[Tensor, Tensor]]
"""For each layer, its inputs and the residuals' derivatives by its outputs. Their products are the Jacobian."""


@dataclass(frozen=True)
class Layout:
    """The widths of the layers from input to output, and the activation. It lays out one flat vector of weights."""

    widths: tuple[int, ...]
    activation: str

    def layers(self, weights: Tensor) -> list[Tensor]:
        """Views of the first axis as matrices of inputs × outputs, with the biases as a last row."""
        shapes = [(inputs + 1, outputs) for inputs, outputs in pairwise(self.widths)]
        parts = weights.split_with_sizes([rows * columns for rows, columns in shapes])
        return [part.view(*shape, *weights.shape[1:]) for part, shape in zip(parts, shapes, strict=True)]

    def forward(self, layers: list[Tensor], x: Tensor) -> list[Tensor]:
        """The values at every layer, from the inputs to the uncombined outputs."""
        values = [x]
        for layer in layers:
            z = torch.addmm(layer[-1, :, None], layer[:-1].T, values[-1])
            values.append(z if layer is layers[-1] else self._activate(z))
        return values

    def _activate(self, z: Tensor) -> Tensor:
        """`network.activate`, by torch's quickest functions: its sigmoid is five times as fast as its tanh."""
        if self.activation == "algebraic":
            return z * (z * z).add_(1).rsqrt()
        return z.sigmoid_() if self.activation == "sigmoid" else 2 * (2 * z).sigmoid_() - 1

    def slope(self, a: Tensor) -> Tensor:
        """The activation's derivative, from its value."""
        if self.activation == "sigmoid":
            return torch.addcmul(a, a, a, value=-1)
        flat = (1 - a * a).clamp_(min=torch.finfo(a.dtype).tiny)
        return flat if self.activation == "tanh" else flat * flat * flat.rsqrt()


@dataclass(frozen=True)
class Loss:
    """The mean of (emphasis · (network − y))² over scaled patterns."""

    layout: Layout
    x: Tensor
    y: Tensor
    emphasis: Tensor

    def __len__(self) -> int:
        return len(self.y)

    def part(self, patterns: Tensor) -> Self:
        return replace(self, x=self.x[:, patterns], y=self.y[patterns], emphasis=self.emphasis[patterns])

    def residuals(self, weights: Tensor) -> Tensor:
        layers = self.layout.layers(weights)
        answers = [combine(self.layout.forward(layers, x)[-1].T, torch) for x in self.x.split(_CHUNK, dim=1)]
        return self.emphasis * (torch.cat(answers) - self.y)

    def value(self, weights: Tensor) -> float:
        return float(self.residuals(weights).square().mean())

    def slopes(self, outputs: Tensor, patterns: slice) -> Tensor:
        """The derivatives of some patterns' residuals by their uncombined outputs."""
        emphasis = self.emphasis[patterns]
        if len(outputs) == 1:
            return emphasis[None]
        pair = emphasis * outputs[1:] / (combine(outputs.T, torch) - outputs[0])  # of a − √(b² + c²), by b and c
        return torch.cat([emphasis[None], pair])


@dataclass(frozen=True)
class HeadedLoss(Loss):
    """The mean of (emphasis · head(outputs, y))², where `y` has a row of numbers for each pattern.

    It is for many patterns and moderate accuracy. So the network runs in float32, and Levenberg–Marquardt takes its
    curvature from a `sample` of so many patterns.
    """

    head: Head
    sample: int

    def residuals(self, weights: Tensor) -> Tensor:
        layers, found = self.layout.layers(weights), []
        for x, y in zip(self.x.split(_CHUNK, dim=1), self.y.split(_CHUNK), strict=True):
            outputs = self.layout.forward(layers, x)[-1].double().numpy()
            with np.errstate(all="ignore"):  # a trial step may overflow, and is then not taken
                found.append(torch.from_numpy(self.head(outputs, y.numpy().T.copy())))
        return self.emphasis * torch.cat(found).float()

    def slopes(self, outputs: Tensor, patterns: slice) -> Tensor:
        residuals = self.head(variables(list(outputs.double().numpy())), self.y[patterns].numpy().T.copy())
        return self.emphasis[patterns] * torch.from_numpy(residuals.slopes.astype(np.float32))


class Linearization:
    """The Jacobian J of a loss's residuals at some weights. It is never formed whole."""

    def __init__(self, loss: Loss, weights: Tensor) -> None:
        self._loss, self._layout, self._weights = loss, loss.layout, weights
        most_kept = 16 * _MOST_KEPT if isinstance(loss, HeadedLoss) else _MOST_KEPT
        self._kept = list(self._backward()) if len(loss) <= most_kept else None

    def _backward(self) -> Iterator[Factors]:
        """Backpropagation, for a chunk of patterns at a time."""
        layers, loss = self._layout.layers(self._weights), self._loss
        for start in range(0, len(loss), _CHUNK):
            patterns = slice(start, start + _CHUNK)
            *values, outputs = self._layout.forward(layers, loss.x[:, patterns])
            deltas = [loss.slopes(outputs, patterns)]
            for layer, a in zip(layers[:0:-1], values[:0:-1], strict=True):
                deltas.insert(0, self._layout.slope(a).mul_(layer[:-1] @ deltas[0]))
            yield list(zip(values, deltas, strict=True))

    def _chunks(self) -> Iterable[Factors]:
        return self._kept or self._backward()

    def transposed(self) -> Iterator[Tensor]:
        """Jᵀ for a few patterns at a time. Each is overwritten by the next."""
        count = _JACOBIAN_CHUNK
        room = self._weights.new_empty(len(self._weights), count)
        blocks = self._layout.layers(room)
        for factors in self._chunks():
            for start in range(0, factors[0][0].shape[1], count):
                used = min(count, factors[0][0].shape[1] - start)
                for block, (a, delta) in zip(blocks, factors, strict=True):
                    a, delta = a.narrow(1, start, used), delta.narrow(1, start, used)
                    torch.mul(a[:, None], delta, out=block[:-1, :, :used])
                    block[-1, :, :used] = delta
                yield room[:, :used]

    def pull_back(self, vector: Tensor) -> Tensor:
        """Jᵀ vector, over the number of patterns. For the residuals, that is half of the loss's gradient."""
        total = torch.zeros_like(self._weights)
        blocks = self._layout.layers(total)
        for factors, along in zip(self._chunks(), vector.split(_CHUNK), strict=True):
            for block, (a, delta) in zip(blocks, factors, strict=True):
                if len(a) < len(delta):  # either factor can take the vector, and the smaller is quicker
                    block[:-1] += (a * along) @ delta.T
                else:
                    block[:-1] += a @ (delta * along).T
                block[-1].addmv_(delta, along)
        return total / len(self._loss)

    def push_forward(self, vector: Tensor) -> Tensor:
        """J vector: the change of each residual for this change of the weights."""
        blocks, changes = self._layout.layers(vector), []
        for factors in self._chunks():
            pairs = zip(blocks, factors, strict=True)
            parts = (torch.addmm(block[-1, :, None], block[:-1].T, a).mul_(delta).sum(0) for block, (a, delta) in pairs)
            changes.append(torch.stack(list(parts)).sum(0))
        return torch.cat(changes)

    def row_lengths(self) -> Tensor:
        """The length of each pattern's row of J."""
        squares = (
            torch.stack([(a.square().sum(0) + 1) * delta.square().sum(0) for a, delta in factors]).sum(0)
            for factors in self._chunks()
        )
        return torch.cat(list(squares)).sqrt()

    def curvature(self) -> Tensor:
        """JᵀJ, over the number of patterns. It is most of the work of a Levenberg–Marquardt epoch.

        NumPy gives a matrix times its own transpose to BLAS's syrk, which is half the work of torch's product. SciPy's
        syrk holds the GIL, which would stop networks from training side by side.
        """
        total = self._weights.new_zeros(len(self._weights), len(self._weights))
        for part in self.transposed():
            total += torch.from_numpy(part.numpy() @ part.numpy().T)
        return total.div_(len(self._loss))
