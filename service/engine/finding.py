"""The methods that find and label pairs by their relation."""

from indexer.query.filters import Where
from lra.progress import Progress, silent
from service.data import classifiers
from service.data.status import Status, status
from service.engine.base import Base, PairLike, validated
from service.engine.inputs import Table, examples_in, pairs_in, several_pairs
from service.operations.fields import SEARCH_METHOD
from service.operations.relational import classification, discovery, extraction, finding, teaching
from service.settings import MethodChoice


class FindingMethods(Base):
    def classify(
        self,
        examples: Table = None,
        pairs: Table = None,
        *,
        classifier: str | None = None,
        method: MethodChoice | None = None,
        explain: bool = False,
        where: Where | None = None,
    ) -> classification.Classification:
        """Label pairs, by their nearest example or by a classifier that `teach` stored."""
        fields = {"examples": examples_in(examples), "pairs": several_pairs(pairs, "pairs")}
        fields |= {"classifier": classifier, "method": method, "explain": explain, "where": where}
        return self._ask(classification.classify, classification.ClassifyRequest, **fields)

    def complete(
        self,
        example: Table,
        pair: PairLike,
        *,
        limit: int = 10,
        method: MethodChoice = SEARCH_METHOD,
        explain: bool = False,
        where: Where | None = None,
    ) -> finding.Findings:
        """Fill the blank in a pair, as one example or several suggest."""
        fields = {"example": pairs_in(example, "example"), "pair": pair, "limit": limit}
        fields |= {"method": method, "explain": explain, "where": where}
        return self._ask(finding.complete, finding.CompleteRequest, **fields)

    def neighbours(
        self,
        example: Table,
        *,
        limit: int = 10,
        method: MethodChoice = SEARCH_METHOD,
        explain: bool = False,
        where: Where | None = None,
    ) -> finding.Findings:
        """The corpus's commoner pairs that are like one example or several."""
        fields = {"example": pairs_in(example, "example"), "limit": limit}
        fields |= {"method": method, "explain": explain, "where": where}
        return self._ask(finding.neighbours, finding.NeighboursRequest, **fields)

    def extract(
        self,
        examples: Table = None,
        *,
        counterexamples: Table = (),
        classifier: str | None = None,
        label: str | int | None = None,
        first: Table = (),
        second: Table = (),
        limit: int = 20,
        offset: int = 0,
        passages: int = 3,
        method: MethodChoice = "best",
        where: Where | None = None,
        progress: Progress = silent,
    ) -> extraction.Extraction:
        """The pairs with the examples' relation, and their sentences. It has no time limit."""
        fields = {
            "examples": pairs_in(examples, "examples"),
            "counterexamples": several_pairs(counterexamples, "counterexamples") or [],
            "first": [first] if isinstance(first, str) else first,
            "second": [second] if isinstance(second, str) else second,
        }
        fields |= {"classifier": classifier, "label": label, "limit": limit, "offset": offset}
        fields |= {"passages": passages, "method": method, "where": where}
        return self._work(
            extraction.extract, validated(extraction.ExtractRequest, fields), progress
        )

    def discover(
        self,
        *,
        limit: int = 20,
        pairs: int = 10,
        where: Where | None = None,
        progress: Progress = silent,
    ) -> discovery.Discovery:
        """The corpus's main relations, each with its patterns and its best pairs."""
        fields = {"limit": limit, "pairs": pairs, "where": where}
        return self._work(
            discovery.discover, validated(discovery.DiscoverRequest, fields), progress
        )

    def teach(
        self, name: str, examples: Table, *, progress: Progress = silent
    ) -> teaching.Teaching:
        """Store a classifier of labelled pairs, and say how accurate it is."""
        request = validated(
            teaching.TeachRequest, {"name": name, "examples": examples_in(examples)}
        )
        return teaching.teach(self._store, request, progress)

    def forget(self, name: str) -> Status:
        """Remove a classifier."""
        classifiers.forget(self._store.folder, name)
        return status(self._store.folder)
