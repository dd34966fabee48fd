"""Splitting what people type into words and known phrases, whatever its letter case, punctuation and keyboard."""

import re
import unicodedata
from collections.abc import Mapping
from typing import TypeVar

T = TypeVar("T")

_LONGEST = 200
_MOST_WORDS = 12  # of one phrase
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_ACCENTS = re.compile("[\u0300-\u036f]")
# Digits, Latin letters and other scripts each make a word of their own, as in SUS304 or 線径d.
_PIECE = re.compile(r"\d+|[a-z]+|[^\W\d_a-z]+")


def folded(text: str) -> str:
    """The text in lower case, with wide East Asian letters narrowed, German umlauts spelt out, and no accents.

    >>> folded("Außen-Ø ＯＤ Länge Meulé")
    'aussen-ø od laenge meule'
    """
    text = unicodedata.normalize("NFKC", text[:_LONGEST]).casefold().translate(_UMLAUTS)
    return unicodedata.normalize("NFC", _ACCENTS.sub("", unicodedata.normalize("NFD", text)))


def run_together(text: str) -> str:
    """The letters and digits of a text, and nothing else.

    >>> run_together("EN 10270-1 SH")
    'en102701sh'
    """
    return "".join(_PIECE.findall(folded(text)))


def phrase_book(spellings: Mapping[T, str]) -> dict[str, T]:
    """The meaning of each phrase, from each meaning's phrases, which are separated by commas."""
    return {run_together(phrase): meaning for meaning, phrases in spellings.items() for phrase in phrases.split(",")}


def phrases_in(text: str, book: Mapping[str, T]) -> list[T | None]:
    """The meanings of the phrases in a text, the longest phrase first, with None for each word that is left over.

    >>> phrases_in("Half ground, not closed", phrase_book({"ground": "ground", "open": "open, not closed"}))
    [None, 'ground', 'open']
    """
    words = _PIECE.findall(folded(text))
    found: list[T | None] = []
    while words:
        counts = range(min(len(words), _MOST_WORDS), 0, -1)
        length = next((count for count in counts if "".join(words[:count]) in book), 0)
        found.append(book["".join(words[:length])] if length else None)
        words = words[length or 1 :]
    return found


def meanings(text: str, book: Mapping[str, T]) -> list[T] | None:
    """The meanings of the phrases that make up a text. None if any word is left over.

    >>> book = phrase_book({"ground": "ground", "unground": "not ground", "closed": "closed, squared"})
    >>> meanings("Squared, not ground", book), meanings("half ground", book)
    (['closed', 'unground'], None)
    """
    found = phrases_in(text, book)
    known = [meaning for meaning in found if meaning is not None]
    return known if len(known) == len(found) and len(text) <= _LONGEST else None
