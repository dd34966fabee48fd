"""What a workbook's number format adds to a number: a unit, as in 40 lbf, or the leading zeros of a part number."""

import re
from functools import lru_cache
from typing import Any, Self

# Quoted text, an escaped letter, a currency's name, what shows nothing (colours, conditions, padding), or one sign.
# A fraction's fixed denominator, as in ??/16, counts as one.
_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|E[-+]|/[1-9]\d*|.)', re.IGNORECASE
)
_DIGITS = re.compile(r"[0#?]|general|/\d+", re.IGNORECASE)
_AROUND = " \xa0\u202f()[]"
_SHOWN_NUMBER = re.compile(r"(\D*?)[-−]?[\d.,'\s/]*\d(?:E[-+]\d+)?(.*)", re.DOTALL)


class Labelled(float):
    """A number that its cell shows with text beside it. Only its column can tell whether that text is a unit."""

    label: str
    shown: float
    """The number as it is shown, which a format can scale by thousands, or to per cent."""

    def __new__(cls, value: float, label: str, scale: float = 1) -> Self:
        number = super().__new__(cls, value)
        number.label, number.shown = label, value / scale
        return number

    def bare(self) -> float:
        """The number alone, as the workbook stores it."""
        return int(self) if self.is_integer() else float(self)

    def with_unit(self) -> str:
        """As text that reads the same under either decimal mark.

        >>> Labelled(40, "lbf").with_unit(), Labelled(1.125, "in").with_unit()
        ('40 lbf', '1.1250 in')
        """
        digits = f"{self.shown:.15g}"
        could_be_thousands = re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", digits)
        return f"{digits}0 {self.label}" if could_be_thousands else f"{digits} {self.label}"


@lru_cache(1000)
def _label_and_scale(code: str) -> tuple[str, float]:
    """The text that a format shows after a positive number, or else before it, and what it divides the number by."""
    before, after, commas, seen_digit, is_share = "", "", 0, False, False
    for match in _TOKEN.finditer(code[:255]):
        sign = match[4] or ""
        if sign == ";":
            break
        is_share |= sign == "%"
        if _DIGITS.fullmatch(sign):
            after, commas, seen_digit = "", 0, True
        elif sign == "," and seen_digit and not after:
            commas += 1
        elif seen_digit:
            after += match[1] or match[2] or match[3] or sign.strip(".")
        else:
            before += match[1] or match[2] or match[3] or sign.strip(".@")
    scale = 1000.0**commas / (100 if is_share else 1)
    return (after.strip(_AROUND) or before.strip(_AROUND), scale) if seen_digit else ("", 1)


def adds_to_number(code: str) -> bool:
    """Whether `as_shown` changes a number in this format."""
    return type(as_shown(1, code)) is not int


def as_shown(value: Any, code: str) -> Any:
    """A cell's value, with what its number format adds to it.

    >>> as_shown(42, "00000"), as_shown(40, '0.0" lbf";[Red]-0.0').label, as_shown(0.5, "#,##0.00_)")
    ('00042', 'lbf', 0.5)
    """
    if type(value) not in (int, float):
        return value
    if type(value) is int and re.fullmatch("00{1,30}", code):
        return str(value).zfill(len(code))
    label, scale = _label_and_scale(code)
    return Labelled(value, label, scale) if label else value


def with_shown_text(number: float, shown: str, label: str = "", scale: float = 1) -> Any:
    """A number, with the unit or the leading zeros of the text that was saved with it, unless its `label` is known.

    >>> with_shown_text(42.0, "00042"), with_shown_text(0.05, "5 %").with_unit(), with_shown_text(0.5, "8/16")
    ('00042', '5 %', 0.5)
    """
    value = whole_if_so(number)
    if re.fullmatch(r"0\d+", shown) and type(value) is int:
        return shown
    around = None if label else _SHOWN_NUMBER.fullmatch(shown[:100])
    if around:
        label = around[2].strip(_AROUND) or around[1].strip(_AROUND)
        scale = 0.01 if label == "%" else scale
    return Labelled(value, label, scale) if label else value


def whole_if_so(value: float) -> float:
    """A workbook stores every number as a float. A whole one becomes an int, so that part 42 is not part 42.0."""
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
