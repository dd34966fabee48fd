"""A model as an ONNX graph, made by running its own formulas on values that record what is done to them."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from ..errors import needs_extra
from .bow_domain import Pressed
from .bow_model import BowModel
from .domain import Ratios
from .model import Surrogate

with needs_extra("onnx"):
    import onnx
    from onnx import TensorProto, helper, numpy_helper

_OPERATORS = {
    np.add: "Add",
    np.subtract: "Sub",
    np.multiply: "Mul",
    np.divide: "Div",
    np.matmul: "MatMul",
    np.sqrt: "Sqrt",
    np.log: "Log",
    np.exp: "Exp",
    np.sin: "Sin",
    np.tanh: "Tanh",
    np.absolute: "Abs",
    np.less: "Less",
    np.less_equal: "LessOrEqual",
    np.greater_equal: "GreaterOrEqual",
    np.equal: "Equal",
    np.bitwise_and: "And",
    np.bitwise_or: "Or",
    np.invert: "Not",
    np.negative: "Neg",
    np.where: "Where",
    np.round: "Round",
}
_FLAGS = ("buckled_in_use", "extrapolated")


class _Graph:
    """The nodes and the constants that have been recorded so far."""

    def __init__(self) -> None:
        self.nodes: list[onnx.NodeProto] = []
        self.constants: list[onnx.TensorProto] = []

    def name_of(self, operand: Any) -> str:
        """The name of a value in the graph. A plain number or array becomes a constant."""
        if isinstance(operand, _Value):
            return operand.name
        array = np.asarray(operand, dtype=float if type(operand) is int else None)
        self.constants.append(numpy_helper.from_array(array, f"constant_{len(self.constants)}"))
        return self.constants[-1].name

    def add(self, operator: str, *operands: Any, name: str = "", **attributes: Any) -> "_Value":
        """Add a node, and return its result."""
        inputs = [self.name_of(operand) for operand in operands]
        number = len(self.nodes)
        name = name or f"value_{number}"
        # ONNX Runtime 1.19 and 1.20 cannot load a graph whose nodes have no names.
        self.nodes.append(helper.make_node(operator, inputs, [name], name=f"{operator}_{number}", **attributes))
        if operator == "MatMul":
            return _Value(self, name, np.shape(operands[-1])[-1:])
        return _Value(self, name, getattr(operands[0], "shape", ()))


class _Value(NDArrayOperatorsMixin):
    """A tensor in the graph. `shape` is only its last axis, and only after a layer, which is all that is asked."""

    def __init__(self, graph: _Graph, name: str, shape: tuple[int, ...] = ()) -> None:
        self.graph, self.name, self.shape = graph, name, shape

    def __getitem__(self, index: tuple[Any, int]) -> "_Value":
        return self.graph.add("Gather", self, np.int64(index[-1]), axis=-1)

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **_: Any) -> "_Value":
        if ufunc is np.cos:  # older runtimes have no Cos in double precision
            return self.graph.add("Sin", self + np.pi / 2)
        return self.graph.add(_OPERATORS[ufunc], *operands)

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> "_Value":
        if function is np.stack:
            columns = (self.graph.add("Unsqueeze", column, np.array([-1])) for column in arguments[0])
            return self.graph.add("Concat", *columns, axis=-1)
        return self.graph.add(_OPERATORS[function], *arguments)


def to_onnx(model: Surrogate | BowModel) -> bytes:
    """A graph from the inputs that vary, one vector each, to the model's results and `extrapolated`.

    A model of several seatings also takes `seating`, as a position in the metadata's list of them.
    """
    graph, domain = _Graph(), model._card.domain
    in_use = Pressed._fields[len(Ratios._fields) :] if isinstance(model, BowModel) else ()
    kinds = dict.fromkeys([*domain.columns, *in_use], TensorProto.DOUBLE)
    zeros = 0 * _Value(graph, "slenderness")  # makes a fixed input as long as the others
    x = Ratios(*(_Value(graph, name) if name in kinds else zeros + domain.fixed[name] for name in Ratios._fields))

    def outputs_for(seating: str) -> dict[str, Any]:
        if isinstance(model, Surrogate):
            load = model._predictors[seating].formula(x)
            return {"dimensionless_load": load, "extrapolated": ~domain.contains(x)}
        pressed = Pressed(*x, *(_Value(graph, name) for name in in_use))
        bowed, alarm = model._predictors[seating].formula(pressed)
        outside = ~model.domain.contains(pressed, seating)
        return bowed._asdict() | {"buckled_in_use": np.less(0, alarm), "extrapolated": outside}

    outputs = outputs_for(model.seatings[0])
    if len(model.seatings) > 1:
        kinds["seating"] = TensorProto.INT64
        seating = _Value(graph, "seating")
        for position, name in enumerate(model.seatings[1:], start=1):
            chosen = seating == np.int64(position)
            for output, value in outputs_for(name).items():
                if output in _FLAGS:  # older runtimes have no Where for booleans
                    outputs[output] = (chosen & value) | (~chosen & outputs[output])
                else:
                    outputs[output] = np.where(chosen, value, outputs[output])
        known = (seating >= np.int64(0)) & (seating < np.int64(len(model.seatings)))
        outputs["extrapolated"] = outputs["extrapolated"] | ~known
    for output, value in outputs.items():
        graph.add("Identity", value, name=output)

    results = {name: TensorProto.BOOL if name in _FLAGS else TensorProto.DOUBLE for name in outputs}
    proto = helper.make_model(
        helper.make_graph(graph.nodes, model._card.name, _vectors(kinds), _vectors(results), graph.constants),
        producer_name="transfermatrix",
        opset_imports=[helper.make_opsetid("", 17)],
        ir_version=8,
    )
    helper.set_model_props(proto, {"seatings": json.dumps(model.seatings), "card": json.dumps(model.card)})
    onnx.checker.check_model(proto)
    return bytes(proto.SerializeToString())


def _vectors(kinds: Mapping[str, int]) -> list[onnx.ValueInfoProto]:
    """The declarations of inputs or outputs with one element for each spring, from their names and types."""
    return [helper.make_tensor_value_info(name, kind, ["springs"]) for name, kind in kinds.items()]
