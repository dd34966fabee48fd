"""data/reference/as-made.csv: another implementation of the exact rod, good to 0.1 %."""

import pytest
from springs import reference

from transfermatrix.solver.helix.seat_stiffness import lateral_rate
from transfermatrix.solver.rod.as_made import as_made

ROWS = reference("as-made")
ERRORS = ("seat_tilt", "eccentricity", "seat_shift")


@pytest.mark.parametrize("row", ROWS)
def test_as_made(row):
    given = {name: row[name] for name in ("seat_offset", *ERRORS)}
    found = as_made(row["spring"], row["seating"], row["deflection"], **given)
    assert found.buckled_in_use is False
    for name in ("axial_force", "bow", "side_force", "peak_stress", "swept_diameter", "clear_diameter"):
        assert getattr(found, name) == pytest.approx(row[name], rel=5e-3), name


@pytest.mark.parametrize("row", [row for row in ROWS if "lateral_rate" in row])
def test_lateral_rate(row):
    assert lateral_rate(row["spring"], row["deflection"]) == pytest.approx(row["lateral_rate"], rel=1e-4)
