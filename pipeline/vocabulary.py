"""The inputs that describe a spring and its use, and the ways that people spell them."""

import re
from collections.abc import Collection
from functools import cache

from transfermatrix.errors import unknown

INPUTS = {
    "wire_diameter": "Diameter of round wire, or the outside of a tube.",
    "wire_bore": "Inner diameter of tubular wire.",
    "wire_width": "Radial size of rectangular wire.",
    "wire_height": "Axial size of rectangular wire.",
    "mean_diameter": "Diameter of the coil at the wire's centre.",
    "outer_diameter": "Or its outer diameter.",
    "inner_diameter": "Or its inner diameter.",
    "active_coils": "Number of active coils, whole or not.",
    "total_coils": "Or the number of all coils.",
    "free_length": "Length without load, ends included.",
    "ends": "none (the default: bare active coils), open, open-ground, closed or closed-ground.",
    "material": "en10270-1-sh (the default), -sl or -sm, music-wire, hard-drawn, oil-tempered, chrome-vanadium, "
    "chrome-silicon, stainless-302 or phosphor-bronze.",
    "youngs_modulus": "Overrides the material's.",
    "poisson": "Poisson's ratio; overrides the material's.",
    "shear_modulus": "Overrides the material's.",
    "density": "Overrides the material's.",
    "seating": "clamped-clamped (the default, and the most favourable), clamped-pinned, pinned-pinned, "
    "clamped-guided or clamped-free.",
    "seat_offset": "From the active coils to each seat's pivot. Default: half of the dead length.",
    "prebuckling": "The theory: nonlinear, or linear as in Ibrikci et al.",
    "load": "Working load, for buckling_safety and the stresses.",
    "deflection": "Or the working deflection.",
}
RATIOS = {
    "spring_index": "In place of sizes: mean diameter over wire diameter.",
    "slenderness": "In place of sizes: active length over mean diameter.",
    "relative_offset": "In place of sizes: seat offset over mean diameter.",
}
WORDS = ("ends", "material", "seating", "prebuckling")
"""The inputs that are names. The rest are numbers."""

DIAMETERS = ("mean_diameter", "outer_diameter", "inner_diameter")
COILS = ("active_coils", "total_coils")
WORKING = ("load", "deflection")
MODULI = ("poisson", "shear_modulus")
_ROUND, _FLAT = ("wire_diameter", "wire_bore"), ("wire_width", "wire_height")


def has_sizes(names: Collection[str]) -> bool:
    return any(name in names for name in _ROUND + _FLAT)


def is_dimensionless(names: Collection[str]) -> bool:
    """Whether these inputs describe a spring by its ratios."""
    return not has_sizes(names) and any(name in names for name in RATIOS)


def missing(names: Collection[str]) -> str | None:
    """The first thing that a spring needs and these inputs do not give."""
    wire = [(name,) for name in (_FLAT if any(name in names for name in _FLAT) else _ROUND[:1])]
    needs = [*wire, DIAMETERS, COILS, ("free_length",)]
    if is_dimensionless(names):
        needs = [("spring_index",), ("active_coils",), ("slenderness",)]
    return next((" or ".join(choices) for choices in needs if set(choices).isdisjoint(names)), None)


def rivals(name: str) -> Collection[str]:
    """The inputs that leave no room for this one, itself among them."""
    if name in _ROUND + _FLAT:
        return (name, *(_FLAT if name in _ROUND else _ROUND))
    return next((family for family in (DIAMETERS, COILS, WORKING, MODULI) if name in family), (name,))


_SHORT = {
    "diameter": "dia diam ø ⌀",
    "outer": "outside external ext",
    "inner": "inside internal",
    "length": "len lg lgth",
    "coils": "coil turns",
    "ends": "end",
    "closed": "squared",
    "clamped": "fixed",
    "pinned": "hinged pivoted",
    "poisson": "poissons",
    "youngs": "young elastic elasticity",
    "stainless": "ss",
    "chrome": "chromium cr",
    "": "of and the number no num type steel astm aisi s",
}
_LONG = {short: long for long, shorts in _SHORT.items() for short in shorts.split()}


def key(text: str) -> str:
    """What is left of a name without its letter case, punctuation, abbreviations and filler words.

    >>> key("No. of Active Turns") == key("ActiveCoils")
    True
    """
    words = re.findall(r"[^\W_]+|⌀", text[:200].casefold())
    return "".join(_LONG.get(word, word) for word in words)


def _spellings(table: dict[str, str]) -> dict[str, str]:
    """Each spelling's name, both by its key and as it reads with its words run together."""
    spelt = ((text, name) for name, others in table.items() for text in (name, *others.split(",")))
    return {form: name for text, name in spelt for form in (key(text), re.sub(r"[\W_]", "", text)) if form}


COLUMNS = _spellings(
    dict.fromkeys(INPUTS | RATIOS, "")
    | {
        "wire_diameter": "wire dia, wire diam, wire size, wire d, d wire, dia wire, wd, wire od",
        "wire_bore": "wire id, wire inner dia, tube bore",
        "wire_height": "wire thickness",
        "mean_diameter": "mean dia, mean coil dia, coil mean dia, dia mean, d mean, dm",
        "outer_diameter": "od, od free, free od, outer dia, outside dia, outer coil dia, coil od, spring od, dia outer",
        "inner_diameter": "id free, free id, inner dia, inside dia, inner coil dia, coil id, spring id, dia inner",
        "active_coils": "coils a, coils active, active turns, n active, na",
        "total_coils": "coils t, coils total, total turns, n total, nt",
        "free_length": "l free, length free, free len, free height, unloaded length, l0, lo, lf, fl",
        "ends": "end type, end style, ends finish",
        "material": "material type, wire material, spring material, matl",
        "youngs_modulus": "modulus of elasticity, elastic modulus, e modulus",
        "poisson": "poisson ratio, poissons ratio, nu, ν",
        "shear_modulus": "modulus of rigidity, torsion modulus, g modulus",
        "seating": "seats, end condition, end conditions, boundary conditions, end fixity, end fixation",
        "load": "working load, operating load, working force",
        "deflection": "working deflection, operating deflection",
        "slenderness": "slenderness ratio",
    }
)
LOOSE_COLUMNS = _spellings(
    {
        "wire_diameter": "wire",
        "outer_diameter": "de, da, do",
        "inner_diameter": "id, di",
        "active_coils": "n",
        "free_length": "length, overall length",
        "load": "force",
    }
)
"""Headers that may mean something else, such as ID. They count only where nothing else gives the quantity."""


@cache
def _values(name: str) -> tuple[Collection[str], dict[str, str]]:
    from transfermatrix.spring.ends import ENDS
    from transfermatrix.spring.materials import MATERIALS
    from transfermatrix.spring.seatings import SEATINGS, THEORIES

    known = {"ends": [*ENDS], "material": [*MATERIALS], "seating": [*SEATINGS], "prebuckling": [*THEORIES]}[name]
    others = {
        "open": "plain, open not ground, open unground",
        "open-ground": "plain ground, open and ground, og",
        "closed": "closed not ground, closed unground",
        "closed-ground": "closed and ground, cg, sg",
        "music-wire": "music, mw, a228, music wire a228, a228 music wire, piano wire",
        "hard-drawn": "hd, a227",
        "oil-tempered": "oil tempered mb, ot, a229",
        "chrome-vanadium": "crv, cr v, a232",
        "chrome-silicon": "crsi, cr si, a401",
        "stainless-302": "302, 302 stainless, ss302, 302ss, a313",
        "phosphor-bronze": "b159",
        "en10270-1-sl": "sl",
        "en10270-1-sm": "sm",
        "en10270-1-sh": "sh",
        "clamped-pinned": "pinned clamped",
        "clamped-guided": "guided clamped",
        "clamped-free": "free clamped, cantilever",
    }
    table = {value: others.get(value, "") for value in known}
    return table, _spellings(table)


def word(name: str, text: str) -> str:
    """The library's name for a value of one of the `WORDS`.

    >>> word("ends", "Closed&Ground"), word("material", "MUSIC_WIRE")
    ('closed-ground', 'music-wire')
    """
    known, spellings = _values(name)
    if found := spellings.get(key(text)) or spellings.get(re.sub("(ends|wire)$", "", key(text))):
        return found
    raise unknown(name, text, known)
