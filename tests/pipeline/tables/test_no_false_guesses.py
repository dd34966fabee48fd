"""Words around a table that look like units, kinds, ends or a footer, and are none."""

import math

import pytest

import transfermatrix as tm

HEADER, ROWS = "Part,Wire dia,OD,Free length,Active coils,Load", "A,2,22,40,6.5,20\nB,1,11,30,8,5\n"
TABLE = f"{HEADER}\n{ROWS}"
RATES = [81500 * 2**4 / (8 * 20**3 * 6.5), 81500 / (8 * 10**3 * 8)]
STRESSES = [8 * 20 * 20 / (math.pi * 2**3), 8 * 5 * 10 / math.pi]
INCHES = "C,0.04,0.4,1,8,1\n"


def assert_as_written(result):
    assert [row["rate"] for row in result.rows] == pytest.approx(RATES)
    assert [row["stress"] for row in result.rows] == pytest.approx(STRESSES)
    assert [row["acceptable"] for row in result.rows] == [True, True]


@pytest.mark.parametrize(
    "title",
    [
        *("Springs in MIL-STD-29", "Springs in MIL spec", "Springs (MIL)", "Made in India (IN)", "Ask us sizes"),
        *("Prices in pounds", "Order in lb", "Pack sizes in kg", "Net (kg)", "Rod sizes in inches"),
        *("Housing bore (in)", "Built in inch pattern housings", "Not in inches", "Metric and inch sizes"),
        *("Replacement for inch series", "Multiply by 25.4 for sizes in inches", "Max load (kg),50"),
        *("Pretension springs", "Pre-tension spring for a bearing", "Brush tension spring", "Not extension springs"),
    ],
)
def test_a_title_about_something_else_changes_nothing(check, title):
    assert_as_written(check(f"{title}\n{TABLE}"))


@pytest.mark.parametrize(
    "title",
    [
        *("ALL DIMENSIONS (IN)", "Dimensions in inches unless noted", "Sizes in inches and pounds"),
        *("Alle Maße in Zoll angegeben", "Springs for rods (inches)", "US units", "Dimensions in inches (mm)"),
        *("Dimensions are given in inches throughout", "Springs in inches rev B", "Available from stock (inches)"),
        "Pump housing: dimensions in inches",
    ],
)
def test_a_title_in_other_words_is_still_obeyed(check, title):
    (row,) = check(f"{title}\n{HEADER}\n{INCHES}").rows
    assert row["rate"] == pytest.approx(25.4 * 81500 * 0.04**4 / (8 * 0.36**3 * 8))


def test_an_inch_series_may_be_listed_in_millimetres(check):
    assert_as_written(check("Inch series\n" + TABLE.replace("OD", "OD (mm)")))


def test_a_column_of_units_wins_over_the_title(check):
    rows = "".join(f"{row},mm\n" for row in ROWS.split())
    assert_as_written(check(f"Dimensions in inches\n{HEADER},Units\n{rows}"))


def test_a_repeat_of_the_header_is_no_title(check):
    header = HEADER.replace("Part", "Part (in)")
    assert_as_written(check(f"{header}\n{ROWS}{header}\n"))


@pytest.mark.parametrize(("title", "comment"), [("", "in inches"), ("Dimensions in inches", "Dimensions in mm")])
def test_units_that_change_between_the_springs_are_refused(check, tmp_path, title, comment):
    result = check(f"{title}\n{TABLE}# {comment}\n{INCHES}")
    assert (result.exit_code, "Keep each system of units in a file of its own" in result.stderr) == (2, True)
    with pytest.raises(tm.InputError, match="between its springs"):
        tm.check_table(tm.read_table(tmp_path / "springs.csv"))


def test_a_comment_that_repeats_the_units_is_no_change(check):
    assert len(check(f"Dimensions in inches\n{HEADER}\n{INCHES}# also in stock\n# in inches\n{INCHES}").rows) == 2


@pytest.mark.parametrize(
    "rows",
    [
        f"{ROWS}Outer valve spring,tbd,tbd,tbd,tbd,\n",
        f"{ROWS}Outer valve spring, 0.04 inch, 0.4 inch, 1 inch, 8, 2\n",
        f"{ROWS}Outer valve spring,,,1.2 inch,,\n",
        ROWS.replace("B", "Inner valve spring") + "Outer valve spring,,,,,\n",
    ],
)
def test_a_last_spring_with_a_long_name_is_no_footer(check, rows):
    assert check(f"{HEADER}\n{rows}").rows[2]["Part"] == "Outer valve spring"


def test_a_preload_under_f0_does_not_pass_as_an_extension_spring(check):
    (row,) = check(f"{HEADER},F0\nA,2,22,40,6.5,20,5\n").rows
    assert (row["acceptable"], row["verdict"]) == (None, "stable")


def test_the_closed_ends_of_extension_springs_are_their_loops(check):
    (row,) = check(f"Extension springs\n{HEADER},Ends,Initial tension\nA,2,22,60,6.5,20,Closed,12\n").rows
    assert row["travel"] == pytest.approx((20 - 12) / row["rate"])


def test_shipping_by_ground_says_nothing_of_the_ends(check):
    assert_as_written(check(f"{HEADER},Shipping\n" + ROWS.replace("\n", ",Ground\n")))
