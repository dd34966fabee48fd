"""The shipped bow model, against the exact rod and the reference table."""

import json
import shutil

import numpy as np
import pytest
from springs import ROOT, SEATINGS, log_uniform, reference

import transfermatrix as tm
from transfermatrix.solver.rod.as_made import as_made
from transfermatrix.surrogate.bow_estimate import estimate_as_made
from transfermatrix.surrogate.bow_model import BowModel

LENGTHS = ("bow", "swept_diameter", "clear_diameter")
NUMBERS = (*LENGTHS, "peak_stress")
DIAMETER = 20
SIZES = {"mean_diameter": DIAMETER, "active_coils": 10.5, "free_length": 90, "poisson": 0.3}
SPRING = tm.Spring(tm.Round(2), **SIZES)


def estimate(*given, **seats):
    return estimate_as_made(BowModel.load(), *given, **seats)


def springs_in_use(count, seating):
    """Springs from all over the domain, pressed up to a little past their critical deflection. Half have errors."""
    rng = np.random.default_rng(2)
    index, coils, slenderness = (log_uniform(rng, *ends, 5 * count) for ends in ((3, 25), (1.75, 100), (0.5, 40)))
    inside = np.flatnonzero((coils / index < slenderness) & (slenderness < 1.8 * coils))[:count]
    sizes = DIAMETER / index[inside], DIAMETER, coils[inside], DIAMETER * slenderness[inside]
    spring = tm.Spring(tm.Round(sizes[0]), *sizes[1:], poisson=rng.uniform(0.2, 0.4, count))
    offset, flawed = rng.uniform(0, DIAMETER / 2, count), rng.integers(2, size=count)
    critical = tm.buckling(spring, seating, seat_offset=offset).critical_deflection
    deflection = rng.random(count) * np.minimum(1.2 * critical, spring.free_length - spring.solid_length)
    tilt, eccentricity = flawed * rng.uniform(0, 2, count), flawed * rng.uniform(0, 0.05 * DIAMETER, count)
    return (spring, seating, deflection), {"seat_offset": offset, "seat_tilt": tilt, "eccentricity": eccentricity}


@pytest.mark.parametrize("seating", SEATINGS)
def test_it_is_near_the_exact_rod_and_calls_no_crooked_spring_straight(seating):
    given, seats = springs_in_use(1500, seating)
    found, true = estimate(*given, **seats), as_made(*given, **seats)
    assert found.covered.all()
    moderate = true.bow < 0.25 * DIAMETER
    errors = {name: np.abs(getattr(found, name) - getattr(true, name))[moderate] for name in NUMBERS}
    assert errors["bow"].mean() < 0.0005 * DIAMETER
    assert np.quantile(errors["bow"], 0.995) < 0.005 * DIAMETER
    assert np.quantile([errors["swept_diameter"], errors["clear_diameter"]], 0.995) < 0.01 * DIAMETER
    assert np.quantile(errors["peak_stress"] / true.peak_stress[moderate], 0.995) < 0.01

    assert true.buckled_in_use.sum() > 10
    assert np.mean(found.buckled_in_use != true.buckled_in_use) < 0.02
    assert np.all(found.bow[true.buckled_in_use | (true.bow > 0.15 * DIAMETER)] > 0.1 * DIAMETER)


@pytest.mark.parametrize("row", [row for row in reference("as-made") if not row["seat_shift"]])
def test_the_reference_springs(row):
    seats = {name: row[name] for name in ("seat_offset", "seat_tilt", "eccentricity")}
    found, diameter = estimate(row["spring"], row["seating"], row["deflection"], **seats), row["mean_diameter"]
    assert (found.covered, found.buckled_in_use) == (True, False)
    assert found.bow == pytest.approx(row["bow"], abs=0.005 * diameter)
    assert found.swept_diameter == pytest.approx(row["swept_diameter"], abs=0.01 * diameter)
    assert found.clear_diameter == pytest.approx(row["clear_diameter"], abs=0.01 * diameter)
    assert found.peak_stress == pytest.approx(row["peak_stress"], rel=0.01)


def test_dead_coils_give_the_offset_as_they_do_for_the_rod():
    spring = tm.Spring(tm.Round(2), **SIZES, ends="closed-ground")
    true = as_made(spring, "pinned-pinned", 10, eccentricity=0.4)
    assert estimate(spring, "pinned-pinned", 10, eccentricity=0.4).bow == pytest.approx(true.bow, rel=0.01)


@pytest.mark.parametrize("seating", SEATINGS)
def test_a_spring_without_load_or_errors_is_straight(seating):
    found = estimate(SPRING, seating, 0)
    assert [getattr(found, name) for name in NUMBERS] == pytest.approx([0, 22, 18, 0], abs=1e-6)


def test_past_buckling_the_bow_stays_finite_and_large():
    deflection = np.linspace(0, 69, 400)
    found, true = estimate(SPRING, "clamped-free", deflection), as_made(SPRING, "clamped-free", deflection)
    assert np.isfinite([getattr(found, name) for name in NUMBERS]).all()
    assert np.sum(found.buckled_in_use != true.buckled_in_use) <= 1
    assert np.all(found.bow[found.buckled_in_use] >= DIAMETER / 2)
    assert found.bow[-1] > found.bow[found.buckled_in_use][0]


@pytest.mark.parametrize(
    ("wire", "sizes", "use"),
    [
        (tm.Tube(2, 1), {}, {}),
        (tm.Rectangle(2, 2), {}, {}),
        (tm.Round(0.7), {}, {}),
        (tm.Round(2), {"active_coils": 1.7, "free_length": 30}, {}),
        (tm.Round(2), {"active_coils": 2}, {}),
        (tm.Round(2), {"poisson": 0.45}, {}),
        (tm.Round(2), {}, {"deflection": 70}),
        (tm.Round(2), {}, {"seat_tilt": 2.1}),
        (tm.Round(2), {}, {"eccentricity": 1.1}),
        (tm.Round(2), {}, {"seat_offset": 11}),
    ],
)
def test_outside_the_domain_there_are_no_numbers(wire, sizes, use):
    found = estimate(tm.Spring(wire, **SIZES | sizes), "clamped-pinned", **{"deflection": 5} | use)
    assert (found.covered, found.buckled_in_use) == (False, False)
    assert np.isnan([getattr(found, name) for name in NUMBERS]).all()


def test_the_edges_of_the_domain_are_inside():
    spring = tm.Spring(tm.Round(0.8), DIAMETER, 1.75, 10, poisson=0.4)
    assert estimate(spring, "clamped-pinned", 10 - 1.75 * 0.8, seat_offset=10, seat_tilt=2, eccentricity=1).covered


@pytest.mark.parametrize(
    ("seating", "idle"),
    [("pinned-pinned", {"seat_tilt": 5}), ("clamped-guided", {"eccentricity": 3, "seat_offset": 30})],
)
def test_what_has_no_effect_between_the_seats_may_have_any_size(seating, idle):
    assert as_made(SPRING, seating, 8, **idle).bow == pytest.approx(as_made(SPRING, seating, 8).bow, rel=1e-4)
    assert vars(estimate(SPRING, seating, 8, **idle)) == pytest.approx(vars(estimate(SPRING, seating, 8)), rel=1e-9)


def test_arrays_broadcast_and_each_spring_gets_its_own_answer():
    coils, tilts = np.array([[8], [10.5], [12]]), [0, 1, 3]
    found = estimate(tm.Spring(tm.Round(2), **SIZES | {"active_coils": coils}), "clamped-clamped", 30, seat_tilt=tilts)
    assert found.covered.tolist() == [[True, True, False]] * 3
    assert found.bow[1, 1] == estimate(SPRING, "clamped-clamped", 30, seat_tilt=1).bow
    assert estimate(SPRING, "clamped-clamped", np.empty(0)).bow.shape == (0,)


@pytest.mark.parametrize(
    ("seating", "use", "message"),
    [
        ("clamped-pined", {}, "Did you mean clamped-pinned"),
        ("clamped-pinned", {"deflection": -1}, "deflection"),
        ("clamped-pinned", {"seat_tilt": np.nan}, "seat_tilt"),
        ("clamped-pinned", {"deflection": [1, 2], "eccentricity": [0, 0.1, 0.2]}, "eccentricity"),
    ],
)
def test_bad_arguments_are_named(seating, use, message):
    with pytest.raises(tm.InputError, match=message):
        estimate(SPRING, seating, **{"deflection": 5} | use)


def test_each_kind_of_model_refuses_the_other():
    with pytest.raises(tm.InputError, match="knows the bow, and not the critical load"):
        tm.Surrogate.load("bow")
    with pytest.raises(tm.InputError, match="knows the critical load, and not the bow"):
        BowModel.load("design")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"caution": {}}, "caution does not match"),
        ({"features": {}}, "features are not"),
        ({"weights_sha256": "0"}, "checksum differs"),
    ],
)
def test_a_damaged_card_is_named(tmp_path, change, message):
    card = shutil.copytree(ROOT / "models" / "bow", tmp_path / "bow") / "card.json"
    card.write_text(json.dumps(json.loads(card.read_text()) | change))
    with pytest.raises(tm.InputError, match=message):
        BowModel.load(card.parent)
