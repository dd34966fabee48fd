"""`coil check` for one spring."""

import json
import math
import subprocess
import sys

import pandas as pd
import pytest
import slow_solver
from hypothesis import given
from hypothesis import strategies as st

import transfermatrix as tm

VALVE = {"wire_diameter": 2, "outer_diameter": 18, "total_coils": 16, "free_length": 100, "ends": "closed-ground"}
LBF = 4.4482216152605


def words(spring, **changes):
    return [f"--{name.replace('_', '-')}={value}" for name, value in (spring | changes).items() if value is not None]


def answer(coil, spring=VALVE, **changes):
    result = coil("check", *words(spring, **changes), "--json")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout, parse_constant=pytest.fail)


def valve(free_length):
    return tm.Spring(tm.Round(2), outer_diameter=18, total_coils=16, free_length=free_length, ends="closed-ground")


def test_gives_the_papers_fifth_benchmark_spring(coil):
    spring = {"wire_diameter": 4, "mean_diameter": 20, "active_coils": 6, "free_length": 240, "poisson": 0.3}
    found = answer(coil, spring, youngs_modulus="210 GPa", prebuckling="linear")
    assert found["dimensionless_load"] == pytest.approx(0.0498, abs=5e-5)
    assert found["critical_pitch_angle"] == pytest.approx(30.3133, abs=1e-3)
    assert found["youngs_modulus"] == 210000


def test_safety_is_the_smaller_ratio_to_the_independent_solvers_critical_point(coil):
    load, deflection = slow_solver.critical(valve(100), "pinned-pinned")
    rate = 81500 * 2**4 / (8 * 16**3 * 14)
    found = answer(coil, seating="pinned-pinned", load=10)
    assert found["buckling_safety"] == pytest.approx(min(load / 10, deflection / (10 / rate)))
    assert found["critical_length"] == pytest.approx(100 - deflection)
    assert found["stress"] == pytest.approx(8 * 10 * 16 / (math.pi * 2**3))
    assert answer(coil, seating="pinned-pinned", deflection=10 / rate) == {
        name: pytest.approx(value) if isinstance(value, float) else value for name, value in found.items()
    }


@pytest.mark.parametrize(
    ("length", "verdict", "sentence"),
    [
        (100, "buckles", "It buckles at"),
        (87.5, "solid-first", "As an ideal helix it goes solid first"),
        (60, "stable", "As an ideal helix it never buckles"),
    ],
)
def test_the_verdict_follows_the_judgement(coil, length, verdict, sentence):
    deflection = slow_solver.critical(valve(length), "clamped-clamped")[1]
    assert verdict == ("stable" if math.isinf(deflection) else "buckles" if deflection < length - 32 else "solid-first")
    found = answer(coil, free_length=length)
    _, *lines = coil("check", *words(VALVE, free_length=length)).stdout.splitlines()
    assert lines[: len(found["reservations"])] == found["reservations"]
    assert lines[len(found["reservations"])].startswith(sentence)
    assert found["verdict"] == verdict
    assert (found["critical_load"] is None) == (verdict == "stable")


def test_says_when_it_buckles_in_use_and_when_the_handbook_misses_it(coil):
    spring = VALVE | {"outer_diameter": 22, "total_coils": 8.5, "free_length": 50, "seating": "pinned-pinned"}
    text = coil("check", *words(spring, load=100)).stdout
    assert "IT BUCKLES IN USE" in text
    assert "finds no buckling, and so misses this" in text
    assert "IN USE" not in coil("check", *words(spring, load=60)).stdout


def test_warns_when_a_slightly_longer_spring_would_buckle(coil):
    assert slow_solver.critical(valve(87.5 * 1.02), "clamped-clamped")[1] < 87.5 * 1.02 - 32
    result = coil("check", *words(VALVE, free_length=87.5), "--json")
    assert "2 % longer would buckle" in result.stderr
    assert "2 % longer would buckle" in json.loads(result.stdout)["warnings"][0]
    assert answer(coil, free_length=60)["warnings"] == answer(coil)["warnings"] == []


def test_warns_of_wire_outside_the_materials_range_in_the_users_units(coil):
    spring = {"wire_diameter": 0.3, "mean_diameter": 3, "active_coils": 8, "free_length": 9, "material": "music-wire"}
    assert "0.00394 in to 0.256 in" in answer(coil, spring, units="us")["warnings"][0]
    assert answer(coil, spring)["warnings"] == []


def test_lists_its_defaults_and_sets_the_seating_apart(coil):
    assert "ASSUMED: seating clamped-clamped" in coil("check", *words(VALVE)).stdout
    assert "ASSUMED: seating" not in coil("check", *words(VALVE, seating="clamped-clamped")).stdout
    assert list(answer(coil)["assumed"]) == ["seating", "material", "prebuckling", "seat_offset"]
    assert {"poisson", "density"} < set(answer(coil, youngs_modulus=2e5)["assumed"])
    given = {"seating": "clamped-free", "material": "music-wire", "prebuckling": "linear", "seat_offset": 0}
    assert answer(coil, **given)["assumed"] == {}


@given(
    wire=st.floats(0.02, 0.2),
    index=st.floats(4, 16),
    coils=st.floats(3, 25),
    pitch=st.floats(1.5, 3),
    seating=st.sampled_from(["clamped-clamped", "clamped-pinned", "pinned-pinned", "clamped-guided", "clamped-free"]),
)
def test_inches_and_millimetres_agree(coil, wire, index, coils, pitch, seating):
    inches = {"wire_diameter": wire, "mean_diameter": wire * index, "free_length": wire * (coils + 3) * pitch}
    inches |= {"deflection": wire / 10, "seat_offset": wire}
    rest = {"active_coils": coils, "seating": seating, "ends": "closed", "modes": 1}
    us = answer(coil, inches, **rest, youngs_modulus=30e6, density=0.284, units="us")
    metric = {name: size * 25.4 for name, size in inches.items()}
    si = answer(coil, metric, **rest, youngs_modulus=30e6 * LBF / 25.4**2, density=0.284 * 27679.9047102)
    suffixed = {name: f"{size}in" for name, size in inches.items()}
    mixed = answer(coil, suffixed, **rest, youngs_modulus="30e6 psi", density="0.284 lb/in3")

    factors = dict.fromkeys(["critical_deflection", "critical_length", "en_critical_deflection", "solid_length"], 25.4)
    factors |= {"critical_load": LBF, "solid_load": LBF, "load": LBF, "rate": LBF / 25.4, "mass": 453.59237}
    factors |= {"stress": LBF / 25.4**2, "buckling_safety": 1, "frequency_1": 1, "surge_frequency": 1}
    assert us["verdict"] == si["verdict"] == mixed["verdict"]
    for name, factor in factors.items():
        assert (us[name] and us[name] * factor) == pytest.approx(si[name])
        assert mixed[name] == pytest.approx(si[name])


def test_modes_are_those_under_the_working_preload(coil):
    row = pd.read_csv("data/reference/frequencies.csv").iloc[1].dropna().to_dict()
    expected = {name: row.pop(name) for name in list(row) if name.startswith("frequency")}
    found = answer(coil, row, modes=6)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert found["mode_1"] == "sideways"


def test_a_spring_that_has_buckled_gets_its_verdict_and_no_frequencies(coil):
    found = answer(coil, seating="pinned-pinned", load=40, modes=2)
    assert (found["frequency_1"], found["mode_2"], found["verdict"]) == (None, None, "buckles")
    assert "has buckled before its working point" in found["warnings"][0]


def test_a_slow_harmonic_force_moves_the_free_end_as_the_rate_says(coil):
    found = answer(coil, free_length=40, seating="clamped-free", force="1 lbf", frequency=0.1)
    assert found["amplitude"] == pytest.approx(LBF / found["rate"], rel=0.02)
    assert "clash" in answer(coil, free_length=40, seating="clamped-free", force=50, frequency=1)["warnings"][0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"wire_diameter": 0}, "wire_diameter 0 mm must be above zero"),
        ({"free_length": -3, "units": "us"}, "free_length -3 in must be above zero"),
        ({"free_length": "nan"}, "free_length 'nan' is not a finite number"),
        ({"free_length": "inf"}, "free_length 'inf' is not a finite number"),
        ({"free_length": "3 kg"}, "free_length cannot be in 'kg'"),
        ({"free_length": None}, "Give --free-length"),
        ({"wire_diameter": 9}, "too thick"),
        ({"free_length": 30, "units": "us"}, "free_length 30 in is no longer than the solid length, 32 in"),
        ({"load": 500}, "load 500 N is beyond solid"),
        ({"load": 5, "deflection": 5}, "--load and --deflection cannot both be given"),
        ({"mean_diameter": 16}, "--mean-diameter and --outer-diameter cannot both be given"),
        ({"wire_bore": 2}, "leaves no wall"),
        ({"wire_diameter": None, "wire_width": 2}, "wire_height is missing"),
        ({"seating": "pined-pinned"}, "Did you mean pinned-pinned?"),
        ({"poisson": 0.7}, "poisson 0.7 is outside"),
        ({"total_coils": 1e6, "free_length": 1e7}, "outside the solver's range"),
        ({"modes": 10**9}, "--modes 1000000000 is outside"),
        ({"force": 3}, "A steady working force is --load"),
        ({"force": 3, "frequency": 25}, "needs clamped-free"),
        ({"column": "load=F"}, "--column is for reading a TABLE"),
        ({"output": "answer.doc"}, "end its name with .csv"),
        ({"plot": "answer.doc"}, "end its name with .png"),
        ({"wire_diametre": 2}, "No such option"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(coil, changes, message):
    result = coil("check", *words(VALVE, **changes))
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert message in result.stderr


def test_one_spring_can_be_written_as_a_table_and_checked_again(coil, tmp_path):
    path = tmp_path / "one.xlsx"
    first = answer(coil, seating="clamped-pinned", load=10, output=path)
    (second,) = json.loads(coil("check", path, "--json").stdout)
    assert second["check_buckling_safety"] == pytest.approx(first["buckling_safety"])
    assert "Give the other --units" in coil("check", path, "--units", "us").stderr


def test_one_spring_imports_no_heavy_library_that_it_does_not_need():
    script = f"""
import sys
from transfermatrix.pipeline.cli import coil
coil(["check", *{words(VALVE, load="3 lbf", youngs_modulus="210 GPa")!r}], standalone_mode=False)
print({{"pint", "pydantic", "matplotlib", "pandas", "pyarrow", "openpyxl", "torch"}} & set(sys.modules))
"""
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert output.endswith("set()\n")


SHORT = VALVE | {"outer_diameter": 22, "total_coils": 8.5, "free_length": 50}
HOOKED = {"kind": "Extension", "wire_diameter": 2.5, "outer_diameter": 27.84, "active_coils": 28, "initial_tension": 20}


@pytest.mark.parametrize(
    ("spring", "lead", "strict"),
    [
        (SHORT | {"load_1": 30, "load_2": 60, "cycles": 1e7}, "It is acceptable", 0),
        (SHORT | {"load_1": 10, "load_2": 85, "cycles": 1e7}, "It is NOT ACCEPTABLE: it will not last its cycles", 1),
        (SHORT | {"length_2": 18, "waive": "room"}, "It is acceptable: it meets every rule that is not waived", 0),
        (SHORT, "It is not fully judged: without a working point", 1),
        (HOOKED | {"load_1": 50, "load_2": 80}, "It is acceptable", 0),
        (HOOKED | {"load_2": 200}, "It is NOT ACCEPTABLE", 1),
    ],
)
def test_it_leads_with_the_judgement_and_only_strict_changes_the_status(coil, tmp_path, spring, lead, strict):
    result = coil("check", *words(spring), "--report", tmp_path / "page.html")
    assert (result.exit_code, result.stdout[: len(lead)]) == (0, lead)
    assert lead in (tmp_path / "page.html").read_text(encoding="utf-8")
    assert coil("check", *words(spring), "--strict").exit_code == strict
    assert answer(coil, spring) == tm.check(**spring).to_dict()


def test_a_sheet_gives_its_units_and_entries_and_an_option_can_undo_one(coil):
    spring = {"wire_diameter": 0.092, "inner_diameter": 0.4, "active_coils": 20, "free_length": 3.6}
    found = answer(coil, spring, against="tests/formats/1/examples/plunger.toml")
    assert [found[name] for name in ("units", "material", "length_2", "supported")] == ["us", "music-wire", 2.25, True]
    result = coil(
        "check", *words(spring), "--against=tests/formats/1/examples/plunger.toml", "--no-supported", "--json"
    )
    assert "buckling" in json.loads(result.stdout)["constraints"]


def test_a_bare_temperature_in_us_units_is_fahrenheit(coil):
    spring = {"wire_diameter": 0.08, "mean_diameter": 0.8, "active_coils": 6, "free_length": 1.5, "units": "us"}
    found = answer(coil, spring, temperature=250)
    assert (found["temperature"], found["failed"]) == (pytest.approx(250), ["temperature"])
    assert found["constraints"]["temperature"]["max"] == 248
