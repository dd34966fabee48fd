"""What a workbook shows is what is read, in each of its formats."""

import datetime
import io
import re

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from workbooks import Formatted, Shown, edited, ods, xls, xlsx

from transfermatrix import InputError
from transfermatrix.tables.formats.number_formats import as_shown

HEADER = ["Part", "Wire dia", "OD", "Seating", "Load"]
ROW = [42, 2, 22.5, "pinned-pinned", 40]
each_format = pytest.mark.parametrize("workbook", [xlsx, xls, ods])


@each_format
def test_the_visible_sheet_that_names_most_is_read_below_its_title(read, workbook):
    springs = [["Stock"], [], [None, *HEADER], [None, *ROW]]
    sheets = {"Cover": [["Our catalog"]], "Old": [[*HEADER, "Ends"], ROW, ROW], "Springs": springs}
    frame = read(workbook(sheets, hidden=["Old"]))
    assert (list(frame.columns[1:]), list(frame.iloc[0, 1:])) == (HEADER, ROW)
    assert "Only sheet 'Springs'" in frame.attrs["warnings"][0]
    assert len(read(workbook(sheets, hidden=["Old"]), sheet="Old")) == 2


@each_format
def test_a_merged_cell_counts_for_each_of_its_rows_and_makes_no_new_one(read, workbook):
    below = ["B", 2, 22, None, 30]
    frame = read(workbook({"A": [HEADER, ROW, below, [], below, below]}, merged=[(1, 4, 3, 3)]))
    assert list(frame.Seating.fillna("")) == ["pinned-pinned"] * 3 + [""]


@each_format
def test_a_header_of_two_rows_with_merged_groups(read, workbook):
    groups = ["Part", "Diameter", None, "Lengths (in)", None, "Maximum", None]
    names = [None, "Wire", "Outer", "L0", "Lc", "Load", "Deflection"]
    merged = [(0, 1, 0, 0), (0, 0, 1, 2), (0, 0, 3, 4), (0, 0, 5, 6)]
    frame = read(workbook({"A": [groups, names, ["A", 2, 22, 3, 1, 90, 30]]}, merged))
    assert list(frame.columns) == [
        *("Part", "Diameter Wire", "Diameter Outer", "L0 (in)", "Lc (in)", "Maximum Load", "Maximum Deflection")
    ]
    assert len(frame) == 1


@each_format
def test_a_unit_in_a_number_format_counts_in_the_columns_that_have_units(read, workbook):
    row = ["A", Shown(1.125, "in"), Shown(22, "$"), "pinned-pinned", Shown(40, "lbf"), Shown(3.5, "€")]
    frame = read(workbook({"A": [[*HEADER, "Price"], row]}))
    assert list(frame.iloc[0]) == ["A", "1.1250 in", 22, "pinned-pinned", "40 lbf", 3.5]


@each_format
def test_neither_an_error_nor_a_formula_without_a_value_is_taken_for_empty(read, workbook):
    frame = read(workbook({"A": [HEADER, [*ROW[:-1], "=2*20"], [*ROW[:-1], "#DIV/0!"]]}))
    assert frame.Load[0].startswith("=")
    assert frame.Load[1] == "#DIV/0!"


@pytest.mark.parametrize(
    ("code", "value", "shown"),
    [
        ('0.000\\"', 0.5, '0.5 "'),
        ("0\\ \\l\\b\\f", 40, "40 lbf"),
        ('General" mm"', 2, "2 mm"),
        ('#,##0.0_ "N";[Red]\\-0.0', 1250, "1250 N"),
        ('0.0," kN"', 1500, "1.5 kN"),
        ("0.0[$ lbf-409]", 40, "40 lbf"),
        ('"lbf "0', 40, "40 lbf"),
        ('# ?/?" in"', 1.5, "1.5 in"),
        ('# ??/16" in"', 1.5, "1.5 in"),
        ("0.0%", 0.05, "5 %"),
        ('0" %"', 5, "5 %"),
        ('0.00E+00" psi"', 3e7, "30000000 psi"),
    ],
)
def test_the_ways_that_a_format_spells_a_unit(code, value, shown):
    assert as_shown(value, code).with_unit() == shown


@pytest.mark.parametrize("code", ["General", "@", "0.00", "#,##0.00_);[Red](#,##0.00)", "0.00E+00", "# ??/??", "0.0_ "])
def test_a_format_without_text_leaves_the_number_alone(code):
    assert type(as_shown(2.5, code)) is float


def test_the_quick_and_the_careful_reader_of_xlsx_agree(read):
    rows = [[*HEADER, "Day", "Sold", "Note"], [*ROW, datetime.datetime(2024, 1, 2), True, " a&b "], ["x", 0.1, 1e-5]]
    plain = xlsx({"A": rows})
    with_formula = edited(plain, lambda xml: xml.replace("<v>40</v>", "<f>2*20</f><v>40</v>"))
    assert with_formula != plain
    assert read(plain).equals(read(with_formula))


def test_a_zero_that_a_spreadsheet_calculated_is_a_value(read):
    content = edited(xlsx({"A": [HEADER, ROW]}), lambda xml: xml.replace("<v>40</v>", "<f>2*0</f><v>0</v>"))
    assert read(content).Load[0] == "=2*0"
    assert read(edited(content, lambda xml: xml.replace('fullCalcOnLoad="1"', ""), "workbook.xml")).Load[0] == 0


def test_a_stray_cell_in_the_far_corner_does_not_fill_the_memory(read):
    corner = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>'
    with pytest.raises(InputError, match="limit of 1000 columns"):
        read(edited(xlsx({"A": [HEADER, ROW]}), lambda xml: xml.replace("</sheetData>", corner)))


@pytest.mark.parametrize(
    ("old", "new", "limit"),
    [
        ("<table:table-row>", '<table:table-row table:number-rows-repeated="999999999">', "rows"),
        ('office:value="40"', 'office:value="40" table:number-columns-repeated="999999999"', "columns"),
    ],
)
def test_ods_that_repeats_its_cells_past_the_limits_is_refused(read, old, new, limit):
    with pytest.raises(InputError, match=f"limit of \\d+ {limit}"):
        read(edited(ods({"A": [HEADER, ROW]}), lambda xml: xml.replace(old, new), "content.xml"))


def test_ods_gives_the_unit_and_the_zeros_of_its_saved_text(read):
    def shown(xml):
        return re.sub(r">42<", ">00042<", xml).replace(">40<", ">40,0 lbf<")

    frame = read(edited(ods({"A": [HEADER, ROW]}), shown, "content.xml"))
    assert (frame.Part[0], frame.Load[0]) == ("00042", "40 lbf")


@each_format
def test_a_workbook_that_is_cut_short_is_refused(read, workbook):
    with pytest.raises(InputError, match="cannot be read as an"):
        read(workbook({"A": [HEADER, ROW]})[:1500])


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize("code", ["# ?/2", "# ?/4", "#\\ ?/8", "# ??/16", "# ??/32", "?/64", "# ??/100"])
def test_a_fraction_format_gives_its_number(read, workbook, code):
    frame = read(workbook({"A": [HEADER, ["A", Formatted(0.0625, code), Formatted(1.5, code)]]}))
    assert (frame["Wire dia"][0], frame.OD[0]) == (0.0625, 1.5)


@pytest.mark.parametrize("workbook", [xlsx, xls])
@pytest.mark.parametrize("code", ["yyyy-mm-dd", "[h]:mm:ss"])
@pytest.mark.parametrize("value", [4006381333931, -1e20, -1e15, 1e300])
def test_a_date_out_of_range_in_another_column_costs_nothing(read, capfd, workbook, code, value):
    frame = read(workbook({"A": [[*HEADER, "Day"], [*ROW, Formatted(value, code)]]}))
    assert list(frame.iloc[0, :-1]) == ROW
    assert capfd.readouterr().err == ""


def test_a_date_out_of_range_in_ods_or_parquet_is_text(read):
    late = 'office:value-type="date" office:date-value="12345-01-01"'
    content = ods({"A": [[*HEADER, "Day"], [*ROW, 77]]})
    dated = edited(
        content, lambda xml: re.sub(r'[^<]*office:value="77"[^>]*', f"table:table-cell {late}", xml), "t.xml"
    )
    assert list(read(dated).iloc[0]) == [*ROW, "77"]
    pq.write_table(pa.table({"OD": [22], "Day": pa.array([3_000_000], pa.date32())}), parquet := io.BytesIO())
    assert list(read(parquet.getvalue()).iloc[0]) == [22, "10183-09-21"]


def strict(content):
    def renamed(xml):
        xml = re.sub(
            r"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/", r"purl.oclc.org/ooxml/\1/", xml
        )
        return xml.replace("<workbook ", '<workbook conformance="strict" ')

    return edited(content, renamed, "")


@pytest.mark.parametrize("dialect", [bytes, strict])
def test_one_formula_changes_nothing_else(read, dialect):
    plain = edited(xlsx({"A": [[*HEADER, "Note"], [*ROW, "a|b"]]}), lambda xml: xml.replace("a|b", "a_x000D_b"), "")
    with_formula = edited(plain, lambda xml: xml.replace("<v>40</v>", "<f>2*20</f><v>40</v>"))
    assert with_formula != plain
    assert list(read(dialect(with_formula)).iloc[0]) == [*ROW, "a\rb"]
