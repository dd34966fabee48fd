import numpy as np
import pytest

import transfermatrix as tm

SPRING = {"wire_diameter": 2, "mean_diameter": 20, "active_coils": 8.25, "free_length": 70}


def pose_of(deflection, **inputs):
    spring = tm.check(**SPRING | inputs)._answer.case
    return spring.kind.pose(spring, spring.curve.at_motion(deflection))


def said(pose):
    return " ".join(remark.text() for remark in pose.remarks)


@pytest.mark.parametrize(("ends", "dead"), [("none", 0), ("open", 0), ("open-ground", 1), ("closed-ground", 2)])
@pytest.mark.parametrize("supported", [True, False])
def test_all_the_wire_is_there_in_one_piece_between_the_seats(ends, dead, supported):
    pose = pose_of(20, ends=ends, supported=supported)
    angles = np.unwrap(np.arctan2(pose.wire[:, 1], pose.wire[:, 0]))
    assert (angles[-1] - angles[0]) / (2 * np.pi) == pytest.approx(8.25 + dead, abs=0.01)
    assert np.linalg.norm(np.diff(pose.wire, axis=0), axis=1).max() < 1.05 * np.pi * 20 / 48
    assert [seat.centre[2] for seat in pose.seats] == pytest.approx([0, 50], abs=1e-6)


def test_a_bowed_spring_says_when_it_rubs_and_when_it_buckles():
    pinned = {"seating": "clamped-pinned", "hole_diameter": 24}
    light, heavy, buckled = (pose_of(deflection, **pinned) for deflection in (5, 28, 50))
    reaches = [2 * np.linalg.norm(pose.wire[:, :2], axis=1).max() + 2 for pose in (light, heavy)]
    assert reaches[0] < 24 < reaches[1]
    assert ["RUBS its hole" in said(pose) for pose in (light, heavy)] == [False, True]
    assert (buckled.is_reached, "BUCKLES" in said(buckled)) == (False, True)


def test_the_wide_turns_of_a_cone_close_first_and_never_pass_each_other():
    pose = pose_of(40, top_diameter=12, free_length=65, supported=True)
    heights = np.interp(np.arange(9), pose.turns, pose.wire[:, 2])
    touching = np.sqrt(2**2 - (4 / 8.25) ** 2)
    assert np.diff(heights)[:3] == pytest.approx(touching)
    assert np.diff(heights)[-1] > 2 * touching


def test_an_extension_spring_is_as_long_as_asked_inside_its_loops():
    pose = pose_of(30, kind="extension", initial_tension=5, free_length=None)
    free_length = 2 * 18 + 9.25 * 2
    assert np.ptp(pose.wire[:, 2]) - 2 == pytest.approx(free_length + 30, abs=0.05)
