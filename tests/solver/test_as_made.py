import tracemalloc
from dataclasses import astuple

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from slow_rod import SlowRod
from springs import SEATINGS, log_uniform, random_spring

import transfermatrix as tm
from transfermatrix.solver.rod.as_made import as_made, bowed_wire

NUMBERS = ("bow", "side_force", "peak_stress", "swept_diameter", "clear_diameter", "axial_force")
ERRORS = {"seat_tilt": 0.7, "eccentricity": 0.3, "seat_shift": 0.4}
SPRING = tm.Spring(tm.Round(2), 20, 6.3, 55, ends="closed-ground")


def numbers(found):
    return np.array([getattr(found, name) for name in NUMBERS])


def assert_nan_just_where_buckled(found):
    assert (np.isfinite(numbers(found)) == np.logical_not(found.buckled_in_use)).all()
    assert not np.any(found.buckled_in_use & (found.coils_touch | found.end_lifts))


def batch(count, seed=0):
    rng = np.random.default_rng(seed)
    coils = log_uniform(rng, 0.5, 30, count)
    return tm.Spring(tm.Round(rng.uniform(1, 4, count)), 20, coils, coils * rng.uniform(6, 14, count))


@pytest.mark.parametrize("seating", SEATINGS)
def test_an_unloaded_spring_is_as_drawn(seating):
    found = as_made(SPRING, seating, 0)
    assert numbers(found) == pytest.approx([0, 0, 0, 22, 18, 0], abs=1e-9)
    assert [type(value) for value in astuple(found)] == [bool, *6 * [float], bool, bool]
    assert not (found.buckled_in_use or found.coils_touch or found.end_lifts)


def test_a_light_load_gives_the_handbooks_force_and_stress():
    spring = tm.Spring(tm.Round(0.5), 20, 20, 40)
    found = as_made(spring, "pinned-pinned", 1e-3)
    assert found.axial_force == pytest.approx(1e-3 * spring.rate, rel=2e-3)
    assert found.peak_stress == pytest.approx(spring.corrected_stress(1e-3 * spring.rate), rel=2e-3)


@pytest.mark.parametrize("seating", SEATINGS)
def test_scaling_leaves_it_as_it_is(seating):
    big = tm.Spring(tm.Round(14), 140, 6.3, 385, ends="closed-ground", youngs_modulus=SPRING.youngs_modulus / 2)
    found = as_made(big, seating, 35, seat_tilt=0.7, eccentricity=2.1, seat_shift=2.8)
    expected = numbers(as_made(SPRING, seating, 5, **ERRORS)) * [7, 49 / 2, 1 / 2, 7, 7, 49 / 2]
    assert numbers(found) == pytest.approx(expected, rel=1e-7)


def test_a_slender_pinned_spring_follows_the_secant_formula():
    spring, shares = tm.Spring(tm.Round(1), 20, 300, 1200), np.array([0.2, 0.5, 0.8, 0.9])
    ideal = tm.buckling(spring, "pinned-pinned")
    found = as_made(spring, "pinned-pinned", shares * ideal.critical_deflection, eccentricity=0.02)
    assert found.bow == pytest.approx(0.02 / np.cos(np.pi / 2 * np.sqrt(shares)), rel=0.01)


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_bow_grows_without_bound_towards_the_ideal_critical_load(seating):
    """Southwell's plot: load/bow falls in a straight line, to zero at the critical load."""
    spring = tm.Spring(tm.Round(1), 20, 400.5, 600)
    ideal = tm.buckling(spring, seating)
    deflections = np.array([0.9, 0.95, 0.97]) * ideal.critical_deflection
    found = as_made(spring, seating, deflections, seat_tilt=0.002, eccentricity=0.005)
    slope, start = np.polyfit(found.axial_force, found.axial_force / found.bow, 1)
    assert -start / slope == pytest.approx(ideal.critical_load, rel=0.01)
    assert found.bow[2] > 2.5 * found.bow[0]


@pytest.mark.parametrize("seating", SEATINGS)
def test_past_the_critical_load_it_is_never_straight(seating):
    rng, tried = np.random.default_rng(1), 0
    while tried < 25:
        spring = random_spring(rng, coils=(2, 60), slenderness=(3, 40))
        critical = tm.buckling(spring, seating).critical_deflection
        if critical > 0.4 * spring.free_length:
            continue
        tried += 1
        deflections = np.minimum(critical * np.array([1.2, 1.5, 2, 4, 30]), 0.9 * spring.free_length)
        for errors in ({}, ERRORS):
            found = as_made(spring, seating, deflections, **errors)
            assert_nan_just_where_buckled(found)
            assert (found.buckled_in_use | (found.bow > 0.1 * 20)).all()


@pytest.mark.parametrize("seating", ["clamped-clamped", "clamped-guided"])
@pytest.mark.parametrize("seed", range(4))
def test_near_a_fold_a_long_step_does_not_jump_the_soft_stretch(seating, seed):
    """A fold is the length below which a spring never buckles. Just above it, it is unstable only for a while."""
    rng = np.random.default_rng(seed)
    wire, coils, short, long = tm.Round(rng.uniform(0.1, 0.3)), rng.uniform(4, 25), 30.0, 200.0
    for _ in range(30):
        middle = (short + long) / 2
        stable = np.isinf(tm.buckling(tm.Spring(wire, 20, coils, middle), seating).critical_load)
        short, long = (middle, long) if stable else (short, middle)
    lengths = long * np.array([[0.97], [0.999], [1.001], [1.03]])
    found = as_made(tm.Spring(wire, 20, coils, lengths), seating, lengths * np.linspace(0.4, 0.93, 54))
    assert_nan_just_where_buckled(found)
    # A spring that has buckled stays so, whatever steps lead to the greater deflection.
    assert (np.diff(found.buckled_in_use.astype(int)) >= 0).all()
    assert (found.buckled_in_use | (found.bow > 0.1 * 20))[2:].any(axis=1).all()


@pytest.mark.parametrize("seating", SEATINGS)
def test_every_spring_that_the_ideal_solver_takes_gets_an_answer(seating):
    rng = np.random.default_rng(2)
    for coils, slenderness in [(0.5, 0.02), (0.5, 17), (3, 100), (1000, 12), (1000, 1000)]:
        for wire in (tm.Round(0.2), tm.Rectangle(3, 0.11)):
            spring = tm.Spring(wire, 20, coils, 20 * slenderness)
            critical = min(tm.buckling(spring, seating, seat_offset=5).critical_deflection, spring.free_length / 2)
            deflections = [0.01 * critical, rng.uniform(0.5, 0.99) * spring.free_length]
            found = as_made(spring, seating, deflections, seat_offset=5, eccentricity=0.01)
            assert_nan_just_where_buckled(found)
            assert not found.buckled_in_use[0]


@pytest.mark.parametrize("seating", SEATINGS)
def test_a_spring_does_not_depend_on_its_neighbours(seating):
    springs, rng = batch(300), np.random.default_rng(3)
    deflection = rng.uniform(0, 0.5, 300) * springs.free_length
    errors = {name: size * rng.integers(0, 2, 300) for name, size in ERRORS.items()}
    together = as_made(springs, seating, deflection, **errors)
    assert 0 < together.buckled_in_use.sum() < 250
    for i in range(0, 300, 12):
        spring = tm.Spring(tm.Round(springs.wire.width[i]), 20, springs.active_coils[i], springs.free_length[i])
        alone = as_made(spring, seating, deflection[i], **{name: sizes[i] for name, sizes in errors.items()})
        np.testing.assert_allclose(astuple(alone), [values[i] for values in astuple(together)], rtol=1e-12)


@pytest.mark.parametrize("errors", [{}, ERRORS])
@pytest.mark.parametrize("seating", SEATINGS[:3])
def test_results_have_no_jumps_as_the_coils_or_the_deflection_change(seating, errors):
    along = np.linspace(0, 1, 1001)
    for coils, deflection in [(5.9 + 0.7 * along, 15), (6.3, 8 + 12 * along)]:
        found = numbers(as_made(tm.Spring(tm.Round(2), 20, coils, 50), seating, deflection, **errors))
        # A jump shows as one step that lies outside both of its neighbours. A kink does not.
        steps = np.diff(found / [[20], [100], [1000], [20], [20], [100]])
        before, step, after = steps[:, :-2], steps[:, 1:-1], steps[:, 2:]
        jumps = np.maximum(step - np.maximum(before, after), np.minimum(before, after) - step)
        assert jumps.max() < (1e-3 if errors else 1e-6)


def test_only_the_errors_that_a_seating_has_count():
    def bow(seating, **errors):
        return as_made(SPRING, seating, 6, **errors).bow

    assert bow("clamped-clamped", eccentricity=1) == bow("clamped-clamped") < bow("clamped-clamped", seat_tilt=1)
    assert bow("pinned-pinned", seat_tilt=1) == bow("pinned-pinned") < bow("pinned-pinned", eccentricity=1)
    assert bow("clamped-guided", seat_shift=1) == bow("clamped-guided")
    assert as_made(SPRING, "clamped-clamped", 0, seat_shift=1).swept_diameter == pytest.approx(24, abs=0.05)


def test_coils_touch_at_solid_and_sooner_inside_a_bend():
    travel = SPRING.free_length - SPRING.solid_length
    assert list(as_made(SPRING, "clamped-clamped", travel * np.array([0.8, 1.02])).coils_touch) == [False, True]
    # A tilt of 8° at each seat, over 6.3 coils of radius 10, closes each coil by some 0.4 mm on one side.
    assert list(as_made(SPRING, "clamped-clamped", travel - 6.3 * 0.35, seat_tilt=[0, 8]).coils_touch) == [False, True]


def test_an_end_lifts_where_the_load_is_too_light_to_hold_it_down():
    """A shift s needs the side force k s, and the moment k s L/2 at each seat, which lifts it once over P D/2."""
    spring = tm.Spring(tm.Round(2), 20, 8, 40)
    side_force = as_made(spring, "clamped-clamped", 0, seat_shift=1).side_force
    just = side_force * 40 / 20 / spring.rate
    assert list(as_made(spring, "clamped-clamped", [0.8 * just, 1.2 * just], seat_shift=1).end_lifts) == [True, False]
    assert not as_made(spring, "pinned-pinned", 0, seat_shift=1).end_lifts


def test_memory_grows_only_with_the_inputs_and_results():
    def peak(count):
        spring = tm.Spring(tm.Round(2), 20, np.full(count, 1.0), 10)
        tracemalloc.start()
        as_made(spring, "clamped-clamped", 1, seat_tilt=0.5)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)
    assert peak(12_000) - peak(4000) < 8000 * 1500


def test_arrays_broadcast():
    found = as_made(batch(3), "clamped-pinned", [[0.1], [0.2]], seat_tilt=np.zeros((4, 1, 1)))
    assert {np.shape(value) for value in astuple(found)} == {(4, 2, 3)}
    assert as_made(SPRING, "clamped-pinned", []).bow.shape == (0,)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"deflection": -1}, "deflection"),
        ({"deflection": 52}, "length of the active coils"),
        ({"seat_tilt": np.nan}, "seat_tilt"),
        ({"seat_tilt": 90}, "seat_tilt"),
        ({"eccentricity": -1}, "eccentricity"),
        ({"seat_shift": "far"}, "seat_shift"),
        ({"seat_shift": [1, 2], "deflection": [1, 2, 3]}, "broadcast"),
        ({"seating": "glued"}, "glued"),
    ],
)
def test_bad_input_is_named(given, message):
    with pytest.raises(tm.InputError, match=message):
        as_made(SPRING, **{"seating": "clamped-clamped", "deflection": 5, **given})


def test_the_bowed_wire_is_the_slow_rods():
    spring = tm.Spring(tm.Round(2), 20, 2.75, 45)
    _, expected = SlowRod(spring, "clamped-pinned", offset=2).solve(15)
    found = bowed_wire(spring, "clamped-pinned", 15, seat_offset=2)
    at_the_same_angles = CubicSpline(np.linspace(0, 1, len(expected)), expected)(np.linspace(0, 1, len(found.points)))
    assert found.points == pytest.approx(at_the_same_angles, abs=0.02)
    assert found.pivots == pytest.approx(np.array([[0, 0, 0], [0, 0, 34]]))
    assert (found.deflection, found.buckled_in_use) == (15, False)


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_bowed_wire_has_the_worst_bow_and_sits_on_its_seats(seating):
    found = bowed_wire(SPRING, seating, 5, **ERRORS)
    distance = np.hypot(*found.points[:, :2].T)
    assert np.ptp(distance) / 2 == pytest.approx(as_made(SPRING, seating, 5, **ERRORS).bow, rel=0.01)
    arms = found.points[[0, -1]] - found.centres
    assert (arms * found.axes).sum(axis=1) == pytest.approx([2, -2])
    assert np.linalg.norm(arms, axis=1) == pytest.approx(np.hypot(10, 2))
    if seating.startswith("clamped"):
        assert np.degrees(np.arccos(found.axes[0, 2])) == pytest.approx(0.7)
    else:
        assert np.linalg.norm(found.centres - found.pivots, axis=1) == pytest.approx(0.3)


def test_a_buckled_spring_is_drawn_in_its_last_stable_state():
    spring = tm.Spring(tm.Round(2), 20, 20.5, 240)
    found = bowed_wire(spring, "clamped-clamped", 150, seat_tilt=0.5)
    around = as_made(spring, "clamped-clamped", found.deflection * np.array([1, 1.01]), seat_tilt=0.5)
    assert (found.buckled_in_use, *around.buckled_in_use) == (True, False, True)
    assert found.pivots[1, 2] == pytest.approx(240 - found.deflection)
    assert np.hypot(*found.points[:, :2].T).max() == pytest.approx(20, abs=0.5)

    hopeless = bowed_wire(spring, "clamped-clamped", 5, seat_shift=40)
    assert (hopeless.buckled_in_use, hopeless.deflection) == (True, 0)
    with pytest.raises(tm.InputError, match="one spring at a time"):
        bowed_wire(spring, "clamped-clamped", [1, 2])
