"""Standard wire diameters, in mm and in rising order, for each system of units."""

from ..quantities.constants import INCH

_METRIC = """0.1 0.11 0.12 0.14 0.16 0.18 0.2 0.22 0.25 0.28 0.3 0.32 0.34 0.36 0.38 0.4 0.43 0.45 0.48 0.5 0.53 0.56
    0.6 0.63 0.65 0.7 0.75 0.8 0.85 0.9 0.95 1 1.05 1.1 1.2 1.25 1.3 1.4 1.5 1.6 1.7 1.8 1.9 2 2.1 2.25 2.4 2.5 2.6 2.8
    3 3.2 3.4 3.6 3.8 4 4.25 4.5 4.75 5 5.3 5.6 6 6.3 6.5 7 7.5 8 8.5 9 9.5 10 10.5 11 12 12.5 13 14 15 16 17 18 19
    20"""
_INCH = """0.009 0.0095 0.0104 0.0118 0.0128 0.0132 0.014 0.015 0.0162 0.0173 0.018 0.020 0.023 0.025 0.028 0.032 0.035
    0.041 0.047 0.054 0.063 0.072 0.080 0.092 0.105 0.120 0.135 0.148 0.162 0.177 0.192 0.207 0.225 0.244 0.263 0.283
    0.307 0.331 0.362 0.394 0.4375 0.5"""  # Sandgren's list
_MUSIC_WIRE = """45 48 51 55 59 63 67 72 76 80 85 90 95 100 102 107 110 112 121 125 130 135 140 145 150 156 162 177 192
    207 225 250"""
_HEAVY = (531, 562, 625)
_THOUSANDTHS = (*range(4, 17), *range(18, 43, 2), *map(int, _MUSIC_WIRE.split()), *_HEAVY)  # ASTM A228, and heavier
_INCH_SIZES = {*map(float, _INCH.split()), *(size / 1000 for size in _THOUSANDTHS)}

SANDGREN_SIZES = tuple(float(size) * INCH for size in _INCH.split())
WIRE_SIZES = {
    "si": tuple(float(size) for size in _METRIC.split()),  # EN 10270-1
    "us": tuple(size * INCH for size in sorted(_INCH_SIZES)),
}
