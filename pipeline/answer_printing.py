"""The answer for one spring, on the screen."""

import math
from collections.abc import Mapping
from typing import Any

import click

from transfermatrix.checking import headlines
from transfermatrix.checking.result import Assessment
from transfermatrix.quantities.rows import AT_THE_POINTS, RESULTS, row_of
from transfermatrix.reports.rows import constraint_grid
from transfermatrix.spring.seatings import DEFAULT_SEATING

from .console import print_table

COLOURS = {True: None, None: "yellow", False: "red"}
"""Of a headline, by whether the spring is acceptable."""

_IMPLIED = ("critical_deflection", "critical_length", "critical_pitch_angle", "dimensionless_load")
_NOTES = {
    "lower_bound": "the critical load, less a safety allowance",
    "buckling_safety": "the smaller of the ratios of load and of deflection",
    "stress": "uncorrected, at point 2",
    "corrected_stress": "at the inside of the coil",
    "solid_stress": "uncorrected",
    "surge_frequency": "handbook formula, both ends held",
    "axial_frequency": "by the solver, at point 2",
    "least_hole": "with a maker's errors",
    "greatest_rod": "with a maker's errors",
    "amplitude": "of the free end",
}


def print_answer(found: Assessment, record: Mapping[str, Any]) -> None:
    """Print the judgement, then the results and the rules, then the defaults."""
    units, assumed = record["units"], dict(record["assumed"])
    _print_judgement(record)
    if record.get("prebuckling") == "linear":
        click.echo("This is the linear theory, which overstates the load. Design with the nonlinear one.")
    if "model" in record:
        click.echo(headlines.network_notice(record["model"]))
    if record.get("extrapolated"):
        click.secho("EXTRAPOLATED: this spring is outside the model's domain.", bold=True, fg="yellow")
    if assumed.get("seating") == DEFAULT_SEATING:
        del assumed["seating"]  # it stands under the verdict

    results = found._answer.results
    names = dict.fromkeys(
        [*(name for name in AT_THE_POINTS if name in record), *(n for n in RESULTS if n in results), *results]
    )
    click.echo()
    print_table(("", "", ""), filter(None, (_row(record, name) for name in names if row_of(name).form == "number")))
    if found.constraints:
        grid = constraint_grid(found.constraints, units)
        click.echo()
        print_table(grid.header, grid.rows, grid.title)
    if assumed:
        click.echo(f"\nAssumed: {headlines.listed(assumed, units)}.")


def _print_judgement(record: Mapping[str, Any]) -> None:
    if "acceptable" not in record:  # a spring of no size has no rules, and no solid length to compare with
        load = record["dimensionless_load"]
        said = "It never buckles." if math.isinf(load) else f"It buckles at a dimensionless load of {load:.5g}."
        click.secho(said, bold=True)
        _print_reservations(record)
        return
    click.secho(headlines.headline(record), bold=True, fg=COLOURS[record["acceptable"]])
    for line in headlines.further_reasons(record):
        click.echo(line)
    _print_reservations(record)
    for line in filter(None, (*headlines.stability_lines(record), headlines.handbook_line(record))):
        click.echo(line)


def _print_reservations(record: Mapping[str, Any]) -> None:
    for line in record["reservations"]:
        click.secho(line, bold=True, fg="yellow")


def _row(record: Mapping[str, Any], name: str) -> tuple[str, str, str] | None:
    value = record[name]
    if math.isnan(value) or (name in _IMPLIED and math.isinf(record.get("critical_load", 0))):
        return None
    if name == "fatigue_life":
        return name, headlines.life_in_words(value), "between the two points"
    is_none = math.isinf(value) and not name.endswith("_safety")
    note = record.get(name.replace("frequency_", "mode_")) if name.startswith("frequency_") else _NOTES.get(name)
    if name.endswith("fatigue_safety") and "cycles" not in record:
        note = "for unlimited life; no rule without cycles"
    return name, "none" if is_none else headlines.with_unit(name, value, record["units"]), note or ""
