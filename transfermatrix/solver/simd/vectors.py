"""A Numba type for a vector in space whose x, y and z are `Lanes`, with sums, multiples and the two products.

Like `lanes.py`, this file is plumbing and holds no mechanics. Nothing in it can be called from Python.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, make_attribute_wrapper, models, register_model

from .compiled import F, inner
from .lanes import LANES, declare, instruction, registers, typed_intrinsic

Vector: TypeAlias = Any


class _VectorType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__("Vector")


_VECTOR = _VectorType()
register_model(_VectorType)(lambda manager, kind: models.StructModel(manager, kind, [(axis, LANES) for axis in "xyz"]))
for _axis in "xyz":
    make_attribute_wrapper(_VectorType, _axis, _axis)

_plus, _minus, _times = instruction("fadd"), instruction("fsub"), instruction("fmul")


def inlined(function: F) -> F:
    """An `inner` function that is always compiled into its caller, so that its vectors stay in registers."""
    compiled: Any = inner(function)
    compiled.targetoptions["forceinline"] = True
    result: F = compiled
    return result


def _packed(builder: Any, parts: list[Any]) -> Any:
    return cgutils.make_anonymous_struct(builder, parts)


def _parts(context: Any, builder: Any, kind: Any, value: Any) -> list[Any]:
    """A vector's three components, or anything else three times over."""
    if kind == _VECTOR:
        return list(cgutils.unpack_tuple(builder, value, 3))
    return 3 * registers(context, builder, types.none(kind), [value])


def _define(function: Callable[..., Any], emit: Callable[..., Any], left: Any) -> None:
    """Teach Numba an operator that works on each component. Its right operand is a vector."""

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        a, b = (_parts(context, builder, kind, value) for kind, value in zip(signature.args, values, strict=True))
        return _packed(builder, [emit(builder, *pair) for pair in zip(a, b, strict=True)])

    declare(function, lambda a, b: _VECTOR if isinstance(a, left) and b == _VECTOR else None)
    lower_builtin(function, left, _VECTOR)(lower)


for _operator, _emit in {"add": _plus, "iadd": _plus, "sub": _minus, "isub": _minus}.items():
    _define(getattr(operator, _operator), _emit, _VectorType)
for _factor in (type(LANES), types.Number):
    _define(operator.mul, _times, _factor)


@typed_intrinsic
def vector(typing: Any, x: Any, y: Any, z: Any) -> Any:
    """From three lanes or numbers."""
    return _VECTOR(x, y, z), lambda context, builder, *call: _packed(builder, registers(context, builder, *call))


@typed_intrinsic
def dot(typing: Any, left: Any, right: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        a, b = (cgutils.unpack_tuple(builder, value, 3) for value in args)
        x, y, z = (_times(builder, *pair) for pair in zip(a, b, strict=True))
        return _plus(builder, _plus(builder, x, y), z)

    return LANES(_VECTOR, _VECTOR), emit


@typed_intrinsic
def cross(typing: Any, left: Any, right: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        a, b = (cgutils.unpack_tuple(builder, value, 3) for value in args)
        products = ((_times(builder, a[i], b[j]), _times(builder, a[j], b[i])) for i, j in ((1, 2), (2, 0), (0, 1)))
        return _packed(builder, [_minus(builder, *pair) for pair in products])

    return _VECTOR(_VECTOR, _VECTOR), emit


def _entries(builder: Any, signature: Any, args: Any) -> list[Any]:
    matrix, row, column = args[:3]
    first = builder.add(builder.mul(row, row.type(signature.args[0].columns)), column)
    return [builder.gep(matrix, [builder.add(first, first.type(i))], inbounds=True) for i in range(3)]


@typed_intrinsic
def vector_at(typing: Any, matrix: Any, row: Any, column: Any) -> Any:
    """The three entries from this place on in a row of a block."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _packed(builder, [builder.load(entry) for entry in _entries(builder, signature, args)])

    return _VECTOR(matrix, types.intp, types.intp), emit


@typed_intrinsic
def put_vector(typing: Any, matrix: Any, row: Any, column: Any, value: Any) -> Any:
    """The opposite of `vector_at`."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        for i, entry in enumerate(_entries(builder, signature, args)):
            builder.store(builder.extract_value(args[3], i), entry)
        return context.get_dummy_value()

    return types.none(matrix, types.intp, types.intp, _VECTOR), emit
