"""The wires that have names. docs/materials.md gives the source of each figure."""

import math
from collections.abc import Callable
from functools import partial

from ..quantities.numbers import Floats
from .default_wires import DEFAULT_WIRE, EN_DRAWN, EXTENSION_WIRE, carbon, stainless, steel
from .materials import Material
from .strength import LogLaw, PowerLaw, Steps

# Endured from no load, in per cent of Rm, as `Material.fatigue_shares` has them. These are the rows that ODOP uses.
NON_FERROUS_SHARES = (40, 36, 33, 30, 40, 39, 36)
_VANADIUM_SHARES = (50, 42, 40, 38, 49, 47, 46)
_HARDENED_SHARES = (50, 45, 44, 41, 50, 47, 45)

# What the wires of a kind have in common.
_silicon = partial(steel, family="alloy steel", max_temperature=245, stress_share=0.5)
_vanadium = partial(_silicon, max_temperature=200, fatigue_shares=_VANADIUM_SHARES)
_hardened = partial(stainless, max_temperature=315, stress_share=0.45, fatigue_shares=_HARDENED_SHARES)
_non_ferrous = partial(Material, stress_share=0.35, fatigue_shares=NON_FERROUS_SHARES)
_nickel = partial(_non_ferrous, family="nickel alloy", softening=0.00025)
_copper = partial(_non_ferrous, family="copper alloy", softening=0.0004, max_temperature=120)

_EN_TEMPERED, _ASTM = (206000, 79500, 7850), (207000, 79300, 7860)  # E, G, density

# Each function below gives a strength, and the diameters for which it holds.
Strength = tuple[Callable[[Floats], Floats], tuple[float, float]]


def _power(a: float, m: float, thinnest: float, thickest: float) -> Strength:
    return PowerLaw(((a, m),)), (thinnest, thickest)


def _steps(thinnest: float, table: str) -> Strength:
    """From a list of "up to d: Rm"."""
    rows = [row.split(":") for row in table.split(";")]
    diameters, strengths = (tuple(map(float, column)) for column in zip(*rows, strict=True))
    return Steps(diameters, strengths), (thinnest, diameters[-1])


def _two_points(thin: float, thick: float) -> Strength:
    """From Rm at 0.01 in and at 0.4 in, joined by a line in log d."""
    thinnest, thickest = 0.254, 10.16
    fall = (thin - thick) / math.log10(thickest / thinnest)
    return LogLaw(thin + fall * math.log10(thinnest), fall), (thinnest, thickest)


_302 = PowerLaw(((1867, 0.146), (2065, 0.263), (2911, 0.478)), (2.5, 5)), (0.3, 10)
_BRONZE = PowerLaw(((1000, 0), (913, 0.028), (932, 0.064)), (0.6, 2)), (0.1, 7.5)
_FDSICR = _steps(
    0.5,
    """1: 2100; 1.3: 2070; 1.6: 2040; 2: 2000; 2.5: 1970; 3: 1930; 3.5: 1900; 4: 1870; 4.5: 1850; 5: 1830; 6: 1780;
    7: 1740; 8: 1710; 10: 1660; 12: 1620; 14: 1580; 17: 1550""",
)
_VDSICR = _steps(
    0.5, "1.3: 2080; 1.6: 2060; 2: 2010; 2.5: 1960; 3.5: 1910; 4.5: 1860; 5.6: 1810; 6.5: 1760; 8: 1710; 10: 1670"
)
_VDCRV = _steps(
    0.5,
    """1: 1910; 1.3: 1860; 1.6: 1820; 2: 1770; 2.5: 1720; 3.5: 1670; 4: 1620; 5: 1570; 6: 1520; 7: 1470; 8: 1420;
    10: 1390""",
)
_4310 = _steps(
    0.1,
    """0.2: 2200; 0.3: 2150; 0.4: 2100; 0.5: 2050; 0.65: 2000; 0.8: 1950; 1: 1900; 1.25: 1850; 1.5: 1800; 1.75: 1750;
    2: 1700; 2.5: 1650; 3: 1600; 3.5: 1550; 4.25: 1500; 5: 1450; 6: 1400; 7: 1350; 8.5: 1300; 10: 1250""",
)
_SWP_B = _steps(
    0.08,
    """0.1: 3090; 0.2: 2840; 0.35: 2650; 0.5: 2550; 0.7: 2400; 1: 2260; 1.4: 2160; 2: 2010; 2.6: 1960; 3.2: 1860;
    4: 1810; 5: 1770; 6.5: 1670; 7: 1620""",
)

MATERIALS = {
    material.name: material
    for material in (
        carbon("en10270-1-sl", *EN_DRAWN, LogLaw(1720, 660), (1, 10)),
        carbon("en10270-1-sm", *EN_DRAWN, LogLaw(1980, 740), (0.3, 20)),
        DEFAULT_WIRE,
        carbon("music-wire", *_ASTM, *_power(2211, 0.145, 0.1, 6.5)),
        carbon("hard-drawn", *_ASTM, *_power(1783, 0.190, 0.7, 12.7)),
        carbon("swp-b", 206000, 78500, 7850, *_SWP_B),
        carbon("oil-tempered", *_ASTM, *_power(1855, 0.187, 0.5, 12.7), stress_share=0.5),
        _vanadium("chrome-vanadium", *_ASTM, *_power(2005, 0.168, 0.8, 11.1)),
        _silicon("chrome-silicon", *_ASTM, *_power(1974, 0.108, 1.6, 9.5)),
        _silicon("en10270-2-fdsicr", *_EN_TEMPERED, *_FDSICR),
        _silicon("en10270-2-vdsicr", *_EN_TEMPERED, *_VDSICR),
        _vanadium("en10270-2-vdcrv", *_EN_TEMPERED, *_VDCRV),
        stainless("stainless-302", 193000, 69000, 7910, *_302),
        EXTENSION_WIRE,
        stainless("en10270-3-4310", 180000, 70000, 7900, *_4310),
        stainless("stainless-316", 193000, 69000, 7970, *_two_points(1690, 760)),
        _hardened("stainless-17-7", 203000, 75800, 7660, *_two_points(2310, 1620)),
        _nickel("inconel-x750", 214000, 79300, 8250, *_two_points(1380, 1130), max_temperature=370),
        _nickel("monel-400", 179000, 65500, 8820, *_two_points(1240, 1000)),
        _copper("phosphor-bronze", 103400, 41400, 8850, *_BRONZE),
        _copper("beryllium-copper", 120000, 47000, 8250, *_two_points(1240, 1170)),
        _copper("brass", 110000, 39000, 8520, *_two_points(900, 830)),
    )
}
DEFAULT_MATERIAL = DEFAULT_WIRE.name

COLD_DRAWN = ("en10270-1-sl", "en10270-1-sm", "en10270-1-sh", "music-wire", "hard-drawn", "swp-b")
STATIC_GRADES = ("en10270-1-sl", "en10270-1-sm", "hard-drawn", "en10270-2-fdsicr")
"""These are not sold for fatigue."""

STANDARDS = {
    "en10270-1-sl": "EN 10270-1 SL",
    "en10270-1-sm": "EN 10270-1 SM",
    "en10270-1-sh": "EN 10270-1 SH",
    "music-wire": "ASTM A228 music wire",
    "hard-drawn": "ASTM A227 hard-drawn wire",
    "swp-b": "JIS G 3522 SWP-B",
    "oil-tempered": "ASTM A229 oil-tempered wire",
    "chrome-vanadium": "ASTM A232 chrome-vanadium",
    "chrome-silicon": "ASTM A401 chrome-silicon",
    "en10270-2-fdsicr": "EN 10270-2 FDSiCr",
    "en10270-2-vdsicr": "EN 10270-2 VDSiCr",
    "en10270-2-vdcrv": "EN 10270-2 VDCrV",
    "stainless-302": "ASTM A313 type 302",
    "aisi-302": "ASTM A313 type 302",
    "en10270-3-4310": "EN 10270-3 1.4310",
    "stainless-316": "ASTM A313 type 316",
    "stainless-17-7": "ASTM A313 type 631 (17-7 PH)",
    "inconel-x750": "AMS 5699 alloy X-750",
    "monel-400": "ASTM B164 alloy 400",
    "phosphor-bronze": "ASTM B159 phosphor bronze",
    "beryllium-copper": "ASTM B197 beryllium copper",
    "brass": "ASTM B134 brass",
}
"""What a drawing calls each wire."""


def is_one_of(material: Material, names: tuple[str, ...]) -> bool:
    """Whether this is one of the named wires, perhaps with other moduli. A user's wire of the same name is not."""
    return material.name in names and material.strength == MATERIALS[material.name].strength


def reaching_further(material: Material, thinner: bool) -> Material | None:
    """The named wire of this family with data for thinner, or thicker, sizes. One of the same standard comes first.

    >>> reaching_further(MATERIALS["stainless-302"], thinner=True).name
    'aisi-302'
    """

    def reach(wire: Material) -> float:
        return -wire.diameters[0] if thinner else wire.diameters[1]

    def merit(wire: Material) -> tuple[bool, float]:
        return STANDARDS[wire.name] == STANDARDS.get(material.name), reach(wire)

    family = (wire for wire in MATERIALS.values() if wire.family == material.family)
    return max((wire for wire in family if reach(wire) > reach(material)), key=merit, default=None)
