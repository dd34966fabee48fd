"""The working points that a sheet leaves open, where the load curve is straight."""

import numpy as np
import pytest

import transfermatrix as tm
from transfermatrix.assessment import choosing, intervals, regions
from transfermatrix.assessment.regions import Either, Line, Region

SPRINGS = {"wire_diameter": np.linspace(1.2, 3, 40), "mean_diameter": 20, "active_coils": 8, "free_length": 60}


@pytest.mark.parametrize("seed", range(20))
def test_a_region_of_lines_has_the_nearest_pair_that_a_fine_grid_finds(seed):
    rng, count = np.random.default_rng(seed), 50

    def line(start, slope):
        return Line(rng.uniform(*start, count), rng.uniform(*slope, count))

    region = Region(np.full(count, 10.0), np.zeros(count), np.full(count, 10.0))
    region = region.with_first(rng.uniform(0, 4, count), rng.uniform(3, 9, count)).between(Line(-6, 1), Line(-1, 1))
    own, others = line((-9, -1), (1.1, 2)), [line((-9, -1), (1.1, 2)) for _ in range(2)]
    region = region.between(Either([[own], others]), None)
    wanted, grid = rng.uniform(0, 10, count), np.linspace(0, 10, 20001)[:, None]
    room = region.ceiling(grid) - region.floor(grid)

    _, second, inside = region.nearest(0.0, wanted)
    is_clear = np.abs(room.max(axis=0)) > 1e-3
    assert (inside == (room.max(axis=0) > 0))[is_clear].all()
    nearest = grid[np.where(room >= 0, np.abs(grid - wanted), np.inf).argmin(axis=0), 0]
    assert second[inside & is_clear] == pytest.approx(nearest[inside & is_clear], abs=1e-3)
    reached = region.ceiling(second) - region.floor(second)
    assert reached[~inside] == pytest.approx(room.max(axis=0)[~inside], abs=1e-3)


@pytest.mark.parametrize(
    ("entries", "limits"),
    [
        ({}, {"load_2": 60, "travel": 12}),
        ({"cycles": 1e6}, {"load_1": 20, "travel": {"min": 10}, "stress": {"max": 700}}),
        ({"cycles": 1e5, "rules": "shigley"}, {"load_2": {"min": 50}, "length_1": {"max": 50}}),
        ({"tolerance": "en15800-2"}, {"load_2": {"min": 40}, "stress_safety": {"min": 1.5}}),
    ],
)
def test_a_straight_curve_needs_no_bisection(monkeypatch, entries, limits):
    for module in (choosing, intervals, regions):
        monkeypatch.setattr(module, "last_passing", lambda *arguments: pytest.fail("It bisects."))
    sheet = tm.Sheet(kind="compression", minimize="mass", seating="pinned-pinned", limits=limits, **entries)
    found = tm.check(**SPRINGS, against=sheet, ideal=True)
    assert 0 < sum(failed == () for failed in found.failed) < 40


def test_the_deepest_point_is_where_the_stress_meets_its_limit():
    limits = {"stress": {"max": 300}}
    sheet = tm.Sheet(kind="compression", minimize="mass", supported=True, limits=limits)
    found = tm.check(**SPRINGS, against=sheet, ideal=True)
    assert found.load_2 == pytest.approx(300 * np.pi * SPRINGS["wire_diameter"] ** 3 / (8 * 20), rel=1e-11)


def test_a_fixed_fatigue_safety_leaves_the_least_load_that_has_it():
    limits = {"fatigue_safety": 1.3, "load_2": {"min": 40, "max": 90}}
    sheet = tm.Sheet(kind="compression", minimize="mass", supported=True, rules="shigley", limits=limits)
    found = tm.check(**SPRINGS | {"wire_diameter": np.linspace(1.4, 1.6, 40), "active_coils": 4}, against=sheet)
    preloaded = found.load_1 > 0
    assert preloaded.sum() > 5
    assert found.load_2[preloaded] == pytest.approx(40)
    assert found.fatigue_safety[preloaded] == pytest.approx(1.3)
