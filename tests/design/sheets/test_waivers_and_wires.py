"""Sheets that a rule or the end of a wire's data stands in the way of, and the entries that change the wire."""

import itertools
import math
from pathlib import Path

import pytest

import transfermatrix as tm
from transfermatrix.assessment.networks import Networks
from transfermatrix.assessment.physics import Solvers

FAULTS = Path(__file__).parents[2] / "faults"
WORK = {"load_1": 25, "load_2": 60, "travel": 20}


def guided(limits=WORK, **entries):
    return tm.Sheet(kind="compression", minimize="mass", supported=True, limits=limits, **entries)


@pytest.mark.parametrize(("name", "rule"), [("load-at-solid", "room"), ("low-initial-tension", "initial_tension_low")])
def test_a_conflict_names_the_rule_to_waive_before_any_limit(coil, name, rule):
    sheet = tm.Sheet.load(FAULTS / f"{name}.toml")
    assert [waiver.name for waiver in tm.optimize(sheet).conflict.waivers] == [rule]
    text = coil("design", FAULTS / f"{name}.toml").stdout
    assert text.index(f'waive = ["{rule}"]') < text.index("\n  let ")

    optimum = tm.optimize(sheet.replace(waive=[rule]))
    assert (optimum.acceptable, optimum.to_dict()["waived"]) == (True, [rule])
    assert optimum.constraints[rule].margin < 0
    assert f"with {rule.replace('_', ' ')} waived" in tm.report(optimum)


def test_the_wire_for_a_load_at_solid():
    design = tm.optimize(tm.Sheet.load(FAULTS / "load-at-solid.toml").replace(waive=["room"])).design
    assert design["wire_diameter"] / 25.4 == pytest.approx((8 * 90 * 1 / (math.pi * 80000)) ** (1 / 3))


def test_an_extension_spring_of_other_wire_can_be_designed_for_a_life():
    optimum = tm.optimize(tm.Sheet.load(FAULTS / "extension-cycles.toml"))
    assert optimum.feasible and optimum.design["fatigue_safety"] >= 1
    assert optimum.design["loop_fatigue_safety"] >= 1
    assert any("data for loops are borrowed" in warning for warning in optimum.warnings)


def test_a_job_past_the_end_of_the_data_names_a_wire_that_does_it_and_keeps_its_load():
    sheet = tm.Sheet.load(FAULTS / "heavy-wire.toml")
    conflict = tm.optimize(sheet).conflict
    assert conflict.end_of_data == 9.5
    assert all(move.needed > 0.05 * move.limit for moves in conflict.remedies for move in moves)
    assert tm.optimize(sheet.replace(material=conflict.materials[0])).design["wire_diameter"] > 9.5


def test_with_strength_waived_the_working_stress_is_still_held():
    design = tm.optimize(guided(waive=["strength"])).design
    assert design["stress"] == pytest.approx(0.56 * (2230 - 820 * math.log10(design["wire_diameter"])))
    assert design["solid_safety"] < 1


def test_loads_are_those_at_the_sheets_temperature():
    design = tm.optimize(guided(temperature=220, material="stainless-302")).design
    rate = 69000 * 0.92 * design["wire_diameter"] ** 4 / (8 * design["mean_diameter"] ** 3 * design["active_coils"])
    assert rate == pytest.approx(35 / 20)


def test_a_wire_that_is_too_hot_is_a_conflict_that_names_another():
    conflict = tm.optimize(guided(temperature=300)).conflict
    assert (conflict.materials, [each.name for each in conflict.waivers]) == (("stainless-17-7",), ["temperature"])


def test_other_numbers_of_dead_coils():
    design = tm.optimize(guided(WORK | {"total_coils": 14}, dead_coils=4)).design
    assert (design["active_coils"], design["solid_length"]) == pytest.approx((10, 14 * design["wire_diameter"]))


@pytest.mark.parametrize("load", [47, 60, 85, 400])
def test_a_table_of_strengths_gives_the_best_of_all_its_steps(load):
    sheet = guided({"load_1": 0.4 * load, "load_2": load, "travel": 20}, material="en10270-3-4310")
    best = tm.optimize(sheet).design
    steps = [0.65, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4.25]
    masses = []
    for low, high in itertools.pairwise(steps):
        if 0.6 < high / best["wire_diameter"] < 1.6:
            flat = tm.Material("step", 180000, 70000, 7900, sheet.material.tensile_strength(high), (low, high))
            masses.append(tm.optimize(sheet.replace(material=flat)).design.get("mass", math.inf))
    assert best["mass"] == pytest.approx(min(masses), rel=1e-4)


@pytest.mark.parametrize("seed", [-1, 0.5, "1"])
def test_a_bad_seed_is_named(seed):
    with pytest.raises(tm.InputError, match="seed"):
        tm.optimize(guided(), seed=seed)


def test_a_search_that_the_solver_does_not_confirm_has_an_error_of_its_own(coil, monkeypatch):
    for physics in (Networks, Solvers):
        monkeypatch.setattr(physics, "buckling_margin", lambda self, spring, *rest: 1 + 0 * spring.free_length)
    sheet = tm.Sheet(kind="compression", minimize="outer_diameter", seating="clamped-free", limits=WORK)
    with pytest.raises(tm.SearchError, match="does not confirm"):
        tm.optimize(sheet.replace(waive=["straightness"]))
