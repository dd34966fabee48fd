"""The view Tables in a browser."""

import csv
import io
import json
import re
import tomllib

import openpyxl
import pytest
from page_steps import downloaded, fits_its_window, settle
from playwright.sync_api import expect
from springs import ROOT

FAULTS = ROOT / "tests" / "faults"
FRACTIONS = (FAULTS / "fractions.csv").read_bytes()
PLAIN = b"Part,d,OD,L0,Total coils,Ends,Gauge\nA,2,22,40,8.5,closed,14\nB,2,22,50,10.5,closed,14\n"
GERMAN = [
    ["Artikel", "Drahtdurchmesser", "Außendurchmesser", "Ungespannte Länge", "Federnde Windungen", "Preis"],
    ["007", "12,5", 112.5, "1.050", 20, "1,20"],
    ["1.10", 2.5, "22,5", 95.5, 8, 11.5],
    ["3", "4", 44, "200", "9,5", "2,05"],
]
MIXED = b"""Part,d,OD,L0,n
a,1,0.5 in,20,5
b,1,13 mm,20,5
c,1,1.4 cm,20,5
d,1,0.6in,20,5
e,1,12,20,5
"""
PRICED = b"""Part,d,OD,L0,Total coils,Price,Max load (lbf),Colour,Lot,Shelf
wide,2,24,40,8.5,$10.00,9.5,red,1,north
dear,2,22,40,8.5,$9.50,20,red,2,south
cheap,2.1,22,40,8.5,$1.25,100,red,3,east
"""


def workbook(**worksheets):
    book, content = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in worksheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def drop(page, content, name="springs.csv"):
    page.locator("#table-file").set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})
    expect(page.locator("#drop-words")).to_contain_text(f"{name} is open")
    settle(page)


@pytest.fixture
def show(visit):
    """Open the view with a file. With a `sheet` it is stock."""

    def show(content, name="springs.csv", sheet=None, **settings):
        design = {"design": {"sheet": sheet}} if sheet else {}
        page = visit(view="tables", table={"name": name, "match": bool(sheet), **settings}, **design)
        drop(page, content, name)
        return page

    return show


def names(page):
    return page.locator(".listing tbody th")


def cells(page, header):
    """Those of a column, below its filter."""
    settle(page)
    place = page.locator(".listing thead th").all_inner_texts().index(header)
    return page.locator(f".listing tbody tr > :nth-child({place + 1})").all_inner_texts()


def sort_by(page, header):
    page.locator(".listing thead").get_by_role("button", name=header, exact=True).click()


def filter_of(page, header):
    return page.get_by_label(f"Filter {header}", exact=True)


def rows_of(text, delimiter=","):
    return list(csv.DictReader(text.lstrip("\ufeff").splitlines(), delimiter=delimiter))


def rates(*coils, wire=2, mean=20):
    return [f"{81500 * wire**4 / (8 * mean**3 * active):.4g}" for active in coils]


def test_fractions_sort_and_filter_by_their_values_in_the_download_too(show):
    page = show(FRACTIONS, units="us")
    sort_by(page, "Free Length")
    expect(names(page)).to_have_text([f"F-{number}" for number in (6, 1, 3, 8, 5, 2, 4, 7)])
    filter_of(page, "OD").fill("<1/2")
    assert [row["Part"] for row in rows_of(downloaded(page, "Download csv"))] == ["F-6", "F-1", "F-3", "F-8"]
    with page.expect_download() as download:
        page.get_by_role("button", name="Download xlsx").click()
    sheet = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes())).active
    assert [cell.value for cell in sheet["D"]] == ["Free Length", 1 / 2, 3 / 4, 7 / 8, 15 / 16]


def test_thousands_of_a_german_workbook_sort_and_filter_as_thousands(show):
    page = show(workbook(Federn=GERMAN), "federn.xlsx")
    sort_by(page, "Ungespannte Länge")
    assert cells(page, "Außendurchmesser") == ["22,5", "44", "112,5"]
    for text, passing in {"1.050": ["007"], ">1000": ["007"], "<95,6": ["1.10"]}.items():
        filter_of(page, "Ungespannte Länge").fill(text)
        expect(names(page)).to_have_text(passing)


def test_mixed_units_sort_and_filter_as_lengths(show):
    page = show(MIXED)
    sort_by(page, "OD")
    expect(names(page)).to_have_text(list("eabcd"))
    for text, passing in {"> 0.5 in": "bcd", '≥0.5"': "abcd", "13-14": "bc", "0.5 in to 1.3 cm": "ab"}.items():
        filter_of(page, "OD").fill(text)
        expect(names(page)).to_have_text(list(passing))


def test_filters_as_people_type_them_are_understood_or_said_to_be_text(show):
    sizes = {"a": "0.48", "b": "0.5", "c": "0.54", "d": ".6", "e": "1.5"}
    rows = "".join(f"{part},0.08,{size},2,6\n" for part, size in sizes.items())
    page = show(f"Part,d,OD,L0,n\n{rows}".encode(), units="us")
    filters = {
        **dict.fromkeys(("0.5-0.6", "0.5 – 0.6 in", "0.5..0.6", "0,6-0,5", "1/2-3/5"), "bcd"),
        **dict.fromkeys(("≥0.54", ">= .54", "> 0.5 in", ">12.7mm"), "cde"),
        **dict.fromkeys(("0.60", "=0.6", "15.24 mm"), "d"),
        **dict.fromkeys(("1 1/2", "1-1/2"), "e"),
        "≤ 0.5": "ab",
    }
    for text, passing in filters.items():
        filter_of(page, "OD").fill(text)
        assert "".join(names(page).all_inner_texts()) == passing, text
    expect(page.locator("#listing-count")).to_have_text("2 of 5 rows. Filters: OD at most 0.5 in.")
    filter_of(page, "OD").fill("> 3 lbf")
    expect(page.locator("#listing-count")).to_have_text("0 of 5 rows. Filters: OD has the text “> 3 lbf”.")


def test_a_wrong_meaning_leaves_no_trace(show):
    page = show(PLAIN)
    for meaning in ("ends", "total_coils", "wire_diameter", ""):
        page.get_by_label("Read Gauge as").select_option(meaning)
        settle(page)
    assert cells(page, "rate (N/mm)") == rates(6.5, 8.5)
    page.get_by_label("Read Total coils as").select_option("active_coils")
    assert cells(page, "rate (N/mm)") == rates(8.5, 10.5)


def test_arrowing_through_the_meanings_leaves_the_other_columns_read(show):
    page = show(PLAIN.replace(b"L0", b"Tall"))
    meaning = page.get_by_label("Read Tall as")
    while meaning.input_value() != "material":  # past the wire, the diameters, the coils and the ends
        meaning.press("ArrowDown")
    settle(page)
    while meaning.input_value() != "free_length":
        meaning.press("ArrowUp")
    assert cells(page, "rate (N/mm)") == rates(6.5, 8.5)
    expect(meaning).to_be_focused()


def test_a_column_can_be_left_unread_and_all_choices_forgotten(show):
    page = show(PLAIN)
    page.get_by_label("Read Ends as").select_option("")
    assert cells(page, "rate (N/mm)") == rates(8.5, 10.5)
    page.get_by_role("button", name="Forget my choices").click()
    assert cells(page, "rate (N/mm)") == rates(6.5, 8.5)


def test_of_two_columns_in_doubt_one_can_be_left_unread(show):
    page = show(b"Part,d,OD,Outer dia,L0,n\nA,2,30,22,40,6.5\n")
    expect(page.locator("#table-refusal")).to_contain_text("both give outer diameter")
    page.get_by_label("Read OD as").select_option("")
    assert cells(page, "rate (N/mm)") == rates(6.5)


def test_a_column_above_a_row_of_units_can_be_given_a_meaning(show):
    page = show(b"Part,Thick,OD,L0,n\n,cm,mm,mm,\nA,0.2,22,40,6.5\n")
    page.get_by_label("Read Thick").select_option("wire_diameter")
    assert cells(page, "rate (N/mm)") == rates(6.5)


def test_columns_without_a_header_or_with_the_same_one_can_be_given_meanings(show):
    page = show(b"A,2,22,40,6.5\nB,2,22,50,8.5\n")
    for number, meaning in enumerate(("wire_diameter", "outer_diameter", "free_length", "active_coils"), 2):
        page.get_by_label(f"Read column {number} as").select_option(meaning)
        settle(page)
    assert cells(page, "rate (N/mm)") == rates(6.5, 8.5)
    drop(page, b"Part,Dia,Dia,,n\nA,2,22,40,6.5\n", "other.csv")
    for place, meaning in enumerate(("wire_diameter", "outer_diameter", "free_length"), 1):
        page.locator(f"#column-{place}").select_option(meaning)
        settle(page)
    assert cells(page, "rate (N/mm)") == rates(6.5)


def test_ends_that_cannot_be_read_can_be_passed_over(show):
    page = show(b"Part,d,OD,L0,n,Load,Remark\nA,2,22,40,6.5,20,ends ground on request\nB,2,22,40,6.5,20,red\n")
    assert "--" not in cells(page, "note")[0]
    assert cells(page, "acceptable") == ["? unknown", "✓ yes"]
    page.get_by_label("Read Remark as").select_option("")
    assert cells(page, "acceptable") == ["✓ yes", "✓ yes"]


def test_a_corrected_file_is_read_whatever_was_chosen_for_the_old_one(show):
    page = show(PLAIN.replace(b",d,", b",Thick,").replace(b"L0", b"Tall"), columns={"free_length": "Tall"})
    page.get_by_label("Read Thick as").select_option("wire_diameter")
    assert cells(page, "rate (N/mm)") == rates(6.5, 8.5)
    drop(page, PLAIN.replace(b"B,", b"C,"))
    expect(names(page)).to_have_text(["A", "C"])
    expect(page.locator("#table-results")).to_contain_text("Your choice for 'Thick' is passed over")


def test_worksheets_are_listed_and_one_that_is_gone_is_passed_over(show):
    page = show(workbook(Druck=GERMAN, Neu=GERMAN[:2], Notizen=[["nichts"]]), "federn.xlsx")
    expect(page.get_by_label("Worksheet").locator("option")).to_have_text(["the likeliest", "Druck", "Neu", "Notizen"])
    page.get_by_label("Worksheet").select_option("Neu")
    expect(names(page)).to_have_text(["007"])
    drop(page, workbook(Alle=GERMAN), "federn.xlsx")
    expect(names(page)).to_have_count(3)
    expect(page.get_by_label("Worksheet")).to_be_hidden()
    table = "<table><tr><td>Part<td>d<td>OD<td>L0<td>n<tr><td>{}<td>2<td>22<td>40<td>6</table>"
    drop(page, f"<html>{table.format('A')}{table.format('B')}</html>".encode("utf-8-sig"), "saved.xls")
    page.get_by_label("Worksheet").select_option("table 2")
    expect(names(page)).to_have_text(["B"])


def test_a_download_has_units_and_is_read_back(show, coil, tmp_path):
    page = show(b"Part,d,OD,L0,n,rate (N/mm)\nA,2,22,40,6.5,3\n")
    text = downloaded(page, "Download csv")
    (row,) = rows_of(text)
    assert (row["rate (N/mm)"], float(row["solid_length (mm)"])) == ("3", 13)
    (tmp_path / "again.csv").write_text(text, encoding="utf-8")
    again = coil("check", tmp_path / "again.csv", "--json")
    assert "Not read: the results of an earlier run" in again.stderr
    assert json.loads(again.stdout)[0]["rate"] == pytest.approx(float(row["check_rate (N/mm)"]))
    page.get_by_label("units in its header").uncheck()
    assert float(rows_of(downloaded(page, "Download csv"))[0]["solid_length"]) == 13


def test_a_download_has_one_decimal_mark_of_the_users_choice(show):
    page = show(workbook(Federn=GERMAN), "federn.xlsx")
    first, second, _ = ([*row.values()][:6] for row in rows_of(downloaded(page, "Download csv"), ";"))
    assert (first, second) == (
        ["007", "12,5", "112,5", "1.050", "20", "1,20"],
        ["1.10", "2,5", "22,5", "95,5", "8", "11,5"],
    )
    page.get_by_label("CSV with").select_option("decimal points")
    first, second, _ = ([*row.values()][:6] for row in rows_of(downloaded(page, "Download csv")))
    assert (first, second) == (
        ["007", "12.5", "112.5", "1050", "20", "1.20"],
        ["1.10", "2.5", "22.5", "95.5", "8", "11.5"],
    )


def test_two_quick_downloads_give_two_files_and_the_workbook_has_numbers(show):
    page, files = show(workbook(Federn=GERMAN), "federn.xlsx"), []
    page.on("download", lambda download: files.append(download))
    with page.expect_download(lambda download: download.suggested_filename.endswith("xlsx")):
        page.evaluate("for (const format of ['csv', 'xlsx']) document.getElementById(`download-${format}`).click()")
    assert [file.suggested_filename for file in files] == ["federn-checked.csv", "federn-checked.xlsx"]
    row = openpyxl.load_workbook(io.BytesIO(files[1].path().read_bytes())).active[2]
    assert ([cell.value for cell in row[:6]], row[5].number_format) == (["007", 12.5, 112.5, 1050, 20, 1.2], "0.00")


def test_stock_shows_any_column_and_by_how_much_a_spring_misses(show):
    limits = {"load_2": 40, "travel": 5, "outer_diameter": {"max": 23}}
    page = show(PRICED, sheet={"kind": "compression", "minimize": "mass", "supported": True, "limits": limits})
    assert cells(page, "missed by (%)") == ["", "", f"{100 * (24 / 23 - 1):.3g}"]
    assert cells(page, "why")[2] == "outer diameter is 24 mm, where the sheet's limit is 23 mm"
    sort_by(page, "Price")
    expect(names(page)).to_have_text(["cheap", "dear", "wide"])
    filter_of(page, "Max load (lbf)").fill("< 100 N")
    page.get_by_text("Columns to show").click()
    page.get_by_role("checkbox", name="Shelf").check()
    assert cells(page, "Shelf") == ["south", "north"]
    page.get_by_role("checkbox", name="Max load").uncheck()
    expect(names(page)).to_have_count(3)
    page.set_viewport_size({"width": 360, "height": 800})
    assert fits_its_window(page)


def stock_of(show, catalog, sheet):
    entries = tomllib.loads((FAULTS / sheet).read_text())
    return show((FAULTS / catalog).read_bytes(), sheet=entries, units=entries.get("units", "si"))


def test_stock_is_judged_by_the_sheets_hole(show):
    page = stock_of(show, "catalog-hole-and-rod.csv", "hole-6.5.toml")
    assert (names(page).all_inner_texts(), cells(page, "failed")) == (["B", "A"], ["", "hole"])
    expect(page.locator("#table-columns tr", has_text="set aside")).to_contain_text(["Hole Diameter", "Rod Diameter"])


def test_a_spring_that_fails_only_at_solid_is_let_in_by_a_waiver(show):
    page = stock_of(show, "stock-set-at-solid.csv", "light.toml")
    expect(page.locator("#table-verdict")).to_contain_text("1 spring fails only if pressed solid")
    page.get_by_role("button", name="Waive strength").click()
    expect(page.locator("#table-verdict")).to_contain_text("1 of the 1 in stock meets the sheet")


def test_an_unusual_spring_in_stock_fits_and_opens_in_check_as_acceptable(show):
    page = stock_of(show, "stock-extension.csv", "pull.toml")
    assert "its initial tension, 0.9 lbf, is under" in cells(page, "note")[0]
    page.get_by_role("button", name="A", exact=True).click()
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")


def test_a_row_that_is_plainly_an_extension_spring_opens_in_check_as_one(show):
    page = show((FAULTS / "stock-extension.csv").read_bytes(), units="us", inputs={"load_2": "5"})
    page.get_by_role("button", name="A", exact=True).click()
    expect(page.locator("#check").get_by_role("radio", name="Extension")).to_be_checked()
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")


def test_filters_outlive_going_back(show):
    page = show(FRACTIONS, units="us")
    for text in (">=1", "<0.4"):
        filter_of(page, "OD").fill(text)
        names(page).first.get_by_role("button").click()
        expect(page.locator("#check")).to_be_visible()
        page.go_back()
        expect(filter_of(page, "OD")).to_have_value(text)
    page.get_by_role("radio", name="mm").check()
    page.go_back()
    settle(page)
    expect(filter_of(page, "OD")).to_have_value(text)
    expect(names(page)).to_have_text(["F-1", "F-3", "F-6"])


def test_the_view_does_not_speak_the_commands_words(show):
    page = show(PLAIN, inputs={"seating": "pinned-pinned", "load_2": "1"})
    for content in (
        b"Part,d,OD,L0,n,Seating\nA,2,22,40,6,clamped-free\n",
        b"Part,d,OD,L0\nA,2,22,40\n",
        b"Part,d,OD,Outer dia,L0,n\nA,2,22,30,40,6\n",
        b"Part;d;OD;L0;n;Materal\nA;1,250;22;40;6;x\nB;1;10;200;30;x\n",
        b"Part,d,OD,L0,n,Units\nA,2,22,40,6,inch\n",
        b"Part,d,OD (kg),L0,n\nA,2,22,40,6\n",
        "Größe,d,OD,L0,n,Material\nA,2,22,40,6,Q7\nB,1,12,60,20,\n".encode("cp1252"),
        workbook(One=GERMAN, Two=GERMAN),
    ):
        with page.expect_response("**/api/page/table"):
            drop(page, content)
        settle(page)
        assert not re.findall(r".{0,60}(?:--[a-z]|[a-z]_[a-z\d]| = ).{0,40}", page.locator("#tables").text_content())


def test_what_was_guessed_about_the_whole_file_is_in_sight(show):
    page = show(b"All dimensions in inches\nPart,d,OD,L0,n\nA,0.04,0.4,1,8\nPrices exclude all taxes.\n")
    expect(page.get_by_text("The file says 'All dimensions in inches'")).to_be_visible()
    expect(page.get_by_text("Left out, as no spring")).to_be_visible()
