"""What `make` does before it installs, on a machine whose Pythons and pip are stand-ins."""

import shutil
import subprocess
import sys

import pytest
from packaging.requirements import Requirement
from springs import ROOT

pytestmark = pytest.mark.skipif(sys.platform == "win32" or not shutil.which("make"), reason="it runs make")

# It tells the version and the machine that it is given. An environment that it makes is a copy of it.
PYTHON = """#!{real} -S
import os, platform, shutil, sys
sys.version_info = {version}
platform.system, platform.machine = lambda: {system!r}, lambda: {machine!r}
words = sys.argv[1:]
if words[0] == "-c":
    exec(words[1])
elif words[0] == "--version":
    print("Python %d.%d" % sys.version_info)
elif words[1] == "venv":
    os.makedirs(".venv/bin")
    shutil.copy(__file__, ".venv/bin/python")
elif words[2] == "install":
    sys.exit("PIP_FAILS" in os.environ)
"""


class Machine:
    def __init__(self, folder):
        self.programs, self.clone, self.venv = folder / "bin", folder / "a clone", folder / "a clone" / ".venv"
        shutil.copytree(ROOT / ".ci", self.clone / ".ci")
        for name in ("Makefile", "pyproject.toml", "constraints.txt"):
            shutil.copy(ROOT / name, self.clone)
        self.programs.mkdir()
        for name in ("make", "sh", "date", "rm", "touch", "printf"):
            (self.programs / name).symlink_to(shutil.which(name))

    def add_python(self, name, version, system="Linux", machine="x86_64"):
        path = self.programs / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(PYTHON.format(real=sys.executable, version=version, system=system, machine=machine))
        path.chmod(0o755)

    def make(self, extra="web", *settings):
        words = ["make", f".venv/with-{extra}", *settings]
        return subprocess.run(words, cwd=self.clone, env={"PATH": str(self.programs)}, capture_output=True, text=True)

    def installed_on(self):
        assert (self.venv / "with-web").exists()
        return subprocess.check_output([self.venv / "bin" / "python", "--version"], text=True).strip()


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path)


@pytest.mark.parametrize(("version", "system"), [((3, 9), "Linux"), ((3, 15), "Linux"), ((3, 14), "Darwin")])
def test_a_wrong_python_is_named_before_anything_is_made(machine, version, system):
    machine.add_python("python3", version, system)
    result = machine.make()
    assert f"python3 is Python 3.{version[1]}. Install one" in result.stderr
    assert (result.returncode, machine.venv.exists()) == (2, False)


def test_a_python_that_suits_is_found_unless_another_is_asked_for(machine):
    machine.add_python("python3", (3, 9))
    machine.add_python("python3.12", (3, 12))
    assert "PYTHON=python3 is not one" in machine.make("web", "PYTHON=python3").stderr
    machine.make()
    assert machine.installed_on() == "Python 3.12"


def test_a_wrong_or_broken_environment_is_made_anew(machine):
    machine.add_python("python3", (3, 11))
    machine.add_python(machine.venv / "bin" / "python", (3, 9))
    machine.make()
    assert machine.installed_on() == "Python 3.11"
    (machine.venv / "bin" / "python").unlink()
    machine.make()
    assert machine.installed_on() == "Python 3.11"


def test_a_failed_installation_removes_a_new_environment_and_keeps_one_that_worked(machine):
    machine.add_python("python3", (3, 11))
    assert (machine.make("web", "PIP_FAILS=1").returncode, machine.venv.exists()) == (2, False)
    machine.make()
    assert machine.make("train", "PIP_FAILS=1").returncode == 2
    assert sorted(path.name for path in machine.venv.iterdir()) == ["bin", "with-web"]


def test_an_intel_mac_gets_the_page_and_is_told_why_it_cannot_train(machine):
    machine.add_python("python3", (3, 11), "Darwin")
    assert "PyTorch, which has no recent release for Intel Macs" in machine.make("train").stderr
    assert not machine.venv.exists()
    machine.make()
    assert machine.installed_on() == "Python 3.11"


@pytest.mark.parametrize(("system", "processor"), [("darwin", "x86_64"), ("darwin", "arm64"), ("linux", "x86_64")])
def test_each_platform_has_one_pin_of_each_package(system, processor):
    """Numba 0.62 is the last with wheels for Intel Macs. It asks for llvmlite 0.45, and a NumPy under 2.4."""
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = [Requirement(line) for line in lines if not line.startswith("#")]
    platform = {"sys_platform": system, "platform_machine": processor}
    own = [pin for pin in pins if not pin.marker or pin.marker.evaluate(platform)]
    assert sorted(pin.name for pin in own) == sorted({pin.name for pin in pins})
    if (system, processor) == ("darwin", "x86_64"):
        versions = {pin.name: str(pin.specifier)[2:].rpartition(".")[0] for pin in own}
        assert (versions["numba"], versions["llvmlite"], versions["numpy"]) == ("0.62", "0.45", "2.3")


@pytest.fixture
def lowest(machine):
    """Make a target on the oldest releases, with a pytest that only prints its arguments."""
    shutil.copytree(ROOT / "tests", machine.clone / "tests", ignore=shutil.ignore_patterns("__pycache__"))
    scripts = {
        ".venv/bin/python": f'exec "{sys.executable}" "$@"',
        ".venv-lowest/bin/pytest": 'echo "ran $*"; exit ${STATUS:-0}',
    }
    for name, text in scripts.items():
        path = machine.clone / name
        path.parent.mkdir(parents=True)
        path.write_text(f"#!/bin/sh\n{text}\n")
        path.chmod(0o755)
    for name in ("cmp", "cp", "echo"):
        (machine.programs / name).symlink_to(shutil.which(name))
    (machine.programs / "chromium").symlink_to(shutil.which("true"))
    for name in (".venv/with-dev", ".venv-lowest/ready"):
        (machine.clone / name).touch()
    (machine.clone / ".venv-lowest/requirements.txt").write_text("click==8.3\n")
    options = {"cwd": machine.clone, "env": {"PATH": str(machine.programs)}, "capture_output": True, "text": True}
    return lambda *words: subprocess.run(["make", "--silent", *words], **options)


def test_new_pins_get_all_the_tests_until_all_have_passed(lowest):
    def runs_all(*settings):
        return lowest("test-lowest-part", *settings).stdout.strip().endswith("--dist worksteal")

    assert lowest("test-lowest-part", "STATUS=1").returncode == 2
    assert lowest("test-lowest", "TESTS=tests/spring").returncode == 0
    assert runs_all()
    assert not runs_all()
    part = lowest("test-lowest-part")
    assert (part.returncode, "test_workbooks.py" in part.stdout) == (0, True), part.stderr
    assert lowest("test-lowest-part", "STATUS=1").returncode == 2


def test_the_part_follows_a_moved_file_and_misses_no_test_or_dependency_silently(machine, lowest):
    lowest("test-lowest")
    (path,) = machine.clone.rglob("test_workbooks.py")
    path = path.rename(machine.clone / "tests" / path.name)
    assert " tests/test_workbooks.py" in lowest("test-lowest-part").stdout
    path.unlink()
    result = lowest("test-lowest-part")
    assert (result.returncode, result.stdout, "names test_workbooks.py" in result.stderr) == (2, "", True)

    project = machine.clone / "pyproject.toml"
    project.write_text(project.read_text().replace('"click>=', '"another>=1", "click>='))
    result = subprocess.run([sys.executable, machine.clone / ".ci/lowest_part.py"], capture_output=True, text=True)
    assert (result.returncode, "differ in: another" in result.stderr) == (1, True)
