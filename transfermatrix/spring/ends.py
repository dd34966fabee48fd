"""The ways that a compression spring's ends are finished."""

from dataclasses import dataclass

import numpy as np

from ..quantities.numbers import Floats, plain


@dataclass(frozen=True)
class Ends:
    """What the ends add to the n active coils. Lengths are counted in wire heights."""

    dead_coils: int
    solid_extra: int
    """The solid length is n plus this."""
    dead_length: int
    """The part of the free length that is not active, apart from the `dead_pitches`."""
    dead_pitches: int = 0
    """The pitches that the ends add to the free length."""

    @property
    def wire_end(self) -> float:
        """How far inside the free length the centre of the wire's end lies."""
        return (self.dead_length - self.dead_coils + self.dead_pitches) / 2

    def solid_length(self, active_coils: Floats, height: Floats, dead_coils: Floats = None) -> Floats:
        """The length with all coils touching. Each dead coil more than is usual for these ends adds a wire height."""
        more = 0 if dead_coils is None else dead_coils - self.dead_coils
        return (active_coils + self.solid_extra + more) * height

    def active_length(self, free_length: Floats, active_coils: Floats, height: Floats, dead_coils: Floats) -> Floats:
        """The free length of the active coils. Each dead coil more than is usual takes one wire height from it."""
        usual = (free_length - self.dead_length * height) * (active_coils / (active_coils + self.dead_pitches))
        return plain(np.minimum(usual - (dead_coils - self.dead_coils) * height, free_length))

    def added_length(self, pitch: Floats, active_coils: Floats, height: Floats, dead_coils: Floats) -> Floats:
        """The free length less the active one, from the pitch: the opposite of `active_length`."""
        more = (dead_coils - self.dead_coils) * height
        return np.maximum(more + self.dead_pitches * (pitch + more / active_coils) + self.dead_length * height, 0.0)


ENDS = {
    "none": Ends(0, 0, 0),
    "open": Ends(0, 1, 1),
    "open-ground": Ends(1, 1, 0, dead_pitches=1),
    "closed": Ends(2, 3, 3),
    "closed-ground": Ends(2, 2, 2),
}
