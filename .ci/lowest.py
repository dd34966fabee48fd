"""Print the requirements of the tests that need no torch, each pinned to its lower bound in pyproject.toml."""

import re
import tomllib
from collections.abc import Iterable, Iterator
from pathlib import Path

from packaging.requirements import Requirement

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]
FOR_LINTING = re.compile(r"mypy|ruff|types-.*|.*-stubs")


def pinned(lines: Iterable[str]) -> Iterator[str]:
    """Requirements at their lower bounds. The project's own extras are opened, except for `train`."""
    for requirement in map(Requirement, lines):
        if FOR_LINTING.fullmatch(requirement.name):
            continue
        if requirement.name == PROJECT["name"]:
            for extra in sorted(requirement.extras - {"train"}):
                yield from pinned(EXTRAS[extra])
            continue
        for bound in list(requirement.specifier):
            if bound.operator == ">=":
                requirement.specifier &= f"=={bound.version}"
        yield str(requirement)


def requirements() -> list[str]:
    return list(pinned([*PROJECT["dependencies"], *EXTRAS["dev"]]))


if __name__ == "__main__":
    print("\n".join(requirements()))
