"""Ranked lists: of matches, phrases, collocates, words and keywords."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Annotated, Self

from pydantic import BaseModel, Field, model_validator

from indexer.search.lists.association import Association
from indexer.search.lists.frequencies import Frequencies
from indexer.search.lists.rankings import Collocate, Keyword, Word
from indexer.shard.types import View
from lra.words.inflection import members
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, Paged, PairField, check_pairs, example
from service.operations.filters import Filtered, WhereField
from service.operations.search.asking import Listing, ListRequest, QueryAnswer, ask, check_view

By = Annotated[
    View,
    Field(description="What to count: words without case (folded), as written, lemmas or tags."),
]


class GroupRequest(ListRequest):
    model_config = example(query='"made of *"', limit=10)

    query: str
    by: By = "folded"


class Tally(BaseModel):
    text: str
    count: int
    written: str = Field(description="The way in which the corpus most often spells it.")


class Groups(QueryAnswer):
    count: int = Field(description="All matches.")
    distinct: int
    groups: list[Tally] = Field(default_factory=list)


def group(snapshot: Snapshot, request: GroupRequest) -> Groups:
    """List the distinct strings that match a query, commonest first."""
    return list_groups(snapshot, request, request.page(snapshot.settings)).filled()


def list_groups(snapshot: Snapshot, request: GroupRequest, page: slice) -> Listing[Groups]:
    asked = ask(snapshot, index := snapshot.index.where(request.where), request.query)
    check_view(request.by, index)
    found = index.group(asked.query, request.by)
    answer = Groups(count=found.total(), distinct=len(found), **asked.said)
    return Listing(answer, "groups", _tallies(found, page), _columns(request, "text", "count"))


class PhrasesRequest(ListRequest):
    model_config = example(pair="bee:honey", limit=10)

    pair: PairField


class Phrases(Answer):
    count: int = Field(description="All occurrences, in both orders.")
    distinct: int
    phrases: list[Tally] = Field(default_factory=list)


def phrases(snapshot: Snapshot, request: PhrasesRequest) -> Phrases:
    """List the phrases that join a pair (step 3 of LRA), commonest first."""
    return list_phrases(snapshot, request, request.page(snapshot.settings)).filled()


def list_phrases(snapshot: Snapshot, request: PhrasesRequest, page: slice) -> Listing[Phrases]:
    check_pairs(snapshot.settings, "pair", [request.pair])
    index = snapshot.index.where(request.where)
    parameters = snapshot.loaded_model.parameters if snapshot.loaded_model else snapshot.settings
    found = index.phrases(
        *members(request.pair, index.language), parameters.min_inter, parameters.max_inter
    )
    answer = Phrases(count=found.total(), distinct=len(found), warnings=index.warnings)
    return Listing(answer, "phrases", _tallies(found, page), _columns(request, "text", "count"))


class CollocatesRequest(ListRequest):
    model_config = example(query="honey", limit=10)

    query: str
    left: int = Field(4, ge=0, le=50, description="Words looked at before a match.")
    right: int = Field(4, ge=0, le=50, description="Words looked at after a match.")
    measure: Association = "logdice"
    min_count: int = Field(2, ge=1, description="Leave out words seen less often near a match.")
    by: By = "folded"


class Collocates(QueryAnswer):
    measure: Association
    distinct: int
    collocates: list[Collocate] = Field(default_factory=list)


def collocates(snapshot: Snapshot, request: CollocatesRequest) -> Collocates:
    """Rank the words that stand near a query's matches, by log-Dice or PMI."""
    return list_collocates(snapshot, request, request.page(snapshot.settings)).filled()


def list_collocates(
    snapshot: Snapshot, request: CollocatesRequest, page: slice
) -> Listing[Collocates]:
    asked = ask(snapshot, index := snapshot.index.where(request.where), request.query)
    check_view(request.by, index)
    offsets = [*range(-request.left, 0), *range(1, request.right + 1)]
    found = index.collocates(asked.query, offsets, request.measure, request.min_count, request.by)
    answer = Collocates(measure=request.measure, distinct=found.size, **asked.said)
    columns = _columns(request, "word", "count", "frequency", "score")
    return Listing(answer, "collocates", found.rows(page), columns)


class WordsRequest(Paged, Filtered):
    model_config = example(limit=10)

    n: int = Field(1, ge=1, le=8, description="Words in each item: 2 lists bigrams.")
    by: By = "folded"
    min_count: int = Field(1, ge=1, description="Leave out what is seen less often.")


class Words(Answer):
    size: int = Field(description="The words of the chosen documents.")
    distinct: int
    words: list[Word] = Field(default_factory=list)


def words(snapshot: Snapshot, request: WordsRequest) -> Words:
    """List words, lemmas or n-grams by frequency, with how evenly they spread over documents."""
    return list_words(snapshot, request, request.page(snapshot.settings)).filled()


def list_words(snapshot: Snapshot, request: WordsRequest, page: slice) -> Listing[Words]:
    check_view(request.by, index := snapshot.index.where(request.where))
    found = index.words(request.n, request.min_count, request.by)
    answer = Words(size=index.size, distinct=found.size, warnings=index.warnings)
    return Listing(answer, "words", found.rows(page), [each.name for each in fields(Word)])


class KeywordsRequest(Paged, Filtered):
    model_config = example(where={"document": "WordNet"}, limit=10)

    against: WhereField | None = Field(
        None, description="The documents to compare with, as in `where`. Unset, it is the rest."
    )
    by: By = "folded"
    min_count: int = Field(1, ge=1, description="Leave out words that the part has less often.")

    @model_validator(mode="after")
    def _has_a_part(self) -> Self:
        if not self.where:
            raise ValueError("give where, to say whose keywords are wanted")
        return self


class Keywords(Answer):
    size: int = Field(description="The words of the documents that `where` chooses.")
    against_size: int
    distinct: int
    keywords: list[Keyword] = Field(default_factory=list)


def keywords(snapshot: Snapshot, request: KeywordsRequest) -> Keywords:
    """Rank the words that are typical of one part of the corpus, by log-likelihood."""
    return list_keywords(snapshot, request, request.page(snapshot.settings)).filled()


def list_keywords(snapshot: Snapshot, request: KeywordsRequest, page: slice) -> Listing[Keywords]:
    check_view(request.by, index := snapshot.index)
    part = index.where(request.where)
    other = index.where(request.against) if request.against else None
    warnings = part.warnings + ([] if other is None else other.warnings)
    if other is not None and (shared := part.where(request.against).size):
        warnings.append(f"The two parts share documents, with {shared:,} words.")
    other_size = index.size - part.size if other is None else other.size
    if not (part.size and other_size):
        warnings.append("There are no keywords, since one of the two parts has no text.")
    found = index.keywords(part, other, request.min_count, request.by)
    answer = Keywords(
        size=part.size, against_size=other_size, distinct=found.size, warnings=warnings
    )
    return Listing(answer, "keywords", found.rows(page), [each.name for each in fields(Keyword)])


def _tallies(found: Frequencies, page: slice) -> Iterator[Tally]:
    for number, written in found.ranked(page):
        yield Tally(text=found.texts[number], count=int(found.counts[number]), written=written)


def _columns(request: ListRequest, *released: str) -> list[str]:
    """Programs read these tables by position, so a further column has to be asked for."""
    return [*released, "written"] if request.details else [*released]
