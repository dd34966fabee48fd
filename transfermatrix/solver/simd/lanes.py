"""Two Numba types that let a kernel read like the formulas for one spring while it computes eight.

`Lanes` is a vector of WIDTH floats with the arithmetic of one. `Block` is a small matrix of them on the stack. LLVM
maps both to whatever vector registers the machine has. No lane ever affects another, so a spring's result does not
depend on its neighbours in a batch. This file is plumbing and holds no mechanics.
"""

import operator
from collections.abc import Callable
from typing import Any, ClassVar, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing import signature as signature_of
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, models, register_model

WIDTH = 8
Lanes: TypeAlias = Any
Block: TypeAlias = Any

REGISTER = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)
# Numba's `intrinsic`, for which mypy does not count the typing context among the arguments.
typed_intrinsic: Callable[[Callable[..., Any]], Callable[..., Any]] = intrinsic


class _LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("Lanes")


class _BlockType(types.Type):  # type: ignore[misc]
    def __init__(self, rows: int, columns: int) -> None:
        self.rows, self.columns = rows, columns
        super().__init__(f"Block{rows}x{columns}")


LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, REGISTER))
register_model(_BlockType)(lambda manager, kind: models.PrimitiveModel(manager, kind, REGISTER.as_pointer()))


def registers(context: Any, builder: Any, signature: Any, values: Any) -> list[Any]:
    """The arguments as vectors, with a plain number repeated in every lane."""

    def repeat(value: Any, kind: Any) -> Any:
        first = builder.insert_element(REGISTER(None), context.cast(builder, value, kind, types.float64), _INDEX(0))
        return builder.shuffle_vector(first, first, ir.VectorType(_INDEX, WIDTH)(None))

    return [v if kind == LANES else repeat(v, kind) for v, kind in zip(values, signature.args, strict=True)]


def declare(function: Callable[..., Any], result: Callable[..., Any]) -> None:
    """Tell Numba the type of a function's result. `result` gets the arguments' types, and gives None to refuse them."""

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = staticmethod(function)
        # Numba tries the typings of one target before its many general ones, which are slow to refuse.
        metadata: ClassVar = {"target": "cpu"}

        def generic(self, kinds: Any, keywords: Any) -> Any:
            kind = None if keywords else result(*kinds)
            return None if kind is None else signature_of(kind, *kinds)

    infer_global(function, types.Function(Typing))


def _define(function: Callable[..., Any], emit: Callable[..., Any], *overloads: tuple[Any, ...]) -> None:
    """Teach Numba `function` on lanes. `emit` gets LLVM's builder and the arguments as vectors."""

    def result(*kinds: Any) -> Any:
        return LANES if LANES in kinds and all(isinstance(k, _LanesType | types.Number) for k in kinds) else None

    declare(function, result)
    for kinds in overloads:
        lower_builtin(function, *kinds)(lambda c, builder, s, values: emit(builder, *registers(c, builder, s, values)))


def instruction(name: str) -> Callable[..., Any]:
    # `contract` allows fused multiply-adds, and none of the liberties of fast math.
    return lambda builder, *operands: getattr(builder, name)(*operands, flags=("contract",))


def _library(name: str) -> Callable[..., Any]:
    def emit(builder: Any, x: Any) -> Any:
        kind = ir.FunctionType(REGISTER, [REGISTER])
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WIDTH}f64"), [x])

    return emit


# On anything but lanes these are NumPy's, so that one formula can serve a kernel and an array.
def sqrt(x: Lanes) -> Lanes:
    return np.sqrt(x)


def log(x: Lanes) -> Lanes:
    return np.log(x)


def exp(x: Lanes) -> Lanes:
    return np.exp(x)


def sin(x: Lanes) -> Lanes:
    return np.sin(x)


def cos(x: Lanes) -> Lanes:
    return np.cos(x)


def if_less(a: Lanes, b: Lanes, then: Lanes, otherwise: Lanes) -> Lanes:
    return np.where(np.less(a, b), then, otherwise)


for _name, _llvm in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    for _operator in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        _define(_operator, instruction(_llvm), (LANES, LANES), (LANES, types.Number), (types.Number, LANES))
for _function in (sqrt, log, exp, sin, cos):
    _define(_function, _library(_function.__name__), (LANES,))
_define(abs, _library("fabs"), (LANES,))
_define(operator.neg, instruction("fneg"), (LANES,))
_define(if_less, lambda b, x, y, then, other: b.select(b.fcmp_ordered("<", x, y), then, other), (types.Any,) * 4)


@intrinsic
def spread(typing: Any, number: Any) -> Any:
    """A number in every lane."""
    return LANES(number), lambda *call: registers(*call)[0]


@intrinsic
def lane(typing: Any, lanes: Any, index: Any) -> Any:
    """The number in one lane."""
    return types.float64(lanes, types.intp), lambda context, builder, signature, args: builder.extract_element(*args)


@intrinsic
def with_lane(typing: Any, lanes: Any, index: Any, number: Any) -> Any:
    """The same lanes, but for one."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.insert_element(args[0], args[2], args[1])

    return LANES(lanes, types.intp, types.float64), emit


@intrinsic
def lanes_at(typing: Any, matrix: Any, row: Any, column: Any) -> Any:
    """The WIDTH numbers from this place on in a row of an array. Nothing checks that they are there."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        array = context.make_array(matrix)(context, builder, args[0])
        place = cgutils.get_item_pointer(context, builder, matrix, array, args[1:])
        return builder.load(builder.bitcast(place, REGISTER.as_pointer()), align=8)

    return LANES(matrix, types.intp, types.intp), emit


@intrinsic(prefer_literal=True)
def block(typing: Any, rows: Any, columns: Any) -> Any:
    """An unfilled matrix of constant size. It lives until its function returns, so it cannot be a result."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        with builder.goto_entry_block():
            return builder.alloca(REGISTER, size=rows.literal_value * columns.literal_value)

    return _BlockType(rows.literal_value, columns.literal_value)(rows, columns), emit


@intrinsic(prefer_literal=True)
def block_in(typing: Any, memory: Any, columns: Any) -> Any:
    """A matrix with any number of rows, in a flat array from `memory_for`. The caller must keep that array alive."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = builder.ptrtoint(context.make_array(memory)(context, builder, args[0]).data, cgutils.intp_t)
        aligned = builder.and_(builder.add(address, address.type(8 * WIDTH - 1)), address.type(-8 * WIDTH))
        return builder.inttoptr(aligned, REGISTER.as_pointer())

    return _BlockType(0, columns.literal_value)(memory, columns), emit


def memory_for(rows: int, columns: int) -> Any:
    """Room for a matrix of lanes that is too long for the stack, with some to spare so that it can be aligned."""
    return np.empty((rows * columns + 1) * WIDTH)


def _zeros_on_stack(entry: Any, shape: tuple[int, ...]) -> tuple[Any, Callable[..., Any]]:
    """The type of an array, and how to make it. It compiles far sooner than `np.zeros`, but cannot be a result."""
    kind = types.Array(entry, len(shape), "C")

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        array, count = context.make_array(kind)(context, builder), int(np.prod(shape))
        data = cgutils.alloca_once(builder, context.get_data_type(entry), size=count)
        cgutils.memset(builder, data, cgutils.intp_t(8 * count), 0)
        strides = [8 * int(np.prod(shape[axis + 1 :])) for axis in range(len(shape))]
        sizes, steps = ([cgutils.intp_t(number) for number in numbers] for numbers in (shape, strides))
        context.populate_array(array, data=data, shape=sizes, strides=steps, itemsize=8, meminfo=None)
        return array._getvalue()

    return kind, emit


@typed_intrinsic
def lane_integers(typing: Any) -> Any:
    """An array with a whole number for each lane, at first zero. Like a block, it lives until its function returns."""
    kind, emit = _zeros_on_stack(types.int64, (WIDTH,))
    return signature_of(kind), emit


@typed_intrinsic
def lane_floats(typing: Any) -> Any:
    """The same with a float for each lane."""
    kind, emit = _zeros_on_stack(types.float64, (WIDTH,))
    return signature_of(kind), emit


@intrinsic(prefer_literal=True)
def lane_table(typing: Any, columns: Any) -> Any:
    """The same with a row of floats for each lane. The number of columns must be a constant."""
    kind, emit = _zeros_on_stack(types.float64, (WIDTH, columns.literal_value))
    return signature_of(kind, columns), emit


def _entry(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    pairs = zip(cgutils.unpack_tuple(builder, args[1]), signature.args[1], strict=True)
    row, column = (context.cast(builder, index, kind, types.intp) for index, kind in pairs)
    offset = builder.add(builder.mul(row, row.type(signature.args[0].columns)), column)
    return builder.gep(args[0], [offset], inbounds=True)


declare(operator.getitem, lambda matrix, index: LANES if isinstance(matrix, _BlockType) else None)
declare(
    operator.setitem,
    lambda matrix, index, value: types.none if isinstance(matrix, _BlockType) and value == LANES else None,
)


@lower_builtin(operator.getitem, _BlockType, types.BaseTuple)
def _get(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.load(_entry(context, builder, signature, args))


@lower_builtin(operator.setitem, _BlockType, types.BaseTuple, LANES)
def _set(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    builder.store(args[2], _entry(context, builder, signature, args))
    return context.get_dummy_value()
