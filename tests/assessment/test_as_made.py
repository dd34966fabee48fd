"""The spring as it is made, in a check: its results, its twins, and the rules on straightness and fit."""

import json
import math

import numpy as np
import pandas as pd
import pytest
import slow_solver
from slow_rod import SlowRod

import transfermatrix as tm

# Far from its critical load, and bowing most with half coils. Its active length is 110 mm.
SLENDER = {"wire_diameter": 2, "mean_diameter": 16, "ends": "closed-ground", "free_length": 114, "waive": "strength"}
SHORT = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 6.5, "free_length": 50, "ends": "closed-ground"}
RATE = 81500 * 2**4 / (8 * 20**3 * 6.5)


def slow(seating, deflection, coils=6.5, diameter=20, length=50, **errors):
    spring = tm.Spring(tm.Round(2), diameter, coils, length, ends="closed-ground")
    return SlowRod(spring, seating, offset=2.0).solve(deflection, **errors)[0]


def test_the_reference_springs_through_a_table():
    table = pd.read_csv("data/reference/as-made.csv")
    checked = tm.check_table(table)
    for name in ("bow", "peak_stress", "swept_diameter", "clear_diameter"):
        assert checked[f"check_{name}"].tolist() == pytest.approx(table[name].tolist(), rel=0.02, abs=0.002)
    given = table["lateral_rate"].notna()
    assert checked["check_lateral_rate"][given].tolist() == pytest.approx(table["lateral_rate"][given].tolist(), 0.005)
    assert checked["check_lateral_rate"][~table["seating"].isin(["clamped-clamped", "clamped-guided"])].isna().all()


def test_a_spring_that_is_safe_from_buckling_and_bows_is_not_acceptable():
    found = tm.check(**SLENDER, active_coils=14.5, deflection=26, buckling_safety=1.1)
    assert found.constraints["buckling"].margin > 0
    assert (found.failed, found.buckled_in_use) == (("straightness",), False)
    assert "it bows sideways" in found.reasons[0]


def test_the_rule_is_judged_on_the_worst_twin_and_the_result_is_that_of_the_spring_as_drawn():
    found = tm.check(**SLENDER, active_coils=14, deflection=24)
    bows = [slow("clamped-clamped", 24, coils, 16, 114, steps=4)["bow"] for coils in (14, 13.75, 14.25)]
    assert found.bow == pytest.approx(bows[0], rel=0.005)
    assert found.constraints["straightness"].value == pytest.approx(max(bows), rel=0.005)
    assert bows[0] < 1.6 < max(bows)
    assert "It bows sideways" in " ".join(found.warnings)
    sheet = tm.Sheet(kind="compression", minimize="mass", seating="clamped-clamped")
    assert tm.check(**SLENDER, active_coils=14, deflection=24, against=sheet).failed == ("straightness",)


def test_a_spring_that_buckles_in_use_has_no_other_results_and_fails_its_hole():
    found = tm.check(**SLENDER, active_coils=14.5, deflection=40, hole_diameter=100, rod_diameter=1)
    record = found.to_dict()
    assert record["buckled_in_use"] is True
    assert [record[name] for name in ("bow", "side_force", "least_hole", "greatest_rod", "lateral_rate")] == [None] * 5
    assert {"straightness", "hole", "rod"} <= set(found.failed)
    assert "inf" not in " ".join(found.reasons)


def test_the_hole_and_the_rod_are_those_of_the_worst_twin():
    twins = [slow("pinned-pinned", 15, coils) for coils in (6.25, 6.5, 6.75)]
    hole, rod = max(twin["swept_diameter"] for twin in twins), min(twin["clear_diameter"] for twin in twins)
    gaps = np.array([0.02, -0.02])
    found = tm.check(
        **SHORT, seating="pinned-pinned", deflection=15, hole_diameter=hole + gaps, rod_diameter=rod - gaps
    )
    assert (found.least_hole[0], found.greatest_rod[0]) == pytest.approx((hole, rod), abs=0.005)
    assert found.failed.tolist() == [(), ("hole", "rod")]


@pytest.mark.parametrize(("tolerance", "spare"), [(None, 0), ("en15800-2", 0.45 + 0.025)])
def test_a_supported_spring_needs_room_to_grow_and_a_guide_that_is_close(tolerance, spare):
    pitch = 2 + 33 / 6.5
    hole = 22 + 0.1 * (pitch**2 - 0.8 * pitch * 2 - 0.2 * 4) / 20 + spare
    use = {"load_2": 60, "supported": True, "tolerance": tolerance}
    for ideal in (False, True):
        found = tm.check(**SHORT, **use, ideal=ideal, hole_diameter=[hole - 0.01, hole + 0.01, 24.99, 25.01])
        assert (found.least_hole[0], found.greatest_rod[0]) == pytest.approx((hole, 18 - spare))
        assert found.failed.tolist() == [("hole",), (), (), ("guidance",)]
        assert found.acceptable[1] is True
    assert tm.check(**SHORT, **use, hole_diameter=40, rod_diameter=[14.9, 15.1]).failed.tolist() == [("guidance",), ()]


def test_the_tolerances_are_added_and_the_named_results_stay():
    plain, found = (tm.check(**SHORT, load_1=20, load_2=60, tolerance=grade) for grade in (None, "Grade 2"))
    tolerances = found.diameter_tolerance, found.free_length_tolerance, found.load_2_tolerance, found.wire_tolerance
    assert tolerances == pytest.approx((0.45, 1.735, 6.339, 0.025), abs=5e-4)
    assert found.load_1_tolerance == pytest.approx(6.339 - 0.015 * 40, abs=5e-4)
    assert (found.bow, found.stress_safety) == pytest.approx((plain.bow, plain.stress_safety), rel=1e-4)
    assert "diameter_tolerance" not in plain.to_dict()


def test_a_tolerance_widens_the_twins_for_buckling_room_and_bow():
    found = tm.check(**SHORT, length_2=30, seating="pinned-pinned", tolerance="en15800-2")
    length, safeties = 50 + found.free_length_tolerance, []
    for coils in (6.25, 6.5, 6.75):
        for diameter in (19.55, 20.45):
            twin = tm.Spring(tm.Round(2), diameter, coils, length, ends="closed-ground")
            load, deflection = slow_solver.critical(twin, "pinned-pinned")
            safeties.append(min(load / (81500 * 2 / diameter**3 / coils), deflection) / (length - 30))
    assert found.constraints["buckling"].value == pytest.approx(min(safeties), rel=1e-6)
    assert found.constraints["room"].value == pytest.approx(30 - 8.5 * 2.025)
    off_centre = slow("pinned-pinned", length - 30, 6.5, 19.55, length, off_centre=((0.45, 0), (0.45, 0)))
    assert found.constraints["straightness"].value >= 0.999 * off_centre["bow"] > 1.2 * found.bow
    assert found.assumed["eccentricity"] == "from the tolerance"


def test_with_the_rod_left_out_nothing_is_called_acceptable(coil):
    found = tm.check(**SHORT, load_2=60, hole_diameter=30, ideal=True)
    assert (found.acceptable, found.unjudged) == (None, ("straightness", "hole"))
    assert "bow" not in found.to_dict()
    options = [f"--{name.replace('_', '-')}={value}" for name, value in SHORT.items()]
    result = coil("check", *options, "--load=60", "--ideal", "--strict")
    assert (result.exit_code, "with the exact rod left out" in result.stdout) == (1, True)
    assert json.loads(coil("predict", *options, "--load=60", "--json").stdout)["acceptable"] is None


def test_stock_with_the_rod_left_out_still_lists_what_fits_the_rest(coil, tmp_path):
    table = pd.DataFrame([SHORT | {"part": "A"}, SLENDER | {"active_coils": 14.5, "part": "B"}]).drop(columns="waive")
    table.to_csv(tmp_path / "stock.csv", index=False)
    limits = {"load_2": 65, "load_1": 0}
    sheet = tm.Sheet(kind="compression", minimize="mass", seating="clamped-clamped", waive="strength", limits=limits)
    (tmp_path / "job.toml").write_text(sheet.to_toml())
    words = "design", tmp_path / "job.toml", "--stock", tmp_path / "stock.csv"
    full, ideal = (json.loads(coil(*words, "--json", *more).stdout) for more in ((), ("--ideal",)))
    assert ([row["part"] for row in full["fits"]], full["near_misses"][0]["failed"]) == (["A"], ["straightness"])
    assert [(row["part"], row["acceptable"]) for row in ideal["fits"]] == [("A", None), ("B", None)]
    assert "NOT JUDGED" in coil(*words, "--ideal").stdout.splitlines()[0]
    assert coil(*words[:2], "--ideal").exit_code == 2


def test_a_sheets_limit_on_the_bow_takes_the_place_of_the_rule_and_moves_a_free_point():
    spring = tm.Spring(tm.Round(2), 16, 14.5, 114, ends="closed-ground")
    entries = {"kind": "compression", "maximize": "load_2", "seating": "clamped-clamped", "waive": ["strength"]}
    for limits, most in (({"bow": {"max": 2.5}}, 2.5), ({}, 1.6)):
        found = tm.check(spring, against=tm.Sheet(**entries, limits=limits))
        assert (found.acceptable, "straightness" in found.constraints) == (True, not limits)
        assert slow("clamped-clamped", found.deflection, 14.5, 16, 114, steps=4)["bow"] == pytest.approx(most, rel=0.02)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (SLENDER | {"active_coils": 14.5, "deflection": 27}, "its stress peaks at"),
        (SHORT | {"deflection": 32, "seat_tilt": 3}, "coils touch"),
        (SHORT | {"deflection": 1, "seat_tilt": 3}, "an end would lift"),
        (SHORT | {"active_coils": 4.9}, "under 5 active coils"),
        (SHORT | {"mean_diameter": 45, "tolerance": "en15800-1"}, "outside the range of en15800-1"),
        (SHORT | {"deflection": 9, "eccentricity": 1}, "eccentricity has no effect"),
    ],
)
def test_warnings(inputs, words):
    assert words in " ".join(tm.check(**inputs).warnings)
    assert tm.check(**SHORT, deflection=15).warnings == ()


def test_springs_at_the_edge_of_the_solvers_ranges_get_their_twins():
    for coils, length, ends in ((0.5, 8, "none"), (1000, 3000, "none"), (3, 60, "open-ground")):
        spring = tm.Spring(tm.Round(2), 20, coils, length, ends=ends)
        found = tm.check(spring, deflection=0.99 * (length - spring.solid_length), tolerance="smi")
        assert found.buckled_in_use or math.isfinite(found.bow)


def test_the_plot_shows_the_bowed_spring_in_its_hole_and_the_bow_up_to_the_critical_point():
    found = tm.check(**SLENDER, active_coils=14.5, deflection=20, hole_diameter=24)
    panels = {axes.get_title().split(" by ")[0]: axes for axes in tm.plot(found).axes}
    lines = {line.get_label(): line.get_xydata() for line in panels["Bow"].lines}
    assert lines["as drawn"][-1, 0] == pytest.approx(found.critical_deflection)
    assert np.interp(20, *lines["as drawn"].T) == pytest.approx(found.bow, rel=1e-3)
    bowed = panels["At point 2 it bows"]
    wire = np.concatenate([path.vertices for path in bowed.collections[0].get_paths()])
    assert wire[:, 1].max() == pytest.approx(found.swept_diameter / 2, abs=0.05)
    assert "hole Ø 24 mm" in bowed.get_title()
