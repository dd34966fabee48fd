"""One Levenberg–Marquardt epoch of the 3-20-1 network on 3662 patterns, against torch-levenberg-marquardt.

Both start from the same weights, in float64 on one thread. The peer gets Cholesky, the fastest of its solvers.
Then `coil train paper` while other processes keep every core busy, against the same with OMP_NUM_THREADS=1.
"""

import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from itertools import islice
from unittest.mock import patch

import numpy as np
import torch
import torch_levenberg_marquardt as peer

from transfermatrix.pipeline.stages.params import read_params
from transfermatrix.pipeline.stages.points import paper_grid
from transfermatrix.surrogate.recipe import Training
from transfermatrix.surrogate.training.one_network import Patterns, loss_for, one_thread, untrained
from transfermatrix.surrogate.training.weight_updates import levenberg_marquardt

from .processes import run_coil
from .timing import least_seconds, show

EPOCHS = 50


@one_thread()
def epoch() -> None:
    domain = read_params(None).datasets["paper"].domain
    x = paper_grid(domain, "train")
    data = Patterns(np.column_stack(x[:3]), domain.solve(x, "clamped-clamped")[0], np.ones(len(x.slenderness)))
    loss, start = loss_for(untrained(data, Training((20,), "sigmoid"), 0, min_max=True), data)
    inputs, targets, losses = torch.tensor(loss.x[:-1].T.copy()), torch.tensor(loss.y[:, None]), {}

    def ours() -> None:
        *_, weights = islice(levenberg_marquardt(loss, start), EPOCHS)
        losses["ours"] = loss.value(weights)

    def theirs() -> None:
        first, last = torch.nn.Linear(3, 20), torch.nn.Linear(20, 1)
        for linear, layer in zip((first, last), loss.layout.layers(start), strict=True):
            linear.weight.data, linear.bias.data = torch.tensor(layer[:-1].T.copy()), torch.tensor(layer[-1])
        model = torch.nn.Sequential(first, torch.nn.Sigmoid(), last)
        trainer = peer.training.LevenbergMarquardtModule(model, peer.loss.MSELoss(), solve_method="cholesky")
        for _ in range(EPOCHS):
            losses["peer"] = float(trainer.training_step(inputs, targets)[1])

    own, other = least_seconds(ours, theirs)
    show("one Levenberg–Marquardt epoch", own / EPOCHS, other / EPOCHS, 3)
    print(f"loss after {EPOCHS} epochs: ours {losses['ours']:.1e}, peer {losses['peer']:.1e}")


def on_busy_cores() -> None:
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:

        def cpu_seconds(threads: int) -> float:
            with patch.dict(os.environ, OMP_NUM_THREADS=str(threads)):
                return run_coil(["train", "paper"], folder, "Wrote")[0]

        run_coil(["generate", "paper"], folder, "Wrote")
        cpu_seconds(1)  # which compiles
        cores = os.cpu_count() or 1
        for _ in range(cores):
            busy = stack.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"]))
            stack.callback(busy.kill)
        show("coil train paper on busy cores, CPU time against one thread", cpu_seconds(cores), cpu_seconds(1))


def main() -> None:
    epoch()
    on_busy_cores()


if __name__ == "__main__":
    main()
