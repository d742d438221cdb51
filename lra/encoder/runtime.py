"""A converted model's folder, run on ONNX Runtime."""

import os
import threading
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from lra.encoder.adapter import Array
from lra.encoder.prompts import Prompt
from lra.interruption import checkpoint

GRAPH = "graph.onnx"
MATRICES = "matrices.bin"
WORDS = "words.npy"
POSITIONS = "positions.npy"
INPUT, OUTPUT = "embedded", "states"

BATCH_TOKENS = 256
MOST_THREADS = 8  # The products are too small for more.


class Runtime:
    def __init__(self, folder: Path) -> None:
        self._session = session(str(folder / GRAPH))
        self._words = np.load(folder / WORDS, mmap_mode="r")  # Most tokens are never met.
        self._positions = np.load(folder / POSITIONS)
        self._lock = threading.Lock()

    def encodings(self, prompts: Sequence[Prompt]) -> list[Array]:
        """Prompts of one length run together, so nothing is padded, and none affects another."""
        by_length = defaultdict(list)
        for number, prompt in enumerate(prompts):
            by_length[len(prompt.tokens)].append(number)
        found = {}
        for length, numbers in by_length.items():
            size = max(1, BATCH_TOKENS // length)
            for start in range(0, len(numbers), size):
                checkpoint()
                batch = numbers[start : start + size]
                states = self._states([prompts[number].tokens for number in batch])
                for number, its_states in zip(batch, states, strict=True):
                    found[number] = prompts[number].pooling @ its_states
        return [found[number] for number in range(len(prompts))]

    def _states(self, tokens: list[list[int]]) -> Any:
        embedded = self._words[np.array(tokens)] + self._positions[: len(tokens[0])]
        # Held for a batch only, so that a short request need not wait out a long one.
        with self._lock:
            return self._session.run([OUTPUT], {INPUT: embedded})[0]


def session(graph: str | bytes) -> Any:
    # Unless this is set before it is imported, ONNX Runtime reports its use to its makers.
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = _threads()
    options.enable_cpu_mem_arena = options.enable_mem_pattern = False  # They keep their memory.
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")  # Searches need CPU.
    return onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])


def _threads() -> int:
    if (asked := os.environ.get("OMP_NUM_THREADS", "")).isdecimal():
        return int(asked)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, MOST_THREADS)
