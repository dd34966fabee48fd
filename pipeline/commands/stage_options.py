"""What the commands of the stages share. They keep `data`, `models` and `results` in the current folder."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from ..console import print_table

DATA, MODELS, RESULTS = Path("data"), Path("models"), Path("results")

params_option = click.option(
    "--params", type=click.Path(path_type=Path), metavar="FILE", help="Use this in place of the packaged params.yaml."
)


def find_model(name: str) -> Path:
    """The model that was trained here under this name, or else a shipped one or a folder."""
    from transfermatrix.surrogate.model import model_folder

    return model_folder(MODELS / name if (MODELS / name).is_dir() else name)


def print_errors(errors: Mapping[str, Mapping[str, Any]], title: str) -> None:
    """A column for each set of patterns."""
    names = next(iter(errors.values()))
    rows = (
        [name.replace("_percent", ", %").replace("_", " "), *(str(e[name]) for e in errors.values())] for name in names
    )
    print_table(["", *(name.replace("_", " ") for name in errors)], rows, title)
