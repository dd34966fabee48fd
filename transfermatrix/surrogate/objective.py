"""A network's weighted squared error on a set of patterns, and its derivatives, in PyTorch and float64."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import torch
from torch import Tensor

from .network import activate, combine

# The Jacobian exists for this many entries at a time, which also keeps it in the processor's cache.
_CHUNK_ENTRIES = 2**19


@dataclass(frozen=True)
class Shape:
    """The widths of the layers from input to output, and the activation. It lays out one flat vector of weights."""

    widths: tuple[int, ...]
    activation: str

    def layers(self, weights: Tensor) -> list[Tensor]:
        """Views of the last axis as matrices, with the biases as a last row."""
        shapes = [(inputs + 1, outputs) for inputs, outputs in pairwise(self.widths)]
        parts = weights.split([rows * columns for rows, columns in shapes], dim=-1)
        return [part.unflatten(-1, shape) for part, shape in zip(parts, shapes, strict=True)]

    def forward(self, weights: Tensor, x: Tensor) -> list[Tensor]:
        """The values at every layer, from the inputs to the uncombined outputs."""
        *hidden, last = self.layers(weights)
        values = [x]
        for layer in hidden:
            values.append(activate(self.activation, torch.addmm(layer[-1], values[-1], layer[:-1]), torch))
        return [*values, torch.addmm(last[-1], values[-1], last[:-1])]

    def slope(self, a: Tensor) -> Tensor:
        """The activation's derivative, from its value."""
        if self.activation == "sigmoid":
            return a * (1 - a)
        flat = 1 - a * a
        return flat if self.activation == "tanh" else flat * flat.sqrt()


@dataclass(frozen=True)
class Objective:
    """The mean of (emphasis · (network − y))² over scaled patterns."""

    shape: Shape
    x: Tensor
    y: Tensor
    emphasis: Tensor

    def __len__(self) -> int:
        return len(self.y)

    def part(self, rows: slice | Tensor) -> "Objective":
        return Objective(self.shape, self.x[rows], self.y[rows], self.emphasis[rows])

    def _chunks(self, rows: int) -> Iterator[tuple[slice, "Objective"]]:
        for start in range(0, len(self), rows):
            yield slice(start, start + rows), self.part(slice(start, start + rows))

    def residuals(self, weights: Tensor) -> Tensor:
        outputs = [combine(self.shape.forward(weights, x)[-1], torch) for x in self.x.split(4096)]
        return self.emphasis * (torch.cat(outputs) - self.y)

    def loss(self, weights: Tensor) -> float:
        return float(self.residuals(weights).square().mean())

    def _backward(self, weights: Tensor) -> tuple[Tensor, list[tuple[Tensor, Tensor]]]:
        """The residuals, and for each layer its inputs with the residuals' derivatives by its outputs."""
        *values, outputs = self.shape.forward(weights, self.x)
        answer, delta = combine(outputs, torch), torch.ones_like(outputs)
        delta[:, 1:] = outputs[:, 1:] / (answer - outputs[:, 0])[:, None]
        deltas = [delta * self.emphasis[:, None]]
        for layer, a in zip(self.shape.layers(weights)[:0:-1], values[:0:-1], strict=True):
            deltas.insert(0, (deltas[0] @ layer[:-1].T) * self.shape.slope(a))
        return self.emphasis * (answer - self.y), list(zip(values, deltas, strict=True))

    def jacobian(self, weights: Tensor) -> tuple[Tensor, Tensor]:
        """The residuals, and their derivatives by the weights, one pattern a row."""
        residuals, factors = self._backward(weights)
        jacobian = weights.new_empty(len(self), len(weights))
        for block, (a, delta) in zip(self.shape.layers(jacobian), factors, strict=True):
            torch.mul(a[:, :, None], delta[:, None, :], out=block[:, :-1])
            block[:, -1] = delta
        return residuals, jacobian

    def pull_back(self, weights: Tensor, vector: Tensor | None = None) -> Tensor:
        """Jᵀ vector over the number of patterns, without forming J. By default that is half of the loss's gradient."""
        total = torch.zeros_like(weights)
        for rows, chunk in self._chunks(4096):
            residuals, factors = chunk._backward(weights)
            along = (residuals if vector is None else vector[rows])[:, None]
            for block, (a, delta) in zip(self.shape.layers(total), factors, strict=True):
                block[:-1] += a.T @ (delta * along)
                block[-1] += (delta * along).sum(dim=0)
        return total / len(self)

    def normal_equations(self, weights: Tensor) -> tuple[Tensor, Tensor]:
        """The lower triangle of JᵀJ, and Jᵀr, over the number of patterns. They are summed a chunk at a time."""
        size = len(weights)
        curvature, gradient = weights.new_zeros(size, size), torch.zeros_like(weights)
        band = max(64, size // 8)
        for _, chunk in self._chunks(max(256, _CHUNK_ENTRIES // size)):
            residuals, jacobian = chunk.jacobian(weights)
            gradient.addmv_(jacobian.T, residuals)
            for start in range(0, size, band):
                end = start + band
                curvature[start:end, :end].addmm_(jacobian[:, start:end].T, jacobian[:, :end])
        return curvature.tril_() / len(self), gradient / len(self)
