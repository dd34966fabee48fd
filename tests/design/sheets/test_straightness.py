"""How the search meets the rules on the spring as it is made, and when straightness gives way."""

import numpy as np
import pytest
import sheet_oracle as oracle
from springs import ROOT

import transfermatrix as tm
from transfermatrix.assessment import networks, physics
from transfermatrix.surrogate.bow_model import BowModel

WORK = {"load_1": {"min": 100, "max": 150}, "load_2": 400, "travel": 45}
LIGHT = tm.Sheet(kind="compression", minimize="mass", seating="clamped-pinned", limits=WORK)
FIRST_VALVE = tm.Sheet.load(ROOT / "tests/formats/1/examples/valve.toml")


def binding(optimum):
    return [constraint.name for constraint in optimum.constraints if constraint.binding]


@pytest.fixture(scope="module")
def light():
    return tm.optimize(LIGHT)


def test_the_solvers_alone_find_the_same_spring(light, monkeypatch):
    monkeypatch.setattr(BowModel, "load", pytest.fail)
    monkeypatch.setattr(tm.Surrogate, "load", pytest.fail)
    alone = tm.optimize(LIGHT, buckling_by="solver")
    assert "straightness" in binding(alone)
    assert light.design["mass"] == pytest.approx(alone.design["mass"], rel=1e-3)
    assert light.order.design["mass"] == pytest.approx(alone.order.design["mass"], rel=1e-3)


def test_a_crest_just_beyond_the_border_of_a_window_is_found():
    limits = {"load_1": {"min": 20, "max": 30}, "load_2": 60, "travel": 8}
    sheet = tm.Sheet(kind="compression", minimize="outer_diameter", seating="clamped-free", limits=limits)
    alone, helped = (tm.optimize(sheet, buckling_by=judge) for judge in ("solver", "network"))
    assert alone.design["outer_diameter"] == pytest.approx(helped.design["outer_diameter"], rel=1e-5)


def test_a_network_that_sees_too_little_bow_gives_no_bowed_spring(light, monkeypatch):
    true_estimate = networks.estimate_as_made

    def rash(*arguments, **options):
        found = true_estimate(*arguments, **options)
        return type(found)(**vars(found) | {"bow": 0.7 * found.bow})

    monkeypatch.setattr(networks, "estimate_as_made", rash)
    optimum = tm.optimize(LIGHT)
    entries = {"kind": "compression", "seating": "clamped-pinned", "limits": WORK}
    for design in (optimum.design, optimum.order.design):
        assert oracle.is_sound(entries, {name: np.atleast_1d(value) for name, value in design.items()}).all()
    assert optimum.design["mass"] == pytest.approx(light.design["mass"], rel=0.1)


def test_the_networks_do_most_of_the_work(monkeypatch):
    calls = {"estimate_as_made": 0, "as_made": 0}

    def counted(name, function):
        def call(*arguments, **options):
            calls[name] += 1
            return function(*arguments, **options)

        return call

    for name, module in zip(calls, (networks, physics), strict=True):
        monkeypatch.setattr(module, name, counted(name, getattr(module, name)))
    tm.optimize(LIGHT)
    assert calls["estimate_as_made"] > max(100, 5 * calls["as_made"])


def test_a_shifted_seat_takes_the_exact_rod_and_costs_mass(light, monkeypatch):
    monkeypatch.setattr(BowModel, "load", pytest.fail)
    shifted = tm.optimize(LIGHT.replace(seat_shift=0.5))
    assert shifted.acceptable
    assert shifted.design["mass"] > 1.001 * light.design["mass"]


def test_tolerances_cost_mass_and_leave_nothing_to_fail(light):
    toleranced = tm.optimize(LIGHT.replace(tolerance="en15800-2"))
    assert "straightness" in binding(toleranced)
    assert toleranced.design["mass"] > 1.01 * light.design["mass"]
    assert (toleranced.order.failed_at_tolerance, "straightness" in light.order.failed_at_tolerance) == ((), True)


def test_where_no_spring_is_straight_the_straightest_is_given():
    optimum, ideal = tm.optimize(FIRST_VALVE), tm.optimize(FIRST_VALVE.replace(waive=["straightness"]))
    assert (optimum.feasible, optimum.acceptable, optimum.failed, optimum.order) == (
        True,
        False,
        ("straightness",),
        None,
    )
    assert (ideal.acceptable, round(ideal.design["mass"], 3)) == (True, 10.529)  # as the first release had it
    entries = {"seating": "pinned-pinned", "limits": {}}
    least, lightest = (oracle.slow_shares(entries, each.design)["straightness"] for each in (optimum, ideal))
    assert 1 < least <= lightest * 1.001


@pytest.mark.parametrize("change", [{"hole_diameter": 33}, {"limits": {"bow": {"max": 2}}}], ids=str)
def test_a_hole_and_an_own_limit_on_the_bow_never_give_way(change):
    limits = {"load_1": 40, "load_2": 90, "travel": 30, "wire_diameter": 1.9} | change.get("limits", {})
    optimum = tm.optimize(FIRST_VALVE.replace(**change | {"limits": limits | {"outer_diameter": {"max": 31.75}}}))
    assert not optimum.feasible
