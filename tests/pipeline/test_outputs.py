"""Files are written whatever becomes of the screen, and one that cannot be written is refused before the work."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import click
import pytest
from springs import ROOT

from transfermatrix.pipeline.cli import COMMANDS
from transfermatrix.pipeline.cli import coil as group
from transfermatrix.pipeline.commands.outputs import OUTPUTS

COIL = [sys.executable, "-c", "from transfermatrix.pipeline.cli import main; main()"]
SPRING = ["--wire-diameter", "2", "--mean-diameter", "16", "--active-coils", "12", "--free-length", "100"]
CATALOG, SHEET = ROOT / "examples" / "catalog.csv", ROOT / "examples" / "valve.toml"
posix = pytest.mark.skipif(os.name != "posix", reason="pipes, signals and modes")


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@posix
@pytest.mark.parametrize(
    ("words", "written", "status"),
    [
        (["check", CATALOG, "-o", "a.csv"], ["a.csv"], 0),
        (["check", *SPRING, "--seating", "clamped-free", "--load", "99", "--strict", "-o", "a.csv"], ["a.csv"], 1),
        (["design", SHEET, "--report", "r.html"], ["r.html"], 0),
        (["study", "arora", "--runs", "1", "--metrics", "m.json", "--summary", "s.json"], ["m.json", "s.json"], 0),
        (["generate", "paper"], ["data"], 0),
    ],
)
def test_files_and_status_are_as_usual_when_nobody_reads_the_screen(tmp_path, words, written, status):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as screen:
        result = subprocess.run([*COIL, *words], cwd=tmp_path, stdout=screen, stderr=screen)
    assert (result.returncode, names_in(tmp_path)) == (status, written)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="it needs a device that is always full")
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(("words", "written"), [(["--help"], []), (["export", "paper"], ["paper.onnx"])])
def test_a_full_standard_output_gets_one_line(tmp_path, words, written, unbuffered):
    environment = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    with Path("/dev/full").open("wb") as full:
        result = subprocess.run([*COIL, *words], cwd=tmp_path, env=environment, stdout=full, stderr=subprocess.PIPE)
    assert result.stderr == b"Error: Cannot write to standard output: No space left on device.\n"
    assert (result.returncode, names_in(tmp_path)) == (2, written)


HALF_WRITTEN = """
import sys
from pathlib import Path
from transfermatrix.files import whole_file, whole_folder
from transfermatrix.pipeline import cli

def write():
    with whole_folder(Path("model")) as folder, whole_file(Path("a.csv")) as file:
        (folder / "card").write_text("second")
        file.write_text("second")
        print(flush=True)
        sys.stdin.read()

cli.coil = write
cli.main()
"""


@posix
@pytest.mark.parametrize(("name", "nohup"), [("SIGTERM", False), ("SIGHUP", False), ("SIGHUP", True)])
def test_a_command_that_is_ended_leaves_the_old_files_and_no_others(tmp_path, name, nohup):
    number, files = getattr(signal, name), (tmp_path / "a.csv", tmp_path / "model" / "card")
    (tmp_path / "model").mkdir()
    for path in files:
        path.write_text("first")
    code = f"import signal; signal.signal(signal.{name}, signal.{'SIG_IGN' if nohup else 'SIG_DFL'}){HALF_WRITTEN}"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path, **pipes) as process:
        process.stdout.readline()
        assert len(names_in(tmp_path)) == 4
        process.send_signal(number)
        if not nohup:
            process.wait(60)
    assert (process.returncode, names_in(tmp_path)) == (0 if nohup else -number, ["a.csv", "model"])
    assert [path.read_text() for path in files] == ["second" if nohup else "first"] * 2


@pytest.fixture
def locked(tmp_path, monkeypatch):
    """The current folder, in which no file can be made. Its mode would not stop root."""
    touch = Path.touch

    def refusing(path, *arguments, **options):
        if path.resolve().is_relative_to(tmp_path.resolve()):
            raise PermissionError(13, "Permission denied")
        touch(path, *arguments, **options)

    monkeypatch.setattr(Path, "touch", refusing)
    monkeypatch.chdir(tmp_path)
    return tmp_path


# Each has another fault too, which its work would meet first.
FILE_OPTIONS = [
    ("check", "--output", "a.csv"),
    ("check", "--report", "a.html"),
    ("check", "--plot", "a.png"),
    ("check missing.csv", "--output", "a.csv"),
    ("predict", "--output", "a.csv"),
    ("design missing.toml", "--report", "a.html"),
    ("design missing.toml --stock missing.csv", "--output", "a.csv"),
    ("chart --model missing", "--output", "a.png"),
    ("study missing", "--plot", "a.png"),
    ("study missing", "--metrics", "a.json"),
    ("study missing", "--summary", "a.json"),
    ("export paper", "--output", "a.onnx"),
]


def test_every_option_that_names_a_file_is_known_as_read_or_as_written():
    read = {"table", "profile", "against", "sheet", "stock", "params"}
    written = {
        (name, f"--{option.name}")
        for name in COMMANDS
        for option in group.get_command(None, name).params
        if isinstance(option.type, click.Path) and option.name not in read
    }
    assert written == {(words.split()[0], option) for words, option, _ in FILE_OPTIONS}
    assert {option[2:] for _, option in written} == set(OUTPUTS)


@pytest.mark.parametrize(("words", "option", "name"), FILE_OPTIONS)
def test_a_write_protected_file_is_refused_first(coil, tmp_path, words, option, name):
    path = tmp_path / name
    path.write_text("signed")
    path.chmod(0o444)
    result = coil(*words.split(), option, path)
    assert result.stderr.startswith(f"Error: Cannot write {path}: it is write-protected.")
    assert (result.exit_code, path.read_text(), names_in(tmp_path)) == (2, "signed", [name])


@pytest.mark.parametrize(("words", "option", "name"), FILE_OPTIONS)
def test_a_file_in_a_write_protected_folder_is_refused_first(coil, locked, words, option, name):
    result = coil(*words.split(), option, f"new/{name}")
    assert f"the folder {locked.resolve()} is write-protected" in result.stderr
    assert (result.exit_code, names_in(locked)) == (2, [])


@pytest.mark.parametrize(
    ("command", "protected"),
    [
        ("generate", "data/paper/train.csv"),
        ("train", "models/paper/card.json"),
        ("evaluate", "results/paper/metrics.json"),
    ],
)
def test_a_stage_refuses_a_write_protected_output_first(coil, tmp_path, monkeypatch, command, protected):
    monkeypatch.chdir(tmp_path)
    for folder in ("data/paper", "models/paper", "results/paper"):
        shutil.copytree(ROOT / folder, folder)
    Path(protected).chmod(0o444)
    result = coil(command, "paper")
    assert result.stderr.startswith(f"Error: Cannot write {Path(protected)}: it is write-protected.")
    assert result.exit_code == 2


@pytest.mark.parametrize(
    ("words", "name"), [("check --output", "a.doc"), ("check --plot", "a.bmp"), ("chart --model missing -o", "a.bmp")]
)
def test_an_unknown_format_is_refused_first(coil, tmp_path, words, name):
    assert "end its name with" in coil(*words.split(), tmp_path / name).stderr


def test_no_output_replaces_a_file_that_is_being_read(coil, tmp_path):
    profile = tmp_path / "profile.csv"
    profile.write_text("mine")
    result = coil("check", "--wire-diameter", 2, "--profile", profile, "--output", profile)
    assert f"--output would overwrite {profile}" in result.stderr
    assert (result.exit_code, profile.read_text()) == (2, "mine")
