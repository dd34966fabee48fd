"""What comes back: the user's columns untouched, and the results after them."""

import csv
import datetime
import json
import zipfile
from decimal import Decimal
from itertools import product

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

FORMATS = ("csv", "tsv", "xlsx", "parquet")
SIZES = {
    "Wire dia": ["0.50", "1", "2"],
    "OD": ["5", "10", "18"],
    "L_Free": ["8", "60", "1"],
    "Coils_T": ["7", "9", "9"],
}
SPRINGS = pd.DataFrame({"Part": ["007", "1E5", "NA"], **SIZES, "Note": [' "é", ; ', "two\nlines", "-5"]})
FORMULAS = SPRINGS.assign(Note=["=1+1", "@SUM(A1)", "#N/A"]).rename(columns={"Note": "=Note"})


def save(frame, path):
    if path.suffix == ".xlsx":
        with pd.ExcelWriter(path) as writer:
            frame.to_excel(writer, index=False)
            for cell in (cell for row in writer.book.active for cell in row):
                cell.data_type = "s"
    elif path.suffix == ".parquet":
        frame.to_parquet(path)
    else:
        frame.to_csv(path, index=False, sep="\t" if path.suffix == ".tsv" else ",")
    return path


def load(path):
    if path.suffix == ".parquet":
        return pd.read_parquet(path).astype(object).fillna("")
    if path.suffix == ".xlsx":
        return pd.read_excel(path, engine="openpyxl", dtype=str, keep_default_na=False)
    return pd.read_csv(path, dtype=str, keep_default_na=False, sep="\t" if path.suffix == ".tsv" else ",")


@pytest.mark.parametrize(("source", "target"), list(product(FORMATS, FORMATS)))
def test_every_format_to_every_format(coil, tmp_path, source, target):
    output = tmp_path / f"out.{target}"
    assert coil("check", save(SPRINGS, tmp_path / f"in.{source}"), "--output", output).exit_code == 1
    written = load(output)
    assert written.iloc[:, :6].to_dict("list") == SPRINGS.to_dict("list")
    assert list(written.verdict) == ["stable", "buckles", ""]
    assert float(written.critical_load[0]) == float("inf")
    assert float(written.rate[1]) == pytest.approx(81500 / (8 * 9**3 * 9))
    assert written.assumed[0].startswith("seating clamped-clamped; ends none")
    assert [bool(error) for error in written.error] == [False, False, True]


def test_text_that_looks_like_a_formula_stays_text_in_a_workbook(coil, tmp_path):
    coil("check", save(FORMULAS, tmp_path / "in.csv"), "-o", tmp_path / "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active["F"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in ["=Note", *FORMULAS["=Note"]]]


@pytest.mark.parametrize(("source", "lead"), [("csv", ""), ("xlsx", "'")])
def test_csv_never_gains_a_formula_that_its_source_did_not_have(coil, tmp_path, source, lead):
    result = coil("check", save(FORMULAS, tmp_path / f"in.{source}"), "-o", tmp_path / "out.csv")
    assert list(load(tmp_path / "out.csv")[f"{lead}=Note"]) == [f"{lead}=1+1", f"{lead}@SUM(A1)", "#N/A"]
    assert "look like formulas (3)" in result.stderr


def test_a_continental_file_comes_back_in_its_own_notation(coil, tmp_path):
    (tmp_path / "in.csv").write_text("Größe;Wire dia;OD;L_Free;Coils_T\nA;0,5;5;8;7\n", encoding="cp1252")
    coil("check", tmp_path / "in.csv", "-o", tmp_path / "out.csv")
    assert (tmp_path / "out.csv").read_bytes().startswith("Größe;".encode("utf-8-sig"))
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines(), delimiter=";")
    assert (row["Wire dia"], row["solid_length"]) == ("0,5", "3,5")


def test_parquet_types_come_back_and_fit_the_other_formats(coil, tmp_path):
    day = datetime.datetime(2024, 1, 2, tzinfo=datetime.UTC)
    extras = {"id": [2**60, None, 1], "price": [Decimal("1.10")] * 3, "day": [day] * 3, "tags": [["a\x01"], [], None]}
    springs = pa.table(extras | {name: pa.array(map(float, cells), pa.float32()) for name, cells in SIZES.items()})
    pq.write_table(springs, tmp_path / "in.parquet")
    for target in FORMATS:
        assert coil("check", tmp_path / "in.parquet", "-o", tmp_path / f"out.{target}", "--json").exit_code == 1
    assert pq.read_table(tmp_path / "out.parquet").select(range(8)).equals(pq.read_table(tmp_path / "in.parquet"))
    assert load(tmp_path / "out.xlsx").id[0] == str(2**60)


def test_a_file_that_is_checked_again_keeps_its_old_results_beside_the_new(coil, tmp_path):
    first, second = tmp_path / "first.csv", tmp_path / "second.csv"
    coil("check", save(SPRINGS, tmp_path / "in.csv"), "-o", first)
    result = coil("check", first, "-o", second, "--seating", "clamped-free")
    assert "THIS RUN'S RESULTS ARE IN check_verdict" in result.stderr
    assert load(second)[load(first).columns].equals(load(first))
    row = json.loads(coil("check", second, "--json").stdout)[0]
    assert (row["verdict"], row["check_verdict"], row["check2_verdict"]) == ("stable", "buckles", "stable")


def test_columns_with_one_name_or_none_all_survive_in_json(check):
    (row,) = check("x,x,,Wire dia,OD,L_Free,Coils_T\na,b,c,1,10,60,9\n").rows
    assert list(row.values())[:4] == ["a", "b", "c", "1"]


def test_the_input_is_never_overwritten_and_a_failure_leaves_the_previous_output(coil, tmp_path):
    source = save(SPRINGS.assign(Note="x" * 40_000), tmp_path / "in.csv")
    assert "would overwrite" in coil("check", source, "-o", source).stderr
    (tmp_path / "out.xlsx").write_text("previous")
    assert "longer than the 32767 characters" in coil("check", source, "-o", tmp_path / "out.xlsx").stderr
    assert (tmp_path / "out.xlsx").read_text() == "previous"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.xlsx"]


ONE_SPRING = ("--wire-diameter=2", "--outer-diameter=22", "--total-coils=8", "--free-length=40")


@pytest.mark.parametrize(("target", "lead"), [("csv", "'"), ("tsv", "'"), ("xlsx", ""), ("parquet", "")])
def test_the_labels_of_one_spring_stay_text(coil, tmp_path, target, lead):
    labels = {"title": "=1+1", "part_number": "@A1", "date": "-2+3"}
    options = [f"--{name.replace('_', '-')}={text}" for name, text in labels.items()]
    result = coil("check", *ONE_SPRING, *options, "-o", tmp_path / f"one.{target}")
    assert (result.exit_code, "look like formulas" in result.stderr) == (0, bool(lead))
    written = load(tmp_path / f"one.{target}")  # a formula in a workbook would come back empty
    assert {name: written[name][0] for name in labels} == {name: lead + text for name, text in labels.items()}


def test_the_name_of_a_sheets_own_wire_stays_text(coil, tmp_path):
    wire = '{ name = "=1+1", youngs_modulus = 2e5, shear_modulus = 8e4, density = 7850, tensile_strength = 1900 }'
    sheet = f'kind = "compression"\nminimize = "mass"\nsupported = true\nmaterial = {wire}\n[limits]\nload_2 = 9'
    (tmp_path / "sheet.toml").write_text(sheet)
    coil("check", *ONE_SPRING, "--against", tmp_path / "sheet.toml", "-o", tmp_path / "one.csv")
    assert load(tmp_path / "one.csv").material[0] == "'=1+1"


def test_a_continental_workbook_gives_commas_and_decimal_points_throughout(coil, tmp_path):
    cells = {"Größe": ["A", "B"], "d": ["0,5", 12.5], "OD": [5.5, 110], "L0": ["8,5", "1.050"], "n": 7, "Preis": 1.25}
    pd.DataFrame(cells).to_excel(tmp_path / "in.xlsx", index=False)
    coil("check", tmp_path / "in.xlsx", "-o", tmp_path / "out.csv")
    written = pd.read_csv(tmp_path / "out.csv")
    assert written["Größe"].tolist() == ["A", "B"]
    assert written[["d", "L0", "Preis", "solid_length"]].to_numpy().tolist() == [
        [0.5, 8.5, 1.25, 3.5],
        [12.5, 1050, 1.25, 87.5],
    ]


def test_a_workbook_shows_units_and_keeps_the_names_that_programs_read(coil, tmp_path):
    coil("check", save(SPRINGS, tmp_path / "in.csv"), "--units=us", "-o", tmp_path / "out.xlsx")
    shown = {cell.value: cell.number_format for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").active[1]}
    assert (shown["rate"], shown["spring_index"], shown["OD"]) == ('@" (lbf/in)"', "General", "General")
    again = json.loads(coil("check", tmp_path / "out.xlsx", "--units=us", "--json").stdout)
    assert again[0]["check_rate"] == pytest.approx(again[0]["rate"])


def test_a_worksheet_may_be_larger_than_a_plain_zip_file_holds(coil, tmp_path, monkeypatch):
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 1000)
    assert coil("check", save(SPRINGS[:2], tmp_path / "in.csv"), "-o", tmp_path / "out.xlsx").exit_code == 0
    monkeypatch.undo()
    assert list(load(tmp_path / "out.xlsx").Part) == ["007", "1E5"]


def test_what_could_turn_a_verdict_is_in_the_row_and_at_the_top_of_the_report(check, tmp_path):
    result = check("Part,d,OD,L0,Total coils,Load\nA,2,22,40,8.5,20\n", "--report", tmp_path / "page.html")
    assert "all 8.5 coils are active" in result.rows[0]["reservations"][0]
    assert result.stderr.count("all 8.5 coils are active") == 1
    top = (tmp_path / "page.html").read_text().split("<h2>")[0]
    assert ("all 8.5 coils are active" in top, "ASSUMED material" in top) == (True, True)


def test_a_unit_that_only_the_title_gives_is_not_lost(check, tmp_path):
    check("All dimensions in inches\nd,OD (mm),L0,n\n0.1,22.54,2,6\n", "-o", tmp_path / "out.csv")
    assert list(load(tmp_path / "out.csv"))[:4] == ["d (in)", "OD (mm)", "L0 (in)", "n"]
    assert check(tmp_path / "out.csv").rows[0]["check_rate"] == pytest.approx(81500 * 2.54**4 / (8 * 20**3 * 6))


def test_the_column_that_tells_the_springs_apart_names_them(coil, tmp_path):
    (tmp_path / "in.csv").write_text("Series,Code,d,OD,L0,n\nStandard,X1,2,22,40,6\nStandard,X2,2,22,50,6\n")
    assert [line.split()[0] for line in coil("check", tmp_path / "in.csv").stdout.splitlines()[2:4]] == ["X1", "X2"]
