"""Reading the entries of a sheet, which stand above its limits."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..assessment.kind import Kind
from ..errors import InputError, unknown
from ..inputs import spellings
from ..inputs.values import read_value
from ..kinds.registry import KINDS, foreign_inputs, refuse_foreign
from ..quantities.alternatives import only_cylinders, shape_among
from ..quantities.dimensions import SYSTEMS
from ..quantities.numbers import lookup
from ..quantities.rows import QUANTITIES
from ..spring.materials import MODULI, USUAL_POISSON, Material, elasticity, modulus_ratio
from ..spring.wires import MATERIALS
from .limits import LIMITABLE, quantity_name, read_limit, read_number
from .own_material import material_from_dump, read_material

FORMAT = 1


def read_entries(entries: Mapping[str, Any], fields: Collection[str]) -> dict[str, Any]:
    """A sheet's `fields` from its entries: names looked up, and numbers in the library's units."""
    is_dump = {"ends", "loop_angle"} <= entries.keys() and entries.keys() >= {"minimize", "maximize", "limits"}
    entries = {_lower(key): value for key, value in entries.items() if value is not None}
    _check_format(entries.pop("format", FORMAT))
    limits = entries.pop("limits", {})
    if not isinstance(limits, Mapping):
        raise InputError("limits must be a table: a line [limits], and under it one line for each quantity.")
    _check_keys(entries, limits, fields)
    kind = KINDS[_word("kind", entries["kind"])]
    entries["units"] = units = _lower(entries.get("units", "si"))
    lookup("units", units, dict.fromkeys(SYSTEMS))
    if is_dump:  # of `model_dump`, which has every field of every kind, in the library's units
        entries, limits, units = *_undumped(entries, limits, kind), "si"
    refuse_foreign(kind, entries)

    read = {key: _read_entry(key, value, units) for key, value in entries.items() if key != "material"}
    if read.get("prebuckling", "nonlinear") != "nonlinear":
        raise InputError(f"prebuckling {entries['prebuckling']!r} overstates the load, so no sheet can use it.")
    for key in {"minimize", "maximize"} & read.keys():
        read[key] = quantity_name(read[key], kind, key)
    if "waive" in read:
        read["waive"] = kind.waivers(read["waive"])
    if entries.keys() & {"material", *MODULI} == {"shear_modulus"}:
        read["poisson"] = USUAL_POISSON
    read["material"] = overridden(_material(entries.get("material", kind.default_material), units), read)
    read["limits"] = {}
    for given, entry in limits.items():
        if (name := quantity_name(given, kind, "The limit")) in read["limits"]:
            raise InputError(f"{name} is limited twice, the second time as {given!r:.40}.")
        read["limits"][name] = read_limit(name, entry, units)
    return read


def overridden(material: Material, entries: Mapping[str, Any]) -> Material:
    """A material with the moduli and the density that the entries give in its place."""
    moduli = {name: entries[name] for name in MODULI if entries.get(name) is not None}
    if moduli:
        youngs_modulus, poisson = elasticity(material, moduli | {"material": material})
        shear_modulus = moduli.get("shear_modulus", youngs_modulus / modulus_ratio(poisson))
        material = replace(material, youngs_modulus=youngs_modulus, shear_modulus=shear_modulus)
    return replace(material, density=entries["density"]) if entries.get("density") else material


def _lower(text: Any) -> Any:
    return text.strip().lower() if isinstance(text, str) else text


def _word(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name} {value!r:.40} must be text in quotes.")
    return spellings.word(name, value)


def _read_entry(key: str, value: Any, units: str) -> Any:
    form = QUANTITIES[key].form if key in QUANTITIES else None
    if form == "number":
        return read_number(key, value, units, by_row=True)
    if form == "word":
        return _word(key, value)
    if form in ("list", "text"):
        return read_value(key, value)
    return bool(value) if isinstance(value, np.bool_) else value


def _check_format(version: object) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"format {version!r:.40} is not a format of sheet. Write format = {FORMAT}, or leave it out.")
    if version > FORMAT:
        raise InputError(f"format {version} is newer than this release, which reads {FORMAT}. Upgrade transfermatrix.")


def _check_keys(entries: Mapping[str, Any], limits: Mapping[str, Any], fields: Collection[str]) -> None:
    keys = (*fields, "format")
    if shape := shape_among([*entries, *limits]):
        raise InputError(only_cylinders(shape, "A sheet describes"))
    for key in entries:
        if key not in keys:
            raise InputError(f"{key} belongs under [limits].") if key in LIMITABLE else unknown("The key", key, keys)
    for name in limits:
        if name in keys and name not in LIMITABLE:
            raise InputError(f"{name} is not a limit. Move it above the line [limits].")
    if "kind" not in entries:
        raise InputError('kind is missing. Begin the sheet with kind = "compression" or kind = "extension".')


def _undumped(entries: dict[str, Any], limits: Mapping[str, Any], kind: Kind[Any]) -> tuple[Any, Any]:
    entries = {key: value for key, value in entries.items() if key not in foreign_inputs(kind)}
    if isinstance(entries.get("material"), Mapping):
        entries["material"] = material_from_dump(entries["material"])
    pairs = {name: pair for name, pair in limits.items() if isinstance(pair, list | tuple) and len(pair) == 2}
    ranges = {name: {"min": low, "max": np.inf if high is None else high} for name, (low, high) in pairs.items()}
    return entries, {**limits, **ranges}


def _material(given: object, units: str) -> Material:
    if isinstance(given, Mapping):
        given = read_material(given, units)
    material = given if isinstance(given, Material) else MATERIALS[_word("material", given)]
    if material.strength is None:
        raise InputError(f"material {material.name!r} has no tensile strength, so its stresses cannot be judged.")
    return material
