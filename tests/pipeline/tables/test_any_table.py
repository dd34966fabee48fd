"""What is printed for a table, and that any table at all gets an answer or a clear error."""

import csv
import io
import json
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from transfermatrix.quantities.rows import INPUTS

GOOD = {"wire_diameter": "2", "mean_diameter": "16", "active_coils": "14", "free_length": "100"}
ODD = ["", "0", "-1", "1e400", "1e-320", "nan", "inf", "1,250", "0,5", "1/0", "2 in", "3 kg", "=A1", "closed", "{load}"]
CELLS = st.one_of(
    st.sampled_from([*ODD, "clamped-free", "linear", "MUSIC_WIRE", "mm", "0.3", "1", "5", "28.0001", "2e5"]),
    st.floats().map(str),
    st.floats(-9, 12).map(lambda power: str(10**power)),
    st.text(max_size=6),
)
NAMES = st.sampled_from([*INPUTS, "verdict", "error", "OD (in)", "Load (kg)", "ID", "units", ""]) | st.text(max_size=6)


@st.composite
def tables(draw):
    """Mostly good springs with some cells changed, since a table of pure noise never reaches the solver."""
    header = [*GOOD, *draw(st.lists(NAMES, max_size=4))]
    changes = st.dictionaries(st.sampled_from(header), CELLS, max_size=3)
    rows = [[(GOOD | row).get(name, "") for name in header] for row in draw(st.lists(changes, min_size=1, max_size=6))]
    csv.writer(text := io.StringIO(), delimiter=draw(st.sampled_from(",;\t"))).writerows([header, *rows])
    return text.getvalue().encode(draw(st.sampled_from(["utf-8", "utf-16", "cp1252"])), errors="replace")


def assert_answer_or_error(result):
    if result.exit_code == 2:
        assert result.stderr.splitlines()[-1].startswith("Error: ")
        return
    rows = json.loads(result.stdout, parse_constant=pytest.fail)
    errors = [list(row.values())[-1] for row in rows]
    assert result.exit_code == any(errors)
    for row in (row for row, error in zip(rows, errors, strict=True) if not error):
        verdict = row.get("check_verdict", row["verdict"])
        assert verdict in ("buckles", "solid-first", "stable")
        assert verdict == "stable" or row["critical_load"] > 0
        assert row.get("check_rate", row["rate"]) > 0


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


@settings(max_examples=200)
@given(tables(), st.sampled_from(["csv", "xlsx", "parquet"]), st.sampled_from(["si", "us"]), st.booleans())
def test_any_table_gives_an_answer_or_a_clear_error(coil, folder, content, suffix, units, modes):
    (folder / "in.csv").write_bytes(content)
    options = ["--json", "--units", units, *["--modes=2"] * modes]
    assert_answer_or_error(coil("check", folder / "in.csv", *options, "-o", folder / f"out.{suffix}"))


@pytest.fixture(scope="module")
def originals():
    catalog = pd.read_csv("examples/catalog.csv")
    catalog.to_excel(workbook := io.BytesIO(), index=False)
    return [Path("examples/catalog.csv").read_bytes(), workbook.getvalue(), catalog.to_parquet(compression=None)]


@settings(max_examples=150)
@given(st.integers(0, 2), st.floats(0, 1), st.binary(max_size=4), st.integers(0, 4))
def test_any_damage_to_a_file_gives_an_answer_or_a_clear_error(coil, folder, originals, kind, where, noise, cut):
    place = int(where * len(originals[kind]))
    (folder / "damaged").write_bytes(originals[kind][:place] + noise + originals[kind][place + cut :])
    assert_answer_or_error(coil("check", folder / "damaged", "--json"))


@settings(max_examples=150)
@given(st.dictionaries(st.sampled_from(list(INPUTS)), CELLS, max_size=2), st.booleans())
def test_any_options_give_an_answer_or_a_clear_error(coil, changes, modes):
    options = [f"--{name.replace('_', '-')}={value}" for name, value in (GOOD | changes).items()]
    result = coil("check", *options, *["--modes=2"] * modes)
    assert result.stdout.startswith("It ") if result.exit_code == 0 else result.stderr.startswith("Error: ")
    assert " nan" not in result.stdout


def test_the_printed_table_has_a_line_for_each_part_and_a_count(coil):
    result = coil("check", "examples/catalog.csv", "--seating", "pinned-pinned")
    lines = [line.split() for line in result.stdout.splitlines()]
    assert [line[0] for line in lines[2:10]] == list(pd.read_csv("examples/catalog.csv", dtype=str).Part)
    buckling = sum("buckles" in line for line in lines[2:10])
    assert f"8 springs: {buckling} buckles" in result.stdout
    assert lines[0][:3] == ["Part", "acceptable", "failed"]
    assert f"Acceptable: {sum(line[1] == 'yes' for line in lines[2:10])} of 8." in result.stdout
    assert "'Wire dia (mm)' as wire_diameter (mm)" in result.stderr


def test_a_cell_is_printed_as_text_and_never_as_markup_or_a_control_code(coil, tmp_path):
    (tmp_path / "in.csv").write_text(f"name,{','.join(GOOD)}\n[/b]\x1b[2J,{','.join(GOOD.values())}\n")
    assert "[/b] [2J" in coil("check", tmp_path / "in.csv").stdout
