"""Data frames in, and data frames out."""

import json
import math

import numpy as np
import pandas as pd
import pytest
from springs import ROOT

import transfermatrix as tm

SIZES = {"wire_diameter": 2.0, "mean_diameter": 20.0, "active_coils": 10.0, "free_length": 100.0}
FILES = [ROOT / "examples" / "catalog.csv", *sorted((ROOT / "tests" / "faults").rglob("*.[cx][sl][vs]*"))]
FILES.remove(ROOT / "tests" / "faults" / "reading" / "no-header.csv")  # it needs its columns chosen


def assert_as_the_command(coil, path):
    rows = json.loads(coil("check", path, "--seating=pinned-pinned", "--json").stdout)
    checked = tm.check_table(tm.read_table(path), seating="pinned-pinned")
    assert list(checked)[-20:] == list(rows[0])[-20:]
    for row, (_, found) in zip(rows, checked.iterrows(), strict=True):
        assert (found["acceptable"], bool(found["error"])) == (row["acceptable"], bool(row["error"]))
        assert len(found["warnings"]) == len(row["warnings"])
        critical = found.get("critical_load", math.nan)  # a table of extension springs has none
        assert (critical if math.isfinite(critical) else None) == row.get("critical_load")


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_it_agrees_with_the_command(coil, path):
    assert_as_the_command(coil, path)


@pytest.mark.parametrize(
    "text",
    [
        "d;D;n;L0;load\n12,5;98;12;600;1,250\n12;98;12;600;1.250 N\n",
        "d,D,n,L0,load\n2,20,10,100,2,5\n2,20,10,100,2\n",
    ],
    ids=["a mark that another column settles", "a row with a cell too many"],
)
def test_what_only_the_file_shows_is_remembered(coil, tmp_path, text):
    (tmp_path / "in.csv").write_text(text)
    assert_as_the_command(coil, tmp_path / "in.csv")


def test_each_row_has_its_own_material_and_seating_and_the_frame_is_left_as_it_was():
    own = tm.Material("mine", 100_000, 40_000, 8000)
    frame = pd.DataFrame(SIZES | {"material": ["music-wire", own, np.nan]}, index=["a", "a", "b"])
    frame["seating"] = pd.array(["Fixed-Free", None, "pinned-pinned"], dtype="string")
    frame["load"] = pd.array([5, None, 5], dtype="Int64")
    before = frame.copy()
    checked = tm.check_table(frame, seating="clamped-guided")
    pd.testing.assert_frame_equal(frame, before)
    pd.testing.assert_frame_equal(checked[list(frame)], before)
    assert list(checked.rate) == pytest.approx([modulus * 16 / (8 * 8000 * 10) for modulus in (79300, 40000, 81500)])
    springs = [tm.Spring(tm.Round(2), 20, 10, 100, material=wire) for wire in ("music-wire", own, "en10270-1-sh")]
    seatings = ("clamped-free", "clamped-guided", "pinned-pinned")
    expected = [tm.buckling(*pair).critical_load for pair in zip(springs, seatings, strict=True)]
    assert list(checked.critical_load) == pytest.approx(expected)
    assert list(checked.stress.isna()) == [False, True, False]


def test_units_hold_for_bare_numbers_in_cells_arguments_and_results():
    frame = pd.DataFrame({"wire_diameter": [0.1], "Mean dia (mm)": 25.4, "active_coils": 10, "free_length": 3})
    checked = tm.check_table(frame, units="us", load=10, temperature=68, shear_modulus=11.5e6)
    assert checked.rate[0] == pytest.approx(11.5e6 * 0.1**4 / 80)
    assert checked.stress[0] == pytest.approx(8 * 10 / (math.pi * 0.1**3))
    assert checked.attrs["columns"]["mean_diameter"] == "Mean dia (mm)"


def test_columns_and_values_map_what_is_not_usual(read):
    frame = read("Draht;D;n;L0;Sorte\n0,5;5;10;20;Q7\n", columns={"wire_diameter": "draht"})
    checked = tm.check_table(frame, columns={"material": "Sorte"}, values={"material": {"q7": "phosphor-bronze"}})
    assert checked.rate[0] == pytest.approx(41400 * 0.5**4 / (8 * 5**3 * 10))


def test_a_sheet_judges_the_rows():
    limits = {"load_2": 20, "outer_diameter": {"max": 21}}
    sheet = tm.Sheet(kind="compression", minimize="mass", supported=True, limits=limits)
    checked = tm.check_table(pd.DataFrame(SIZES | {"mean_diameter": [18, 20], "free_length": 50}), against=sheet)
    assert list(checked.failed) == [(), ("outer_diameter",)]
    assert list(checked.load_2) == pytest.approx([20, 20])


def test_a_frame_without_rows_gives_one_without_rows():
    checked = tm.check_table(pd.DataFrame(SIZES, index=[]))
    assert (len(checked), "acceptable" in checked) == (0, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"seeting": "pinned-pinned"}, "Did you mean seating"),
        ({"seating": "loose"}, "seating 'loose' is not known"),
        ({"load": [1, 2]}, "give the frame a column"),
        ({"load": -1}, "load -1 N"),
        ({"units": "metric tons"}, "units 'metric tons' is not known"),
        ({"columns": {"free_length": ""}}, 'columns={"free_length": "HEADER"}'),
        ({"values": {"colour": {}}}, "'colour' is not known"),
        ({"against": "sheet.toml"}, "is not a sheet"),
    ],
)
def test_what_is_wrong_for_every_row_is_raised_in_the_words_of_python(arguments, message):
    with pytest.raises(tm.InputError, match=message):
        tm.check_table(pd.DataFrame([SIZES]), **arguments)


def test_the_manuals_filters_tell_the_three_judgements_apart():
    frame = pd.DataFrame(SIZES | {"free_length": [50, 100, 50, 1], "load": [10, 100, None, 10]}, index=list("abcd"))
    checked = tm.check_table(frame, seating="pinned-pinned", ends="closed-ground")
    acceptable = checked["acceptable"]
    assert acceptable.tolist() == [True, False, None, None]
    masks = acceptable.eq(True), acceptable.eq(False), acceptable.ne(True)
    assert ["".join(checked[mask].index) for mask in masks] == ["a", "b", "bcd"]
