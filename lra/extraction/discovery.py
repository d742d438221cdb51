"""A corpus's main relations, with no examples: clusters of pairs that share their phrases."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, diags_array

from lra.extraction.embedding import unit
from lra.extraction.sightings import Marked
from lra.extraction.text import Text
from lra.interruption import checkpoint
from lra.pairs import Pair
from lra.progress import Progress, in_batches
from lra.terms import grammar
from lra.terms.line import HYPHENS
from lra.terms.marking import Mention
from lra.words.inflection import members
from lra.words.wordspace import Singles

_SENTENCES, _PAIRS = 15_000, 2000
_LONGEST_GAP = 4
_BY_KIND = 0.3  # The members' share of a cosine. The rest is the phrases'.
_ALIKE = 0.45  # The cosine with a cluster's centre that makes a pair belong.
_FEWEST = 3

Pattern = tuple[bool, str]
"""Whether the second member comes first, and the words between."""


@dataclass(frozen=True)
class Relation:
    """All of its pairs as they are written, and its patterns, each most typical first."""

    patterns: list[str]
    pairs: list[Pair]


def discover(text: Text, progress: Progress) -> list[Relation]:
    """The best first: those with many pairs, and with patterns that few other pairs have."""
    written, gaps = _sampled_pairs(text, progress)
    pairs = list(written)
    if not pairs:
        return []
    phrases, patterns = _phrases(text, pairs, gaps, progress)
    # A pair has a row for each order. The two halves of the rows, and of the columns, mirror.
    rarity = (
        np.log((len(pairs) + 1) / (np.bincount(phrases.indices, None, len(patterns)) + 1)) + 0.2
    )
    weighted = _unit_rows(phrases.log1p() @ diags_array(rarity))
    firsts, seconds = (text.embedding.terms(side).kinds for side in zip(*pairs, strict=True))
    kinds = unit(np.block([[firsts, seconds], [seconds, firsts]]))
    cosines = (weighted @ weighted.T).astype(np.float32).toarray() * (1 - _BY_KIND)
    cosines += _BY_KIND * (kinds @ kinds.T).clip(0)

    ordered = [*written.values(), *(pair.reversed() for pair in written.values())]
    found = []
    for rows in _clusters(cosines):
        centre = weighted[rows].mean(axis=0)
        shared = np.bincount(phrases[rows].indices, None, len(patterns)) > 1
        best = [n for n in np.argsort(-centre, kind="stable")[:5] if shared[n]]
        if best:
            # The shortest telling pattern reads from X to Y. It tends to be in the active voice.
            flip, _ = min(
                map(patterns.__getitem__, best), key=lambda p: (-_telling(text, p[1]), len(p[1]))
            )
            relation = Relation(
                [_shown(patterns[n][0] != flip, patterns[n][1]) for n in best],
                [ordered[row].reversed() if flip else ordered[row] for row in rows],
            )
            telling = (
                centre[best] @ [_telling(text, patterns[n][1]) for n in best] / centre[best].sum()
            )
            found.append((math.sqrt(len(rows)) * telling, relation))
    return [relation for _, relation in sorted(found, key=lambda each: -each[0])]


def _sampled_pairs(text: Text, progress: Progress) -> tuple[dict[Pair, Pair], list[str]]:
    """The sample's pairs that say most, from keys to written form, and the words that join them.

    Those pairs meet often for such rare terms, in phrases that other pairs have too.
    """
    written: dict[Pair, Pair] = {}
    gaps: dict[Pair, list[str]] = defaultdict(list)
    for batch in in_batches(text.corpus.sample(_SENTENCES), 500, "Reading sentences", progress):
        for a, gap, b in (
            each for excerpt in batch for each in _joined(text, text.marked(excerpt))
        ):
            keys = Pair(a.key, b.key)
            keys = keys.reversed() if keys.reversed() in written else keys
            written.setdefault(keys, Pair(a.written, b.written))
            gaps[keys].append(gap)
    pairs_with = Counter(gap for own in gaps.values() for gap in set(own))
    glossary = text.embedding.glossary

    def salience(keys: Pair) -> float:
        best = max(math.log(min(pairs_with[gap], 30)) * _telling(text, gap) for gap in gaps[keys])
        commonness = sum(math.log(min(map(glossary.uses, key.split()))) for key in keys)
        return 2 * best + 2 * math.log(len(gaps[keys])) - commonness / 4

    best = sorted(written, key=salience, reverse=True)[:_PAIRS]
    return {keys: written[keys] for keys in best}, list(pairs_with)


def _joined(text: Text, marked: Marked) -> Iterator[tuple[Mention, str, Mention]]:
    """Two nouns or names with a few words between them, and no punctuation."""
    line, language = marked.line, text.corpus.language
    nouns = [
        m for m in marked.mentions if m.is_name or grammar.may_end(line.words[m.end - 1], language)
    ]
    for at, a in enumerate(nouns):
        for b in nouns[at + 1 : at + 3]:
            marks = {gap.strip() for gap in line.gaps[a.end : b.start + 1]}
            if 0 < b.start - a.end <= _LONGEST_GAP and marks - HYPHENS <= {""} and a.key != b.key:
                yield a, " ".join(line.words[a.end : b.start]), b


def _telling(text: Text, gap: str) -> float:
    """Function words alone tell less of a relation."""
    return 0.3 if text.embedding.glossary.stops.issuperset(gap.split()) else 1.0


def _phrases(
    text: Text, pairs: Sequence[Pair], gaps: Sequence[str], progress: Progress
) -> tuple[csr_array, list[Pattern]]:
    """How often each pattern joins each pair in all the corpus, and then each reversed pair.

    Only the sample's `gaps` count, since the index's others may cross the end of a sentence.
    """
    corpus = text.corpus
    columns = {gap: number for number, gap in enumerate(gaps)}
    cells = [np.zeros((4, 0), np.int64)]
    for rows in in_batches(range(len(pairs)), 200, "Finding phrases", progress):
        asked = [members(pairs[row], corpus.language) for row in rows]
        for table in corpus.gaps(asked, 1, _LONGEST_GAP):
            runs, numbered = np.unique(table.between, axis=0, return_inverse=True)
            spelt = (
                " ".join(table.words[word] for word in run if word >= 0) for run in runs.tolist()
            )
            column = np.array([columns.get(gap, -1) for gap in spelt], np.int64)
            cells.append(
                np.array([table.pair + rows[0], column[numbered], table.backward, table.count])
            )
    row, column, backward, count = np.hstack([each[:, each[1] >= 0] for each in cells])
    places = (
        np.append(row, row + len(pairs)),
        2 * np.tile(column, 2) + np.append(backward, 1 - backward),
    )
    counts = csr_array((np.tile(count, 2), places), (2 * len(pairs), 2 * len(columns)), np.float64)
    return counts, [(backward, gap) for gap in columns for backward in (False, True)]


def _unit_rows(matrix: csr_array) -> csr_array:
    return (diags_array(1 / np.sqrt(matrix.power(2).sum(axis=1)).clip(1e-9)) @ matrix).tocsr()


def _clusters(cosines: Singles) -> Iterator[NDArray[np.intp]]:
    """From the most crowded pair left, move to the centre of those near it, and take them."""
    size = len(cosines) // 2
    is_near = cosines > _ALIKE
    free, crowds = np.ones(len(cosines), bool), is_near.sum(axis=1)
    while crowds[seed := np.argmax(crowds * free)] * free[seed] >= _FEWEST:
        checkpoint()
        rows = np.flatnonzero(is_near[seed] & free)
        for _ in range(3):
            nearness = cosines[rows].mean(axis=0)
            nearness /= math.sqrt(nearness[rows].mean())
            is_better_order = nearness + (np.arange(2 * size) < size) * 1e-6 > np.roll(
                nearness, size
            )
            if not len(rows := np.flatnonzero((nearness > _ALIKE + 0.1) & free & is_better_order)):
                break
        taken = np.append(rows, seed) % size
        taken = np.unique([taken, taken + size])
        free[taken] = False
        crowds -= is_near[taken].sum(axis=0)
        if len(rows) >= _FEWEST:
            yield rows[np.argsort(-nearness[rows].round(5), kind="stable")]


def _shown(backward: bool, gap: str) -> str:
    return f"Y {gap} X" if backward else f"X {gap} Y"
