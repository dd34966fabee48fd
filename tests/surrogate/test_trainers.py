from functools import partial
from itertools import islice

import numpy as np
import pytest

pytest.importorskip("torch")

import torch
from sklearn.utils.estimator_checks import check_estimator
from threadpoolctl import threadpool_info, threadpool_limits

import transfermatrix as tm
from transfermatrix.surrogate.network import PAIR_ROUNDING
from transfermatrix.surrogate.recipe import Training
from transfermatrix.surrogate.training.loss import Linearization
from transfermatrix.surrogate.training.one_network import Patterns, fit, loss_for, untrained
from transfermatrix.surrogate.training.weight_updates import levenberg_marquardt


def wave(count, seed=0, noise=0.0):
    rng = np.random.default_rng(seed)
    x = rng.uniform(-1, 1, (count, 2))
    return Patterns(x, np.sin(2 * x[:, 0]) * x[:, 1] + noise * rng.normal(size=count), rng.uniform(0.5, 1, count))


def ignore(*_):
    pass


def torch_residuals(loss, weights):
    """The residuals once more, in a form that torch can differentiate."""
    activations = {"sigmoid": torch.sigmoid, "tanh": torch.tanh, "algebraic": lambda z: z / (1 + z * z).sqrt()}
    *hidden, last = loss.layout.layers(weights)
    a = torch.tensor(loss.x[:-1].T)
    for layer in hidden:
        a = activations[loss.layout.activation](a @ layer[:-1] + layer[-1])
    first, *pair = (a @ last[:-1] + last[-1]).T
    output = first - torch.sqrt(pair[0] ** 2 + pair[1] ** 2 + PAIR_ROUNDING) if pair else first
    return torch.tensor(loss.emphasis) * (output - torch.tensor(loss.y))


@pytest.mark.parametrize("paired", [False, True])
@pytest.mark.parametrize("activation", ["sigmoid", "tanh", "algebraic"])
def test_the_jacobian_and_the_gradient_are_autograds(activation, paired):
    data = wave(30)
    network = untrained(data, Training((5, 4), activation), 0, paired=paired)
    loss, weights = loss_for(network, data)
    residuals, linear = loss.residuals(weights), Linearization(loss, weights)
    jacobian = next(linear.transposed()).T
    assert jacobian.dtype == np.float64
    wanted = torch.autograd.functional.jacobian(partial(torch_residuals, loss), torch.tensor(weights)).numpy()
    torch.testing.assert_close(jacobian, wanted)
    torch.testing.assert_close(linear.pull_back(residuals), jacobian.T @ residuals / 30)
    torch.testing.assert_close(linear.push_forward(weights), jacobian @ weights)
    torch.testing.assert_close(linear.row_lengths(), np.linalg.norm(jacobian, axis=1))
    assert residuals == pytest.approx(data.emphasis * (network(data.x) - data.y) / network.output_scale)
    assert np.array_equal(linear.residuals, residuals)


@pytest.mark.filterwarnings("ignore:`torch.jit.script` is deprecated")
@pytest.mark.parametrize(("count", "width"), [(4321, 70), (40_000, 12)])
def test_the_normal_equations_are_summed_without_the_whole_jacobian(count, width):
    data = wave(count)
    loss, weights = loss_for(untrained(data, Training((width,)), 0), data)
    # This is `torch.func.jacfwd`, a few columns at a time. All at once take gigabytes.
    residuals, at = partial(torch_residuals, loss), torch.tensor(weights)
    columns = torch.func.vmap(lambda step: torch.func.jvp(residuals, (at,), (step,))[1], chunk_size=2)
    linear, jacobian = Linearization(loss, weights), columns(torch.eye(len(at), dtype=at.dtype)).T.numpy()
    torch.testing.assert_close(linear.curvature(), jacobian.T @ jacobian / count)
    torch.testing.assert_close(linear.pull_back(loss.y), jacobian.T @ loss.y / count)
    assert max(part.shape[1] for part in linear.transposed()) == 1000


@pytest.mark.parametrize("sample", [100, 300])
def test_a_headed_network_learns_in_float32_from_a_sample_or_from_all(sample):
    data = wave(300)
    data = data._replace(y=data.y[:, None])
    loss, start = loss_for(untrained(data, Training((8,)), 0), data, lambda outputs, y: outputs[0] - y[0], sample)
    *_, weights = islice(levenberg_marquardt(loss, start, random=torch.Generator().manual_seed(0)), 40)
    linear = Linearization(loss, weights)
    assert weights.dtype == linear.residuals.dtype == linear.curvature().dtype == np.float32
    assert loss.value(weights) < 1e-3 * loss.value(start)


@pytest.mark.parametrize("seed", range(4))
def test_levenberg_marquardt_never_raises_the_loss(seed):
    data = wave(60, seed, noise=0.3)
    loss, weights = loss_for(untrained(data, Training((6,)), seed), data)
    losses = [loss.value(w) for w in (weights, *islice(levenberg_marquardt(loss, 1 * weights), 150))]
    assert len(losses) > 20
    assert np.all(np.diff(losses) < 0)


@pytest.mark.parametrize(
    ("settings", "error"),
    [
        (Training(epochs=60), 1e-3),
        (Training(epochs=60, adam_epochs=50), 1e-3),
        (Training(trainer="adam", epochs=600, learning_rate=0.03), 0.05),
        (Training(trainer="adam", epochs=100, batch_size=50, learning_rate=0.03), 0.05),
        (Training(trainer="momentum", epochs=1500, learning_rate=0.1), 0.1),
    ],
)
def test_each_trainer_learns_and_is_seeded(settings, error):
    train, validation, test = wave(300), wave(50, 1), wave(200, 2)
    first, again = (fit(untrained(train, settings, 3), train, validation, settings, 3, ignore) for _ in range(2))
    assert np.abs(first(test.x) - test.y).mean() < error
    assert np.array_equal(first(test.x), again(test.x))


def test_early_stopping_returns_the_best_weights_on_validation():
    train, validation, settings, losses = wave(40, noise=0.3), wave(100, 1), Training(epochs=500, patience=10), []
    network = fit(untrained(train, settings, 0), train, validation, settings, 0, lambda _, loss: losses.append(loss))
    assert len(losses) == np.argmin(losses) + 11
    judge, weights = loss_for(network, validation)
    assert judge.value(weights) == pytest.approx(min(losses))


def test_divergence_is_named():
    data = wave(50)
    with pytest.raises(tm.InputError, match="diverged with learning_rate 100"):
        tm.NetworkRegressor(trainer="momentum", learning_rate=100, patience=500, epochs=500).fit(data.x, data.y)


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.SkipTestWarning")
def test_the_regressor_passes_scikit_learns_checks():
    results = check_estimator(tm.NetworkRegressor())
    assert {result["status"] for result in results} <= {"passed", "skipped"}
    assert len(results) > 40


@pytest.mark.parametrize("seed", [-1, 1.5, 2**32, "one"])
def test_a_bad_seed_is_named(seed):
    data = wave(20)
    with pytest.raises(tm.InputError, match=r"random_state .* Give a whole number"):
        tm.NetworkRegressor(random_state=seed).fit(data.x, data.y)


def test_training_keeps_to_one_thread_and_gives_the_others_back():
    def threads():
        return {
            torch.get_num_threads(),
            *(pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"),
        }

    data, settings, during, before = wave(50), Training(epochs=2), [], torch.get_num_threads()
    torch.set_num_threads(2)
    try:
        with threadpool_limits(2, user_api="blas"):
            fit(untrained(data, settings, 0), data, data, settings, 0, lambda *_: during.append(threads()))
            assert (during, threads()) == ([{1}, {1}], {2})
    finally:
        torch.set_num_threads(before)
