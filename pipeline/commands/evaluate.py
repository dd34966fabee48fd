"""`coil evaluate`."""

from pathlib import Path
from typing import Any

import click

from transfermatrix.errors import InputError
from transfermatrix.writable import require_writable_folder

from ..console import json_option, print_json, warn
from .stage_options import DATA, RESULTS, find_model, params_option, print_comparison, print_errors


@click.command()
@click.argument("models", metavar="MODEL...", nargs=-1, required=True)
@params_option
@json_option
def evaluate(models: tuple[str, ...], params: Path | None, as_json: bool) -> None:
    """Measure networks on their test sets, side by side.

    MODEL is one under models/ here, a shipped one, or a folder. Its card names the dataset. Metrics and plots are
    written to results/MODEL. With several models, --json has each one's metrics under its name.
    """
    from transfermatrix.surrogate.bow_model import load_either

    from ..stages import evaluate as stage
    from ..stages.own_dataset import open_dataset
    from ..stages.params import TableNotes, read_params

    read_params(params)  # the card has all that is needed, but a wrong file should not pass in silence
    jobs: dict[str, Any] = {}
    for name, folder in _folders(models).items():
        require_writable_folder(RESULTS / name, ("metrics.json", "summary.json"))
        model = load_either(folder)
        dataset = open_dataset(DATA / model._card.recipe.dataset, TableNotes.of(model._card.domain))
        stage.require_same_springs(model, folder, dataset)
        jobs[name] = model, folder, dataset
    datasets = dict.fromkeys(str(dataset.folder) for _, _, dataset in jobs.values())
    if len(datasets) > 1:
        warn(f"The models are tested on different springs, those of {' and '.join(datasets)}.")

    metrics = {}
    for name, (model, folder, dataset) in jobs.items():
        metrics[name] = stage.evaluate(model, folder, dataset, RESULTS / name)
    title = f"Wrote {', '.join(str(RESULTS / name) for name in metrics)}. On patterns that played no part in training:"
    first = next(iter(metrics.values()))
    if as_json:
        print_json(metrics if len(models) > 1 else first)
    elif len(models) > 1:
        print_comparison(metrics, title)
    else:
        print_errors(first, title)


def _folders(models: tuple[str, ...]) -> dict[str, Path]:
    """Each model's folder, by the name that its results get."""
    folders: dict[str, Path] = {}
    for folder in map(find_model, models):
        name = folder.resolve().name
        if name in folders and not folders[name].samefile(folder):
            raise InputError(f"{folders[name]} and {folder} would both write {RESULTS / name}. Rename one folder.")
        folders[name] = folder
    return folders
