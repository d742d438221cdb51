"""The method `lra`, for pairs that were not in the matrix: their rows come from the live corpus."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from lra.cache import Cache
from lra.corpus import Corpus, Member
from lra.interruption import checkpoint
from lra.methods.joining import JoiningTerm
from lra.methods.method import Ranker
from lra.methods.served import Folded, PatternMethod
from lra.methods.shortlist import shortlisting
from lra.pairs import Pair
from lra.parameters import Parameters
from lra.progress import Progress, in_batches
from lra.steps.alternates import versions
from lra.steps.pipeline import Basis, analyse
from lra.steps.projection import Projection
from lra.words.inflection import members
from lra.words.thesaurus import Thesaurus

_PAIRS_AT_ONCE = 600


@dataclass(frozen=True)
class Lra(PatternMethod):
    """The cache must not outlive the corpus or the basis."""

    name = "lra"

    corpus: Corpus
    thesaurus: Thesaurus
    basis: Basis
    parameters: Parameters
    cache: Cache
    usual: Callable[[Sequence[Pair]], Sequence[Pair]] = list
    """Puts a user's terms in the place of their aliases."""

    def fold(self, pairs: Sequence[Pair]) -> list[Folded]:
        return self.cache.scope(Lra).get(self.usual(pairs), self._fold_in)

    @property
    def projection(self) -> Projection:
        return self.basis.projection

    def pattern(self, number: int) -> JoiningTerm:
        return JoiningTerm(False, tuple(self.basis.patterns[number].split()))

    def ends(self, pair: Pair, term: JoiningTerm) -> tuple[Member, Member]:
        return members(pair, self.corpus.language)

    def ranker(self, examples: Sequence[Pair], progress: Progress) -> Ranker:
        return shortlisting(self.versions, examples, progress)

    def _fold_in(self, pairs: list[Pair]) -> Iterator[Folded]:
        for batch in in_batches(pairs, _PAIRS_AT_ONCE):
            found = analyse(batch, self.corpus, self.thesaurus, self.parameters, basis=self.basis)
            for pair in batch:
                checkpoint()
                table, rows = found.alternates[pair], found.rows[pair]
                vectors = found.unit_vectors(pair, 1 + self.parameters.num_filter)
                phrases = found.phrases[rows].tolist()
                yield Folded(table, versions(table), phrases, found.counts[rows], vectors)

    def _unjoined(self, pairs: str) -> str:
        return f"no phrase in the corpus joins {pairs}, or any alternate"
