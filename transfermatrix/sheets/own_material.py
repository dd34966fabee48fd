"""A material that a sheet defines for itself, in a `[material]` table."""

import math
import re
from collections.abc import Mapping
from dataclasses import asdict, fields, replace
from typing import Any

from ..assessment.constraints import Limit
from ..errors import InputError, unknown
from ..spring.materials import MODULI, Material, elasticity, modulus_ratio
from ..spring.strength import SupplierTable
from ..spring.wires import DEFAULT_MATERIAL, MATERIALS
from .limits import read_limit, read_number, written_limit, written_number

_KEYS = (
    *("name", *MODULI, "density", "tensile_strength", "wire_diameter"),
    *("stress_share", "steel", "fatigue_shares", "max_temperature", "softening"),
)


def _read_moduli(entries: Mapping[str, object], units: str) -> tuple[float, float]:
    """E and G from two of E, G and ν."""
    given = {name: read_number(name, entries[name], units) for name in MODULI if entries.get(name) is not None}
    if len(given) != 2:
        raise InputError("Give the material two of youngs_modulus, shear_modulus and poisson: the third follows.")
    youngs_modulus, poisson = elasticity(MATERIALS[DEFAULT_MATERIAL], given)  # with two, the material plays no part
    return youngs_modulus, given.get("shear_modulus", youngs_modulus / modulus_ratio(poisson))


def read_material(entries: Mapping[str, object], units: str) -> Material:
    for key in entries:
        if key not in _KEYS:
            raise unknown("In [material], the key", key, _KEYS)
    for key in ("density", "tensile_strength"):
        if key not in entries:
            raise InputError(f"[material] has no {key}.")
    name, steel = entries.get("name", "own material"), entries.get("steel", False)
    if not isinstance(name, str) or not re.fullmatch(r"[^\x00-\x1f\x7f-\x9f]{1,80}", name):
        raise InputError(f"The material's name {name!r:.40} must be one line of text, of at most 80 characters.")
    if not isinstance(steel, bool):
        raise InputError(f"steel {steel!r:.40} must be true or false.")
    share = read_number("stress_share", entries.get("stress_share", Material.stress_share), units)
    if share > 1:
        raise InputError(f"stress_share {share:g} is a share of the tensile strength, so it is at most 1.")
    strength, diameters = _read_strength(entries["tensile_strength"], units)
    diameters &= read_limit("wire_diameter", entries.get("wire_diameter", Limit()), units)
    if diameters.min > diameters.max:
        raise InputError("The material's wire_diameter lies outside the rows of its tensile_strength.")
    density = read_number("density", entries["density"], units)
    more: dict[str, Any] = {"fatigue_shares": entries.get("fatigue_shares")}
    if "max_temperature" in entries:
        more["max_temperature"] = read_number("temperature", entries["max_temperature"], units, by_row=True)
    if "softening" in entries:
        more["softening"] = read_number("softening", entries["softening"], units, by_row=True)
    return Material(name, *_read_moduli(entries, units), density, strength, diameters, share, steel, **more)


def written_material(material: Material, units: str | None) -> dict[str, Any]:
    """The table that `read_material` reads as this material. With no `units`, every number carries its own."""
    strength = material.strength
    table: dict[str, Any] = {"name": material.name}
    for name in ("youngs_modulus", "shear_modulus", "density"):
        table[name] = written_number(name, getattr(material, name), units)
    if isinstance(strength, SupplierTable):
        rows = zip(strength.diameters, strength.strengths, strict=True)
        table["tensile_strength"] = [
            [written_number("wire_diameter", d, units), written_number("stress", rm, units)] for d, rm in rows
        ]
    elif callable(strength) or strength is None:
        raise InputError(f"material {material.name!r} cannot be written as TOML, as its strength is a Python function.")
    else:
        table["tensile_strength"] = written_number("stress", strength, units)
    if tuple(material.diameters) != Limit():
        table["wire_diameter"] = written_limit("wire_diameter", Limit(*material.diameters), units)
    table |= {"stress_share": material.stress_share, "steel": material.steel}
    if material.fatigue_shares:
        table["fatigue_shares"] = list(material.fatigue_shares)
    if material.max_temperature is not None:
        table["max_temperature"] = written_number("temperature", material.max_temperature, units)
    if material.softening:
        table["softening"] = material.softening
    return table


def material_from_dump(dumped: Mapping[str, Any]) -> Material | Mapping[str, Any]:
    """A material from the dictionary that `model_dump` makes of it. Any other table is left as it is."""
    if "strength" not in dumped or not dumped.keys() <= {field.name for field in fields(Material)}:
        return dumped
    strength, named = dumped["strength"], MATERIALS.get(dumped.get("name", ""))
    if isinstance(strength, Mapping):
        strength = {key: _tuples(value) for key, value in strength.items()}
        is_named = named is not None and asdict(named)["strength"] == strength
        strength = named.strength if named and is_named else SupplierTable(**strength)
    least, most = dumped["diameters"]
    material = Material(**{**dumped, "strength": strength})
    return replace(material, diameters=(least, math.inf if most is None else most))


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list | tuple) else value


def _read_strength(entry: object, units: str) -> tuple[float | SupplierTable, Limit]:
    if not isinstance(entry, list):
        return read_number("tensile_strength", entry, units), Limit()
    if len(entry) < 2 or not all(isinstance(row, list) and len(row) == 2 for row in entry):
        raise InputError("tensile_strength is one number, or rows of diameter and strength: [[1, 2000], [5, 1600]].")
    rows = {read_number("wire_diameter", d, units): read_number("tensile_strength", rm, units) for d, rm in entry}
    if len(rows) < len(entry):
        raise InputError("tensile_strength has two rows for one wire diameter.")
    diameters, strengths = zip(*sorted(rows.items()), strict=True)
    return SupplierTable(diameters, strengths), Limit(diameters[0], diameters[-1])
