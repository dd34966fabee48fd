"""`coil design`: the best spring for a sheet."""

from pathlib import Path
from typing import Any

import click

from transfermatrix.errors import InputError
from transfermatrix.quantities.rows import LABELS

from ..console import json_option, print_json, warn
from .judging_options import NOT_ACCEPTABLE, ideal_option, table_title, title_from, verdict_options, write_report
from .outputs import WritesFiles
from .springs import read_options
from .table_options import output_option, reading_options, refuse_reading_options

NO_DESIGN = 1


@click.command(cls=WritesFiles, short_help="Find the best spring that meets a SHEET.")
@click.argument("sheet", type=click.Path(path_type=Path))
@click.option(
    "--method",
    default="branch-and-bound",
    show_default=True,
    help="The search: branch-and-bound, annealing, firefly, cuckoo or genetic.",
)
@click.option("--model", default="design", show_default=True, help="The network for buckling: a name or a folder.")
@click.option(
    "--buckling-by",
    type=click.Choice(["network", "solver"]),
    default="network",
    show_default=True,
    help="What judges buckling and bow during the search. The solvers always finish it, and check the winner.",
)
@click.option("--seed", type=click.IntRange(min=0), default=0, show_default=True, help="Seeds the search.")
@verdict_options
@json_option
@click.option(
    "--stock",
    type=click.Path(path_type=Path, dir_okay=False),
    metavar="TABLE",
    help="Search no further than this catalog: list its springs that fit, best first, and the nearest misses.",
)
@ideal_option
@output_option
@reading_options
def design(sheet: Path, method: str, model: str, buckling_by: str, seed: int, strict: bool, **given: Any) -> None:
    """Find the best spring that meets SHEET, a TOML file such as:

    \b
        kind = "compression"
        minimize = "mass"
        seating = "pinned-pinned"
        [limits]
        load_1 = { min = 40, max = 50 }
        load_2 = 90
        travel = 30
        outer_diameter = { max = "1.25 in" }

    It leads with the best spring that can be ordered. If no spring fits, it says which limits conflict and what would
    let one in, with exit status 1.
    """
    import transfermatrix as tm

    from ..design_printing import print_design

    if given["stock"]:
        _pick_from_stock(sheet, given)
        return
    refuse_reading_options(given)
    if given["output"]:
        raise InputError("--output writes the rows of a catalog, and no --stock is given. For a design, use --json.")
    if given["ideal"]:
        raise InputError(
            "--ideal is for the rows of a catalog, and no --stock is given. A design is always checked in full."
        )
    as_json, report = given["as_json"], given["report"]
    read = tm.Sheet.load(sheet)
    if labels := read_options(LABELS, given | {"units": read.units}):
        read = read.replace(**labels)
    optimum = tm.optimize(read, method=method, model=model, buckling_by=buckling_by, seed=seed)
    if as_json:
        print_json(optimum.to_dict())
        for warning in optimum.warnings:
            warn(warning)
    else:
        print_design(optimum)
    if report:
        write_report(report, tm.report(optimum, title=read.title or title_from(sheet)))
    if not optimum.feasible:
        click.get_current_context().exit(NO_DESIGN)
    if strict and not optimum.acceptable:
        click.get_current_context().exit(NOT_ACCEPTABLE)


def _pick_from_stock(path: Path, given: dict[str, Any]) -> None:
    import transfermatrix as tm
    from transfermatrix.assessment.physics import Solvers
    from transfermatrix.checking.check import Check

    from ..tables.running import pick_rows

    sheet = tm.Sheet.load(path)
    title = table_title(given) or sheet.title or title_from(path)
    if not pick_rows(Check(sheet, physics=Solvers(given["ideal"])), sheet, title, given).fits:
        click.get_current_context().exit(NO_DESIGN)
