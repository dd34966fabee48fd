"""The inputs that say the same thing in different ways, and what a spring cannot do without.

This file imports nothing heavy, since the command reads its options by it.
"""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from .rows import RATIOS

if TYPE_CHECKING:
    from ..spring.materials import Material

ROUND_WIRE, FLAT_WIRE = ("wire_diameter", "wire_bore"), ("wire_width", "wire_height")
DIAMETERS = ("mean_diameter", "outer_diameter", "inner_diameter")
COUNTS = ("active_coils", "total_coils")
COILS = (*COUNTS, "rate", "solid_length")
"""Each gives the coils. If several are given, the earlier ones do."""
TAPERS = ("top_diameter", "middle_diameter")
SHAPES = (*TAPERS, "profile")
"""Any of these makes a spring other than a cylinder."""
POINT_1, POINT_2 = ("length_1", "load_1"), ("load", "deflection", "length_2", "load_2")
SHEAR = ("poisson", "shear_modulus")

LIMITABLE = (
    *("wire_diameter", *DIAMETERS, "spring_index", *COUNTS),
    *("free_length", "rate", "load_1", "length_1", "load_2", "length_2", "travel", "energy"),
    *("stress", "corrected_stress", "tensile_strength", "stress_safety", "fatigue_safety", "fatigue_life"),
    *("mass", "surge_frequency", "free_volume", "working_volume"),
)
"""What a sheet of any kind can limit."""


def has_sizes(names: Collection[str]) -> bool:
    return any(name in names for name in ROUND_WIRE + FLAT_WIRE)


def shape_among(names: Collection[str]) -> str | None:
    """The first of these inputs that gives a shape, if any does."""
    return next((name for name in SHAPES if name in names), None)


def only_cylinders(name: str, who: str) -> str:
    """The refusal of an input that gives a shape."""
    return f"{who} only cylinders, and {name} makes another shape. Judge that with coil check."


def is_dimensionless(names: Collection[str]) -> bool:
    """Whether these inputs describe a spring by its ratios."""
    return not has_sizes(names) and any(name in names for name in RATIOS)


def missing(names: Collection[str], required: Collection[str] = ("free_length",)) -> str | None:
    """The first thing that a spring needs and these inputs do not give. `required` is what its kind asks for."""
    if "profile" in names:
        return None
    wire = FLAT_WIRE if any(name in names for name in FLAT_WIRE) else ROUND_WIRE[:1]
    needs: list[tuple[str, ...]] = [*((name,) for name in wire), DIAMETERS, COILS, *((name,) for name in required)]
    if is_dimensionless(names):
        needs = [("spring_index",), ("active_coils",), ("slenderness",)]
    lacking = next((choices for choices in needs if set(choices).isdisjoint(names)), None)
    return lacking and " or ".join(COUNTS if lacking is COILS else lacking)  # type: ignore[return-value]


def rivals(name: str) -> Collection[str]:
    """The inputs that give what this one gives, itself among them."""
    if name in ROUND_WIRE + FLAT_WIRE:
        return (name, *(FLAT_WIRE if name in ROUND_WIRE else ROUND_WIRE))
    return next((family for family in (DIAMETERS, COILS, POINT_1, POINT_2, SHEAR) if name in family), (name,))


def clash_of(name: str, given: Collection[str]) -> str | None:
    """The first of these inputs that cannot stand beside this one. Two moduli, or coils and a rate, can."""
    if name in (*SHEAR, *COILS):
        return None
    return next((rival for rival in rivals(name) if rival in given), None)


def is_unknown_wire(given: Collection[str]) -> bool:
    """Whether moduli are given and no material. Nothing can then be assumed of the wire's strength."""
    return "material" not in given and ("youngs_modulus" in given or "shear_modulus" in given)


def assumed_wire(material: "Material", given: Collection[str]) -> dict[str, Any]:
    """What is taken for the wire where no material is named."""
    if not is_unknown_wire(given):
        return {"material": material.name}
    if "youngs_modulus" not in given and "poisson" not in given:
        return {"poisson": 0.3, "youngs_modulus": "from shear_modulus", "density": material.density}
    elastic = {} if "shear_modulus" in given else {"poisson": material.poisson}
    return elastic | {"density": material.density}
