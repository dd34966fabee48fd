"""Reservations, life, loops, surge and a carried mass, on the page and in its report."""

import math
import re

import pytest
from page_steps import COMMAND_WORDS, box, downloaded, figure, settle, text_of
from playwright.sync_api import expect

from transfermatrix.web.forms import WORKED_EXAMPLES

EXAMPLE = WORKED_EXAMPLES["compression"]
RATE = 81500 * 2**4 / (8 * 21**3 * 9)
BARE = {"ends": "", "active_coils": "9", "total_coils": "", "cycles": "", "supported": True, "hole_diameter": ""}


def banner_of(report):
    return text_of(re.search(r'<p class="verdict.*?</p>', report, re.DOTALL)[0])


@pytest.mark.parametrize(
    ("changes", "headline", "words"),
    [
        ({"seating": ""}, "It is acceptable", "ASSUMED: seating clamped-clamped"),
        ({"material": ""}, "It is acceptable", "ASSUMED: material EN 10270-1 SH"),
        ({"shear_modulus": "60 GPa", "poisson": "0.3"}, "acceptable", "Its shear modulus, 60000 MPa, is far from"),
        ({"ends": ""}, "", "all 11 coils are active"),
        (
            BARE | {"load_2": "95"},
            "its ends are not given",
            "With closed and ground ends, the usual ones, it would not pass",
        ),
    ],
)
def test_what_was_assumed_stands_right_under_the_verdict(visit, changes, headline, words):
    page = visit(check=EXAMPLE | changes, width=360, height=650)
    said = page.locator("#check-verdict + #check-basis .reservations")
    expect(said.get_by_text(words)).to_be_in_viewport()
    expect(page.locator("#check-verdict")).to_contain_text(headline)
    expect(page.locator("#check-verdict .good")).to_have_count(0)
    settle(page)
    shown, report = page.locator("#check").text_content(), downloaded(page, "Save the report")
    assert (shown.count(words), words in banner_of(report)) == (1, True)
    assert not COMMAND_WORDS.findall(shown + text_of(report))


def test_a_drive_and_a_carried_mass(visit):
    page = visit()
    page.get_by_text("Vibration and relaxation").click()
    box(page, "Load 2").fill("")
    box(page, "Carried mass").fill("3 kg")
    box(page, "Relaxation").fill("5")
    box(page, "Drive frequency").fill("900 rpm")
    expect(page.locator("#check-rules [data-rule=surge]")).to_contain_text(re.compile(r"at least 195\sHz.*FAILS"))
    coils = 7.85e-6 * math.pi * 21 * 9 * math.pi  # in kg
    bounce = math.sqrt(1000 * RATE / (3 + coils / 3)) / (2 * math.pi)
    assert (figure(page, "load_2"), figure(page, "bounce_frequency")) == pytest.approx((3 * 9.807, bounce), rel=1e-3)
    assert 0.9 < figure(page, "axial_frequency") / figure(page, "surge_frequency") < 1
    expect(page.locator("#map-key")).to_contain_text(re.compile("No rule broken.*Surge"))

    report = text_of(downloaded(page, "Save the report"))
    for words in ("Drive frequency 15 Hz", "Carried mass 3000 g", "Relaxation 5 %"):
        expect(page.locator("#check-basis")).to_contain_text(words)
        assert words[0].lower() + words[1:] in report
    assert "loss of load in use at most 5 %" in report
    assert "fatigue life unlimited" in report

    page.locator("#check-form summary", has_text="Rules").click()
    page.get_by_role("checkbox", name="Surge").check()
    expect(page.locator("#check-verdict")).to_contain_text("every rule that is not waived")


def test_the_loops_and_the_life_of_an_extension_spring(visit):
    sizes = {"wire_diameter": 1.7, "outer_diameter": 13.8, "active_coils": 24, "initial_tension": 17.4}
    job = {"kind": "extension", "material": "music-wire", "load_1": 39.8, "load_2": 98.19, "cycles": "1e5"}
    page = visit(check=sizes | job)
    expect(page.locator("#check-rules [data-rule=loop_fatigue]")).to_contain_text("FAILS")
    assert figure(page, "loop_fatigue_safety") == pytest.approx(0.909, abs=0.002)
    expect(page.locator("[data-figure=fatigue_life] dd")).to_have_text(re.compile(r"^\d\d \d00 cycles$"))
    page.locator("#check-form summary", has_text="Rules").click()
    page.get_by_role("checkbox", name="Loop fatigue").check()
    expect(page.locator("#check-verdict")).to_contain_text("WAIVED: the rule loop fatigue")

    box(page, "Cycles").fill("")
    expect(page.locator("#check-basis .reservations")).to_contain_text("It is for static use")
    box(page, "Load 2").fill("200")
    expect(page.locator("[data-figure=fatigue_life] dd")).to_have_text("under 10⁴ cycles")
    assert "fatigue life under 10⁴ cycles" in text_of(downloaded(page, "Save the report"))


def test_an_order_has_its_reservations_and_meets_its_drive(visit):
    sheet = {"kind": "compression", "minimize": "mass", "supported": True, "limits": {"load_2": 60, "travel": 20}}
    page = visit(view="design", design={"sheet": sheet})
    page.get_by_text("Vibration and relaxation").click()
    box(page, "Drive frequency").fill("20")
    box(page, "Drive frequency").press("Enter")
    expect(page.locator("#design-results [data-rule=surge].met")).to_contain_text(re.compile(r"at least 260\sHz"))
    expect(page.locator("#design-verdict .reservations")).to_contain_text("presumes presetting")
    assert "presumes presetting" in banner_of(downloaded(page, "Save the report"))


def test_the_description_of_the_routes_has_them_too(client):
    routes = client.get("openapi.json").json()["paths"]

    def names(part):
        return part["content"]["application/json"]["schema"]["properties"].keys()

    for route in ("/api/check", "/api/design"):
        assert {"drive_frequency", "carried_mass", "relaxation"} <= names(routes[route]["post"]["requestBody"])
        assert "reservations" in names(routes[route]["post"]["responses"]["200"])
    results = {"fatigue_life", "axial_frequency", "bounce_frequency", "loop_fatigue_safety"}
    assert results <= names(routes["/api/check"]["post"]["responses"]["200"])
