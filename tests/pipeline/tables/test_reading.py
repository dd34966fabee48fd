"""Files as people save them, and files that are too large or damaged."""

import io
import re
import zipfile

import numpy as np
import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from workbooks import edited, xlsx

from transfermatrix.tables import size_limits

CLEAN = """Part,Wire dia,OD,Free length,Total coils,Ends,Load
007 Müller,0.5,5,25.125,18,closed,3
008,12,110,600,14.5,closed-ground,1250.5
"""
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
HEADER, *ROWS = (line.split(",") for line in CLEAN.splitlines())
RATES = [81500 * 0.5**4 / (8 * 4.5**3 * 16), 81500 * 12**4 / (8 * 98**3 * 12.5)]

SAVED = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": GERMAN,
    "thousands points": GERMAN.replace("1250", "1.250"),
    "thousands spaces": GERMAN.replace("1250", "1\xa0250"),
    "thousands commas": CLEAN.replace("1250.5", '"1,250.5"'),
    "sep line": "sep=;\n" + GERMAN,
    "letter case": CLEAN.replace("closed", "CLOSED").replace("Wire dia", " WIRE_DIA "),
    "empty rows": "\n" + CLEAN.replace("\n", "\n,,,,,,\n \n"),
    "title": "Stock springs, 2024\nMaterial,see below\n\n" + CLEAN,
    "trailing delimiters": CLEAN.replace("3\n", "3,,\n"),
    "row of units": CLEAN.replace("Load\n", "Load\n,mm,cm,mm,-,,N\n").replace(",5,", ",0.5,").replace("110", "11"),
    "row of dashes": CLEAN.replace("Load\n", "Load\n,-,-,-,-,,-\n"),
    "units in cells": CLEAN.replace("600", "0.6 m").replace("0.5,", "1/2 mm,"),
    "wide characters": CLEAN.replace("600", "６００").replace("OD", "OD （mm）"),
}


def assert_clean(result):
    assert result.exit_code == 0, result.stderr
    assert [row["Part"] for row in result.rows] == ["007 Müller", "008"]
    assert [row["rate"] for row in result.rows] == pytest.approx(RATES)
    assert [row["solid_load"] / row["rate"] for row in result.rows] == pytest.approx([25.125 - 9.5, 600 - 174])
    assert result.rows[1]["stress"] == pytest.approx(8 * 1250.5 * 98 / (np.pi * 12**3))


def workbook(*sheets):
    return xlsx(dict(sheets))


def parquet(columns, **options):
    pq.write_table(pa.table(columns), content := io.BytesIO(), compression="zstd", **options)
    return content.getvalue()


@pytest.mark.parametrize("way", SAVED)
def test_a_text_file_as_people_save_it(check, way):
    assert_clean(check(SAVED[way]))


def test_another_code_page_is_flagged_and_can_be_named(check):
    content = CLEAN.replace("Müller", "Пружина").encode("cp1251")
    assert "give --encoding" in check(content).stderr
    assert check(content, "--encoding", "cp1251").rows[0]["Part"] == "007 Пружина"


def test_a_workbook_with_a_cover_sheet_a_title_and_a_margin(check):
    springs = [["Stock"], [], *([None, *row] for row in (HEADER, *ROWS))]
    content = workbook(("Cover", [["Our catalog"]]), ("Springs", springs), ("Old", [HEADER, ROWS[1]]))
    assert_clean(result := check(content, name="misnamed.csv"))
    assert "Only sheet 'Springs'" in result.stderr
    assert len(check(content, "--sheet", "Old").rows) == 1
    assert "Did you mean Springs?" in check(content, "--sheet", "Spring").stderr


def test_a_formula_gives_its_saved_value_and_without_one_is_never_taken_for_empty(check):
    content = workbook(("A", [HEADER, ROWS[0], [*ROWS[1][:-1], "=2501/2"]]))
    assert "load is the formula '=2501/2', which has no saved value" in check(content).rows[1]["error"]
    assert_clean(check(edited(content, lambda xml: re.sub(r"<v ?/>|<v></v>", "<v>1250.5</v>", xml))))


def test_a_part_number_that_is_formatted_with_leading_zeros_keeps_them(check):
    book = openpyxl.load_workbook(io.BytesIO(workbook(("A", [HEADER, [42, *ROWS[0][1:]]]))))
    book.active["A2"].number_format = "00000"
    book.save(content := io.BytesIO())
    assert check(content.getvalue()).rows[0]["Part"] == "00042"


def test_a_sheet_that_claims_a_huge_size_is_read_as_it_is(check):
    content = edited(workbook(("A", [HEADER, *ROWS])), lambda xml: xml.replace("A1:G3", "A1:XFD1048576"))
    assert_clean(check(content))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header"),
        ("1,2,3\n4,5,6\n", "no header"),
        (CLEAN.splitlines()[0], "no springs below its header"),
        (CLEAN.replace("007", '"007'), "Row 2 of"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" * 9, "is a picture"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls workbook"),
        (workbook(("A", [HEADER, *ROWS]))[:-200], "cannot be read as an xlsx workbook"),
        (parquet({"load": [1.0]})[:-9], "cannot be read as a Parquet file"),
        (CLEAN.replace("008", "00\0"), "line 3 has a NUL character"),
    ],
    ids=range(9),
)
def test_a_file_that_is_no_table_is_refused_in_one_line(check, content, message):
    result = check(content)
    assert (result.exit_code, result.stderr.count("Error: "), result.rows) == (2, 1, [])
    assert message in result.stderr.splitlines()[-1]


def test_a_missing_file_and_an_oversized_one_are_refused_unread(check, tmp_path):
    path = tmp_path / "huge.csv"
    assert "Cannot read" in check(path).stderr
    with path.open("wb") as file:
        file.truncate(size_limits.MAX_BYTES + 1)
    assert "larger than the limit of 256 MB" in check(path).stderr


def test_too_many_rows_or_columns_are_refused(check, monkeypatch):
    assert "limit of 1000 columns" in check(CLEAN.replace("Load", "Load" + ",x" * 1000)).stderr
    monkeypatch.setattr(size_limits, "MAX_ROWS", 50)
    assert "limit of 50 rows" in check(CLEAN + CLEAN.splitlines(True)[1] * 49).stderr


def test_a_zip_bomb_is_refused_before_it_is_unpacked(check, monkeypatch):
    content = edited(
        workbook(("A", [HEADER, *ROWS])), lambda xml: xml.replace("<sheetData>", "<sheetData>" + " " * 2**25)
    )
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert "unpacks to over 200 times its size" in check(content).stderr
    monkeypatch.setattr(size_limits, "MAX_BYTES", 2**24)
    assert "bytes when unpacked" in check(content).stderr


def test_a_row_far_below_any_real_sheet_is_refused(check):
    content = edited(workbook(("A", [HEADER, *ROWS])), lambda xml: xml.replace('<row r="3"', '<row r="99999999999"'))
    assert "limit of 1000000 rows" in check(content).stderr


def test_parquet_that_claims_a_huge_shape_is_refused_before_it_is_loaded(check, monkeypatch):
    monkeypatch.delattr(pq.ParquetFile, "iter_batches")
    assert "limit of 1000000 rows" in check(parquet({"load": np.zeros(size_limits.MAX_ROWS + 1, bool)})).stderr
    assert "limit of 1000 columns" in check(parquet({str(k): [1] for k in range(1001)})).stderr
    monkeypatch.setattr(size_limits, "MAX_CELLS", 1000)
    assert "limit of 1000 cells" in check(parquet({"load": [[0] * 1001]})).stderr


@pytest.mark.parametrize("schema", [False, True])
def test_parquet_that_repeats_one_long_text_in_every_row_is_refused(check, schema):
    notes = pa.DictionaryArray.from_arrays(np.zeros(100_000, np.int32), ["x" * 2**14])
    assert "bytes when unpacked" in check(parquet({"note": notes}, store_schema=schema)).stderr


def test_the_option_settles_the_decimal_mark(check):
    text = "wire_diameter;mean_diameter;active_coils;free_length;load\n12;98;12;600;1,250\n"
    assert check(text).exit_code == 1
    point, comma = (check(text, "--decimal", mark).rows[0]["stress"] for mark in ("point", "comma"))
    assert (point, comma) == pytest.approx([8 * load * 98 / (np.pi * 12**3) for load in (1250, 1.25)])
