"""`coil study`: rerun a paper's optimization beside its published results."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from transfermatrix.errors import InputError
from transfermatrix.files import write_text

from ..console import json_option, print_json, print_table, progress, to_json
from .outputs import WritesFiles

MAX_RUNS = 1000
_METRICS = ("best", "median", "worst", "methods", "buckling")
_ACTIVE = 1e-6
_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command(cls=WritesFiles, short_help="Rerun a paper's optimization beside its published results.")
@click.argument("name")
@click.option("--runs", type=click.IntRange(1, MAX_RUNS), help="Seeds to try.  [default: 3 to 20, by study]")
@click.option("--seed", type=click.IntRange(0), default=0, show_default=True, help="The first seed.")
@click.option(
    "--method",
    "methods",
    metavar="NAME",
    multiple=True,
    help="annealing, firefly, cuckoo, genetic or branch-and-bound; may be repeated.  [default: the paper's own]",
)
@click.option("--polish/--no-polish", default=True, help="End each run with SLSQP.  [default: polish]")
@click.option("--frequency-model", metavar="solver|paper", help="True frequencies, or the paper's.  [default: solver]")
@click.option("--buckling", "seating", metavar="SEATING", help="Add the constraint that the spring must not buckle.")
@click.option("--model", metavar="NAME|FOLDER", help="The network for --buckling.  [default: design]")
@click.option("--plot", type=_FILE, help="Draw the convergence, as .png, .svg or .pdf.")
@click.option("--metrics", type=_FILE, help="Write the objective's figures as JSON.")
@click.option("--summary", type=_FILE, help="Write the best objective alone as JSON, for dvc metrics.")
@json_option
def study(
    name: str,
    runs: int | None,
    seed: int,
    methods: tuple[str, ...],
    polish: bool,
    frequency_model: str | None,
    seating: str | None,
    model: str | None,
    plot: Path | None,
    metrics: Path | None,
    summary: Path | None,
    as_json: bool,
) -> None:
    """Rerun a published optimization, and print its result beside the published one, in the paper's units.

    \b
    NAME is one of:
      minimum-volume                      Rodríguez-Cabal et al., by a genetic algorithm
      minimum-mass, maximum-frequency     Godwin Raja Ebenezer et al., by annealing, firefly and cuckoo search
      extension-fatigue, extension-mass   Paredes et al., by branch and bound
      arora, sandgren                     the two classic benchmarks
    """  # fmt: skip
    from transfermatrix.design.methods import METHODS
    from transfermatrix.design.studies.buckling_constraint import Stability
    from transfermatrix.design.studies.listing import load_study
    from transfermatrix.design.studies.rerun import rerun
    from transfermatrix.quantities.numbers import lookup

    chosen = load_study(name, frequency_model)
    methods = tuple(dict.fromkeys(methods or chosen.methods))
    for method in methods:
        lookup("method", method, METHODS)
    if model is not None and seating is None:
        raise InputError("--model is the network for the buckling constraint. Add --buckling SEATING.")
    if plot:
        from transfermatrix.plots.figures import check_format

        check_format(plot)  # now, and not after the runs
    stability = None
    if seating is not None:
        from transfermatrix.surrogate.model import Surrogate

        stability = Stability(chosen, seating, Surrogate.load(model or "design"))

    seeds = range(seed, seed + (runs or chosen.runs))
    with progress(name, len(methods)) as advance:
        found = rerun(chosen, methods, seeds, polish=polish, stability=stability, progress=advance)
    if as_json:
        print_json({"study": name} | found.summary)
    else:
        _print(name, found.summary, chosen.units)
    if metrics:
        write_text(metrics, to_json({key: found.summary[key] for key in _METRICS if key in found.summary}))
    if summary:
        write_text(summary, to_json({"best": found.summary["best"]}))
    if plot:
        from transfermatrix.plots.convergence import convergence
        from transfermatrix.plots.figures import save

        save(convergence(name, found), plot)
    if not found.summary["feasible"]:
        click.get_current_context().exit(1)


def _number(value: float | None, unit: str = "", blank: str = "") -> str:
    return blank if value is None else f"{value:.7g} {unit}".rstrip()


def _print(name: str, summary: Mapping[str, Any], units: Mapping[str, str]) -> None:
    objective, unit = summary["objective"], summary["unit"]
    click.echo(f"{name}, from {summary['source']}")
    if summary["feasible"]:
        click.echo(f"{'Greatest' if summary['maximize'] else 'Least'} {objective}: {_number(summary['best'], unit)}")
    else:
        click.echo("No run found a feasible design. Ours below is the nearest miss.")
    if "buckling" in summary:
        _print_buckling(summary["buckling"], unit)
    _print_methods(summary)
    _print_designs(summary, units)
    margins = summary["margins"].items()
    if summary["feasible"]:
        click.echo(f"\nActive constraints: {', '.join(key for key, margin in margins if margin < _ACTIVE) or 'none'}")
    else:
        click.echo(f"\nBroken: {', '.join(f'{key} by {-100 * margin:.2g} %' for key, margin in margins if margin < 0)}")
    if "wire_cases" in summary:
        rows = [
            [
                _number(case["wire_diameter"], "mm"),
                *(_number(case[k], unit, "no solution") for k in ("best", "published")),
            ]
            for case in summary["wire_cases"]
        ]
        click.echo()
        print_table(["standard wire", "ours", "published"], rows)


def _print_buckling(buckling: Mapping[str, Any], unit: str) -> None:
    def behaviour(safety: float) -> str:
        if safety < 1 - _ACTIVE:
            return f"buckles at {100 * safety:.1f} % of its load"
        return "never buckles" if safety == float("inf") else f"has a buckling_safety of {safety:.3f}"

    without = f"{_number(buckling['unconstrained'], unit)}, {behaviour(buckling['unconstrained_buckling_safety'])}"
    click.echo(f"Seated {buckling['seating']}, the optimum without the buckling constraint, {without}.")
    if buckling["cost_percent"] is not None:
        checked = f"By the solver, our design {behaviour(buckling['buckling_safety'])}."
        click.echo(f"With the constraint it is {buckling['cost_percent']:.2f} % worse. {checked}")


def _print_methods(summary: Mapping[str, Any]) -> None:
    published = {row["method"]: row["objective"] for row in summary["published"]}
    rows = []
    for method, stages in summary["methods"].items():
        if stages.get("alone"):
            evaluations = str(stages["evaluations"])
            rows.append([method, *_spread(stages["alone"]), evaluations, _number(published.get(method))])
        if stages.get("polished") and method != "branch-and-bound":  # which needs no polish
            rows.append(["  polished", *_spread(stages["polished"]), "", ""])
    click.echo()
    print_table(["method", "best", "median", "worst", "feasible", "evaluations", "published"], rows)


def _spread(runs: Mapping[str, Any]) -> list[str]:
    """The cells for the best, median and worst run, and for how many were feasible."""
    values = [_number(runs[key], blank="-") for key in ("best", "median", "worst")]
    return [*values, f"{runs['feasible_runs']} of {runs['runs']}"]


def _print_designs(summary: Mapping[str, Any], units: Mapping[str, str]) -> None:
    objective = summary["objective"]
    columns = {"ours": {objective: summary["best"]} | summary["design"]}
    start = summary.get("start")
    if start:
        columns["starting point"] = {objective: start["objective"]} | start["design"]
    for row in summary["published"]:
        columns[row["method"]] = {objective: row["objective"]} | dict(row["design"])
    rows = [
        [key, units.get(key, ""), *(_number(column.get(key)) for column in columns.values())] for key in columns["ours"]
    ]
    click.echo()
    print_table(["", "unit", *columns], rows, "Our best design, and the published ones")
