"""How far a compression spring may be from its drawing, in mm, N and degrees.

The figures come from handbooks and open implementations, and not from the text of the standards. They are for round
wire; any other section is taken as round wire of its radial width, and counts as outside the standard.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from ..quantities.constants import INCH
from ..quantities.numbers import Array, Floats, lookup, plain
from .geometry import Spring
from .sections import Round


def _table(text: str) -> Array:
    return np.array([line.split() for line in text.strip().splitlines()], dtype=float)


# EN 15800. A row is the greatest mean diameter, then for each grade ± mm at a spring index up to 8, 14 and 20.
_EN_DIAMETER = _table("""
    1     0.05 0.07 0.1    0.07 0.1  0.15   0.1  0.15 0.2
    1.6   0.05 0.07 0.1    0.08 0.1  0.15   0.15 0.2  0.3
    2.5   0.07 0.1  0.15   0.1  0.15 0.2    0.2  0.3  0.4
    4     0.1  0.1  0.15   0.15 0.2  0.25   0.3  0.4  0.5
    6.3   0.1  0.15 0.2    0.2  0.25 0.3    0.4  0.5  0.6
    10    0.15 0.15 0.2    0.25 0.3  0.35   0.5  0.6  0.7
    16    0.15 0.2  0.25   0.3  0.35 0.4    0.6  0.7  0.8
    25    0.2  0.25 0.3    0.35 0.45 0.5    0.7  0.9  1
    31.5  0.25 0.3  0.35   0.4  0.5  0.6    0.8  1    1.2
    40    0.25 0.3  0.35   0.5  0.6  0.7    1    1.2  1.5
    50    0.3  0.4  0.5    0.6  0.8  0.9    1.2  1.5  1.8
    63    0.4  0.5  0.6    0.8  1    1.1    1.5  2    2.3
    80    0.5  0.7  0.8    1    1.2  1.4    1.8  2.4  2.8
    100   0.6  0.8  0.9    1.2  1.5  1.7    2.3  3    3.5
    125   0.7  1    1.1    1.4  1.9  2.2    2.8  3.7  4.4
    160   0.9  1.2  1.4    1.8  2.3  2.7    3.5  4.6  5.4
    200   1.2  1.5  1.7    2.1  2.9  3.3    4.2  5.7  6.6
""")
_EN_INDICES = np.array([8.0, 14.0, 20.0])
# For each grade: the factor Q, then squareness and parallelism in radians.
_EN_GRADES = {1: (0.63, 0.03, 0.015), 2: (1.0, 0.05, 0.03), 3: (1.6, 0.08, 0.06)}
# EN 10270-1: the greatest wire diameter, and ± mm.
_EN_WIRE = _table("""
    0.09  0.16  0.25  0.63  0.75 1     1.7  2.6   4    5.3   7    9     10   11   14   18   20
    0.003 0.004 0.005 0.008 0.01 0.015 0.02 0.025 0.03 0.035 0.04 0.045 0.05 0.07 0.08 0.09 0.1
""")

# The Spring Manufacturers Institute's commercial tolerances (Machinery's Handbook, 31st ed., p. 365 f.), in inches.
_SMI_INDICES = np.arange(4.0, 17.0, 2.0)
# A row is the active coils in an inch, then ± thousandths for each inch of free length, at each spring index.
_SMI_LENGTH = _table("""
    0.5  10 11 12 13 15 16 16
    1    11 13 15 16 17 18 19
    2    13 15 17 19 20 22 23
    4    16 18 21 23 24 26 27
    8    19 22 24 26 28 30 32
    12   21 24 27 30 32 34 36
    16   22 26 29 32 34 36 38
    20   23 27 31 34 36 38 40
""")
# A row is the wire diameter, then ± thousandths of the coil's diameter, at each spring index.
_SMI_DIAMETER = _table("""
    0.015  2  2  3  4  5  6   7
    0.023  2  3  4  6  7  8   10
    0.035  2  4  6  7  9  11  13
    0.051  3  5  7  10 12 15  17
    0.076  4  7  10 13 16 19  22
    0.114  6  9  13 18 21 25  29
    0.171  8  12 17 23 28 33  38
    0.250  11 15 21 28 35 42  49
    0.375  16 20 26 37 46 54  64
    0.500  21 30 40 62 80 100 125
""")
# ASTM A228: the greatest wire diameter, and ± inches.
_SMI_WIRE = _table("""
    0.010  0.028  0.063  0.080  inf
    0.0002 0.0003 0.0004 0.0005 0.001
""")
_UNGROUND = ("open", "closed")

_ROUNDING = 1e-9  # a size that is on a table's edge stays there after a change of units


@dataclass(frozen=True)
class Tolerances:
    """Those of one spring, or of an array of them.

    Attributes:
        free_length: ± mm.
        diameter: of the coil, ± mm.
        wire: of the wire's diameter, ± mm.
        squareness: of the axis to an end face, in degrees.
        parallelism: of the end faces, in degrees.
        outside: the spring is outside the standard's range, and each table was read at its nearest edge.
    """

    free_length: Floats
    diameter: Floats
    wire: Floats
    squareness: Floats
    parallelism: Floats
    outside: Any
    _of_load: Callable[[Floats, Floats], Floats] = field(repr=False, compare=False)

    def load(self, load: Floats, deflection: Floats) -> Floats:
        """The tolerance in ± N of a test load in N, which the spring carries at a deflection in mm."""
        return plain(self._of_load(load, deflection))


def _en15800(grade: int, spring: Spring) -> Tolerances:
    """With x = C/10 and the grade's Q, the load is ± (a k + 0.015 P) Q and the free length ± a k Q/rate, where

    a = 65.92 d^3.3/D^1.6 · (−0.84 x³ + 3.781 x² − 4.244 x + 2.274)        k = 0.803 + 8/(5n) − 1/(3n²)
    """
    quality, squareness, parallelism = _EN_GRADES[grade]
    d, mean, index = spring.wire.width, spring.mean_diameter, spring.spring_index
    # Only the two fitted curves stop at the edge. The power of the sizes goes on, as the rate does.
    x, n = np.clip(index, 4, 20) / 10, np.maximum(spring.active_coils, 2)
    a = 65.92 * d**3.3 / mean**1.6 * (-0.84 * x**3 + 3.781 * x**2 - 4.244 * x + 2.274)
    k = 0.803 + 8 / (5 * n) - 1 / (3 * n**2)
    row, cell = _band(_EN_DIAMETER[:, 0], mean), _band(_EN_INDICES, index)
    inside = _within(d, 0.07, 16) & _within(mean, 0, 200) & _within(index, 4, 20)
    inside = inside & _within(spring.free_length, 0, 630) & _within(spring.active_coils, 2, np.inf)
    return _of_spring(
        spring,
        (a * k * quality / spring.rate, _EN_DIAMETER[row, 3 * grade - 2 + cell], _EN_WIRE[1, _band(_EN_WIRE[0], d)]),
        (np.degrees(squareness), np.degrees(parallelism)),
        inside,
        lambda load, deflection: (a * k + 0.015 * load) * quality,
    )


def _smi(spring: Spring) -> Tolerances:
    """The load is ± max(5, 2 + 100 · the length's tolerance/deflection) per cent."""
    d, length, index = spring.wire.width / INCH, spring.free_length / INCH, spring.spring_index
    coils_an_inch = spring.active_coils / length
    of_length = _interpolate(_SMI_LENGTH, coils_an_inch, index) * np.maximum(length, 0.5) * INCH / 1000
    if spring.ends in _UNGROUND:
        of_length = 1.7 * of_length
    of_diameter = _interpolate(_SMI_DIAMETER, d, index) * INCH / 1000

    def of_load(load: Floats, deflection: Floats) -> Floats:
        pressed = np.greater(deflection, 0)
        rate = np.where(pressed, load / np.where(pressed, deflection, 1), spring.rate)
        return np.maximum(0.05 * load, 0.02 * load + of_length * rate)

    return _of_spring(
        spring,
        (of_length, of_diameter, _SMI_WIRE[1, _band(_SMI_WIRE[0], d)] * INCH),
        (3.0, np.degrees(0.03)),  # it has no parallelism, so that is grade 2's of EN 15800
        _within(d, 0.015, 0.5) & _within(index, 4, 16) & _within(coils_an_inch, 0.5, 20),
        of_load,
    )


GRADES: dict[str, Callable[[Spring], Tolerances]] = {
    **{f"en15800-{grade}": partial(_en15800, grade) for grade in _EN_GRADES},
    "smi": _smi,
}


def tolerances(spring: Spring, grade: str) -> Tolerances:
    """The tolerances to which a spring is made.

    Args:
        spring: one spring, or an array of them.
        grade: `en15800-1` (the finest), `en15800-2`, `en15800-3`, or `smi`. EN 15800 is for wire from 0.07 to 16 mm, a
            mean diameter up to 200 mm, a free length up to 630 mm, 2 or more active coils and a spring index from 4 to
            20. `smi` is for wire from 0.015 to 0.5 in, an index from 4 to 16, and 0.5 to 20 active coils an inch.

    >>> found = tolerances(Spring(Round(2), 20, 6.5, 50), "en15800-2")
    >>> found.diameter, round(found.free_length, 2), round(found.load(60, 19.1), 2)
    (0.45, 1.74, 6.34)
    """
    return lookup("tolerance", grade, GRADES)(spring)


def solid_growth(wire_diameter: Floats, mean_diameter: Floats, pitch: Floats) -> Floats:
    """How much the outer diameter grows when the spring is pressed solid, in mm.

    ΔD = 0.1 (m² − 0.8 m d − 0.2 d²)/D, after EN 13906-1, for ends that are free to turn.

    Args:
        wire_diameter: d, in mm.
        mean_diameter: D, in mm.
        pitch: m, the distance between active coils without load, in mm.

    >>> round(solid_growth(2, 20, 7.077), 2)
    0.19
    """
    return 0.1 * (pitch**2 - 0.8 * pitch * wire_diameter - 0.2 * wire_diameter**2) / mean_diameter


def _of_spring(
    spring: Spring,
    sizes: tuple[Floats, Floats, Floats],
    angles: tuple[Floats, Floats],
    inside: Any,
    of_load: Callable[[Floats, Floats], Floats],
) -> Tolerances:
    """The `Tolerances`, with each field broadcast to the shape of the array of springs."""
    outside = np.logical_not(inside & isinstance(spring.wire, Round))
    length, diameter, wire, squareness, parallelism, outside = (
        plain(np.full(spring.shape, values)) for values in (*sizes, *angles, outside)
    )
    return Tolerances(length, diameter, wire, squareness, parallelism, outside, of_load)


def _within(values: Floats, low: float, high: float) -> Any:
    return (values >= low * (1 - _ROUNDING)) & (values <= high * (1 + _ROUNDING))


def _band(tops: Array, values: Floats) -> Any:
    """The first of the bands that reaches up to each value, or else the last."""
    return np.minimum(np.searchsorted(tops, values * (1 - _ROUNDING)), len(tops) - 1)


def _interpolate(table: Array, values: Floats, index: Floats) -> Floats:
    """In straight lines between the rows and columns of one of the SMI's tables, and no farther than its edges."""
    along_rows = (np.interp(values, table[:, 0], column) for column in table[:, 1:].T)
    weights = (np.interp(index, _SMI_INDICES, unit) for unit in np.eye(len(_SMI_INDICES)))
    return sum(cell * weight for cell, weight in zip(along_rows, weights, strict=True))
