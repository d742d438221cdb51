"""What one shard contributes to a frequency list. Matches are tallied as they come."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from indexer import deadline
from indexer.errors import QueryError
from indexer.query.program import pair_program
from indexer.query.tree import Phrase, Query
from indexer.search.lists.rows import (
    Counts,
    RowCounter,
    distinct,
    run_numbers,
    run_starts,
    sorting_order,
)
from indexer.shard.lines import Ints, Lines
from indexer.shard.reader import CHUNK, Shard
from indexer.shard.types import View
from indexer.text.language import Language

_MAX_LISTED_WORDS = 40_000_000  # In one shard: it bounds the memory of a list of long matches.


@dataclass(frozen=True)
class Tallying:
    """What is asked of every shard: what its tokens are taken as, and the limits."""

    view: View
    language: Language
    most: int
    stop_at: int

    def check(self, strings: int) -> None:
        deadline.check(self.stop_at)
        if strings > self.most:
            raise QueryError(
                f"there are more than {self.most:,} distinct strings to rank (LRA_MAX_LISTED): "
                "narrow the query, or confine it with `where`"
            )


@dataclass(frozen=True)
class Spread:
    """For each text, the whole documents that hold it, and the sum of √(uses × words) over them.

    A document that is cut between shards is left to the sum: `in_cut` has (text, document, uses).
    """

    documents: Counts
    evenness: NDArray[np.float64]
    in_cut: Counts


@dataclass(frozen=True)
class Subtotals:
    """Distinct texts and their counts.

    `respelt` has (text, count) for each of the `spellings`, which are those that differ from it.
    """

    texts: Lines
    counts: Counts
    spellings: Lines = field(default_factory=lambda: Lines.of([]))
    respelt: Counts = field(default_factory=lambda: np.zeros((0, 2), np.int64))
    spread: Spread | None = None


def matched(shard: Shard, query: Query, tallying: Tallying) -> list[Subtotals]:
    """The strings that match, in a tally for each length."""
    return _strings(shard, (rows.T[1:] for rows in shard.chunks(query, tallying.stop_at)), tallying)


def joining(
    shard: Shard, a: Phrase, b: Phrase, fewest: int, most: int, tallying: Tallying
) -> list[Subtotals]:
    """The phrases from an A to a B or back."""
    rows = shard.gaps(pair_program([(a.slots, b.slots)]), fewest, most, tallying.stop_at)
    if a == b:  # Each phrase was found from both ends.
        rows = rows[rows[:, 0] == 0]
    backward, position, length = rows.T
    lead = np.where(backward, len(b.slots), len(a.slots))
    spans = np.array([position - lead, length + len(a.slots) + len(b.slots)], np.int32)
    return _strings(shard, np.array_split(spans, len(rows) // CHUNK + 1, axis=1), tallying)


def nearby(
    shard: Shard, query: Query, offsets: Sequence[int], tallying: Tallying
) -> list[Subtotals]:
    types, counts = shard.near(query, offsets, tallying.stop_at)
    return [_named(shard, types[:, None], counts, tallying)[0]]


def everything(shard: Shard, tallying: Tallying) -> list[Subtotals]:
    counts = shard.type_counts()
    types = np.flatnonzero(counts).astype(np.int32)
    return [_named(shard, types[:, None], counts[types], tallying)[0]]


def ngrams(
    shard: Shard, size: int, cut: Mapping[str, Mapping[int, int]], tallying: Tallying
) -> list[Subtotals]:
    """Every run of `size` tokens, with its spread over the documents."""
    rows, words = RowCounter(1 + size), 0
    for chunk in shard.chunks(Phrase([["*"]] * size), tallying.stop_at):
        _check_words(words := words + size * len(chunk))
        types = shard.tokens.types_at(chunk[:, 1, None] + np.arange(size))
        rows.add(np.column_stack([types, shard.documents.numbers(chunk[:, 0]).astype(np.int32)]))
    table, counts = rows.totals()
    firsts = run_starts(table[:, :-1])
    tally, text_of = _named(shard, table[firsts, :-1], np.add.reduceat(counts, firsts), tallying)
    table = np.column_stack([text_of[run_numbers(firsts, len(table))], table[:, -1]])
    table, counts = distinct(table, counts)

    cut_of = np.full(len(shard.documents), -1)
    for number, whole in cut.get(shard.name, {}).items():
        cut_of[number] = whole
    text, document = table.T
    is_cut, texts = cut_of[document] >= 0, len(tally.texts)
    weights = np.sqrt(counts * shard.documents.sizes()[document]) * ~is_cut
    spread = Spread(
        np.bincount(text[~is_cut], minlength=texts),
        np.bincount(text, weights, texts).astype(np.float64),
        np.column_stack([text[is_cut], cut_of[document[is_cut]], counts[is_cut]]),
    )
    return [replace(tally, spread=spread)]


def _strings(shard: Shard, chunks: Iterable[Ints], tallying: Tallying) -> list[Subtotals]:
    """Each chunk is a row of positions and a row of lengths."""
    by_length: dict[int, RowCounter] = {}
    words = 0
    for position, length in chunks:
        _check_words(words := words + int(length.sum()))
        for size in np.unique(length).tolist():
            deadline.check(tallying.stop_at)
            types = shard.tokens.types_at(position[length == size, None] + np.arange(size))
            by_length.setdefault(size, RowCounter(size)).add(types)
    return [_named(shard, *rows.totals(), tallying)[0] for rows in by_length.values()]


def _check_words(words: int) -> None:
    if words > _MAX_LISTED_WORDS:
        raise QueryError(
            f"the matches in one shard hold more than {_MAX_LISTED_WORDS:,} words, "
            "which is too many to list: narrow the query"
        )


def _named(shard: Shard, rows: Ints, counts: Counts, tallying: Tallying) -> tuple[Subtotals, Ints]:
    """The tally of rows of types, and the number in it of each row's text."""
    types = shard.tokens.types
    labels = types.labels(tallying.view, tallying.language)
    order = sorting_order(labelled := labels.of_type[rows])
    firsts = run_starts(labelled := labelled[order])
    tallying.check(len(firsts))
    texts = labels.names.joined(labelled[firsts])
    text_of = np.empty(len(rows), np.int32)
    text_of[order] = run_numbers(firsts, len(rows))
    totals = np.add.reduceat(counts[order], firsts)
    if tallying.view != "folded":
        return Subtotals(texts, totals), text_of
    respelt = np.flatnonzero(types.is_respelt(rows).any(axis=1))
    spellings = types.spellings.joined(rows[respelt])
    uses = np.column_stack([text_of[respelt], counts[respelt]])
    return Subtotals(texts, totals, spellings, uses), text_of
