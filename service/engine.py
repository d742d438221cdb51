"""The Python API. A method's options and answer are the fields of the route with its name."""

import os
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from indexer.sources import Report, find_sources
from indexer.sources.options import Passage
from lra.errors import InputError
from lra.evaluation import report as reports
from lra.files.lin import read_lin
from lra.files.pairfile import read_pairs
from lra.parameters import Parameters
from lra.progress import Progress, silent
from service.data import building, indexing
from service.data.check import Check, check
from service.data.indexing import IndexChange
from service.data.snapshot import Snapshot
from service.data.status import Status, status
from service.data.store import Store
from service.errors import describe
from service.operations import evaluation
from service.operations.experiments import Experiments
from service.operations.relational import batches, classification, finding, mapping, relations
from service.operations.relational.explanation import Explanation
from service.operations.search import searching
from service.settings import Settings

M = TypeVar("M", bound=BaseModel)
R = TypeVar("R")
PairLike = str | Sequence[str]
PathLike = str | os.PathLike[str]


class Engine:
    """A data folder. Keywords override the LRA_* settings. Threads may share an engine."""

    def __init__(self, data: PathLike | None = None, **settings: Any) -> None:
        given = settings if data is None else {"data": Path(data), **settings}
        self._store = Store(_validated(Settings, given))

    def index(
        self,
        *sources: PathLike,
        passage: Passage = "auto",
        field: str | None = None,
        skip_bad: bool = False,
        max_words: int | None = None,
        prune: bool = False,
        progress: Progress = silent,
    ) -> IndexChange:
        """Add files, folders or named corpora, or bring them up to date."""
        store, report = self._store, Report()
        options = store.read_options(
            passage=passage, field=field, skip_bad=skip_bad, max_words=max_words
        )
        found = find_sources([os.fspath(each) for each in sources], options, report)
        return indexing.add_sources(store, found, report, progress, prune=prune)

    def remove(self, *sources: PathLike, progress: Progress = silent) -> IndexChange:
        return indexing.remove_sources(self._store, [os.fspath(each) for each in sources], progress)

    def build(
        self,
        *,
        pairs: PathLike | None = None,
        thesaurus: PathLike | None = None,
        progress: Progress = silent,
        **parameters: Any,
    ) -> Status:
        """Fit and store a model. Keywords are the parameters of LRA, such as `k`."""
        store = self._store
        chosen = _validated(Parameters, store.settings.parameters.model_dump() | parameters)
        given_pairs = read_pairs(Path(pairs)) if pairs else []
        given_thesaurus = read_lin(Path(thesaurus)) if thesaurus else None
        with store.folder.writing("building a model") as manifest:
            model = building.fit_model(
                store.snapshot(), chosen, given_pairs, given_thesaurus, progress
            )
            building.store_model(store.folder, manifest, model, manifest.index)
        return self.status()

    def status(self) -> Status:
        return status(self._store.folder)

    def check(self, *, progress: Progress = silent) -> Check:
        """Verify the checksum of every stored file."""
        return check(self._store.folder, progress)

    def count(self, query: str) -> searching.Count:
        answer = self._ask(searching.count, searching.CountRequest, query=query)
        assert isinstance(answer, searching.Count)
        return answer

    def counts(self, queries: Sequence[str]) -> searching.Counts:
        answer = self._ask(searching.count, searching.CountRequest, queries=queries)
        assert isinstance(answer, searching.Counts)
        return answer

    def search(self, query: str, **options: Any) -> searching.Concordance:
        return self._ask(searching.search, searching.SearchRequest, query=query, **options)

    def group(self, query: str, **options: Any) -> searching.Groups:
        return self._ask(searching.group, searching.GroupRequest, query=query, **options)

    def collocates(self, query: str, **options: Any) -> searching.Collocates:
        return self._ask(searching.collocates, searching.CollocatesRequest, query=query, **options)

    def phrases(self, pair: PairLike, **options: Any) -> searching.Phrases:
        return self._ask(searching.phrases, searching.PhrasesRequest, pair=pair, **options)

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

    def classify(
        self, examples: Sequence[Mapping[str, Any]], pairs: Sequence[PairLike], **options: Any
    ) -> classification.Classification:
        fields = {"examples": examples, "pairs": pairs, **options}
        return self._ask(classification.classify, classification.ClassifyRequest, **fields)

    def explain(self, a: PairLike, b: PairLike) -> Explanation:
        """The alternates, cosines, patterns and passages behind an LRA similarity."""
        explanation = self.similarity(a, b, method="lra", explain=True).explanation
        assert explanation is not None
        return explanation

    def complete(
        self, example: PairLike | Sequence[PairLike], pair: PairLike, **options: Any
    ) -> finding.Findings:
        fields = {"example": example, "pair": pair, **options}
        return self._ask(finding.complete, finding.CompleteRequest, **fields)

    def neighbours(
        self, example: PairLike | Sequence[PairLike], **options: Any
    ) -> finding.Findings:
        return self._ask(finding.neighbours, finding.NeighboursRequest, example=example, **options)

    def map(self, source: Sequence[str], target: Sequence[str], **options: Any) -> mapping.Mapped:
        return self._ask(mapping.map, mapping.MapRequest, source=source, target=target, **options)

    def evaluate(
        self, file: PathLike, *, progress: Progress = silent, **options: Any
    ) -> reports.Report:
        """Score a method on a file whose answers are known. It has no time limit."""
        chosen = _validated(evaluation.EvaluateOptions, options)
        return evaluation.evaluate_file(self._store.snapshot(), Path(file), chosen, progress)

    def experiments(self, file: PathLike, progress: Progress = silent) -> Experiments:
        """Compare methods on a file, or sweep a parameter. Its refits share their common steps."""
        return Experiments(self._store.snapshot(), Path(file), progress)

    def _ask(self, operation: Callable[[Snapshot, M], R], kind: type[M], /, **fields: Any) -> R:
        request = _validated(kind, fields)
        return operation(self._store.snapshot().timed(), request)


def _validated(kind: type[M], fields: dict[str, Any]) -> M:
    try:
        return kind(**fields)
    except ValidationError as error:
        raise InputError(describe(error)) from None
