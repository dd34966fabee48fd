"""What the networks see, and how their outputs become a load.

Each formula is written once and runs on four kinds of value: arrays, lanes in the compiled kernel, dual numbers for the
gradient, and the nodes of an ONNX graph. So they use arithmetic and the functions of `lanes`, and nothing else.
A change here changes the meaning of saved weights: add a new name instead.
"""

from collections.abc import Callable
from math import pi
from typing import Any, NamedTuple

import numpy as np
from numba.extending import register_jitable

from ..quantities.numbers import Floats
from ..solver.simd.lanes import cos, exp, if_less, log, sin, sqrt
from .domain import Ratios


def run(network: Any, features: tuple[Floats, ...]) -> Floats:
    """A network's output. The compiled kernel has its own form of this."""
    return network(np.stack(features, axis=-1))


def run_all(network: Any, features: tuple[Floats, ...]) -> tuple[Floats, ...]:
    """The units of a network's last layer, as they are. The compiled kernel has its own form of this too."""
    outputs = network.outputs(np.stack(features, axis=-1))
    return tuple(outputs[..., unit] for unit in range(outputs.shape[-1]))


def _haringx_root(x: Ratios) -> Floats:
    """Haringx's critical deflection is in proportion to one less this root."""
    square = 1 - 27.4 / (x.slenderness * x.slenderness)  # clamped ends, and Poisson's ratio 0.3
    return sqrt(if_less(square, 0.0, 0.0, square))


@register_jitable
def _shared(x: Ratios) -> tuple[Floats, ...]:
    """The load ripples with the fraction of a turn, by an amount that falls with the number of turns."""
    n = x.active_coils
    return 1 / (x.spring_index * x.spring_index), 1 / n, x.poisson, sin(2 * pi * n) / n, cos(2 * pi * n) / n


@register_jitable
def boundary_features(x: Ratios) -> tuple[Floats, ...]:
    return (*_shared(x), x.relative_offset)


@register_jitable
def load_features(x: Ratios) -> tuple[Floats, ...]:
    pitch = x.slenderness / x.active_coils
    return (*_shared(x), x.relative_offset / x.slenderness, log(x.slenderness), 1 / x.slenderness, pitch * pitch)


@register_jitable
def flat_load(x: Ratios) -> Floats:
    """About the p̄ that would press the coils flat, so that p̄ over it is about the critical deflection's share."""
    tangent = x.slenderness / (pi * x.active_coils)
    return tangent * sqrt(1 + tangent * tangent) / (1 + x.poisson)


@register_jitable
def design_outputs(boundary: Any, load: Any, x: Ratios) -> tuple[Floats, Floats]:
    """The least slenderness that buckles, and the depth log(p̄/`flat_load`), from the two networks.

    A spring that is shorter than that gets the depth of one that is just as long, so the depth has no jump.
    """
    least = exp(run(boundary, boundary_features(x)))
    slenderness = if_less(x.slenderness, least, least, x.slenderness)
    held = Ratios(x.spring_index, x.active_coils, slenderness, x.poisson, x.relative_offset)
    return least, run(load, load_features(held)) - 2 * log(slenderness)


@register_jitable
def design_load(x: Ratios, least: Floats, depth: Floats) -> Floats:
    """p̄ from `design_outputs`."""
    return if_less(x.slenderness, least, np.inf, flat_load(x) * exp(depth))


class Form(NamedTuple):
    """A load network's inputs, and the `unit` of its output: it learns log(p̄/unit), or with none p̄ itself."""

    names: tuple[str, ...]
    features: Callable[[Ratios], tuple[Floats, ...]]
    unit: Callable[[Ratios], Floats] | None

    def target(self, x: Ratios, load: Floats) -> Floats:
        """What the network should answer for springs whose p̄ is `load`."""
        return load if self.unit is None else np.log(load / self.unit(x))

    def load(self, network: Any, x: Ratios) -> Floats:
        """The p̄ that the network's answer stands for."""
        output = run(network, self.features(x))
        return output if self.unit is None else exp(output) * self.unit(x)


_SHARED_NAMES = ("1/C^2", "1/n", "poisson", "sin(2 pi n)/n", "cos(2 pi n)/n")
BOUNDARY_NAMES = (*_SHARED_NAMES, "e/D")
FORMS = {
    "raw": Form(("C", "n", "L/D"), lambda x: x[:3], None),
    "haringx": Form(
        ("1/C^2", "1/n", "sqrt(1 - 27.4/(L/D)^2)"),
        lambda x: (1 / (x.spring_index * x.spring_index), 1 / x.active_coils, _haringx_root(x)),
        lambda x: (1 - _haringx_root(x)) * flat_load(x),
    ),
    "design": Form(
        (*_SHARED_NAMES, "e/L", "log(L/D)", "D/L", "(L/nD)^2"),
        load_features,
        lambda x: flat_load(x) / (x.slenderness * x.slenderness),
    ),
}
