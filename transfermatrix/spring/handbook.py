"""Handbook formulas for a close-coiled spring, in mm, N, MPa and kg/m³. All of them broadcast."""

import numpy as np

from ..quantities.numbers import Floats, plain
from .sections import Section


def rate(wire: Section, mean_diameter: Floats, active_coils: Floats, shear_modulus: Floats) -> Floats:
    """Load per deflection in N/mm, 4GJ/(πD³n), which for round wire is Gd⁴/(8D³n)."""
    return 4 * shear_modulus * wire.torsion_constant / (np.pi * mean_diameter**3 * active_coils)


def stress(wire: Section, mean_diameter: Floats, load: Floats) -> Floats:
    """Uncorrected shear stress under the torque PD/2, which for round wire is 8PD/(πd³)."""
    return load * mean_diameter / 2 / wire.torsion_modulus


def wahl_factor(spring_index: Floats) -> Floats:
    """Wahl's peak shear stress over the uncorrected one, for round wire at a small pitch angle.

    >>> round(wahl_factor(7.3), 2)
    1.2
    """
    c = spring_index
    return (4 * c - 1) / (4 * c - 4) + 0.615 / c


def bergstrasser_factor(spring_index: Floats) -> Floats:
    """Bergsträsser's form of the same correction, which EN 13906-1 and Shigley both use.

    >>> round(bergstrasser_factor(7.3), 2)
    1.19
    """
    return (spring_index + 0.5) / (spring_index - 0.75)


def wire_length(mean_diameter: Floats, total_coils: Floats, length: Floats) -> Floats:
    """The wire in a helix of this length, √((πD · total coils)² + L²)."""
    return plain(np.hypot(np.pi * mean_diameter * total_coils, length))


def mass(wire: Section, mean_diameter: Floats, total_coils: Floats, length: Floats, density: Floats) -> Floats:
    """Mass in g of a helix of this length."""
    return wire_mass(wire, wire_length(mean_diameter, total_coils, length), density)


def wire_mass(wire: Section, length: Floats, density: Floats) -> Floats:
    """Mass in g of this length of wire."""
    return plain(1e-6 * density * wire.area * length)


def cylinder_volume(diameter: Floats, length: Floats) -> Floats:
    """The space that a spring takes up, in cm³."""
    return np.pi / 4000 * diameter**2 * length


def surge_frequency(
    wire: Section, mean_diameter: Floats, active_coils: Floats, shear_modulus: Floats, density: Floats
) -> Floats:
    """First axial frequency in Hz with both ends held, ½ √(rate/active mass).

    For round wire this is d/(2πnD²) √(G/2ρ) in SI units.
    """
    stiffness = rate(wire, mean_diameter, active_coils, shear_modulus)
    return surge_of(stiffness, mass(wire, mean_diameter, active_coils, 0.0, density))


def surge_of(rate: Floats, active_mass: Floats) -> Floats:
    """The surge frequency in Hz, from the rate in N/mm and the active mass in g. N/mm over g is 1e6 s⁻²."""
    return 0.5 * (1e6 * rate / active_mass) ** 0.5


def bounce_frequency(rate: Floats, carried_mass: Floats, active_mass: Floats) -> Floats:
    """Of a mass M on a spring whose active coils have the mass m, √(rate/(M + m/3))/2π in Hz. Masses are in g.

    >>> round(bounce_frequency(88.8, 250_000, 0), 3)
    3.0
    """
    return (1e6 * rate / (carried_mass + active_mass / 3)) ** 0.5 / (2 * np.pi)


def haringx_deflection(slenderness: Floats, modulus_ratio: Floats, coefficient: Floats) -> Floats:
    """Haringx's critical deflection over the length, as in EN 13906-1; `inf` where it has no root.

    With g = G/E = 1/`modulus_ratio` and the seating coefficient c it is
    0.5/(1 − g) · (1 − √(1 − (1 − g)/(0.5 + g) · (πD/cL)²)).

    >>> round(haringx_deflection(10, 2.6, 0.5), 4)
    0.1205
    """
    g = 1 / modulus_ratio
    x = (1 - g) / (0.5 + g) * (np.pi / (coefficient * slenderness)) ** 2
    return plain(np.where(x <= 1, 0.5 / (1 - g) * x / (1 + np.sqrt(np.abs(1 - x))), np.inf))
