import os
import shutil
import subprocess
import sys

import pytest
from springs import ROOT

import transfermatrix as tm


def test_help_imports_nothing_heavy():
    code = """
import sys
from transfermatrix.pipeline.cli import COMMANDS, coil
for words in ([], *([name] for name in COMMANDS)):
    coil([*words, "--help"], standalone_mode=False)
print(sorted({"numba", "torch", "numpy", "pandas", "matplotlib"} & set(sys.modules)))
"""
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert printed.count("Usage:") == 10
    assert printed.endswith("[]\n")


def test_version(coil):
    assert coil("--version").stdout == f"coil, version {tm.__version__}\n"


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache folder is named by XDG_CACHE_HOME")
def test_only_the_first_run_compiles_even_if_the_package_cannot_be_written_to(tmp_path):
    package, ignore = tmp_path / "site" / "transfermatrix", shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "transfermatrix", package, ignore=ignore)
    shutil.copytree(ROOT / "pipeline", package / "pipeline", ignore=ignore)
    (package / "solver" / "__pycache__").touch()  # a file in the folder's place stops even root
    environment = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    environment |= {"PYTHONPATH": str(package.parent), "XDG_CACHE_HOME": str(tmp_path / "cache")}
    spring = "--wire-diameter 2 --mean-diameter 16 --active-coils 12 --free-length 120"
    command = [sys.executable, "-c", "from transfermatrix.pipeline.cli import main; main()", "check", *spring.split()]
    first, second = (
        subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=True) for _ in "12"
    )
    assert first.stderr.count("Compiling") == 1
    assert "Compiling" not in second.stderr
    assert first.stdout == second.stdout
    assert list((tmp_path / "cache").rglob("*.nbc"))
