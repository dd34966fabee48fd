"""The words for a spring's ends, in English, German, French, Spanish, Italian and Japanese."""

import re
from collections.abc import Collection

from .phrases import folded, meanings, phrase_book, phrases_in, run_together


def _inflected(german: str, french: str, spanish_or_italian: str) -> list[str]:
    """Adjectives in every gender and number, from their stems."""
    endings = {german: ("", "e", "en"), french: ("", "e", "s", "es"), spanish_or_italian: (*"oaie", "os", "as")}
    return [stem + ending for stems, own in endings.items() for stem in stems.split() for ending in own]


def _denied(words: list[str]) -> list[str]:
    return [f"{no} {word}" for no in ("not", "no", "non", "nicht", "ni", "pas") for word in words]


_CLOSED = ["closed", "squared"]
_CLOSED += _inflected(
    "angelegt geschlossen",
    "rapproché rattaché fermé équarri jointif jointiv",
    "cerrad escuadrad chius ravvicinat accostat",
)
_OPEN = ["open", "plain", *_inflected("offen", "ouvert", "abiert apert")]
_GROUND = ["ground"]
_GROUND += _inflected(
    "geschliffen plangeschliffen", "meulé rectifié", "rectificad esmerilad amolad molat rettificat spianat"
)

_BOOK = phrase_book(
    {
        "closed": ", ".join([*_CLOSED, "square, closed ends, c, クローズド, クローズドエンド"]),
        "open": ", ".join([*_OPEN, *_denied(_CLOSED), "open ends, o, sin cerrar, オープン, オープンエンド"]),
        "ground": ", ".join([*_GROUND, "ground flat, g, 研削, 研削あり, 研削有, 研削有り, 研磨"]),
        "unground": ", ".join(_denied(_GROUND)) + ", unground, no grind, no grinding, without grinding, ng, "
        "ungeschliffen, unbearbeitet, sans meulage, sin rectificar, sin esmerilar, sin amolar, senza molatura, "
        "無研削, 研削なし, 研削無, 研削無し",
        "closed ground": "cg, sg, closed ground, closed and ground, squared ground, squared and ground",
        "closed unground": "closed not ground, closed unground",
        "open ground": "og, pg, open ground, open and ground, plain ground",
        "open unground": "open not ground, open unground",
        "none": "none",
        # These make ends that are none of ours.
        "unusual": "double, half, partly, one, single, only, side, tapered, reduced, pigtail, einseitig, doppelt",
        "": "and, but, both, end, ends, type, of, the, und, enden, federenden, endwindungen, beidseitig, "
        "et, mais, extrémité, extrémités, spires, y, pero, extremo, extremos, espiras, "
        "e, ed, ma, estremità, terminali, spire",
    }
)
_ENDS_BY_TRAITS = {
    "none": "none",
    "open": "open",
    "open unground": "open",
    "ground open": "open-ground",
    "closed": "closed",
    "closed unground": "closed",
    "closed ground": "closed-ground",
}
_WORD = re.compile(r"[^\W\d_]+")
_NO_DIGITS = bytes.maketrans(b"0123456789", b" " * 10)
_TELLING = re.compile(
    rf"(?<![a-z])(?:{'|'.join(map(folded, [*_CLOSED, *_GROUND]))}|unground|ungeschliffen|^c\W{{0,3}}g$)(?![a-z])"
    "|研削|クローズド"
)
_LOOPS = re.compile(
    r"(?<![a-z])(?:loops?|hooks?|boucles?|crochets?|anneaux?|ganchos?|anillas?|gancio?|occhiell[oi])(?![a-z])"
    r"|(?<![a-z])oese|oesen?(?![a-z])|haken|フック"
)


def read_ends(text: str) -> str | None:
    """The library's name for the ends that a text names, if it is known.

    >>> read_ends("Rapprochées, non meulées"), read_ends("chiuse e molate"), read_ends("double closed")
    ('closed', 'closed-ground', None)
    """
    for spelling in (text, run_together(text).removesuffix("ends")):
        traits = " ".join(meanings(spelling, _BOOK) or ()).split()
        if ends := _ENDS_BY_TRAITS.get(" ".join(sorted(set(traits)))):
            return ends
    return None


def mentions_ends(text: str) -> bool:
    """Whether a text evidently speaks of a compression spring's ends, whether or not they can be read from it.

    >>> mentions_ends("Zinc plated, closed and ground"), mentions_ends("Double closed"), mentions_ends("Ground freight")
    (True, True, False)
    """
    said = folded(text).strip()
    if not _TELLING.search(said):
        return False
    found = phrases_in(text, _BOOK)
    traits = set(" ".join(filter(None, found)).split()) - {"unusual", "none"}
    return len(traits) > 1 or 2 * found.count(None) < len(found) or bool(re.search(r"\bends\b", said))


def mentioning_ends(texts: Collection[str]) -> set[str]:
    """Those of many texts that mention ends. Their words are tried first, since a catalog has few different ones."""
    pieces = set(" ".join(texts).encode(errors="replace").translate(_NO_DIGITS).split())
    words = set(_WORD.findall(b" ".join(pieces).decode()))
    telling = {word for word in words if word in ("g", "G") or _TELLING.search(folded(word))}
    if not telling:
        return set()
    return {text for text in set(texts) if not telling.isdisjoint(_WORD.findall(text)) and mentions_ends(text)}


def mentions_loops(text: str) -> bool:
    """Whether a text speaks of the loops or hooks of an extension spring.

    >>> mentions_loops("Machine hooks"), mentions_loops("Ösenform"), mentions_loops("Closed")
    (True, True, False)
    """
    return bool(_LOOPS.search(folded(text)))
