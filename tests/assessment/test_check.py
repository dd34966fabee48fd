"""`tm.check`: the rules, worked by hand, and what a judgement makes of them."""

import json
import math
import re

import numpy as np
import pytest
import slow_solver

import transfermatrix as tm

SIZES = {"wire_diameter": 2, "outer_diameter": 22, "total_coils": 8.5, "free_length": 50, "ends": "closed-ground"}
RATE, RM, PER_NEWTON = 81500 * 2**4 / (8 * 20**3 * 6.5), 2230 - 820 * math.log10(2), 8 * 20 / (math.pi * 2**3)
HOOKED = {"kind": "extension", "wire_diameter": 2.5, "outer_diameter": 27.84251, "active_coils": 28}


def check(**inputs):
    return tm.check(**SIZES | inputs)


def test_a_spring_past_its_tensile_strength_is_overstressed():
    spring = tm.Spring(tm.Round(1), 9, 4, 40, ends="closed-ground", material="music-wire")
    found = tm.check(spring, load=100)
    assert (found.acceptable, found.verdict) == (False, "stable")
    assert found.stress_safety == pytest.approx(0.540, abs=5e-4)
    assert {"strength", "working_strength"} <= set(found.failed)
    assert "overstressed" in found.reasons[0]


@pytest.mark.parametrize(
    ("use", "share", "correction"),
    [
        ({}, 0.56, 1),
        ({"preset": True}, 0.56, 1),
        ({"rules": "shigley"}, 0.45, 10.5 / 9.25),
        ({"rules": "Shigley", "preset": True}, 0.60, 1.05),
    ],
)
def test_strength_by_each_set_of_rules(use, share, correction):
    found = check(load_2=60, **use)
    assert found.stress_safety == pytest.approx(share * RM / (correction * PER_NEWTON * 60))
    assert found.solid_safety == pytest.approx(share * RM / (correction * PER_NEWTON * RATE * 33))


@pytest.mark.parametrize(
    ("use", "shortest"),
    [({}, 17 + 3.25), ({"cycles": 100}, 17 + 1.5 * 3.25), ({"rules": "shigley"}, 50 - 33 / 1.15)],
)
def test_room(use, shortest):
    assert check(length_2=shortest + 0.01, **use).failed == ()
    assert check(length_2=shortest - 0.01, **use).failed == ("room",)


def test_loads_and_lengths_give_the_same_points():
    by_load = check(load_1=30, load_2=60, cycles=1e7)
    by_length = check(length_1=50 - 30 / RATE, length_2=50 - 60 / RATE, cycles=1e7)
    for found in (by_load, by_length):
        assert (found.travel, found.energy) == pytest.approx((30 / RATE, 45 * 30 / RATE))
        assert (found.acceptable, found.load, found.deflection) == (True, pytest.approx(60), pytest.approx(60 / RATE))


def test_without_point_1_the_stroke_is_from_no_load_and_the_answer_says_so():
    found = check(load_2=60, cycles=1e7)
    assert found.assumed["load_1"] == 0
    assert found.fatigue_safety == pytest.approx(455 / (10.5 / 9.25 * PER_NEWTON * 60))


@pytest.mark.parametrize(("cycles", "failed"), [(1e4, ()), (1.1e4, ("fatigue",))])
def test_fatigue_is_a_rule_over_ten_thousand_cycles(cycles, failed):
    """From no load, this wire endures 1.18³ times 455 MPa for 10⁴ cycles, which it has at 103 N."""
    found = check(load_2=105, cycles=cycles, free_length=55, waive="room")
    assert found.failed == failed


def test_buckling_is_judged_on_the_longer_spring_and_never_by_the_linear_theory():
    longer = tm.Spring(tm.Round(2), 20, 6.5, 51, ends="closed-ground")
    load, deflection = slow_solver.critical(longer, "pinned-pinned")
    most = min(load, deflection * RATE) / 1.2
    for theory in ("nonlinear", "linear"):
        judged = check(load_2=[0.999 * most, 1.001 * most], seating="pinned-pinned", prebuckling=theory)
        assert judged.constraints["buckling"].broken.tolist() == [False, True]
    assert "buckling" not in check(load_2=1.001 * most, seating="pinned-pinned", buckling_safety=1.1).failed
    assert "buckling" not in check(load_2=1.001 * most, seating="pinned-pinned", supported=True).constraints


def test_a_spring_whose_critical_load_is_under_its_solid_load_buckles():
    spring = tm.Spring(tm.Round(2), 20, 6.5, 49.35, ends="closed-ground")
    load, deflection = slow_solver.critical(spring, "pinned-pinned")
    assert load < RATE * 32.35 and deflection > 32.35
    assert tm.check(spring, seating="pinned-pinned", load=100).verdict == "buckles"


def test_the_response_takes_the_seat_offset():
    found = check(seating="clamped-free", seat_offset=0, deflection=6.07, force=2, frequency=25)
    assert found.buckling_safety == pytest.approx(1.069, abs=5e-4)
    assert found.amplitude == pytest.approx(2 / RATE, rel=0.1)


def test_without_a_working_point_a_spring_can_fail_and_cannot_pass():
    found = check()
    assert (found.acceptable, found.unjudged) == (None, ("room", "working_strength", "buckling", "straightness"))
    assert "room" not in found.constraints and math.isnan(found.stress_safety)
    assert check(free_length=90).failed == ("strength",)


@pytest.mark.parametrize(
    ("inputs", "unjudged"),
    [
        ({"shear_modulus": 70000}, "strength"),
        ({"material": "chrome-silicon", "wire_diameter": 1.5}, "strength"),
        ({"material": "monel-400", "temperature": 100, "free_length": 30}, "temperature"),
        ({"wire_diameter": 11, "outer_diameter": 110, "free_length": 200, "cycles": 1e6}, "fatigue"),
    ],
)
def test_what_has_no_data_is_never_called_acceptable(inputs, unjudged):
    found = check(load_2=10, **inputs)
    assert found.acceptable is None
    assert unjudged in found.unjudged


def test_a_shear_modulus_alone_takes_the_usual_poissons_ratio_and_says_so():
    found = check(shear_modulus=68600)
    assert (found.youngs_modulus, found.assumed["poisson"]) == (pytest.approx(2.6 * 68600), 0.3)


def test_unusual_proportions_only_warn():
    found = check(outer_diameter=46, load_2=2)
    assert found.acceptable is True
    assert any("spring index, 22" in warning for warning in found.warnings)


def test_a_waived_rule_is_still_shown():
    found = check(length_2=18, waive="Room")
    assert (found.acceptable, found.waived) == (True, ("room",))
    assert found.constraints["room"].margin == pytest.approx(1 / 3.25 - 1)
    assert "WAIVED: the rule room, which this spring breaks" in tm.report(found)


def test_temperature_softens_a_named_material_and_no_given_modulus():
    assert check(temperature=120).rate == pytest.approx(RATE * (1 - 0.025))
    assert check(temperature="248 °F", material="stainless-302").youngs_modulus == pytest.approx(193000 * 0.96)
    assert check(temperature=120, material="music-wire", shear_modulus=81500).rate == pytest.approx(RATE)
    hot = check(temperature=[-40, 80, 120, 121], load_2=10)
    assert hot.failed.tolist() == [(), (), (), ("temperature",)]
    assert ["relaxation" in " ".join(texts) for texts in hot.warnings] == [False, False, True, True]


@pytest.mark.parametrize(
    ("material", "words"), [("en10270-1-sm", "not sold for fatigue"), ("brass", "look like a copy")]
)
def test_doubtful_fatigue_data_get_a_warning(material, words):
    assert words in " ".join(check(material=material, load_2=9, cycles=1e6).warnings)
    assert words not in " ".join(check(material=material, load_2=9).warnings)


def test_one_impossible_spring_of_an_array_gets_its_reason_and_the_others_their_answers():
    found = check(free_length=[[50, 10], [50, 50]], load_2=[[60, 60], [-1, 105]], seating="pinned-pinned")
    assert found.acceptable.tolist() == [[True, None], [None, False]]
    assert found.error[0, 0] is None
    for place, words in (((0, 1), "no longer than the solid"), ((1, 0), "at least zero"), ((1, 1), "beyond solid")):
        assert words in found.error[place]
        assert math.isnan(found.stress_safety[place])
    assert np.isnan(found.critical_load).tolist() == [[False, True], [True, False]]
    assert found.critical_load[1, 1] == pytest.approx(95.91, abs=0.005)
    json.dumps(found.to_dict(), allow_nan=False)


def test_an_array_is_judged_as_its_springs_are_one_by_one():
    lengths, cycles = np.array([40.0, 50, 70, 90]), np.array([1e3, 1e7, 1e5, 1e7])
    whole = check(free_length=lengths, load_2=65, cycles=cycles, seating="clamped-pinned")
    for place, (length, life) in enumerate(zip(lengths, cycles, strict=True)):
        one = check(free_length=length, load_2=65, cycles=life, seating="clamped-pinned")
        assert (one.acceptable, one.failed) == (whole.acceptable[place], whole.failed[place])
        assert one.warnings == whole.warnings[place]


def test_the_papers_extension_spring():
    """Paredes et al., example 1 with wire of 2.5 mm, whose initial tension is 4.96018 % of Rm."""
    tension = math.pi * 2.5**3 * (1918 - 255.86 * math.log(2.5)) * 4.96018 / (800 * 25.34251)
    found = tm.check(**HOOKED, initial_tension=tension, length_1=157.8932, length_2=197.8932, cycles=1e7)
    assert (found.acceptable, found.free_length) == (True, pytest.approx(2 * 22.84251 + 2.5 * 29))
    assert (found.fatigue_safety, found.load_2) == pytest.approx((1.279055, 80), rel=1e-5)


def test_an_extension_spring_with_its_own_free_length_and_a_low_tension():
    found = tm.check(**HOOKED, initial_tension=5, free_length=130, load_2=50, material="music-wire", cycles=1e5)
    assert found.length_2 == pytest.approx(130 + 45 / (79300 * 2.5**4 / (8 * 25.34251**3 * 28)))
    assert found.acceptable is True
    assert "initial tension, 5 N, is under" in " ".join(found.warnings)
    assert {"most_extension", "loop_stress"} <= set(tm.check(**HOOKED, initial_tension=20, load_2=160).failed)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"load_2": 105, "waive": ["room", "strength"]}, "load_2 105 N is beyond solid"),
        ({"length_2": 16}, "length_2 16 mm is beyond solid"),
        ({"length_2": 51}, "wrong side of free_length"),
        ({"load_1": 70, "load_2": 60}, "Point 2 carries the higher one"),
        ({"load_1": 70}, "working point 2 is not"),
        ({"waive": "wire_diameter_range"}, "cannot be waived"),
        ({"waive": "strenght"}, "Did you mean strength?"),
        ({"cycles": 0}, "cycles 0 must be from 1"),
        ({"lod": 3}, "Did you mean load?"),
        ({"initial_tension": 3}, "for extension springs only"),
        ({"kind": "extension", "ends": None}, "initial_tension is missing"),
        ({"material": ["music-wire", "brass"]}, "use check_table"),
        ({"against": "valve.toml"}, "is not a sheet"),
        ({"load_2": []}, "no spring in an array"),
    ],
)
def test_bad_input_is_named(inputs, message):
    with pytest.raises(tm.InputError, match=re.escape(message)):
        check(**inputs)
