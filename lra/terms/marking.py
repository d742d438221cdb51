"""Cutting a sentence into its terms.

Each rule says of the gaps between words which lie inside a term. A term is then a run of words so
joined, or a single word that is neither a function word nor a number.
"""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lra.corpus import Language
from lra.terms import grammar
from lra.terms.aliases import Aliases
from lra.terms.glossary import Glossary, beginnings, key

_LONGEST_NAME = 8  # A longer run of capitalised words is a heading.
_RARE = 8  # Two words with so few uses between them need meet only once to be a term.
_HYPHENS = frozenset("-‐‑")
_QUOTED = re.compile(r'["“„«]\s?(\w[^"“”„«»]*?)[\s,.]*["”“»]')
_POSSESSIVE = ("'s", "’s")


class Mention(NamedTuple):
    """Words `start` to `end` of a sentence, which are the characters of `span`."""

    start: int
    end: int
    span: tuple[int, int]
    key: str
    written: str
    is_name: bool


@dataclass(frozen=True)
class Marked:
    """`gaps` has the text before each word, and after the last."""

    words: list[str]
    gaps: list[str]
    mentions: list[Mention]


class Marker:
    """The user's terms and the `fixed` ones are taken wherever they stand. The `known` ones count
    as the corpus's own phrases do, of which the longest wins."""

    def __init__(
        self,
        glossary: Glossary,
        language: Language,
        aliases: Aliases,
        known: Iterable[str] = (),
        fixed: Iterable[str] = (),
    ) -> None:
        self._glossary, self._language, self._aliases = glossary, language, aliases
        self._function = frozenset(glossary.function_words)
        self._known, self._fixed = (
            beginnings([key(language.words(term), language) for term in terms])
            for terms in (known, fixed)
        )

    def key(self, term: str) -> str:
        """What the forms and the aliases of a term have in common."""
        return self._aliases.key(key(self._language.words(term), self._language))

    def mark(self, text: str) -> Marked:
        words, places = self._language.words(text), self._language.locate(text)
        ends = [0, *(end for _, end in places)]
        gaps = [text[end:start] for end, (start, _) in zip(ends, [*places, (None, 0)], strict=True)]
        written = [text[start:end] for start, end in places]
        capital = self._capitals(words, written, gaps)

        # joined[n] says that words n - 1 and n are in one term.
        joined = [False] * (len(words) + 1)
        for start, end in self._phrases(words, gaps):
            joined[start + 1 : end] = [True] * (end - start - 1)
        given = list(self._matches(words, gaps, [self._fixed, self._aliases.listed], strict=False))
        for start, end in given:
            joined[start : end + 1] = [False, *[True] * (end - start - 1), False]
        for start, end in itertools.chain(
            self._compounds(words, gaps, capital),
            self._names(words, gaps, capital),
            _titles(text, places, written),
        ):
            joined[start + 1 : end] = [True] * (end - start - 1)

        mentions = []
        for start, end in itertools.pairwise(n for n, inside in enumerate(joined) if not inside):
            own, is_name = words[start:end], any(capital[start:end])
            if (start, end) in given or not self._is_empty(own, is_name):
                first, last = places[start][0], places[end - 1][1]
                last -= 2 * written[end - 1].endswith(_POSSESSIVE)
                shown = " ".join(text[first:last].split())
                if not capital[start] and written[start].istitle() and len(written[start]) > 1:
                    shown = shown[0].lower() + shown[1:]
                its = self._aliases.key(key(own, self._language))
                shown = self._aliases.written.get(its, shown)
                mentions.append(Mention(start, end, (first, last), its, shown, is_name))
        return Marked(words, gaps, mentions)

    def _is_empty(self, words: list[str], is_name: bool) -> bool:
        if len(words) == 1:
            return words[0] in self._function or len(words[0]) < 2 or _is_amount(words[0])
        return not is_name and all(word in self._function or word.isdecimal() for word in words)

    def _capitals(self, words: list[str], written: list[str], gaps: list[str]) -> list[bool]:
        """Which words have a capital that their place in the sentence does not explain."""
        capital = [each[:1].isupper() and each != "I" for each in written]
        content = [up for word, up in zip(words, capital, strict=True) if word not in self._function]
        is_heading = len(content) > 4 and all(content) and not any("," in gap for gap in gaps)
        if is_heading and "." not in gaps[-1]:
            return [self._is_name(word) for word in words]
        for at, word in enumerate(words):
            if capital[at] and (at == 0 or ":" in gaps[at]) and written[at][1:].islower():
                run = list(itertools.takewhile(str.istitle, written[at + 1 :]))
                run *= gaps[at + 1].isspace()
                if word in self._function:  # "The Eagle Has Landed", but not "The Nile".
                    capital[at] = not self._function.isdisjoint(words[at + 1 :][: len(run)][1:])
                else:
                    leads = bool(run) and grammar.may_modify(word, self._language, opens=False)
                    capital[at] = leads or self._is_name(word)
        capital[:1] = [each and words[0] != "a" for each in capital[:1]]
        return capital

    def _is_name(self, word: str) -> bool:
        number, known = self._glossary.numbers.get(word), grammar.tags(word, self._language)
        if word in self._function or known == {"RB"}:
            return False
        return not known if number is None else bool(self._glossary.names[number])

    def _phrases(self, words: list[str], gaps: list[str]) -> Iterator[tuple[int, int]]:
        yield from self._matches(words, gaps, [self._glossary.listed], strict=True)
        yield from self._matches(words, gaps, [self._known], strict=False)
        if self._language.code != "en":  # Without parts of speech, verbs would be joined too.
            return
        numbers, counts = self._glossary.numbers, self._glossary.counts
        uses = [_RARE if w in self._function else counts[numbers[w]] if w in numbers else 1 for w in words]
        for at, (a, b) in enumerate(itertools.pairwise(words)):
            if (
                uses[at] + uses[at + 1] <= _RARE
                and gaps[at + 1] == " "
                and (a + b).isalpha()
                and grammar.may_modify(a, self._language, opens=False)
                and grammar.may_end(b, self._language)
                and not grammar.may_be_verb(b, self._language)
            ):
                yield at, at + 2

    def _matches(
        self, words: list[str], gaps: list[str], lists: Sequence[Mapping[str, bool]], strict: bool
    ) -> Iterator[tuple[int, int]]:
        """The listed terms, longest first, that do not overlap. `strict` ones cross no stops."""
        found = []
        for listed, start in itertools.product(filter(None, lists), range(len(words))):
            begun, end = "", start
            while end < len(words) and not (begun and strict and _is_stop(gaps[end])):
                if (begun or not strict) and begun + self._language.lemma(words[end]) in listed:
                    found.append((start, end + 1))
                begun, end = f"{begun}{words[end]} ", end + 1
                if begun not in listed:
                    break
        taken: set[int] = set()
        for start, end in sorted(found, key=lambda span: (span[0] - span[1], -span[0])):
            if taken.isdisjoint(range(start, end)):
                taken.update(range(start, end))
                yield start, end

    def _compounds(
        self, words: list[str], gaps: list[str], capital: list[bool]
    ) -> Iterator[tuple[int, int]]:
        """Words with no space between them: "TNF-α", "AT&T", "2.5", but not "oil-based"."""
        for at in range(1, len(words)):
            if gaps[at] in _HYPHENS:
                is_prefix = len(words[at - 1]) <= 4 and words[at - 1] in _PREFIXES
                if capital[at] or is_prefix or not grammar.is_suffix(words[at], self._language):
                    yield at - 1, at + 1
            elif gaps[at] in ("", "&", "_") or (gaps[at] == "." and len(words[at - 1]) < 3):
                yield at - 1, at + 1

    def _names(
        self, words: list[str], gaps: list[str], capital: list[bool]
    ) -> Iterator[tuple[int, int]]:
        """Runs of capitalised words, with their initials, their joiners and a last number."""
        joiners = grammar.joiners(self._language.code)
        runs: list[list[int]] = []
        for at in itertools.compress(range(len(words)), capital):
            last = runs[-1][1] - 1 if runs else -1
            between = " ".join(words[last + 1 : at]) if at - last <= 3 else "?"
            is_initial = len(words[last]) <= 2 and gaps[at].strip() == "." and not between
            spaced = all(gap.strip() in ("", "&") or gap in _HYPHENS for gap in gaps[last + 1 : at + 1])
            follows = is_initial or (spaced and (not between or between in joiners))
            if runs and follows and not words[last].endswith("'s"):
                runs[-1][1] = at + 1
            else:
                runs.append([at, at + 1])
        for start, end in runs:
            if end < len(words) and gaps[end] == " " and re.fullmatch(r"\d{1,3}", words[end]):
                after, following = gaps[end + 1].strip(), words[end + 1 : end + 2]
                ends = after[0] in ",.;)" and gaps[end + 1] != after if after and following else True
                end += ends and bool(after or self._function.issuperset(following))
            if end - start <= _LONGEST_NAME:
                yield start, end


_PREFIXES = frozenset({"anti", "co", "ex", "non", "post", "pre", "pro", "re", "self", "semi", "un"})


def _titles(
    text: str, places: list[tuple[int, int]], written: list[str]
) -> Iterator[tuple[int, int]]:
    """Short quotations that begin and end with a capital: "Gone with the Wind"."""
    for quoted in _QUOTED.finditer(text):
        inside = [n for n, (at, _) in enumerate(places) if quoted.start(1) <= at < quoted.end(1)]
        if 0 < len(inside) <= _LONGEST_NAME and all(written[inside[n]][0].isupper() for n in (0, -1)):
            yield inside[0], inside[-1] + 1


def _is_stop(gap: str) -> bool:
    return bool(gap.strip()) and gap.strip() not in _HYPHENS


def _is_amount(word: str) -> bool:
    """A number, unless it may be a year."""
    return word.isdecimal() and len(word) != 4
