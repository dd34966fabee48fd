"""What a row says in a maker's own way: its ends, its kind, its tolerances, and one size in two units."""

import pytest
from springs import ROOT
from workbooks import Formatted, xls, xlsx

FAULTS = ROOT / "tests" / "faults" / "reading"
SIZES, SPRING = "Part,d,OD,L0,n,Load", "A,2,22,40,6.5,20"
LBF_PER_INCH = 0.1751268


def results(row):
    names = list(row)
    return {name: row[name] for name in names[names.index("acceptable") :]}


def test_french_ends_under_an_unknown_heading(check):
    (row,) = check(FAULTS / "french-ends.csv", "--seating", "pinned-pinned").rows
    assert (row["acceptable"], row["critical_load"]) == (False, pytest.approx(300.1, abs=0.05))


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Fdn", "Rapprochées et meulées aux 3/4"),
        ("Extrémités", "spéciales"),
        ("Style", "Double closed"),
        ("Style", "CG"),
        ("Description", "Zinc plated spring with squared and ground ends"),
        ("Ground", "yes"),
    ],
)
def test_a_row_whose_ends_are_given_and_unread_never_passes(check, header, cell):
    text = f"{SIZES},{header}\n{SPRING},{cell}\n{SPRING},\n"
    given, silent = check(text).rows
    assert (given["acceptable"], silent["acceptable"]) == (None, True)
    assert "ends" in given["warnings"][0]
    assert check(text, "--column", "ends=").rows[0]["acceptable"] is True


def test_ends_in_a_title_are_not_passed_over(check):
    text = f"Springs with closed and ground ends\n{SIZES}\n{SPRING}\n"
    assert [check(text, *more).rows[0]["acceptable"] for more in ((), ("--ends", "cg"))] == [None, True]


@pytest.mark.parametrize(("header", "cell"), [("Shipping", "Ground freight"), ("Status", "closed"), ("Group", "SG")])
def test_other_uses_of_those_words_are_no_ends(check, header, cell):
    (row,) = check(f"{SIZES},{header}\n{SPRING},{cell}\n").rows
    assert (row["acceptable"], row["warnings"]) == (True, [])


def test_an_initial_tension_makes_an_extension_spring(check):
    path = FAULTS / "extension-as-compression.csv"
    result = check(path, "--load", "3 lbf")
    assert result.rows == check(path, "--load", "3 lbf", "--kind", "extension").rows
    assert result.rows[0]["travel"] == pytest.approx(25.4 * (3 - 1.7) / 6.6)
    assert "2 of 2 rows are taken for extension springs" in result.stderr
    assert check(path, "--kind", "compression").rows[0]["verdict"] == "buckles"


@pytest.mark.parametrize("options", [(), ("--kind", "extension")])
def test_loops_make_an_extension_spring_whose_least_load_is_its_initial_tension(check, options):
    result = check(FAULTS / "loop-ends-min-load.csv", "--units", "us", "--load", 0.31, *options)
    travels = [(0.31 - 0.03) / 1, (0.31 - 0.15) / 2.4, (0.31 - 0.3) / 28.9]
    assert [row["travel"] for row in result.rows] == pytest.approx(travels)


def test_each_row_of_a_mixed_table_has_its_own_kind(check):
    text = "d,OD,L0,n,Ends,Initial tension\n2,22,40,6.5,cg,\n2,22,60,10,Machine hooks,15\n2,22,40,6.5,,0\n"
    assert [row["verdict"] is None for row in check(text).rows] == [False, True, False]


@pytest.mark.parametrize("text", [f"Extension springs\n{SIZES}\n{SPRING}\n", f"{SIZES},Hook type\n{SPRING},German\n"])
def test_an_extension_spring_without_its_initial_tension_is_not_pressed(check, text):
    assert "initial_tension is missing" in check(text).rows[0]["error"]


@pytest.mark.parametrize("header", ["Initial load", "Min load"])
def test_a_compression_springs_light_load_does_not_change_its_kind(check, header):
    assert check(f"{SIZES},{header}\n{SPRING},5\n").rows[0]["verdict"] == "stable"


def test_a_tolerance_in_a_cell_is_passed_over_and_that_is_said(check):
    result = check(FAULTS / "tolerances-in-cells.csv")
    assert results(result.rows[0]) == results(result.rows[1])
    assert "tolerances in the cells of outer_diameter, free_length, rate" in result.stderr


@pytest.mark.parametrize("cell", ["40,0 ± 0,5", "4 ±0,1 cm", "40 mm +/- 1 mm", "40 (± 2 %)", "40 +1/0", "40 -0,5/+1"])
def test_the_ways_to_write_a_tolerance(check, cell):
    first, second = check(f"d;OD;L0;n\n2;22;{cell};6,5\n2;22;40;6,5\n").rows
    assert results(first) == results(second)


@pytest.mark.parametrize(("cell", "said"), [("3.0-3.5", "is a range"), ("0.100 max", "is a bound")])
def test_a_range_or_a_bound_is_named(check, cell, said):
    assert f"wire_diameter {cell!r} {said}" in check(f"d,OD,L0,n\n{cell},22,40,6.5\n").rows[0]["error"]


def test_twin_columns_agree_if_their_printed_digits_do(check):
    text = (FAULTS / "rounded-twin-columns.csv").read_text()
    assert [row["rate"] for row in check(text).rows] == pytest.approx([6.6 * LBF_PER_INCH, 0.3 * LBF_PER_INCH])
    assert "both give rate" in check(text.replace("0.3,0.05", "0.3,0.07")).stderr
    assert "both give outer_diameter" in check("d,OD (in),OD (mm),L0,n\n2,1,30,40,6.5\n").stderr


def test_a_rate_per_tenth_of_an_inch(check):
    assert check(FAULTS / "rate-per-tenth-inch.csv", "--units", "us").rows[0]["rate"] == pytest.approx(120)


def test_more_names_of_wires(check):
    *known, last = check(FAULTS / "material-names.csv").rows
    assert [row["rate"] * 8 * 8**3 * 8.5 / 1.25**4 for row in known] == pytest.approx([79300, 81500, 70000, 70000])
    assert "Did you mean chrome-vanadium or chrome-silicon?" in last["error"]


@pytest.mark.parametrize(
    ("header", "cell", "acceptable"),
    [
        ("Relaxation", "low", True),
        ("Relaxation", "< 5 %", True),
        ("Relaxation", "150", True),
        ("Relaxation (1000 h)", "3", True),
        ("Carried mass", "valve and retainer", True),
        ("Drive frequency", "see note 3", True),
        ("Drive frequency", "10-50 Hz", None),
    ],
)
def test_a_remark_under_the_name_of_a_newer_input_is_left_out_with_a_note(check, header, cell, acceptable):
    result = check(f"{SIZES},Ends,{header}\n{SPRING},cg,{cell}\n{SPRING},cg,\n")
    remarked, plain = result.rows
    assert (result.exit_code, remarked["acceptable"], remarked["stress"]) == (0, acceptable, plain["stress"])
    assert header.split(" (")[0].lower().replace(" ", "_") in remarked["warnings"][0]


@pytest.mark.parametrize("workbook", [xlsx, xls])
def test_a_relaxation_that_a_workbook_shows_as_a_percentage_is_that(check, workbook):
    rows = [["d", "OD", "L0", "n", "Relaxation", "Discount"], [2, 22, 40, 6.5, *[Formatted(0.05, "0%")] * 2]]
    (row,) = check(workbook({"A": rows})).rows
    assert (row["Relaxation"], row["Discount"], row["warnings"]) == ("5 %", 0.05, [])
