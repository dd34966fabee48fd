"""`coil predict`: a network's answer."""

from typing import Any

import click

from transfermatrix.errors import InputError
from transfermatrix.quantities.alternatives import only_cylinders
from transfermatrix.quantities.rows import INPUTS, RATIOS

from .outputs import WritesFiles
from .springs import answer_table, buckling_safety_option, read_options, report_one, solve_one, spring_options

_OPTIONS = (*INPUTS, *RATIOS, "buckling_safety")


@click.command(cls=WritesFiles)
@spring_options(INPUTS | RATIOS)
@buckling_safety_option
@click.option(
    "--model", default="design", metavar="NAME", help="For buckling: design (the default), paper, tuned, or a folder."
)
@click.option("--extrapolate", is_flag=True, help="Answer outside the model's domain too, and mark those answers.")
def predict(model: str, extrapolate: bool, **given: Any) -> None:
    """A network's estimate for a spring or a TABLE.

    It takes what coil check takes, or dimensionless springs such as those of a dataset. Given a working point, it
    adds the bow, by the network bow. Before you order a spring, confirm the estimate with coil check.

    \b
    coil predict --spring-index 8 --active-coils 12 --slenderness 9 --model tuned
    coil predict catalog.csv --seating pinned-pinned --output predicted.csv
    """
    from transfermatrix import Surrogate
    from transfermatrix.checking.predict import Predict

    if given["profile"]:
        raise InputError(only_cylinders("profile", "The networks know"))
    given["units"] = given["units"] or "si"
    engine = Predict(Surrogate.load(model), model, extrapolate)
    if given["table"]:
        answer_table(engine, _OPTIONS, given)
    else:
        report_one(solve_one(engine, read_options(_OPTIONS, given), ("free_length",), given), given)
