"""The map in Chromium. It is never a dead end."""

import pytest
from page_steps import box, figure, settle
from playwright.sync_api import expect

from transfermatrix.web.forms import WORKED_EXAMPLES

EXAMPLE = WORKED_EXAMPLES["compression"]
STANDARD = [1.5, 1.6, 1.7, 1.8, 1.9, 2, 2.1, 2.25, 2.4, 2.5, 2.6, 2.8, 3, 3.2, 3.4, 3.6, 3.8, 4]  # of EN 10270-1


def click_map(page, across, up):
    settle(page)
    page.locator("#map").scroll_into_view_if_needed()
    area = page.locator("#map .nsewdrag").bounding_box()
    page.mouse.click(area["x"] + across * area["width"], area["y"] + (1 - up) * area["height"])


def click_the_green(page):
    expect(page.locator("#map")).to_contain_text("No rule broken")
    settle(page)
    place = """map => {
        const { x, y } = map.layout.annotations.find(({ text }) => text.includes("No rule broken"));
        const share = (value, { range: [low, high] }) => (value - low) / (high - low);
        return [share(x, map.layout.xaxis), share(y, map.layout.yaxis)];
    }"""
    click_map(page, *page.locator("#map").evaluate(place))


def test_a_click_past_solid_leaves_the_map_usable_and_a_way_back(visit):
    page = visit(check=EXAMPLE | {"load_2": "70", "seating": "clamped-clamped"})
    verdict, rate = page.locator("#check-verdict"), figure(page, "rate")
    click_map(page, 0.98, 0.98)
    expect(verdict).to_contain_text("beyond solid")
    expect(page.locator("#map-card")).to_have_css("opacity", "1")
    past_solid = page.url

    click_the_green(page)
    expect(verdict).to_contain_text("It is acceptable")
    assert float(box(page, "Wire diameter").input_value()) in STANDARD
    assert figure(page, "rate") == pytest.approx(rate, rel=2e-3)
    page.get_by_role("button", name="Back to your spring").click()
    expect(box(page, "Outer diameter")).to_have_value("23")

    page = visit(past_solid)  # with no earlier answer to fall back on
    expect(page.locator("#check-verdict")).to_contain_text("beyond solid")
    click_the_green(page)
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")


def test_a_refusal_offers_the_last_values_that_were_checked(visit):
    page = visit()
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")
    box(page, "Free length").fill("5")
    page.get_by_role("button", name="Go back to those values").click()
    expect(box(page, "Free length")).to_have_value("75")
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")


def test_it_looks_further_if_nothing_near_passes(visit):
    """The example's rate, from a coil of half the size: all that is near is too slender, or overstressed."""
    small = {"wire_diameter": "1.2", "outer_diameter": "11.83"}
    page = visit(check=EXAMPLE | small)
    expect(page.locator("#map-advice")).to_contain_text("looks further")
    click_the_green(page)
    expect(page.locator("#check-verdict")).to_contain_text("It is acceptable")
    assert float(box(page, "Wire diameter").input_value()) in STANDARD


def test_if_nothing_passes_it_hands_the_job_to_design(visit):
    page = visit(check=EXAMPLE | {"free_length": "150", "hole_diameter": "26"})
    expect(page.locator("#map-advice")).to_contain_text("no spring of standard wire")
    page.get_by_role("button", name="Let Design search").click()
    expect(box(page, "Load 2, exactly")).to_have_value("35")
    assert float(box(page, "Travel, exactly").input_value()) == pytest.approx(20 * 8 * 21**3 * 9 / (81500 * 16), 1e-3)
    expect(page.locator("#design-results")).to_contain_text("The spring to order")
    expect(page.locator("#design-verdict")).to_contain_text("Hole diameter 26 mm")
