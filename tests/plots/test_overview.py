import pytest

SPRING = ["--wire-diameter=2", "--mean-diameter=16", "--active-coils=14", "--seating=pinned-pinned"]


@pytest.mark.parametrize(
    ("options", "shown", "absent"),
    [
        (["--free-length=100", "--modes=3", "--load=5"], ["Buckled shape", "working point", "3: "], []),
        (["--free-length=100", "--modes=3", "--load=50"], ["Buckled shape", "It buckles"], ["1: "]),
        (["--free-length=32"], ["ASSUMED: material"], ["ASSUMED: seating"]),
        (["--free-length=32"], ["As an ideal helix it never buckles", "Stability, pinned-pinned"], ["Buckled shape"]),
    ],
)
def test_the_plot_shows_what_the_answer_has(coil, tmp_path, options, shown, absent):
    assert coil("check", *SPRING, *options, "--plot", tmp_path / "plot.svg").exit_code == 0
    drawing = (tmp_path / "plot.svg").read_text(encoding="utf-8")
    assert [text for text in shown + absent if f"<!-- {text}" in drawing] == shown
