"""`coil check`: the solver's answer."""

from pathlib import Path
from typing import Any

import click

from transfermatrix.errors import InputError
from transfermatrix.quantities.rows import INPUTS, LABELS

from .judging_options import NOT_ACCEPTABLE, ideal_option, table_title, title_from, verdict_options, write_report
from .outputs import WritesFiles
from .springs import answer_table, buckling_safety_option, read_options, report_one, solve_one, spring_options

_OPTIONS = (*INPUTS, "buckling_safety")


@click.command(cls=WritesFiles, short_help="Judge a spring, or a TABLE of them.")
@spring_options(INPUTS)
@buckling_safety_option
@click.option(
    "--against",
    type=click.Path(path_type=Path),
    metavar="SHEET",
    help="Judge by this sheet too. It fills in what the options leave out, the units and working points included.",
)
@ideal_option
@verdict_options
@click.option("--modes", type=int, metavar="N", help="Add the N lowest natural frequencies, at the working point.")
@click.option(
    "--force", metavar="N", help="Add the amplitude of a free end under a harmonic axial force this large ..."
)
@click.option("--frequency", metavar="Hz", help="... at this frequency ...")
@click.option("--damping", metavar="RATIO", help="... with this damping ratio. Default: 0.01.")
@click.option(
    "--plot",
    type=click.Path(path_type=Path, dir_okay=False),
    help="Draw the spring, its charts and any modes: .png, .svg or .pdf.",
)
def check(against: Path | None, modes: int | None, plot: Path | None, **given: Any) -> None:
    """Is this spring good for its job? Its strength, room, fatigue, buckling, bow and fit, by the solvers.

    A TABLE has one spring in each row; options fill in what its columns leave out. Any value may carry its own unit,
    as in 0.125in or "210 GPa".

    \b
    coil check --wire-diameter 2 --outer-diameter 18 --total-coils 16 --free-length 100 \\
               --ends closed-ground --seating pinned-pinned --load-1 5 --load-2 15 --cycles 1e6
    coil check catalog.csv --units us --seating pinned-pinned --output checked.xlsx
    """
    import transfermatrix as tm
    from transfermatrix.checking.requests import HARMONIC, solver_engine
    from transfermatrix.solver.ranges import MAX_MODES

    sheet = tm.Sheet.load(against) if against else None
    given["units"] = given["units"] or (sheet.units if sheet else "si")
    if modes is not None and not 1 <= modes <= MAX_MODES:
        raise InputError(f"--modes {modes} is outside 1 to {MAX_MODES}.")
    engine = solver_engine(sheet, modes, read_options(HARMONIC, given), given["ideal"])
    if given["table"]:
        if plot:
            raise InputError("--plot draws one spring. Give its sizes as options, in place of the TABLE.")
        given["title"] = table_title(given)
        answer_table(engine, _OPTIONS, given)
        return

    if plot:
        from transfermatrix.plots.figures import check_format, save

        check_format(plot)
    inputs = read_options((*_OPTIONS, *LABELS), given)
    found = solve_one(engine, inputs, engine.kind_for(inputs).required, given)
    if plot:
        save(tm.plot(found, units=given["units"]), plot)
    if given["report"]:
        title = getattr(found, "title", None) or title_from(against or given["report"])
        write_report(given["report"], tm.report(found, title=title, units=given["units"]))
    report_one(found, given)
    if given["strict"] and not found.acceptable:
        click.get_current_context().exit(NOT_ACCEPTABLE)
