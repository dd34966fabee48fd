import math

import pytest

from transfermatrix import InputError
from transfermatrix.tables.columns.cells import CellReader
from transfermatrix.tables.columns.notation import Notation


def read(cell, others, delimiter):
    values = CellReader("load", "N", Notation.of([cell, *others], delimiter)).column([cell])
    if values.problems:
        raise InputError(values.problems[0])
    return values.array[0]


@pytest.mark.parametrize(
    ("cell", "others", "delimiter", "value"),
    [
        ("1.250", [], ",", 1.25),
        ("1.250", [], None, 1.25),
        ("1.250", ["0,5", "0.5"], ",", 1.25),
        ("1.250", ["0.5"], ";", 1.25),
        ("1.250", ["0,5"], ";", 1250),
        ("1,250", ["0,5"], ";", 1.25),
        ("1,250", ["0.5"], ",", 1250),
        ("0,125", [], ",", 0.125),
        ("1.234.567", [], ";", 1234567),
        ("1'250.5", [], ";", 1250.5),
        ("1,5E+03", [], ";", 1500),
        ("1,5 kN", [], ";", 1500),
        ("1 1/2", [], ",", 1.5),
        ("1 125/1000", [], ",", 1.125),
    ],
)
def test_the_other_cells_settle_what_a_mark_means(cell, others, delimiter, value):
    assert read(cell, others, delimiter) == pytest.approx(value)


@pytest.mark.parametrize(
    ("cell", "others", "delimiter"),
    [("1,250", ["12"], ";"), ("1,250", [], ","), ("1.250", ["12"], ";"), ("1.250", ["0,5", "0.5"], "\t")],
)
def test_a_mark_that_nothing_settles_is_not_guessed(cell, others, delimiter):
    with pytest.raises(InputError, match=r"is ambiguous.*--decimal"):
        read(cell, others, delimiter)


@pytest.mark.parametrize("cell", ["1,2,3", "1.2.3", "12 5", "1½", "2²", "10-12", "5%", "about 5", "#DIV/0!", "inf"])
def test_what_is_not_one_number_is_refused(cell):
    with pytest.raises(InputError):
        read(cell, [], ",")


def test_a_typed_number_ignores_the_notation_and_a_dash_is_empty():
    comma = Notation(frozenset(","))
    assert comma.read("load", 1.125) == (1.125, "")
    assert math.isnan(comma.read("load", "-")[0])
