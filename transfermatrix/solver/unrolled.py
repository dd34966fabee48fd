"""Matrix formulas in NumPy's notation, which a kernel computes as straight-line code.

An `unrolled` function is run once, by Python, while its kernel compiles. Its numbers are then `Term`s, whose arithmetic
writes down instructions, and its matrices are NumPy arrays of terms and plain numbers. A product with a plain zero
writes nothing, so a sparse matrix costs only what its entries do. This file is plumbing and holds no mechanics.
"""

from collections.abc import Callable
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from .compiled import F
from .lanes import LANES, REGISTER, WIDTH, instruction, registers

Matrix: TypeAlias = Any


class Term:
    """The lanes that an instruction gives."""

    def __init__(self, builder: Any, value: Any) -> None:
        self.builder, self.value = builder, value

    def _operation(self, name: str, *operands: Any) -> Any:
        if any(isinstance(operand, np.ndarray) for operand in operands):
            return NotImplemented  # so NumPy takes the entries one by one
        return Term(self.builder, instruction(name)(self.builder, *map(_register, operands)))

    def __add__(self, other: Any) -> Any:
        return self if _is_plain(other, 0) else self._operation("fadd", self, other)

    def __sub__(self, other: Any) -> Any:
        return self if _is_plain(other, 0) else self._operation("fsub", self, other)

    def __rsub__(self, other: Any) -> Any:
        return -self if _is_plain(other, 0) else self._operation("fsub", other, self)

    def __mul__(self, other: Any) -> Any:
        if _is_plain(other, 0):
            return 0
        return self if _is_plain(other, 1) else self._operation("fmul", self, other)

    def __truediv__(self, other: Any) -> Any:
        return self._operation("fdiv", self, other)

    def __rtruediv__(self, other: Any) -> Any:
        return self._operation("fdiv", other, self)

    def __neg__(self) -> Any:
        return self._operation("fneg", self)

    __radd__, __rmul__ = __add__, __mul__

    def if_positive(self, then: Any, otherwise: Any) -> Any:
        """`then` in the lanes that are over zero, and `otherwise` in the rest, those of NaN included."""
        positive = self.builder.fcmp_ordered(">", self.value, _register(0))
        return Term(self.builder, self.builder.select(positive, _register(then), _register(otherwise)))


def _is_plain(entry: Any, number: float) -> bool:
    return isinstance(entry, Real) and entry == number


def _register(entry: Any) -> Any:
    return entry.value if isinstance(entry, Term) else REGISTER([float(entry)] * WIDTH)


class _Stored:
    """A kernel's `Block`. It is read and written whole, as `block[:]`."""

    def __init__(self, builder: Any, start: Any, shape: tuple[int, int]) -> None:
        self.builder, self.start, self.shape = builder, start, shape

    def _places(self) -> list[Any]:
        offsets = range(self.shape[0] * self.shape[1])
        return [self.builder.gep(self.start, [cgutils.intp_t(offset)], inbounds=True) for offset in offsets]

    def __getitem__(self, whole: slice) -> Matrix:
        return np.array([Term(self.builder, self.builder.load(place)) for place in self._places()]).reshape(self.shape)

    def __setitem__(self, whole: slice, matrix: Matrix) -> None:
        for place, entry in zip(self._places(), matrix.flat, strict=True):
            self.builder.store(_register(entry), place)


def _argument(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    if isinstance(kind, types.BaseNamedTuple):
        return kind.instance_class(*(Term(builder, field) for field in cgutils.unpack_tuple(builder, value)))
    if kind == LANES or isinstance(kind, types.Number):
        return Term(builder, *registers(context, builder, types.none(kind), [value]))
    return _Stored(builder, value, (kind.rows, kind.columns))


def unrolled(function: F) -> F:
    """A function that kernels call with lanes, named tuples of lanes, and blocks. It returns lanes or None."""
    result = types.none if function.__annotations__["return"] is None else LANES

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = staticmethod(function)

        def generic(self, kinds: Any, keywords: Any) -> Any:
            return result(*kinds)

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        found = function(*(_argument(context, builder, *pair) for pair in zip(signature.args, values, strict=True)))
        return context.get_dummy_value() if found is None else _register(found)

    infer_global(function, types.Function(Typing))
    lower_builtin(function, types.VarArg(types.Any))(emit)
    return function


def repeated(step: Callable[..., tuple[Matrix, ...]], times: Term, *matrices: Matrix) -> tuple[Matrix, ...]:
    """The matrices after `step` has replaced them, in each lane as many times as `times` says.

    The step must leave plain numbers as they are, and entries that are one and the same term must stay so.
    """
    builder, before = times.builder, np.array(matrices)
    terms = dict.fromkeys(entry for entry in (times, *before.flat) if isinstance(entry, Term))
    places = {term: cgutils.alloca_once_value(builder, term.value) for term in terms}
    test, body, end = (builder.append_basic_block(name) for name in ("test", "body", "end"))
    builder.branch(test)

    builder.position_at_end(test)
    latest = {term: Term(builder, builder.load(place)) for term, place in places.items()}
    now, left = np.array([latest.get(entry, entry) for entry in before.flat]).reshape(before.shape), latest[times]
    wanted = builder.bitcast(builder.fcmp_ordered(">", left.value, _register(0)), cgutils.ir.IntType(WIDTH))
    builder.cbranch(cgutils.is_not_null(builder, wanted), body, end)

    builder.position_at_end(body)
    after: dict[Any, Any] = {times: left - 1}
    for old, new in zip(before.flat, np.array(step(*now)).flat, strict=True):
        if new != (after.setdefault(old, new) if isinstance(old, Term) else old):
            raise TypeError("The step changes the pattern of its matrices.")
    for term, place in places.items():
        builder.store(left.if_positive(after[term], latest[term]).value, place)
    builder.branch(test)

    builder.position_at_end(end)
    return tuple(now)


def zeros() -> Matrix:
    """6×6."""
    return np.zeros((6, 6), dtype=object)


def identity() -> Matrix:
    """6×6."""
    return np.eye(6, dtype=object)


def symmetric(matrix: Matrix) -> Matrix:
    """The lower triangle and its mirror image, so that the upper one is never computed."""
    return np.where(np.tri(len(matrix), dtype=bool), matrix, matrix.T)
