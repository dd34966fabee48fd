"""The inputs that say the same thing in different ways, and what a spring cannot do without.

This file imports nothing heavy, since the command reads its options by it.
"""

from collections.abc import Collection

from .rows import POINT_NAMES, RATIOS, SPRING

WIRE_INPUTS = {name: row.section for name, row in SPRING.items() if row.section}
"""The sizes of wire, each with the shape that it is for."""
DIAMETERS = ("mean_diameter", "outer_diameter", "inner_diameter")
COUNTS = ("active_coils", "total_coils")
COILS = (*COUNTS, "rate", "solid_length")
"""Each gives the coils. If several are given, the earlier ones do."""
TAPERS = ("top_diameter", "middle_diameter")
SHAPES = (*TAPERS, "profile")
"""Any of these makes a spring other than a cylinder."""
POINT_1, POINT_2 = (tuple(way for names in POINT_NAMES for way in names.ways(number)) for number in (1, 2))
SHEAR = ("poisson", "shear_modulus")


def has_sizes(names: Collection[str]) -> bool:
    return any(name in names for name in WIRE_INPUTS)


def needed_for(section: str) -> list[str]:
    """The sizes without which there is no wire of this shape."""
    return [name for name, its in WIRE_INPUTS.items() if its == section and not SPRING[name].zero]


def sections_among(names: Collection[str]) -> list[str]:
    """The shapes of wire that these inputs have a size of."""
    return list(dict.fromkeys(section for name, section in WIRE_INPUTS.items() if name in names))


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
    wire = needed_for(["round", *sections_among(names)][-1])
    needs: list[tuple[str, ...]] = [*((name,) for name in wire), DIAMETERS, COILS, *((name,) for name in required)]
    if is_dimensionless(names):
        needs = [("spring_index",), ("active_coils",), ("slenderness",)]
    lacking = next((choices for choices in needs if set(choices).isdisjoint(names)), None)
    return lacking and " or ".join(COUNTS if lacking is COILS else lacking)  # type: ignore[return-value]


def rivals(name: str) -> Collection[str]:
    """The inputs that give what this one gives, itself among them."""
    if name in WIRE_INPUTS:
        return (name, *(other for other, section in WIRE_INPUTS.items() if section != WIRE_INPUTS[name]))
    return next((family for family in (DIAMETERS, COILS, POINT_1, POINT_2, SHEAR) if name in family), (name,))


def clash_of(name: str, given: Collection[str]) -> str | None:
    """The first of these inputs that cannot stand beside this one. Two moduli, or coils and a rate, can."""
    if name in (*SHEAR, *COILS):
        return None
    return next((rival for rival in rivals(name) if rival in given), None)


def is_unknown_wire(given: Collection[str]) -> bool:
    """Whether moduli are given and no material. Nothing can then be assumed of the wire's strength."""
    return "material" not in given and ("youngs_modulus" in given or "shear_modulus" in given)
