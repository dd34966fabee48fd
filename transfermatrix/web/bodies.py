"""From the bodies of requests to springs and sheets. No text in them is ever taken for the name of a file."""

import base64
import json
import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from ..assessment.case import AnyCase
from ..checking.check import Check
from ..checking.requests import HARMONIC, assess, solver_engine
from ..checking.result import Assessment
from ..errors import InputError, unknown
from ..files import unix_text
from ..inputs.values import read_given
from ..plots.subject import subject_of
from ..quantities.alternatives import clash_of
from ..quantities.dimensions import SYSTEMS
from ..quantities.rows import INPUTS, LABELS, row_of
from ..sheets.sheet import Sheet
from ..tables.formats.reading import Upload
from ..tables.profiles import with_profile
from . import limits
from .guard import too_large
from .words import of_a_profile

SPRING_KEYS = (*INPUTS, "buckling_safety", *LABELS, *HARMONIC)
"""The keys of a check that have a quantity's row."""
_OTHER_KEYS = ("profile", "units", "against", "ideal", "modes")
_DEEPEST = 8


class FieldError(InputError):
    """An error that says which fields are at fault, each with its own message."""

    def __init__(self, fields: Mapping[str, str]) -> None:
        super().__init__(next(iter(fields.values())))
        self.fields = dict(fields)


def refusal(error: InputError) -> dict[str, Any]:
    return {"error": str(error), "fields": getattr(error, "fields", {})}


@contextmanager
def blaming(names: Collection[str]) -> Iterator[None]:
    """Pin an error on the first of these names that its message has."""
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        for word in re.findall(r"\w+", str(error)):
            if word in names:
                raise FieldError({word: str(error)}) from error
        raise


def json_object(body: bytes) -> dict[str, Any]:
    try:
        value = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise InputError(f"The request is not JSON: {error!s:.100}.") from error
    if not isinstance(value, dict):
        raise InputError(f'The request must be a JSON object, such as {{"free_length": 50}}, and not {value!r:.40}.')
    _require_shallow(value, _DEEPEST)
    return value


def _require_shallow(value: Any, levels: int) -> None:
    if isinstance(value, dict | list):
        if not levels:
            raise InputError("The request is nested far deeper than any spring or sheet.")
        for item in value.values() if isinstance(value, dict) else value:
            _require_shallow(item, levels - 1)


def upload_of(name: str, content: str) -> Upload:
    """A file from its Base64. Only the last part of its name is kept, for messages."""
    try:
        decoded = base64.b64decode(content, validate=True)
    except ValueError as error:
        raise InputError(f"The content of the file is not Base64: {error}.") from error
    if len(decoded) > limits.UPLOAD:
        raise InputError(too_large("file", limits.UPLOAD))
    last_part = re.split(r"[/\\]", name)[-1]
    return Upload("".join(filter(str.isprintable, last_part))[-100:] or "The file", decoded)


def sheet_of(given: object) -> Sheet:
    """From an object with a sheet's entries, or from its text."""
    if isinstance(given, str):
        return Sheet.from_toml(given)
    if not isinstance(given, dict):
        raise InputError(f"A sheet is a JSON object of its entries, or its text as TOML, and not {given!r:.40}.")
    limited = given.get("limits")
    with blaming([*Sheet.model_fields, *(limited if isinstance(limited, dict) else ())]):
        return Sheet(**given)


def sheet_in(body: bytes) -> Sheet:
    """From JSON, or from TOML as any editor saves it."""
    if body.lstrip().startswith(b"{"):
        return sheet_of(json_object(body))
    return Sheet.from_toml(text_in(body))._decoded_from(body)


def text_in(body: bytes) -> str:
    return unix_text(body, Path("The sheet"))


def read_inputs(given: Mapping[str, Any], units: str) -> dict[str, Any]:
    """The inputs in the library's units, as the command reads its options. Every bad one is told at once."""
    inputs: dict[str, Any] = {}
    faults: dict[str, str] = {}
    for name in (name for name in SPRING_KEYS if given.get(name) is not None):
        try:
            if clash := clash_of(name, inputs):
                raise InputError(f"{clash} and {name} cannot both be given. Give only one of them.")
            inputs[name] = read_given(name, _as_typed(name, given[name]), units)
        except InputError as error:
            faults[name] = str(error)
    if faults:
        raise FieldError(faults)
    return inputs


def _as_typed(name: str, value: Any) -> Any:
    """A number as text, so that it is read in the request's units."""
    if row_of(name).form != "number":
        return value
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f'{name} {value!r:.40} must be one number, or text with a unit such as "0.5 in".')
    return str(value)


class Checked(NamedTuple):
    found: Assessment
    spring: AnyCase
    units: str
    given: dict[str, Any]
    """The request."""


def checked(given: dict[str, Any], judged: bool = True) -> Checked:
    """What `coil check` finds for the options that these keys stand for.

    If it is not to be `judged`, the spring is only put at its working points, and they may lie past solid.
    """
    for name in given:
        if name not in (*SPRING_KEYS, *_OTHER_KEYS):
            raise unknown("The key", name, (*SPRING_KEYS, *_OTHER_KEYS))
    sheet = None if given.get("against") is None else sheet_of(given["against"])
    units = units_of(given.get("units") or (sheet.units if sheet else "si"))
    ideal, modes = given.get("ideal") or False, given.get("modes")
    if not isinstance(ideal, bool):
        raise InputError(f"ideal {ideal!r:.40} must be true or false.")

    inputs = read_inputs(given, units)
    warnings: tuple[str, ...] = ()
    with blaming((*SPRING_KEYS, "profile")):
        harmonic = {name: inputs.pop(name) for name in HARMONIC if name in inputs}
        engine = solver_engine(sheet, modes, harmonic, ideal) if judged else Check(sheet).place
        if given.get("profile") is not None:
            inputs, warnings = read_profile(inputs, given["profile"], units)
        found = assess(engine, inputs, units, warnings)
    return Checked(found, subject_of(found, units)[1], units, given)


def units_of(given: object) -> str:
    if given not in SYSTEMS:
        raise unknown("units", given, SYSTEMS)
    return str(given)


def read_profile(inputs: dict[str, Any], profile: Any, units: str) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The inputs with this profile, and the warnings of reading it. A profile that is text is the table itself."""
    if isinstance(profile, str):
        profile = Upload("the profile", profile.encode(errors="replace"))
    try:
        inputs, warnings = with_profile(inputs | {"profile": profile}, units)
    except InputError as error:
        raise FieldError({"profile": of_a_profile(str(error))}) from error
    return inputs, tuple(map(of_a_profile, warnings))
