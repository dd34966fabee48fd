"""The rod's kernel against the slow rod, with wires of any shape and errors in given directions."""

import numpy as np
import pytest
from slow_rod import SlowRod, cylinder
from springs import SEATINGS

import transfermatrix as tm
from transfermatrix.solver.helix.seated import Seated, load_unit
from transfermatrix.solver.rod import kernel, layout
from transfermatrix.solver.rod.worst import error_entries, put_to_work, solve_from, worst

# Stations: turn, mean diameter, pitch, and a factor on the wire's size.
CONE = [(0, 28, 9, 1), (4.3, 12, 9, 1)]
TAPERED_BARREL = [(0, 14, 6, 0.8), (1.7, 24, 11, 1.15), (3.6, 16, 8, 1)]
STEPPED = [(0, 20, 6, 1), (1.2, 20, 6, 1), (1.2, 17, 11, 0.9), (3.4, 17, 11, 0.9)]
ROUND, FLAT, TUBE = tm.Round(2), tm.Rectangle(2.6, 1.3), tm.Tube(3, 2)


def solve(spring, seating, profiles, deflection, offset=0.0, errors=(0.0, 0.0, 0.0)):
    """Results in mm, N and MPa for each list of stations, and the poses. `spring` gives the wire and the units."""
    radius, force = spring.mean_diameter / 2, load_unit(spring)
    turn, diameter, pitch, size = np.array(profiles, dtype=float).transpose(2, 0, 1)
    seated = Seated.from_spring(spring, seating, np.zeros(len(turn)), "nonlinear")
    profile = layout.UnloadedWire(turn, diameter / 2 / radius, pitch / radius, size)
    sides = spring.wire.width / radius, spring.wire.height / radius
    rods = layout.lay_out(seated.helix, sides, profile, (offset / radius, offset / radius), seated.seating)
    put_to_work(rods, seated.seating, deflection / radius, errors[0], errors[1] / radius, errors[2] / radius)
    found = worst(rods, seated.seating)
    assert found.stable.all()
    results = [
        {
            "axial_force": row[kernel.AXIAL_FORCE] * force,
            "bow": row[kernel.BOW] * radius,
            "side_force": row[kernel.SIDE_FORCE] * force,
            "peak_stress": spring.stress(row[kernel.PEAK_STRESS] * force),
            "swept_diameter": row[kernel.SWEPT] * radius,
            "clear_diameter": row[kernel.CLEAR] * radius,
        }
        for row in found.results
    ]
    return results, found.poses.reshape(-1, 3, 3, 3)


@pytest.mark.parametrize(
    ("wire", "stations", "seating", "deflection"),
    [
        (ROUND, CONE, "clamped-clamped", 18),
        (ROUND, CONE, "pinned-pinned", 12),
        (FLAT, TAPERED_BARREL, "clamped-guided", 10),
        (TUBE, STEPPED, "clamped-pinned", 12),
        (FLAT, None, "clamped-free", 5),
        (TUBE, None, "clamped-clamped", 16),
    ],
)
def test_any_wire_matches_the_slow_rod(wire, stations, seating, deflection):
    spring = tm.Spring(wire, 20, 2.6, 34)
    stations = stations or cylinder(spring)
    expected, _ = SlowRod(spring, seating, stations, offset=1.5).solve(deflection)
    (found,), _ = solve(spring, seating, [stations], deflection, offset=1.5)
    assert found == pytest.approx(expected, rel=2e-3, abs=1e-5)


@pytest.mark.parametrize("seating", SEATINGS)
def test_the_worst_bow_is_the_slow_rods_with_the_errors_in_those_directions(seating):
    spring = tm.Spring(ROUND, 20, 2.3, 30)
    tilt, eccentricity, shift = np.radians(1.5), 0.6, 0.8
    (found,), (pose,) = solve(spring, seating, [cylinder(spring)], 6, 2.0, (tilt, eccentricity, shift))

    def sized(vector, size):
        length = np.hypot(*vector[:2])
        return size * vector[:2] / length if length else vector[:2]

    tilts, off_centre = ([sized(seat[i], size) for seat in pose[::2]] for i, size in ((1, tilt), (2, eccentricity)))
    expected, _ = SlowRod(spring, seating, offset=2.0).solve(6, tilts, off_centre, sized(pose[2, 0], shift), steps=1)
    assert found["bow"] == pytest.approx(expected["bow"], rel=1e-3)
    assert found["peak_stress"] >= 0.999 * expected["peak_stress"]


@pytest.mark.parametrize("seating", SEATINGS)
def test_no_other_directions_are_worse(seating):
    rng = np.random.default_rng(0)
    coils = rng.uniform(3, 9, 6)
    spring = tm.Spring(tm.Round(2), 20, coils, coils * rng.uniform(5, 10, 6))
    reach = np.minimum(tm.buckling(spring, seating).critical_deflection, spring.free_length - spring.solid_length)
    seated = Seated.from_spring(spring, seating, 2.0, "nonlinear")
    helix, seats = seated.helix, seated.seating
    rods = layout.lay_out(helix, (0.2, 0.2), layout.UnloadedWire.cylinder(helix), (helix.offset, helix.offset), seats)
    put_to_work(rods, seats, 0.6 * reach / 10, np.radians(1), 0.04, 0.04)
    found = worst(rods, seats).results

    trials, poses = np.repeat(rods, 500, axis=0), np.zeros((3000, layout.POSE))
    sizes, angles = trials[:, layout.ERRORS : layout.ERRORS + 3], rng.uniform(0, 2 * np.pi, (3000, 3))
    poses[:, error_entries(seats)], poses[:, error_entries(seats) + 1] = sizes * np.cos(angles), sizes * np.sin(angles)
    tried = solve_from(trials, poses, seats)
    assert tried.stable.all()
    most, least = tried.results.reshape(6, 500, -1).max(axis=1), tried.results.reshape(6, 500, -1).min(axis=1)
    # The random directions miss the worst by up to a few per cent themselves.
    for result in (kernel.BOW, kernel.SWEPT, kernel.PEAK_STRESS):
        assert found[:, result] == pytest.approx(1.02 * most[:, result], rel=0.04)
    assert found[:, kernel.CLEAR] == pytest.approx(least[:, kernel.CLEAR] - 0.01, abs=0.03)
    assert (found[:, kernel.SIDE_FORCE] >= 0.98 * most[:, kernel.SIDE_FORCE] - 2e-4 * most[:, kernel.AXIAL_FORCE]).all()


@pytest.mark.parametrize("seating", ["clamped-clamped", "pinned-pinned"])
def test_turning_a_spring_over_between_like_seats_changes_nothing(seating):
    over = [(TAPERED_BARREL[-1][0] - turn, *rest) for turn, *rest in reversed(TAPERED_BARREL)]
    (upright, inverted), _ = solve(tm.Spring(ROUND, 20, 3, 30), seating, [TAPERED_BARREL, over], 12, 1.0)
    assert inverted == pytest.approx(upright, rel=1e-6)


def test_more_stations_on_the_same_cone_change_next_to_nothing():
    spring, (bottom, top) = tm.Spring(ROUND, 20, 3, 30), np.array(CONE)
    (few,), _ = solve(spring, "clamped-clamped", [CONE], 18)
    (many,), _ = solve(spring, "clamped-clamped", [np.linspace(bottom, top, 300)], 18)
    assert many == pytest.approx(few, rel=2e-3)


def test_shapes_in_a_batch_do_not_affect_each_other():
    spring, errors = tm.Spring(ROUND, 20, 3, 30), (0.01, 0.3, 0.2)
    other = [(0, 20, 7, 1), (0.4, 22, 7, 1), (5.2, 22, 9, 1.1), (5.2, 18, 9, 1)]
    together, _ = solve(spring, "clamped-pinned", [STEPPED, other], 8, errors=errors)
    assert together == [solve(spring, "clamped-pinned", [one], 8, errors=errors)[0][0] for one in (STEPPED, other)]
