"""Links that the page of an earlier release made open with the same spring."""

import json
from pathlib import Path
from urllib.parse import parse_qs

import pytest
from page_steps import box, downloaded, figure
from playwright.sync_api import expect
from springs import ROOT

import transfermatrix as tm

LINKS = json.loads(Path(__file__).with_name("released_links.json").read_text(encoding="utf-8"))
IN_THE_PROFILE = ("wire_diameter", "outer_diameter", "total_coils", "free_length")


@pytest.mark.parametrize("name", ["example", "cone", "profile", "extension", "against"])
def test_a_link_to_check_asks_about_its_own_fields(visit, address, name):
    fields = json.loads(parse_qs(LINKS[name][1:])["check"][0])
    page = visit(address + LINKS[name])
    with page.expect_request("**/api/page/check") as asked:
        page.reload()
    unused = IN_THE_PROFILE if name == "profile" else ()
    assert asked.value.post_data_json == {key: value for key, value in fields.items() if key not in unused}
    assert figure(page, "load_2") == pytest.approx(float(fields["load_2"]), rel=1e-3)
    if name == "cone":  # it was made at point 1
        expect(page.locator("#scene-caption")).to_contain_text("under 15 N")
    expect(page.locator("#trouble")).to_be_hidden()


def test_a_link_to_design_has_its_sheet_and_searches(visit, address):
    page = visit(address + LINKS["design"])
    expect(box(page, "Title")).to_have_value("Flue damper spring")
    assert tm.Sheet.from_toml(downloaded(page, "Save TOML")) == tm.Sheet.load(ROOT / "examples" / "hot-damper.toml")
    expect(page.locator("#design-results")).to_contain_text("The spring to order")
