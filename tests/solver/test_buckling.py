from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import slow_solver
from springs import SEATINGS, log_uniform, random_spring

import transfermatrix as tm
from transfermatrix.solver.helix.margin import deepest
from transfermatrix.solver.helix.seated import Seated

THEORIES = ["linear", "nonlinear"]


def round_spring(index, coils, slenderness):
    return tm.Spring(tm.Round(20 / index), 20, coils, 20 * slenderness, poisson=0.3)


def jump(index, coils, seating, offset=0.0, prebuckling="nonlinear"):
    """The slendernesses just below and just above that at which the root appears."""
    low, high = np.broadcast_to(0.3, np.shape(index)), 8.0
    for _ in range(50):
        middle = (low + high) / 2
        stable = np.isinf(tm.dimensionless_load(index, coils, middle, 0.3, seating, offset, prebuckling))
        low, high = np.where(stable, middle, low), np.where(stable, high, middle)
    return low, high


@pytest.mark.parametrize("prebuckling", THEORIES)
@pytest.mark.parametrize("seating", SEATINGS)
def test_random_springs_agree_with_the_slow_solver(seating, prebuckling):
    rng = np.random.default_rng([SEATINGS.index(seating), THEORIES.index(prebuckling)])
    for _ in range(12):
        spring, offset = random_spring(rng), rng.uniform(0, 10)
        found = tm.buckling(spring, seating, seat_offset=offset, prebuckling=prebuckling)
        expected = slow_solver.critical(spring, seating, offset, prebuckling)
        assert (found.critical_load, found.critical_deflection) == pytest.approx(expected, rel=1e-8)


def test_the_lower_of_a_close_pair_is_found():
    spring = round_spring(20, 90.0, 12)
    slow = slow_solver.Slow(spring, "clamped-clamped")
    root = slow.root()
    passed = [(np.linalg.eigvalsh(slow.stiffness(root * factor)) < 0).sum() for factor in (1 - 1e-4, 1 + 1e-4)]
    assert passed == [0, 2]
    assert tm.buckling(spring).critical_load == pytest.approx(slow.state(root)[0], rel=1e-8)


@pytest.mark.parametrize(
    ("seating", "index", "coils"),
    [("clamped-guided", 10, 10.0), ("pinned-pinned", 8, 12.3), ("clamped-clamped", 20, 40.0)],
)
def test_the_narrow_window_above_a_fold_is_found_and_nothing_below(seating, index, coils):
    below, above = jump(index, coils, seating)
    stable, barely = round_spring(index, coils, below * (1 - 1e-8)), round_spring(index, coils, above * (1 + 1e-8))
    assert slow_solver.critical(stable, seating)[0] == tm.buckling(stable, seating).critical_load == np.inf

    slow = slow_solver.Slow(barely, seating)
    root = slow.root()
    assert slow.least(root + 2e-3) > 0  # it is stable again at once
    assert tm.buckling(barely, seating).critical_load == pytest.approx(slow.state(root)[0], rel=1e-6)


@pytest.mark.parametrize("seating", SEATINGS)
def test_a_fine_scan_finds_no_root_below_the_answer_even_at_the_jump(seating):
    rng = np.random.default_rng(1)
    index, coils, offset = log_uniform(rng, 3, 25, 150), log_uniform(rng, 2, 100, 150), rng.uniform(0, 0.2, 150)
    slenderness = jump(index, coils, seating, offset)[0] * (
        1 + rng.choice([-1, 1], 150) * log_uniform(rng, 1e-6, 1, 150) / 2
    )
    seated = Seated.from_ratios(tm.Round(1 / index), coils, slenderness, 0.3, offset, seating, "nonlinear")
    end = np.minimum(seated.critical() * (1 - 1e-5), deepest(seated))
    assert seated.stiffness(np.outer(end, np.linspace(0, 1, 1000))).min() > 0


def test_a_short_pinned_spring_buckles_well_under_the_handbook_limit():
    spring = round_spring(10, 10, 1.8)
    assert spring.en_critical_deflection("pinned-pinned") == np.inf
    found = tm.buckling(spring, "pinned-pinned", seat_offset=10)
    assert found.critical_deflection / spring.free_length == pytest.approx(0.43, abs=0.005)
    assert found.verdict == "buckles"


def test_verdicts_and_safety():
    springs = tm.Spring(tm.Round(2), 20, np.array([10, 45, 10]), np.array([200, 115, 60]))
    found = tm.buckling(springs)
    assert found.verdict.tolist() == ["buckles", "solid-first", "stable"]
    load, deflection = slow_solver.critical(tm.Spring(tm.Round(2), 20, 10, 200), "clamped-clamped")
    rate = 81500 * 2**4 / (8 * 20**3 * 10)
    assert found.safety(deflection=10)[[0, 2]] == pytest.approx([min(load / (10 * rate), deflection / 10), np.inf])


def test_it_broadcasts_and_a_result_does_not_depend_on_the_batch():
    index, coils, slenderness = (
        np.linspace(4, 20, 30)[:, None, None],
        np.geomspace(3, 90, 20)[:, None],
        np.arange(4, 14),
    )
    batch = tm.dimensionless_load(index, coils, slenderness)
    assert batch.shape == (30, 20, 10)
    cells = [(i, 2 * i % 20, i % 10) for i in range(30)]
    with ThreadPoolExecutor(3) as pool:
        alone = list(
            pool.map(lambda c: tm.dimensionless_load(index.flat[c[0]], coils.flat[c[1]], slenderness[c[2]]), cells)
        )
    assert alone == [batch[cell] for cell in cells]
    assert type(alone[0]) is float
    assert tm.dimensionless_load([], 10, 8).shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"spring_index": 1}, "spring_index 1 leaves no hole"),
        ({"active_coils": 0}, "active_coils 0 must be above zero"),
        ({"active_coils": 1e6}, "active_coils 1000000 is outside the solver's range of 0.5 to 1000"),
        ({"slenderness": [8, np.nan]}, "slenderness nan is not a finite number"),
        ({"slenderness": "long"}, "slenderness 'long' is not a number"),
        ({"poisson": 0.7}, "poisson 0.7 is outside"),
        ({"relative_offset": -1}, "relative_offset -1 must be at least zero"),
        ({"seating": "pined-pinned"}, "Did you mean pinned-pinned"),
        ({"prebuckling": "exact"}, "prebuckling 'exact' is not known"),
        ({"active_coils": [5, 6], "slenderness": [7, 8, 9]}, "do not broadcast"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(tm.InputError, match=message):
        tm.dimensionless_load(**{"spring_index": 8, "active_coils": 10, "slenderness": 8} | change)


@pytest.mark.parametrize(
    ("seating", "column"),
    [
        ("clamped-clamped", lambda x: np.sin(np.pi * x) ** 2),
        ("pinned-pinned", lambda x: np.sin(np.pi * x)),
        ("clamped-guided", lambda x: np.sin(np.pi * x / 2) ** 2),
        ("clamped-free", lambda x: 1 - np.cos(np.pi * x / 2)),
    ],
)
def test_a_slender_spring_bows_like_eulers_column(seating, column):
    shape = tm.buckled_shape(round_spring(12, 60, 25), seating)
    bow = np.hypot(*shape.axis_displacement[:, :2].T)
    assert bow / bow.max() == pytest.approx(column(shape.axis[:, 2] / shape.axis[-1, 2]), abs=0.01)
    assert np.hypot(*shape.wire[:, :2].T) == pytest.approx(10, rel=0.01)


def test_a_stable_spring_has_no_buckled_shape():
    with pytest.raises(tm.InputError, match="never buckles"):
        tm.buckled_shape(round_spring(10, 10, 3))
