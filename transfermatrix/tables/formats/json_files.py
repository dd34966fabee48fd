"""Tables in JSON: a list of objects, one object on each line, columns, or any of these under a key."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...errors import InputError
from ..raw_table import RawTable, Score, no_header
from ..size_limits import require_size
from .assembly import table_from

_START = re.compile(r'\s*(?:\{\s*"|\[\s*[\[{])')
_FENCED = re.compile(r"(?:[^`{\[]{0,2000}\n)?\s*```\w*\s*([\[{].*)```", re.DOTALL)  # as it is pasted from Markdown
_SPACE = re.compile(r"\s*")
_UNITS = re.compile("units?", re.IGNORECASE)
_WITH_UNIT = {"value", "unit"}
_DEEPEST = 3

Grid = tuple[Sequence[Any], Sequence[Sequence[Any]]]
"""A header, and the rows below it."""


def read_json(text: str, path: Path, score: Score) -> RawTable | None:
    """The table in a text whose header names most inputs. None if the text is not JSON."""
    if fenced := _FENCED.match(text):
        text = fenced[1]
    if not _START.match(text) and not (path.suffix.lower() in (".json", ".jsonl") and "{" in text):
        return None
    require_size(path, cells=text.count(","))
    documents = list(_documents(text, path))
    content = documents[0] if len(documents) == 1 else documents
    grids = {where: grid for where, grid in _grids(content, path, score) if score(grid[0])}
    if not grids:
        raise no_header(path)
    where = max(grids, key=lambda where: score(grids[where][0]))
    header, rows = grids[where]
    cells = ((number, list(map(_cell, row))) for number, row in enumerate(rows, 1))
    table = table_from(path, [(0, list(map(_cell, header)))], cells)
    # What encloses the table was passed on to its rows.
    passed_over = ", ".join(other for other in grids if not where.startswith(other))
    if passed_over:
        table.warnings.append(f"What {path} has under {passed_over!r:.200} is not read.")
    return table


def _documents(text: str, path: Path) -> Iterator[Any]:
    """The values in a text, of which JSON Lines has many."""
    decoder, position = json.JSONDecoder(object_pairs_hook=lambda pairs: _members(pairs, path)), 0
    text = text.strip()
    while position < len(text):
        try:
            document, position = decoder.raw_decode(text, position)
        except InputError:
            raise
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path} is not valid JSON: {error!s:.100}. Correct it, or save it as CSV.") from error
        yield document
        position = _SPACE.match(text, position).end()  # type: ignore[union-attr]  # it matches everywhere


def _members(pairs: list[tuple[str, Any]], path: Path) -> dict[str, Any]:
    """An object's members. Of two values under one key, neither may be dropped in silence."""
    members = dict(pairs)
    if len(members) < len(pairs):
        for key, value in pairs:
            if members[key] != value:
                raise InputError(f"{path} has an object with two values of {key!r:.60}. Remove one of them.")
    return members


def _grids(value: Any, path: Path, score: Score, keys: tuple[str, ...] = ()) -> Iterator[tuple[str, Grid]]:
    """Each table in a value, with the keys that lead to it."""
    grid = _grid(value, path)
    if grid:
        yield ".".join(keys), grid
    elif isinstance(value, dict):
        nested = {key: member for key, member in value.items() if isinstance(member, dict | list)}
        # What is said beside a table, such as its units or its material, holds for each of its rows.
        common = {key: value[key] for key in value if key not in nested and (score([key]) or _UNITS.fullmatch(key))}
        yield ".".join(keys), (list(value), [list(value.values())])
        for key, member in nested.items():
            if len(keys) < _DEEPEST and key != "assumed":  # that has the defaults of an earlier answer
                for where, (header, rows) in _grids(member, path, score, (*keys, key)):
                    added = {name: cell for name, cell in common.items() if name not in header}
                    if score(header):
                        yield where, ([*added, *header], [[*added.values(), *row] for row in rows])


def _grid(value: Any, path: Path) -> Grid | None:
    """The table that a value is, if it has one of the usual shapes."""
    if _all(value, dict):
        return _of_records(value, path)
    if _all(value, list):
        return value[0], value[1:]
    if not isinstance(value, dict):
        return None
    members = list(value.values())
    if isinstance(value.get("columns"), list) and _all(value.get("data"), list):
        return value["columns"], value["data"]
    if _all(members, list) and len(set(map(len, members))) == 1 and not _all(members[0], dict):
        return list(value), list(zip(*members, strict=True))
    if not _all(members, dict) or members[0].keys() == _WITH_UNIT:
        return None
    header, rows = _of_records(members, path)
    if all(key.isdigit() for key in header):  # columns, each by the numbers of the rows
        return list(value), list(zip(*rows, strict=True))
    if any(isinstance(cell, list) for cell in rows[0]):
        return None
    return ["name", *header], [[name, *row] for name, row in zip(value, rows, strict=True)]


def _all(values: Any, kind: type) -> bool:
    return isinstance(values, list) and bool(values) and all(isinstance(value, kind) for value in values)


def _of_records(records: Sequence[dict[str, Any]], path: Path) -> Grid:
    header = list(dict.fromkeys(key for record in records for key in record))
    require_size(path, len(records), len(header))
    return header, [[record.get(key) for key in header] for record in records]


def _cell(value: Any) -> Any:
    """A value as one cell. What is nested becomes text."""
    if isinstance(value, dict) and value.keys() == _WITH_UNIT:
        return None if value["value"] is None else f"{value['value']} {value['unit'] or ''}".strip()
    if isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False) if value else None
    if isinstance(value, str) and not value.isascii():
        return value.encode(errors="replace").decode()  # half of a surrogate pair could not be written again
    return value
