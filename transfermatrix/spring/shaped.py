"""A conical, barrel or progressive compression spring, or an array of them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError
from ..quantities.numbers import Array, Floats, plain, require
from . import handbook
from .curve import SHORTENS
from .ends import ENDS
from .geometry import Spring, varied
from .profile import Bits, Profile, bits_of, gap_of
from .rising_curve import RisingCurve, rate_under, with_bits
from .sections import Round, unchecked_round

_AS_THE_AVERAGE = {"wire", "mean_diameter", "active_coils", "dead_coils", "total_coils", "free_length", "ends"}
_AS_THE_AVERAGE |= {"spring_index", "material", "youngs_modulus", "shear_modulus", "poisson", "density", "shape"}
_ENDS = [0, -1]


@dataclass(frozen=True)
class ShapedSpring:
    """It has the sizes of a `Spring`, by the same names. Its wire and its mean diameter are averages over the turns.

    Attributes:
        profile: The active wire.
        average: The cylinder with those averages, and with this spring's coils, free length, ends and material.
    """

    profile: Profile
    average: Spring

    def __getattr__(self, name: str) -> Any:
        if name not in _AS_THE_AVERAGE:
            raise AttributeError(f"A shaped spring has no {name!r}.")
        return getattr(self.average, name)

    @cached_property
    def bits(self) -> Bits:
        return bits_of(self.profile)

    @property
    def outer_diameter(self) -> Floats:
        """The greatest along the wire, in mm."""
        return plain((self.profile.mean_diameter + self.profile.wire_diameter).max(axis=-1))

    @property
    def inner_diameter(self) -> Floats:
        """The least along the wire, in mm."""
        return plain((self.profile.mean_diameter - self.profile.wire_diameter).min(axis=-1))

    @cached_property
    def active_length(self) -> Floats:
        return plain(self.profile.length)

    @property
    def slenderness(self) -> Floats:
        return self.active_length / self.mean_diameter

    @property
    def pitch_angle(self) -> Floats:
        """The steepest along the wire without load, in degrees."""
        slope = self.profile.pitch / (np.pi * self.profile.mean_diameter)
        return plain(np.degrees(np.arctan(slope.max(axis=-1))))

    @cached_property
    def solid_length(self) -> Floats:
        of_ends = ENDS[self.ends].solid_length(0.0, self.profile.wire_diameter[..., _ENDS].mean(-1), self.dead_coils)
        return plain(self.active_length - self._gaps.sum(axis=-1) + of_ends)

    @property
    def seat_offset(self) -> Floats:
        """The mean of the two `seat_offsets`."""
        return (self.free_length - self.active_length) / 2

    @property
    def seat_offsets(self) -> tuple[Floats, Floats]:
        """From the active coils to the bottom seat, and to the top one."""
        bottom, top = np.moveaxis(_dead_lengths(self.profile, self.ends, self.dead_coils), -1, 0)
        more_at_top = (top - bottom) / 2
        return np.maximum(self.seat_offset - more_at_top, 0), np.maximum(self.seat_offset + more_at_top, 0)

    @cached_property
    def curve(self) -> RisingCurve:
        bits, gaps, modulus = self.bits, self._gaps, with_bits(self.shear_modulus)
        of_a_turn = 1 / handbook.rate(unchecked_round(bits.wire_diameter), bits.mean_diameter, 1, modulus)
        # Open, ground ends have a gap of their own. As for a cylinder, it counts as travel of the active coils.
        with np.errstate(divide="ignore", invalid="ignore"):
            stretch = np.fmax((self.free_length - self.solid_length) / gaps.sum(axis=-1), 0)
            closing = gap_of(bits.pitch, bits.touching) / of_a_turn * with_bits(stretch)
        compliance, closing = np.broadcast_arrays(of_a_turn * bits.turns, np.nan_to_num(closing))
        first_slope = rate_under(0.0, compliance, closing)
        return RisingCurve(self.free_length, first_slope, SHORTENS, compliance=compliance, closing=closing)

    @property
    def rate(self) -> Floats:
        """The load per deflection before any turn has closed, in N/mm."""
        return self.curve.rate

    @property
    def solid_load(self) -> Floats:
        return self.curve.solid_load

    @property
    def wire_length(self) -> Floats:
        """In mm, dead coils included."""
        return plain(sum(lengths.sum(axis=-1) for lengths, _ in self._wire()))

    @property
    def mass(self) -> Floats:
        return plain(sum(self._mass_of(*part) for part in self._wire()))

    @property
    def surge_frequency(self) -> Floats:
        """By the handbook's formula for a cylinder, from the first rate and the active mass."""
        return plain(handbook.surge_of(self.rate, self.active_mass))

    @property
    def active_mass(self) -> Floats:
        bits = self.bits
        return plain(self._mass_of(np.pi * bits.mean_diameter * bits.turns, bits.wire_diameter))

    def en_critical_deflection(self, seating: str) -> Floats:
        """Of the average cylinder, since the standard knows no other shape."""
        return self.average.en_critical_deflection(seating)

    def like(self, cylinder: Spring) -> "ShapedSpring":
        """This shape with the coils, average diameter and free length of a cylinder. Nothing is checked.

        More length widens the gaps in proportion, and more coils stretch the profile along the wire.
        """
        turn, diameter, pitch, wire = self.profile
        gaps = gap_of(pitch, self.profile.touching)
        longer = with_bits((cylinder.active_length - self.average.active_length) / np.trapezoid(gaps, turn))
        stretch = with_bits(cylinder.active_coils / self.active_coils)
        wider = with_bits(cylinder.mean_diameter - self.mean_diameter)
        columns = turn * stretch, np.maximum(diameter + wider, 1.01 * wire), (pitch + gaps * longer) / stretch, wire
        return ShapedSpring(Profile(*np.broadcast_arrays(*columns)), cylinder)

    @cached_property
    def _gaps(self) -> Array:
        gaps: Array = gap_of(self.bits.pitch, self.bits.touching) * self.bits.turns
        return gaps

    def _wire(self) -> list[tuple[Array, Array]]:
        """The lengths and diameters of the active bits, and of the dead coils at the two ends."""
        bits, (_, diameter, _, wire) = self.bits, (values[..., _ENDS] for values in self.profile)
        active = handbook.wire_length(bits.mean_diameter, 1, np.hypot(bits.pitch, bits.flare)) * bits.turns
        dead = handbook.wire_length(diameter, 1, wire) * with_bits(self.dead_coils) / 2
        return [(active, bits.wire_diameter), (dead, wire)]

    def _mass_of(self, lengths: Array, wire_diameters: Array) -> Floats:
        return handbook.wire_mass(unchecked_round(wire_diameters), lengths, with_bits(self.density)).sum(axis=-1)


def _dead_lengths(profile: Profile, ends: str, dead_coils: Floats) -> Array:
    """What the bottom and the top end add to the free length: each half of what a cylinder like it has."""
    pitch, wire = profile.pitch[..., _ENDS], profile.wire_diameter[..., _ENDS]
    both: Array = ENDS[ends].added_length(pitch, profile.turn[..., -1:], wire, with_bits(dead_coils))
    return both / 2


def tapering(wound: Spring, diameters: list[Floats], rate: Floats = None) -> ShapedSpring:
    """A spring at an even pitch, whose mean diameter runs straight through these values from bottom to top.

    It has the wire, coils, free length and material of `wound`, or the coils that give a first `rate`.
    """
    stations = np.stack(np.broadcast_arrays(*diameters), axis=-1)
    shares, wire = np.linspace(0, 1, len(diameters)), wound.wire.width

    def with_coils(coils: Floats, pitch: Floats) -> ShapedSpring:
        profile = Profile(*np.broadcast_arrays(with_bits(coils) * shares, stations, with_bits(pitch), with_bits(wire)))
        average = plain(profile.average(profile.mean_diameter))
        return ShapedSpring(profile, varied(wound, mean_diameter=average, active_coils=coils))

    coils = wound.active_coils
    if rate is not None:
        coils = with_coils(1.0, 2 * wire).rate / rate
    spring = with_coils(coils, varied(wound, active_coils=coils).active_length / coils)
    clear = (spring.profile.pitch > spring.profile.touching).all(axis=-1) & (spring.free_length > spring.solid_length)
    least = with_coils(coils, spring.profile.touching.max(axis=-1)).profile
    require(
        np.broadcast_to(clear, spring.shape),
        "free_length {free_length} is no longer than the {least:length} at which the coils touch without load. "
        "Check the number of coils and the wire's size.",
        free_length=spring.free_length,
        least=_free_length(least, wound.ends, wound.dead_coils),
    )
    return spring


def from_profile(profile: Profile, wound: Spring) -> ShapedSpring:
    """The spring with a checked profile, and the ends and material of `wound`."""
    sizes = {
        "wire": Round(plain(profile.average(profile.wire_diameter))),
        "mean_diameter": plain(profile.average(profile.mean_diameter)),
        "active_coils": plain(profile.turn[..., -1]),
        "free_length": _free_length(profile, wound.ends, wound.dead_coils),
    }
    profile = Profile(*np.broadcast_arrays(*profile, with_bits(wound.dead_coils))[:-1])
    spring = ShapedSpring(profile, varied(wound, **sizes))
    if not np.all(gap_of(profile.pitch, profile.touching).any() & (spring.free_length > spring.solid_length)):
        raise InputError("The coils of this profile touch all along, so it cannot be pressed. Check its pitch.")
    return spring


def _free_length(profile: Profile, ends: str, dead_coils: Floats) -> Floats:
    return plain(profile.length + _dead_lengths(profile, ends, dead_coils).sum(axis=-1))
