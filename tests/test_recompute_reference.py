"""The command that recomputes the reference tables, on the quickest springs of each."""

import math
import subprocess
import sys

import pytest
from recompute_reference import ROOT, STORED, TABLES, difference, main, read_rows, write_rows

QUICK_ROWS = {"buckling.csv": [0, 139], "frequencies.csv": [1, 2], "as-made.csv": [17], "shaped.json": [10]}


@pytest.mark.parametrize("name", TABLES)
def test_some_rows_of_each_table_come_out_as_they_are_stored(name, tmp_path):
    table, results = read_rows(STORED / name), TABLES[name].tolerances
    rows = [table[place] for place in QUICK_ROWS[name]]
    write_rows(tmp_path / name, rows)
    assert main([name], tmp_path, tmp_path / "out") == 0
    for found, stored in zip(read_rows(tmp_path / "out" / name), rows, strict=True):
        assert list(found) == list(stored)
        for column, value in stored.items():
            assert found[column] == (pytest.approx(value, rel=1e-3) if value and column in results else value)


def test_a_wrong_stored_value_is_named_and_is_put_right_only_in_the_output(tmp_path, capsys):
    first, second = read_rows(STORED / "buckling.csv")[:2]
    rows = [first, second | {"critical_load": second["critical_load"] / 1.01}]
    write_rows(tmp_path / "buckling.csv", rows)
    assert main(["buckling.csv"], tmp_path, tmp_path / "out") == 1
    (line,) = (line for line in capsys.readouterr().out.splitlines() if "PAST ITS TOLERANCE" in line)
    assert " ".join(line.split()).startswith("critical_load differs by 1.0e-02 in row 2")
    assert read_rows(tmp_path / "out" / "buckling.csv")[1] == pytest.approx(second)
    assert read_rows(tmp_path / "buckling.csv") == rows


@pytest.mark.parametrize(("found", "stored"), [(math.nan, 1), (1, math.inf), (None, 1), (1, None), ([math.nan], [1])])
def test_a_missing_number_never_agrees_with_a_number(found, stored):
    assert difference(found, stored) == math.inf


def test_nothing_of_the_product_is_imported():
    code = "import sys, recompute_reference; print('transfermatrix' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT / "tests", text=True).strip() == "False"
