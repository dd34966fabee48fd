"""The active wire of a spring that is no cylinder, in mm.

At turn u from the bottom it has a mean diameter D, a pitch p and a round wire d. They are given at stations, which
straight lines join. Two stations at one turn make a step.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..quantities.numbers import LARGEST, Array, ElementError, Floats, given_value, require

MOST_STATIONS = 10_000
POINTS_A_PANEL = 3
_PANELS = 64
_SIMPSON = np.array([1, 4, 1]) / 6
_SAME = 1e-9


class Profile(NamedTuple):
    """Stations lie along the last axis, and any axes before it count springs."""

    turn: Array
    mean_diameter: Array
    pitch: Array
    wire_diameter: Array

    @property
    def is_uniform(self) -> bool:
        """Whether every one of these springs is a cylinder."""
        return all(np.allclose(values, values[..., :1], rtol=_SAME, atol=0) for values in self[1:])

    def tapers(self) -> dict[str, Array]:
        """The mean diameters of a cone or a barrel, by the names of the inputs. Empty for any other shape."""
        names = {2: ("mean", "top"), 3: ("mean", "middle", "top")}.get(self.turn.shape[-1], ())
        is_even = not (np.diff(self.pitch).any() or np.diff(self.wire_diameter).any() or np.diff(self.turn, 2).any())
        return {f"{name}_diameter": self.mean_diameter[..., place] for place, name in enumerate(names) if is_even}

    @property
    def length(self) -> Floats:
        """The length of the active coils without load."""
        return np.trapezoid(self.pitch, self.turn)

    def average(self, values: Array) -> Floats:
        """The mean over the turns of a size that is given at the stations."""
        return np.trapezoid(values, self.turn) / self.turn[..., -1]

    @property
    def flare(self) -> Array:
        """dR/du from each station to the next, and zero across a step."""
        spans = np.diff(self.turn)
        return np.divide(np.diff(self.mean_diameter) / 2, spans, out=np.zeros_like(spans), where=spans > 0)

    @property
    def touching(self) -> Array:
        """The touching pitch at each station: the greater of those of the wire that leads to it and from it."""
        touching, has_wire = np.zeros_like(self.pitch), np.diff(self.turn) > 0
        for side in (slice(None, -1), slice(1, None)):
            own = touching_pitch(self.wire_diameter[..., side], self.flare)
            touching[..., side] = np.maximum(touching[..., side], own * has_wire)
        return touching


def touching_pitch(wire_diameter: Floats, flare: Floats) -> Floats:
    """The pitch at which a turn meets its neighbour, c = √(d² − (dR/du)²). It is zero where the coils nest."""
    return np.sqrt(np.maximum(wire_diameter**2 - flare**2, 0))


def gap_of(pitch: Floats, touching: Floats) -> Floats:
    """How far one turn can be pressed. It is exactly zero for one that is wound closed."""
    return np.where(pitch > touching * (1 + _SAME), pitch - touching, 0.0)


class Bits(NamedTuple):
    """The wire as short panels, along the last axis. Each has three bits: at its start, its middle and its end."""

    turns: Array
    """How much wire a bit stands for, by Simpson's rule."""
    turn: Array
    mean_diameter: Array
    pitch: Array
    wire_diameter: Array
    flare: Array
    touching: Array


def bits_of(profile: Profile) -> Bits:
    """The wire cut into `Bits`. The springs of an array must have their stations at the same shares of their coils."""
    spans = np.diff(profile.turn)
    shares = (spans / profile.turn[..., -1:]).reshape(-1, spans.shape[-1])[0]
    counts = np.ceil(_PANELS * shares * (1 - _SAME)).astype(int)
    stretch, start, end = (np.repeat(values, POINTS_A_PANEL) for values in divided(counts))
    along = start + (end - start) * np.tile([0, 0.5, 1], counts.sum())
    turn, diameter, pitch, wire = (between(values[..., stretch], values[..., stretch + 1], along) for values in profile)
    turns = spans[..., stretch] * (end - start) * np.tile(_SIMPSON, counts.sum())
    flare = profile.flare[..., stretch]
    return Bits(turns, turn, diameter, pitch, wire, flare, touching_pitch(wire, flare))


def divided(counts: NDArray[np.int_]) -> tuple[Floats, Floats, Floats]:
    """For stretches that are each cut into so many equal parts: each part's stretch, and where in it that lies.

    >>> [values.tolist() for values in divided(np.array([1, 0, 2]))]
    [[0, 2, 2], [0.0, 0.0, 0.5], [1.0, 0.5, 1.0]]
    """
    stretch = np.repeat(np.arange(len(counts)), counts)
    before = np.arange(len(stretch)) - (np.cumsum(counts) - counts)[stretch]
    return stretch, before / counts[stretch], (before + 1) / counts[stretch]


def between(start: Floats, end: Floats, along: Floats) -> Floats:
    return start + (end - start) * along


def checked_profile(columns: Profile, rows: Sequence[int], source: str, units: str = "si") -> Profile:
    """One spring's profile, or an error that names the first row at fault by its number among the `rows`."""
    if len(rows) > MOST_STATIONS:
        raise InputError(f"Row {rows[MOST_STATIONS]} of {source}: a profile has at most 10 000 rows. Thin it out.")
    if len(rows) < 2:
        raise InputError(f"Row {rows[0]} of {source} is its only one. A profile needs a row for each end of the wire.")
    try:
        _check_stations(columns)
    except ElementError as error:
        first = int(error.bad.argmax())
        raise InputError(f"Row {rows[first]} of {source}: {error.describe(first, units)}") from error
    return columns


def _check_stations(profile: Profile) -> None:
    for name, values in profile._asdict().items():
        require(~np.isnan(values), f"{name} is empty. Every row needs one.")
        given_value(name, values)
    turn, places = profile.turn, np.arange(len(profile.turn))
    before = np.r_[0, turn[:-1]]
    message = "turn {turn} goes backwards from {before:turn}. List the rows from the bottom of the spring to its top."
    require(turn >= before, message, turn=turn, before=before)
    message = "the profile begins at turn {turn}. Count the active turns from 0."
    require((places > 0) | (turn == 0), message, turn=turn)
    message = "the profile ends at turn {turn}, so it has no coils."
    require((places < places[-1]) | (turn > 1 / LARGEST), message, turn=turn)
    require(
        profile.mean_diameter > profile.wire_diameter,
        "the wire, {wire_diameter}, is too thick for mean_diameter {mean_diameter}: it leaves no hole in the coil.",
        wire_diameter=profile.wire_diameter,
        mean_diameter=profile.mean_diameter,
    )
    require(
        profile.pitch >= profile.touching * (1 - _SAME),
        "the coils overlap without load, as pitch {pitch} is under the {least:pitch} at which they touch. "
        "The pitch is the rise in one turn, and not the gap.",
        pitch=profile.pitch,
        least=profile.touching,
    )
