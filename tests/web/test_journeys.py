"""The page in Chromium. A test fails on any error in the console, and on any request to another address."""

import csv
import re

import pytest
from page_steps import box, downloaded, figure, fits_its_window, settle
from playwright.sync_api import expect
from springs import ROOT

import transfermatrix as tm

EXAMPLES = ROOT / "examples"
MARKUP = "<img src=x onerror=alert(1)>"


def test_checking_a_spring(visit):
    page = visit(in_3d=True)
    verdict, caption = page.locator("#check-verdict"), page.locator("#scene-caption")
    expect(verdict).to_contain_text("It is acceptable")
    expect(caption).to_contain_text("It bows by")
    expect(page.locator("#charts .js-plotly-plot")).to_have_count(3)
    expect(page.locator("#map-card")).to_contain_text("by the networks, not by the solvers")

    box(page, "Free length").fill("4.5 in")
    expect(verdict).to_contain_text("NOT ACCEPTABLE")
    expect(page.locator("#check-rules [data-rule=buckling]")).to_contain_text("FAILS")
    page.locator("#scene-share").fill("1")
    expect(caption).to_contain_text("BUCKLES")
    page.get_by_label("What the picture shows").select_option("1")
    expect(caption).to_contain_text("Hz, sideways")

    box(page, "Wire diameter").fill("2 kg")
    expect(box(page, "Wire diameter")).to_have_accessible_description(re.compile("cannot be in 'kg'"))
    expect(verdict).to_contain_text("out of date")
    expect(page.locator("#check-results.out-of-date #scene-plot canvas").first).to_be_visible()

    box(page, "Wire diameter").fill("2")
    page.get_by_role("radio", name="inches").check()
    expect(box(page, "Wire diameter")).to_have_value("0.07874")
    expect(page.locator("[data-figure=solid_length]")).to_contain_text("0.8661 in")  # eleven coils of 2 mm
    expect(page.locator("#check-results")).not_to_have_class(re.compile("out-of-date"))

    again = visit(page.url)
    expect(box(again, "Free length")).to_have_value("4.5 in")
    expect(again.locator("#check-verdict")).to_have_text(verdict.text_content())
    expect(again.locator("#scene-caption")).to_contain_text("Hz, sideways")


def test_the_map_and_the_form_by_keyboard_on_a_phone(visit):
    page = visit(width=320)
    verdict = page.locator("#check-verdict")
    expect(page.locator("#map")).to_contain_text("No rule broken")  # a region is named on the map, not only coloured
    settle(page)
    assert fits_its_window(page)
    expect(page.locator("#scene-plot .js-line")).to_have_count(3)  # without WebGL: the wire, and the hole's two walls
    rate_before = figure(page, "rate")

    for key in ("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight"):
        page.locator("#map").press(key)
    expect(page.locator("#map-readout")).to_contain_text("breaks hole")
    page.locator("#map").press("Enter")
    expect(verdict).to_contain_text("rubs its hole")
    expect(box(page, "Wire diameter")).to_have_value("2.4")  # 2 mm (27/21)^¾ is 2.41 mm
    assert float(box(page, "Mean diameter").input_value()) == pytest.approx(27, abs=0.3)
    assert figure(page, "rate") == pytest.approx(rate_before, rel=1e-3)

    page.go_back()
    expect(box(page, "Outer diameter")).to_have_value("23")
    page.get_by_role("slider", name="Wire diameter").press("ArrowRight")
    expect(box(page, "Wire diameter")).to_have_value("2.1")  # the next standard size
    page.get_by_role("radio", name="cylinder").press("ArrowRight")
    expect(page.get_by_role("radio", name="cone")).to_be_focused()
    expect(page.locator("#check-stability")).to_contain_text("Its first turn closes")
    expect(page.locator("#map-card")).to_contain_text("only cylindrical")


def test_a_slow_answer_never_replaces_a_newer_one(visit):
    page, held = visit(), []
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")
    box(page, "Free length").fill("130")
    expect(page.locator("#check-verdict")).to_contain_text("NOT ACCEPTABLE")

    page.route("**/api/page/check", lambda route: held.append(route) if not held else route.continue_())
    with page.expect_request("**/api/page/check"):
        box(page, "Free length").fill("75")
    box(page, "Free length").fill("140")
    expect(page.locator("#check-stability")).to_contain_text("solid")
    settle(page)
    with page.expect_request_finished(lambda request: '"75"' in (request.post_data or "")):
        held[0].continue_()
    page.wait_for_timeout(300)
    assert "NOT ACCEPTABLE" in page.locator("#check-verdict").text_content()


def test_it_says_that_the_solvers_compile(visit):
    page = visit(view="tables")
    page.route("**/api/page/status", lambda route: route.fulfill(json={"compiling": True, "ready": False}))
    page.reload()
    expect(page.get_by_text("Compiling the solvers")).to_be_visible()
    page.unroute("**/api/page/status")
    expect(page.get_by_text("Compiling the solvers")).to_be_hidden()


def test_designing_a_spring(visit, tmp_path):
    page = visit(view="design")
    results, step = page.locator("#design-results"), page.locator("#design-step")
    page.get_by_label("Start from an example").select_option("too-tight")
    page.get_by_role("button", name="Find the spring").click()
    expect(step).to_contain_text(re.compile("Searching|looking"))
    page.get_by_role("button", name="Cancel").click()
    expect(step).to_have_text("Cancelled.")

    sheet = tmp_path / "lever.toml"
    text = (EXAMPLES / "lever-return.toml").read_text().replace("Lever return spring", MARKUP)
    sheet.write_text(text.replace("cycles = 1e7", 'material = "music-wire"\ntemperature = 200'))
    page.locator("#design-form input[type=file]").set_input_files(sheet)
    expect(box(page, "Title")).to_have_value(MARKUP)
    box(page, "Outer diameter, at most").fill("3 N")
    expect(box(page, "Outer diameter, at most")).to_have_attribute("aria-invalid", "true")
    box(page, "Outer diameter, at most").fill("3 cm")
    assert tm.Sheet.from_toml(downloaded(page, "Save TOML")) == tm.Sheet.load(sheet)

    box(page, "Outer diameter, at most").press("Enter")
    expect(results).to_contain_text("No spring meets this sheet")
    box(page, "Travel, exactly").fill("41")
    expect(results).to_contain_text("Out of date")
    expect(results.get_by_role("button", name="Apply").first).to_be_disabled()  # it would undo the edit
    box(page, "Travel, exactly").fill("40")
    results.get_by_role("listitem").filter(has_text="another wire").get_by_role("button", name="Apply").click()
    expect(results).to_contain_text("The spring to order")
    remedied = tm.Sheet.from_toml(downloaded(page, "Save TOML"))
    assert remedied.material.max_temperature >= 200
    assert "&lt;img src=x" in downloaded(page, "Save the report")
    page.set_viewport_size({"width": 360, "height": 800})
    assert fits_its_window(page)

    page.get_by_role("button", name="Open in Check").click()
    expect(page.locator("#check-verdict")).to_contain_text("it meets the sheet")
    expect(page.locator("#check-form")).to_contain_text(MARKUP)


def test_a_catalog(visit, tmp_path):
    rows = list(csv.reader((EXAMPLES / "stock.csv").read_text().splitlines()))
    rows[0][2], rows[1][0], rows[2][6] = "Gauge?", MARKUP, "Our best"
    text = "\n".join(";".join(row) for row in rows)

    page = visit(view="tables", design={"sheet": {**tm.Sheet.load(EXAMPLES / "plunger.toml")._entries("us")}})
    verdict, names = page.locator("#table-verdict"), page.locator(".listing tbody th")
    dropping = "text => { const d = new DataTransfer(); d.items.add(new File([text], 'stock.csv')); return d; }"
    page.dispatch_event("#drop", "drop", {"dataTransfer": page.evaluate_handle(dropping, text)})
    expect(page.locator("#table-refusal")).to_contain_text("no column for wire diameter")
    page.get_by_role("radio", name="inches").check()
    settle(page)
    page.get_by_label("Read Gauge? as").select_option("wire_diameter")
    expect(verdict).to_contain_text("1 with an error")
    page.get_by_label("“Our best” means").select_option("music-wire")
    expect(verdict).to_contain_text("8 springs")
    expect(verdict).not_to_contain_text("error")
    expect(names.first).to_have_text(MARKUP)

    page.get_by_label("Filter OD").fill(">0.5")
    page.get_by_label("Filter Free Length").fill("3.4..3.6")
    for _ in ("up", "down"):
        page.get_by_role("button", name="Rate, lbs./in.").click()
    expected = ["P-318", "P-240", "P-310", "P-232", "P-210"]
    expect(names).to_have_text(expected)
    assert [line.split(";")[0] for line in downloaded(page, "Download csv").splitlines()[1:]] == expected

    page.get_by_role("radio", name="The sheet in Design").check()
    expect(verdict).to_contain_text("6 of the 8 in stock meet the sheet. P-318")
    page.set_viewport_size({"width": 360, "height": 800})
    assert fits_its_window(page)
    expect(visit(page.url).locator("#drop")).to_contain_text("This link was made with stock.csv")
    page.get_by_role("button", name="P-310").click()
    expect(page.locator("#check-verdict")).to_contain_text("rubs its hole")


def test_a_switch_that_is_set_back_at_once_leaves_no_answer_for_the_other_setting(visit):
    page = visit(view="tables", table={"name": "stock.csv", "example": True, "units": "si"})
    expect(page.locator("#table-results")).to_contain_text("Are the file's bare numbers in mm?")
    before = page.locator("#table-results").text_content()
    page.get_by_role("radio", name="mm").press("ArrowRight")
    page.get_by_role("radio", name="inches").press("ArrowLeft")
    settle(page)
    assert page.locator("#table-results").text_content() == before


def test_a_switch_goes_back_if_the_server_gives_no_answer(visit):
    page = visit()
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")
    settle(page)  # any other answer that arrives would take the notice away
    page.route("**/api/page/convert", lambda route: route.fulfill(body="not JSON"))
    page.get_by_role("radio", name="inches").click()
    expect(page.locator("#trouble")).to_contain_text("does not answer")
    expect(page.get_by_role("radio", name="mm")).to_be_checked()
    box(page, "Free length").fill("70")
    expect(page.locator("#trouble")).to_be_hidden()


@pytest.mark.parametrize(
    "state", [{"check": '{"kind":'}, {"check": {"kind": "torsion"}}, {"view": "design", "design": {}}]
)
def test_a_damaged_link_opens_an_example_and_says_so(visit, state):
    page = visit(**state)
    expect(page.locator("#trouble")).to_contain_text("damaged")
    expect(page.get_by_role("radio", name="Compression")).to_be_checked()
