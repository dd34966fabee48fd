"""Values as the text of the page's fields, in either system of units."""

import csv
import io
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ..errors import InputError
from ..quantities.rows import QUANTITIES
from ..quantities.units import parse, split, symbol, to_user
from ..sheets.own_material import written_material
from ..sheets.sheet import Sheet
from ..spring.profile import Profile
from ..tables.formats.reading import Upload
from .bodies import read_profile


def field_text(name: str, value: float, units: str, within: float = 6e-6) -> str:
    """The shortest number in these units that is `within` this share of a library value.

    By default that has six digits at most, and a round size is round again after the way to inches and back.

    >>> field_text("length", 26, "us"), field_text("length", 1.02362 * 25.4, "si")
    ('1.02362', '26')
    """
    number = float(to_user(name, value, units))
    roundings = (float(f"{number:.{digits}g}") for digits in range(1, 18))
    shortest = next((each for each in roundings if abs(each - number) <= within * abs(number)), number)
    return f"{shortest:.15g}"


def profile_text(profile: Profile, units: str) -> str:
    """As a table whose header has the units."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(f"{name} ({symbol(name, units)})" if symbol(name) else name for name in Profile._fields)
    for row in zip(*profile, strict=True):
        writer.writerow(field_text(name, value, units, 1e-7) for name, value in zip(Profile._fields, row, strict=True))
    return text.getvalue()


def profile_in(file: Upload, units: str, to: str) -> tuple[str, tuple[str, ...]]:
    """The `profile_text` of a table whose bare numbers are in `units`, and the warnings of reading it."""
    inputs, warnings = read_profile({}, file, units)
    return profile_text(inputs["profile"], to), warnings


def converted(fields: Mapping[str, Any], units: str, to: str) -> dict[str, Any]:
    """The fields of a spring or a sheet, with every bare number in the other units. All else stays as it was typed.

    `aside` holds what was typed and is not in use for now.
    """

    def of(name: str, value: Any) -> Any:
        if name in ("limits", "aside") and isinstance(value, dict):
            return converted(value, units, to)
        row = QUANTITIES.get("frequency" if name.startswith("frequency_") else name)
        if row is None or (row.form == "number" and row.dimension.factor == 1):
            return value
        if row.form == "number" and isinstance(value, dict):
            return {side: of(name, end) for side, end in value.items()}
        with suppress(InputError):  # a bad value stays, and is marked again
            if row.form == "table":
                return profile_in(Upload(name, str(value).encode(errors="replace")), units, to)[0]
            if row.form == "number" and not split(name, value)[1]:
                return field_text(name, parse(name, value, units), to)
        return value

    return {name: of(name, value) for name, value in fields.items()}


def entries_of(sheet: Sheet) -> dict[str, Any]:
    """As its text has them. The numbers of its own material carry their units, so a change of units leaves them be."""
    entries = tomllib.loads(sheet.to_toml())
    if isinstance(entries.get("material"), dict):
        entries["material"] = written_material(sheet.material, None)
    return entries
