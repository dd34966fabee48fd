import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest
from springs import ROOT

# Each may import only from those before it. Those in one tuple stand side by side.
LAYERS = [
    ("quantities",),
    ("spring",),
    ("solver",),
    ("surrogate",),
    ("assessment",),
    ("kinds",),
    ("inputs",),
    ("sheets",),
    ("checking",),
    ("design",),
    ("tables", "plots", "reports"),
    ("web",),
]
FOR_OLD_PICKLES = "transfermatrix.assessment.specification.sheet"


def module_of(path):
    name = ".".join(path.relative_to(ROOT).with_suffix("").parts)
    return f"transfermatrix.{name}" if name.startswith("pipeline") else name


TREES = {
    module_of(path): ast.parse(path.read_text(encoding="utf-8"))
    for folder in ("transfermatrix", "pipeline")
    for path in (ROOT / folder).rglob("*.py")
}


def imports_of(module):
    """Wherever they stand: inside functions, and for the type checker alone."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            yield from (f"{base}.{alias.name}" if f"{base}.{alias.name}" in TREES else base for alias in node.names)


@pytest.mark.parametrize(("place", "layer"), [(place, name) for place, names in enumerate(LAYERS) for name in names])
def test_imports_point_one_way_and_the_library_prints_nothing(place, layer):
    above = [f"transfermatrix.{name}" for names in [*LAYERS[place + 1 :], ("pipeline",)] for name in names]
    barred = (*above, "rich", "click", *([] if layer in LAYERS[-2] else ["matplotlib"]))
    modules = [name for name in TREES if name.startswith(f"transfermatrix.{layer}.") and name != FOR_OLD_PICKLES]
    assert modules
    for module in modules:
        assert not [node for node in ast.walk(TREES[module]) if isinstance(node, ast.Name) and node.id == "print"]
        assert not [name for name in imports_of(module) if name.startswith(barred)], module


def test_every_folder_has_its_layer():
    folders = {name.split(".")[1] for name in TREES if name.count(".") > 1}
    assert folders == {name for names in LAYERS for name in names} | {"pipeline"}


def test_there_is_no_circle_of_imports():
    graph = {module: TREES.keys() & imports_of(module) for module in TREES}
    assert set(TopologicalSorter(graph).static_order()) == set(TREES)  # a circle raises an error that names it
