"""Rows of every kind in one table, bad ones among them."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from transfermatrix.checking import check as checking

SIZES = "wire_diameter,mean_diameter,active_coils,free_length"


def test_the_reference_loads_with_all_their_sections_and_seatings(check):
    rows = check(Path("data/reference/buckling.csv")).rows
    assert len(rows) == 140
    for name in ("critical_load", "critical_deflection"):
        found = [row[f"check_{name}"] or np.inf for row in rows]
        assert found == pytest.approx([float(row[name]) for row in rows], rel=1e-6)


def test_the_reference_frequencies(check):
    rows = check(Path("data/reference/frequencies.csv"), "--modes", 6).rows
    for name in (f"frequency_{k}" for k in range(1, 7)):
        assert [row[f"check_{name}"] for row in rows] == pytest.approx([float(row[name]) for row in rows], rel=1e-5)


def test_each_bad_row_gets_its_own_reason_in_the_users_units_and_the_rest_are_solved(check):
    cases = {
        "good,0.1,1,10,4,,": None,
        "short,0.1,1,10,0.9,,": "free_length 0.9 in is no longer than the solid length, 1 in",
        "shorter,0.1,1,20,0.8,,": "free_length 0.8 in is no longer than the solid length, 2 in",
        "negative,-0.1,1,10,4,,": "wire_diameter -0.1 in must be above zero",
        "text,0.1,one,10,4,,": "mean_diameter 'one' is not a finite number",
        "empty,0.1,1,,4,,": "active_coils or total_coils is missing",
        "coils,0.1,1,5000,900,,": "active_coils 5000 is outside the solver's range",
        "seat,0.1,1,10,4,loose,": "seating 'loose' is not known",
        "heavy,0.1,1,10,4,,1e4": "load 10000 lbf is beyond solid",
        "comma,0.1,1,10,4,,2,5": "more cells than the header",
        "loaded,0.1,1,10,4,clamped-free,2": None,
    }
    result = check("\n".join([f"name,{SIZES},seating,load", *cases]), "--units", "us")
    assert result.exit_code == 1
    assert "Row 3 (short): free_length 0.9 in" in result.stderr
    for row, (line, reason) in zip(result.rows, cases.items(), strict=True):
        assert line.startswith(row["name"])
        assert reason in row["error"] if reason else row["error"] is None
        assert bool(row["verdict"]) == (reason is None or "beyond solid" in reason)


def test_options_fill_in_only_what_a_row_leaves_out(check):
    text = "wire_diameter,wire_width,wire_height,OD,seating,deflection\n,,,,,\n1,,,,,\n,2,1,18,clamped-free,1\n"
    options = ["--wire-diameter=3", "--mean-diameter=10", "--active-coils=8", "--free-length=60", "--load=2"]
    result = check(text, *options, "--seating=pinned-pinned")
    first, second = result.rows
    assert (first["spring_index"], second["spring_index"]) == (10, 8)
    assert first["stress"] == pytest.approx(8 * 2 * 10 / np.pi)
    assert second["buckling_safety"] == pytest.approx(second["critical_deflection"], rel=0.1)
    assert "--wire-diameter is not used" in result.stderr


def test_a_row_without_a_seating_is_marked(check):
    result = check(f"{SIZES},seating\n1,10,8,60,\n1,10,8,60,clamped-free\n")
    assert [row["assumed"].get("seating") for row in result.rows] == ["clamped-clamped", None]
    assert "ASSUMED seating clamped-clamped in 1 row." in result.stderr


def test_columns_that_repeat_one_another_must_agree(check):
    header = "wire dia,outside dia,inside dia,active coils,total coils,free length,ends\n"
    rows = check(header + "1,11,9,8,10,60,closed\n1,11,8,8,10,60,closed\n1,11,9,8,7,60,open\n").rows
    assert (rows[0]["spring_index"], rows[0]["error"]) == (10, None)
    assert "inner_diameter 8 mm does not agree with outer_diameter 11 mm" in rows[1]["error"]
    assert "total_coils 7 is less than active_coils 8" in rows[2]["error"]


def test_only_the_rows_that_have_buckled_lack_frequencies(check):
    result = check(f"{SIZES},load\n2,16,14,100,5\n2,16,14,100,50\n", "--modes=1", "--seating=pinned-pinned")
    assert result.exit_code == 0
    assert [(row["mode_1"], len(row["warnings"])) for row in result.rows] == [("sideways", 0), (None, 1)]


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--load=-1"], "load -1 N"), (["--column=free_length="], "no column for free_length"), (["--plot=a.png"], "one")],
)
def test_what_is_wrong_for_every_row_is_bad_input(check, options, message):
    result = check(f"{SIZES}\n1,10,8,60\n", *options)
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_large_table_takes_a_few_calls_and_keeps_its_order(coil, tmp_path, monkeypatch):
    calls, build = [], checking.build_body
    monkeypatch.setattr(checking, "build_body", lambda *arguments: calls.append(1) or build(*arguments))
    random = np.random.default_rng(0)
    coils = random.uniform(5, 20, 25_000)
    springs = pd.DataFrame({"wire_diameter": 1.0, "mean_diameter": 10.0, "active_coils": coils, "free_length": 19.0})
    springs["seating"] = random.choice(["pinned-pinned", "clamped-free"], len(coils))
    springs.to_parquet(tmp_path / "in.parquet")
    assert coil("check", tmp_path / "in.parquet", "--ends=none", "-o", tmp_path / "out.parquet").exit_code == 1
    checked = pd.read_parquet(tmp_path / "out.parquet")
    assert (checked.error.notna() == (coils >= 19)).all()
    np.testing.assert_allclose(checked.rate, np.where(coils < 19, 81500 / (8000 * coils), np.nan))
    assert len(calls) <= 8
