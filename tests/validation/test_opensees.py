"""OpenSees 3.7: corotational beams with both ends held, extrapolated from 96 and 128 elements a turn.

`python -m benchmarks.rod` computes these figures anew.
"""

import pytest

import transfermatrix as tm
from transfermatrix.solver.rod.as_made import as_made

RESULTS = ("axial_force", "bow", "side_force", "peak_stress", "swept_diameter", "clear_diameter")


@pytest.mark.parametrize(
    ("wire", "coils", "length", "deflection", "expected"),
    [
        (tm.Round(2), 12, 100, 40, (64.697, 0.48234, 0.80162, 499.03, 23.087, 17.158)),
        (tm.Round(2), 9.5, 130, 33, (64.609, 5.7552, 0.45805, 599.16, 33.838, 6.8172)),
        (tm.Rectangle(3, 1.5), 6.5, 80, 30, (135.06, 1.6301, 3.4772, 999.89, 26.431, 13.91)),
        (tm.Rectangle(1.5, 3), 7.75, 90, 30, (108.73, 1.13, 2.9755, 759.1, 23.972, 16.452)),
        (tm.Tube(4, 3), 8.25, 120, 30, (718.16, 2.327, 9.4862, 1183.1, 28.83, 11.522)),
    ],
)
def test_held_ends(wire, coils, length, deflection, expected):
    found = as_made(tm.Spring(wire, 20, coils, length, poisson=0.3), "clamped-clamped", deflection)
    assert [getattr(found, name) for name in RESULTS] == pytest.approx(expected, rel=2e-3)
