"""The methods that compare relations, and that measure how well."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lra.evaluation import report as reports
from lra.progress import Progress, silent
from service.engine.base import Base, PairLike, PathLike, validated
from service.operations import evaluation
from service.operations.experiments import Experiments
from service.operations.relational import batches, mapping, relations
from service.operations.relational.explanation import Explanation


class RelationMethods(Base):
    def similarity(self, a: PairLike, b: PairLike, **options: Any) -> relations.Similarity:
        return self._ask(relations.similarity, relations.SimilarityRequest, a=a, b=b, **options)

    def analogy(
        self, stem: PairLike, choices: Sequence[PairLike], **options: Any
    ) -> relations.Analogy:
        fields = {"stem": stem, "choices": choices, **options}
        return self._ask(relations.analogy, relations.AnalogyRequest, **fields)

    def similarities(self, comparisons: Sequence[dict[str, Any]]) -> batches.Similarities:
        return self._ask(batches.similarities, batches.SimilaritiesRequest, comparisons=comparisons)

    def analogies(self, questions: Sequence[dict[str, Any]]) -> batches.Analogies:
        return self._ask(batches.analogies, batches.AnalogiesRequest, questions=questions)

    def explain(self, a: PairLike, b: PairLike) -> Explanation:
        """The alternates, cosines, patterns and passages behind an LRA similarity."""
        explanation = self.similarity(a, b, method="lra", explain=True).explanation
        assert explanation is not None
        return explanation

    def map(self, source: Sequence[str], target: Sequence[str], **options: Any) -> mapping.Mapped:
        return self._ask(mapping.map, mapping.MapRequest, source=source, target=target, **options)

    def evaluate(
        self, file: PathLike, *, progress: Progress = silent, **options: Any
    ) -> reports.Report:
        """Score a method on a file whose answers are known. It has no time limit."""
        chosen = validated(evaluation.EvaluateOptions, options)
        return evaluation.evaluate_file(self._store.snapshot(), Path(file), chosen, progress)

    def experiments(self, file: PathLike, progress: Progress = silent) -> Experiments:
        """Compare methods on a file, or sweep a parameter. Its refits share their common steps."""
        return Experiments(self._store.snapshot(), Path(file), progress)
