"""Steps 1 and 2: find a pair's alternates, and keep those that the corpus uses most."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from lra.corpus import Corpus, Language
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, in_batches, silent
from lra.steps.matrix import map_pairs_to_rows
from lra.steps.phrases import PAIRS_AT_ONCE
from lra.words.inflection import members, one_lemma
from lra.words.thesaurus import Thesaurus

Fate = Literal["original", "kept", "outranked", "never occurs"]


@dataclass(frozen=True)
class Alternate:
    """A row of the paper's Table 3. The original pair has no thesaurus score."""

    pair: Pair
    score: float | None
    frequency: int
    fate: Fate


def find_alternates(
    pair: Pair, language: Language, thesaurus: Thesaurus, parameters: Parameters
) -> dict[Pair, float]:
    """Step 1: replace one member at a time with a similar word. Gives the thesaurus's scores."""
    a, b = map(language.words, pair)
    found = {}
    for replaced, kept_first in [(a, False), (b, True)]:
        if len(replaced) != 1:
            continue
        head = replaced[0] if replaced[0] in thesaurus else language.lemma(replaced[0])
        for word, score in thesaurus.similar(head, parameters.num_sim):
            # A form of the replaced word would match the same phrases, and count them twice.
            if not any(
                len(member) == 1 and one_lemma(word, member[0], language) for member in (a, b)
            ):
                found[Pair(pair.a, word) if kept_first else Pair(word, pair.b)] = score
    return found


def filter_alternates(
    found: Mapping[Pair, dict[Pair, float]],
    corpus: Corpus,
    parameters: Parameters,
    progress: Progress = silent,
) -> dict[Pair, list[Alternate]]:
    """Step 2: rank each pair's alternates by the paper's query `[5]>("a"^"b")`."""
    # Its count is the same for B:A as for A:B, so one order is asked for.
    pairs = map_pairs_to_rows([*found, *(each for scores in found.values() for each in scores)])
    frequencies: dict[Pair, int] = {}
    for batch in in_batches(pairs, PAIRS_AT_ONCE, "Filtering alternates", progress):
        asked = [members(pair, corpus.language, parameters.inflect_filter) for pair in batch]
        counts = corpus.window_counts(asked, parameters.window).tolist()
        for pair, count in zip(batch, counts, strict=True):
            frequencies[pair] = frequencies[pair.reversed()] = count
    return {
        pair: rank_alternates(pair, scores, frequencies, parameters.num_filter)
        for pair, scores in found.items()
    }


def rank_alternates(
    pair: Pair, scores: dict[Pair, float], frequencies: dict[Pair, int], num_filter: int
) -> list[Alternate]:
    """The original, then its alternates by frequency, of which `num_filter` are kept.

    Ties go to the higher score, then alphabetically by the new word and the one that stays.
    None of these depends on the pair's order, so B:A gets the mirror of A:B's alternates.
    """

    def rank(alternate: Pair) -> tuple[int, float, Pair]:
        new_first = alternate if alternate.b == pair.b else alternate.reversed()
        return -frequencies[alternate], -scores[alternate], new_first

    table = [Alternate(pair, None, frequencies[pair], "original")]
    for place, alternate in enumerate(sorted(scores, key=rank)):
        fate: Fate = "kept" if place < num_filter else "outranked"
        frequency = frequencies[alternate]
        table.append(
            Alternate(
                alternate, scores[alternate], frequency, fate if frequency else "never occurs"
            )
        )
    return table


def versions(table: Sequence[Alternate]) -> list[Pair]:
    """The original pair, then the alternates that passed the filter."""
    return [row.pair for row in table if row.fate in ("original", "kept")]
