"""Catalogs and workbooks as makers have them. The files in tests/faults each once got a wrong answer, or none."""

import json
import math

import pytest
from springs import ROOT

FAULTS = ROOT / "tests" / "faults"
PINNED = ("--seating", "pinned-pinned")
HEADER = "Part,Wire Dia,OD,Free Length,Total Coils,Ends,Seating"
SPRING = "S,2,22,40,8.5,closed-ground,pinned-pinned"
RATE = 81500 * 2**4 / (8 * 20**3 * 6.5)


def load_of(row, wire=2, mean=20):
    return row["stress"] * math.pi * wire**3 / (8 * mean)


def test_a_merged_seating_holds_for_all_of_its_rows(check):
    rows = check(FAULTS / "merged-cells.xlsx").rows
    assert [(row["verdict"], row["critical_load"]) for row in rows] == [
        ("buckles", pytest.approx(23.69, abs=0.005))
    ] * 3


def test_a_formula_that_was_never_calculated_is_an_error(check):
    result = check(FAULTS / "uncalculated-formula.xlsx")
    assert result.exit_code == 1
    assert "load is the formula '=2*20', which has no saved value" in result.rows[0]["error"]


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "parquet"])
def test_a_unit_in_a_format_counts_and_is_still_there_when_the_output_is_checked(check, tmp_path, suffix):
    output = tmp_path / f"checked.{suffix}"
    (first,) = check(FAULTS / "unit-in-format.xlsx", "--shear-modulus=81500", "-o", output).rows
    assert first["load"] == "40 lbf"
    assert "load 177.929 N is beyond solid" in first["error"]
    assert "load 177.929 N is beyond solid" in check(output).rows[0]["check_error"]


@pytest.mark.parametrize("header", ["Spring ends", "Execution"])
def test_the_ends_that_a_file_names_win_over_the_default(check, header):
    result = check((FAULTS / "unread-ends.csv").read_text().replace("Spring ends", header), *PINNED)
    (row,) = result.rows
    assert (row["critical_load"], row["buckling_safety"]) == pytest.approx((26.58, 0.95), abs=0.005)
    assert f"{header!r} as ends" in result.stderr
    assert "Not read: 'Part'." in result.stderr


def test_the_coils_come_from_the_rate_or_else_from_the_solid_length(check):
    result = check(FAULTS / "rate-without-coils.csv", "--units", "us")
    assert [row["active_coils"] for row in result.rows] == pytest.approx([20.06, 10.44], abs=0.005)
    assert "active_coils from the rate" in result.stderr
    rows = check("d,OD,L0,Ends,Rate,Solid height\n2,22,50,cg,,17\n2,22,50,cg,5,\n2,22,50,cg,stiff,\n").rows
    assert [row["active_coils"] for row in rows[:2]] == pytest.approx([6.5, 6.5 * RATE / 5])
    assert "rate 'stiff' is not a finite number" in rows[2]["error"]


def test_a_rate_that_disagrees_with_the_coils_is_a_warning(check):
    result = check(FAULTS / "rate-disagrees.csv")
    assert result.exit_code == 0
    assert "31.3 N/mm" in result.rows[0]["warnings"][0]
    assert "3.13 N/mm" in result.rows[0]["warnings"][0]


def test_both_coil_counts_give_the_dead_coils(check):
    rows = check(FAULTS / "dead-coils.csv").rows
    assert [row["rate"] for row in rows] == pytest.approx([1.747, 157.2], rel=5e-4)
    assert [row["solid_length"] for row in rows] == pytest.approx([12, 150])


def test_a_working_point_under_a_makers_symbols(check):
    (row,) = check(FAULTS / "working-length.csv", *PINNED).rows
    assert row["critical_deflection"] == pytest.approx(31.245, abs=5e-4)
    assert row["buckling_safety"] <= 31.2455 / 32
    assert "buckling" in row["failed"]


def test_a_row_beyond_solid_keeps_its_error_and_what_does_not_depend_on_the_load(check):
    result = check(FAULTS / "load-past-solid.csv", *PINNED)
    (row,) = result.rows
    assert (result.exit_code, row["acceptable"], row["verdict"]) == (1, False, "buckles")
    assert row["critical_load"] == pytest.approx(95.91, abs=0.005)
    assert "beyond solid" in row["error"]


def test_makers_names_of_wires(check):
    result = check(FAULTS / "materials.csv")
    moduli = [81500, 69000, 81500, 69000, 78500, 79300, 69000, 41400]
    assert [row["rate"] * 8 * 9**3 * 8 for row in result.rows] == pytest.approx(moduli)
    assert [any("names no grade" in text for text in row["warnings"]) for row in result.rows[:3]] == [True, False, True]


@pytest.mark.parametrize("options", [(), ("--material", "music-wire")])
def test_an_unknown_material_is_solved_with_the_rows_moduli_and_its_strength_is_not_judged(check, options):
    result = check(FAULTS / "own-moduli.csv", "--load", 5, *options)
    (row,) = result.rows
    assert (result.exit_code, row["acceptable"], row["stress_safety"]) == (0, None, None)
    assert row["rate"] == pytest.approx(79000 / (8 * 9**3 * 8))
    assert "'Alloy Q7' is not known" in row["warnings"][0]


def test_value_maps_any_text_even_one_that_is_known(check):
    text = f"{HEADER},Material,Load\n{SPRING},Federstahl,tbd\n{SPRING},Q7,5\n"
    values = ("material:FEDERSTAHL=en10270-1-sh", "material:q7=phosphor bronze", "load:tbd=10")
    first, second = check(text, *(f"--value={value}" for value in values)).rows
    assert (first["tensile_strength"], load_of(first)) == pytest.approx((2230 - 820 * math.log10(2), 10))
    assert (first["warnings"], second["rate"]) == ([], pytest.approx(RATE * 41400 / 81500))
    assert "Did you mean music-wire" in check(text, "--value", "material:Q7=musik-wire").stderr


@pytest.mark.parametrize(
    "content",
    [
        "Artikel;Drahtdurchmesser d;De;L0;R;Ln;Fn;Werkstoff;Enden\n"
        "D-1;2,0;22,0;40;3,135;20,5;61,1;EN 10270-1 SH;angelegt und geschliffen\n".encode("cp1252"),
        "品番,線径 d (mm),外径 D (mm),自由長 L,総巻数,許容荷重 (N),材質,端部形状\n"
        "J-1,2,22,40,8.5,61,SH,クローズドエンド（研削）\n".encode("cp932"),
        "Stock No.,O.D.,O.D.,Free Length,Wire Dia.,Sugg. Max. Load,Solid Length,Mat'l,Ends,Max Temp\n"
        ",in,mm,in,in,lbs.,in,,,F\n"
        "A-1,0.86614,22.0,1.5748,0.07874,13.7,0.66929,SH,CG,250\nA-2,0.5,12.7,2,0.05,3,0.6,MW,C,250\n",
    ],
    ids=["German", "Japanese", "American"],
)
def test_one_spring_in_each_countrys_catalog(check, content):
    result = check(content, *PINNED)
    row = result.rows[0]
    assert result.exit_code == 0
    assert (row["rate"], row["solid_load"]) == pytest.approx((RATE, RATE * 23), rel=1e-3)
    assert "stress" not in row
    assert "as ratings are not the spring's use" in result.stderr


def test_a_temperature_is_converted_with_its_offset(check):
    hot = RATE * (1 - 0.00025 * 80)
    rows = check(f"{HEADER},Temp (°F)\n{SPRING},212\n{SPRING},100 °C\n{SPRING},68\n").rows
    assert [row["rate"] for row in rows] == pytest.approx([hot, hot, RATE])


@pytest.mark.parametrize(
    ("headers", "cells", "said"),
    [
        ("Temperature", "-40 to 120", "temperature '-40 to 120' is a range"),
        ("cycles", "0", "cycles 0"),
        ("shot_peened", "perhaps", "neither yes nor no"),
        ("Werkstoff", "Titan", "material 'Titan' is not known"),
        ("Innendurchmesser", "12", "inner_diameter 12 mm does not agree"),
        ("F1", "30", "load_1 30 N is a higher load"),
        ("L2", "45", "wrong side of free_length"),
        ("Temp (Réaumur)", "30", "cannot be in 'Réaumur'"),
        ("Temp,Temperatur", "20,200", "both give temperature"),
        ("Kraft", "60", "both give load"),
        ("dead_coils", "-1", "dead_coils -1"),
        ("waive", "everything", "'everything' is not known"),
        ("initial_tension", "3", "for extension springs only"),
    ],
)
def test_a_cell_that_cannot_be_used_under_a_makers_header_is_a_warning_and_never_acceptable(
    check, headers, cells, said
):
    result = check(f"{HEADER},Load,{headers}\n{SPRING},20,{cells}\n{SPRING},20,{',' * cells.count(',')}\n")
    lost, whole = result.rows
    assert (result.exit_code, lost["acceptable"], whole["acceptable"]) == (0, None, True)
    assert said in lost["warnings"][0]
    assert (lost["rate"], load_of(lost)) == pytest.approx((RATE, 20))


def test_a_rate_that_cannot_be_read_beside_the_coils_costs_nothing(check):
    (row,) = check(f"{HEADER},Load,Rate\n{SPRING},20,soft\n").rows
    assert (row["acceptable"], len(row["warnings"])) == (True, 1)


@pytest.mark.parametrize(("header", "cell"), [("L2", 12), ("G-Modul", 81.5)])
def test_a_cell_that_puts_a_row_beyond_solid_is_left_out_and_the_row_still_fails(check, header, cell):
    result = check(f"{HEADER},{header}\n{SPRING},{cell}\n", "--load", 20)
    (row,) = result.rows
    assert (result.exit_code, row["acceptable"], row["failed"]) == (0, False, ["room"])
    assert load_of(row) == pytest.approx(20)


def test_a_makers_header_does_not_displace_a_letter_that_was_enough(check):
    first, second = check("d,D,n,L0,Außendurchmesser\n2,20,6.5,40,22\n2,20,6.5,40,?\n").rows
    assert [(row["rate"], len(row["warnings"])) for row in (first, second)] == [
        (pytest.approx(RATE), k) for k in (0, 1)
    ]
    (row,) = check("ID,Drahtdurchmesser,Außendurchmesser,n,L0\n7,2,22,6.5,40\n").rows
    assert (row["rate"], row["warnings"]) == (pytest.approx(RATE), [])


def test_ends_that_make_a_row_impossible_are_not_given_up_for_the_default(check):
    (row,) = check("d,D,n,L0,Spring ends\n2,20,6.5,16,closed\n").rows
    assert "no longer than the solid length, 19 mm" in row["error"]


def test_point_1_alone_is_left_out(check):
    result = check(f"{HEADER},Preload\n{SPRING},5\n")
    assert (result.exit_code, result.rows[0]["rate"]) == (0, pytest.approx(RATE))


def test_a_table_of_both_kinds(check):
    text = "Type,d,OD,L0,n,Ends,Initial tension\nCompression,2,22,40,6.5,cg,\nExtension,2,22,60,10,German loops,15\n"
    result = check(text, *PINNED, "--load", 40)
    assert result.exit_code == 0
    assert [row["verdict"] is None for row in result.rows] == [False, True]


@pytest.mark.parametrize(("load", "status"), [("20", 0), ("70", 1), ("", 1)])
def test_strict_asks_that_every_row_is_acceptable(check, load, status):
    text = f"{HEADER},Load\n{SPRING},20\n{SPRING},{load}\n"
    assert (check(text).exit_code, check(text, "--strict").exit_code) == (0, status)


def test_buckling_safety_is_never_a_column(check):
    (row,) = check("d,OD,L0,n,Ends,Load,buckling_safety\n2,22,50,6.5,cg,85,1.01\n", *PINNED).rows
    assert 1.01 < row["check_buckling_safety"] < 1.2
    assert "buckling" in row["failed"]


@pytest.mark.parametrize(("cell", "tolerance"), [("EN15800-2", 0.45), ("±10 %", None)])
def test_a_column_of_tolerances_is_read_if_it_names_a_grade(check, cell, tolerance):
    (row,) = check(f"d,OD,L0,Total coils,Ends,Load,Tolerance\n2,22,50,8.5,cg,60,{cell}\n").rows
    assert (row["acceptable"], row.get("diameter_tolerance")) == (True, tolerance)


def test_the_results_of_an_earlier_run_are_not_inputs(check, tmp_path):
    first = tmp_path / "first.csv"
    check("d (mm),OD (mm),L0 (mm),Ends,Rate (N/mm)\n2,22,40,cg,3\n", "--units", "us", "-o", first)
    (row,) = check(first, "--material", "phosphor-bronze").rows
    assert row["check_rate"] == pytest.approx(3)
    assert [warning for warning in row["check_warnings"] if "under 5 active coils" not in warning] == []


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "parquet"])
@pytest.mark.parametrize(
    "more",
    [
        "--ends closed-ground --seating pinned-pinned --temperature 100 --cycles 1e6 --load-1 10 --waive room",
        "--kind extension --initial-tension 10",
        "--shear-modulus 70000",
    ],
)
def test_the_output_for_one_spring_can_be_checked_again(coil, check, tmp_path, suffix, more):
    options = f"--wire-diameter 2 --outer-diameter 22 --active-coils 6.5 --free-length 60 --load 50 {more}".split()
    first = json.loads(coil("check", *options, "--json", "-o", tmp_path / f"one.{suffix}").stdout)
    (again,) = check(tmp_path / f"one.{suffix}").rows
    for name in ("acceptable", "failed", "rate", "stress", "stress_safety"):
        assert again[f"check_{name}"] == pytest.approx(first[name]), name


def test_a_network_reads_the_same_columns_and_never_calls_a_row_acceptable(coil, tmp_path):
    (tmp_path / "in.csv").write_text("d,De,L0,R,Enden,F1,F2\n2,22,40,3,angelegt und geschliffen,5,20\n")
    result = coil("predict", tmp_path / "in.csv", "--json")
    (row,) = json.loads(result.stdout)
    assert (row["acceptable"], row["travel"]) == (None, pytest.approx(5))
    assert "Estimated by networks ('design' for buckling)" in result.stderr
