"""What a query's CQL and as-written operands come to in one shard, for java/Compiler.java."""

import functools
import itertools
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
import regex
from numpy.typing import NDArray

from indexer import deadline, jvm
from indexer.errors import QueryError
from indexer.query import sequences
from indexer.query.expressions import Translation, translate
from indexer.query.sequences import Comparison, Junction, Not, OneToken, Pattern, Test
from indexer.query.tree import AsWritten, Cql, Phrase
from indexer.shard.lines import Lines
from indexer.shard.tokens import Tokens
from indexer.text.language import Language
from indexer.text.words import term

if TYPE_CHECKING:
    from indexer.shard.reader import Shard

TypeSet = NDArray[np.bool_]

_LISTED, _SEQUENCE = 0, 1
# As long as reading this many tokens from the array: looking a word up, and each place of it.
_WORD_COST, _PLACE_COST = 1500, 30


def resolve(shard: "Shard", operand: AsWritten | Cql, stop_at: int) -> bytes:
    if isinstance(operand, AsWritten):
        text, language = operand.text, operand.language
        if shard.tokens.types.is_annotated or not _is_one_word(text, language):
            rows = np.fromiter(_written_matches(shard, text, language, stop_at), np.dtype((int, 3)))
            return _ints([_LISTED, rows.size]) + rows.astype("<i4").tobytes()
        escaped = regex.escape(text)
        operand = Cql(OneToken(Comparison("word", escaped)), language)
    return _Sequence(shard.tokens, operand.language, stop_at).encoded(operand.pattern)


class _Sequence:
    def __init__(self, tokens: Tokens, language: Language, stop_at: int) -> None:
        self._tokens, self._language, self._stop_at = tokens, language, stop_at
        self._passing = functools.cache(lambda test: np.packbits(self._test(test), None, "little"))
        self._word_of = tokens.types.word_of()

    def encoded(self, pattern: Pattern) -> bytes:
        """The sets of types with the anchor first, the states, and the anchor's words if rare."""
        states, anchor = sequences.automaton(pattern), self._anchor(pattern)
        tests = list(dict.fromkeys(state.test for state in states))
        parts = [_ints([_SEQUENCE, 1 + len(tests)])]
        for bits in [anchor, *map(self._passing, tests)]:
            parts += [_ints([len(bits) // 4 + 1]), bits.tobytes(), bytes(4 - len(bits) % 4)]
        parts.append(_ints([len(states)]))
        for state in states:
            head = [1 + tests.index(state.test), state.accepts, len(state.following)]
            parts.append(_ints([*head, *sorted(state.following)]))
        if self._cost(anchor) > self._tokens.starts[-1]:
            return b"".join([*parts, _ints([False])])
        words = " ".join(map(term, self._tokens.spell(self._words(anchor)))).encode()
        return b"".join([*parts, _ints([True, len(words)]), words])

    def _anchor(self, pattern: Pattern) -> NDArray[np.uint8]:
        """The rarest set of types of which every match holds one. The pattern is not optional."""
        if isinstance(pattern, OneToken):
            return self._passing(pattern.test)
        if isinstance(pattern, sequences.Repeat):
            return self._anchor(pattern.part)
        anchors = [self._anchor(part) for part in pattern.parts if not sequences.is_optional(part)]
        if isinstance(pattern, sequences.Choice):
            return functools.reduce(np.bitwise_or, anchors)
        return min(anchors, key=self._cost)

    def _words(self, bits: NDArray[np.uint8]) -> NDArray[np.intp]:
        wanted = np.zeros(self._tokens.size, bool)
        wanted[self._word_of[np.unpackbits(bits, None, len(self._word_of), "little") > 0]] = True
        return np.flatnonzero(wanted)

    def _cost(self, bits: NDArray[np.uint8]) -> int:
        """Of finding these types from the postings."""
        words, counts = self._words(bits), self._tokens.counts
        return _WORD_COST * len(words) + _PLACE_COST * int(counts[words[words < len(counts)]].sum())

    def _test(self, test: Test | None) -> TypeSet:
        deadline.check(self._stop_at)
        match test:
            case None:
                return np.ones(len(self._word_of), bool)
            case Not(inner):
                return ~self._test(inner)
            case Junction(sign, tests):
                join = np.logical_and if sign == "&" else np.logical_or
                return functools.reduce(join, map(self._test, tests))
            case Comparison(attribute, expression, flags):
                types = self._tokens.types
                labels = types.labels(attribute, self._language)
                found = _matching(translate(expression, flags), labels.names)[labels.of_type]
                if attribute != "lemma" or types.has_given_lemma.all():
                    return found
                # The language's lemmas are folded, so that Straße must find strasse.
                folded = translate(expression, f"{flags}c", self._language.fold)
                derived = _matching(folded, labels.names)[labels.of_type]
                return np.where(types.has_given_lemma, found, derived)


def _matching(expression: Translation, names: Lines) -> TypeSet:
    arguments = *expression, names.letters.tobytes(), len(names)
    found = np.frombuffer(jvm.call(jvm.java_class("indexer.Patterns").matching, *arguments), bool)
    if found[-1]:
        raise QueryError("a regular expression is too complex: give it fewer or smaller repeats")
    return found[:-1]


def _written_matches(
    shard: "Shard", text: str, language: Language, stop_at: int
) -> Iterator[tuple[int, int, int]]:
    """(passage, first word, last word). Only the stored text has what lies between the words."""
    occurrence = regex.compile("\xad*".join(map(_any_encoding, text)))
    size = len(language.words(text))
    for passage, written, firsts in _candidates(shard, text, language, stop_at):
        deadline.check(stop_at)
        if firsts and f" {written} ".count(f" {text} ") == len(firsts):  # No need to find words.
            yield from ((passage, first, first + size - 1) for first in firsts)
        elif spans := [found.span() for found in occurrence.finditer(written, overlapped=True)]:
            starts, ends = np.array(shard.places(passage, written, language)).reshape(-1, 2).T
            for start, end in spans:
                first, last = ends.searchsorted(start, "right"), starts.searchsorted(end) - 1
                if first <= last and start <= starts[first] and ends[last] <= end:
                    yield passage, first, last


def _candidates(
    shard: "Shard", text: str, language: Language, stop_at: int
) -> Iterator[tuple[int, str, Sequence[int]]]:
    """Passages with their text, and where its words stand in them whatever their spelling."""
    if shard.tokens.types.is_annotated:  # Its file may have cut the text into any tokens.
        yield from ((passage, written, ()) for passage, written in enumerate(shard.text))
    elif words := language.words(text):
        passages, positions, _ = shard.matches(Phrase([[word] for word in words]), stop_at).T
        firsts = positions - shard.tokens.starts[passages]
        numbers, bounds = np.unique(passages, return_index=True)
        runs = itertools.pairwise([*bounds.tolist(), len(firsts)])
        for (passage, written), run in zip(shard.text.each(numbers.tolist()), runs, strict=True):
            yield passage, written, firsts[slice(*run)].tolist()


def _any_encoding(character: str) -> str:
    if character == " ":
        return r"\s+"
    apart = unicodedata.normalize("NFD", character)
    return (
        regex.escape(character) if apart == character else f"(?:{character}|{regex.escape(apart)})"
    )


def _is_one_word(text: str, language: Language) -> bool:
    return language.locate(text) == [(0, len(text))]


def _ints(values: Iterable[int]) -> bytes:
    return np.array(values, "<i4").tobytes()
