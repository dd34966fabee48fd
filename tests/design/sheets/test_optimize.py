"""What `optimize` promises, apart from the optimum itself."""

import math
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
import sheet_oracle as oracle

import transfermatrix as tm
from transfermatrix.assessment.networks import Networks
from transfermatrix.assessment.physics import SOLVERS, Solvers
from transfermatrix.design.search.search import Effort

EXAMPLES = Path(__file__).parents[2] / "formats/1/examples"
IDEAL = {"waive": ["straightness"]}
VALVE = tomllib.loads((EXAMPLES / "valve.toml").read_text()) | IDEAL
VALVE["limits"]["outer_diameter"] = {"max": 31.75}
WORK = {"load_1": 25, "load_2": 60, "travel": 20}
SLIM = {"kind": "compression", "minimize": "outer_diameter", "seating": "clamped-pinned", "limits": WORK} | IDEAL
GUIDED = {"kind": "compression", "supported": True}
TITANIUM = tm.Material("titanium", 105e3, 40e3, 4820, strength=lambda d: 1400 - 20 * np.asarray(d), diameters=(1, 9))


def best(entries, *, limits=None, **options):
    return tm.optimize(tm.Sheet(**entries | {"limits": entries.get("limits", {}) | (limits or {})}), **options)


def test_the_papers_extension_springs():
    """Paredes et al., examples 1 and 2, with the standard wires that they tried."""
    lever = tm.optimize(tm.Sheet.load(EXAMPLES / "lever-return.toml")).design
    assert (lever["wire_diameter"], lever["active_coils"]) == (2.5, 28)
    assert lever["fatigue_safety"] == pytest.approx(1.279055, rel=1e-5)

    limits = {"free_length": {"max": 200}, "load_1": 200, "length_1": 245, "length_2": 345}
    entries = {"kind": "extension", "minimize": "mass", "limits": limits}
    light = best(entries)
    assert light.design["mass"] == pytest.approx(407.4023, rel=1e-6)
    assert [(other.wire_diameter, other.design is None) for other in light.alternatives] == [(4, True), (4.25, False)]
    assert best(entries, limits={"wire_diameter": 4.5}).design["mass"] == pytest.approx(415.3245, rel=1e-6)


@pytest.mark.parametrize("method", ["branch-and-bound", "annealing", "firefly", "cuckoo", "genetic"])
def test_every_method_meets_fixed_limits_exactly(method):
    entries = VALVE | {"limits": VALVE["limits"] | {"load_1": 40}}
    optimum = best(entries, method=method, seed=1)
    quantities, _ = oracle.recomputed(entries, optimum.design)
    assert [optimum.design[name] for name in ("load_1", "load_2", "travel")] == [40, 90, 30]
    assert quantities["travel"] == pytest.approx(30, rel=1e-8)
    assert quantities["mass"] == pytest.approx(oracle.exhaustive(entries | {"rules": "en"}), rel=1e-3)
    assert (optimum.unpolished is None) == (method == "branch-and-bound")
    assert not any("found no spring" in warning for warning in optimum.warnings)


def test_a_seed_repeats():
    assert best(VALVE, method="firefly", seed=3).unpolished == best(VALVE, method="firefly", seed=3).unpolished


def test_the_network_gives_nothing_away():
    by_network, by_solver = best(SLIM), best(SLIM, buckling_by="solver")
    assert by_network.design["outer_diameter"] == pytest.approx(by_solver.design["outer_diameter"], rel=2e-4)
    assert (by_network.searched_by, by_solver.searched_by) == ("network", "solver")


@pytest.mark.parametrize("fooled", ["network", "network and solver's margin"])
def test_a_margin_that_errs_on_the_unsafe_side_is_corrected(monkeypatch, fooled):
    true_margin = Solvers.buckling_margin

    def rash(error):
        return lambda physics, *arguments: true_margin(SOLVERS, *arguments) + error

    solvers_error = 2e-3 * (fooled != "network")
    monkeypatch.setattr(Solvers, "buckling_margin", rash(solvers_error))
    monkeypatch.setattr(
        Networks,
        "buckling_margin",
        lambda physics, *rest: rash(10 if physics.margin_model else solvers_error)(physics, *rest),
    )
    design = best(SLIM).design
    assert oracle.stands(SLIM, oracle.recomputed(SLIM, design)[0])
    monkeypatch.undo()
    assert design["outer_diameter"] == pytest.approx(best(SLIM).design["outer_diameter"], rel=1e-2)


def test_the_longer_spring_has_just_the_safety_at_the_same_load():
    entries = SLIM | {"length_tolerance": 0.05, "buckling_safety": 1.5}
    design = best(entries, limits={"free_length": {"min": 90}}).design
    longer = tm.buckling(oracle.spring_of(entries, design, 1.05), "clamped-pinned")
    assert 1.5 <= longer.safety(load=60) < 1.501 < design["buckling_safety"]


def test_warnings_of_springs_that_keep_the_rules_but_could_buckle():
    entries = SLIM | {"buckling_safety": 1}
    long = best(entries, limits={"free_length": {"min": 150}})
    longer = oracle.spring_of(entries, long.design, 1.02)
    assert tm.buckling(longer, "clamped-pinned").safety(deflection=longer.free_length - long.design["length_2"]) < 1
    assert any("pressed to length_2" in warning for warning in long.warnings)
    assert any("quarter coil" in warning for warning in best(entries | {"seating": "pinned-pinned"}).warnings)
    assert any("without its rod" in warning for warning in best(SLIM | GUIDED | {"waive": []}).warnings)
    stubby = tm.optimize(tm.Sheet.load(EXAMPLES / "cam-follower.toml"))
    assert not any("buckle" in warning for warning in stubby.warnings)


def test_alternatives_are_the_optima_of_the_neighbouring_wires():
    optimum = best(VALVE)
    assert optimum.design["wire_diameter"] == 1.9
    thinner, thicker = optimum.alternatives
    assert (thinner.wire_diameter, thinner.design, thicker.wire_diameter) == (1.8, None, 2)
    for wire, mass in ((1.8, None), (2, pytest.approx(thicker.design["mass"], rel=1e-3))):
        assert oracle.exhaustive(VALVE | {"rules": "en", "limits": VALVE["limits"] | {"wire_diameter": wire}}) == mass


def test_inch_wire_and_stepped_coils():
    design = tm.optimize(tm.Sheet.load(EXAMPLES / "plunger.toml")).design
    assert design["wire_diameter"] == pytest.approx(0.092 * 25.4, rel=1e-15)
    assert design["active_coils"] % 0.5 == 0
    assert math.isnan(design["critical_load"])


def test_the_jump_in_a_strength_law_is_found():
    """Bronze is 8 % stronger at 0.6 mm than just above, so the best wire is exactly that."""
    entries = GUIDED | {"maximize": "load_2", "material": "phosphor-bronze"}
    optimum = best(entries, limits={"wire_diameter": {"max": 0.61}, "mean_diameter": 5, "travel": 10, "load_1": 0})
    assert optimum.design["wire_diameter"] == pytest.approx(0.6)
    assert optimum.design["solid_stress"] == pytest.approx(560)


@pytest.mark.parametrize(
    ("name", "least"),
    [("critical_load", 150), ("critical_deflection", 60), ("buckling_safety", 2), ("frequency_1", 90)],
)
def test_limits_on_the_solvers_results(name, least):
    entries = SLIM | {"seating": "clamped-clamped", "coil_step": 1}
    design = best(entries, limits={name: {"min": least}, "free_length": {"min": 130}}).design
    spring = oracle.spring_of(entries, design)
    critical = tm.buckling(spring)
    results = vars(critical) | {"buckling_safety": critical.safety(load=60)}
    results["frequency_1"] = tm.frequencies(spring, deflection=60 / spring.rate, count=1).hertz[0]
    assert least * (1 - 1e-7) <= results[name] < 1.2 * least


def test_an_optimum_that_every_wire_reaches():
    """With no preload the free length is length_2 plus the travel, whatever the spring is made of."""
    entries = SLIM | {"minimize": "free_length", "standard_wire": True, "coil_step": 0.5}
    optimum = best(entries | {"limits": {"load_2": {"min": 50}, "travel": {"min": 6}, "length_2": 24}})
    assert optimum.design["free_length"] == pytest.approx(30, rel=1e-5)
    assert not any("effort" in warning for warning in optimum.warnings)


def test_among_equal_springs_the_lightest_wins():
    limits = {"outer_diameter": {"min": 20}, **WORK}
    narrowest = best(GUIDED | {"minimize": "outer_diameter"}, limits=limits).design
    lightest = best(GUIDED | {"minimize": "mass"}, limits=limits | {"outer_diameter": 20}).design
    assert narrowest["mass"] == pytest.approx(lightest["mass"], rel=1e-2)


@pytest.mark.parametrize(
    ("entries", "limits", "message"),
    [
        ({"minimize": "mass"}, {}, 'minimize = "mass" is trivial or unbounded'),
        ({"minimize": "mass"}, {"load_2": {"max": 90}, "outer_diameter": 20}, "nothing asks the spring to carry"),
        ({"minimize": "travel"}, WORK, 'minimize = "travel" is trivial, as the limits have travel = 20 mm'),
        ({"minimize": "load_1"}, {"load_2": 60, "travel": 20}, "no preload"),
        ({"maximize": "load_2"}, {"travel": 20}, 'maximize = "load_2" is unbounded: it runs to the thickest wire'),
        ({"maximize": "mass"}, WORK, "unbounded"),
        ({"maximize": "fatigue_safety"}, WORK, "unbounded"),
        ({"maximize": "travel"}, {"load_2": 60, "outer_diameter": {"max": 20}}, "1000 coils"),
        (
            {"maximize": "fatigue_safety", "rules": "shigley"},
            {"load_2": 60, "mass": {"max": 20}},
            "drives travel to nothing",
        ),
        ({"maximize": "critical_load", "seating": "clamped-clamped"}, WORK, "a spring that never buckles fits"),
        ({"minimize": "mass", "material": TITANIUM, "cycles": 1e6}, WORK, "no fatigue data for titanium"),
    ],
)
def test_an_objective_without_an_answer_is_named(entries, limits, message):
    with pytest.raises(tm.InputError, match=re.escape(message)):
        best(GUIDED | entries, limits=limits)


def test_an_objective_that_follows_from_fixed_limits_is_named():
    optimum = best(GUIDED | {"minimize": "rate"}, limits=WORK | {"outer_diameter": 15})
    assert optimum.design["rate"] == pytest.approx(1.75)
    assert optimum.warnings[0] == (
        'minimize = "rate" is trivial, as it follows from load_1, load_2, travel, which the sheet fixes.'
    )


def test_a_search_that_runs_out_of_effort_says_so(monkeypatch):
    monkeypatch.setattr(Effort, "__init__", lambda effort, left=None: setattr(effort, "left", 250))
    optimum = best(SLIM)
    assert any("limit of effort" in warning for warning in optimum.warnings)
    assert not optimum.feasible or oracle.stands(SLIM, oracle.recomputed(SLIM, optimum.design)[0])


def loosened(entries, moves, share=1.0):
    """The sheet with each limit moved by this share of the way."""
    limits = dict(entries["limits"])
    for move in moves:
        ends = dict(zip(("min", "max"), oracle.ends_of(limits[move.name]), strict=True))
        limits[move.name] = ends | {move.side: move.limit + share * (move.needed - move.limit)}
    return entries | {"limits": limits}


def test_each_remedy_of_a_conflict_works_and_is_no_larger_than_it_must_be():
    entries = tomllib.loads((EXAMPLES / "too-tight.toml").read_text()) | IDEAL
    optimum = best(entries)
    assert not optimum.feasible
    assert not optimum.design
    assert set(optimum.conflict.limits) == {"load_1", "travel", "outer_diameter"}
    entries |= {"material": "en10270-1-sh", "ends": "closed-ground", "rules": "en"}
    for (move,) in optimum.conflict.remedies:
        assert best(loosened(entries, [move])).feasible
        short = loosened(entries, [move], 0.97)
        short["limits"]["travel"] = oracle.ends_of(short["limits"]["travel"])[0]
        assert oracle.exhaustive(short) is None


def test_geometry_and_two_points_over_specify_the_rate():
    geometry = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 8}
    conflict = best(GUIDED | {"minimize": "mass"}, limits=geometry | WORK | {"mass": {"max": 500}}).conflict
    assert set(conflict.limits) == {*geometry, *WORK}
    needed = {move.name: move.needed for (move,) in conflict.remedies}
    assert needed["travel"] == pytest.approx(35 / (81500 * 2**4 / (8 * 20**3 * 8)), rel=1e-3)


def test_two_separate_conflicts_move_together():
    entries = GUIDED | {"minimize": "mass", "limits": WORK | {"spring_index": {"max": 3}, "active_coils": {"max": 1}}}
    entries["limits"]["travel"] = {"max": 20}
    (moves,) = best(entries).conflict.remedies
    assert {(move.name, move.needed) for move in moves} == {("spring_index", 4), ("active_coils", 2)}
    assert best(loosened(entries, moves)).feasible


@pytest.mark.parametrize(("wire", "needed"), [(2.03, 2), (25, 20)])
def test_a_wire_that_does_not_exist(wire, needed):
    entries = GUIDED | {"minimize": "mass", "standard_wire": True}
    conflict = best(entries, limits={"wire_diameter": wire, "load_2": {"min": 60}}).conflict
    assert [(move.name, move.needed) for (move,) in conflict.remedies] == [("wire_diameter", needed)]
    assert "standard wire sizes" in conflict.rules


def test_a_material_from_python():
    design = best(GUIDED | {"minimize": "mass", "material": TITANIUM}, limits=WORK).design
    assert design["solid_stress"] == pytest.approx(0.56 * (1400 - 20 * design["wire_diameter"]))
