"""A table against a sheet: which of its holes, rods and working points count."""

import json

import pandas as pd
import pytest
from springs import ROOT

import transfermatrix as tm

FAULTS = ROOT / "tests" / "faults"
CATALOG = FAULTS / "catalog-hole-and-rod.csv"
SPRING = {"d": 2, "OD": 22, "n": 6.5, "L0": 40}
RATE = 81500 * 2**4 / (8 * 20**3 * 6.5)


def against(limits, cells, columns=None, **entries):
    sheet = tm.Sheet(kind="compression", minimize="mass", seating="clamped-clamped", limits=limits, **entries)
    checked = tm.check_table(pd.DataFrame([SPRING | cells]), against=sheet, columns=columns, ideal=True)
    return checked.iloc[0], " ".join(checked.attrs["warnings"])


def test_the_sheets_hole_stands_in_the_command_and_in_the_library(coil):
    result = coil("check", CATALOG, "--against", FAULTS / "hole-6.5.toml", "--json")
    checked = tm.check_table(tm.read_table(CATALOG), against=tm.Sheet.load(FAULTS / "hole-6.5.toml"))
    assert [row["failed"] for row in json.loads(result.stdout)] == [["hole"], []]  # A is 7.14 wide, and B 5.33
    assert checked["acceptable"].tolist() == [False, True]
    for said in (result.stderr, " ".join(checked.attrs["warnings"])):
        assert "the job: 'Hole Diameter (mm)', 'Rod Diameter (mm)'." in said


def test_a_rows_hole_counts_where_the_sheet_has_neither_hole_nor_rod():
    checked = tm.check_table(tm.read_table(CATALOG), against=tm.Sheet.load(FAULTS / "light.toml"))
    assert checked["failed"][1] == ("hole", "rod")
    assert "its own hole_diameter, as the sheet has none" in " ".join(checked.attrs["warnings"])


@pytest.mark.parametrize(
    "cells", [{"F2": 20}, {"L2": 30}, {"Working load": 999}, {"F1": 2, "F2": 20}, {"L1": 39}, {"F2": 20, "L2": "?"}]
)
def test_the_sheets_working_points_stand(cells):
    row, said = against({"load_2": 40, "travel": 5}, cells)
    assert (row["load_2"], row["load_1"], row["failed"]) == (pytest.approx(40), pytest.approx(40 - 5 * RATE), ())
    assert all(repr(header) in said for header in cells)


@pytest.mark.parametrize(
    ("limits", "cells", "loads"),
    [
        ({"outer_diameter": {"max": 23}}, {"F1": 2, "F2": 20}, (2, 20)),
        ({"travel": 5}, {"F2": 20}, (20 - 5 * RATE, 20)),
        ({"load_2": 40}, {"F1": 2}, (2, 40)),
    ],
)
def test_a_rows_own_point_counts_where_the_sheet_leaves_it_open(limits, cells, loads):
    row, said = against(limits, cells)
    assert ((row["load_1"], row["load_2"]), said) == (pytest.approx(loads), "")


def test_a_column_that_the_user_names_is_read():
    row, said = against({"load_2": 40}, {"F2": 20}, columns={"load_2": "F2"})
    assert (row["load_2"], row["failed"], said) == (20, ("load_2",), "")


def test_any_other_column_that_displaces_an_entry_is_pointed_out():
    row, said = against({"load_2": 40}, {"Temp": 20}, temperature=150)
    assert row["rate"] == pytest.approx(RATE)
    assert "'Temp' gives each row its own temperature, in place of the sheet's" in said


def test_the_weight_of_a_sheets_carried_mass_stands():
    row, said = against({}, {"F2": 20}, carried_mass=4000)
    assert (row["load_2"], "'F2'" in said) == (pytest.approx(4 * 9.80665), True)
