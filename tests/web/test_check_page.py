"""The view Check in Chromium: what its verdict rests on, and that nothing typed is lost."""

import html
import math
import re

import pytest
from page_steps import COMMAND_WORDS, box, downloaded, figure, settle, text_of
from playwright.sync_api import expect

SIZES = {"wire_diameter": "2", "outer_diameter": "22", "total_coils": "8.5", "free_length": "50"}
SPRING = SIZES | {"ends": "closed-ground", "seating": "clamped-clamped", "load_1": "30", "load_2": "50"}
RATE = 81500 * 2**4 / (8 * 20**3 * 6.5)
PROFILE = "turn,mean_diameter,pitch,wire_diameter\n0,20,6,2\n4,20,6,2\n8,20,10,2\n"


def choose(page, name):
    page.get_by_role("radio", name=name, exact=True).check()
    settle(page)


def test_the_verdict_lists_its_conditions_and_each_leads_to_its_field(visit):
    hidden = {"waive": ["room"], "seat_tilt": "1", "buckling_safety": "1.5", "shear_modulus": "80000"}
    usual = {"hole_diameter": "30", "rod_diameter": "12", "cycles": "1e5", "temperature": "60", "tolerance": "smi"}
    page = visit(check=SPRING | {"material": "music-wire"} | usual | hidden, height=650)
    conditions = page.locator("#check-basis .conditions")
    for words in (
        *("Seating clamped-clamped", "Hole diameter 30 mm", "Rod diameter 12 mm", "Cycles 100 000"),
        *("Temperature 60 °C", "Tolerance SMI commercial", "Waived room", "Seat tilt 1", "Buckling safety 1.5"),
        *("Shear modulus 80000 MPa", "Material ASTM A228 music wire", "Ends closed and ground"),
    ):
        expect(conditions).to_contain_text(words)
    expect(conditions).to_be_in_viewport(ratio=1)
    conditions.get_by_role("button", name="Seat tilt").click()
    expect(box(page, "Seat tilt")).to_be_focused()
    expect(box(page, "Seat tilt")).to_be_in_viewport()


def test_a_spring_that_is_typed_into_an_empty_form_keeps_nothing_of_the_example(visit):
    page = visit()
    verdict = page.locator("#check-verdict")
    expect(verdict).to_contain_text("It is acceptable")
    page.get_by_role("button", name="Start empty").click()
    expect(verdict).to_contain_text("Fill in your spring")
    expect(page.locator("#check-results")).to_be_hidden()
    expect(page.locator("[aria-invalid=true]")).to_have_count(0)

    for name, value in (SIZES | {"load_2": "50"}).items():
        page.locator(f"#check-form-{name}").fill(value)
    expect(page.locator("[data-figure=load_2]")).to_contain_text("50 N")
    conditions = page.locator("#check-basis .conditions")
    expect(conditions).to_contain_text(re.compile("Cycles static.*Tolerance none"))
    expect(conditions).not_to_contain_text(re.compile("Hole|clamped-pinned"))
    assert "works in a hole" not in downloaded(page, "Save the report")

    page.get_by_role("button", name="Show the example").click()
    expect(conditions).to_contain_text("Hole diameter 30 mm")


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"load_1": "5", "load_2": "85"}, "It is for static use"),
        ({"hole_diameter": "23.3"}, "it would fail hole"),
        ({"load_1": "5", "load_2": "85", "rod_diameter": "19"}, "It is for static use"),  # under a verdict that fails
    ],
)
def test_every_reservation_of_the_report_is_on_the_page_in_plain_words(visit, more, words):
    page = visit(check=SPRING | more)
    expect(page.locator("#check-basis .reservations")).to_contain_text(words)
    expect(page.locator("#check-verdict .good")).to_have_count(0)
    settle(page)
    report, shown = downloaded(page, "Save the report"), page.locator("#check").text_content()
    banner = re.search(r'<p class="verdict.*?</p>', report, re.DOTALL)[0]
    lines = [text_of(line) for line in banner.split("<br>") if "See also" not in line]
    assert any(words in line for line in lines)
    for line in lines:
        assert line in shown
    assert not COMMAND_WORDS.findall(shown + text_of(report))
    assert "<h1>Compression spring</h1>" in report


def test_it_says_which_rules_allow_for_a_makers_errors(visit):
    page = visit(check=SPRING | {"tolerance": "en15800-2", "cycles": "1e7"})
    said = page.locator("#check-allowances")
    expect(said).to_contain_text("its tolerances only in room, buckling and straightness")
    expect(said).to_contain_text("Strength and fatigue are judged as drawn")
    assert said.text_content() in html.unescape(downloaded(page, "Save the report"))
    choose(page, "Extension")
    expect(said).to_contain_text("no allowance for a maker's errors")


def test_a_size_is_converted_despite_an_error_elsewhere_and_kept_if_it_cannot_be(visit):
    page = visit(check=SPRING | {"cycles": "many"})
    page.get_by_label("Give Outer diameter as").select_option("inner_diameter")
    expect(box(page, "Inner diameter")).to_have_value("18")

    box(page, "Wire diameter").fill("2 kg")
    page.get_by_label("Give Inner diameter as").select_option("mean_diameter")
    expect(page.locator("#check-form")).to_contain_text("Inner diameter was 18")
    expect(box(page, "Mean diameter")).to_have_value("")
    page.get_by_label("Give Mean diameter as").select_option("inner_diameter")
    expect(box(page, "Inner diameter")).to_have_value("18")


def test_another_shape_or_kind_and_back_loses_nothing(visit):
    page = visit(check=SPRING | {"profile": PROFILE, "waive": ["room"]})
    choose(page, "cone")
    box(page, "Top diameter").fill("12.7")
    choose(page, "cylinder")
    choose(page, "flat")
    box(page, "Wire width").fill("2.54")
    choose(page, "profile")
    expect(box(page, "Profile")).to_have_value(PROFILE)

    choose(page, "Extension")
    expect(box(page, "Initial tension")).to_be_visible()
    choose(page, "Compression")
    expect(page.get_by_role("checkbox", name="Room")).to_be_checked()
    choose(page, "inches")
    expect(box(page, "Profile")).to_have_value(re.compile(r"pitch \(in\)"))
    choose(page, "cylinder")
    expect(box(page, "Wire width")).to_have_value("0.1")
    choose(page, "cone")
    expect(box(page, "Top diameter")).to_have_value("0.5")


def test_the_coils_the_free_length_and_the_stress_have_tiles(visit):
    page = visit(check={name: value for name, value in SPRING.items() if name != "total_coils"} | {"rate": RATE})
    assert (figure(page, "active_coils"), figure(page, "total_coils")) == (6.5, 8.5)
    assert figure(page, "stress") == pytest.approx(8 * 50 * 20 / (math.pi * 2**3), rel=1e-3)
    page = visit(check={"profile": PROFILE, "load_2": "10"})
    assert (figure(page, "active_coils"), figure(page, "free_length")) == (8, 4 * 6 + 4 * 8)


def test_a_profile_with_a_wrong_heading_takes_the_verdict_away(visit, tmp_path):
    page, file = visit(check={"profile": PROFILE, "load_2": "10"}), tmp_path / "mine.csv"
    verdict = page.locator("#check-verdict")
    expect(page.locator("[data-figure=load_2]")).to_be_visible()
    file.write_text(PROFILE.replace("pitch", "rise"))
    page.locator("#check-form input[type=file]").set_input_files(file)
    expect(verdict).to_contain_text(re.compile("mine.csv was not loaded.*no column for pitch"))
    expect(verdict).not_to_contain_text(re.compile("Columns|--"))
    expect(page.locator("#check-results")).to_have_class(re.compile("out-of-date"))

    box(page, "Profile").fill(file.read_text())
    expect(verdict).to_contain_text(re.compile("Not checked.*no column for pitch"))
    expect(verdict).not_to_contain_text(re.compile("Columns|--"))


def test_an_error_is_in_sight_in_a_low_window(visit):
    page = visit(check=SPRING, height=650)
    settle(page)
    fault = page.locator("#check-form-load_2-fault")
    box(page, "Load 2").evaluate("box => box.scrollIntoView({ block: 'end' })")
    box(page, "Load 2").fill("500")
    expect(fault).to_contain_text("load 2 (500 N) is beyond solid")
    expect(fault).to_be_in_viewport(ratio=0.99)

    page = visit(check=SPRING | {"seat_tilt": "90"}, height=650)
    page.get_by_role("button", name="Show the field").click()
    expect(page.locator("#check-form-seat_tilt-fault")).to_be_in_viewport(ratio=0.99)


def test_the_picture_stays_at_point_1_as_that_changes(visit):
    page = visit(check=SPRING)
    page.get_by_role("button", name="Point 1").click()
    expect(page.locator("#scene-caption")).to_contain_text("under 30 N")
    box(page, "Load 1").fill("12")
    expect(page.locator("#scene-caption")).to_contain_text("under 12 N")


def test_the_picture_says_why_it_buckles_before_the_critical_load(visit):
    page = visit(check=SPRING | {"free_length": "110", "seating": "pinned-pinned"}, scene={"share": 1})
    expect(page.locator("#scene-caption")).to_contain_text("It BUCKLES after")
    load = figure(page, "critical_load")
    expect(page.locator("#scene-caption")).to_contain_text(
        f"ideal helix, which stays straight and buckles at {load:g} N"
    )


def test_the_link_is_copied_with_the_last_key_and_says_that_it_needs_a_server(visit):
    page = visit(check=SPRING)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    box(page, "Free length").fill("51")
    page.get_by_role("button", name="Copy the link").click()
    expect(page.locator("#copied")).to_contain_text(re.compile("is copied.*only where coil serve is running"))
    expect(box(visit(page.evaluate("navigator.clipboard.readText()")), "Free length")).to_have_value("51")
