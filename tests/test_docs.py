"""The examples in the README, the manual and the docstrings are run.

A `console` block's commands run in a folder with a copy of examples/. What is shown under each must be in its output,
in that order, where a line of `...` stands for anything. `python` blocks are doctests, and sheets are loaded.
"""

import doctest
import importlib
import re
import shlex
import shutil
from pathlib import Path

import pytest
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
        elif block.startswith("kind ="):
            Path("sheet.toml").write_text(block)
            assert tm.optimize(tm.Sheet.load("sheet.toml")).feasible


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text()):
        assert (page.parent / target).exists(), target


@pytest.mark.parametrize(
    "path",
    [path.relative_to(ROOT) for path in sorted(ROOT.glob("transfermatrix/**/*.py")) if ">>>" in path.read_text()],
    ids=str,
)
def test_docstrings(path):
    results = doctest.testmod(importlib.import_module(".".join(path.with_suffix("").parts)))
    assert results.attempted > results.failed == 0
