"""Cutting a sentence into its terms.

Each rule joins some neighbouring words. A term is a run of words so joined, or a single word that
is neither a function word nor a number.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence, Set
from typing import NamedTuple

from lra.corpus import Language
from lra.terms import grammar
from lra.terms.glossary import Glossary
from lra.terms.keys import beginnings, key
from lra.terms.line import HYPHENS, Line, Run
from lra.terms.names import Names
from lra.words.letters import letters

_RARE = 8  # Two words with so few uses between them need meet only once to be a term.


class Mention(NamedTuple):
    """Words `start` to `end` of a sentence, which are the characters of `span`."""

    start: int
    end: int
    span: tuple[int, int]
    key: str
    written: str
    is_name: bool
    modifies: bool = False
    """Whether it seems only to describe the noun after it."""


class Marker:
    """The user's terms and the `fixed` ones are taken wherever they stand, unless in a name.

    The `known` ones count as the corpus's own phrases do.
    """

    def __init__(
        self,
        glossary: Glossary,
        language: Language,
        known: Iterable[str] = (),
        fixed: Iterable[str] = (),
    ) -> None:
        self._glossary, self._language, self._aliases = (
            glossary,
            language,
            glossary.aliases(language),
        )
        self._names = Names(glossary, language)
        self._known, self._fixed = (
            beginnings([key(language.words(term), language) for term in terms])
            for terms in (known, fixed)
        )

    def key(self, term: str) -> str:
        """What the forms and the aliases of a term have in common."""
        return self._aliases.key(key(self._language.words(term), self._language))

    def spellings(self, term: str) -> list[list[str]]:
        return self._aliases.spellings(self._language.words(term))

    def mentions(self, line: Line) -> list[Mention]:
        capital = self._names.capitals(line)
        joined = [False] * (len(line.words) + 1)  # Of each word, to the one before.

        def join(runs: Iterable[Run]) -> None:
            for start, end in runs:
                joined[start + 1 : end] = [True] * (end - start - 1)

        join(_longest(self._phrases(line, capital)))
        join(self._rare_compounds(line, capital))
        join(_longest(self._listed(line, self._known)))
        given = _longest(
            [*self._listed(line, self._fixed), *self._listed(line, self._aliases.listed)]
        )
        for start, end in given:
            joined[start] = joined[end] = False
        join([*given, *self._unspaced(line, capital), *self._names.runs(line, capital)])

        runs = itertools.pairwise(at for at, inside in enumerate(joined) if not inside)
        return [
            self._mention(line, capital, *run)
            for run in runs
            if run in given or self._says_something(line, capital, *run)
        ]

    def _mention(self, line: Line, capital: list[bool], start: int, end: int) -> Mention:
        first, last = line.places[start][0], line.places[end - 1][1]
        if self._language.code == "en" and line.words[end - 1].endswith("'s"):
            last -= 2
        written = line.text[first:last]
        if not capital[start] and line.written[start].istitle():  # It opens the sentence.
            written = written[0].lower() + written[1:]
        its = self._aliases.key(" ".join([*line.words[start : end - 1], line.lemmas[end - 1]]))
        # A colon is what separates the members of a pair.
        written = " ".join(self._aliases.written.get(its, written).replace(":", " ").split())
        is_name = any(capital[start:end])
        modifies = (
            not is_name and line.gaps[end] == " " and self._is_noun(line.words[end : end + 1])
        )
        return Mention(start, end, (first, last), its, written, is_name, modifies)

    def _is_noun(self, words: Sequence[str]) -> bool:
        return any(
            word not in self._glossary.stops
            and word.isalpha()
            and grammar.may_end(word, self._language)
            and not grammar.may_be_verb(word, self._language)
            for word in words
        )

    def _says_something(self, line: Line, capital: list[bool], start: int, end: int) -> bool:
        words, stops = line.words[start:end], self._glossary.stops
        if len(words) > 1:
            return any(capital[start:end]) or not all(w in stops or w.isdecimal() for w in words)
        if words[0] in stops:
            return len(words[0]) > 1 and line.written[start].isupper() and not line.text.isupper()
        if words[0].isdecimal():
            return len(words[0]) == 4  # It may be a year.
        return len(words[0]) > 1 or letters(words[0]) > 2

    def _listed(self, line: Line, listed: Set[str]) -> Iterator[Run]:
        words = line.words
        for start in range(len(words) if listed else 0):
            begun = ""
            for end in range(start, len(words)):
                if begun + line.lemmas[end] in listed:
                    yield start, end + 1
                if (begun := f"{begun}{words[end]} ") not in listed:
                    break

    def _phrases(self, line: Line, capital: list[bool]) -> Iterator[Run]:
        """The index has no punctuation or case, so its runs may cross a comma or enter a name."""
        for start, end in self._listed(line, self._glossary.listed):
            if not any(
                line.gaps[at].strip() not in ("", "'", "’", *HYPHENS)
                or (line.written[at][1:].islower() and capital[at] > capital[at - 1])
                for at in range(start + 1, end)
            ):
                yield start, end

    def _rare_compounds(self, line: Line, capital: list[bool]) -> Iterator[Run]:
        language, glossary = self._language, self._glossary
        if language.code != "en":  # Without parts of speech, verbs would be joined too.
            return
        uses = [
            _RARE if up or word in glossary.stops else glossary.uses(word)
            for word, up in zip(line.words, capital, strict=True)
        ]
        for at, (a, b) in enumerate(itertools.pairwise(line.words)):
            if (
                uses[at] + uses[at + 1] <= _RARE
                and line.gaps[at + 1] == " "
                and (a + b).isalpha()
                and grammar.may_modify(a, language, opens=False)
                and grammar.may_end(b, language)
                and not grammar.may_be_verb(b, language)
            ):
                yield at, at + 2

    def _unspaced(self, line: Line, capital: list[bool]) -> Iterator[Run]:
        """Words with no space between them: "TNF-α", "AT&T" and "2.5", but not "oil-based"."""
        for at, (before, word) in enumerate(itertools.pairwise(line.words), 1):
            gap = line.gaps[at]
            if gap in HYPHENS:
                if capital[at] or not grammar.is_suffix(word, before, self._language):
                    yield at - 1, at + 1
            elif gap in ("&", "_") or (gap == "." and len(before) < 3):
                yield at - 1, at + 1


def _longest(runs: Iterable[Run]) -> Sequence[Run]:
    """Of runs that overlap, the longest. Then the later, which has an English term's head."""
    kept: list[Run] = []
    for start, end in sorted(runs, key=lambda run: (run[0] - run[1], -run[0])):
        if all(end <= other[0] or other[1] <= start for other in kept):
            kept.append((start, end))
    return kept
