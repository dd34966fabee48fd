"""data/reference: a direct implementation of the theory page, good to 1e-7."""

import pytest
from springs import reference

import transfermatrix as tm


@pytest.mark.parametrize("row", reference("buckling"))
def test_buckling(row):
    found = tm.buckling(row["spring"], row["seating"], seat_offset=row["seat_offset"], prebuckling=row["prebuckling"])
    assert found.critical_load == pytest.approx(row["critical_load"], rel=1e-6)
    assert found.critical_deflection == pytest.approx(row["critical_deflection"], rel=1e-6)


@pytest.mark.parametrize("row", reference("frequencies"))
def test_frequencies(row):
    found = tm.frequencies(row["spring"], deflection=row["deflection"], seating=row["seating"])
    assert list(found) == pytest.approx([row[f"frequency_{i}"] for i in range(1, 7)], rel=1e-5)
