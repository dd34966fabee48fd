"""Other ways to the paper's test patterns: Haringx's formula, Adam alone, and scikit-learn. A DVC stage."""

import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
from sklearn.compose import TransformedTargetRegressor
from sklearn.exceptions import ConvergenceWarning
from sklearn.neural_network import MLPRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import transfermatrix as tm
from transfermatrix.files import write_text
from transfermatrix.pipeline.console import to_json
from transfermatrix.pipeline.stages.datasets import Dataset
from transfermatrix.solver.helix.seated import Seated, load_unit
from transfermatrix.surrogate.accuracy import error_summary, headline
from transfermatrix.surrogate.recipe import Recipe
from transfermatrix.surrogate.training.whole_model import train

SEATING = "clamped-clamped"
PAPER = Recipe(dataset="paper", features="raw", hidden=(30,), activation="sigmoid")


def main() -> None:
    dataset = Dataset(Path("data/paper"))
    known, loads = dataset.read("train", SEATING)
    x, true = dataset.read("test", SEATING)

    spring = tm.Spring(tm.Round(1 / x.spring_index), 1, x.active_coils, x.slenderness, poisson=x.poisson)
    factor = Seated.from_spring(spring, SEATING, None, "linear").dimensionless_factor
    haringx = spring.en_critical_deflection() * spring.rate / load_unit(spring) * factor

    recipe = replace(PAPER, trainer="adam", epochs=20_000, patience=20_000, learning_rate=0.03)
    adam = train("adam", recipe, dataset, lambda *_: None)

    network = MLPRegressor(hidden_layer_sizes=(30,), activation="logistic", solver="lbfgs", random_state=0)
    network.set_params(alpha=0, max_iter=5000, tol=0)
    learner = TransformedTargetRegressor(make_pipeline(StandardScaler(), network), transformer=StandardScaler())
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        learner.fit(np.column_stack(known[:3]), loads)

    predictions = {
        "haringx": haringx,
        "adam": adam.predict(*x[:3]),
        "scikit-learn": learner.predict(np.column_stack(x[:3])),
    }
    figures = {name: error_summary(predicted, true) for name, predicted in predictions.items()}
    write_text(Path("results/baselines.json"), to_json(figures))
    for name, errors in figures.items():
        write_text(Path(f"results/summaries/{name}.json"), to_json(headline([errors])))
    print(to_json(figures))


if __name__ == "__main__":
    main()
