"""`coil evaluate`."""

from pathlib import Path

import click

from ..console import json_option, print_json
from .stage_options import DATA, RESULTS, find_model, params_option, print_errors


@click.command()
@click.argument("model")
@params_option
@json_option
def evaluate(model: str, params: Path | None, as_json: bool) -> None:
    """Measure a network on the test set.

    MODEL is one under models/ here, a shipped one, or a folder. Its card names the dataset. Metrics and plots are
    written to results/MODEL.
    """
    from transfermatrix.surrogate.model import Surrogate

    from ..stages.datasets import Dataset
    from ..stages.evaluate import evaluate as stage
    from ..stages.params import read_params

    read_params(params)  # the card has all that is needed, but a wrong file should not pass in silence
    folder = find_model(model)
    network, results = Surrogate.load(folder), RESULTS / folder.resolve().name
    figures = stage(network, folder, Dataset(DATA / network.card["recipe"]["dataset"]), results)
    if as_json:
        print_json(figures)
    else:
        print_errors(figures, f"Wrote {results}. On patterns that the model has not seen:")
