"""Matrix formulas in NumPy's notation, which a kernel computes as straight-line code.

An `unrolled` function is run once, by Python, while its kernel compiles. Its numbers are then `Term`s, whose arithmetic
writes down instructions, and its matrices are NumPy arrays of terms and plain numbers. A product with a plain zero
writes nothing, so a sparse matrix costs only what its entries do. This file is plumbing and holds no mechanics.
"""

from collections.abc import Callable
from numbers import Real
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin

from .compiled import F, has_avx512
from .lanes import LANES, REGISTER, WIDTH, declare, instruction

Matrix: TypeAlias = Any


class Term:
    """The lanes that an instruction gives."""

    def __init__(self, builder: Any, value: Any) -> None:
        self.builder, self.value = builder, value

    def like(self, entry: Any) -> Any:
        """LLVM's value of a term or a plain number, with as many lanes as this term has."""
        return _value(entry, self.value.type)

    def _operation(self, name: str, *operands: Any) -> Any:
        if any(isinstance(operand, np.ndarray) for operand in operands):
            return NotImplemented  # so NumPy takes the entries one by one
        return Term(self.builder, instruction(name)(self.builder, *map(self.like, operands)))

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
        positive = self.builder.fcmp_ordered(">", self.value, self.like(0))
        return Term(self.builder, self.builder.select(positive, self.like(then), self.like(otherwise)))


def _is_plain(entry: Any, number: float) -> bool:
    return isinstance(entry, Real) and entry == number


def _value(entry: Any, register: Any) -> Any:
    return entry.value if isinstance(entry, Term) else register([float(entry)] * register.count)


class _Part:
    """As many of the lanes as one of the machine's registers holds. `index` says which of these parts it is."""

    def __init__(self, builder: Any, register: Any, index: Any) -> None:
        self.builder, self.register, self.index = builder, register, index

    def _place(self, start: Any, offset: int) -> Any:
        lanes = self.builder.gep(start, [cgutils.intp_t(offset)], inbounds=True)
        return self.builder.gep(self.builder.bitcast(lanes, self.register.as_pointer()), [self.index], inbounds=True)

    def load(self, start: Any, offset: int = 0) -> Term:
        return Term(self.builder, self.builder.load(self._place(start, offset)))

    def store(self, entry: Any, start: Any, offset: int = 0) -> None:
        self.builder.store(_value(entry, self.register), self._place(start, offset))

    def argument(self, kind: Any, value: Any) -> Any:
        """What an unrolled function is given for one of a kernel's values."""
        builder = self.builder
        if isinstance(kind, types.BaseNamedTuple):
            fields = cgutils.unpack_tuple(builder, value)
            return kind.instance_class(*(self.argument(LANES, field) for field in fields))
        if kind == LANES:
            return self.load(cgutils.alloca_once_value(builder, value))
        return _Stored(self, value, (kind.rows, kind.columns))


class _Stored:
    """A kernel's `Block`. It is read and written whole, as `block[:]`."""

    def __init__(self, part: _Part, start: Any, shape: tuple[int, int]) -> None:
        self.part, self.start, self.shape = part, start, shape

    def __getitem__(self, whole: slice) -> Matrix:
        rows, columns = self.shape
        return np.array([self.part.load(self.start, offset) for offset in range(rows * columns)]).reshape(self.shape)

    def __setitem__(self, whole: slice, matrix: Matrix) -> None:
        for offset, entry in enumerate(matrix.reshape(self.shape).flat):
            self.part.store(entry, self.start, offset)


def _lanes_at_once() -> int:
    """Without AVX-512 the lanes take turns. All at once they would need twice the code, and twice the registers."""
    return WIDTH if has_avx512() else WIDTH // 2


def unrolled(function: F) -> F:
    """A function that kernels call with lanes, named tuples of lanes, and blocks.

    It returns lanes, unless its annotation says None. Its branches and loops cannot depend on a term: see `repeated`.
    """
    result = types.none if function.__annotations__["return"] is None else LANES

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        width, returned = _lanes_at_once(), cgutils.alloca_once(builder, REGISTER)
        with cgutils.for_range(builder, cgutils.intp_t(WIDTH // width)) as loop:
            part = _Part(builder, ir.VectorType(ir.DoubleType(), width), loop.index)
            found = function(*map(part.argument, signature.args, values))
            if result == LANES:
                part.store(found, returned)
        return builder.load(returned) if result == LANES else context.get_dummy_value()

    declare(function, lambda *kinds: result)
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
    wanted = builder.bitcast(builder.fcmp_ordered(">", left.value, left.like(0)), ir.IntType(left.value.type.count))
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
