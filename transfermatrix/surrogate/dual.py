"""Dual numbers: arrays that carry their exact derivatives through NumPy, by the chain rule."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from ..quantities.numbers import Array

# For each operation, its partial derivatives from the result y and the operands.
_PARTIALS: dict[Any, Callable[..., tuple[Any, ...]]] = {
    np.add: lambda y, a, b: (1, 1),
    np.subtract: lambda y, a, b: (1, -1),
    np.multiply: lambda y, a, b: (b, a),
    np.divide: lambda y, a, b: (1 / b, -y / b),
    np.sqrt: lambda y, a: (0.5 / y,),
    np.log: lambda y, a: (1 / a,),
    np.exp: lambda y, a: (y,),
    np.sin: lambda y, a: (np.cos(a),),
    np.cos: lambda y, a: (-np.sin(a),),
    np.tanh: lambda y, a: (1 - y * y,),
}


class Dual(NDArrayOperatorsMixin):
    """`value`, and its derivatives along the first axis of `slopes`. Plain operands must not have more axes."""

    def __init__(self, value: Array, slopes: Array) -> None:
        self.value, self.slopes, self.shape = value, slopes, value.shape

    def __getitem__(self, index: tuple[Any, ...]) -> "Dual":
        """An index must begin with an ellipsis."""
        return Dual(self.value[index], self.slopes[index])

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **_: Any) -> Any:
        values = [getattr(operand, "value", operand) for operand in operands]
        result = ufunc(*values)
        if ufunc is np.less:
            return result
        if ufunc is np.matmul:
            return Dual(result, self.slopes @ values[1])
        pairs = zip(_PARTIALS[ufunc](result, *values), operands, strict=True)
        slopes = sum(partial * operand.slopes for partial, operand in pairs if isinstance(operand, Dual))
        return Dual(result, np.broadcast_to(slopes, (len(self.slopes), *result.shape)))

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> "Dual":
        if function is np.stack:
            columns = arguments[0]
            value = np.stack([column.value for column in columns], axis=-1)
            return Dual(value, np.stack([column.slopes for column in columns], axis=-1))
        if function is not np.where:
            raise TypeError(f"{function.__name__} has no derivative here")
        condition, *choices = arguments
        value = np.where(condition, *(getattr(choice, "value", choice) for choice in choices))
        return Dual(value, np.where(condition, *(getattr(choice, "slopes", 0) for choice in choices)))


def variables(values: Sequence[Array]) -> list[Dual]:
    """Flat arrays of one length, each as an independent variable."""
    return [Dual(x, np.outer(unit, np.ones(len(x)))) for x, unit in zip(values, np.eye(len(values)), strict=True)]
