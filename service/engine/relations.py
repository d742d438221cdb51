"""The methods that compare relations, and that measure how well."""

from collections.abc import Mapping, Sequence
from typing import Any

from indexer.query.filters import Where
from lra.evaluation import report as reports
from lra.progress import Progress, silent
from service.engine.base import Base, PairLike, validated
from service.engine.inputs import Table, file_or_lines, several_pairs
from service.operations import evaluation
from service.operations.experiments import Experiments
from service.operations.fields import SEARCH_METHOD
from service.operations.relational import batches, mapping, relations
from service.operations.relational.explanation import Explanation
from service.settings import MethodChoice


class RelationMethods(Base):
    def similarity(
        self,
        a: PairLike,
        b: PairLike,
        *,
        method: MethodChoice | None = None,
        explain: bool = False,
        where: Where | None = None,
    ) -> relations.Similarity:
        """How alike the relations in two pairs are."""
        fields = {"a": a, "b": b, "method": method, "explain": explain}
        return self._ask(relations.similarity, relations.SimilarityRequest, where=where, **fields)

    def analogy(
        self,
        stem: PairLike,
        choices: Table,
        *,
        method: MethodChoice | None = None,
        min_margin: float = 0,
        explain: bool = False,
        where: Where | None = None,
    ) -> relations.Analogy:
        """The choice whose relation is most like the stem's."""
        options = {"method": method, "min_margin": min_margin, "explain": explain}
        fields = {"stem": stem, "choices": several_pairs(choices, "choices"), **options}
        return self._ask(relations.analogy, relations.AnalogyRequest, where=where, **fields)

    def similarities(self, comparisons: Sequence[dict[str, Any]]) -> batches.Similarities:
        return self._ask(batches.similarities, batches.SimilaritiesRequest, comparisons=comparisons)

    def analogies(self, questions: Sequence[dict[str, Any]]) -> batches.Analogies:
        return self._ask(batches.analogies, batches.AnalogiesRequest, questions=questions)

    def explain(self, a: PairLike, b: PairLike, *, method: MethodChoice = "lra") -> Explanation:
        """The modules' shares, the sentences and the patterns behind a similarity."""
        explanation = self.similarity(a, b, method=method, explain=True).explanation
        assert explanation is not None
        return explanation

    def map(
        self,
        source: Sequence[str],
        target: Sequence[str],
        *,
        method: MethodChoice = SEARCH_METHOD,
        explain: bool = False,
        where: Where | None = None,
    ) -> mapping.Mapped:
        """Match two lists of terms one to one, so that the relations within them agree most."""
        fields = {"source": source, "target": target, "method": method, "explain": explain}
        return self._ask(mapping.map, mapping.MapRequest, where=where, **fields)

    def evaluate(
        self,
        file: Table,
        *,
        method: MethodChoice | None = None,
        refit: bool = False,
        parameters: Mapping[str, Any] | None = None,
        sample: int | None = None,
        progress: Progress = silent,
    ) -> reports.Report:
        """Score a method on a file whose answers are known. It has no time limit."""
        options = {
            "method": method,
            "refit": refit,
            "parameters": parameters or {},
            "sample": sample,
        }
        chosen = validated(evaluation.EvaluateOptions, options)
        return evaluation.evaluate_file(
            self._store.snapshot(), file_or_lines(file), chosen, progress
        )

    def experiments(self, file: Table, progress: Progress = silent) -> Experiments:
        """Compare methods on a file, or sweep a parameter. Its refits share their common steps."""
        return Experiments(self._store.snapshot(), file_or_lines(file), progress)
