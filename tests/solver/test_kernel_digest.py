"""A kernel is compiled anew when anything that is compiled into it changes, and only then."""

import ast
import importlib
import os
import subprocess
import sys

import numba
import pytest
from springs import ROOT

from transfermatrix.quantities import rows as quantities
from transfermatrix.solver.simd.kernel_digest import PLUMBING, digest
from transfermatrix.spring import handbook, rising_curve

SOURCES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path.read_text(encoding="utf-8")
    for path in sorted((ROOT / "transfermatrix").rglob("*.py"))
}
KERNELS = {
    node.name: module
    for module, source in SOURCES.items()
    if "\n@kernel\n" in source
    for node in ast.parse(source).body
    if "kernel" in map(ast.unparse, getattr(node, "decorator_list", ()))
    if ".training." not in module  # which needs torch
}


def digests():
    return {name: digest(getattr(importlib.import_module(module), name).py_func) for name, module in KERNELS.items()}


def changed_since(before):
    return {name for name, found in digests().items() if found != before[name]}


@pytest.mark.parametrize(
    ("function", "kernels"),
    [(handbook.bergstrasser_factor, {"solve_rods", "fill_bows"}), (rising_curve.closed_shares, {"solve_chains"})],
)
def test_a_formula_from_another_folder_counts(monkeypatch, function, kernels):
    before = digests()
    monkeypatch.setattr(function, "__code__", (lambda *arguments: 1.0).__code__)
    assert changed_since(before) == kernels


@pytest.mark.parametrize(
    ("constant", "value", "kernels"),
    [
        ("spring.rising_curve._TINY", 0.5, {"solve_chains"}),
        ("surrogate.compiled_networks.PAIR_ROUNDING", 0.5, {"fill_outputs"}),  # only an overload uses it
        ("surrogate.compiled_networks._ROOM", 7, {"fill_outputs", "fill_bows"}),
    ],
)
def test_a_constant_counts(monkeypatch, constant, value, kernels):
    before = digests()
    monkeypatch.setattr(f"transfermatrix.{constant}", value)
    assert changed_since(before) == kernels


def test_what_no_kernel_uses_does_not_count(monkeypatch):
    before = digests()
    monkeypatch.setattr(quantities, "INPUTS", {})
    monkeypatch.setattr(rising_curve.at_starts, "__code__", (lambda values: 1.0).__code__)
    assert changed_since(before) == set()


def test_the_digests_are_the_same_in_every_run():
    code = f"""
from importlib import import_module
from transfermatrix.solver.simd.kernel_digest import digest
print({{name: digest(getattr(import_module(module), name).py_func) for name, module in {KERNELS}.items()}})
"""
    environment = os.environ | {"PYTHONHASHSEED": "1"}
    printed = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True, check=True)
    assert ast.literal_eval(printed.stdout) == digests()


def test_only_the_plumbing_teaches_numba_what_no_name_leads_to():
    """The digest follows `register_jitable` and `overload`. The plumbing uses no other code of ours."""
    plumbing = {f"transfermatrix.solver.simd.{name}" for name in (*PLUMBING, "kernel_digest")}
    harmless = {"numba.extending.register_jitable", "numba.extending.overload", "numba.core.event"}
    for module, source in SOURCES.items():
        for node in ast.walk(ast.parse(source)) if "numba" in source else ():
            if isinstance(node, ast.ImportFrom) and module in plumbing:
                assert not node.level or f"transfermatrix.solver.simd.{node.module}" in plumbing, module
            elif isinstance(node, ast.Import | ast.ImportFrom) and module not in plumbing:
                names = {f"{getattr(node, 'module', '')}.{alias.name}".lstrip(".") for alias in node.names}
                assert {name for name in names if name.startswith(("numba", "llvmlite"))} <= harmless, module


FILES = {
    "__init__": "",
    "constants": "import numpy as np\nSTEPS = np.arange(2000.0)\nSTEPS[1000] = 3\nSCALE = 10\nUNUSED = 0\n",
    "formulas": """
from typing import NamedTuple
from . import constants
from .constants import SCALE

class Pair(NamedTuple):
    first: float
    second: float

def formula(x, offset=100):
    return Pair(SCALE * x, 0.0).first + constants.STEPS[1000] + offset
""",
    "kernels": """
from transfermatrix.solver.simd.compiled import inner, kernel
from .formulas import formula

@kernel
def run(x):
    return _later(x)

_later = inner(formula)
""",
}


def test_an_edit_of_another_file_reaches_the_answer(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(tmp_path)
    package = tmp_path / "edited"
    package.mkdir()
    for name, text in FILES.items():
        (package / f"{name}.py").write_text(text)

    def after(name, old, new):
        """The answer, and whether it came from the cache."""
        path = package / f"{name}.py"
        assert old in path.read_text()
        path.write_text(path.read_text().replace(old, new))
        for module in [module for module in sys.modules if module.partition(".")[0] == "edited"]:
            del sys.modules[module]
        run = importlib.import_module("edited.kernels").run
        return run(2.0), bool(run.stats.cache_hits)

    assert after("constants", "UNUSED = 0", "UNUSED = 1") == (123, False)
    assert after("constants", "UNUSED = 1", "UNUSED = 2") == (123, True)
    assert after("constants", "SCALE = 10", "SCALE = 20") == (143, False)
    assert after("constants", "] = 3", "] = 4") == (144, False)
    assert after("formulas", "offset=100", "offset=200") == (244, False)
    assert after("formulas", "+ offset", "- offset") == (-156, False)
    assert after("formulas", "first: float\n    second", "second: float\n    first") == (-196, False)
