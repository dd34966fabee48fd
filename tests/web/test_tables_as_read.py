"""The view Tables and the command show what reading a table found out."""

import base64
import json

import pytest
from springs import ROOT

from transfermatrix.web.table_view import table_row, table_view

FAULTS = ROOT / "tests" / "faults" / "reading"
SIZES = ("outer_diameter", "wire_diameter", "free_length", "total_coils")


def request(content, **more):
    return json.dumps({"name": "springs.csv", "content": base64.b64encode(content).decode(), **more}).encode()


def labels(body):
    return [row[0] for row in table_view(lambda news: None, body)["listing"]["rows"]]


@pytest.mark.parametrize("headers", [("column 2", "column 3", "column 4", "column 5"), ("0.5", "0.05", "2", "10")])
def test_a_table_without_a_header_keeps_its_first_spring(headers):
    body = request((FAULTS / "no-header.csv").read_bytes(), units="us", columns=dict(zip(SIZES, headers, strict=True)))
    assert labels(body) == ["A-1", "A-2", "A-3"]


def test_a_table_of_nothing_but_numbers_shows_its_columns():
    told = []
    with pytest.raises(ValueError, match="no column for wire_diameter"):
        table_view(told.append, request(b"22,2,40,8.5\n11,1,30,10\n"))
    (columns,) = (news["columns"] for news in told if "columns" in news)
    assert [column["samples"] for column in columns][:2] == [["22", "11"], ["2", "1"]]


def test_the_column_that_tells_the_rows_apart_names_them():
    assert labels(request((FAULTS / "second-column-names.csv").read_bytes(), units="us")) == ["LC-080H", "LC-063G"]


def test_a_row_that_is_taken_for_an_extension_spring_opens_as_one():
    body = request((FAULTS / "extension-as-compression.csv").read_bytes(), rows=[0])
    assert table_row(None, body)["kind"] == "extension"
