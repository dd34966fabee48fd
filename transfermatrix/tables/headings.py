"""What the heading of one column says: which input it gives, and in what unit."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ..inputs.spellings import by_spelling, simplified
from ..quantities.rows import INPUTS, RATIOS, USE
from ..quantities.units import is_unit, is_usual_unit, symbol
from .size_limits import MAX_COLUMNS

_ROWS = INPUTS | RATIOS
_SURE = by_spelling({name: f"{name}, {row.spellings}" for name, row in _ROWS.items()})
_MAKERS = by_spelling({name: row.makers for name, row in _ROWS.items()})
_MAKERS |= by_spelling({"ends": "extrémités, type d'extrémités, extremos, tipo de extremos, estremità, tipo estremità"})
_LOOSE = by_spelling({name: row.loose for name, row in _ROWS.items()})
# In a formula's letters the case is the meaning. All of them are loose.
_LETTERS = {"d": "wire_diameter", "D": "mean_diameter", "E": "youngs_modulus", "G": "shear_modulus"}
_MAKERS_LETTERS = {"L": "free_length", "Länge": "free_length", "if": "active_coils", "ig": "total_coils", "c": "rate"}
_MAKERS_LETTERS |= dict.fromkeys(("φd", "ød", "Ød"), "wire_diameter")

_FIRM_NAMES = {*RATIOS, "wire_diameter", "wire_bore", "wire_width", "wire_height", "free_length", "ends", "material"}
_FIRM_NAMES |= {"mean_diameter", "outer_diameter", "inner_diameter", "active_coils", "total_coils", "density"}
_FIRM_NAMES |= {"youngs_modulus", "poisson", "shear_modulus", "seating", "seat_offset", "prebuckling"}
_FIRM_NAMES |= {"load", "deflection"}

_BRACKETS = re.compile(r"[(\[{【〔]([^()\[\]{}【】〔〕]*)[)\]}】〕]")
_COMMON_UNIT = re.compile(
    r"(.+?)(?:[\s_,/.-]+in)?[\s_,/.-]+(mm|cm|m|in\.?|inch|inches|\"|k?N|lbf?|lbs|[MG]Pa|psi|ksi|N/mm2|kg[/_]m3)",
    re.IGNORECASE | re.DOTALL,
)
_GAP = re.compile(r"[\s_,/.:-]+(?:in\s+(?=\w))?|(?<=[^\x00-\x7f])(?=[A-Za-z])")
_SYMBOL = r"[φøØ]?(?:d|D[maeio12]?|[LH][0ofcs]?|[nN][at]?|i[fg]|[RkKcGEFPT])"
_WITH_SYMBOL = re.compile(rf"{_SYMBOL}(?![A-Za-z\d])[\s:=,-]*(.+)|(.+?)(?<![A-Za-z]){_SYMBOL}", re.DOTALL)
_PERCENTAGE = re.compile(r"(?:±|\+/-)\s*\d+\s*%")
_RATING = re.compile(
    r"(?<![a-z])(?:max|maxi?m[a-z]+|min|minim[a-z]+|rated|rating|allow[a-z]*|permiss[a-z]*|sugg[a-z]*|limit|range|safe"
    r"|zul|zul[äa]e?ssig[a-z]*|at solid)(?![a-z])|höchst|grenz|許容(?!差)|最大|最高|限界|耐熱|^(?:[fls]n|[fpt]max)\b",
    re.IGNORECASE,
)
_TOLERANCE = re.compile(r"(?<![a-z])tol(?:eran[a-z]+)?(?![a-z])|±|\+/-|公差|許容差", re.IGNORECASE)


class Heading(NamedTuple):
    """The input that a heading names."""

    name: str
    sure: bool
    """False if the heading may mean something else, as ID may."""
    firm: bool
    """Whether a cell that cannot be used fails its row. Under other headings it is a warning."""
    unit: str = ""
    remark: str = ""
    """What stands where a unit would, and is none."""


def _narrowed(header: str) -> str:
    return _PERCENTAGE.sub(" ", unicodedata.normalize("NFKC", header[:200])).strip()


def is_rating(header: str) -> bool:
    """Whether a heading speaks of what a spring can bear, which is not what it will be asked to.

    >>> is_rating("Sugg. max. load (lbs)"), is_rating("Temp (max)"), is_rating("Nominal load")
    (True, True, False)
    """
    return bool(_RATING.search(_narrowed(header)))


def split_heading(header: str) -> tuple[str, str]:
    """A heading's name, and what may be its unit."""
    text = _narrowed(header)
    brackets = _BRACKETS.findall(text)
    if brackets:
        return _BRACKETS.sub(" ", text).strip(), brackets[-1].strip()
    last = _COMMON_UNIT.fullmatch(text)
    return (last[1], last[2].replace("_", "/")) if last else (text, "")


@lru_cache(10_000)
def read_heading(header: str) -> Heading | None:
    """The input that a heading names, if any.

    >>> read_heading("Spring Rate, lbs./in.")
    Heading(name='rate', sure=True, firm=False, unit='lbs./in.', remark='')
    """
    text = _narrowed(header)
    found = _plain_heading(text) or next(_decorated_headings(text), None)
    if found is None or (found.name in USE and is_rating(text)):
        return None
    if _TOLERANCE.search(text) and found.name != "tolerance":
        return None
    return found


def _named(text: str) -> Heading | None:
    """The input that a text names, with nothing else in it."""
    spelling, letters = simplified(text), text.strip()
    for names, key, sure, firm in (
        (_SURE, spelling, True, True),
        (_MAKERS, spelling, True, False),
        (_LOOSE, spelling, False, True),
        (_LETTERS, letters, False, True),
        (_MAKERS_LETTERS, letters, False, False),
    ):
        if key in names:
            return Heading(names[key], sure, firm and names[key] in _FIRM_NAMES)
    return None


def _plain_heading(text: str) -> Heading | None:
    """A name, perhaps with a unit in brackets or with a common one after it."""
    whole = _named(text)
    if whole:  # as in "Coils (total)"
        return whole._replace(unit=stated_unit(whole.name, text)[0])
    brackets = list(_BRACKETS.finditer(text))
    without_last = text[: brackets[-1].start()] if len(brackets) > 1 else ""
    found = _named(without_last) or _named(split_heading(text)[0])
    if found is None:
        return None
    unit, remark = stated_unit(found.name, text)
    return found._replace(unit=unit, remark=remark)


def _decorated_headings(text: str) -> Iterator[Heading]:
    """The readings of a heading that also has a formula's symbol, a second language or any usual unit."""
    stem = _BRACKETS.sub(" ", text).strip()
    for gap in _GAP.finditer(stem):
        found = _named_with_symbol(stem[: gap.start()])
        unit = re.sub("_per_|_", "/", stem[gap.end() :])
        if found and is_usual_unit(found.name, unit):
            yield found._replace(firm=False, unit=unit)
    found = _named_with_symbol(stem)
    if found:
        unit, remark = stated_unit(found.name, text) if stem != text else ("", "")
        yield found._replace(firm=False, unit=unit, remark=remark)


def _named_with_symbol(text: str) -> Heading | None:
    """The input in "Federrate R", "線径d" or "Drahtdurchmesser / Wire diameter"."""
    parts = re.split(r"\s*[/\n]\s*", text.strip())
    if len(parts) == 2:
        first, second = map(_named_with_symbol, parts)
        if first and second and first.name == second.name:
            return first
    found, match = _named(text), _WITH_SYMBOL.fullmatch(text.strip())
    if found is None and match:
        beside = _named(match[1] or match[2])
        return beside if beside and beside.sure else None
    return found


def stated_unit(name: str, header: str) -> tuple[str, str]:
    """The unit of `name` that a heading states, and failing that any other remark that stands in its place."""
    if not symbol(name):
        return "", ""
    said = _BRACKETS.findall(_narrowed(header)) or [split_heading(header)[1]]
    said = [re.sub(r"^in\s+(?=\w)", "", text.strip()) for text in said]
    for text in reversed(said):
        if is_usual_unit(name, text):
            return text, ""
    last = said[-1]
    named = _named(last)
    is_symbol = re.fullmatch(_SYMBOL, last) and (last != "G" or name == "shear_modulus")
    if last in ("", "-") or is_symbol or (named and named.name == name):
        return "", ""
    return (last, "") if is_unit(name, last) else ("", last)


def unit_in(name: str, header: str) -> str:
    """The unit that a heading states, in brackets or in any other way, if its column gives `name`."""
    return stated_unit(name, header)[0] or getattr(read_heading(header), "unit", "")


def same_heading(one: str, other: str) -> bool:
    return one.casefold().split() == other.casefold().split()


def numbered_heading(place: int) -> str:
    """What any column may be called, also where it has no heading."""
    return f"column {place + 1}"


def numbered_place(heading: str) -> int | None:
    """The opposite of `numbered_heading`."""
    match = re.fullmatch(r"column ([1-9]\d{0,3})", heading.strip().casefold())
    return int(match[1]) - 1 if match else None


def _is_in(row: Sequence[Any], heading: str) -> bool:
    place = numbered_place(heading)
    if place is not None and place < len(row) and row[place] not in (None, ""):
        return True
    return any(same_heading(str(cell), heading) for cell in row[:MAX_COLUMNS] if cell is not None)


def header_score(row: Sequence[Any], mapping: Mapping[str, str]) -> int:
    """How many inputs a row would name if it were the header. `mapping` has the user's own heading for a name."""
    texts = {cell for cell in row[:MAX_COLUMNS] if isinstance(cell, str) and cell.strip()}
    mapped = {name for name, header in mapping.items() if header.strip() and _is_in(row, header)}
    return len(mapped | {found.name for found in map(read_heading, texts) if found})
