"""What must hold for every spring."""

import numpy as np
import pytest
import slow_solver
from hypothesis import given
from hypothesis import strategies as st
from springs import SEATINGS, random_spring

import transfermatrix as tm
from transfermatrix.solver import ranges
from transfermatrix.solver.helix import chain
from transfermatrix.solver.helix.margin import solver_margin
from transfermatrix.solver.helix.seated import Seated

springs = st.integers(0, 2**32).map(lambda seed: random_spring(np.random.default_rng(seed)))
seatings, theories = st.sampled_from(SEATINGS), st.sampled_from(["linear", "nonlinear"])


@given(springs, seatings, theories, st.floats(0, 10), st.floats(1e-3, 1e3))
def test_scaling_every_length_leaves_the_dimensionless_load(spring, seating, theory, offset, k):
    wire = type(spring.wire)(*(k * size for size in vars(spring.wire).values()))
    scaled = tm.Spring(
        wire, k * spring.mean_diameter, spring.active_coils, k * spring.free_length, poisson=spring.poisson
    )
    before = tm.buckling(spring, seating, seat_offset=offset, prebuckling=theory)
    after = tm.buckling(scaled, seating, seat_offset=k * offset, prebuckling=theory)
    assert after.dimensionless_load == pytest.approx(before.dimensionless_load, rel=1e-8)
    assert after.critical_load == pytest.approx(k**2 * before.critical_load, rel=1e-8)


@given(springs, st.floats(0, 10))
def test_freeing_a_seat_never_raises_the_linear_load(spring, offset):
    held, pinned, both, guided, free = (
        tm.buckling(spring, seating, seat_offset=offset, prebuckling="linear").critical_load for seating in SEATINGS
    )
    for looser, tighter in ((pinned, held), (both, pinned), (guided, held), (free, guided), (free, pinned)):
        assert looser <= tighter * (1 + 1e-8)


@given(springs, seatings, theories, st.floats(0, 0.3))
def test_the_stiffness_is_symmetric_and_is_the_slow_solvers(spring, seating, theory, share):
    seated, slow = Seated.from_spring(spring, seating, 0.0, theory), slow_solver.Slow(spring, seating, 0.0, theory, 64)
    own, cross = chain.piece(seated, np.array([share]), np.zeros(1), 64)[:, 0]
    # The kernel's units are R₀ and E I_n, and its lower end is mirrored.
    unit = np.tile(np.repeat([10.0, 1.0], 3), 2) * np.r_[-1, 1, -1, -1, 1, -1, np.ones(6)] * (10 * slow.c_m[1]) ** 0.5
    ours, theirs = np.block([[own, cross], [cross, own]]), unit[:, None] * slow.piece(share) * unit
    for matrix, other in ((ours, ours.T), (theirs, theirs.T), (ours, theirs)):
        assert matrix == pytest.approx(other, abs=1e-7 * np.abs(theirs).max())


@given(
    st.sampled_from([("clamped-clamped", 0.5), ("pinned-pinned", 1), ("clamped-guided", 1), ("clamped-free", 2)]),
    st.floats(3.2, 10),
    st.floats(0.2, 0.4),
    theories,
)
def test_many_coils_of_thin_wire_tend_to_haringx(seats, effective, poisson, theory):
    (seating, coefficient), g = seats, 1 / (2 + 2 * poisson)
    haringx = 0.5 / (1 - g) * (1 - np.sqrt(1 - (1 - g) / (0.5 + g) * (np.pi / effective) ** 2))
    spring = tm.Spring(tm.Round(0.02), 10, 400, 10 * effective / coefficient, poisson=poisson)
    found = tm.buckling(spring, seating, prebuckling=theory)
    assert found.critical_deflection / spring.free_length == pytest.approx(haringx, rel=1e-3)


@pytest.mark.parametrize("theory", ["linear", "nonlinear"])
@pytest.mark.parametrize("seating", SEATINGS)
def test_every_spring_within_the_limits_has_an_answer(seating, theory):
    def anywhere(low, high):
        return np.clip(np.exp(rng.uniform(np.log(low) - 0.3, np.log(high) + 0.3, 4000)), low, high)

    rng = np.random.default_rng(2)
    index, coils = anywhere(1.05, ranges.MAX_INDEX * 0.999), anywhere(ranges.MIN_COILS, ranges.MAX_COILS)
    slenderness = np.minimum(anywhere(ranges.MIN_SLENDERNESS, ranges.MAX_SLENDERNESS), 35 * coils)
    wire = tm.Rectangle(1 / index, anywhere(1.001 / ranges.MAX_ASPECT, 0.999 * ranges.MAX_ASPECT) / index)
    seated = Seated.from_ratios(wire, coils, slenderness, 0.3, anywhere(1e-3, ranges.MAX_OFFSET), seating, theory)
    assert np.all(seated.critical() > 0)


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_solvers_margin_has_the_roots_sign_and_no_jump(seating):
    seated = Seated.from_ratios(tm.Round(0.1), 20.3, np.geomspace(1, 8, 4000), 0.3, 0.0, seating, "nonlinear")
    for t in (0.2, 0.9):
        margin = solver_margin(seated, np.full(4000, t))
        assert np.array_equal(margin > 0, seated.critical() > t)
        assert np.abs(np.diff(margin)).max() < 0.03
