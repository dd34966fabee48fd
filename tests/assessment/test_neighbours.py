import numpy as np
import pytest

import transfermatrix as tm
from transfermatrix.checking.neighbours import PASSES, UNKNOWN, neighbours_of

SIZES = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 9}
JOB = {"free_length": 75, "ends": "closed-ground", "seating": "clamped-pinned", "load_1": 20, "load_2": 45}
LIMITED = tm.Sheet(kind="compression", minimize="mass", seating="clamped-pinned", limits={"mass": {"max": 20}})


def mapped(job, diameters, coils):
    return neighbours_of(tm.check(**SIZES, **job)._answer.case, diameters, coils)


@pytest.mark.parametrize(
    "more",
    [
        {"hole_diameter": 29, "tolerance": "en15800-2"},
        {"load_2": 80, "cycles": 1e7, "temperature": 100, "seating": "clamped-clamped", "rod_diameter": 12},
        {"supported": True, "hole_diameter": 25, "waive": ["strength"]},
        {"against": LIMITED},
        {"drive_frequency": 15, "carried_mass": 3000},
    ],
)
def test_the_map_has_the_first_rule_that_the_solvers_find_broken(more):
    job, diameters, coils = JOB | more, np.linspace(12, 28, 20), np.linspace(4, 14, 20)
    wire, first_broken = mapped(job, diameters, coils)
    diameter, count = np.meshgrid(diameters, coils)
    assert wire == pytest.approx(2 * ((diameter / 20) ** 3 * count / 9) ** 0.25)

    found = tm.check(wire_diameter=wire, mean_diameter=diameter, active_coils=count, **job)
    pairs = list(zip(first_broken.ravel(), found.failed.ravel(), strict=True))
    agrees = [name in failed if failed else name == PASSES for name, failed in pairs]
    assert np.mean(agrees) > 0.99
    assert len(set(first_broken.ravel())) >= 4


def test_a_spring_outside_the_networks_domain_has_the_solvers_verdict():
    diameters = np.array([20.0, 400.0])  # the second has a spring index of 30
    job = JOB | {"free_length": 120, "load_1": 1, "load_2": 2, "seating": "clamped-clamped", "waive": ["strength"]}
    for hole, verdict in ((420, PASSES), (410, "hole")):
        wire, first_broken = mapped(job | {"hole_diameter": hole}, diameters, np.array([2.5]))
        assert diameters[1] / wire[0, 1] > 25
        found = tm.check(wire_diameter=wire[0, 1], mean_diameter=400, active_coils=2.5, hole_diameter=hole, **job)
        assert first_broken[0, 1] == verdict == (*found.failed, PASSES)[0]


def test_a_spring_outside_the_solvers_range_never_passes():
    job = JOB | {"load_1": 0, "load_2": 1, "waive": ["strength"]}
    assert mapped(job, np.array([20.0]), np.array([9.0, 0.1])).first_broken.tolist() == [[PASSES], [UNKNOWN]]


def test_a_limit_that_no_network_knows_leaves_every_spring_in_doubt():
    sheet = LIMITED.replace(limits={"frequency_1": {"min": 10}})
    first_broken = mapped(JOB | {"against": sheet}, np.array([19.0, 20.0]), np.array([9.0])).first_broken
    assert first_broken.tolist() == [[UNKNOWN, UNKNOWN]]


@pytest.mark.parametrize("job", [JOB | {"top_diameter": 15}, JOB | {"wire_bore": 0.5}, {"free_length": 75}])
def test_a_spring_without_a_map_is_told_why(job):
    with pytest.raises(tm.InputError, match=r"only cylindrical|needs working point 2"):
        mapped(job, np.array([20.0]), np.array([9.0]))
