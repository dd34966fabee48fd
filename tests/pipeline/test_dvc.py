import ast
import json
import os
import shutil
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest
import yaml
from extras import needs_torch
from springs import ROOT

import transfermatrix as tm

STAGES = {
    name: stage.get("do", stage) for name, stage in yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"].items()
}


def source_of(module):
    """The file of one of the project's modules, or None for any other name."""
    path = Path(*module.replace("transfermatrix.pipeline", "pipeline").split("."))
    return next((file for file in (path.with_suffix(".py"), path / "__init__.py") if (ROOT / file).is_file()), None)


def nodes_that_run(node):
    """Like `ast.walk`, without what is only for the type checker."""
    yield node
    if not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from nodes_that_run(child)


def names_used_by(module):
    """The dotted names that a module imports, inside its functions too, or takes from `tm`."""
    path = source_of(module)
    package = module if path.name == "__init__.py" else module.rpartition(".")[0]
    for node in nodes_that_run(ast.parse((ROOT / path).read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Attribute) and ast.unparse(node.value) in ("tm", "transfermatrix"):
            yield f"transfermatrix.{node.attr}"


def files_imported_by(*modules):
    waiting, found = list(modules), {}
    while waiting:
        name = waiting.pop()
        parent, _, last = name.rpartition(".")
        if parent == "transfermatrix" and last in tm._HOMES:  # a public name, which loads on first use
            waiting.append(f"transfermatrix.{tm._HOMES[last]}")
        if parent:
            waiting.append(parent)
        if name not in found and source_of(name):
            found[name] = source_of(name)
            waiting += names_used_by(name)
    return set(found.values())


def has_code(path):
    """Whether a file is more than a docstring."""
    return any(not isinstance(node, ast.Expr) for node in ast.parse((ROOT / path).read_text(encoding="utf-8")).body)


def test_imports_are_followed_into_functions_and_through_the_lazy_names():
    assert Path("transfermatrix/surrogate/training/loss.py") in files_imported_by(
        "transfermatrix.pipeline.commands.train"
    )
    assert Path("transfermatrix/solver/helix/equations.py") in files_imported_by("transfermatrix.buckling")
    assert files_imported_by("transfermatrix") == {Path("transfermatrix/__init__.py")}


@pytest.mark.parametrize("name", STAGES)
def test_a_stage_depends_on_all_that_it_imports(name):
    program, *words = STAGES[name]["cmd"].split()
    pipeline = "transfermatrix.pipeline"
    modules = (f"{pipeline}.cli", f"{pipeline}.commands.{words[0]}") if program == "coil" else (words[1],)
    deps = [Path(dep) for dep in STAGES[name]["deps"] if "$" not in dep]
    imported = sorted(filter(has_code, files_imported_by(*modules)))
    assert [str(path) for path in imported if not any(map(path.is_relative_to, deps))] == []
    assert [str(dep) for dep in deps if not (ROOT / dep).exists()] == []


@pytest.fixture
def clone(tmp_path):
    clone = tmp_path / "clone"
    for name in ("transfermatrix", "pipeline", "models", "results", "data/paper"):
        shutil.copytree(ROOT / name, clone / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("dvc.yaml", "dvc.lock", ".dvcignore", ".dvc/config"):
        (clone / name).parent.mkdir(exist_ok=True)
        shutil.copy(ROOT / name, clone / name)
    return clone


@pytest.fixture
def dvc(clone, tmp_path):
    def dvc(*words):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        environment = os.environ | {"PATH": path, "DVC_SITE_CACHE_DIR": str(tmp_path / "site")}
        return subprocess.run(
            ["dvc", *words], cwd=clone, env=environment, capture_output=True, text=True, check=True
        ).stdout

    dvc("config", "core.no_scm", "true")
    return dvc


def test_the_metrics_fit_a_screen(dvc):
    lines = dvc("metrics", "show").strip().splitlines()
    assert max(len(line.rstrip()) for line in lines) <= 100
    assert len(lines) <= 24
    assert all(name in "".join(lines) for name in ("design", "tuned", "scikit-learn", "minimum-mass-clamped-free"))


def test_learning_curves_are_data_for_dvc_plots(dvc, clone):
    name = "results/paper/learning_curve.csv"
    plot = json.loads(dvc("plots", "show", name, "--json"))["data"][name][0]
    assert plot["type"] == "vega"
    assert len(plot["content"]["data"]["values"]) == len((clone / name).read_text().splitlines()) - 1
    assert '"field": "log10_validation_loss"' in json.dumps(plot["content"])


@needs_torch
def test_changing_one_training_parameter_reruns_only_that_models_stages(dvc, clone):
    stages = ["generate@paper", "train@paper", "train@tuned", "evaluate@paper", "evaluate@tuned"]
    dvc("commit", "--force", *stages)  # code that has changed since the lock was written is beside the point here

    params = yaml.safe_load((clone / "pipeline" / "params.yaml").read_text())
    params["models"]["tuned"]["epochs"] = 3
    (clone / "pipeline" / "params.yaml").write_text(yaml.safe_dump(params))
    ran = [line for line in dvc("repro", *stages).splitlines() if line.startswith("Running stage")]
    assert ran == ["Running stage 'train@tuned':", "Running stage 'evaluate@tuned':"]
    assert json.loads((clone / "models" / "tuned" / "card.json").read_text())["recipe"]["epochs"] == 3
