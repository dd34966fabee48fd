"""A small dense network, as plain arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..quantities.numbers import Array

MAX_LAYERS, MAX_WIDTH = 6, 256

ACTIVATIONS = ("sigmoid", "tanh", "algebraic")
"""`algebraic` is z/√(1 + z²): shaped like tanh, and far cheaper in a compiled kernel."""

PAIR_ROUNDING = 1e-6
"""A paired network has three outputs, and answers a − √(b² + c² + this).

That is the lower eigenvalue of a symmetric 2×2 matrix, so smooth outputs can make the kink where two roots cross.
"""


@dataclass(frozen=True)
class Network:
    """Layers, each a matrix of inputs × outputs with the biases as a last row, and the scaling on either side."""

    layers: tuple[Array, ...]
    activation: str
    input_origin: Array
    input_scale: Array
    output_origin: float
    output_scale: float

    @property
    def size(self) -> int:
        """The number of weights, biases included."""
        return sum(layer.size for layer in self.layers)

    def __call__(self, features: Any) -> Any:
        """The output for each row of features. They may be any array that follows NumPy's protocols."""
        return self.output_origin + self.output_scale * combine(self.outputs(features))

    def outputs(self, features: Any) -> Any:
        """The units of the last layer, before they are combined and scaled."""
        values = (features - self.input_origin) / self.input_scale
        for layer in self.layers[:-1]:
            values = activate(self.activation, values @ layer[:-1] + layer[-1])
        last = self.layers[-1]
        return values @ last[:-1] + last[-1]


def activate(activation: str, z: Any) -> Any:
    if activation == "algebraic":
        return z / np.sqrt(1 + z * z)
    return np.tanh(z) if activation == "tanh" else 0.5 + 0.5 * np.tanh(0.5 * z)


def combine(outputs: Any) -> Any:
    """One answer from the last layer's one output or three."""
    if outputs.shape[-1] == 1:
        return outputs[..., 0]
    a, b, c = outputs[..., 0], outputs[..., 1], outputs[..., 2]
    return a - np.sqrt(b * b + c * c + PAIR_ROUNDING)
