"""The kinds of spring, by name, and the refusal of what belongs to another kind."""

from collections.abc import Iterable
from typing import Any

from ..assessment.kind import Kind
from ..errors import InputError
from .compression.kind import KIND as COMPRESSION
from .extension.kind import KIND as EXTENSION

KINDS: dict[str, Kind[Any]] = {kind.name: kind for kind in (COMPRESSION, EXTENSION)}
DEFAULT_KIND = COMPRESSION.name


def foreign_inputs(kind: Kind[Any]) -> dict[str, str]:
    """The inputs that this kind does not take, each with the kind that does."""
    own = _own(kind)
    return {name: other.name for other in KINDS.values() for name in _own(other) if name not in own}


def refuse_foreign(kind: Kind[Any], names: Iterable[str]) -> None:
    foreign = foreign_inputs(kind)
    for name in names:
        if name in foreign:
            raise InputError(f"{name} is for {foreign[name]} springs only. Remove it, as the kind is {kind.name}.")


def _own(kind: Kind[Any]) -> tuple[str, ...]:
    return (*kind.own_inputs, *kind.point_names.ways(1), *kind.point_names.ways(2))
