"""Pairs as numbers, for other programs to work on."""

from typing import Any

import numpy as np
from pydantic import Field

from lra.arrays import Floats
from lra.methods.method import MethodName
from lra.progress import Progress, in_batches, silent
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, MethodField, PairField, check_pairs, example
from service.operations.filters import Filtered
from service.operations.relational.evidence import doubts

_PAIRS_AT_ONCE = 200


class VectorsRequest(Filtered):
    model_config = example(pairs=["mason:stone", "carpenter:wood"])

    pairs: list[PairField] = Field(min_length=1)
    method: MethodField = None


class MatrixRequest(Filtered):
    left: list[PairField] = Field(min_length=1)
    right: list[PairField] = Field(min_length=1)
    method: MethodField = None


class Vectors(Answer):
    vectors: list[list[float]] = Field(description="A row for each pair. Zeros are no evidence.")
    method: MethodName

    def to_records(self) -> list[dict[str, Any]]:
        return [{str(n): value for n, value in enumerate(row)} for row in self.vectors]


def vectors(snapshot: Snapshot, request: VectorsRequest) -> Vectors:
    """Give each pair's vector. Their dot products come near the method's similarities."""
    snapshot.settings.check("max_batch", "pairs", len(request.pairs))
    rows, view = vector_array(snapshot, request).round(6), snapshot.where(request.where)
    choice = request.method or snapshot.settings.method
    method = view.method(choice)
    warnings = view.index.warnings + doubts(choice, method, request.pairs)
    return Vectors(vectors=rows.tolist(), method=method.name, warnings=warnings)


def vector_array(
    snapshot: Snapshot, request: VectorsRequest, progress: Progress = silent
) -> Floats:
    check_pairs(snapshot.settings, "pairs", request.pairs)
    method = snapshot.where(request.where).method(request.method)
    batches = in_batches(request.pairs, _PAIRS_AT_ONCE, "Reading pairs", progress)
    return np.vstack(list(map(method.vectors, batches)))


def matrix(snapshot: Snapshot, request: MatrixRequest, progress: Progress = silent) -> Floats:
    check_pairs(snapshot.settings, "pairs", [*request.left, *request.right])
    method = snapshot.where(request.where).method(request.method)
    batches = in_batches(request.left, _PAIRS_AT_ONCE, "Comparing pairs", progress)
    return np.vstack([method.similarities(batch, request.right) for batch in batches])
