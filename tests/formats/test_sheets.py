"""Sheets with the entries that format 1 gained after 1/sheet.toml must keep their meaning. Never edit these files."""

import pickle
from pathlib import Path

import pytest

import transfermatrix as tm

STORED = Path(__file__).parent / "sheets"
INCH, POUND_FORCE = 25.4, 4.4482216
PSI = POUND_FORCE / INCH**2


def test_the_entries_for_making_fitting_and_judging():
    sheet = tm.Sheet.load(STORED / "as-made.toml")
    assert (sheet.title, sheet.part_number, sheet.date) == ("Relief valve spring", "00125", "2026-12-24")
    assert (sheet.tolerance, sheet.preset, sheet.dead_coils) == ("en15800-2", True, 2.5)
    assert set(sheet.waive) == {"room", "spring_index_range"}
    assert (sheet.hole_diameter, sheet.rod_diameter) == pytest.approx((1.25 * INCH, 10))
    assert (sheet.seat_tilt, sheet.eccentricity, sheet.seat_shift) == pytest.approx((1.5, 0.01 * INCH, 0.2))


def test_moduli_and_a_density_in_place_of_the_materials():
    material = tm.Sheet.load(STORED / "as-made.toml").material
    assert (material.youngs_modulus, material.shear_modulus) == pytest.approx((30e6 * PSI, 12e6 * PSI))
    assert material.density == pytest.approx(7800)


def test_limits_on_the_spring_as_made():
    limits = tm.Sheet.load(STORED / "as-made.toml").limits
    most = {"bow": 0.05 * INCH, "side_force": 5 * POUND_FORCE, "peak_stress": 1200}
    most |= {"least_hole": 1.2 * INCH, "free_length_tolerance": 0.1 * INCH}
    assert {name: limits[name].max for name in most} == pytest.approx(most)
    assert limits["stress_safety"].min == 1.1


def test_an_own_material_softens_by_the_degree_celsius_in_a_sheet_in_fahrenheit():
    sheet = tm.Sheet.load(STORED / "hot-wire.toml")
    assert (sheet.temperature, sheet.material.max_temperature) == pytest.approx((220, 370))
    assert tuple(sheet.material.fatigue_shares) == (40, 36, 33, 30, 40, 39, 36)
    found = tm.check(wire_diameter=2, mean_diameter=20, active_coils=5, free_length=40, against=sheet, ideal=True)
    hot_shear_modulus = 80_000 * (1 - 0.00025 * (220 - 20))
    assert found.rate == pytest.approx(hot_shear_modulus * 2**4 / (8 * 20**3 * 5))


def test_the_entries_for_a_drive_a_mass_and_relaxation():
    sheet = tm.Sheet.load(STORED / "driven.toml")
    assert (sheet.relaxation, sheet.drive_frequency, sheet.carried_mass) == pytest.approx((4, 30, 4535.9237))
    assert (sheet.limits["fatigue_life"].min, sheet.limits["bounce_frequency"].max) == (2e5, 12)


def test_a_sheet_that_was_pickled_without_those_entries_is_still_solved():
    sheet = pickle.loads((STORED / "lever-return.pickle").read_bytes())
    assert sheet.carried_mass is None
    assert tm.optimize(sheet).order.design["wire_diameter"] == 2.5


@pytest.mark.parametrize("name", ["as-made.toml", "hot-wire.toml", "driven.toml"])
def test_a_sheet_comes_back_from_its_own_text(name):
    sheet = tm.Sheet.load(STORED / name)
    assert tm.Sheet.from_toml(sheet.to_toml()) == sheet
