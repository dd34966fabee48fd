"""The options that say how to read and write a table, which `check`, `predict` and `design --stock` share."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from transfermatrix.errors import InputError

from .judging_options import together

if TYPE_CHECKING:
    from transfermatrix.tables.columns.choices import Choices

_OPTIONS: dict[str, dict[str, Any]] = {
    "column": {"multiple": True, "metavar": "NAME=HEADER", "help": "The TABLE's column for an input; NAME= for none."},
    "value": {
        "multiple": True,
        "metavar": "NAME:TEXT=VALUE",
        "help": "Read the TABLE's TEXT as VALUE, as in material:Federstahl=en10270-1-sh.",
    },
    "decimal": {"type": click.Choice(["point", "comma"]), "help": "The TABLE's decimal mark, if in doubt."},
    "encoding": {"help": "The TABLE's code page, such as cp1250, if it is not Unicode, Western or Japanese."},
    "sheet": {"help": "The workbook's sheet, if it has several."},
}


output_option = click.option(
    "--output",
    "-o",
    type=click.Path(path_type=Path, dir_okay=False),
    help="Write a table: .csv, .tsv, .xlsx or .parquet.",
)


def _parameter(option: str) -> str:
    return "worksheet" if option == "sheet" else option  # elsewhere a sheet is a specification


reading_options = together(*(click.option(f"--{name}", _parameter(name), **rest) for name, rest in _OPTIONS.items()))


def read_choices(names: Collection[str], given: Mapping[str, Any]) -> "Choices":
    """What --column, --value and --decimal say of a table whose columns may give any of the `names`."""
    from transfermatrix.tables.columns.choices import Choices, parse_columns, parse_values

    return Choices(parse_columns(given["column"], names), parse_values(given["value"], names), given["decimal"])


def refuse_reading_options(given: Mapping[str, Any]) -> None:
    """For a command that has no table to read."""
    for option in _OPTIONS:
        if given[_parameter(option)]:
            raise InputError(f"--{option} is for reading a TABLE, and none is given.")
