"""The methods that find and label pairs by their relation."""

from collections.abc import Mapping, Sequence
from typing import Any

from service.engine.base import Base, PairLike
from service.operations.relational import classification, finding


class FindingMethods(Base):
    def classify(
        self, examples: Sequence[Mapping[str, Any]], pairs: Sequence[PairLike], **options: Any
    ) -> classification.Classification:
        fields = {"examples": examples, "pairs": pairs, **options}
        return self._ask(classification.classify, classification.ClassifyRequest, **fields)

    def complete(
        self, example: PairLike | Sequence[PairLike], pair: PairLike, **options: Any
    ) -> finding.Findings:
        fields = {"example": example, "pair": pair, **options}
        return self._ask(finding.complete, finding.CompleteRequest, **fields)

    def neighbours(
        self, example: PairLike | Sequence[PairLike], **options: Any
    ) -> finding.Findings:
        return self._ask(finding.neighbours, finding.NeighboursRequest, example=example, **options)
