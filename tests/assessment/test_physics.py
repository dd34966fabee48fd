"""The networks in the solvers' place, and the twins."""

from dataclasses import replace

import numpy as np
import pytest
import slow_solver

import transfermatrix as tm
from transfermatrix.assessment import physics
from transfermatrix.assessment.judgement import constraints_of
from transfermatrix.assessment.networks import Networks
from transfermatrix.assessment.physics import SOLVERS
from transfermatrix.assessment.screen import Tier, screen
from transfermatrix.surrogate.bow_model import BowModel

# The networks know a spring index up to 25, so the second spring is outside.
SPRINGS = {"wire_diameter": 1, "mean_diameter": np.array([10.0, 30, 12]), "active_coils": 10, "free_length": 45}
JOB = {"ends": "closed-ground", "seating": "clamped-pinned", "deflection": 8}


@pytest.fixture(scope="module")
def networks():
    return Networks(tm.Surrogate.load("design"), bow_model=BowModel.load())


def case_of(**changes):
    return tm.check(**SPRINGS | JOB | changes)._answer.case


def counting(monkeypatch, name):
    """The list that gets the mean diameters which a solver is asked about."""
    asked, solve = [], getattr(physics, name)

    def counted(spring, *arguments, **options):
        asked.extend(np.unique(spring.mean_diameter).tolist())
        return solve(spring, *arguments, **options)

    monkeypatch.setattr(physics, name, counted)
    return asked


@pytest.mark.parametrize(("solver", "name"), [("as_made", "bow"), ("buckling", "critical_load")])
def test_a_spring_outside_the_domain_goes_to_the_solver_alone(networks, monkeypatch, solver, name):
    case = case_of()
    exact, asked = case.value(name), counting(monkeypatch, solver)
    estimated = replace(case, physics=networks).value(name)
    assert asked == [30]
    assert estimated[1] == pytest.approx(exact[1], rel=1e-6)
    assert estimated == pytest.approx(exact, rel=0.1)
    assert estimated[0] != pytest.approx(exact[0], rel=1e-7)


def test_springs_past_the_rods_share_of_work_have_no_bow(networks):
    case = replace(case_of(seat_shift=0.1), physics=replace(networks, most_coils=65))  # each has 3 twins of 10 coils
    assert np.isnan(case.value("bow")).tolist() == [False, False, True]


def test_without_twins_the_rules_go_by_the_spring_as_drawn():
    case = case_of(mean_diameter=8.0, tolerance="en15800-2")
    worst, drawn = ({c.name: c.value for c in constraints_of(each)} for each in (case, replace(case, twins="none")))
    load, deflection = slow_solver.critical(case.spring, "clamped-pinned")[:2]
    assert drawn["buckling"] == pytest.approx(min(load / case.value("load_2"), deflection / 8), rel=1e-5)
    assert drawn["straightness"] == pytest.approx(case.value("bow"), rel=1e-6)
    assert worst["buckling"] < 0.95 * drawn["buckling"]
    assert worst["straightness"] > 1.05 * drawn["straightness"]


def test_a_tier_is_asked_only_about_the_springs_that_are_left(monkeypatch):
    case = case_of(mean_diameter=np.array([5.0, 30, 20, 10]), deflection=25, free_length=60, ideal=True)
    asked = counting(monkeypatch, "as_made")
    tiers = [Tier(names, SOLVERS) for names in (["strength"], ["buckling"], ["straightness"])]
    found = screen(case, 4, tiers)
    assert found.first_broken[0] == "strength"
    assert found.first_broken[3] == "buckling"
    assert asked == [20, 30]


def test_a_spring_that_no_solver_takes_is_in_doubt_and_the_others_are_judged():
    case = case_of(ideal=True)
    endless = replace(case.spring, free_length=np.array([45.0, 45, 1e6]))
    found = screen(replace(case, body=case.body.like(endless)), 3, [Tier(["buckling"], SOLVERS)])
    assert found.doubtful.tolist() == [False, False, True]
    assert found.is_left.tolist() == [True, True, False]
