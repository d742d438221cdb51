"""From a few examples to the corpus's pairs with their relation, each with its sentences."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Self

from pydantic import AliasChoices, BaseModel, Field, PlainValidator, WithJsonSchema, model_validator

from indexer.errors import TimeLimitError
from lra.errors import InputError
from lra.extraction.association import Association
from lra.extraction.candidates import Candidate
from lra.extraction.judges import Comparer, Judge, Reader
from lra.extraction.profile import Example
from lra.extraction.ranking import Search
from lra.extraction.text import Text
from lra.methods.method import MethodName
from lra.methods.served import unknown_terms
from lra.pairs import Pair, is_member, normalise
from lra.progress import Progress, silent
from service.data import teaching
from service.data.snapshot import Snapshot
from service.errors import NotReadyError
from service.operations.fields import Answer, Paged, PairField, check_pairs, example
from service.operations.filters import Filtered
from service.operations.relational.classification import Label
from service.operations.relational.evidence import caveats, shortened
from service.operations.relational.finding import Examples
from service.operations.tables import Table
from service.settings import MethodChoice, Settings

_FROM_A_LESSON = 30  # The examples, and the counterexamples, that a classifier gives.


def _term(value: Any) -> str:
    if not is_member(value):
        raise InputError("a term is text with a word in it")
    return normalise(value)


Terms = list[Annotated[str, PlainValidator(_term), WithJsonSchema({"type": "string"})]]


class ExtractRequest(Paged, Filtered):
    model_config = example(examples=["mason:stone", "carpenter:wood", "potter:clay"], limit=10)

    examples: Examples | None = Field(None, validation_alias=AliasChoices("examples", "example"))
    counterexamples: list[PairField] = Field([], description="Pairs that lack the relation.")
    classifier: str | None = Field(None, description="A taught one, in place of the examples.")
    label: Label | None = Field(None, description="Which of the classifier's relations to find.")
    first: Terms = Field([], description="The only terms that a first member may be.")
    second: Terms = Field([], description="The only terms that a second member may be.")
    passages: int = Field(3, ge=1, le=100, description="The most sentences to give for a pair.")
    method: MethodChoice = Field("best", description="What ranks the best candidates.")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if (self.examples is None) == (self.classifier is None):
            raise ValueError("give either examples or a classifier")
        if (self.label is None) != (self.classifier is None):
            raise ValueError("a classifier and a label go together")
        return self

    def check(self, settings: Settings) -> None:
        settings.check("max_results", "offset + limit", self.offset + self.limit)
        for name, pairs in (
            ("examples", self.examples or []),
            ("counterexamples", self.counterexamples),
        ):
            settings.check("max_search_examples", name, len(pairs))
            check_pairs(settings, name, pairs)
        for name, terms in ("first", self.first), ("second", self.second):
            settings.check("max_examples", name, len(terms))
            check_pairs(settings, name, map(Pair, terms, terms))


class Passage(BaseModel):
    document: str
    text: str = Field(description="The sentence, as it was written.")
    first: tuple[int, int] = Field(description="Where the first member starts and ends in it.")
    second: tuple[int, int]


class Extracted(BaseModel):
    pair: str = Field(description="As its terms are written in the corpus.")
    first: str
    second: str
    score: float = Field(description="What the results are ranked by. It has no fixed scale.")
    passages: list[Passage] = Field(description="The best first.")


class Extraction(Answer):
    results: list[Extracted]
    method: MethodName

    def to_records(self) -> list[dict[str, Any]]:
        """A record for each sentence."""
        return [
            {"word1": each.first, "word2": each.second, "score": each.score}
            | passage.model_dump(include={"document", "text"})
            for each in self.results
            for passage in each.passages
        ]

    def table(self) -> Table:
        rows = (list(each.values()) for each in self.to_records())
        return Table(["word1", "word2", "score", "document", "text"], rows, self.warnings)


def text_of(snapshot: Snapshot, known: Sequence[Pair] = (), fixed: Sequence[str] = ()) -> Text:
    index, embedding = snapshot.index, snapshot.model.embedding
    if embedding is None:
        raise NotReadyError("this model is from before terms were found: run `lra build`")
    return Text(index, embedding, known, fixed)


def extract(snapshot: Snapshot, request: ExtractRequest, progress: Progress = silent) -> Extraction:
    """Find the pairs in the corpus that have the examples' relation, with their sentences."""
    request.check(snapshot.settings)
    pairs, against = _examples(snapshot, request)
    view, terms = snapshot.where(request.where), [*request.first, *request.second]
    # The examples show their relation wherever they stand, even outside of `where`.
    everything, text = (text_of(each, [*pairs, *against], terms) for each in (snapshot, view))
    examples, counterexamples = everything.examples(pairs), everything.examples(against)
    method = snapshot.method(request.method)
    judge: Judge = Comparer(method)
    if method.name == "hybrid+encoder":
        judge = Reader(snapshot.encoder.get(), snapshot.cache.scope(Reader))

    unknown = unknown_terms(everything.corpus, [*itertools.chain(*pairs, *against), *terms])
    unseen = _unseen([*pairs, *against], [*examples, *counterexamples])
    warnings = (
        caveats(request.method, method) + view.index.warnings + shortened([*unknown, *unseen])
    )
    search = Search(
        text,
        judge,
        Association(everything, pairs),
        examples,
        counterexamples,
        (request.first, request.second),
    )
    results: list[Extracted] = []
    try:
        for number, found in enumerate(_tracked(search, request.offset + request.limit, progress)):
            if number >= request.offset:
                results.append(_result(found, text, request.passages))
    except TimeLimitError:
        if not results:
            raise
        warnings.append(
            f"The time limit cut the list short after {len(results):,} results: "
            "`lra extract` and the job have no limit."
        )
    return Extraction(results=results, method=method.name, warnings=warnings)


def extract_table(snapshot: Snapshot, request: ExtractRequest) -> Table:
    return extract(snapshot, request).table()


def _examples(snapshot: Snapshot, request: ExtractRequest) -> tuple[list[Pair], list[Pair]]:
    """The distinct examples and counterexamples. A classifier's other labels are the latter."""
    pairs, against = request.examples or [], request.counterexamples
    if request.classifier is not None:
        lesson = teaching.stored(snapshot, request.classifier).lesson
        if str(request.label) not in (labels := list(map(str, lesson.labels))):
            known = ", ".join(dict.fromkeys(labels))
            raise InputError(f"{request.classifier} has no label {request.label!r}, only {known}")
        labelled = list(zip(lesson.examples(snapshot.index.language), labels, strict=True))
        pairs = _spread([pair for pair, label in labelled if label == str(request.label)])
        against = against + _spread(
            [pair for pair, label in labelled if label != str(request.label) and pair not in pairs]
        )
    if both := set(pairs) & set(against):
        raise InputError(f"{min(both)} is both an example and a counterexample")
    return list(dict.fromkeys(pairs)), list(dict.fromkeys(against))


def _spread(pairs: list[Pair]) -> list[Pair]:
    return pairs[:: max(1, -(-len(pairs) // _FROM_A_LESSON))]


def _unseen(pairs: Sequence[Pair], examples: Sequence[Example]) -> Iterator[str]:
    for pair, each in zip(pairs, examples, strict=True):
        if not each.shown:
            yield f"No sentence holds {pair}, so it shows only what kind of terms to look for."


def _tracked(search: Search, size: int, progress: Progress) -> Iterator[Candidate]:
    progress("Extracting pairs", 0, size)
    for done, found in enumerate(itertools.islice(search, size), 1):
        yield found
        progress("Extracting pairs", done, size)


def _result(found: Candidate, text: Text, most: int) -> Extracted:
    """The scan meets only some of a pair's sentences, and the index has the others."""
    sightings = list(found.sightings)
    if len(sightings) < most:
        sightings += text.sightings([found.written], 2 * most)[0]
    distinct = {(each.document, each.text): each for each in reversed(sightings)}
    kept = [each for each in dict.fromkeys(sightings) if distinct[each.document, each.text] == each]
    return Extracted(
        pair=str(found.written),
        first=found.written.a,
        second=found.written.b,
        score=round(found.score, 4),
        passages=[Passage(**vars(each)) for each in kept[:most]],
    )
