"""One pass over all the tokens, for the sentences that hold the most of some weighted words.

A passage is cut into tiles of `_TILE` words, and a window is three tiles in a row. It scores the
weights of its best `first` word and its best `second` word, and the sum of its `cues`. Windows
with the same two best words are taken to be about one pair: it gains by recurring, and each window
of it after the best counts for less, so that no pair fills the list.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from indexer.shard.reader import Shard
from indexer.text.language import Language

_TILE = 8
_RECURRING, _REPEATED = 0.1, 0.25  # Times the log of a pair's windows, and of a window's rank.
_OVERLAPPED = 2.0  # What a window loses to a better one beside it, which has most of its words.
_MOST_WORDS = 120  # Text with no stops is cut down to this many words around a window.

Windows = NDArray[np.float64]
"""A row for each: its score, its passage, and the first word of its middle tile."""


@dataclass(frozen=True)
class Excerpt:
    document: str
    text: str


def best_windows(
    shard: Shard, weights: Sequence[Mapping[str, float]], limit: int
) -> tuple[str, Windows]:
    """`weights` are those of the first words, the second words and the cues, all above 0."""
    tokens = shard.tokens
    wanted = set[str]().union(*weights)
    found = {word: n for n, word in enumerate(tokens.vocabulary()) if word in wanted}
    is_wanted = np.zeros(tokens.size + 1, bool)  # The last is for what is not chosen.
    is_wanted[list(found.values())] = True
    ids = shard.ids()
    at = np.flatnonzero(is_wanted[ids])
    word = (is_wanted.cumsum() - 1)[ids[at]]
    del ids

    # Each passage starts a tile, and an empty tile keeps it out of the next one's windows.
    origins = np.insert((-(-np.diff(tokens.starts) // _TILE) + 1).cumsum(), 0, 0) + 1
    passage = np.arange(len(origins) - 1).repeat(np.diff(at.searchsorted(tokens.starts)))
    tile = origins[passage] + (at - tokens.starts[passage]) // _TILE
    middles = tile[np.flatnonzero(np.diff(tile, prepend=-1))]

    def pooled(values: NDArray[np.generic], pool: np.ufunc) -> NDArray[np.generic]:
        tiles = np.zeros(origins[-1], values.dtype)
        pool.at(tiles, tile, values)
        return np.asarray(pool.reduce([tiles[middles + step] for step in (-1, 0, 1)]))

    *sides, cues = (np.array([own.get(each, 0.0) for each in found]) for own in weights)
    scores = pooled(cues[word], np.add).astype(np.float64)
    best = []
    for side in sides:
        order = np.argsort(side, kind="stable")
        ranks = np.where(side > 0, np.argsort(order) + 1, 0)  # The highest rank names its word.
        best.append(pooled(ranks[word], np.maximum).astype(np.int64))
        scores += np.insert(side[order], 0, 0)[best[-1]]

    passage = origins.searchsorted(middles, "right") - 1
    beaten = _beaten(scores, middles)
    scores -= _OVERLAPPED * beaten
    kept = np.argsort(-scores, kind="stable")[: 20 * limit]
    pairs = np.where(best[0] * best[1] * ~beaten, best[0] << 32 | best[1], -middles)[kept]
    scores = scores[kept] + _by_recurrence(pairs)
    top = np.argsort(-scores, kind="stable")[:limit]
    middles, passage = middles[kept[top]], passage[kept[top]]
    return shard.name, np.transpose([scores[top], passage, (middles - origins[passage]) * _TILE])


def _beaten(scores: Windows, middles: NDArray[np.int64]) -> NDArray[np.bool_]:
    """Whether a window one tile away is better, or as good and earlier."""
    touch, rises = np.diff(middles) == 1, np.diff(scores) > 0
    beaten = np.zeros(len(scores), bool)
    beaten[:-1] |= touch & rises
    beaten[1:] |= touch & ~rises
    return beaten


def _by_recurrence(pairs: NDArray[np.int64]) -> Windows:
    """What each window gains or loses by the others of its pair. They are given best first."""
    order = np.argsort(pairs, kind="stable")
    first, end = (pairs[order].searchsorted(pairs, side) for side in ("left", "right"))
    rank = np.argsort(order) - first
    return np.asarray(_RECURRING * np.log(end - first) - _REPEATED * np.log1p(rank))


def chosen(
    found: Sequence[tuple[str, Windows]],
    limit: int,
    fetch: Callable[[dict[str, Windows]], Sequence[list[tuple[float, Excerpt]]]],
) -> list[Excerpt]:
    """The distinct sentences of the best windows of all the shards, best first."""
    shard = np.arange(len(found)).repeat([len(rows) for _, rows in found])
    windows = np.concatenate([rows for _, rows in found])
    top = np.argsort(-windows[:, 0], kind="stable")[:limit]
    wanted = {name: windows[top[shard[top] == n]] for n, (name, _) in enumerate(found)}
    scored = sorted((each for part in fetch(wanted) for each in part), key=lambda each: -each[0])
    return list(dict.fromkeys(excerpt for _, excerpt in scored))


def excerpts_at(
    shard: Shard, wanted: Mapping[str, Windows], language: Language
) -> list[tuple[float, Excerpt]]:
    """The sentences that reach into the middle tile of each of this shard's windows."""
    windows = [(score, int(n), int(word)) for score, n, word in wanted[shard.name].tolist()]
    texts = shard.text.passages(passage for _, passage, _ in windows)
    split = {
        passage: [(each, len(language.words(each))) for each in language.sentences(text)]
        for passage, text in texts.items()
    }
    found = []
    for score, passage, word in windows:
        if shard.tokens.given(passage):  # An annotated passage is one sentence.
            word = 0
        document = shard.catalogue.document_of(passage)
        for sentence, length in split[passage]:
            if -_TILE < word < length:
                text = _around(sentence, word, language) if length > _MOST_WORDS else sentence
                found.append((score, Excerpt(document, text)))
            word -= length
    return found


def _around(sentence: str, word: int, language: Language) -> str:
    places = language.locate(sentence)[max(word - _MOST_WORDS // 2, 0) :][:_MOST_WORDS]
    return sentence[places[0][0] : places[-1][1]]


def sampled(shard: Shard, share: float, language: Language) -> list[Excerpt]:
    """The sentences at evenly spaced words, which are about this share of the chosen ones."""
    chosen = shard.chosen_documents().repeat(np.diff(shard.documents.starts))
    ends = np.cumsum(np.diff(shard.tokens.starts) * chosen)
    step = max(1 / share, _TILE)
    places = np.arange(0, ends[-1], step).astype(np.int64)
    passage = ends.searchsorted(places, "right")
    windows = np.transpose([0 * places, passage, places - np.insert(ends, 0, 0)[passage]])
    found = excerpts_at(shard, {shard.name: windows.astype(np.float64)}, language)
    return list(dict.fromkeys(excerpt for _, excerpt in found))
