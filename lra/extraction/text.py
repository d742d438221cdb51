"""A corpus seen as terms: its sentences marked, and its examples found."""

import functools
import itertools
from collections.abc import Sequence

from lra.corpus import Corpus, Excerpt, Sentence
from lra.extraction.embedding import Embedding
from lra.extraction.profile import Example
from lra.extraction.sightings import Marked, Sighting
from lra.pairs import Pair
from lra.terms.aliased import with_aliases
from lra.terms.line import read_line
from lra.terms.marking import Marker, Mention
from lra.words.inflection import members

EXAMPLE_SENTENCES = 8
_REMEMBERED = 12_000  # Sentences, of about 6 KB each.


class Text:
    """The members of the `known` pairs are terms too, and so are the `fixed` ones."""

    def __init__(
        self,
        corpus: Corpus,
        embedding: Embedding,
        known: Sequence[Pair] = (),
        fixed: Sequence[str] = (),
    ) -> None:
        glossary, language = embedding.glossary, corpus.language
        self.corpus, self.embedding = with_aliases(corpus, glossary.aliases(language)), embedding
        self.marker = marker = Marker(glossary, language, itertools.chain(*known), fixed)

        @functools.lru_cache(_REMEMBERED)
        def marked(document: str, text: str) -> Marked:
            line = read_line(text, language)
            return Marked(document, line, marker.mentions(line))

        self._marked = marked

    def marked(self, excerpt: Excerpt) -> Marked:
        return self._marked(excerpt.document, excerpt.text)

    def keys(self, pair: Pair) -> Pair:
        return Pair(*map(self.marker.key, pair))

    def sentences(self, pairs: Sequence[Pair], limit: int) -> Sequence[Sequence[Sentence]]:
        return self.corpus.sentences([members(pair, self.corpus.language) for pair in pairs], limit)

    def examples(self, pairs: Sequence[Pair]) -> list[Example]:
        found = zip(pairs, self.sentences(pairs, EXAMPLE_SENTENCES), strict=True)
        return [Example(self.keys(pair), list(map(self.shown, own))) for pair, own in found]

    def sightings(self, pairs: Sequence[Pair], limit: int) -> list[list[Sighting]]:
        """Those of each pair's `sentences` in which both members are whole terms."""
        found = []
        for pair, sentences in zip(pairs, self.sentences(pairs, limit), strict=True):
            marked = (
                (each, {m.key: m for m in each.mentions}) for each in map(self.marked, sentences)
            )
            a, b = self.keys(pair)
            found.append(
                [each.sighting(own[a], own[b]) for each, own in marked if {a, b} <= set(own)]
            )
        return found

    def shown(self, sentence: Sentence) -> Marked:
        """With its two members as its only mentions."""
        whole = self.marked(sentence)

        def mention(span: tuple[int, int]) -> Mention:
            inside = [
                n for n, (a, b) in enumerate(whole.line.places) if a < span[1] and span[0] < b
            ]
            start, end, written = inside[0], inside[-1] + 1, sentence.text[slice(*span)]
            is_name = any(m.is_name for m in whole.mentions if m.start < end and start < m.end)
            return Mention(start, end, span, self.marker.key(written), written, is_name)

        return Marked(
            whole.document, whole.line, [mention(sentence.first), mention(sentence.second)]
        )
