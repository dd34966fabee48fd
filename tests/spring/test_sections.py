import numpy as np
import pytest

from transfermatrix import InputError, Rectangle, Round, Tube


@pytest.mark.parametrize(
    ("wire", "inside"),
    [
        (Round(4), lambda x, z: np.hypot(x, z) < 2),
        (Tube(4, 3), lambda x, z: (np.hypot(x, z) < 2) & (np.hypot(x, z) > 1.5)),
        (Rectangle(4, 2), lambda x, z: abs(z) < 1),
    ],
)
def test_area_and_inertias_are_the_integrals_over_the_section(wire, inside):
    radial, axial = np.meshgrid(*[np.arange(-1.998, 2, 0.004)] * 2)
    element = inside(radial, axial) * 0.004**2
    integrals = [element.sum(), (element * axial**2).sum(), (element * radial**2).sum()]
    assert [wire.area, wire.inertia_n, wire.inertia_b] == pytest.approx(integrals, rel=1e-3)


@pytest.mark.parametrize(("ratio", "stiffness", "strength"), [(1, 0.141, 0.208), (2, 0.229, 0.246), (10, 0.312, 0.312)])
def test_a_rectangle_twists_as_in_timoshenko_and_goodiers_table(ratio, stiffness, strength):
    for wire in (Rectangle(ratio, 1), Rectangle(1, ratio)):
        assert wire.torsion_constant / ratio == pytest.approx(stiffness, abs=5e-4)
        assert wire.torsion_modulus / ratio == pytest.approx(strength, rel=0.05)  # the handbook's approximation


def test_a_tube_twists_as_the_difference_of_two_bars_and_shears_between_cowpers_limits():
    assert Tube(4, 3).torsion_modulus == pytest.approx(np.pi * (4**4 - 3**4) / (16 * 4))
    assert Tube(4, 0).shear_factor(0.3) == pytest.approx((7 + 6 * 0.3) / (6 * 1.3))
    assert Tube(4, 3.9999).shear_factor(0.3) == pytest.approx((4 + 3 * 0.3) / (2 * 1.3))


@pytest.mark.parametrize(
    ("kind", "sizes"), [(Round, [0]), (Round, [np.nan]), (Round, ["thick"]), (Tube, [2, 2]), (Rectangle, [1, -1])]
)
def test_an_impossible_section_is_refused(kind, sizes):
    with pytest.raises(InputError, match="wire_"):
        kind(*sizes)
