"""The answer for one spring, in words."""

import math
from collections.abc import Mapping
from typing import Any

import click

from transfermatrix.spring.seatings import DEFAULT_SEATING
from transfermatrix.spring.units import symbol

from .console import print_table

SEATING_ADVICE = "That is the most favourable seating: give --seating if a seat can tilt or slide."
_IMPLIED = ("critical_deflection", "critical_length", "critical_pitch_angle", "dimensionless_load")
_REMARKS = {
    "lower_bound": "the critical load, less the model's margin",
    "buckling_safety": "the smaller of the ratios of load and of deflection",
    "stress": "uncorrected, at the working load",
    "corrected_stress": "with Bergsträsser's factor",
    "solid_stress": "uncorrected",
    "surge_frequency": "handbook formula, both ends held",
    "amplitude": "of the free end",
}


def figure(value: Any, digits: int = 5) -> str:
    """A result as short text.

    >>> figure(123456.7), figure(0.0123456), figure(math.inf), figure(math.nan)
    ('123457', '0.012346', 'inf', '')
    """
    if not isinstance(value, float):
        return "" if value is None else str(value)
    return "" if math.isnan(value) else f"{value:.0f}" if 10**digits <= value + 0.5 < 1e12 else f"{value:.{digits}g}"


def quantity(name: str, value: Any, units: str, digits: int = 5) -> str:
    """A value that is already in the user's units, with its unit."""
    unit = "" if isinstance(value, str) else symbol(name, units)
    return f"{figure(value, digits)} {unit}".rstrip()


def listed(assumed: Mapping[str, Any], units: str) -> str:
    return "; ".join(f"{name} {quantity(name, value, units)}" for name, value in assumed.items())


def print_answer(record: Mapping[str, Any], results: list[str]) -> None:
    """Print the verdict, then the `results` of the record, then the defaults."""
    units, assumed = record["units"], dict(record["assumed"])
    safe = record.get("verdict") != "buckles" and record.get("buckling_safety", 1) >= 1
    click.secho(headline(record), bold=True, fg=None if safe else "red")
    for line in filter(None, (_working_point(record), _handbook(record))):
        click.echo(line)
    if record["prebuckling"] == "linear":
        click.echo("This is the linear theory, which overstates the load. Design with the nonlinear one.")
    if "model" in record:
        click.echo(network_notice(record["model"]))
    if record.get("extrapolated"):
        click.secho("EXTRAPOLATED: this spring is outside the model's domain.", bold=True, fg="yellow")
    if assumed.get("seating") == DEFAULT_SEATING:
        click.secho(f"ASSUMED: seating {assumed.pop('seating')}. {SEATING_ADVICE}", bold=True, fg="yellow")

    rows = []
    for name in (name for name in results if not name.startswith(("verdict", "extrapolated", "mode"))):
        value = record[name]
        implied = name in _IMPLIED and math.isinf(record.get("critical_load", 0))
        if not math.isnan(value) and not implied:
            none = math.isinf(value) and name != "buckling_safety"
            remark = record[name.replace("frequency", "mode")] if name.startswith("frequency_") else _REMARKS.get(name)
            rows.append((name, "none" if none else quantity(name, value, units), remark or ""))
    click.echo()
    print_table(("", "", ""), rows)
    if assumed:
        click.echo(f"\nAssumed: {listed(assumed, units)}.")


def network_notice(model: str) -> str:
    return f"Estimated by the network {model!r}, not by the solver. Before you order a spring, run coil check."


def _said(record: Mapping[str, Any], name: str) -> str:
    return quantity(name, record[name], record["units"], digits=4)


def headline(record: Mapping[str, Any]) -> str:
    """The verdict in one sentence."""
    if "verdict" not in record:  # a spring of no size has no solid length to compare with
        load = record["dimensionless_load"]
        return "It never buckles." if math.isinf(load) else f"It buckles at a dimensionless load of {load:.5g}."
    critical = f"at {_said(record, 'critical_load')} and a length of {_said(record, 'critical_length')}"
    solid = f"at {_said(record, 'solid_load')} and a length of {_said(record, 'solid_length')}"
    return {
        "buckles": f"It buckles {critical}, before it is solid.",
        "solid-first": f"It goes solid first, {solid}.",
        "stable": f"It never buckles. It goes solid {solid}.",
    }[record["verdict"]]


def _working_point(record: Mapping[str, Any]) -> str | None:
    if "buckling_safety" not in record:
        return None
    safety, point = (
        record["buckling_safety"],
        f"{_said(record, 'load')} and {_said(record, 'deflection')} of deflection",
    )
    if math.isinf(safety):
        return f"It does not buckle at the working point, {point}."
    # Rounded down, so that 0.999 never reads as 1.00.
    said = f"buckling_safety is {math.floor(safety * 100) / 100:.2f}"
    return f"At the working point, {point}, {said}{'.' if safety > 1 else ': IT BUCKLES IN USE.'}"


def _handbook(record: Mapping[str, Any]) -> str | None:
    if "verdict" not in record:
        return None
    ours, theirs = record["critical_deflection"], record["en_critical_deflection"]
    if math.isinf(theirs):
        return f"The EN 13906-1 formula finds no buckling{', and so misses this' * (record['verdict'] == 'buckles')}."
    beside = "" if math.isinf(ours) else f", against {_said(record, 'critical_deflection')} here"
    return f"The EN 13906-1 formula gives a critical deflection of {_said(record, 'en_critical_deflection')}{beside}."
