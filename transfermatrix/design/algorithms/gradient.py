"""The nearest optimum within a part of the unit box, by SciPy's SLSQP, with discrete variables relaxed."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize

from ...quantities.numbers import Array
from ..problem import TOLERANCE
from .record import Record

_STEP = 2e-6
_JUMP = 10  # one side this many times as steep as the other, or as a slope of 1, is a jump
_ITERATIONS = 100
_PRECISION = 1e-10
_PATIENCE, _STALLED = 5, 3
_STUCK, _GAIN = 25, 1e-6  # so many trials that gain less than this, in merit, are stuck at a kink or a jump
_PRICE = 100.0  # of a violation, in merit; above what the constraints of a sound problem are worth
# A steep slope on the violation is quick, but its rounding can hide the way down. Then a gentle one takes over.
_STEEPNESS = (10.0, 0.3)
_NO_DESCENT = 8  # SLSQP's status for that


class Local(NamedTuple):
    """Where a descent ended."""

    place: Array
    merit: float
    violation: float

    @property
    def feasible(self) -> bool:
        return self.violation <= TOLERANCE


def descend(record: Record, start: Array, lower: Array, upper: Array) -> Local:
    """The optimum that `start` leads to, or the least infeasible design if it leads to none."""
    model = _Model(record, lower, upper)
    end = model.minimize(np.clip(start, lower, upper), 1.0, _PRICE)
    if not end.feasible and end.violation <= record.hopeless:
        # The objective may have outbid the constraints, so ask for feasibility alone before giving up.
        end = model.minimize(end.place, 0.0, 10.0)
        if end.feasible:
            again = model.minimize(end.place, 1e-3, _PRICE)
            return again if again.feasible else end
    return end


def _slopes(values: Array, steps: Array) -> Array:
    """Central differences. The columns are for the place itself, then for the steps up, and then for those down.

    Where a table jumps within one of the two steps, the other step alone gives the slope.
    """
    (rise, fall), (up, down) = np.hsplit(values[:, 1:] - values[:, :1], 2), np.split(steps[1:], 2)
    slopes = (rise - fall) / (up - down)
    lesser = np.minimum(np.abs(rise), np.abs(fall))
    jumps = (np.abs(rise + fall) > _JUMP * (lesser + _STEP)) & (up > _STEP / 2) & (down < -_STEP / 2)
    if jumps.any():
        slopes = np.where(jumps, np.where(np.abs(rise) < np.abs(fall), rise, -fall) / _STEP, slopes)
    return np.asarray(slopes)


class _Model:
    """The merit and the margins, with their slopes by central differences from the same batch."""

    def __init__(self, record: Record, lower: Array, upper: Array) -> None:
        self.record, self.lower, self.upper = record, lower, upper
        self.free = np.flatnonzero(upper > lower)
        steps = _STEP * np.eye(len(lower))[self.free]
        self.stencil = np.vstack([np.zeros(len(lower)), steps, -steps])
        self.seen: dict[bytes, tuple[Array, Array]] = {}

    def place(self, x: Array) -> Array:
        u = self.lower.copy()
        u[self.free] = x
        return np.minimum(np.maximum(u, self.lower), self.upper)

    def at(self, x: Array) -> tuple[Array, Array]:
        """Values and slopes at the free coordinates `x`. The first row is the merit's."""
        key = x.tobytes()
        if key not in self.seen:
            problem = self.record.problem
            u = np.minimum(np.maximum(self.place(x) + self.stencil, 0), 1)
            objective, margins = problem.evaluate(u, relaxed=True)
            self.record.evaluations += len(u)
            merit = problem.merit(objective)
            rows = np.vstack([np.where(np.isfinite(merit), merit, 1e3), margins])
            self.seen[key] = rows[:, 0], _slopes(rows, (u - u[0]).sum(axis=1))
        return self.seen[key]

    def local(self, x: Array) -> Local:
        values = self.at(x)[0]
        return Local(self.place(x), float(values[0]), -float(values[1:].min(initial=0)))

    def minimize(self, start: Array, weight: float, price: float) -> Local:
        """Minimize weight · merit + price · t, where no margin may fall below −t.

        With t as a last variable every step has a solution, also when the constraints clash or repeat one another.
        """
        x = start[self.free]
        path, trials = [self.local(x)], [len(self.seen)]

        def worth(local: Local) -> float:
            return weight * local.merit + price * max(local.violation - TOLERANCE / 10, 0)

        def visit(x: Array) -> None:
            path.append(self.local(x))
            trials.append(len(self.seen))
            before = [worth(local) for local, count in zip(path, trials, strict=True) if count <= trials[-1] - _STUCK]
            if before and trials[-1] - trials[-2] > _PATIENCE and min(before) - min(map(worth, path)) < _GAIN * weight:
                raise StopIteration
            recent = [worth(local) for local in path[-_PATIENCE:]]
            if len(path) > _PATIENCE and max(recent) - min(recent) < 10 * _PRECISION:
                raise StopIteration  # it has arrived, and circles in the rounding noise
            missed = [local.violation for local in path[-_STALLED:]]
            if len(path) > _STALLED and min(missed) > max(self.record.hopeless, 0.98 * max(missed)):
                raise StopIteration

        with suppress(StopIteration):
            for steepness in _STEEPNESS if len(x) else ():
                result = self._slsqp(min(path, key=worth), weight, steepness, steepness / price, visit)
                path.append(self.local(result.x[:-1]))
                trials.append(len(self.seen))
                if result.status != _NO_DESCENT:
                    break
        return min(path, key=worth)

    def _slsqp(self, start: Local, weight: float, price: float, unit: float, visit: Callable[[Array], None]) -> Any:
        """One run, with t counted in `unit`s that cost `price` each. `visit` sees every step."""
        x = start.place[self.free]
        column = np.full((len(self.at(x)[0]) - 1, 1), unit)

        def slope(z: Array) -> Array:
            visit(z[:-1])
            return np.append(weight * self.at(z[:-1])[1][0], price)

        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")  # by a rounding error
            return minimize(
                lambda z: weight * self.at(z[:-1])[0][0] + price * z[-1],
                np.append(x, start.violation / unit),
                jac=slope,
                method="SLSQP",
                bounds=[*zip(self.lower[self.free], self.upper[self.free], strict=True), (0, None)],
                constraints={
                    "type": "ineq",
                    "fun": lambda z: self.at(z[:-1])[0][1:] + unit * z[-1],
                    "jac": lambda z: np.hstack([self.at(z[:-1])[1][1:], column]),
                },
                options={"maxiter": _ITERATIONS, "ftol": _PRECISION},
            )
