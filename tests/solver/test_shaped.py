"""The chain of unequal pieces, against the cylinder's solver and the slow chain."""

import numpy as np
import pytest
from slow_shapes import STEEL, roots_passed
from springs import SEATINGS

import transfermatrix as tm
from transfermatrix.solver.helix.seat_stiffness import lateral_rate
from transfermatrix.solver.shaped import kernel
from transfermatrix.solver.shaped.critical import critical_loads, shaped_buckled_shape, shaped_buckling
from transfermatrix.solver.shaped.loaded_states import shaped_frequencies, shaped_lateral_rate, shaped_mode_shape
from transfermatrix.solver.shaped.pieces import Pieces
from transfermatrix.spring.profile import Profile
from transfermatrix.spring.shaped import from_profile

CYLINDER = tm.Spring(tm.Round(2), 20, 10.3, 164.8, **STEEL)
UNIFORM = [(0, 20, 16, 2), (10.3, 20, 16, 2)]
CLOSES_AT_THE_TOP = [(0, 18, 22, 2), (6, 21, 20, 2), (8.2, 20, 2.3, 2)]
CLOSES_IN_THE_MIDDLE = [(0, 20, 21, 2), (3.4, 20, 21, 2), (3.4, 22, 2.2, 1.8), (5.1, 22, 2, 1.8), (8.7, 17, 24, 2)]


def shaped(stations):
    return from_profile(Profile(*np.array(stations, dtype=float).T), CYLINDER)


def upside_down(stations):
    return [(stations[-1][0] - turn, *sizes) for turn, *sizes in reversed(stations)]


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_chain_on_a_uniform_profile_is_the_cylinder(seating):
    seats = {"seating": seating, "seat_offset": 2.0}
    found, expected = shaped_buckling(shaped(UNIFORM), **seats), tm.buckling(CYLINDER, **seats)
    for name in ("critical_load", "critical_deflection", "dimensionless_load"):
        assert getattr(found, name) == pytest.approx(getattr(expected, name), rel=1e-7)
    assert found.critical_pitch_angle == pytest.approx(expected.critical_pitch_angle, rel=0.01)

    state = {"deflection": 0.5 * expected.critical_deflection, "count": 11, **seats}
    found, expected = shaped_frequencies(shaped(UNIFORM), **state), tm.frequencies(CYLINDER, **state)
    assert found.hertz == pytest.approx(expected.hertz, rel=1e-6)
    assert found.modes[:6].tolist() == expected.modes[:6].tolist()


def test_its_modes_and_its_lateral_rate_are_the_cylinders_too():
    state = {"deflection": 3.0, "seating": "clamped-pinned", "seat_offset": 2.0}
    for found, expected in (
        (shaped_buckled_shape(shaped(UNIFORM), "pinned-pinned"), tm.buckled_shape(CYLINDER, "pinned-pinned")),
        (shaped_mode_shape(shaped(UNIFORM), 3, **state), tm.mode_shape(CYLINDER, 3, **state)),
    ):
        sign = np.sign(np.vdot(found.displacement, expected.displacement))
        assert found.wire == pytest.approx(expected.wire, abs=0.1)
        assert sign * found.displacement == pytest.approx(expected.displacement, abs=0.01)
    assert shaped_lateral_rate(shaped(UNIFORM), 3.0) == pytest.approx(lateral_rate(CYLINDER, 3.0), rel=1e-6)


@pytest.mark.parametrize("stations", [CLOSES_AT_THE_TOP, CLOSES_IN_THE_MIDDLE])
@pytest.mark.parametrize("seating", SEATINGS)
def test_the_critical_load_with_closed_turns_is_the_slow_chains(stations, seating):
    load = shaped_buckling(shaped(stations), seating, seat_offset=1.5).critical_load
    assert seating == "clamped-free" or load > shaped(stations).curve.first_contact_load
    assert [roots_passed(stations, seating, 1.5, share * load) > 0 for share in (0.998, 1.002)] == [False, True]


@pytest.mark.parametrize(
    ("stations", "seating"),
    [
        (CLOSES_AT_THE_TOP, "clamped-pinned"),
        (upside_down(CLOSES_AT_THE_TOP), "pinned-pinned"),
        (CLOSES_IN_THE_MIDDLE, "clamped-clamped"),
    ],
)
def test_closed_turns_vibrate_with_their_mass(stations, seating):
    spring = shaped(stations)
    critical = shaped_buckling(spring, seating, seat_offset=1.5)
    # The same deflection in the state that has just buckled, so that its load is known.
    state = {"deflection": critical.critical_deflection * (1 - 1e-6), "seating": seating, "seat_offset": 1.5}
    hertz = shaped_frequencies(spring, count=6, **state).hertz
    assert hertz[0] < 0.01 * hertz[2]
    for mode in (3, 6):
        below, above = (
            roots_passed(stations, seating, 1.5, critical.critical_load, share * hertz[mode - 1])
            for share in (0.997, 1.003)
        )
        assert below < mode <= above


@pytest.mark.parametrize("seating", ["clamped-clamped", "pinned-pinned"])
@pytest.mark.parametrize("stations", [CLOSES_AT_THE_TOP, CLOSES_IN_THE_MIDDLE])
def test_turning_a_spring_upside_down_between_like_seats_changes_nothing(stations, seating):
    use = {"seating": seating, "ends": "closed-ground", "load_1": 5, "load_2": 12, "modes": 4, "tolerance": "smi"}
    upright, inverted = (tm.check(profile=each, **use).to_dict() for each in (stations, upside_down(stations)))
    numbers = {name: value for name, value in upright.items() if isinstance(value, float)}
    assert {"critical_load", "bow", "frequency_4", "fatigue_safety", "least_hole"} <= numbers.keys()
    assert {name: inverted[name] for name in numbers} == pytest.approx(numbers, rel=1e-5)


def test_the_search_finds_a_window_of_instability_that_closing_turns_end():
    stations = [(0, 11.578, 2.953, 1), (0.561, 9.083, 2.545, 1), (3.782, 6.467, 1.771, 1), (6.733, 8.239, 2.842, 1)]
    stations.append((9.752, 5.911, 1.604, 1))
    load = shaped_buckling(shaped(stations), "pinned-pinned", seat_offset=0.711).critical_load
    unstable = [roots_passed(stations, "pinned-pinned", 0.711, share * load) > 0 for share in (0.99, 1.02, 1.2)]
    assert unstable == [False, True, False]


def test_no_root_lies_below_the_one_that_is_found():
    rng, regained = np.random.default_rng(0), 0
    for seating in SEATINGS * 6:
        turns = np.r_[0, np.sort(rng.uniform(0, 9, 2)), 9]
        gaps = rng.uniform(0.1, 1, 4) * {"clamped-clamped": 8, "clamped-pinned": 6, "clamped-free": 1}.get(seating, 3)
        pieces = Pieces.cut(shaped(np.c_[turns, rng.uniform(6, 11, 4), 1 + gaps, np.ones(4)]), seating, 1.0)
        loads = np.geomspace(1e-3, 0.9999, 800).reshape(-1, 8) * pieces.closing_loads.max()
        unstable = pieces.solve(loads, rows=np.zeros(len(loads), int))[kernel.ROOTS] > 0
        assert critical_loads(pieces)[0] <= loads[unstable].min(initial=np.inf)
        regained += unstable.any() and not unstable[-1, -1]
    assert regained >= 5


def test_the_bow_of_a_cone_grows_without_bound_towards_its_critical_point():
    cone = {"spring": tm.Spring(tm.Round(1), 9.6, 11, 59.4), "top_diameter": 5.3, "seating": "pinned-pinned"}
    critical = tm.check(**cone).critical_deflection
    found = tm.check(**cone, deflection=critical * np.array([0.5, 0.9, 0.98]), eccentricity=0.005)
    assert (np.diff(np.log(found.bow)) > np.log(2)).all()
    assert tm.check(**cone, deflection=2 * critical).buckled_in_use
