"""Carlson, Spring Designer's Handbook, p. 179, as quoted by the ODOP project: one worked spring, in inches."""

import json

import pytest

from transfermatrix.spring.handbook import wahl_factor


def test_the_worked_compression_spring(coil):
    sizes = ["--wire-diameter=0.1205", "--outer-diameter=1", "--total-coils=13", "--free-length=3.25"]
    rest = ["--ends=closed-ground", "--material=oil-tempered", "--load=60", "--units=us", "--json"]
    spring = json.loads(coil("check", *sizes, *rest).stdout)
    assert spring["solid_length"] == pytest.approx(1.57, abs=0.005)
    assert spring["spring_index"] == pytest.approx(7.3, abs=0.05)
    # The book's factor is 1.21 where Wahl's formula gives 1.203, so its stress is good to 1 %.
    assert wahl_factor(spring["spring_index"]) == pytest.approx(1.21, rel=0.01)
    assert spring["stress"] * wahl_factor(spring["spring_index"]) == pytest.approx(92_900, rel=0.01)
