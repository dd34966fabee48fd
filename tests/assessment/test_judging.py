"""Heat, finite life, loops, straightness, pitch, surge and relaxation, against values that were worked by hand."""

import math

import numpy as np
import pytest
from springs import ROOT

import transfermatrix as tm
from transfermatrix.plots.working import goodman_chart

FAULTS = ROOT / "tests" / "faults"
PEN = {"wire_diameter": 0.4, "mean_diameter": 4, "active_coils": 12, "free_length": 25, "ends": "closed"}
PEN |= {"material": "music-wire", "supported": True, "length_1": 18, "length_2": 11}
PLAIN = {"wire_diameter": 2, "outer_diameter": 22, "total_coils": 8.5, "free_length": 50, "ends": "closed-ground"}
PLAIN |= {"material": "en10270-1-sh", "seating": "clamped-clamped"}
PULLED = {"kind": "extension", "wire_diameter": 1.7, "outer_diameter": 13.8, "active_coils": 24}
PULLED |= {"initial_tension": 17.4, "load_1": 39.8, "load_2": 98.19, "material": "music-wire"}


def worked(value):
    return pytest.approx(value, rel=3e-3)


def sheet_with(limits, **entries):
    return tm.Sheet(kind="compression", seating="clamped-clamped", limits=limits, **{"minimize": "mass"} | entries)


def says(texts, *words):
    return any(all(word in text for word in words) for text in texts)


# Heat


@pytest.mark.parametrize("temperature", [None, 150])
def test_heat_does_not_save_a_spring_that_takes_a_set(temperature):
    sizes = {"wire_diameter": 3, "outer_diameter": 21.5, "total_coils": 5.5, "free_length": 34.2, "length_2": 18.34}
    use = {"ends": "closed-ground", "material": "stainless-17-7", "seating": "pinned-pinned"}
    found = tm.check(**sizes, **use, temperature=temperature)
    assert found.solid_safety == worked(0.968)
    assert "strength" in found.failed


@pytest.mark.parametrize("spring", [PLAIN | {"load_1": 30, "load_2": 80}, PLAIN | {"top_diameter": 16, "load": 60}])
def test_at_the_same_loads_the_allowed_stress_falls_as_the_modulus_does(spring):
    cold, hot = (tm.check(**spring, temperature=temperature, ideal=True) for temperature in (20, 120))
    assert hot.stress_safety / cold.stress_safety == pytest.approx(1 - 100 * 0.00025)
    assert hot.fatigue_safety / cold.fatigue_safety == pytest.approx(1 - 100 * 0.00025)


@pytest.mark.parametrize(("material", "softening"), [("music-wire", 0.00025), ("aisi-302", 0.0004)])
def test_so_it_does_in_the_body_and_the_loops_of_an_extension_spring(material, softening):
    cold, hot = (tm.check(**PULLED | {"material": material}, cycles=1e6, temperature=heat) for heat in (20, 120))
    for name in ("stress_safety", "fatigue_safety", "loop_fatigue_safety"):
        assert getattr(hot, name) / getattr(cold, name) == pytest.approx(1 - 100 * softening)
    allowed = [found.constraints["loop_stress"].limit.max for found in (hot, cold)]
    assert allowed[0] / allowed[1] == pytest.approx(1 - 100 * softening)


def test_the_moduli_of_the_hot_wire_do_not_save_it_either():
    hot = tm.check(**PLAIN, length_2=25, temperature=120)
    given = tm.check(**PLAIN, length_2=25, temperature=120, youngs_modulus=206_000 * 0.975)
    assert (given.solid_safety, given.fatigue_safety) == pytest.approx((hot.solid_safety, hot.fatigue_safety))


# Finite life


@pytest.mark.parametrize(("cycles", "safety"), [(1e7, 1.072), (1e6, 1.265), (1e5, 1.415)])
def test_a_pen_spring_has_more_safety_for_a_shorter_life(cycles, safety):
    found = tm.check(**PEN, cycles=cycles)
    assert found.fatigue_safety == worked(safety)
    assert "fatigue" not in found.failed


def test_the_flat_top_bounds_a_finite_life_too():
    """With little stroke the top decides: 835 MPa for peened wire of 5 mm, whatever the life is."""
    sizes = {"wire_diameter": 5, "mean_diameter": 40, "active_coils": 6, "free_length": 120, "ends": "closed-ground"}
    found = tm.check(**sizes, load_1=790, load_2=800, shot_peened=True, cycles=[2e4, 1e6, 1e7], ideal=True)
    assert found.fatigue_safety == pytest.approx(835 / (8 * 800 * 40 / (math.pi * 125) * 8.5 / 7.25))


def test_the_life_follows_from_the_gain_of_each_decade():
    """From no load, wire of 2 mm endures 455 MPa for ever, and 1.18 times as much for each decade less."""
    stress = 8 * 75 * 20 / (math.pi * 8) * 10.5 / 9.25
    assert tm.check(**PLAIN, load=75).fatigue_life == worked(10 ** (7 - math.log(stress / 455, 1.18)))


def test_the_life_is_infinite_or_zero_past_the_ends_of_the_data():
    found = tm.check(**PLAIN | {"free_length": 80}, load=[40, 140], ideal=True)
    assert found.fatigue_life.tolist() == [math.inf, 0]
    assert found.to_dict()["fatigue_life"] == [None, 0]
    assert math.isnan(tm.check(**PLAIN | {"material": None}, shear_modulus=80_000, load=40).fatigue_life)


def test_the_command_says_the_life_in_words(coil):
    spring = "--wire-diameter 2 --outer-diameter 22 --total-coils 8.5 --free-length 80 --ends closed-ground --ideal"
    assert "under 10⁴ cycles" in coil("check", *spring.split(), "--load", 140).stdout
    assert "unlimited" in coil("check", *spring.split(), "--load", 40).stdout


def test_a_limit_on_the_life_gives_the_spring_that_those_cycles_give():
    work = {"load_1": 20, "load_2": 100, "travel": 15}
    by_life = tm.optimize(sheet_with(work | {"fatigue_life": {"min": 2e5}}, supported=True, rules="shigley"))
    by_cycles = tm.optimize(sheet_with(work, cycles=2e5, supported=True, rules="shigley"))
    assert by_life.design["mass"] == pytest.approx(by_cycles.design["mass"], rel=1e-3)
    assert by_life.order.design["fatigue_life"] >= 2e5
    with pytest.raises(tm.InputError, match="min = 200000"):
        sheet_with(work | {"fatigue_life": 2e5})


def test_the_life_can_be_the_objective():
    limits = {"load_1": 20, "load_2": 100, "travel": 15, "mass": {"max": 6}}
    best = tm.optimize(sheet_with(limits, minimize=None, maximize="fatigue_life", supported=True))
    life = best.design["fatigue_life"]
    assert 1e4 < life < 1e7
    lightest = tm.optimize(best.sheet.replace(minimize="mass", limits={"mass": None, "fatigue_life": {"min": life}}))
    assert lightest.design["mass"] == pytest.approx(6, rel=2e-3)


# Loops


def test_the_loops_of_an_extension_spring_tire():
    found = tm.check(**PULLED, cycles=1e5)
    assert found.loop_fatigue_safety == worked(0.909)
    assert (found.acceptable, found.failed) == (False, ("loop_fatigue",))
    assert 1e4 < found.fatigue_life < 1e5
    assert not says(found.warnings, "borrowed")


@pytest.mark.parametrize(
    ("material", "strength", "share", "is_borrowed"),
    [
        ("music-wire", 2211 / 1.7**0.145, 0.70, False),
        ("aisi-302", 1918 - 255.86 * math.log(1.7), 0.55, False),
        ("phosphor-bronze", 913 / 1.7**0.028, 0.55, True),
        ("oil-tempered", 1855 / 1.7**0.187, 0.70, True),
    ],
)
def test_every_wire_has_its_loops_judged_for_over_ten_thousand_cycles(material, strength, share, is_borrowed):
    spring, per_load = PULLED | {"material": material}, 16 * 12.1 / (math.pi * 1.7**3) * 12.1 / (12.1 - 1.7)
    static, cycled = (tm.check(**spring, cycles=cycles) for cycles in (1e4, 1e7))
    assert static.loop_fatigue_safety == worked(share * strength / (per_load * (98.19 - 39.8 * (1 - share))))
    assert cycled.loop_fatigue_safety == worked(0.45 * strength / (per_load * (98.19 - 39.8 * 0.55)))
    assert "loop_fatigue" not in static.constraints
    assert "loop_fatigue" in cycled.failed
    assert says(cycled.warnings, "borrowed") == is_borrowed


def test_the_loops_unload_though_the_coils_stay_pressed_together():
    per_load = 16 * 12.1 / (math.pi * 1.7**3) * 12.1 / (12.1 - 1.7)
    found = tm.check(**PULLED | {"load_1": 0}, cycles=1e5)
    assert found.loop_fatigue_safety == worked(0.51 * 2211 / 1.7**0.145 / (per_load * 98.19))


def test_a_design_and_its_order_have_loops_that_last():
    limits = {"load_1": {"min": 35}, "load_2": 100, "travel": 30}
    best = tm.optimize(tm.Sheet(kind="extension", minimize="mass", material="music-wire", cycles=1e5, limits=limits))
    assert best.acceptable and best.order.assessment.acceptable
    assert min(best.design["loop_fatigue_safety"], best.order.design["loop_fatigue_safety"]) >= 1 - 5e-5


@pytest.mark.parametrize("free_length", [40, 42.5, 42.6, 45])
def test_a_free_length_without_room_for_loops_is_refused(free_length):
    with pytest.raises(tm.InputError, match=r"free_length .* no room for loops .* 42\.5 mm"):
        tm.check(**PULLED, free_length=free_length)


# Straightness and pitch

BOWING = {"wire_diameter": 0.5, "mean_diameter": 5, "active_coils": 8.5, "free_length": 20.5, "ends": "closed-ground"}
BOWING |= {"material": "music-wire", "deflection": 12.2}


def test_a_slight_bow_only_warns_in_a_check_and_fails_a_sheet():
    found = tm.check(**BOWING)
    assert found.acceptable is True
    assert says(found.warnings, "bows sideways by up to 0.501 mm")
    assert found.constraints["straightness"].limit.max == pytest.approx(1.0)
    assert tm.check(**BOWING, against=sheet_with({"load_2": {"min": 1}})).failed == ("straightness",)


def test_a_slight_bow_still_rubs_its_hole():
    assert tm.check(**BOWING, hole_diameter=6).failed == ("hole",)


def test_an_unloaded_spring_leans_and_no_diameter_is_under_zero():
    sizes = {"wire_diameter": 4.25, "mean_diameter": 44.35, "total_coils": 15.4, "free_length": 283, "load": 0}
    found = tm.check(**sizes, ends="closed-ground", seating="clamped-free", tolerance="smi", rod_diameter=4)
    assert says(found.reasons, "it leans on its tilted seat, by up to 20")
    assert not says(found.reasons + found.warnings, "bows")
    assert (found.bow, found.greatest_rod, found.constraints["rod"].value) == (0, 0, 0)


def test_a_steep_pitch_warns():
    """At 12° a turn of 20 mm rises by 13.355 mm."""
    found = tm.check(**PLAIN | {"free_length": 4 + 6.5 * np.array([13.3, 13.4])})
    assert [says(texts, "pitch angle") for texts in found.warnings] == [False, True]


def test_a_cone_at_solid_has_no_rate():
    cone = PLAIN | {"top_diameter": 14, "tolerance": "smi", "ideal": True}
    found = tm.check(**cone, length_2=tm.check(**cone).solid_length)
    assert found.to_dict()["rate_2"] is None
    assert found.load_2_tolerance < 0.2 * found.load_2


# Surge


def test_the_axial_frequency_is_the_lowest_mode_of_that_kind():
    for free_length, seating in ((50, "clamped-clamped"), (400, "clamped-clamped"), (50, "clamped-free")):
        spring = PLAIN | {"free_length": free_length, "total_coils": free_length / 6, "seating": seating}
        found = tm.check(**spring, deflection=2, modes=20)
        first = next(mode for mode in range(1, 21) if getattr(found, f"mode_{mode}") == "axial")
        assert found.axial_frequency == pytest.approx(getattr(found, f"frequency_{first}"))
        by_the_handbook = found.surge_frequency * (0.5 if seating == "clamped-free" else 1)
        assert found.axial_frequency == pytest.approx(by_the_handbook, rel=0.06)


def test_modes_that_mix_never_give_the_second_harmonic():
    rng = np.random.default_rng(3)
    index, coils = rng.uniform(4, 16, 400), rng.uniform(2, 20, 400)
    sizes = {"mean_diameter": index, "active_coils": coils, "free_length": coils * index * rng.uniform(0.3, 0.6, 400)}
    found = tm.check(wire_diameter=1, **sizes, ends="none", deflection=0.5, ideal=True)
    assert np.all(np.abs(found.axial_frequency / found.surge_frequency - 1) < 0.2)


def test_a_drive_needs_thirteen_times_its_frequency():
    axial = tm.check(**PLAIN, load=60).axial_frequency
    found = tm.check(**PLAIN, load=60, drive_frequency=[axial / 13.01, axial / 12.99])
    assert found.failed.tolist() == [(), ("surge",)]
    assert tm.check(**PLAIN, load=60, drive_frequency="3000 rpm").constraints["surge"].limit.min == pytest.approx(650)
    assert "surge" in tm.check(**PLAIN, drive_frequency=10).unjudged


def test_a_design_for_a_drive_does_not_surge():
    """More wire lasts longer, and rings lower."""
    work = {"load_1": 250, "load_2": 600, "travel": 10, "outer_diameter": {"max": 45}}
    sheet = tm.Sheet(kind="compression", maximize="fatigue_safety", supported=True, drive_frequency=30, limits=work)
    best = tm.optimize(sheet)
    assert best.acceptable
    assert best.design["axial_frequency"] == pytest.approx(390, rel=1e-3)
    assert best.order.design["axial_frequency"] >= 390


def test_a_limit_that_holds_by_the_handbook_alone_warns():
    sheet = tm.Sheet.load(FAULTS / "valve-surge.toml")
    found = tm.check(against=sheet, wire_diameter=3.8, outer_diameter=29.1, total_coils=5.75, free_length=43.7)
    assert (found.surge_frequency, found.axial_frequency) == worked((560, 524))
    assert "surge_frequency" not in found.failed
    assert says(found.warnings, "surge_frequency", "lowest axial mode is at 524 Hz")


def test_a_carried_mass_bounces_and_is_the_load():
    sizes = {"wire_diameter": 12, "mean_diameter": 80, "rate": 88.8, "free_length": 150, "ends": "closed-ground"}
    assert tm.check(**sizes, carried_mass="250 kg", density=1e-3).bounce_frequency == worked(3.000)
    found = tm.check(**sizes, carried_mass=2000)
    coils = 7.85e-6 * math.pi * 36 * math.pi * 80 * found.active_coils
    assert found.bounce_frequency == pytest.approx(math.sqrt(88_800 / (2 + coils / 3)) / (2 * math.pi))
    assert found.load_2 == pytest.approx(2 * 9.80665)
    assert "load_2" in found.assumed
    assert tm.check(**sizes, carried_mass=2000, length_2=140).load_2 == pytest.approx(888)


def test_an_isolator_is_designed_from_its_mass_and_frequency():
    sheet = sheet_with({"bounce_frequency": 3}, carried_mass="250 kg", material="en10270-2-fdsicr")
    best = tm.optimize(sheet)
    assert best.design["load_2"] == pytest.approx(250 * 9.80665)
    assert best.design["rate"] == worked(88.8)
    assert best.order.design["bounce_frequency"] == pytest.approx(3, rel=0.0101)
    assert tm.check(best.order.spring, against=sheet).acceptable
    with pytest.raises(tm.InputError, match="carried_mass"):
        sheet_with({"bounce_frequency": 3})


def test_a_limit_on_a_rate_that_can_be_negative_raises_no_warning():
    """The tests take a RuntimeWarning for an error."""
    assert 71 <= tm.optimize(tm.Sheet.load(FAULTS / "isolator.toml")).design["lateral_rate"] <= 107


# Relaxation


def test_a_range_must_hold_before_and_after_the_relaxation():
    sheet = sheet_with({"load_2": {"min": 57, "max": 63}}, temperature=100)
    assert says(tm.check(**PLAIN, against=sheet).warnings, "relaxation")
    found = tm.check(**PLAIN, against=sheet, load=[59.9, 60.1, 63.1], relaxation=5)
    assert found.acceptable.tolist() == [False, True, False]
    assert found.constraints["load_2"].value == pytest.approx([0.95 * 59.9, 0.95 * 60.1, 63.1])
    assert not says(found.warnings[1], "relaxation")
    assert tm.check(**PLAIN, against=sheet.replace(relaxation="5 %")).load_2 == pytest.approx(60)
    assert tm.check(**PLAIN, against=sheet.replace(relaxation=10)).failed == ("load_2",)


def test_a_design_allows_for_the_relaxation_of_a_range_and_not_of_a_fixed_load():
    limits = {"load_1": {"min": 45}, "load_2": 100, "travel": 15}
    best = tm.optimize(sheet_with(limits, relaxation=10, supported=True))
    assert (best.design["load_1"], best.design["load_2"]) == pytest.approx((50, 100))
    assert best.order.design["load_1"] >= 50 - 1e-6
    assert best.order.design["load_2"] == pytest.approx(100, abs=2.001)


def test_the_remedy_for_a_range_too_narrow_to_relax_in_works():
    limits = {"load_1": {"min": 40, "max": 42}, "load_2": {"min": 120}, "travel": 20}
    sheet = sheet_with(limits, relaxation=8, supported=True)
    for moves in tm.optimize(sheet).conflict.remedies:
        wider = sheet.limits["load_1"]._replace(**{move.side: move.needed for move in moves})
        assert wider.min / wider.max == pytest.approx(0.92, rel=1e-3)
        assert tm.optimize(sheet.replace(limits={"load_1": wider})).acceptable


# Relatives of these faults


def test_cold_changes_no_safety_at_the_same_lengths_whether_the_moduli_are_given_or_not():
    for moduli in ({}, {"shear_modulus": 81_500}):
        found = tm.check(**PLAIN, **moduli, length_2=25, temperature=[-70, 20], ideal=True)
        assert found.solid_safety[0] == pytest.approx(found.solid_safety[1])


def test_a_cone_that_surges_at_point_1_fails_though_its_turns_close_at_point_2():
    cone = {"wire_diameter": 2, "mean_diameter": 30, "top_diameter": 14, "active_coils": 6, "free_length": 35}
    cone |= {"ends": "closed-ground", "supported": True, "length_1": 33, "drive_frequency": 25}
    found = tm.check(**cone, length_2=18)
    assert found.axial_frequency > 13 * 25
    assert "surge" in found.failed
    assert math.isnan(tm.check(**cone, length_2=found.solid_length).axial_frequency)


def test_a_sheet_that_asks_for_a_life_is_not_for_static_use():
    work, spring = {"load_1": 30, "load_2": 70}, PLAIN | {"material": "hard-drawn"}
    by_life = tm.check(**spring, against=sheet_with(work | {"fatigue_life": {"min": 1e5}}))
    gap = 6.5 * (0.0015 * 20**2 / 2 + 0.2)
    assert by_life.constraints["room"].limit.min == pytest.approx(1.5 * gap)
    assert says(by_life.warnings, "not sold for fatigue")
    assert not says(by_life.reservations, "static use")


def test_a_conflict_names_the_life_and_the_relaxation_that_cause_it():
    limits = {"load_1": 40, "load_2": 98, "travel": 20, "fatigue_life": {"min": 1e7}}
    assert "fatigue_life" in tm.optimize(tm.Sheet(kind="extension", minimize="mass", limits=limits)).conflict.limits
    sheet = sheet_with({"load_2": {"min": 190, "max": 210}, "travel": 15}, relaxation=15, supported=True)
    assert says(tm.optimize(sheet).conflict.rules, "relaxation of 15 %")


def test_a_mass_that_is_heavier_than_the_judged_load_is_said_to_be():
    found = tm.check(**PLAIN, length_2=35, carried_mass=[4000, 250_000])
    assert [says(texts, "carried mass weighs") for texts in found.reservations] == [False, True]
    sheet = sheet_with({"bounce_frequency": {"max": 10}}, carried_mass="5 kg")
    assert tm.check(**PLAIN, against=sheet, carried_mass="8 kg").load_2 == pytest.approx(8 * 9.80665)


def test_the_weight_is_not_point_2_of_a_sheet_that_needs_more():
    resting = sheet_with({"load_1": 49, "travel": 10}, carried_mass="5 kg")
    assert tm.check(**PLAIN, against=resting).load_1 == pytest.approx(49)
    valve = sheet_with({"length_1": 50, "length_2": 35, "rate": 10}, carried_mass="50 g", supported=True)
    assert tm.optimize(valve).order.design["load_2"] > 140
    assert tm.check(**PLAIN, against=sheet_with({"length_1": 45, "length_2": 35}), carried_mass="50 g").acceptable


@pytest.mark.parametrize("cycles", [2e4, 3e5, 1e7])
@pytest.mark.parametrize("load_1", [0, 40, 85])
def test_the_goodman_chart_has_the_limit_that_the_factor_goes_by(cycles, load_1):
    found = tm.check(**PLAIN, load_1=load_1, load_2=90, cycles=cycles, shot_peened=True, ideal=True)
    limit, *_, point = goodman_chart(found._answer.case, "si").series
    lower, upper = found.fatigue_safety * point.x[0], found.fatigue_safety * point.y[0]
    assert np.interp(lower, limit.x, limit.y) == pytest.approx(upper)
