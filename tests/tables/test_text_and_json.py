"""Code pages, and the shapes that a table takes in JSON."""

import json

import pandas as pd
import pytest

from transfermatrix import InputError

SPRINGS = pd.DataFrame({"Part": ["007", "008"], "Wire dia": [0.5, 2.0], "OD": [5.0, 22.0]})
RECORDS = SPRINGS.to_dict("records")


@pytest.mark.parametrize(
    "text",
    [
        *(SPRINGS.to_json(orient=orient) for orient in ("records", "columns", "split", "index", "table")),
        SPRINGS.to_json(orient="records", lines=True),
        json.dumps(SPRINGS.to_dict("list"), indent=2),
        json.dumps([list(SPRINGS), *SPRINGS.to_numpy().tolist()]),
        json.dumps({"maker": "ours", "catalog": {"year": 2024, "springs": RECORDS}}),
        json.dumps({"springs": RECORDS}),
        json.dumps({"catalog": {"springs": RECORDS}}),
        json.dumps({record["Part"]: record for record in RECORDS}),
        f"The springs:\n```json\n{json.dumps(RECORDS, indent=1)}\n```\n",
    ],
    ids=range(13),
)
def test_the_usual_shapes_of_json(read, text):
    assert read(text)[list(SPRINGS)].to_dict("records") == RECORDS


def test_what_json_says_beside_a_table_holds_for_its_rows(read):
    frame = read(json.dumps({"units": "us", "material": "brass", "maker": "ours", "springs": RECORDS}))
    assert frame.to_dict("records") == [{"units": "us", "material": "brass"} | record for record in RECORDS]
    assert not frame.attrs["warnings"]


def test_json_with_units_gaps_and_a_single_spring(read):
    frame = read('[{"d": {"value": 2, "unit": "mm"}, "OD": null}, {"d": "0.1 in", "load": 5}]')
    assert frame.fillna(0).to_dict("list") == {"d": ["2 mm", "0.1 in"], "OD": [0, 0], "load": [0, 5]}
    assert read('{"d": 2, "OD": 22, "assumed": {"ends": "none"}}').OD.tolist() == [22]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[{"d": 2, "OD": 22},', "not valid JSON"),
        ('[{"d": 2, "load": 5, "load": 50}]', "two values of 'load'"),
        ('[{"a": 2}]', "no header"),
        ("[" * 100_000, "not valid JSON"),
    ],
    ids=range(4),
)
def test_json_that_is_no_table_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "codec", "said"),
    [
        ("品番,線径,外径\nばね1,2,22\n", "cp932", "Shift-JIS"),
        ("品番,線径,外径\nばね1,2,22\n", "euc_jp", "EUC-JP"),
        ("Part,d,OD\n圧縮ばね,2,22\n", "cp932", "Shift-JIS"),
        ("Größe,d,Außendurchmesser\néléments “A”,2,22\n", "cp1252", "Windows-1252"),
    ],
)
def test_a_code_page_is_recognized_and_named(read, text, codec, said):
    frame = read(text.encode(codec))
    assert [frame.columns[0], frame.iloc[0, 0]] == [line.split(",")[0] for line in text.splitlines()]
    assert f"read as {said}" in frame.attrs["warnings"][0]


def test_only_bare_numbers_in_a_column_that_is_understood_become_numbers(read):
    frame = read("Nr;d (in);De;L0;Preis\n007;0,5;5 mm;1.250;1,50\n008;-;6 mm;12;2\n")
    assert frame.fillna(0).to_dict("list") == {
        "Nr": ["007", "008"],
        "d (in)": [0.5, 0],
        "De": ["5 mm", "6 mm"],
        "L0": [1250, 12],
        "Preis": ["1,50", "2"],
    }
