"""The examples in the README, the manual and the docstrings are run.

A `console` block's commands run in a folder with a copy of examples/. What is shown under each must be in its output,
in that order, where a line of `...` stands for anything. `python` blocks are doctests. A `toml` block that
begins with a comment such as `# job.toml` is saved under that name for the commands after it. Any other sheet must be
one that a spring meets.
"""

import doctest
import importlib
import inspect
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pytest
from extras import needs_torch
from springs import ROOT

import transfermatrix as tm

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python|toml)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run_commands(coil, block):
    for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        program, *words = shlex.split(command.replace("\\\n", " "), comments=True)
        assert program == "coil"
        result = coil(*words)
        status = re.search(r"# exit (\d)$", command)
        assert result.exit_code == (int(status[1]) if status else 0), result.output
        rest = " ".join(result.output.split())
        for line in (" ".join(line.split()) for line in shown.splitlines() if line.strip() not in ("", "...")):
            assert line in rest, f"{command}\n{result.output}"
            rest = rest.split(line, 1)[1]


@pytest.mark.parametrize("page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda page: page.name)
def test_examples(page, coil, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, block in BLOCK.findall(page.read_text()):
        if language == "console":
            run_commands(coil, block)
        elif language == "python":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False)
            assert results.attempted > results.failed == 0
            names = test.globs
        elif named := re.match(r"# (\S+\.toml)\n", block):
            Path(named[1]).write_text(block)
        elif block.startswith("kind ="):
            Path("sheet.toml").write_text(block)
            assert tm.optimize(tm.Sheet.load("sheet.toml")).feasible


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append((path, anchor))
    assert broken == []


@pytest.mark.parametrize("name", ["reference.md", "materials.md", pytest.param("api.md", marks=needs_torch)])
def test_generated_tables_are_up_to_date(name):
    regenerated = runpy.run_path(str(ROOT / "docs/make_reference.py"))["regenerated"]
    text = (ROOT / "docs" / name).read_text()
    assert "<!-- generated: " in text
    assert regenerated(text) == text, "Run: python docs/make_reference.py"


MODULES = [
    ".".join(["transfermatrix", *path.relative_to(ROOT / top).with_suffix("").parts])
    for top, pattern in (("transfermatrix", "transfermatrix/**/*.py"), (".", "pipeline/**/*.py"))
    for path in sorted(ROOT.glob(pattern))
    if ">>>" in path.read_text()
]


@pytest.mark.parametrize("module", MODULES)
def test_docstrings(module):
    results = doctest.testmod(importlib.import_module(module))
    assert results.attempted > results.failed == 0


@pytest.mark.parametrize("name", [*tm.__all__, "NetworkRegressor"])
def test_a_public_name_explains_its_arguments_and_has_an_example(name):
    thing = getattr(tm, name)
    text = inspect.getdoc(thing)
    assert ">>>" in text
    assert f"### `{name}`" in (ROOT / "docs/api.md").read_text()
    if inspect.isfunction(thing):
        assert "Args:" in text and "Returns:" in text
    if inspect.isfunction(thing) or "Args:" in text:
        arguments = inspect.signature(thing).parameters.values()
        named = [each.name for each in arguments if each.kind is not each.VAR_KEYWORD and each.name[0] != "_"]
        assert [argument for argument in named if argument not in text] == []
