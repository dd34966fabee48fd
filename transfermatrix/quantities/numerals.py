"""Numbers as people write them: with either decimal mark, separators of thousands, fractions and powers of ten."""

import re

FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
"""From the wide digits and brackets of East Asian keyboards to the usual ones."""

_DIGITS = re.compile(r"([-+−]?)([\d.,]+(?:[ \xa0\u202f\u2009'’]\d{3}(?![\d/])[\d.,]*)*)(.*)", re.DOTALL)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in ".,"}
_OTHER = {".": ",", ",": "."}

_DECIMAL = r"[-+]?(?:\d+\.?\d*|\.\d+)"
_PLAIN = re.compile(rf"({_DECIMAL}(?:[eE][-+]?\d+)?)\s*(.*)", re.ASCII | re.DOTALL)
_FRACTION = re.compile(r"(?:(\d{1,9})(?: {1,4}|-))?(\d{1,9})/([1-9]\d{0,8})\s*(.*)", re.ASCII | re.DOTALL)
_POWER = re.compile(
    rf"(?:({_DECIMAL})\s*[x×*·⋅]\s*)?10(?:(?:\^|\*\*)([-+]?\d{{1,3}})|(⁻?[⁰¹²³⁴-⁹]{{1,3}}))\s*(.*)",
    re.ASCII | re.DOTALL,
)
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_MORE_DIGITS = re.compile(r"(?!1/[a-z])[\d.,]|'(?!')|-$")  # but 1/min is a unit

_FIGURE = r"(?:\d+/\d+|\d*[.,]?\d+)"
_UNIT = r"""[^\d\s±()+-]{0,12}"""
_TOLERANCE = re.compile(
    rf"(?P<value>.*?\d[^\d±()+]*?)\s*\(?(?:(?:±|\+\s?/?\s?-)\s*{_FIGURE}"
    rf"|\+\s?{_FIGURE}\s?{_UNIT}\s?/?\s?(?:-\s?{_FIGURE}|(?<=/)0)|-\s?{_FIGURE}\s?{_UNIT}\s?/\s?\+\s?{_FIGURE})"
    rf"\s*(?:%|(?P<unit>{_UNIT}))\)?"
)
_RANGE = re.compile(rf"\d\s?{_UNIT}\s*(?:[-–—~〜…]|\.\.+|\b(?:to|bis|à|a)\b)\s*[-+]?[.,]?\d", re.IGNORECASE)
_BOUND = re.compile(r"^[<>≤≥≦≧]|(?<![a-z/])(?:(?:max|min)(?:imum|i)?|up to|at least|at most)(?![a-z])|以[下上]")


def readings(text: str) -> dict[str, str]:
    """The text in plain form, under each decimal mark that it can be read with.

    >>> readings("0,5 in"), readings("1,250")
    ({',': '0.5 in'}, {'.': '1250', ',': '1.250'})
    """
    found = {}
    if match := _DIGITS.fullmatch(text):
        digits = re.sub(r"[^\d.,]", "", match[2])
        for mark, other in _OTHER.items():
            whole, point, fraction = digits.partition(mark)
            if (other not in whole or _GROUPED[other].fullmatch(whole)) and not re.search("[.,]", fraction):
                decimals = f".{fraction}" if point else ""
                found[mark] = f"{match[1]}{whole.replace(other, '')}{decimals}{match[3]}"
    return found


def leading_number(text: str) -> tuple[float, str] | None:
    """The number that a text in plain form begins with, and what follows it. None if it begins with no one number.

    >>> leading_number("1 1/2 in"), leading_number("2 x 10^6"), leading_number("12 5")
    ((1.5, 'in'), (2000000.0, ''), None)
    """
    text = text.replace("−", "-").replace("\xa0", " ")
    if fraction := _FRACTION.fullmatch(text):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4]
    if power := _POWER.fullmatch(text):
        number, rest = f"{power[1] or 1}e{power[2] or power[3].translate(_RAISED)}", power[4]
    elif plain := _PLAIN.fullmatch(text):
        number, rest = plain.groups()
    else:
        return None
    return None if _MORE_DIGITS.match(rest) else (float(number), rest)


def nominal(text: str) -> str | None:
    """A value without its tolerance. None if it has none.

    >>> nominal("5.99 +0.08/-0.13"), nominal("30 ± 1 mm"), nominal("12 N ± 10 %"), nominal("3-4")
    ('5.99', '30 mm', '12 N', None)
    """
    match = _TOLERANCE.fullmatch(text.replace("−", "-")) if len(text) < 100 else None
    if not match:
        return None
    value = match["value"].strip()
    return f"{value} {match['unit']}" if match["unit"] and value[-1].isdigit() else value


def other_than_a_number(text: str) -> str | None:
    """What a text with figures is, if it stands for more than one value.

    >>> other_than_a_number("3.0-3.5"), other_than_a_number("0.100 max"), other_than_a_number("3 kg")
    ('a range', 'a bound', None)
    """
    text = text[:100].replace("−", "-").lower()
    if nominal(text):
        return "a value with a tolerance"
    if _RANGE.search(text) and not re.search(r"\de-\d|\d-\d+-\d", text):  # neither an exponent nor a date
        return "a range"
    return "a bound" if _BOUND.search(text) and re.search(r"\d", text) else None
