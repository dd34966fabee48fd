"""The networks for one seating, of either kind of model. Inputs are flat arrays here, and nothing is checked."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..quantities.numbers import Array, Floats
from ..solver.simd.compiled import in_threads
from ..solver.simd.lanes import exp, if_less
from .bow_domain import Bowed, Pressed
from .bow_features import Roles, bow_outputs
from .calibration import Calibration
from .column import seats_of
from .compiled_bow import fill_bows
from .compiled_networks import Packed, fill_outputs, pack
from .domain import Ratios
from .features import FORMS, design_load, design_outputs, flat_load
from .network import Network

_CLEARANCE_WEIGHT = 5.0  # makes shortening the spring govern the margin near the jump only


@dataclass(frozen=True)
class Predictor:
    """A load network. With `design` features there is a boundary network too."""

    features: str
    load: Network
    boundary: Network | None = None

    def formula(self, x: Ratios) -> Floats:
        """p̄, on any kind of value."""
        if self.boundary is None:
            return FORMS[self.features].load(self.load, x)
        return design_load(x, *design_outputs(self.boundary, self.load, x))

    def predict(self, x: Ratios) -> Floats:
        """p̄, by the fastest way."""
        return self.formula(x) if self.boundary is None else self.outputs(x)[0]

    @cached_property
    def _packed(self) -> tuple[Packed, Packed] | None:
        if self.boundary and self.load.activation == "algebraic":
            return pack(self.boundary), pack(self.load)
        return None

    def outputs(self, x: Ratios) -> Array:
        """Three rows: p̄, and the two `design_outputs`."""
        if self._packed is None:
            least, depth = design_outputs(self.boundary, self.load, x)
            return np.array([design_load(x, least, depth), least, depth])
        outputs = np.empty((len(x.slenderness), 3))
        in_threads(_fill, (outputs, *x), *self._packed, chunk=8192)
        return outputs.T


def _fill(outputs: Array, *rest: Floats) -> None:
    *inputs, boundary, load = rest
    fill_outputs(np.column_stack(inputs), outputs, boundary, load)


def cautious_margin(calibration: Calibration, x: Ratios, least: Floats, depth: Floats, load: Floats) -> Floats:
    """The margin of `Surrogate.margin`, from the `design_outputs` and the working p̄.

    It is the greater of two margins, since a spring is safe if its load is light enough or if it is short enough.
    """
    critical = flat_load(x) * exp(depth - calibration.allowance(depth))
    light = 2 * (critical - load) / (critical + load)
    short = _CLEARANCE_WEIGHT * calibration.clearance(x.slenderness, least)
    return if_less(light, short, short, light)


@dataclass(frozen=True)
class BowPredictor:
    """The five networks of a bow model, and the `caution` of `bow_outputs`."""

    seating: str
    networks: Roles
    caution: float

    def formula(self, x: Pressed) -> tuple[Bowed, Floats]:
        """`bow_outputs`, on any kind of value."""
        found: tuple[Bowed, Floats] = bow_outputs(self.networks, self.caution, x, seats_of(self.seating))
        return found

    @cached_property
    def _arguments(self) -> tuple[tuple[Packed, ...], float, tuple[float, ...]]:
        return tuple(map(pack, self.networks)), self.caution, tuple(map(float, seats_of(self.seating)))

    def of_rows(self, springs: Array) -> Array:
        """For each row of `Pressed`: the fields of `Bowed`, and the alarm."""
        results = np.empty((len(springs), len(Bowed._fields) + 1))
        in_threads(fill_bows, (springs, results), *self._arguments, chunk=8192)
        return results

    def predict(self, x: Pressed) -> tuple[Bowed, Array]:
        """`bow_outputs` for flat arrays, by the fastest way."""
        *results, alarm = self.of_rows(np.column_stack(x)).T
        return Bowed(*results), alarm
