"""What the server refuses, and how it starts and stops."""

import base64
import json
import os
import socket
import sys
from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from serving import client_of, serving, wait_for_status
from springs import ROOT

SPRING = {"wire_diameter": 2, "outer_diameter": 22, "total_coils": 8.5, "free_length": 50}
HEADER = "wire_diameter,outer_diameter,total_coils,free_length\n"
SLOW_SHEET = (ROOT / "examples/too-tight.toml").read_text()


def table(client, text, route="table", name="springs.csv", **more):
    body = {"name": name, "content": base64.b64encode(text.encode()).decode(), **more}
    return json.loads(client.post(f"api/page/{route}", json=body).text.splitlines()[-1])


def test_it_listens_on_the_loopback_address_and_answers_to_its_own_names(client, address):
    port = urlsplit(address).port
    assert address == f"http://127.0.0.1:{port}/"
    own = {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}
    assert client.post("api/check", json=SPRING, headers=own).status_code == 200


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("Host", "example.test:{port}"),
        ("Host", "127.0.0.1.example.test:{port}"),
        ("Host", "127.0.0.1"),
        ("Origin", "http://example.test"),
        ("Origin", "http://127.0.0.1:1"),
        ("Origin", "https://127.0.0.1:{port}"),
        ("Origin", "null"),
    ],
)
def test_another_host_or_origin_is_refused(client, address, name, value):
    headers = {name: value.format(port=urlsplit(address).port)}
    for reply in (client.get("", headers=headers), client.post("api/check", json=SPRING, headers=headers)):
        assert reply.status_code == 403
        assert reply.json()["error"].startswith(name)
        assert "access-control-allow-origin" not in reply.headers


def test_no_path_in_a_request_is_read_or_written(client, server_folder):
    sheet, profile = server_folder / "sheet.toml", server_folder / "profile.csv"
    sheet.write_text((ROOT / "examples/valve.toml").read_text())
    profile.write_text((ROOT / "examples/beehive.csv").read_text())
    before = sorted(server_folder.iterdir())

    for given in (SPRING | {"against": str(sheet)}, {"profile": str(profile)}, SPRING | {"report": "report.html"}):
        assert client.post("api/check", json=given).status_code == 422
    assert client.post("api/design", json=str(sheet)).status_code == 422
    for path in ("static/../server.py", "static/%2e%2e/server.py", f"static/{sheet}", "sheet.toml"):
        assert client.get(path).status_code == 404
    assert "error" in table(client, "", name=str(profile))
    assert "result" in table(client, HEADER + "2,22,8.5,50", "table/file", name=str(server_folder / "written.csv"))
    assert sorted(server_folder.iterdir()) == before


@pytest.mark.parametrize(("route", "megabytes"), [("api/check", 1), ("api/design", 1), ("api/page/table", 10)])
def test_a_body_that_is_too_large_is_refused_before_it_is_sent(address, route, megabytes):
    place = urlsplit(address)
    with socket.create_connection((place.hostname, place.port)) as line:
        line.sendall(f"POST /{route} HTTP/1.1\r\nHost: {place.netloc}\r\nContent-Length: {2**25}\r\n\r\n".encode())
        reply = b""
        while not reply.endswith(b"}"):
            reply += line.recv(4096)
    assert reply.startswith(b"HTTP/1.1 413")
    assert f"limit of {megabytes} MB".encode() in reply


def test_a_body_of_no_stated_length_and_a_long_table_are_refused_too(client):
    assert client.post("api/check", content=(b" " * 2**16 for _ in range(17))).status_code == 413
    assert "20001 rows, and the page's limit is 20000" in table(client, HEADER + "2,22,8.5,50\n" * 20_001)["error"]


def test_a_third_design_is_refused_and_leaving_ends_a_search(client):
    with ExitStack() as running:
        for _ in range(2):
            running.enter_context(client.stream("POST", "api/page/design", content=SLOW_SHEET))
        third = client.post("api/design", content=SLOW_SHEET)
        assert (third.status_code, third.headers["retry-after"]) == (429, "5")
        assert client.post("api/check", json=SPRING).status_code == 200
    wait_for_status(client, lambda status: not status.get("design"))


def test_on_an_empty_cache_it_says_that_it_compiles_and_ctrl_c_still_ends_it(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    with serving(tmp_path, env=environment) as address, client_of(address) as client:
        assert wait_for_status(client, lambda status: status["compiling"] or status["ready"])["compiling"]
        assert "<title>" in client.get("").text


def test_a_port_that_is_taken_is_a_clear_error(coil):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = coil("serve", "--no-browser", "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "Choose another --port" in result.stderr


def test_without_the_extra_it_says_what_to_install(coil, monkeypatch):
    monkeypatch.setitem(sys.modules, "plotly", None)
    result = coil("serve", "--no-browser")
    assert result.exit_code == 2
    assert "pip install '.[web]'" in result.stderr
