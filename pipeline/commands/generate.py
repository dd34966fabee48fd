"""`coil generate`."""

from dataclasses import replace
from pathlib import Path

import click

from ..console import json_option, print_json
from .stage_options import DATA, params_option


@click.command()
@click.argument("dataset")
@params_option
@click.option("--patterns", type=int, help="Training patterns, in place of the number in the parameters.")
@click.option("--scheduler", metavar="ADDRESS", help="Compute the shards on this Dask cluster.")
@json_option
def generate(dataset: str, params: Path | None, patterns: int | None, scheduler: str | None, as_json: bool) -> None:
    """Solve the springs of a dataset.

    DATASET is paper, design, bow, or a name in your parameter file. It is written to data/DATASET. A run that was
    stopped keeps its finished shards, and the same command goes on from them. If the folder holds a train.csv of your
    own, that is checked and nothing is written.
    """
    from transfermatrix.errors import InputError
    from transfermatrix.quantities.numbers import lookup

    from ..stages.generate import generate as stage
    from ..stages.own_dataset import OwnDataset, own_files
    from ..stages.params import read_params

    settings, folder = read_params(params), DATA / dataset
    files = own_files(folder)
    if files:
        if patterns is not None or scheduler:
            raise InputError(f"{files['train']} is your own table: --patterns and --scheduler do not apply.")
        counts = OwnDataset(folder, files, settings.notes_on(dataset)).patterns
        done = f"{files['train']} is your own table, so nothing was solved or written. It is fit to train on"
    elif dataset in settings.tables:
        raise InputError(f"{dataset} is a table of your own. Save it as {folder / 'train.csv'}.")
    else:
        plan = lookup("dataset", dataset, settings.datasets)
        if plan.points == "paper" and (patterns is not None or scheduler):
            raise InputError(f"{dataset} is the paper's small, fixed grid: --patterns and --scheduler do not apply.")
        if patterns is not None:
            plan = replace(plan, patterns=patterns)
        counts = stage(plan, folder, scheduler).patterns
        done = f"Wrote {folder}"
    if as_json:
        print_json({"folder": folder, "patterns": counts})
    else:
        click.echo(f"{done}: {', '.join(f'{count} {split}' for split, count in counts.items())} patterns.")
