"""Reading and checking one value that a user gives."""

import re
from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

import numpy as np

from ..errors import InputError
from ..quantities.numbers import ElementError, given_value, owned
from ..quantities.remarks import Remark
from ..quantities.rows import row_of
from ..quantities.units import parse
from ..spring.materials import Material
from ..spring.profile import Profile
from . import spellings

_LONGEST_LABEL = 120


def read_value(name: str, value: Any, units: str = "si") -> Any:
    """One input in the library's form. Text may have any usual spelling, or a unit; a bare number is in `units`."""
    form = row_of(name).form
    if form == "number":
        return owned(given_value(name, parse(name, value, units) if isinstance(value, str) else value))
    if form == "table":
        if not isinstance(value, Profile):
            raise InputError(f"{name} is for a single spring, and not for the rows of a table. Use check.")
        return value
    if form == "text":
        return _label(name, value)
    if form == "list":
        texts = [value] if isinstance(value, str) else value
        if not isinstance(texts, list | tuple | set | frozenset) or not all(isinstance(text, str) for text in texts):
            raise InputError(f'{name} {value!r:.40} must be a list of names, such as ["room"].')
        return tuple(word.strip() for text in texts for word in re.split("[,;]", text) if word.strip())
    if name == "material" and isinstance(value, Material):
        return value
    if form == "flag" and isinstance(value, bool | np.bool_):
        return bool(value)
    if not isinstance(value, str):
        wanted = "True or False" if form == "flag" else "one name"
        raise InputError(f"{name} {value!r:.40} must be {wanted}. For springs that differ in it, use check_table.")
    return spellings.flag(name, value) if form == "flag" else spellings.word(name, value)


def read_given(name: str, value: Any, units: str) -> Any:
    """As `read_value`, with any error in `units`. A word stays as typed, so that a vague one gets its warning."""
    try:
        read = read_value(name, value, units)
    except ElementError as error:
        raise InputError(error.describe(0, units)) from error
    return value if row_of(name).form == "word" else read


def _label(name: str, value: object) -> str:
    """TOML reads a bare part number as a number, and a bare date as a date."""
    if isinstance(value, bool) or not isinstance(value, str | int | date):
        raise InputError(f"{name} {value!r:.40} must be text in quotes.")
    text = " ".join(str(value).split())
    if len(text) > _LONGEST_LABEL or not all(map(_is_printable, text)):
        raise InputError(f"{name} {text!r:.40} must be printable text of at most {_LONGEST_LABEL} characters.")
    return text


def _is_printable(letter: str) -> bool:
    """Emoji are joined by signs that print nothing, as some scripts are, and may be newer than Python's tables."""
    is_joiner = letter in "\u200c\u200d" or "\U000e0020" <= letter <= "\U000e007f"
    return letter.isprintable() or is_joiner or "\U0001f000" <= letter <= "\U0001faff"


def doubts(given: Mapping[str, Any]) -> Iterator[Remark]:
    """A warning for each vague name, which was read as a cautious member of its family."""
    for name, value in given.items():
        if isinstance(value, str) and row_of(name).form == "word" and (doubt := spellings.doubt(name, value)):
            yield Remark.verbatim(True, doubt)
