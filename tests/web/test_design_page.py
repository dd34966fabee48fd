"""The view Design in Chromium."""

import re

from page_steps import COMMAND_WORDS, box, downloaded, fits_its_window, settle, text_of
from playwright.sync_api import expect
from springs import ROOT

import transfermatrix as tm

VALVE = ROOT / "examples" / "valve.toml"
SHEET = {"kind": "compression", "minimize": "mass", "supported": True, "limits": {"load_2": 60, "travel": 20}}


def test_a_double_click_searches_and_a_later_title_reaches_the_report(visit):
    page = visit(view="design", design={"sheet": SHEET | {"title": "First"}})
    results = page.locator("#design-results")
    page.get_by_role("button", name="Find the spring").dblclick(delay=50)
    expect(page.locator("#design-step")).to_contain_text("Done in")

    box(page, "Title").fill("Latch <b>")
    box(page, "Part number").fill("L-7")
    settle(page)
    expect(results).not_to_contain_text("Out of date")
    report = downloaded(page, "Save the report")
    assert "Latch <b> compression spring Part number L-7" in text_of(report)
    assert "First" not in report
    box(page, "Title").fill("Latch spring")
    assert "<h1>Latch spring</h1>" in downloaded(page, "Save the report")

    # The sheet names no tolerance, and its lightest spring has no room to spare for one.
    expect(results.locator(".reservations")).to_contain_text("choose the tolerance EN 15800 grade 2")
    assert "choose the tolerance EN 15800 grade 2" in text_of(report)
    assert not COMMAND_WORDS.findall(page.locator("#design").text_content() + text_of(report))
    page.get_by_role("button", name="Open in Check").first.click()
    expect(page.locator("#check-form-title")).to_have_value("Latch spring")
    expect(page.locator("#check-form .against")).to_contain_text("Latch spring")


def test_an_empty_sheet_has_no_error_until_it_is_used_and_a_refusal_does_not_outlive_its_cause(visit):
    page = visit(view="design")
    page.get_by_label("Start from an example").select_option("empty")
    settle(page)
    expect(page.locator("#design .fault:not(:empty)")).to_have_count(0)

    page.get_by_role("button", name="Save TOML").click()
    expect(page.locator("#trouble")).to_contain_text("not saved")
    page.get_by_role("radio", name="pinned-pinned", exact=True).check()
    assert tm.Sheet.from_toml(downloaded(page, "Save TOML")).seating == "pinned-pinned"
    expect(page.locator("#trouble")).to_be_hidden()


def test_another_kind_or_bound_and_back_loses_nothing(visit):
    limits = {"load_2": 60, "travel": {"min": 20, "max": 25}, "solid_length": {"max": 30}}
    sheet = SHEET | {"minimize": "solid_length", "waive": ["room", "fatigue"], "limits": limits}
    page = visit(view="design", design={"sheet": sheet})
    page.get_by_role("radio", name="Extension").check()
    other = tm.Sheet.from_toml(downloaded(page, "Save TOML"))
    assert (other.objective, other.waive, list(other.limits)) == ("mass", ("fatigue",), ["load_2", "travel"])

    page.get_by_role("radio", name="Compression").check()
    for bound in ("max", "fixed", "min,max"):
        page.get_by_label("How Travel is limited").select_option(bound)
    assert tm.Sheet.from_toml(downloaded(page, "Save TOML")) == tm.Sheet(**sheet)


def test_saving_a_sheet_keeps_its_comments_and_the_lines_that_were_not_changed(visit):
    page, source = visit(view="design", design={"sheet": SHEET}), VALVE.read_text(encoding="utf-8")
    page.locator("#design-form input[type=file]").set_input_files(VALVE)
    expect(box(page, "Title")).to_have_value("Relief valve spring")
    assert downloaded(page, "Save TOML") == source
    page.get_by_label("How Load 1 is limited").select_option("min")
    box(page, "Travel, exactly").fill("21")
    edited = source.replace("travel = 20", "travel = 21").replace("{ min = 100, max = 120 }", "{min = 100}")
    assert downloaded(page, "Save TOML") == edited


def test_a_refused_search_is_in_sight_in_a_low_window(visit):
    page = visit(view="design", design={"sheet": SHEET | {"seat_tilt": 90}}, height=650)
    page.get_by_role("button", name="Find the spring").click()
    expect(page.locator("#design-results .refused")).to_be_in_viewport(ratio=1)
    page.locator("#design-results").get_by_role("button", name="Show the field").click()
    expect(page.locator("#design-form-seat_tilt-fault")).to_be_in_viewport(ratio=0.99)


def test_the_button_is_whole_on_a_phone(visit):
    page = visit(view="design", design={"sheet": SHEET | {"cycles": "very many indeed"}}, width=320)
    expect(page.locator("#design-step")).to_contain_text(re.compile("cycles"))
    assert page.locator("#design-run").evaluate("button => button.scrollWidth <= button.clientWidth")
    assert fits_its_window(page)


def test_a_sheet_in_a_legacy_code_page_is_loaded_with_a_warning(visit, tmp_path):
    path = tmp_path / "old.toml"
    path.write_bytes(
        VALVE.read_text(encoding="utf-8").replace("Relief valve spring", "Пружина").encode("cp1251", "ignore")
    )
    page = visit(view="design")
    page.locator("#design-form input[type=file]").set_input_files(path)
    expect(page.locator("#trouble")).to_contain_text("save the sheet as UTF-8")
