"""The paper's baseline, the Vector Space Model: fixed patterns, log(x + 1) and the cosine."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lra.arrays import unit
from lra.cache import Cache
from lra.corpus import Corpus, Gaps, Member
from lra.methods.joining import POSSESSIVE, JoiningTerm
from lra.methods.served import Folded, PatternMethod
from lra.pairs import Pair
from lra.progress import in_batches
from lra.steps.projection import Projection
from lra.words.inflection import members

_PAIRS_AT_ONCE = 200


@dataclass(frozen=True)
class Vsm(PatternMethod):
    """It needs no model. A row has a column for each "X term Y", then for each "Y term X"."""

    name = "vsm"

    corpus: Corpus
    terms: Sequence[JoiningTerm]
    cache: Cache

    def fold(self, pairs: Sequence[Pair]) -> list[Folded]:
        """In LRA's terms: each pair is its own only version."""
        return self.cache.scope(Vsm).get(pairs, self._fold_in)

    @property
    def projection(self) -> Projection:
        """In LRA's terms: every column has weight 1, and there is no SVD."""
        columns = 2 * len(self.terms)
        return Projection("log-entropy", np.ones(columns), np.zeros(0), np.zeros((columns, 0)))

    def pattern(self, number: int) -> JoiningTerm:
        return self.terms[number]

    def ends(self, pair: Pair, term: JoiningTerm) -> tuple[Member, Member]:
        return self._ends(pair, term.possessive)

    def _ends(self, pair: Pair, possessive: bool) -> tuple[Member, Member]:
        """Only the possessive terms match "mason's"."""
        (*a, a_forms), (*b, b_forms) = members(pair, self.corpus.language)
        first, last = _plain(a_forms), _plain(b_forms)
        return [*a, [form + POSSESSIVE * possessive for form in first]], [*b, last]

    def _unjoined(self, pairs: str) -> str:
        return f"no joining term links {pairs} in the corpus"

    def _fold_in(self, pairs: list[Pair]) -> Iterator[Folded]:
        for batch in in_batches(pairs, _PAIRS_AT_ONCE):
            counts, phrases = self._count(batch)
            vectors = unit(self.projection.project(counts))
            for row, pair in enumerate(batch):
                yield Folded([], [pair], [phrases[row]], counts[row : row + 1], vectors[[row]])

    def _count(self, pairs: Sequence[Pair]) -> tuple[csr_array, list[int]]:
        """The rows, and how many phrases match any term. A pair takes three searches, not 128."""
        asked = [
            self._ends(ordered, possessive)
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


def _fitting(terms: Sequence[JoiningTerm], gaps: Gaps) -> NDArray[np.bool_]:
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
