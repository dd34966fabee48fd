"""What must hold of every verdict, on seeded springs of every kind, wire and set of rules."""

import numpy as np
import pandas as pd
import pint
import pytest

import transfermatrix as tm
from transfermatrix.spring.wires import MATERIALS

UNITS = pint.UnitRegistry()
COUNT = 40
SAFETIES = ("stress_safety", "solid_safety", "fatigue_safety", "loop_fatigue_safety", "fatigue_life")
SORTS = ("en", "en peened", "shigley", "shigley peened", "cone", "extension")


def springs(sort, material, count=COUNT):
    """Springs at given lengths, in a column, so that a row of cycles or temperatures broadcasts against them."""
    rng, (thinnest, thickest) = np.random.default_rng(len(sort + material)), MATERIALS[material].diameters

    def drawn(low, high):
        return rng.uniform(low, high, (count, 1))

    wire, index, coils = np.exp(drawn(np.log(thinnest), np.log(min(thickest, 10)))), drawn(5, 12), drawn(4, 15)
    travel, second = coils * wire * index**2 * drawn(0.01, 0.1), drawn(0.3, 0.8)
    first = second * drawn(0, 1)
    sizes = {"wire_diameter": wire, "mean_diameter": index * wire, "active_coils": coils, "material": material}
    if sort == "extension":
        free = wire * (coils + 2 * index)
        sizes |= {"kind": "extension", "initial_tension": 40 * wire**2 / index, "free_length": free}
        return sizes | {"length_1": free + first * travel, "length_2": free + second * travel}
    free = wire * (coils + 2) + travel
    sizes |= {"free_length": free, "ends": "closed-ground", "shot_peened": "peened" in sort}
    sizes |= {"top_diameter": 0.8 * index * wire} if sort == "cone" else {"rules": sort.split()[0]}
    return sizes | {"length_1": free - first * travel, "length_2": free - second * travel}


def never_rises(found):
    names = [name for name in SAFETIES if hasattr(found, name)]
    assert np.isfinite(found.fatigue_safety).mean() > 0.9
    for name in names:
        values = getattr(found, name)
        assert not np.any(values[:, 1:] > values[:, :-1] * (1 + 1e-9) + (name == "fatigue_life")), name


def cases():
    """A cone has the formulas of a cylinder, and takes longer. So it has only one wire of each sort of data."""
    for sort in SORTS:
        for material in ("music-wire", "stainless-302") if sort == "cone" else MATERIALS:
            yield springs(sort, material, 4 if sort == "cone" else COUNT)


def test_at_the_same_lengths_more_heat_never_improves_a_safety():
    for each in cases():
        never_rises(tm.check(**each, cycles=3e5, temperature=[-60, 20, 21, 80, 150, 350], ideal=True))


def test_more_cycles_never_improve_a_safety():
    cycles = [1, 1e3, 1e4, 1.01e4, 5e4, 1e5, 5e5, 0.99e6, 1e6, 1.01e6, 3e6, 0.99e7, 1e7, 1e9]
    for each in cases():
        never_rises(tm.check(**each, cycles=cycles, ideal=True))


@pytest.mark.parametrize("sort", SORTS)
@pytest.mark.parametrize("material", ["music-wire", "aisi-302"])
def test_a_spring_lasts_its_life_and_no_longer(sort, material):
    each = springs(sort, material, 30 if sort == "cone" else 200)
    life = tm.check(**each, ideal=True).fatigue_life
    assert np.any((life > 0) & (life < np.inf)) or sort == "shigley peened"  # Zimmerli's line knows no finite life
    found = tm.check(**each, cycles=np.clip(life, 1e4 + 1, 1e11) + np.arange(2), ideal=True)
    tires = np.frompyfunc(lambda names: "fatigue" in names or "loop_fatigue" in names, 1, 1)(found.failed)
    assert np.array_equal(tires, np.hstack([life == 0, life < np.inf]))


@pytest.mark.parametrize("sort", ["en", "cone", "extension"])
def test_no_spring_is_acceptable_with_anything_unjudged(sort):
    seen = set()
    for number, material in enumerate(("music-wire", "en10270-1-sh", "monel-400")):
        each = springs(sort, material, 8 if sort == "cone" else COUNT)
        each["wire_diameter"] = each["wire_diameter"] * np.random.default_rng(number).uniform(0.7, 1, (1, 2))
        changes = [{}, {"ideal": True}, {"temperature": 90}, {"cycles": 1e6}, {"length_1": None, "length_2": None}]
        changes += [{"material": None, "shear_modulus": 8e4}]
        changes += [] if sort == "extension" else [{"ends": None}, {"drive_frequency": 5}]
        for change in changes:
            found = tm.check(**each | change)
            for acceptable, unjudged, failed in zip(
                found.acceptable.flat, found.unjudged.flat, found.failed.flat, strict=True
            ):
                assert (acceptable is True) == (unjudged == failed == ())
                seen.add(acceptable)
    assert seen == {True, False, None}


# For each input: a value in the library's unit, and other units with their sizes in it.
LENGTHS = {"inch": 25.4, "cm": 10, "m": 1000}
WITH_UNITS = {
    "wire_diameter": (2, LENGTHS),
    "outer_diameter": (22, LENGTHS),
    "free_length": (50, LENGTHS),
    "hole_diameter": (24, LENGTHS),
    "load_1": (30, {"lbf": 4.4482216152605, "kN": 1000, "kgf": 9.80665, "lb": 4.4482216152605}),
    "load_2": (80, {"lbf": 4.4482216152605, "kN": 1000, "kg": 9.80665}),
    "rate": (3.1, {"lbf/in": 4.4482216152605 / 25.4, "N/m": 1e-3}),
    "shear_modulus": (80_000, {"GPa": 1000, "psi": 4.4482216152605 / 645.16, "N/mm**2": 1}),
    "density": (7800, {"g/cm**3": 1000, "kg/m**3": 1}),
    "carried_mass": (5000, {"kg": 1000, "lb": 453.59237}),
    "drive_frequency": (20, {"rpm": 1 / 60, "kHz": 1000}),
    "seat_tilt": (0.5, {"deg": 1}),
    "relaxation": (4, {"percent": 1}),
}
SETTINGS = {"ends": "closed-ground", "material": "music-wire", "cycles": 1e6}
COMPARED = ("travel", "fatigue_safety", "mass", "bounce_frequency", "axial_frequency", "least_hole")


@pytest.mark.parametrize("seed", range(6))
def test_a_value_with_its_unit_is_the_same_as_text_as_a_pint_quantity_and_as_a_cell(seed):
    rng = np.random.default_rng(seed)
    bare, given = {"temperature": 100.0}, {"temperature": [(212.0, "degF"), (373.15, "kelvin")][seed % 2]}
    for name, (value, units) in WITH_UNITS.items():
        unit = str(rng.choice(list(units)))
        bare[name] = value * rng.uniform(0.97, 1.03)
        given[name] = bare[name] / units[unit], unit
    texts = {name: f"{number!r} {unit}" for name, (number, unit) in given.items()}
    quantities = {name: UNITS.Quantity(*pair) for name, pair in given.items()}
    expected = tm.check(**bare, **SETTINGS)
    answers = [tm.check(**values, **SETTINGS) for values in (texts, quantities)]
    answers += [tm.check_table(pd.DataFrame([values]), **SETTINGS).iloc[0] for values in (texts, quantities)]
    for found in answers:
        assert found.acceptable == expected.acceptable
        for name in COMPARED:
            assert getattr(found, name) == pytest.approx(getattr(expected, name), rel=1e-7), name
