"""The routes for programs, against the command."""

import json
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest
from serving import client_of
from springs import ROOT

from transfermatrix.quantities.rows import INPUTS

EXAMPLES = ROOT / "examples"
SPRING = {"wire_diameter": 2, "outer_diameter": 22, "total_coils": 8.5, "free_length": 50, "ends": "closed-ground"}


def printed(coil, given, *more):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in given.items()]
    result = coil("check", *options, *more, "--json")
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


@pytest.mark.parametrize(
    "given",
    [
        SPRING,
        SPRING | {"seating": "Pinned Pinned", "load": 85, "modes": 2, "material": "Stainless", "title": "<b>A</b>"},
        SPRING | {"load_1": "2 lbf", "length_2": 30, "tolerance": "smi", "hole_diameter": 25, "waive": "room"},
        SPRING | {"top_diameter": 14, "load_2": 40, "cycles": 1e6},
        {"units": "us", "wire_diameter": 0.08, "mean_diameter": "20 mm", "rate": 15, "free_length": 2, "load": 9},
        {"kind": "extension", "wire_diameter": 2.5, "mean_diameter": 25, "active_coils": 28, "initial_tension": 22},
    ],
)
def test_a_check_is_the_commands(coil, client, given):
    assert client.post("api/check", json=given).json() == printed(coil, given)


def test_a_sheet_and_a_profile_come_as_their_content(coil, client):
    sheet, profile = EXAMPLES / "plunger.toml", EXAMPLES / "beehive.csv"
    spring = {"wire_diameter": 0.08, "outer_diameter": 0.6, "rate": 22, "free_length": 3.5}
    for against in (sheet.read_text(), tomllib.loads(sheet.read_text())):
        answer = client.post("api/check", json=spring | {"against": against}).json()
        assert answer == printed(coil, spring, "--against", sheet)

    answer = client.post("api/check", json={"profile": profile.read_text(), "load": 100}).json()
    assert answer == printed(coil, {"load": 100}, "--profile", profile)


def test_a_design_is_the_commands_from_json_and_from_toml(coil, client):
    sheet = EXAMPLES / "lever-return.toml"
    expected = json.loads(coil("design", sheet, "--json").stdout)
    assert client.post("api/design", json=tomllib.loads(sheet.read_text())).json() == expected
    assert client.post("api/design", content=sheet.read_text().encode("utf-16")).json() == expected


@pytest.mark.parametrize(
    ("changes", "fields", "words"),
    [
        ({"wire_diameter": "2 kg", "cycles": -1}, ["wire_diameter", "cycles"], "cannot be in 'kg'"),
        ({"free_length": 10}, ["free_length"], "solid length, 17 mm"),
        ({"load_2": 1000}, ["load_2"], "beyond solid"),
        ({"mean_diameter": 20}, ["outer_diameter"], "cannot both be given"),
        ({"free_length": [50, 60]}, ["free_length"], "must be one number"),
        ({"free_length": None}, ["free_length"], "missing"),
        ({"seating": "hinge"}, ["seating"], "not known"),
        ({"free_lenght": 50}, [], "Did you mean free_length?"),
    ],
)
def test_a_bad_value_is_named_with_its_field(client, changes, fields, words):
    reply = client.post("api/check", json=SPRING | changes)
    assert (reply.status_code, list(reply.json()["fields"])) == (422, fields)
    assert words in reply.json()["error"]


@pytest.mark.parametrize("route", ["api/check", "api/design"])
@pytest.mark.parametrize("body", [b"", b"[1]", b"{", b'{"a":' * 5000, b"\xff\xfe\x00", b'{"kind": "\\ud800"}'])
def test_a_bad_body_is_refused_in_words(client, route, body):
    reply = client.post(route, content=body)
    assert reply.status_code == 422
    assert reply.json()["error"].endswith((".", "?"))


def test_twenty_clients_at_once_each_get_their_own_answer(address):
    springs = [SPRING | {"free_length": 45 + k, "load": 20 + k, "seating": "clamped-pinned"} for k in range(20)]

    def ask(spring):
        with client_of(address) as client:
            return [client.post(f"api/{route}", json=spring).json() for route in ("check", "page/map", "page/charts")]

    with ThreadPoolExecutor(20) as pool:
        at_once = list(pool.map(ask, springs))
    for spring, (answer, neighbours, charts) in zip(springs, at_once, strict=True):
        rate = 81500 * 2**4 / (8 * 20**3 * 6.5)
        assert answer["length_2"] == pytest.approx(spring["free_length"] - spring["load"] / rate)
        assert charts["load-line"]["data"][0]["x"][0] == spring["free_length"]
        assert sum(region["count"] for region in neighbours["regions"]) == 10_000
    assert at_once[::5] == [ask(spring) for spring in springs[::5]]


def test_the_description_has_every_input(client):
    paths = client.get("openapi.json").json()["paths"]
    check, design = (paths[f"/api/{name}"]["post"] for name in ("check", "design"))
    spring, sheet = (route["requestBody"]["content"]["application/json"]["schema"] for route in (check, design))
    assert spring["properties"].keys() >= INPUTS.keys()
    assert "mm or in" in spring["properties"]["free_length"]["description"]
    assert "travel" in sheet["properties"]["limits"]["properties"]
    assert client.post("api/check", json=spring["examples"][0]).json()["acceptable"] is True
