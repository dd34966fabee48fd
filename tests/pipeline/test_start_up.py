import os
import shutil
import subprocess
import sys

import numba
import pytest
from springs import ROOT

import transfermatrix as tm
from transfermatrix.solver.simd.compiled import kernel


def test_help_imports_nothing_heavy():
    code = """
import sys
from transfermatrix.pipeline.cli import COMMANDS, coil
for words in ([], *([name] for name in COMMANDS)):
    coil([*words, "--help"], standalone_mode=False)
print(sorted({"numba", "torch", "numpy", "pandas", "matplotlib"} & set(sys.modules)))
"""
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert printed.count("Usage:") == 11
    assert printed.endswith("[]\n")


def test_version(coil):
    assert coil("--version").stdout == f"coil, version {tm.__version__}\n"


def run(code, *words, cwd=ROOT, **environment):
    """Run Python in a process of its own. It must succeed."""
    command = [sys.executable, "-c", code, *words]
    environment = {key: value for key, value in (os.environ | environment).items() if value is not None}
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True)
    assert result.returncode == 0, result.stderr
    return result


COIL = "from transfermatrix.pipeline.cli import main; main()"
STIFFNESS = """
import logging, numpy as np, transfermatrix as tm
from transfermatrix.solver.helix.seated import Seated
logging.basicConfig(level=logging.INFO)
rng = np.random.default_rng(0)
index, coils, slenderness = rng.uniform(4, 12, (3, 500))
seated = Seated.from_ratios(tm.Round(1 / index), coils, slenderness, 0.3, 0.1, "pinned-pinned", "nonlinear")
print(seated.critical().tolist(), seated.stiffness(rng.uniform(0, 0.5, (500, 3))).tolist())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the user's cache folder is named by XDG_CACHE_HOME")
def test_only_the_first_run_compiles_and_gives_the_same_bits_even_if_the_package_cannot_be_written_to(tmp_path):
    package = tmp_path / "site" / "transfermatrix"
    shutil.copytree(ROOT / "transfermatrix", package, ignore=shutil.ignore_patterns("__pycache__"))
    (package / "solver" / "helix" / "__pycache__").touch()  # a file in the folder's place stops even root
    environment = {
        "NUMBA_CACHE_DIR": None,
        "PYTHONPATH": str(package.parent),
        "XDG_CACHE_HOME": str(tmp_path / "cache"),
    }
    first, second = (run(STIFFNESS, cwd=tmp_path, **environment) for _ in "12")
    assert first.stderr.count(b"Compiling") == 1
    assert b"Compiling" not in second.stderr
    assert first.stdout == second.stdout
    assert list((tmp_path / "cache").rglob("*.nbc"))


def test_a_damaged_cache_is_compiled_again_and_mended(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))

    def cache_hits():
        def double(x):
            return 2 * x

        compiled = kernel(double)
        assert compiled(21) == 42
        return sum(compiled.stats.cache_hits.values())

    assert (cache_hits(), cache_hits()) == (0, 1)
    for suffix in ("nbc", "nbi"):
        for damage in (
            lambda _: b"",
            lambda content: content[: len(content) // 2],
            lambda content: bytes(len(content)),
        ):
            (path,) = tmp_path.rglob(f"*.{suffix}")
            path.write_bytes(damage(path.read_bytes()))
            assert (cache_hits(), cache_hits()) == (0, 1)


def test_a_users_own_compilations_are_left_alone():
    """Numba makes a class's constructor from text, as SymPy's `lambdify` does a function. Neither has a module."""
    code = """
import logging, numba, transfermatrix.solver.helix.buckling
logging.basicConfig(level=logging.INFO)

@numba.experimental.jitclass([("size", numba.float64)])
class Box:
    def __init__(self, size):
        self.size = size

made = {}
exec("def double(x): return 2 * x", made)
print(Box(3.0).size, numba.njit(made["double"])(4))
"""
    result = run(code)
    assert (result.stdout.split(), result.stderr) == ([b"3.0", b"8"], b"")


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_a_large_batch_leaves_multiprocessing_and_prange_free():
    code = """
import multiprocessing, numba, numpy as np, transfermatrix as tm
tm.dimensionless_load(np.linspace(6, 12, 2049), 10, 8)
multiprocessing.set_start_method("fork")

@numba.njit(parallel=True)
def total(count):
    found = 0
    for i in numba.prange(count):
        found += i
    return found

child = multiprocessing.Process(target=lambda: print(total(100), flush=True))
child.start()
child.join()
"""
    assert run(code).stdout == b"4950\n"


def test_numbas_own_setting_of_threads_is_obeyed():
    code = """
import threading, time, numba, numpy as np
from transfermatrix.solver.simd.compiled import in_threads

def threads_used():
    used = set()
    in_threads(lambda rows: (used.add(threading.get_ident()), time.sleep(0.02)), (np.zeros(9),), chunk=1)
    return len(used)

print(threads_used() > 1, numba.set_num_threads(1), threads_used())
"""
    assert run(code, NUMBA_NUM_THREADS="3").stdout.split() == [b"True", b"None", b"1"]


@pytest.mark.parametrize(
    ("encoding", "words", "shown"),
    [
        ("cp1250", ["design", "examples/plunger.toml"], "wire_diameter"),
        ("cp1252", ["check", "tests/faults/accented-name.csv"], "Pružina-c1"),
        ("cp1250", ["check", "tests/faults/accented-name.csv"], "Pružina-č1"),
        ("cp437", ["study", "--help"], "Rodríguez"),
    ],
)
def test_the_answer_is_printed_in_any_encoding(encoding, words, shown):
    assert shown in run(COIL, *words, PYTHONIOENCODING=encoding).stdout.decode(encoding)


def test_what_an_encoding_lacks_is_spelt_out_and_tables_stay_aligned():
    code = """
from transfermatrix.pipeline.console import print_in_any_encoding, print_table
print_in_any_encoding()
print_table(["", ""], [["\\u03bd \\u2264 2 mm\\xb3", "a"], ["L\\u2080 \\u3070", "b"]])
"""
    printed = run(code, PYTHONIOENCODING="cp1250").stdout.decode().splitlines()
    assert [line[:12].rstrip() for line in printed] == ["nu <= 2 mm^3", "L0 \\u3070"]
    assert len(printed[0]) == len(printed[1])
