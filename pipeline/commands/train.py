"""`coil train`."""

from pathlib import Path

import click

from ..console import json_option, print_json, warn
from .stage_options import DATA, params_option, print_errors


@click.command()
@click.argument("model")
@params_option
@json_option
def train(model: str, params: Path | None, as_json: bool) -> None:
    """Train a network on its dataset.

    MODEL is paper, tuned, design, bow, or a name in your parameter file. It is written to models/MODEL. Its dataset
    is what coil generate wrote into data/DATASET, or a train.csv of your own there.
    """
    from transfermatrix.quantities.numbers import lookup
    from transfermatrix.surrogate.model import MODELS

    from ..stages.own_dataset import open_dataset
    from ..stages.params import read_params
    from ..stages.train import train as stage

    settings = read_params(params)
    recipe = lookup("model", model, settings.models)
    dataset = open_dataset(DATA / recipe.dataset, settings.notes_on(recipe.dataset))
    plan = settings.datasets.get(recipe.dataset)
    if plan and not dataset.origin and plan.domain != dataset.domain:
        warn(f"{dataset.folder} was made with another domain than the parameters now give. The model gets the data's.")
    card = stage(model, recipe, dataset, MODELS / model).card
    if as_json:
        print_json(card)
    else:
        print_errors(card["errors"], f"Wrote {MODELS / model}. On the validation patterns:")
