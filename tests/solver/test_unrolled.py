"""Unrolled matrix formulas against NumPy, and the short way to a piece's stiffness at rest against the general one."""

import gc

import numba
import numpy as np
import pytest
from springs import log_uniform

import transfermatrix as tm
from transfermatrix.solver.helix import chain
from transfermatrix.solver.helix.equations import condensed, piece_at_rest
from transfermatrix.solver.helix.gathering import column, gather, next_rows, put_column
from transfermatrix.solver.helix.seated import Seated
from transfermatrix.solver.helix.state import loaded
from transfermatrix.solver.helix.stiffness import BUCKLING_PIECES
from transfermatrix.solver.simd import unrolled
from transfermatrix.solver.simd.compiled import kernel
from transfermatrix.solver.simd.lanes import WIDTH, block, lane_integers


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))


def applied(formula, matrices, numbers):
    """What an unrolled formula makes of a 3×3 matrix and a number in each lane, and what it returns."""

    @kernel
    def apply(table):
        rows, matrix = lane_integers(), block(3, 3)
        next_rows(rows, 0, WIDTH)
        for i in range(9):
            matrix[0, i] = column(table, rows, i)
        put_column(table, rows, 9, formula(matrix, column(table, rows, 9)))
        for i in range(9):
            put_column(table, rows, i, matrix[0, i])

    table = np.column_stack([matrices.reshape(WIDTH, 9), numbers])
    apply(table)
    return table[:, :9].reshape(WIDTH, 3, 3), table[:, 9]


@unrolled.unrolled
def square_the_lower_triangle(matrix, times) -> object:
    lower = np.where(np.tri(3, dtype=bool), matrix[:], 0)
    (matrix[:],) = unrolled.repeated(lambda m: (m @ m,), times, lower)
    return 1 - times / 2


@unrolled.unrolled
def fill_in_a_zero(matrix, times) -> object:
    lower = np.where(np.tri(3, dtype=bool), matrix[:], 0)
    (matrix[:],) = unrolled.repeated(lambda m: (m @ m.T,), times, lower)
    return times


@unrolled.unrolled
def invert(matrix, unused) -> object:
    matrix[:], negatives = condensed(unrolled.zeros()[:3, :3], unrolled.identity()[:3, :3], -matrix[:])
    return negatives


@pytest.mark.parametrize("lanes_at_once", [WIDTH // 2, WIDTH])
def test_each_lane_repeats_a_step_as_often_as_it_asks_whatever_the_registers(lanes_at_once, monkeypatch):
    monkeypatch.setattr(unrolled, "_lanes_at_once", lambda: lanes_at_once)
    matrices, times = np.random.default_rng(0).uniform(-1, 1, (WIDTH, 3, 3)), np.array([0, 3, 1, 2, 0, 0, 4, 1])
    found, returned = applied(square_the_lower_triangle, matrices, times)
    expected = [np.linalg.matrix_power(np.tril(matrix), 2**n) for matrix, n in zip(matrices, times, strict=True)]
    assert found == pytest.approx(np.array(expected), rel=1e-12)
    assert returned.tolist() == (1 - times / 2).tolist()


def test_a_step_that_fills_in_a_zero_is_refused_and_the_collector_goes_on():
    with pytest.raises(Exception, match="changes the pattern"):
        applied(fill_in_a_zero, np.ones((WIDTH, 3, 3)), np.ones(WIDTH))
    assert gc.isenabled()


def test_condensing_counts_the_negative_eigenvalues():
    matrices = np.random.default_rng(1).normal(size=(WIDTH, 3, 3))
    matrices += matrices.mT
    inverses, negatives = applied(invert, matrices, np.zeros(WIDTH))
    assert inverses == pytest.approx(np.linalg.inv(matrices), rel=1e-9)
    assert negatives.tolist() == (np.linalg.eigvalsh(-matrices) < 0).sum(axis=1).tolist()


def test_the_stiffness_at_rest_is_the_general_one_without_inertia():
    @kernel
    def fill_at_rest(springs, t, stiffness, theory):
        rows, even, odd = lane_integers(), block(6, 6), block(6, 6)
        for start in range(0, len(springs), WIDTH):
            next_rows(rows, start, len(springs))
            helix = gather(springs, rows)
            piece_at_rest(even, odd, helix, loaded(helix, column(t, rows, 0), theory), BUCKLING_PIECES)
            for i in range(36):
                put_column(stiffness, rows, i, even[0, i])
                put_column(stiffness, rows, 36 + i, odd[0, i])

    rng, count = np.random.default_rng(2), 500
    width, coils = 1 / log_uniform(rng, 2.5, 30, count), log_uniform(rng, 0.5, 300, count)
    wire = tm.Rectangle(width, width * log_uniform(rng, 0.1, 10, count))
    slenderness = np.minimum(log_uniform(rng, 0.5, 100, count), 10 * coils)
    for seating, theory in (("pinned-pinned", "linear"), ("pinned-pinned", "nonlinear"), ("clamped-free", "nonlinear")):
        seated = Seated.from_ratios(wire, coils, slenderness, 0.3, 0.0, seating, theory)
        t = np.minimum(seated.critical() * rng.uniform(0, 2, count), 0.95)
        found = np.empty((count, 72))
        fill_at_rest(seated.rows, t[:, None].copy(), found, seated.theory)
        own, cross = chain.piece(seated, t, np.zeros(count), BUCKLING_PIECES)
        expected = np.stack([own + cross, own - cross], axis=1).reshape(count, 72)
        assert np.all(np.abs(found - expected).max(axis=1) < 1e-8 * np.abs(expected).max(axis=1))
