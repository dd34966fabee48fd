import numpy as np
import pytest
import slow_solver
from springs import SEATINGS, random_spring

import transfermatrix as tm

SPRING = tm.Spring(tm.Round(1), mean_diameter=20, active_coils=30, free_length=150, poisson=0.3)


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_first_frequency_falls_to_zero_at_the_critical_load(seating):
    critical = tm.buckling(SPRING, seating, seat_offset=2).critical_deflection
    shares = np.array([0, 0.5, 1 - 1e-4, 1 - 1e-6, 1])
    first = tm.frequencies(SPRING, deflection=shares * critical, count=1, seating=seating, seat_offset=2).hertz[:, 0]
    assert np.all(np.diff(first) < 0)
    assert first[2] / first[3] == pytest.approx(10, rel=1e-2)  # like the square root of what is left
    assert first[-1] < 1e-4 * first[0]
    with pytest.raises(tm.InputError, match="has buckled"):
        tm.frequencies(SPRING, deflection=1.01 * critical, seating=seating, seat_offset=2)


@pytest.mark.parametrize("seating", SEATINGS)
def test_no_frequency_is_skipped(seating):
    spring = random_spring(np.random.default_rng(SEATINGS.index(seating)), coils=(3, 30), slenderness=(1, 8))
    slow = slow_solver.Slow(spring, seating, 3.0, pieces=64)
    hertz = tm.frequencies(spring, count=50, seating=seating, seat_offset=3).hertz
    for mode in (1, 2, 3, 7, 20, 50):
        sides = (2 * np.pi * hertz[mode - 1] * np.array([1 - 1e-5, 1 + 1e-5])) ** 2
        below, above = ((np.linalg.eigvalsh(slow.stiffness(0, omega2)) < 0).sum() for omega2 in sides)
        assert below < mode <= above


def test_labels_find_the_handbooks_surge_and_torsion():
    found = tm.frequencies(SPRING, count=12)
    surge = 1e-3 / (2 * np.pi * 30 * 0.02**2) * np.sqrt(206e9 / 2.6 / (2 * 7850))
    assert found.modes[:2].tolist() == ["sideways", "sideways"]
    assert found.hertz[found.modes == "axial"][:2] == pytest.approx([surge, 2 * surge], rel=0.02)
    assert found.hertz[found.modes == "torsional"][0] == pytest.approx(surge * 1.3**0.5, rel=0.02)


def test_the_surge_mode_is_half_a_sine_along_the_axis():
    mode = tm.frequencies(SPRING).modes.tolist().index("axial") + 1
    shape = tm.mode_shape(SPRING, mode)
    lift = np.abs(shape.axis_displacement[:, 2])
    assert lift / lift.max() == pytest.approx(np.sin(np.pi * shape.axis[:, 2] / 150), abs=0.02)


def test_arrays_of_springs_get_a_row_each():
    found = tm.frequencies(
        tm.Spring(tm.Round(1), 20, 30, 150, poisson=0.3, density=np.array([7850, 4 * 7850])), count=3
    )
    assert found.modes.shape == np.shape(found) == (2, 3)
    assert found[1] == pytest.approx(found[0] / 2)


@pytest.mark.parametrize("damping", [0.0, 0.01, 0.2])
def test_the_response_is_the_slow_solvers_complex_solution(damping):
    spring = tm.Spring(tm.Rectangle(2, 3), 20, 6.3, 40, ends="closed-ground")
    slow, hertz = slow_solver.Slow(spring, "clamped-free", pieces=16), np.array([0, 25, 170, 900, 3000])
    stiffness = [slow.stiffness(0, (2 * np.pi * f) ** 2 * (1 - 2j * damping)) for f in hertz]
    expected = [100 * abs(np.linalg.inv(k)[-4, -4]) for k in stiffness]
    assert tm.response(spring, 100, hertz, damping=damping) == pytest.approx(expected, rel=1e-5)


def test_the_response_is_that_of_a_bar_at_rest_and_at_resonance():
    static, found = 1 / SPRING.rate, tm.frequencies(SPRING, seating="clamped-free")
    assert tm.response(SPRING, 1, 0) == pytest.approx(static, rel=0.005)
    # A bar's first mode carries 8/π² of its flexibility, and is magnified by 1/2ξ.
    resonance = found.hertz[found.modes == "axial"][0]
    assert tm.response(SPRING, 1, resonance) == pytest.approx(static * 8 / np.pi**2 / 0.02, rel=0.05)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tm.frequencies(SPRING, count=0), "count 0 is not a whole number from 1 to 50"),
        (lambda: tm.frequencies(SPRING, count=10**9), "from 1 to 50"),
        (lambda: tm.frequencies(SPRING, deflection=140), "beyond solid"),
        (lambda: tm.frequencies(SPRING, deflection=-1), "at least zero"),
        (lambda: tm.response(SPRING, 1, 1e9), "far above"),
        (lambda: tm.response(SPRING, 1, 10, damping=2), "It is a ratio"),
        (lambda: tm.mode_shape(tm.Spring(tm.Round(1), 20, [5, 6], 50), 1), "one spring at a time"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(tm.InputError, match=message):
        call()
