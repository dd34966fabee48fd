"""The kinds of spring, by name, and the refusal of what belongs to another kind."""

from collections.abc import Iterable

from ..assessment.in_use import InUse
from ..errors import InputError, unknown
from .compression.cylinder import Compression
from .extension.body import Extension

KINDS: dict[str, type[InUse]] = {kind.kind: kind for kind in (Compression, Extension)}
DEFAULT_KIND = Compression.kind


def foreign_inputs(kind: type[InUse]) -> dict[str, str]:
    """The inputs that this kind does not take, each with the kind that does."""
    return {name: other.kind for other in KINDS.values() for name in other.own_inputs if name not in kind.own_inputs}


def refuse_foreign(kind: type[InUse], names: Iterable[str]) -> None:
    foreign = foreign_inputs(kind)
    for name in names:
        if name in foreign:
            raise InputError(f"{name} is for {foreign[name]} springs only. Remove it, as the kind is {kind.kind}.")


def waivers(kind: type[InUse], names: Iterable[str]) -> tuple[str, ...]:
    """The names of rules as the rules have them, once each. Only what can be waived is accepted."""
    rules = {rule.name: rule for rule in kind.rules}
    waived = []
    for given in names:
        name = given.strip().casefold().replace("-", "_").replace(" ", "_")
        name = f"{name}_range" if f"{name}_range" in rules else name
        if name not in rules:
            raise unknown("The waived rule", given, [name for name, rule in rules.items() if rule.risk])
        if rules[name].risk is None:
            raise InputError(
                f"{name} cannot be waived: outside a material's data nothing is known. Choose another wire."
            )
        waived.append(name)
    return tuple(dict.fromkeys(waived))
