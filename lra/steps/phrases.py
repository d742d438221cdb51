"""Step 3: find the phrases that begin with one member of a pair and end with the other."""

import itertools
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lra.corpus import Corpus, Gaps, GapTable
from lra.errors import TooLittleTextError
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, in_batches, silent
from lra.words.inflection import members

PAIRS_AT_ONCE = 2000
_ROWS_AT_ONCE = 500_000


def find_phrases(
    pairs: Sequence[Pair], corpus: Corpus, parameters: Parameters, progress: Progress = silent
) -> Iterator[Iterator[Gaps]]:
    """The tables of each `PAIRS_AT_ONCE` pairs. A table numbers those pairs from 0."""
    for batch in in_batches(pairs, PAIRS_AT_ONCE, "Finding phrases", progress):
        yield phrase_tables(batch, corpus, parameters)


def phrase_tables(pairs: Sequence[Pair], corpus: Corpus, parameters: Parameters) -> Iterator[Gaps]:
    """The phrases in tables of bounded size, so that common pairs can be streamed."""
    asked = [members(pair, corpus.language) for pair in pairs]
    waiting: list[Gaps] = []
    for gaps in corpus.gaps(asked, parameters.min_inter, parameters.max_inter):
        waiting.append(gaps)
        if sum(len(table.pair) for table in waiting) >= _ROWS_AT_ONCE:
            yield _joined(waiting)
            waiting = []
    if waiting:
        yield _joined(waiting)


def held(found: Iterable[Iterable[Gaps]]) -> list[Gaps]:
    """All that `find_phrases` gives, in memory, with each batch's tables as one."""
    tables = [_joined(batch) for batch in map(list, found) if batch]
    if not any(len(table.pair) for table in tables):
        raise TooLittleTextError("the corpus has no phrases for any pair: index more text")
    return tables


def in_pieces(tables: Iterable[Gaps]) -> Iterator[Gaps]:
    """The same rows, a few at a time. One shard can hold millions of phrases of common pairs."""
    for table in tables:
        for start in range(0, len(table.pair), _ROWS_AT_ONCE):
            at = slice(start, start + _ROWS_AT_ONCE)
            yield GapTable(
                table.words, table.pair[at], table.backward[at], table.between[at], table.count[at]
            )


def _joined(tables: Sequence[Gaps]) -> Gaps:
    numbers: dict[str, int] = defaultdict(itertools.count().__next__)
    between = [
        np.array([*map(numbers.__getitem__, table.words), -1], np.int32)[table.between]
        for table in tables
    ]
    return GapTable(
        words=list(map(sys.intern, numbers)),
        pair=np.concatenate([table.pair for table in tables]),
        backward=np.concatenate([table.backward for table in tables]),
        between=np.concatenate(between),
        count=np.concatenate([table.count for table in tables]),
    )
