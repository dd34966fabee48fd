import ast
from importlib.util import resolve_name

import pytest
from springs import ROOT

LAYERS = ["spring", "solver", "surrogate", "design", "pipeline"]


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_imports_point_one_way_and_the_library_neither_prints_nor_draws(layer):
    above = [f"transfermatrix.{name}" for name in LAYERS[LAYERS.index(layer) + 1 :]]
    for path in (ROOT / "transfermatrix" / layer).rglob("*.py"):
        package, imported = ".".join(path.relative_to(ROOT).parts[:-1]), []
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                imported.append(resolve_name("." * node.level + (node.module or ""), package))
            assert not (isinstance(node, ast.Name) and node.id == "print"), path
        assert not [name for name in imported if name.startswith((*above, "matplotlib", "rich", "click"))], path
