"""What a query's CQL and as-written operands come to in one shard, for java/Compiler.java."""

import functools
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
import regex
from numpy.typing import NDArray

from indexer import deadline, jvm
from indexer.errors import QueryError
from indexer.query import sequences
from indexer.query.expressions import Translation, translate
from indexer.query.sequences import Comparison, Junction, Not, OneToken, Pattern, Test
from indexer.query.tree import AsWritten, Cql
from indexer.shard import written
from indexer.shard.lines import Lines
from indexer.shard.tokens import Tokens
from indexer.text.language import Language
from indexer.text.words import term

if TYPE_CHECKING:
    from indexer.shard.reader import Shard

TypeSet = NDArray[np.bool_]

_LISTED, _SEQUENCE = 0, 1
# As long as scanning this many tokens of the array: looking a word up, and each place of it.
_WORD_COST, _PLACE_COST = 6000, 200


def resolve(shard: "Shard", operand: AsWritten | Cql, stop_at: int) -> bytes:
    if isinstance(operand, AsWritten):
        text, language = operand.text, operand.language
        if shard.tokens.types.is_annotated or not _is_one_word(text, language):
            rows = np.fromiter(written.matches(shard, operand, stop_at), np.dtype((int, 3)))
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
        if isinstance(pattern, sequences.Alternatives):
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
                labels = types.given(attribute)
                found = _matching(translate(expression, flags), labels.names)[labels.of_type]
                if attribute == "lemma":
                    possible = types.possible_lemmas(self._language)
                    # The language's lemmas are folded, so that Straße must find strasse.
                    folded = translate(expression, f"{flags}c", self._language.fold)
                    found[possible.types] = False
                    found[possible.types[_matching(folded, possible.lemmas)]] = True
                return found


def _matching(expression: Translation, names: Lines) -> TypeSet:
    arguments = *expression, names.letters.tobytes(), len(names)
    found = np.frombuffer(jvm.call(jvm.java_class("indexer.Patterns").matching, *arguments), bool)
    if found[-1]:
        raise QueryError("a regular expression is too complex: give it fewer or smaller repeats")
    return found[:-1]


def _is_one_word(text: str, language: Language) -> bool:
    return language.locate(text) == [(0, len(text))]


def _ints(values: Iterable[int]) -> bytes:
    return np.array(values, "<i4").tobytes()
