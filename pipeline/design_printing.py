"""The answer of `coil design`, on the screen."""

import click

from transfermatrix.assessment.making import making_of
from transfermatrix.checking.headlines import further_reasons
from transfermatrix.design.optimum import Optimum
from transfermatrix.plots.subject import subject_of
from transfermatrix.reports import design_words, for_maker, rows

from .answer_printing import COLOURS
from .console import print_table, warn


def print_design(optimum: Optimum) -> None:
    """Print the spring to order, or the conflict, and then the warnings."""
    click.secho(design_words.headline(optimum), bold=True, fg=COLOURS[optimum.acceptable])
    if optimum.conflict:
        for heading, items in design_words.conflict(optimum.conflict, optimum.sheet).items():
            click.echo("\n  ".join([f"\n{heading}", *items]))
    else:
        _print_spring(optimum)
    for text in design_words.warnings(optimum):
        warn(text)


def _print_spring(optimum: Optimum) -> None:
    assessment, spring, units = subject_of(optimum, None)
    record = assessment._record(units)
    reservations = for_maker.reservations(making_of(spring, units), units)
    for line in (
        design_words.objective(optimum),
        *further_reasons(record),
        *record["reservations"],
        *reservations,
        design_words.stability(record),
    ):
        if line:
            click.echo(line)
    click.echo()
    print_table(("", ""), rows.setting_rows(spring, units))
    grids = design_words.beside_optimum(optimum, optimum.design), rows.constraint_grid(assessment.constraints, units)
    for grid in (*grids, design_words.alternatives(optimum)):
        if grid.rows:
            click.echo()
            print_table(grid.header, grid.rows, grid.title)
    click.echo(f"\n{design_words.method(optimum)}")
