"""What a file has beside its springs: titles, totals and footers, and what it lacks: a header."""

import pytest
from springs import ROOT
from workbooks import ods, xls, xlsx

FAULTS = ROOT / "tests" / "faults" / "reading"
HEADER = "Part,Wire Dia,OD,Free Length,Total Coils,Ends"
ROWS = "A,2,22,40,8.5,CG\nB,1,11,30,10,CG\n"
RATES = [81500 * 2**4 / (8 * 20**3 * 6.5), 81500 / (8 * 10**3 * 8)]
LBF = 4.448222


def rates(result):
    assert result.exit_code == 0, result.stderr
    return pytest.approx([row["rate"] for row in result.rows])


def test_a_title_that_names_inches_is_obeyed(check):
    result = check(FAULTS / "inches-in-title.csv")
    assert result.rows[0]["rate"] == pytest.approx(79300 * 25.4 * 0.192**4 / (8 * 1.308**3 * 6))
    assert "The file says 'All dimensions in inches'" in result.stderr
    assert "The file says" not in check(FAULTS / "inches-in-title.csv", "--units", "us").stderr


@pytest.mark.parametrize(
    ("note", "scale"),
    [
        *((note, 25.4) for note in ("Stock springs (inches)", "Units: imperial", "Alle Maße in Zoll", "Units,in")),
        *((note, 25.4) for note in ("Dimensions in inches (mm on request)", "Inch dimensions", "Cotes en pouces")),
        *((note, 25.4) for note in ("Stock list, inches", "Inch series", "Weights in kg, sizes in inches")),
        ("Dimensions are in cm", 10),
        *((note, 1) for note in ("Also available in inches", "Imperial Spring Co.", "For the 2 inch series")),
        *((note, 1) for note in ("Springs for 1/2 inch holes", "Made in US", "In stock in May", "Dimensions in mm")),
    ],
)
@pytest.mark.parametrize("form", ["{note}\n{table}", "{table}Note: {note}\n"], ids=["title", "footer"])
def test_only_a_statement_of_units_counts(check, note, scale, form):
    result = check(form.format(note=note, table=f"{HEADER}\n{ROWS}"))
    assert [scale * rate for rate in RATES] == rates(result)


@pytest.mark.parametrize(
    ("title", "load", "system", "newtons"),
    [
        ("Dimensions in inches", "Load", "si", 3 * LBF),
        ("Dimensions in inches", "Load (N)", "si", 3),
        ("Dimensions in mm; loads in kgf", "Load", "si", 3 * 9.80665),
        ("Dimensions in mm", "Load", "us", 3),
        ("Dimensions in mm, weights in kg", "Load", "si", 3),
    ],
)
def test_a_header_wins_over_the_title_and_the_title_over_the_option(check, title, load, system, newtons):
    (row,) = check(f"{title}\nd (mm),D (mm),n,L0 (mm),{load}\n2,20,6.5,40,3\n", "--units", system).rows
    megapascals = row["stress"] * (6.894757e-3 if system == "us" else 1)
    assert megapascals == pytest.approx(8 * newtons * 20 / (3.14159265 * 8))


def test_a_title_may_give_the_unit_of_one_size(check):
    (row,) = check("Wire diameter in inches, all else in mm\nd,D,n,L0\n0.1,20,6.5,40\n").rows
    assert row["rate"] == pytest.approx(81500 * 2.54**4 / (8 * 20**3 * 6.5))


@pytest.mark.parametrize("note", ["See also our extension springs", "Ground ends are available on request"])
def test_a_footer_about_other_springs_changes_nothing(check, note):
    (row,) = check(f"d,OD,L0,n,Load\n2,22,40,6.5,20\n{note}\n").rows
    assert (row["acceptable"], row["verdict"]) == (True, "stable")


@pytest.mark.parametrize(
    "tail",
    [
        "Total,3,33,70,18.5,\n",
        "TOTAL:,,,,18.5\n\nPrices exclude VAT, delivery, packing, tax, duty, insurance, and all else.\n",
        ",Summe,,70\n",
        "Exported:,2024-01-05\n",
        "(2 rows)\n",
        "* measured\n",
        "# checked by hand\n",
        f"{HEADER}\n",
    ],
)
def test_totals_and_footers_are_left_out_and_that_is_said(check, tail):
    result = check(f"{HEADER}\n{ROWS}{tail}")
    assert rates(result) == RATES
    assert "Left out, as no spring: row" in result.stderr


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_a_workbooks_totals_and_merged_footer(check, workbook):
    rows = [line.split(",") for line in f"{HEADER}\n{ROWS}".splitlines()]
    rows += [["Total", "=SUM(B2:B3)"], ["All rights are reserved"]]
    result = check(workbook({"A": rows}, merged=[(4, 4, 0, 5)]))
    assert rates(result) == RATES
    assert "5 ('All rights are reserved')" in result.stderr


@pytest.mark.parametrize("row", ["C,,,,,", "Outer valve spring,tbd,tbd,tbd,tbd,CG", "Outer valve spring,2,,,,"])
def test_a_spring_that_lacks_its_sizes_is_still_an_error(check, row):
    result = check(f"{HEADER}\n{ROWS}{row}\n")
    assert (result.exit_code, [bool(row["error"]) for row in result.rows]) == (1, [False, False, True])


@pytest.mark.parametrize("name", ["Total", "Mean", "# one"])
def test_a_spring_may_have_any_name(check, name):
    assert rates(check(f"{HEADER}\n{ROWS.replace('B', name)}")) == RATES


def test_a_table_pasted_from_markdown(check):
    fenced = f"Here is the table:\n```csv\n{HEADER}\n{ROWS}```\nLet me know if more are needed.\n"
    assert rates(check(fenced)) == RATES
    lines = [HEADER, ":--,--:,:-:,---,---,---", *ROWS.splitlines()]
    assert rates(check("".join(f"| {line.replace(',', ' | ')} |\n" for line in lines))) == RATES


NUMBERED = {"outer_diameter": "column 2", "wire_diameter": "column 3", "free_length": "column 4"}
NUMBERED |= {"total_coils": "Column 5"}
BY_FIRST_ROW = {"outer_diameter": "0.5", "wire_diameter": "0.05", "free_length": "2", "total_coils": "10"}


def as_workbook(text):
    return xlsx({"A": [[float(c) if c[0].isdigit() else c for c in line.split(",")] for line in text.splitlines()]})


@pytest.mark.parametrize(
    ("columns", "change"),
    [
        (NUMBERED, str),
        (BY_FIRST_ROW, str),
        (NUMBERED, lambda text: "Our springs\n" + text.replace(",", ";").replace(".", ",")),
        (NUMBERED, as_workbook),
        (BY_FIRST_ROW, as_workbook),
    ],
)
def test_without_a_header_the_first_spring_is_kept(check, columns, change):
    options = [f"--column={name}={header}" for name, header in columns.items()]
    result = check(change((FAULTS / "no-header.csv").read_text()), *options, "--units", "us")
    assert [row["column 1"] for row in result.rows] == ["A-1", "A-2", "A-3"]
    assert [row["solid_length"] for row in result.rows] == pytest.approx([0.5, 0.6, 0.8])


def test_the_refusal_of_a_table_without_a_header_says_how_to_name_its_columns(check):
    assert '"column 1", "column 2"' in check(FAULTS / "no-header.csv").stderr


@pytest.mark.parametrize("header", ["0,1,2,3,4,5", "Teil,Draht,25,50,75,100"])
def test_a_header_with_numbers_in_it_is_no_spring(check, header):
    names = ("wire_diameter", "outer_diameter", "free_length", "total_coils", "ends")
    options = [f"--column={name}={text}" for name, text in zip(names, header.split(",")[1:], strict=True)]
    assert rates(check(f"{header}\n{ROWS}", *options)) == RATES
