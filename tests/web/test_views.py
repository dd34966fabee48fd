"""What the page is sent, without a server."""

import base64
import json

import pytest
from springs import ROOT

import transfermatrix as tm
from transfermatrix.quantities.rows import INPUTS
from transfermatrix.web.bodies import checked, sheet_of
from transfermatrix.web.check_view import check_view, restated
from transfermatrix.web.design_view import design_view
from transfermatrix.web.field_texts import converted
from transfermatrix.web.forms import page_data
from transfermatrix.web.table_view import table_file, table_row, table_view

EXAMPLES = ROOT / "examples"
DATA = page_data()
SPRING = {"wire_diameter": 2, "outer_diameter": 22, "total_coils": 11, "free_length": 60, "ends": "closed-ground"}


def told(job, body):
    """All that a job tells and returns, in one object."""
    heard = {}
    return heard | job(heard.update, json.dumps(body).encode()) | heard


def upload(path, **more):
    return {"name": path.name, "content": base64.b64encode(path.read_bytes()).decode(), **more}


def test_every_input_and_every_entry_of_a_sheet_has_a_field():
    def shown(form):
        groups = [group for kind in DATA["kinds"].values() for group in kind[form]]
        return {name for group in groups for family in group["items"] for name in family}

    assert INPUTS.keys() - shown("check") == {"kind", "load"}  # a switch, and another name for load_2
    apart = {"kind", "units", "minimize", "maximize", "limits", "prebuckling"}  # a sheet has one theory
    assert tm.Sheet.model_fields.keys() - shown("sheet") == apart
    assert shown("check") | shown("sheet") <= DATA["quantities"].keys()


@pytest.mark.parametrize("kind", DATA["kinds"])
def test_the_worked_examples_are_acceptable_without_a_caution(kind):
    view = check_view(checked(DATA["kinds"][kind]["example"]))
    assert (view["acceptable"], view["reservations"], view["warnings"]) == (True, [], [])


@pytest.mark.parametrize("name", DATA["sheets"])
def test_an_example_sheet_is_its_file_in_either_units(name):
    entries, sheet = DATA["sheets"][name], tm.Sheet.load(EXAMPLES / f"{name}.toml")
    assert sheet_of(entries) == sheet
    other = "us" if sheet.units == "si" else "si"
    there = sheet_of(converted(entries, sheet.units, other) | {"units": other})
    assert there.material == sheet.material
    for limited, limit in sheet.limits.items():
        assert there.limits[limited] == pytest.approx(limit, rel=1e-5)


def test_a_change_of_units_converts_bare_numbers_alone_and_comes_back_round():
    fields = {"free_length": "26", "load_2": "10 lbf", "temperature": "100", "cycles": "1e7", "rod_diameter": "x"}
    there = converted(fields, "si", "us")
    assert there == fields | {"free_length": "1.02362", "temperature": "212"}
    assert converted(there, "us", "si") == fields


@pytest.mark.parametrize("more", [{"temperature": 100}, {"top_diameter": 16}])
def test_each_other_way_to_give_a_spring_gives_the_same_spring(more):
    given = SPRING | {"load_1": 10, "load_2": 30} | more
    first = checked(given)
    families = [family for group in DATA["kinds"]["compression"]["check"] for family in group["items"]]
    ways = restated(given)
    assert len(ways) == 12
    if "top_diameter" in more:
        del ways["solid_length"]  # it does not tell the coils of a cone
    for way, fields in ways.items():
        rivals = next(family for family in families if way in family)
        again = checked({name: value for name, value in given.items() if name not in rivals} | fields).found
        for name in ("mass", "rate", "length_1", "length_2"):
            assert getattr(again, name) == pytest.approx(getattr(first.found, name), rel=1e-4), way


@pytest.mark.parametrize("name", ["hot-damper", "lever-return"])
def test_every_designed_spring_opens_in_check_as_acceptable(name):
    opened = told(design_view, DATA["sheets"][name])["view"]["open"]
    for fields in filter(None, [opened["order"], opened["optimum"], *opened["alternatives"]]):
        found = checked(fields).found
        assert (found.acceptable, found.failed) == (True, ())


def test_the_remedies_of_a_sheet_that_is_too_hot_change_its_wire_or_waive_the_rule():
    sheet = {"kind": "compression", "minimize": "mass", "supported": True, "temperature": 200, "density": 7000}
    view = told(design_view, sheet | {"limits": {"load_2": 60, "travel": 20}})["view"]
    other_wire, waived = (sheet_of(remedy["sheet"]) for remedy in view["remedies"])
    assert other_wire.material.max_temperature >= 200
    assert (other_wire.density, waived.density, waived.waive) == (None, 7000, ("temperature",))


def test_a_download_is_the_file_that_the_command_writes(coil, tmp_path):
    catalog, stock, sheet = (EXAMPLES / name for name in ("catalog.csv", "stock.csv", "plunger.toml"))
    coil("check", catalog, "--seating=pinned-pinned", "--output", tmp_path / "checked.csv")
    coil("design", sheet, "--stock", stock, "--output", tmp_path / "picked.csv")
    requests = {
        "checked.csv": upload(catalog, inputs={"seating": "pinned-pinned"}),
        "picked.csv": upload(stock, units="us", sheet=DATA["sheets"]["plunger"]),
    }
    for name, request in requests.items():
        assert base64.b64decode(told(table_file, request)["content"]) == (tmp_path / name).read_bytes()


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("catalog.csv", {"inputs": {"seating": "pinned-pinned", "load_2": 1}}),
        ("stock.csv", {"units": "us", "sheet": DATA["sheets"]["plunger"]}),
    ],
)
def test_a_row_opens_in_check_with_its_judgement(name, more):
    request = upload(EXAMPLES / name, **more)
    listing = told(table_view, request)["listing"]
    assert {row[1] for row in listing["rows"]} == {"yes", "NO"}
    for place, row in zip(listing["places"], listing["rows"], strict=True):
        found = checked(table_row(None, json.dumps(request | {"rows": [place]}).encode())).found
        assert found.acceptable == (row[1] == "yes")
