"""The recipes of docs/maintaining.md, each followed in a copy of the package."""

import json
import math
import os
import shutil
import subprocess
import sys

import pytest
from springs import ROOT

ROWS = {
    "ALONG_THE_AXIS = ": 'ABOUT_THE_AXIS = PointNames("torque", "angle", "twist", "swing")\n',
    "ALONG_THE_AXIS,)": "ABOUT_THE_AXIS, ",
    '    Quantity("density"': """
    Quantity("free_angle", ANGLE, "Without torque."),
    Quantity("wire_side", LENGTH, "Of square wire.", section="square"),\n""",
    '    _word("rules"': """
    _at_1("torque_1", ENERGY, "At point 1.", zero=True), _at_1("angle_1", ANGLE, "At point 1."),
    _at_2("torque_2", ENERGY, "At point 2."), _at_2("angle_2", ANGLE, "At point 2."),
    _at_2("torque", ENERGY, "At point 2."), _at_2("twist", ANGLE, "From the free angle."),\n""",
    '    Quantity("waived"': """
    _over_stroke("swing", ANGLE, "From point 1 to point 2."),
    _at_2("room_left", LENGTH, "From point 2 to solid."),\n""",
    '    Quantity("height_over_width"': '    Quantity("angle", ANGLE, "Any angle."),\n',
}
SQUARE = """@dataclass(frozen=True)
class Square(_Sized):
    wire_side: Floats

    def __getattr__(self, name):
        return getattr(Rectangle(self.wire_side, self.wire_side), name)


"""
EDITS = {
    "quantities/rows.py": ROWS,
    "kinds/registry.py": {"KINDS: dict": "from .twisted.kind import KIND as TWISTED\n", "EXTENSION)": "TWISTED, "},
    "kinds/compression/formulas.py": {
        '    "pitch": ': '    "room_left": Formula(lambda case: case.body.reach - case.point_2.motion),\n'
    },
    "spring/sections.py": {"Section: TypeAlias": SQUARE, "Tube | Rectangle": "Square | "},
}

SCRIPT = """
import json, pickle
import pandas as pd
from click.testing import CliRunner
import transfermatrix as tm
from transfermatrix.pipeline.cli import coil
from transfermatrix.web import bodies, check_view, design_view, forms, scene_view

coiled = dict(wire_diameter=2, mean_diameter=20, active_coils=10, free_angle=90, material="music-wire")
found = tm.check(kind="Drehfeder", **coiled, torque_1=100, angle_2=180, cycles=1e6)
sheet = tm.Sheet(kind="twisted", minimize="mass", limits={"torque_2": 500, "torque_1": 100, "swing": 60})
best = tm.optimize(sheet)
tm.plot(found)
example = bodies.checked(forms.page_data()["kinds"]["twisted"]["example"])
words = [f"--{name.replace('_', '-')}={value}" for name, value in coiled.items()]
pressed = dict(mean_diameter=20, active_coils=8, free_length=50, ideal=True)
room = tm.Sheet(kind="compression", maximize="load_2", supported=True, limits={"room_left": {"min": 12}})
try:
    tm.check(kind="twisted", **coiled, load_2=5)
except tm.InputError as error:
    refusal = str(error)
print(json.dumps({
    "check": pickle.loads(pickle.dumps(found)).to_dict(),
    "against": tm.check(**coiled, against=sheet).to_dict(),
    "design": best.to_dict(),
    "report": tm.report(best),
    "table": tm.check_table(pd.DataFrame([coiled | {"kind": "twisted", "twist": 90}]))["stress"].tolist(),
    "command": CliRunner().invoke(coil, ["check", "--kind=twisted", *words, "--torque-2=300"]).output,
    "page": [check_view.check_view(example)["acceptable"], scene_view.scene_view(example, "travel", None)["place"]],
    "fields": design_view.for_check(sheet, best.design),
    "refusal": refusal,
    "quantity": tm.check(wire_diameter=2, **pressed, against=room).to_dict(),
    "section": tm.check(wire_side=2, **pressed).to_dict(),
}))
"""


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    """What a package says that has a new kind, a new quantity and a new wire section."""
    package = tmp_path_factory.mktemp("added") / "transfermatrix"
    shutil.copytree(ROOT / "transfermatrix", package)
    for name in ("pipeline", "models", "examples"):
        (package / name).symlink_to(ROOT / name)
    (package / "kinds" / "twisted").mkdir()
    shutil.copy(ROOT / "tests" / "kinds" / "twisted.py", package / "kinds" / "twisted" / "kind.py")
    for path, additions in EDITS.items():
        text = (package / path).read_text(encoding="utf-8")
        for before, addition in additions.items():
            assert text.count(before) == 1, before
            text = text.replace(before, addition + before)
        (package / path).write_text(text, encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(package.parent)}
    run = subprocess.run([sys.executable, "-c", SCRIPT], cwd=package.parent, env=environment, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()
    return json.loads(run.stdout)


def test_a_new_kind_is_checked_by_its_own_names_for_effort_and_motion(answers):
    found = answers["check"]
    rate = found["youngs_modulus"] * 2**4 / (64 * 20 * 10) * math.pi / 180
    assert (found["kind"], found["acceptable"]) == ("twisted", True)
    assert found["torque_2"] == pytest.approx(90 * rate)
    assert found["swing"] == pytest.approx(90 - 100 / rate)
    assert answers["table"] == pytest.approx([32 * 90 * rate / (8 * math.pi)])
    assert answers["against"]["angle_2"] == pytest.approx(90 + 500 / rate)
    assert answers["refusal"].startswith("load_2 is for")


def test_a_new_kind_is_designed_and_ordered(answers):
    design, order = answers["design"]["design"], answers["design"]["order"]
    assert design["stress"] == pytest.approx(32 * 500 / (math.pi * design["wire_diameter"] ** 3))
    assert (design["swing"], design["stress_safety"]) == pytest.approx((60, 1), rel=1e-4)
    assert order["acceptable"]
    assert order["design"]["torque_2"] == pytest.approx(500, rel=0.0201)


def test_a_new_kind_is_in_the_command_the_report_and_the_page(answers):
    assert "It is acceptable" in answers["command"]
    assert "angle_2" in answers["command"]
    assert "Test torques" in answers["report"]
    assert answers["page"][0] is True
    assert "300 N·mm" in answers["page"][1]
    assert float(answers["fields"]["angle_2"]) == pytest.approx(90 + 75)


def test_a_new_quantity_is_a_result_and_can_be_limited(answers):
    assert answers["quantity"]["room_left"] == pytest.approx(12)
    assert answers["quantity"]["length_2"] == pytest.approx(12 + 2 * (8 + 2))


def test_a_new_wire_section_is_checked(answers):
    found = answers["section"]
    shear_modulus = found["youngs_modulus"] / (2 + 2 * found["poisson"])
    assert found["wire_side"] == 2
    assert found["rate"] == pytest.approx(4 * shear_modulus * 0.1406 * 2**4 / (math.pi * 20**3 * 8), rel=2e-3)
