import ast
from importlib.util import resolve_name

import pytest
from springs import ROOT

# Each may import only from those before it. Those in one tuple stand side by side.
LAYERS = [
    ("spring",),
    ("solver",),
    ("surrogate",),
    ("assessment",),
    ("design",),
    ("tables", "plots", "reports"),
    ("web",),
]


@pytest.mark.parametrize(("place", "layer"), [(place, name) for place, names in enumerate(LAYERS) for name in names])
def test_imports_point_one_way_and_the_library_prints_nothing(place, layer):
    above = [f"transfermatrix.{name}" for names in [*LAYERS[place + 1 :], ("pipeline",)] for name in names]
    barred = (*above, "rich", "click", *([] if layer in LAYERS[-2] else ["matplotlib"]))
    paths = list((ROOT / "transfermatrix" / layer).rglob("*.py"))
    assert paths
    for path in paths:
        package, imported = ".".join(path.relative_to(ROOT).parts[:-1]), []
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported += [alias.name for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                imported.append(resolve_name("." * node.level + (node.module or ""), package))
            assert not (isinstance(node, ast.Name) and node.id == "print"), path
        assert not [name for name in imported if name.startswith(barred)], path
