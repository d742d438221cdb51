"""The corpus's lemmas: the rows and columns of the passes that build a model."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from lra.corpus import Corpus
from lra.progress import Progress, tracked
from lra.words.letters import letters

_MAX_TRACKED = 1_000_000
_FUNCTION_WORDS = 100


@dataclass(frozen=True)
class Vocabulary:
    """`words` and `lemmas` are commonest first. `names` are the lemmas usually capitalised."""

    words: list[str]
    lemmas: list[str]
    counts: dict[str, int]
    forms: dict[str, list[str]]
    names: set[str]

    def content(self) -> list[str]:
        """The lemmas that are neither names nor the very commonest, nor less than three letters."""
        common = min(_FUNCTION_WORDS, len(self.lemmas) // 50)
        return [w for w in self.lemmas[common:] if letters(w) > 2 and w not in self.names]

    def numbered(self, lemmas: Sequence[str]) -> dict[str, int]:
        """Give all the forms of each lemma that lemma's number."""
        return {form: number for number, base in enumerate(lemmas) for form in self.forms[base]}


def read_vocabulary(corpus: Corpus, size: int, progress: Progress) -> Vocabulary:
    """From the `size` commonest words. Counts here only rank words, and miss a part's lone ones."""
    counts: Counter[str] = Counter()
    capitals: Counter[str] = Counter()
    parts = tracked(corpus.vocabulary(), len(corpus), "Reading the vocabulary", progress)
    for words, all_uses, capitalised in parts:
        counts.update(dict(zip(words, all_uses.tolist(), strict=True)))
        capitals.update(dict(zip(words, capitalised.tolist(), strict=True)))
        if len(counts) > 2 * max(size, _MAX_TRACKED):
            for word in _ranked(counts)[max(size, _MAX_TRACKED) :]:
                del counts[word], capitals[word]

    words = _ranked(counts)[:size]
    forms = defaultdict(list)
    for word in words:
        forms[corpus.language.lemma(word)].append(word)
    totals = {base: sum(counts[word] for word in group) for base, group in forms.items()}
    # Text that is mostly in capitals says nothing about which of its words are names.
    cased = 2 * capitals.total() < counts.total()
    names = {
        base
        for base, group in forms.items()
        if cased and 2 * sum(capitals[word] for word in group) > totals[base]
    }
    if corpus.language.capitalises_nouns:
        names = {base for base in names if not corpus.language.listed_lemmas(base)}
    return Vocabulary(words, _ranked(totals), totals, forms, names)


def _ranked(counts: dict[str, int]) -> list[str]:
    return sorted(counts, key=lambda word: (-counts[word], word))
