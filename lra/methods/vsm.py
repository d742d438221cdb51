"""The paper's baseline, the Vector Space Model: fixed patterns, log(x + 1) and the cosine."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import Floats, unit
from lra.cache import BatchCache
from lra.corpus import Corpus, Gaps, Member
from lra.methods.joining import POSSESSIVE, Term
from lra.methods.paper import Folded
from lra.pairs import Pair
from lra.steps.pipeline import compare
from lra.steps.projection import Projection
from lra.words.inflection import members

_PAIRS_AT_ONCE = 200


@dataclass(frozen=True)
class Vsm:
    """It needs no model. A row has a column for each "X term Y", then for each "Y term X"."""

    corpus: Corpus
    terms: Sequence[Term]
    cache: BatchCache[Pair, Folded]

    def similarities(self, left: Sequence[Pair], right: Sequence[Pair]) -> Floats:
        vectors = np.array([folded.vectors for folded in self.fold([*left, *right])])
        return compare(vectors[: len(left)], vectors[len(left) :])

    def fold(self, pairs: Sequence[Pair]) -> list[Folded]:
        """In LRA's terms: each pair is its own only version."""
        return self.cache.get(pairs, self._fold_in)

    @property
    def projection(self) -> Projection:
        """In LRA's terms: every column has weight 1, and there is no SVD."""
        columns = 2 * len(self.terms)
        return Projection("log-entropy", np.ones(columns), np.zeros(0), np.zeros((columns, 0)))

    def ends(self, pair: Pair, possessive: bool) -> tuple[Member, Member]:
        """What stands before and after a term. Only the possessive terms match "mason's"."""
        (*a, a_forms), (*b, b_forms) = members(pair, self.corpus.language)
        first, last = _plain(a_forms), _plain(b_forms)
        return [*a, [form + POSSESSIVE * possessive for form in first]], [*b, last]

    def _fold_in(self, pairs: list[Pair]) -> list[Folded]:
        folded = []
        for start in range(0, len(pairs), _PAIRS_AT_ONCE):
            batch = pairs[start : start + _PAIRS_AT_ONCE]
            counts, phrases = self._count(batch)
            vectors = unit(self.projection.project(counts))
            folded += [
                Folded([], [pair], [phrases[row]], counts[row : row + 1], vectors[row, None])
                for row, pair in enumerate(batch)
            ]
        return folded

    def _count(self, pairs: Sequence[Pair]) -> tuple[csr_array, list[int]]:
        """The rows, and how many phrases match any term. A pair takes three searches, not 128."""
        asked = [
            self.ends(ordered, possessive)
            for pair in pairs
            for ordered, possessive in [(pair, False), (pair, True), (pair.reversed(), True)]
        ]
        counts, phrases = np.zeros((len(pairs), 2, len(self.terms))), np.zeros(len(pairs), int)
        longest = max(len(term.slots) for term in self.terms)
        for gaps in self.corpus.gaps(asked, 0, longest):
            pair, search = np.divmod(gaps.pair, 3)
            backward = (gaps.backward | (search == 2)).astype(int)
            leads = {False: search == 0, True: (search > 0) & ~gaps.backward}
            matches = np.transpose([leads[term.possessive] for term in self.terms])
            matches &= _fitting(self.terms, gaps)
            row, column = matches.nonzero()
            np.add.at(counts, (pair[row], backward[row], column), gaps.count[row])
            np.add.at(phrases, pair, gaps.count * matches.any(axis=1))
        return csr_array(counts.reshape(len(pairs), -1)), phrases.tolist()


def _plain(forms: Sequence[str]) -> Sequence[str]:
    return [form for form in forms if not form.endswith(POSSESSIVE)] or forms


def _fitting(terms: Sequence[Term], gaps: Gaps) -> NDArray[np.bool_]:
    """Whether each gap has the words of each term."""
    words = np.array([*gaps.words, ""], np.dtypes.StringDType())  # The padding, -1, finds "".
    fills = {
        slot: np.strings.startswith(words, slot[:-1]) if slot.endswith("*") else words == slot
        for slot in {slot for term in terms for slot in term.slots}
    }
    fits = np.equal.outer((gaps.between >= 0).sum(axis=1), [len(term.slots) for term in terms])
    for column, term in enumerate(terms):
        for place, slot in enumerate(term.slots):
            fits[:, column] &= fills[slot][gaps.between[:, place]]
    return np.asarray(fits)
