"""A sheet's entries from TOML, and as TOML."""

import re
import tomllib
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from ..errors import InputError


def _cleaned(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\xa0", " ")  # as pasted from a web page


def entries_in(text: str) -> dict[str, Any]:
    text = _cleaned(text)
    if any(line.count(".") > 1000 for line in text.split("\n")):  # tomllib is quadratic in a key's depth
        raise InputError("A line is far longer, or a key nested far deeper, than any in a sheet.")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
        advice = 'Each key stands once; text and values with a unit go in straight quotes ("2 in"); decimals take a dot'
        raise InputError(f"{line.strip()!r:.80} is not valid TOML: {error}. {advice}.") from error
    except (RecursionError, ValueError) as error:
        raise InputError("A value is far too long, or nested far too deeply, for a sheet.") from error


def text_of(entries: Mapping[str, Any]) -> str:
    """With each range on one line, as people write it."""
    import tomlkit

    tables = {key: value for key, value in entries.items() if isinstance(value, dict)}
    plain = {key: value for key, value in entries.items() if key not in tables}
    text = tomlkit.dumps(plain)
    for title, table in tables.items():
        text += f"\n[{title}]\n" + tomlkit.dumps({key: _inline(value) for key, value in table.items()})
    return text


def _inline(value: Any) -> Any:
    import tomlkit

    if not isinstance(value, dict):
        return value
    table = tomlkit.inline_table()
    table.update(value)
    return table


def with_comments(text: str, source: str, rewritten: Callable[[str], str]) -> str:
    """The `source` of a sheet, edited to say what `text` says. Its comments and its unchanged lines stay as they are.

    `rewritten` reads a sheet, and gives its text as `text_of` has it. Where the source is laid out so that it cannot
    be edited in place, its comments go to the top.
    """
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    wanted = entries_in(text)
    with suppress(InputError, TOMLKitError):
        document, old = tomlkit.parse(_cleaned(source)), entries_in(rewritten(source))
        _edit(document, old, wanted)
        edited = tomlkit.dumps(document)
        if entries_in(rewritten(edited)) == wanted:
            return edited
    return "".join(f"{comment}\n" for comment in re.findall("#.*", source)) + text


def _edit(table: Any, old: Mapping[str, Any], new: Mapping[str, Any], are_limits: bool = False) -> None:
    """A key may be in capitals. A limit may have any of its spellings, and is known by its place."""
    spelt = dict(zip(old, table, strict=False)) if are_limits else {key.strip().lower(): key for key in table}
    for name in old.keys() - new.keys():
        table.pop(spelt.get(name, name), None)
    for name, value in new.items():
        key = spelt.get(name, name)
        if value == old.get(name):
            continue
        if are_limits or not isinstance(value, dict):
            table[key] = _inline(value)
        elif isinstance(table.get(key), dict):
            _edit(table[key], old[name], value, are_limits=name == "limits")
        else:
            table[key] = value
