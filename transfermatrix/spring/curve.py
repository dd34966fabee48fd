"""How a spring's load goes with its length."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..quantities.numbers import Floats, plain

SHORTENS, STRETCHES = -1, 1


class WorkingPoint(NamedTuple):
    """A state of the spring, in mm and N. The deflection is counted from the free length, and is never negative."""

    length: Floats
    deflection: Floats
    load: Floats


@dataclass(frozen=True)
class Curve:
    """The straight line of a drawing. `sense` is SHORTENS or STRETCHES, which is what a load does to the spring.

    >>> Curve(free_length=50, rate=3, sense=SHORTENS).at_length(40)
    WorkingPoint(length=40, deflection=10, load=30.0)
    """

    free_length: Floats
    rate: Floats
    sense: int
    initial_tension: Floats = 0.0

    def load_at(self, deflection: Floats) -> Floats:
        return self.initial_tension + self.rate * deflection

    def deflection_at(self, load: Floats) -> Floats:
        """Negative for a load under the initial tension."""
        return (load - self.initial_tension) / self.rate

    def rate_at(self, load: Floats) -> Floats:
        return self.rate

    def stored(self, load: Floats) -> Floats:
        """The energy under a load, in N·mm. An initial tension has stored its share already."""
        return load**2 / (2 * self.rate)

    def load_storing(self, energy: Floats) -> Floats:
        """The opposite of `stored`, and negative for a negative energy."""
        return np.sign(energy) * np.sqrt(2 * self.rate * np.abs(energy))

    def at_deflection(self, deflection: Floats) -> WorkingPoint:
        return WorkingPoint(self.free_length + self.sense * deflection, deflection, self.load_at(deflection))

    def at_length(self, length: Floats) -> WorkingPoint:
        deflection = self.sense * length - self.sense * self.free_length
        return WorkingPoint(length, deflection, self.load_at(deflection))

    def at_load(self, load: Floats) -> WorkingPoint:
        """Under the initial tension the coils stay closed."""
        return self.at_deflection(plain(np.maximum(self.deflection_at(load), 0.0)))._replace(load=load)
