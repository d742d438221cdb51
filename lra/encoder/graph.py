"""RoBERTa's layers as an ONNX graph whose matrix products are in 8-bit integers.

A token's state is rounded to its own scale, so it never depends on the rest of its batch. A few
of its numbers are far larger than the others, and would leave those too few steps. So the state
and the weights are first turned by one Hadamard matrix, which spreads the large numbers out and
leaves the product as it is (after QuaRot, Ashkboos et al. 2024).
"""

import math
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray
from onnx import TensorProto, helper, numpy_helper
from scipy.linalg import hadamard

from lra.encoder.adapter import Adapter, Array, layers_read
from lra.encoder.published import Published
from lra.encoder.runtime import INPUT, MATRICES, OUTPUT

TURNED_TOGETHER = 32
# Without VNNI, x86 adds two products of bytes in 16 bits. Larger weights could overflow those.
LARGEST_WEIGHT = 64
MICROSOFT = "com.microsoft"
_PAGE = 4096


class Graph:
    """Nodes in the order of their making. Matrices go to the file as they come, if there is one."""

    def __init__(self, matrices: BinaryIO | None = None) -> None:
        self._matrices = matrices
        self._nodes: list[Any] = []
        self._constants: list[Any] = []

    def add(self, operator: str, *inputs: str | NDArray[Any] | np.generic, **options: Any) -> str:
        names = [each if isinstance(each, str) else self._constant(each) for each in inputs]
        output = f"{operator}{len(self._nodes)}"
        self._nodes.append(helper.make_node(operator, names, [output], **options))
        return output

    def product(self, states: str, weight: Array) -> str:
        """`states @ weight.T`, for states of the shape (prompts, tokens, width)."""
        size = math.gcd(weight.shape[1], TURNED_TOGETHER)
        turn = (hadamard(size) / math.sqrt(size)).astype(np.float32)
        weight = (weight.reshape(-1, size) @ turn).reshape(weight.shape)
        scales = np.abs(weight).max(axis=1) / LARGEST_WEIGHT + np.float32(1e-30)
        integers = np.rint(weight.T / scales).astype(np.int8)

        blocks = self.add("Reshape", states, np.array([0, 0, -1, size]))
        turned = self.add("Reshape", self.add("MatMul", blocks, turn), np.array([0, 0, -1]))
        peak = self.add("ReduceMax", self.add("Abs", turned), np.array([-1]))
        peak = self.add("Max", peak, np.float32(1e-30))
        step, zero = np.float32(1 / 127), np.uint8(128)
        rounded = self.add("QuantizeLinear", self.add("Div", turned, peak), step, zero)
        product = self.add(
            "MatMulIntegerToFloat", rounded, integers, step, scales, zero, domain=MICROSOFT
        )
        return self.add("Mul", product, peak)

    def serialised(self, output: str) -> bytes:
        nodes = [*self._nodes, helper.make_node("Identity", [output], [OUTPUT])]
        inputs, outputs = (
            [helper.make_tensor_value_info(name, TensorProto.FLOAT, [None] * 3)]
            for name in (INPUT, OUTPUT)
        )
        graph = helper.make_graph(nodes, "encoder", inputs, outputs, self._constants)
        versions = [helper.make_opsetid("", 20), helper.make_opsetid(MICROSOFT, 1)]
        model = helper.make_model(graph, ir_version=10, opset_imports=versions)
        return bytes(model.SerializeToString())

    def _constant(self, value: NDArray[Any] | np.generic) -> str:
        tensor = numpy_helper.from_array(np.asarray(value), f"constant{len(self._constants)}")
        if self._matrices and value.dtype == np.int8:
            offset = self._matrices.seek(-self._matrices.tell() % _PAGE, 1)
            length = self._matrices.write(tensor.raw_data)
            tensor = TensorProto(name=tensor.name, data_type=tensor.data_type, dims=tensor.dims)
            tensor.data_location = TensorProto.EXTERNAL
            for key, entry in {"location": MATRICES, "offset": offset, "length": length}.items():
                tensor.external_data.add(key=key, value=str(entry))
        self._constants.append(tensor)
        return str(tensor.name)


def roberta_graph(model: Published, adapter: Adapter, matrices: BinaryIO) -> bytes:
    """From the sums of tokens' embeddings to their mean states in the last adapted layers."""
    graph = Graph(matrices)

    def linear(states: str, name: str) -> str:
        weight = adapter.merged(name, model.weight(f"{name}.weight"))
        return graph.add("Add", graph.product(states, weight), model.weight(f"{name}.bias"))

    def normalised(states: str, name: str) -> str:
        scale, bias = (model.weight(f"{name}.LayerNorm.{part}") for part in ("weight", "bias"))
        epsilon = float(model.config["layer_norm_eps"])
        return graph.add("LayerNormalization", states, scale, bias, epsilon=epsilon)

    def added(states: str, update: str, name: str) -> str:
        return normalised(graph.add("Add", states, linear(update, f"{name}.dense")), name)

    def layer(states: str, name: str) -> str:
        parts = (linear(states, f"{name}.attention.self.{x}") for x in ("query", "key", "value"))
        heads = model.config["num_attention_heads"]
        attended = graph.add("MultiHeadAttention", *parts, num_heads=heads, domain=MICROSOFT)
        states = added(states, attended, f"{name}.attention.output")
        inner = graph.add("Gelu", linear(states, f"{name}.intermediate.dense"))
        return added(states, inner, f"{name}.output")

    history = [normalised(INPUT, "embeddings")]
    for number in range(adapter.layers.stop):
        history.append(layer(history[-1], f"encoder.layer.{number}"))
    return graph.serialised(graph.add("Mean", *history[-layers_read(adapter.layers) :]))
