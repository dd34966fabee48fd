"""How a spring's effort goes with its motion: a load with a deflection, or a torque with an angle."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from ..quantities.numbers import Floats, plain

SHORTENS, STRETCHES = -1, 1


class WorkingPoint(NamedTuple):
    """A state of the spring. Its kind names the three, as length, deflection and load."""

    position: Floats
    motion: Floats
    """From the free position. It is never negative."""
    effort: Floats


@dataclass(frozen=True)
class Curve:
    """The straight line of a drawing. `sense` is SHORTENS or STRETCHES, which is what an effort does to the position.

    >>> Curve(free_position=50, rate=3, sense=SHORTENS).at_position(40)
    WorkingPoint(position=40, motion=10, effort=30.0)
    """

    free_position: Floats
    rate: Floats
    sense: int
    initial_effort: Floats = 0.0

    is_straight: ClassVar[bool] = True

    def effort_at(self, motion: Floats) -> Floats:
        return self.initial_effort + self.rate * motion

    def motion_at(self, effort: Floats) -> Floats:
        """Negative under the initial effort."""
        return (effort - self.initial_effort) / self.rate

    def rate_at(self, effort: Floats) -> Floats:
        return self.rate

    def stored(self, effort: Floats) -> Floats:
        """The energy under an effort, in N·mm. An initial tension has stored its share already."""
        return effort**2 / (2 * self.rate)

    def effort_storing(self, energy: Floats) -> Floats:
        """The opposite of `stored`, and negative for a negative energy."""
        return np.sign(energy) * np.sqrt(2 * self.rate * np.abs(energy))

    def work(self, first: WorkingPoint, second: WorkingPoint) -> Floats:
        return (self.effort_at(first.motion) + second.effort) * (second.motion - first.motion) / 2

    def at_motion(self, motion: Floats) -> WorkingPoint:
        return WorkingPoint(self.free_position + self.sense * motion, motion, self.effort_at(motion))

    def at_position(self, position: Floats) -> WorkingPoint:
        motion = self.sense * position - self.sense * self.free_position
        return WorkingPoint(position, motion, self.effort_at(motion))

    def at_effort(self, effort: Floats) -> WorkingPoint:
        """Under the initial effort the coils stay closed."""
        return self.at_motion(plain(np.maximum(self.motion_at(effort), 0.0)))._replace(effort=effort)
