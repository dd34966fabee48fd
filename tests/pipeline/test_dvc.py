import ast
import json
import os
import re
import shutil
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest
import yaml
from extras import needs_torch
from springs import ROOT

import transfermatrix as tm
from transfermatrix.design.methods import METHODS
from transfermatrix.design.studies.buckling_constraint import Stability
from transfermatrix.design.studies.listing import STUDIES, load_study
from transfermatrix.pipeline.stages.release import SOURCES
from transfermatrix.spring.wires import MATERIALS

MAKE_NO_NUMBERS = {
    "transfermatrix/__init__.py": "has the public names and the version",
    "transfermatrix/errors.py": "words the errors",
    "transfermatrix/files.py": "reads and writes what it is given",
    "transfermatrix/writable.py": "refuses a protected file",
    "transfermatrix/quantities/rows.py": "says which of a user's values are refused",
    "transfermatrix/quantities/alternatives.py": "says which of a user's inputs go together",
    "transfermatrix/quantities/remarks.py": "words the errors",
    "transfermatrix/quantities/units.py": "gives units to the printed tables",
    "transfermatrix/quantities/pint_values.py": "passes plain numbers on as they are",
    "transfermatrix/spring/wires.py": "is for wires by name, and no stage names one",
    "transfermatrix/spring/shaped.py": "is for springs that are no cylinders",
    "transfermatrix/solver/shaped": "is for springs that are no cylinders",
    "pipeline/cli.py": "finds the command",
    "pipeline/process.py": "handles signals and closed pipes",
    "pipeline/console.py": "prints, and writes numbers as JSON with all their digits",
    "pipeline/commands/outputs.py": "refuses a protected file",
    "pipeline/commands/stage_options.py": "names the folders, and prints",
    "pipeline/stages/own_dataset.py": "is for a user's own table",
    "pipeline/stages/release.py": "refuses the shards of other code",
}
"""What the stages import and do not depend on. What only these files import is left out with them."""


def stages():
    """Each stage of dvc.yaml by DVC's name for it, with the words of its command and the code that it depends on."""
    for group, stage in yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"].items():
        items, do = stage.get("foreach", [""]), stage.get("do", stage)
        for key in items:
            fields = items[key] if isinstance(items, dict) else {}
            values = {"key": key, "item": key} | {f"item.{name}": value for name, value in fields.items()}
            command, *deps = (
                re.sub(r"\$\{(.*?)}", lambda m, v=values: v[m[1]], text) for text in (do["cmd"], *do["deps"])
            )
            code = [Path(dep) for dep in deps if not dep.startswith(("data/", "models/"))]
            yield f"{group}@{key}".rstrip("@"), (command.split(), code)


STAGES = dict(stages())


def left_out_by(words):
    """The files that make numbers, but not for this command, though it imports them."""
    if words[1] == "generate":  # it shares the parameter file, and the check of a format's version, with the models
        return ["transfermatrix/surrogate/recipe.py", "transfermatrix/surrogate/storage.py"]
    if words[1] == "evaluate":  # it takes only the reader of a history from the stage that trains
        return ["transfermatrix/surrogate/training"]
    if words[1] != "study":
        return []
    methods = [*load_study(words[2]).methods, "branch-and-bound"]  # which polishes for all
    homes = {name: getattr(build, "func", build).__module__ for name, build in STUDIES.items()}
    others = {*homes.values()} - {homes[words[2]]}
    others |= {method.__module__ for name, method in METHODS.items() if name not in methods}
    if "--buckling" not in words:
        others |= {Stability.__module__, tm.Surrogate.__module__}
    if "--plot" not in words:
        others |= {"transfermatrix.plots.convergence", "transfermatrix.plots.figures"}
    return list(map(source_of, others))


def is_among(path, others):
    return any(map(Path(path).is_relative_to, others))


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


def files_imported_by(*modules, short_of=()):
    waiting, found = list(modules), {}
    while waiting:
        name = waiting.pop()
        parent, _, last = name.rpartition(".")
        if parent == "transfermatrix" and last in tm.__all__:  # a public name, which loads on first use
            waiting.append(getattr(tm, last).__module__)
        if parent:
            waiting.append(parent)
        if name not in found and source_of(name) and not is_among(source_of(name), short_of):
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


def files_used_by(words, but=MAKE_NO_NUMBERS):
    pipeline = "transfermatrix.pipeline"
    modules = (f"{pipeline}.cli", f"{pipeline}.commands.{words[1]}") if words[0] == "coil" else (words[2],)
    return sorted(filter(has_code, files_imported_by(*modules, short_of=[*but, *left_out_by(words)])))


@pytest.mark.parametrize("name", STAGES)
def test_a_stage_depends_on_all_that_it_imports_but_what_makes_no_numbers(name):
    words, deps = STAGES[name]
    assert [str(path) for path in files_used_by(words) if not is_among(path, deps)] == []
    assert [str(dep) for dep in deps if not (ROOT / dep).exists()] == []
    assert [str(dep) for dep in deps if any(is_among(path, [dep]) for path in MAKE_NO_NUMBERS)] == []


def test_all_that_is_said_to_make_no_numbers_is_imported():
    imported = {path for name in ("generate@paper", "study@arora") for path in files_used_by(STAGES[name][0], but=())}
    assert [path for path in MAKE_NO_NUMBERS if not any(is_among(each, [path]) for each in imported)] == []


def test_no_stage_names_a_wire():
    with patch.dict(MATERIALS, clear=True):
        for study in map(load_study, STUDIES):
            middle = {each.name: np.array([each.lower + each.upper]) / 2 for each in study.problem.variables}
            study.problem.function(middle)
            if study.loaded_spring:
                study.loaded_spring(middle)
        assert tm.Spring(tm.Round(2), 20, 8, 60).rate > 0


def test_the_shards_of_a_dataset_come_from_the_code_that_its_stage_depends_on():
    deps = [ROOT / dep for dep in STAGES["generate@design"][1] if dep != Path("pipeline/commands/generate.py")]
    files = {path for dep in deps for path in (dep.rglob("*.py") if dep.is_dir() else [dep])}
    assert {path.resolve() for path in SOURCES} == {path.resolve() for path in files}


def stages_of(*groups):
    """By their names, or by what stands before the @."""
    return {name for name in STAGES if {name, name.partition("@")[0]} & {*groups}}


NETWORKS = ("train", "evaluate", "baselines", "buckling-study")
BY_THE_SOLVER = stages_of("generate", *NETWORKS, "vibration-study")
HARMLESS = """quantities/rows.py quantities/dimensions.py inputs/end_names.py inputs/wire_names.py inputs/spellings.py
    spring/wires.py spring/tolerances.py spring/new_kind.py kinds/new_kind/kind.py kinds/registry.py __init__.py
    kinds/common_rules.py kinds/compression/rules.py kinds/extension/rules.py kinds/extension/kind.py assessment/use.py
    tables/frames.py reports/page.py web/server.py plots/drawing.py design/search/search.py design/optimize.py"""


@pytest.mark.parametrize(
    ("path", "stale"),
    [
        ("transfermatrix/solver/helix/equations.py", BY_THE_SOLVER),
        ("transfermatrix/spring/handbook.py", set(STAGES)),
        ("transfermatrix/spring/default_wires.py", set(STAGES)),
        ("transfermatrix/spring/extension.py", stages_of("extension-study")),
        ("transfermatrix/surrogate/features.py", stages_of("generate", *NETWORKS)),
        ("transfermatrix/surrogate/training/loss.py", stages_of("train", "baselines")),
        ("transfermatrix/design/studies/arora.py", {"study@arora"}),
        ("transfermatrix/design/studies/dynamic.py", stages_of("vibration-study", "buckling-study@minimum-mass")),
        ("transfermatrix/design/algorithms/cuckoo.py", stages_of("vibration-study", "buckling-study")),
        ("transfermatrix/plots/evaluation.py", stages_of("evaluate")),
        ("pipeline/stages/paper-cells.csv", stages_of("generate")),
    ],
)
def test_a_file_that_makes_numbers_is_a_dependency_of_the_stages_that_use_it(path, stale):
    assert {name for name, (_, deps) in STAGES.items() if is_among(path, deps)} == stale


@pytest.fixture
def clone(tmp_path):
    clone = tmp_path / "clone"
    for name in ("transfermatrix", "pipeline", "benchmarks", "models", "results", "data/paper"):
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


def test_a_new_spelling_rule_material_or_kind_leaves_all_stages_clean_and_a_new_solver_does_not(dvc, clone):
    def edit(*paths):
        for path in (clone / path for path in paths):
            path.parent.mkdir(exist_ok=True)
            with path.open("a") as file:
                file.write("EDITED = True\n")

    edit("data/design/stand-in", "data/bow/stand-in")  # these datasets are not in git
    dvc("commit", "--force")
    edit(*(f"transfermatrix/{path}" for path in HARMLESS.split()))
    assert json.loads(dvc("status", "--json")) == {}
    edit("transfermatrix/solver/helix/equations.py")
    assert json.loads(dvc("status", "--json")).keys() == BY_THE_SOLVER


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
