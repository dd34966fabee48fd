import numpy as np
import pytest
from scipy.linalg import block_diag
from scipy.optimize import brentq
from slow_rod import SlowRod
from slow_solver import Slow
from springs import random_spring

import transfermatrix as tm
from transfermatrix.solver.helix.seat_stiffness import lateral_rate, stiffness


@pytest.mark.parametrize("seed", range(12))
def test_the_matrix_is_the_slow_solvers(seed):
    rng = np.random.default_rng(seed)
    spring, offset = random_spring(rng, slenderness=(0.5, 8)), rng.uniform(0, 5)
    deflection = rng.uniform(0, 0.4) * spring.free_length
    slow = Slow(spring, "clamped-clamped", pieces=1)
    x = brentq(lambda x: slow.state(x)[1] - deflection, 0, 0.9, xtol=1e-15)
    c, s = np.cos(2 * np.pi * spring.active_coils), np.sin(2 * np.pi * spring.active_coils)
    axes = block_diag(*2 * [[[-s, c, 0], [-c, -s, 0], [0, 0, 1]]])  # circumferential, inward and axial at the top end
    expected = axes.T @ slow.piece(x, offsets=(offset, offset))[6:, 6:] @ axes
    found = stiffness(spring, deflection=deflection, seat_offset=offset)
    scale = np.sqrt(np.abs(np.outer(np.diag(expected), np.diag(expected))))
    assert found / scale == pytest.approx(expected / scale, abs=1e-6)
    assert np.array_equal(found, found.T)


def test_the_axes_are_those_of_the_slow_rod():
    """A small load at the top of a free spring moves it by the inverse of the matrix."""
    spring = tm.Spring(tm.Round(2), 20, 1.8, 20)
    force, moment = np.array([1.0, -2.0, 0.5]) / 100, np.array([10.0, 20.0, -5.0]) / 100
    top = np.array([0, 0, 26])
    about_bottom = (moment + np.cross(top, force)) / spring.mean_diameter
    none = ((0, 0), (0, 0))
    pivot, q, *_ = SlowRod(spring, "clamped-free", offset=3).shoot(np.r_[force, about_bottom], none, none)
    expected = np.linalg.solve(stiffness(spring, seat_offset=3), np.r_[force, moment])
    assert np.r_[pivot - top, q[2, 1], q[0, 2], q[1, 0]] == pytest.approx(expected, rel=0.01)


def test_a_close_coiled_spring_has_the_handbooks_rate():
    spring = tm.Spring(tm.Round(0.5), 20, np.array([20, 30.5]), 40)
    assert stiffness(spring, deflection=[[0], [10]])[..., 2, 2] == pytest.approx(np.tile(spring.rate, (2, 1)), rel=2e-3)


@pytest.mark.parametrize("deflection", [2, 8, 14])
def test_a_short_springs_lateral_rate_is_that_of_en_13906(deflection):
    spring = tm.Spring(tm.Round(1.5), 20, 8, 30)
    rate, length, g = spring.rate, 30 - deflection, spring.shear_modulus / spring.youngs_modulus
    load, bending, shear = rate * deflection, rate * length * 20**2 / (2 + 4 * g), rate * length / g
    q = np.sqrt(load * (1 + load / shear) / bending)
    expected = load / (2 * (1 + load / shear) * np.tan(q * length / 2) / q - length)
    assert lateral_rate(spring, deflection) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("coils", "length"), [(10.5, 120), (1000, 8000)])
def test_the_lateral_rate_vanishes_where_a_guided_spring_buckles_and_goes_on(coils, length):
    spring = tm.Spring(tm.Round(2), 20, coils, length)
    critical = tm.buckling(spring, "clamped-guided").critical_deflection
    before, after = lateral_rate(spring, critical * np.array([0.999, 1.001]))
    assert before > 0 > after
    assert np.isfinite(lateral_rate(spring, np.linspace(0, length - 2 * coils, 3000))).all()


def test_shapes():
    spring = tm.Spring(tm.Round(2), 20, 8, 60)
    assert type(lateral_rate(spring, 5)) is float
    assert stiffness(spring).shape == (6, 6)
    assert stiffness(spring, deflection=np.zeros((2, 1)), seat_offset=[0, 1, 2]).shape == (2, 3, 6, 6)
    with pytest.raises(tm.InputError, match="deflection"):
        stiffness(spring, deflection=60)
