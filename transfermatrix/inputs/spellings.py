"""The ways that people spell the names of quantities, and the values that are words: ends, materials, seatings."""

import re
from collections.abc import Collection, Mapping
from functools import cache

from ..errors import InputError, unknown
from ..quantities.dimensions import SYSTEMS
from .end_names import read_ends
from .phrases import folded, run_together
from .wire_names import likely_wires, read_wire

_SHORT = {
    "diameter": "dia diam ø ⌀ φ",
    "outer": "outside external ext",
    "inner": "inside internal",
    "length": "len lg lgth",
    "coils": "coil turns",
    "ends": "end",
    "clamped": "fixed fest eingespannt",
    "pinned": "hinged pivoted gelenkig",
    "guided": "gefuehrt",
    "free": "frei",
    "poisson": "poissons",
    "youngs": "young elastic elasticity",
    "": "of and the number no num type steel astm aisi s",
}
_LONG = {short: long for long, shorts in _SHORT.items() for short in shorts.split()}

_OTHER_WORDS = {
    **{f"en15800-{grade}": f"{grade}, grade {grade}, en 15800 grade {grade}, gütegrad {grade}" for grade in "123"},
    "smi": "commercial",
    "clamped-clamped": "both ends clamped, clamped both ends, beidseitig eingespannt, 両端固定",
    "clamped-pinned": "pinned clamped, 一端固定他端支持",
    "pinned-pinned": "both ends pinned, pinned both ends, beidseitig gelenkig, 両端支持, 両端回転",
    "clamped-guided": "guided clamped",
    "clamped-free": "free clamped, cantilever, 一端固定他端自由",
    "en": "en 13906, en 13906-1, din en 13906-1",
    "si": "metric",
    "us": "imperial",
}

_YES = ("true", "yes", "y", "1", "1.0", "x", "ja", "j", "wahr", "有", "有り", "あり", "○", "✓")
_NO = ("false", "no", "n", "0", "0.0", "nein", "falsch", "無", "無し", "なし")


def simplified(text: str) -> str:
    """What is left of a name without its letter case, punctuation, abbreviations and filler words.

    >>> simplified("No. of Active Turns") == simplified("ActiveCoils")
    True
    """
    words = re.findall(r"[^\W_]+|⌀", folded(text))
    return "".join(_LONG.get(word, word) for word in words)


def by_spelling(spellings: Mapping[str, str]) -> dict[str, str]:
    """The name for each spelling, both simplified and with its words run together. Commas separate spellings."""
    names = {}
    for name, listed in spellings.items():
        for text in listed.split(","):
            names[simplified(text)] = names[run_together(text)] = name
    names.pop("", None)
    return names


def choices(name: str) -> Collection[str]:
    """The library's names for the values of a quantity that is a word."""
    from ..kinds.registry import KINDS
    from ..spring.ends import ENDS
    from ..spring.seatings import SEATINGS, THEORIES
    from ..spring.tolerances import GRADES
    from ..spring.wires import MATERIALS

    known: dict[str, Collection[str]] = {"ends": ENDS, "material": MATERIALS, "seating": SEATINGS}
    known |= {"prebuckling": THEORIES, "kind": KINDS}
    known |= {"rules": ("en", "shigley"), "units": SYSTEMS, "tolerance": GRADES}
    return known[name]


@cache
def _values_by_spelling(name: str) -> dict[str, str]:
    if name == "material":  # letter for letter, since 302 is not aisi-302
        return {run_together(value): value for value in choices(name)}
    if name == "kind":
        from ..kinds.registry import KINDS

        return by_spelling({kind.name: f"{kind.name}, {kind.spellings}" for kind in KINDS.values()})
    return by_spelling({value: f"{value}, {_OTHER_WORDS.get(value, '')}" for value in choices(name)})


def _read(name: str, text: str) -> tuple[str | None, str]:
    """The value that a text means, and why that is a guess, if it is."""
    if name == "ends":
        return read_ends(text), ""
    known = _values_by_spelling(name)
    if name == "material":
        exact = known.get(run_together(text)) or known.get(run_together(text).removesuffix("wire"))
        return (exact, "") if exact else read_wire(text) or (None, "")
    return known.get(simplified(text)) or known.get(simplified(text).removesuffix("ends")), ""


def word(name: str, text: str) -> str:
    """The library's name for the value of a quantity that is a word, in any usual spelling and letter case.

    >>> word("ends", "Closed&Ground"), word("ends", "closed no ground"), word("material", "MUSIC_WIRE")
    ('closed-ground', 'closed', 'music-wire')
    """
    value, _ = _read(name, text)
    if value is not None:
        return value
    if name == "material" and (likely := likely_wires(text)):
        raise InputError(f"material {text!r:.80} is not known. Did you mean {' or '.join(likely)}?")
    raise unknown(name, text, choices(name))


def doubt(name: str, text: str) -> str | None:
    """The warning for a vague name, which `word` reads as a cautious member of its family. None for any other.

    >>> doubt("material", "Stainless")
    "material 'Stainless' names no grade, so it is taken as stainless-316. Name the grade if you know it."
    >>> doubt("material", "302 Stainless") is None
    True
    """
    value, reason = _read(name, text)
    if not reason:
        return None
    advice = "Name the grade if you know it." if "no grade" in reason else "Check that against the maker's data."
    return f"{name} {text.strip()!r:.60} {reason}, so it is taken as {value}. {advice}"


def flag(name: str, text: str) -> bool:
    """The value of a quantity that is yes or no.

    >>> flag("shot_peened", "Yes"), flag("shot_peened", "FALSE")
    (True, False)
    """
    said = folded(text).strip()
    if said not in _YES + _NO:
        raise InputError(f"{name} {text!r:.40} is neither yes nor no.")
    return said in _YES
