"""The library's names and messages, for a reader who has never seen the command or a sheet's text."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from ..kinds.registry import KINDS
from ..quantities.rows import QUANTITIES
from ..spring.wires import STANDARDS

GRADES = {f"en15800-{grade}": f"EN 15800 grade {grade}" for grade in (1, 2, 3)} | {"smi": "SMI commercial"}
# Two wires may share a standard, and then their own names tell them apart.
_WIRES = {
    name: standard if list(STANDARDS.values()).count(standard) == 1 else f"{standard} ({name})"
    for name, standard in STANDARDS.items()
}
_CHOICES = {"material": _WIRES, "tolerance": GRADES, "rules": {"en": "EN 13906-1", "shigley": "Shigley"}}

_LABELS = {"youngs_modulus": "Young's modulus", "poisson": "Poisson's ratio", "en_critical_deflection": "EN estimate"}
_LABELS |= {"waive": "Waived"}
_NAMES = {*QUANTITIES, *(rule.name for kind in KINDS.values() for rule in kind.rules)}
_IN_SENTENCES = (
    {name: name.replace("_", " ") for name in _NAMES}
    | {name: words for name, words in _LABELS.items() if "_" in name}
    | {name: words for name, words in _WIRES.items() if "-" in name}  # brass is a plain word already
    | GRADES
)
_PHRASES = {
    r"give --seating": "choose the seating",
    r'with material = "(.*?)"': r"\1",
    r",? with (supported = true|waive = \[.*?\])": "",
    r'waive = \["(\w+)"\]': r"waive \1",
    r'give tolerance = "(.*?)"': r"choose the tolerance \1",
    r'(minimize|maximize) = "(\w+)"': r"To \1 \2",
    r'\b(\w+) = "(.*?)"': r"\1 \2",
    r"(?<![\w'-])--([a-z][a-z\d-]+)": lambda option: option[1].replace("-", " "),
    r"\b((?:load|length)_[12]) (-?\d[\d.e+-]* (?:N|lbf|mm|in))\b": r"\1 (\2)",  # lest "load 2 500 N" read as 2500 N
}
_QUOTED_OR_WORD = re.compile(r"(?<!\w)'[^']*'(?!\w)|[\w-]+")  # a user's own text is in quotes


def label(name: str) -> str:
    """A name as the label of a field.

    >>> label("free_length")
    'Free length'
    """
    return _LABELS.get(name, name.replace("_", " ").capitalize())


def choice_label(name: str, value: str) -> str:
    """One of the words that an input can be.

    >>> choice_label("rules", "en"), choice_label("seating", "pinned-pinned")
    ('EN 13906-1', 'pinned-pinned')
    """
    return _CHOICES.get(name, {}).get(value, value)


def worded(text: str) -> str:
    """A message without options or entries, with spaces in its names, and with wires and grades as they are ordered.

    >>> worded('Its free_length is too long. To allow for that, give tolerance = "en15800-2".')
    'Its free length is too long. To allow for that, choose the tolerance EN 15800 grade 2.'
    """
    text = re.sub(r"\bfrequency_(\d)", r"frequency \1", replaced(_PHRASES, text))
    return _QUOTED_OR_WORD.sub(lambda word: _IN_SENTENCES.get(word[0], word[0]), text)


def replaced(patterns: Mapping[str, Any], text: str) -> str:
    """A text with each pattern replaced in turn, by its words or by what its function makes of the match."""
    for pattern, words in patterns.items():
        text = re.sub(pattern, words, text)
    return text


def all_worded(texts: Iterable[str | None]) -> list[str]:
    return [worded(text) for text in texts if text]
