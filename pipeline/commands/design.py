"""`coil design`: the best spring for a sheet."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from transfermatrix.errors import InputError
from transfermatrix.files import write_text

from ..console import json_option, print_json, print_table, warn

if TYPE_CHECKING:
    from transfermatrix.design.sheets.answer import Optimum

NO_DESIGN = 1


@click.command(short_help="Find the best spring that meets a SHEET.")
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
    help="What judges buckling during the search. The solver always checks the winner.",
)
@click.option("--seed", type=click.IntRange(min=0), default=0, show_default=True, help="Seeds the search.")
@click.option("--report", type=click.Path(path_type=Path), metavar="FILE.html", help="Write a page for the maker.")
@json_option
def design(
    sheet: Path, method: str, model: str, buckling_by: str, seed: int, report: Path | None, as_json: bool
) -> None:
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

    If no spring fits, it says which limits conflict and how far one must move, with exit status 1.
    """
    import transfermatrix as tm

    if report and report.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"Cannot write the report to {report}: end its name with .html.")
    optimum = tm.optimize(tm.Sheet.load(sheet), method=method, model=model, buckling_by=buckling_by, seed=seed)
    if as_json:
        from ..report.record import as_record

        print_json(as_record(optimum))
    else:
        _print(optimum)
    for warning in optimum.warnings:
        warn(warning)
    if report:
        from ..report.page import render

        write_text(report, render(optimum, click.format_filename(sheet.stem)))
        click.echo(f"Wrote {click.format_filename(report)}", err=True)
    if not optimum.feasible:
        click.get_current_context().exit(NO_DESIGN)


def _print(optimum: "Optimum") -> None:
    from ..report import wording

    click.secho(wording.headline(optimum), bold=True)
    if optimum.conflict:
        for heading, items in wording.conflict(optimum.conflict, optimum.sheet).items():
            click.echo("\n  ".join([f"\n{heading}", *items]))
        return
    if stability := wording.stability(optimum):
        click.echo(stability)
    click.echo()
    print_table(("", ""), wording.settings(optimum.sheet) + wording.quantities(optimum))
    for table in (wording.constraints(optimum), wording.alternatives(optimum)):
        if table.rows:
            click.echo()
            print_table(table.header, table.rows, table.title)
    click.echo(f"\n{wording.method(optimum)}")
