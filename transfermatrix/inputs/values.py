"""From what a user gives to springs and their use: values are read and checked, and repeats are reconciled."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from datetime import date
from functools import cache
from typing import Any

import numpy as np

from ..assessment.in_use import Inputs, InUse
from ..assessment.use import Use
from ..errors import InputError
from ..kinds.compression.shape_inputs import require_round, sort_warnings
from ..kinds.registry import waivers
from ..quantities.alternatives import COILS, COUNTS, DIAMETERS, is_unknown_wire, missing, shape_among
from ..quantities.numbers import ElementError, given_value, owned, require
from ..quantities.remarks import Remark
from ..quantities.rows import row_of
from ..quantities.units import parse
from ..spring.coiling import COIL_ROUNDING
from ..spring.materials import MODULI, USUAL_POISSON, Material
from ..spring.profile import Profile
from ..spring.wires import MATERIALS
from . import spellings

AGREEMENT = 0.02
"""By how much two figures for one thing may differ, which is what rounding in a catalog can explain."""
_DISAGREEMENT = 0.1  # of a stated rate or solid length from the formula's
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


def use_of(kind: type[InUse], inputs: Inputs) -> Use:
    settings = {field.name: inputs[field.name] for field in fields(Use) if field.name in inputs}
    settings["waive"] = waivers(kind, inputs.get("waive", ()))
    return Use(**settings)


def build_spring(kind: type[InUse], inputs: Inputs) -> tuple[Any, list[Remark]]:
    """The springs at their working temperature, and the warnings of figures that do not fit them."""
    if lacking := missing(inputs, kind.required):
        raise InputError(f"{lacking} is missing.")
    repeats, warnings = _repeats(inputs), []
    kept = {name: value for name, value in inputs.items() if name not in repeats}
    if shape_among(inputs):
        require_round(inputs)
        warnings = sort_warnings(inputs)
        repeats = {name: first for name, first in repeats.items() if name not in DIAMETERS}
    material = inputs.get("material")
    if is_unknown_wire(inputs):
        material = _without_strength(kind.default_material)
        if not {"youngs_modulus", "poisson"} & kept.keys():
            kept["poisson"] = USUAL_POISSON
    elif isinstance(material, str):
        material = MATERIALS[material]
    spring = kind.build(kept, material, None)  # a catalog's figures are for room temperature

    for name, first in repeats.items():
        stated, computed = inputs[name], getattr(spring, name)
        if name in ("rate", "solid_length"):
            template = (
                f"The stated {name}, {{{name}}}, is over 10 % from the {{computed:{name}}} that the sizes give, "
                "which is what is used. Check the coils, the material and the units."
            )
            apart = np.abs(stated - computed) > _DISAGREEMENT * computed
            warnings.append(Remark(apart, template, {name: stated, "computed": computed}, digits=3))
        else:
            good = np.abs(stated - computed) <= (COIL_ROUNDING if name in COUNTS else AGREEMENT * computed)
            require_agreement(good, name, first, inputs)
    if "temperature" in inputs:
        spring = kind.build(kept, material, inputs["temperature"])
    return spring, warnings


def require_agreement(good: Any, name: str, first: str, inputs: Inputs) -> None:
    template = f"{name} {{{name}}} does not agree with {first} {{{first}}}."
    advice = f" Correct it, or leave it out, as with --column {name}=."
    require(good, template + advice, **{name: inputs[name], first: inputs[first]})


def _repeats(inputs: Inputs) -> dict[str, str]:
    """Catalogs list two diameters, or coils and a rate. Each input that is not needed, with the one that is used."""
    repeats: dict[str, str] = {}
    for family in (DIAMETERS, COILS):
        given = [name for name in family if name in inputs]
        if given:  # a profile needs none
            repeats |= dict.fromkeys(given[1:], given[0])
    if "dead_coils" not in inputs:
        repeats.pop("total_coils", None)  # the two counts give the dead coils
    if all(name in inputs for name in MODULI):
        repeats["shear_modulus"] = "poisson"
    return repeats


@cache
def _without_strength(name: str) -> Material:
    """A wire of which only the density and Poisson's ratio are taken."""
    nothing = {"strength": None, "fatigue_shares": None, "max_temperature": None}
    return replace(MATERIALS[name], **nothing, diameters=(0.0, np.inf), steel=False, family="")  # type: ignore[arg-type]
