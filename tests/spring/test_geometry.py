import math
import pickle
from dataclasses import replace

import numpy as np
import pytest

from transfermatrix import InputError, Rectangle, Round, Spring, Tube
from transfermatrix.quantities.numbers import ElementError

SIZES = {"wire": Round(2), "mean_diameter": 20, "active_coils": 9, "free_length": 80}


@pytest.mark.parametrize(
    ("ends", "total", "solid", "active"),
    [
        ("none", 9, 18, 80),
        ("open", 9, 20, 78),
        ("open-ground", 10, 20, 72),
        ("closed", 11, 24, 74),
        ("closed-ground", 11, 22, 76),
    ],
)
def test_ends_are_counted_in_the_wires_axial_height(ends, total, solid, active):
    spring = Spring(Rectangle(5, 2), outer_diameter=25, total_coils=total, free_length=80, ends=ends)
    assert (spring.active_coils, spring.inner_diameter, spring.spring_index) == (9, 15, 4)
    assert (spring.solid_length, spring.active_length, spring.seat_offset) == (solid, active, (80 - active) / 2)


def test_the_handbook_quantities_of_round_wire_worked_in_si_units():
    spring = Spring(**SIZES, ends="closed-ground")
    d, D, G, rho = 0.002, 0.02, 81.5e9, 7850
    assert spring.rate * 1e3 == pytest.approx(G * d**4 / (8 * D**3 * 9))
    assert spring.solid_load == pytest.approx(G * d**4 / (8 * D**3 * 9) * 0.058)
    assert spring.surge_frequency == pytest.approx(d / (2 * math.pi * 9 * D**2) * math.sqrt(G / (2 * rho)))
    assert spring.mass / 1e3 == pytest.approx(rho * math.pi * d**2 / 4 * math.hypot(math.pi * D * 11, 0.08))
    assert spring.corrected_stress(50) * 1e6 == pytest.approx(8 * 50 * D / (math.pi * d**3) * 42 / 37)


def test_stress_uses_the_sections_own_formula():
    assert Spring(Tube(2, 1), 20, 9, 80).stress(50) == pytest.approx(8 * 50 * 20 * 2 / (math.pi * (2**4 - 1)))
    assert Spring(Rectangle(2, 2), 20, 9, 80).stress(50) == pytest.approx(2.4 * 50 * 20 / 2**3)


@pytest.mark.parametrize(
    ("seating", "coefficient"), [("clamped-clamped", 0.5), ("clamped-pinned", 0.7), ("clamped-free", 2)]
)
def test_the_en_estimate_has_the_handbooks_limit_and_tends_to_eulers_column(seating, coefficient):
    lengths = 20 * np.array([2.61, 2.63, 500]) / coefficient
    short, long, column = Spring(Round(2), 20, 9, lengths, poisson=0.3).en_critical_deflection(seating) / lengths
    assert short == math.inf
    assert 0.7 < long < 0.8125
    assert column == pytest.approx(math.pi**2 * 1.3 / (2 * 2.3) / 500**2, rel=1e-4)


@pytest.mark.parametrize(
    ("given", "youngs", "shear"),
    [
        ({"material": "music-wire"}, 207000, 79300),
        ({"youngs_modulus": 103000}, 103000, 40750),
        ({"poisson": 0.25}, 206000, 82400),
        ({"shear_modulus": 68600}, 2.6 * 68600, 68600),
        ({"shear_modulus": 80000, "material": "music-wire"}, 207000, 80000),
        ({"shear_modulus": 80000, "poisson": 0.25}, 200000, 80000),
    ],
)
def test_moduli_override_the_materials(given, youngs, shear):
    spring = Spring(**SIZES, **given)
    assert (spring.youngs_modulus, spring.shear_modulus) == pytest.approx((youngs, shear))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"wire": 2}, "is not a section"),
        ({"mean_diameter": 2}, "too thick"),
        ({"mean_diameter": None}, "is missing"),
        ({"outer_diameter": 22}, "say the same thing twice"),
        ({"active_coils": None, "total_coils": 2, "ends": "closed"}, "leaves no active coil"),
        ({"free_length": 18}, "solid length, 18 mm"),
        ({"free_length": math.inf}, "not a finite number"),
        ({"mean_diameter": [20, 30], "wire": Round([1, 2, 3])}, "do not broadcast"),
        ({"ends": "closd"}, "Did you mean closed"),
        ({"youngs_modulus": 2e5, "shear_modulus": 8e4, "poisson": 0.25}, "Give only two"),
        ({"youngs_modulus": 210, "shear_modulus": 8e4}, "poisson"),
    ],
)
def test_an_impossible_spring_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        Spring(**SIZES | changes)


def test_the_working_point_may_reach_solid_and_not_pass_it():
    spring = Spring(**SIZES)
    assert spring.working_point(load=spring.solid_load)[1] == pytest.approx(62)
    with pytest.raises(InputError, match="deflection 63 mm is beyond solid"):
        spring.working_point(deflection=63)


def test_an_error_in_an_array_names_each_bad_spring_and_survives_pickling():
    with pytest.raises(ElementError) as caught:
        Spring(Round(2), 20, 9, [80, 12.7, 10])
    error = pickle.loads(pickle.dumps(caught.value))
    assert error.bad.tolist() == [False, True, True]
    assert error.describe(1, "us").startswith("free_length 0.5 in is no longer")


@pytest.mark.parametrize(
    ("coils", "solid", "active"),
    [
        ({"active_coils": 9, "total_coils": 13}, 26, 72),
        ({"active_coils": 9, "dead_coils": 1.5}, 21, 77),
        ({"total_coils": 13, "dead_coils": 4}, 26, 72),
        ({"solid_length": 26, "dead_coils": 4}, 26, 72),
        ({"rate": 81500 * 2**4 / (8 * 20**3 * 9)}, 22, 76),
    ],
)
def test_each_way_to_count_the_coils(coils, solid, active):
    spring = Spring(Round(2), 20, free_length=80, ends="closed-ground", **coils)
    assert (spring.active_coils, spring.solid_length, spring.active_length) == pytest.approx((9, solid, active))
    assert spring.total_coils == pytest.approx(solid / 2)


@pytest.mark.parametrize("copied", [lambda spring: spring, lambda spring: pickle.loads(pickle.dumps(spring))])
def test_replace_changes_what_was_a_default_and_keeps_what_was_given(copied):
    bronze = replace(copied(Spring(**SIZES)), material="phosphor-bronze")
    assert (bronze.youngs_modulus, bronze.shear_modulus, bronze.density) == pytest.approx((103400, 41400, 8850))
    kept = replace(copied(Spring(**SIZES, shear_modulus=40000, density=8000)), material="phosphor-bronze")
    assert (kept.youngs_modulus, kept.shear_modulus, kept.density) == pytest.approx((103400, 40000, 8000))
    assert replace(copied(bronze), youngs_modulus=206800).shear_modulus == pytest.approx(2 * 41400)
    assert replace(copied(bronze), ends="closed").total_coils == 11
    assert replace(copied(Spring(**SIZES, dead_coils=4)), ends="closed").total_coils == 13


def test_a_spring_does_not_change_with_the_arrays_that_it_was_given():
    wire, coils, length, modulus = np.array([[2.0, 2], [9, 9], [80, 90], [2e5, 2e5]])
    spring = Spring(Round(wire), 20, coils, length, youngs_modulus=modulus)
    before = spring.solid_load
    for array in (wire, coils, length, modulus):
        array *= 2
    assert spring.solid_load.tolist() == before.tolist()


def test_stress_takes_a_list():
    assert Spring(**SIZES).stress([10, 20]) == pytest.approx([200 / math.pi, 400 / math.pi])
