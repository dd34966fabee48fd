"""What `coil check` and `coil predict` share: the options that describe springs, and the way that answers come out."""

import math
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from transfermatrix.errors import InputError
from transfermatrix.quantities.alternatives import clash_of, is_unknown_wire, missing
from transfermatrix.quantities.dimensions import SYSTEMS
from transfermatrix.quantities.rows import PROFILE, SETTINGS, Quantity

from ..console import json_option, print_json, warn
from .judging_options import NOT_ACCEPTABLE, Command, flag, together
from .table_options import output_option, read_choices, reading_options, refuse_reading_options

if TYPE_CHECKING:
    from transfermatrix.checking.answer import Engine
    from transfermatrix.checking.result import Assessment

SOME_ROWS_FAILED = 1


def option_for(row: Quantity, meaning: str | None = None) -> Callable[[Command], Command]:
    """The option that gives an input. One that is left out is None, so that a sheet or a default can fill it in."""
    text = meaning or row.meaning
    if row.form == "flag":
        both = f"{flag(row.name)}/{flag(f'no_{row.name}')}"
        return click.option(both, row.name, default=None, help=text)
    if row.form == "list":
        return click.option(flag(row.name), multiple=True, metavar="NAME", help=f"{text} It may be repeated.")
    return click.option(
        flag(row.name), metavar="NAME" if row.form == "word" else row.dimension.si or "NUMBER", help=text
    )


buckling_safety_option = option_for(
    SETTINGS["buckling_safety"], "The least buckling_safety that is acceptable. Default: 1.2."
)


def spring_options(inputs: Mapping[str, Quantity]) -> Callable[[Command], Command]:
    """The TABLE argument, an option for each of the inputs, and the options for reading and writing."""
    file = click.Path(path_type=Path, dir_okay=False)
    return together(
        click.argument("table", required=False, type=file),
        *map(option_for, inputs.values()),
        click.option("--profile", type=file, help=PROFILE.meaning),
        click.option(
            "--units",
            type=click.Choice(SYSTEMS, case_sensitive=False),
            help="Of bare numbers, in and out: mm, N, MPa, g and °C (the default), or in, lbf, psi, lb and °F.",
        ),
        json_option,
        output_option,
        reading_options,
    )


def read_options(names: Collection[str], given: Mapping[str, Any]) -> dict[str, Any]:
    """The inputs among the options, in the library's units. A bad one stops the command, even beside a table."""
    from transfermatrix.inputs.values import read_given

    inputs: dict[str, Any] = {}
    for name in (name for name in names if given[name] not in (None, ())):
        if clash := clash_of(name, inputs):
            raise InputError(f"{flag(clash)} and {flag(name)} cannot both be given. Give only one of them.")
        inputs[name] = read_given(name, given[name], given["units"])
    return inputs


def answer_table(engine: "Engine", names: Collection[str], given: Mapping[str, Any]) -> None:
    """Answer for every row of the TABLE."""
    from ..tables.running import check_rows

    if given["profile"]:
        raise InputError("--profile describes one spring. Give it in place of the TABLE.")
    context = click.get_current_context()
    columns = [name for name in names if name not in SETTINGS]
    checked = check_rows(engine, columns, read_options(names, given), given, str(context.command.name))
    if checked.errors:
        context.exit(SOME_ROWS_FAILED)
    if given.get("strict") and not checked.all_acceptable:
        context.exit(NOT_ACCEPTABLE)


def solve_one(
    engine: "Engine", inputs: dict[str, Any], required: Collection[str], given: Mapping[str, Any]
) -> "Assessment":
    """The answer for the spring that the options describe. `required` is what its kind cannot do without."""
    from transfermatrix.checking.requests import assess

    if given["output"]:
        from transfermatrix.tables.formats.writing import require_format

        require_format(given["output"])
    warnings: tuple[str, ...] = ()
    if given["profile"]:
        inputs, warnings = _with_profile(inputs, given)
    else:
        refuse_reading_options(given)
    if lacking := missing(inputs, required):
        advice = " or ".join(map(flag, lacking.split(" or ")))
        raise InputError(f"{lacking} is missing. Give {advice}, or a TABLE of springs; --help has an example.")
    return assess(engine, inputs, given["units"], warnings)


def _with_profile(inputs: dict[str, Any], given: Mapping[str, Any]) -> tuple[dict[str, Any], tuple[str, ...]]:
    """The inputs with the --profile read, and its warnings. The options for reading a table apply to that file."""
    from transfermatrix.tables.profiles import COLUMNS, with_profile

    choices = read_choices(COLUMNS, given)
    reading = {"encoding": given["encoding"], "worksheet": given["worksheet"]}
    return with_profile(inputs | {"profile": given["profile"]}, given["units"], choices, **reading)


def report_one(found: "Assessment", given: Mapping[str, Any]) -> None:
    """Print the answer for one spring, and write it as a table of one row if that is asked for."""
    from ..answer_printing import print_answer

    record = found._record(given["units"])
    if given["output"]:
        from transfermatrix.tables.formats.writing import write_record

        cells = {name: record[name] for name in record if name not in ("constraints", "reasons", "curve", "profile")}
        named = [name for name, value in given.items() if value is not None]
        if is_unknown_wire(named) and math.isnan(record.get("tensile_strength", 0)):
            cells["material"] = None  # or a check of this table would take that wire's strength
        for text in write_record(given["output"], cells):
            warn(text)
    if given["as_json"]:
        print_json(record)
    else:
        print_answer(found, record)
    for text in record["warnings"]:
        if given["as_json"] or text not in record["reservations"]:  # those are on the screen already
            warn(text)
