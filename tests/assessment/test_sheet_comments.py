"""A sheet that is saved over its source keeps the comments."""

import re

import pytest
from springs import ROOT

import transfermatrix as tm
from transfermatrix.sheets.toml_text import with_comments

SPELT = """# A latch
Kind = "extension"
minimize = "mass"  # cheap
limits = { OD = { max = "1 in" }, travel = 20 }  # from the housing
"""
SOURCES = [SPELT, *((ROOT / "examples" / name).read_text("utf-8") for name in ("valve.toml", "hot-damper.toml"))]


def saved(sheet, source):
    return with_comments(sheet.to_toml(), source, lambda text: tm.Sheet.from_toml(text).to_toml())


@pytest.mark.parametrize("source", SOURCES)
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"date": "2027-01-15", "limits": {"travel": {"min": 22}, "mass": {"max": 90}}},
        {"units": "us"},
        {"maximize": "energy", "limits": {"outer_diameter": {"max": 30}}},
    ],
)
def test_it_says_what_the_sheet_says_with_every_comment_of_an_entry_that_stays(source, changes):
    sheet = tm.Sheet.from_toml(source).replace(**changes)
    text = saved(sheet, source)
    assert tm.Sheet.from_toml(text) == sheet
    gone = ["# cheap"] if "maximize" in changes else []
    assert re.findall("#.*", text) == [comment for comment in re.findall("#.*", source) if comment not in gone]
    assert changes or text == source


def test_a_source_that_is_no_sheet_still_gives_its_comments():
    sheet = tm.Sheet.from_toml(SPELT)
    assert saved(sheet, "# A latch\nkind = ") == "# A latch\n" + sheet.to_toml()


def test_a_named_wire_can_take_the_place_of_a_sheets_own():
    sheet = tm.Sheet.from_toml(SOURCES[2]).replace(material="inconel-x750")
    text = saved(sheet, SOURCES[2])
    assert (tm.Sheet.from_toml(text), text[:28]) == (sheet, "# A spring for a flue damper")
