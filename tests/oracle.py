"""The definitions of the searches, as slow and obvious as they can be written."""

import functools
import itertools
import unicodedata
from collections import Counter
from types import SimpleNamespace

import numpy as np
import regex

from indexer.documents import Annotated
from indexer.query.sequences import (
    Alternatives,
    Comparison,
    Junction,
    Not,
    OneToken,
    Repeat,
    Series,
)
from indexer.query.tree import AsWritten, Cql, Operator, Phrase, Window
from indexer.text.language import Language


class Word(str):
    """A folded word that knows its passage, its characters in that, its lemma and its tag."""

    def __new__(cls, passage, start, end, lemma="", pos=""):
        word = super().__new__(cls, Language().fold(passage[start:end]))
        word.passage, word.start, word.end, word.pos = passage, start, end, pos
        word.folded, word.word, word.has_lemma = str(word), passage[start:end], bool(lemma)
        word.lemma = lemma or Language().lemma(word.folded)
        return word


def words_of(passage):
    if not isinstance(passage, Annotated):
        return [Word(passage, *place) for place in Language().locate(passage)]
    blank = "_" if any(token.lemma for token in passage.tokens) else ""
    return [Word(passage, a, b, lemma or blank, pos) for a, b, lemma, pos in passage.tokens]


def spans(query, words):
    """A query's matches in one passage, as (first, last) positions."""
    if isinstance(query, Window):
        firsts = range(1 - query.width, len(words)) if words else []
        return {(first, first + query.width - 1) for first in firsts}
    if isinstance(query, Phrase):
        size = len(query.slots)
        return {
            (first, first + size - 1)
            for first in range(len(words) - size + 1)
            if all(map(_fills, words[first:], query.slots))
        }
    if isinstance(query, AsWritten):
        return _as_written(query.text, words)
    if isinstance(query, Cql):
        ends = {first: _ends(query.pattern, words, {first}) for first in range(len(words))}
        found = {(first, min(own) - 1) for first, own in ends.items() if own}
        return {x for x in found if not any(x != y and _holds(y, x) for y in found)}
    result = spans(query.operands[0], words)
    for operand in query.operands[1:]:
        result = _apply(query.operator, result, spans(operand, words))
    return result


def _as_written(text, words):
    found = set()
    for start in range(len(words[0].passage) if words else 0):
        if words[0].passage.startswith(text, start):
            end = start + len(text)
            touched = [n for n, word in enumerate(words) if word.start < end and start < word.end]
            if touched and start <= words[touched[0]].start and words[touched[-1]].end <= end:
                found.add((touched[0], touched[-1]))
    return found


def _ends(pattern, words, starts):
    """The positions after the pattern's matches from any of the starts."""
    match pattern:
        case OneToken(test):
            return {at + 1 for at in starts if at < len(words) and _passes(test, words[at])}
        case Alternatives(parts):
            return {end for part in parts for end in _ends(part, words, starts)}
        case Series(parts):
            return functools.reduce(lambda ends, part: _ends(part, words, ends), parts, starts)
        case Repeat(part, fewest, most):
            found = set()
            for times in range(1 + (fewest + len(words) if most is None else most)):
                found |= starts if times >= fewest else set()
                starts = _ends(part, words, starts)
            return found


def _passes(test, word):
    match test:
        case None:
            return True
        case Not(inner):
            return not _passes(inner, word)
        case Junction(sign, tests):
            return (all if sign == "&" else any)(_passes(each, word) for each in tests)
        case Comparison(attribute, expression, flags):
            if attribute == "lemma" and not word.has_lemma:
                lemmas = Language().lemmas(word.folded)
                return any(regex.fullmatch(expression, each, flags=regex.I) for each in lemmas)
            texts = [expression, getattr(word, attribute)]
            if "d" in flags:
                texts = [regex.sub(r"\p{Mn}", "", unicodedata.normalize("NFD", t)) for t in texts]
            return bool(regex.fullmatch(*texts, flags=regex.I if "c" in flags else 0))


def _fills(word, slot):
    return any(word.startswith(form[:-1]) if form[-1] == "*" else word == form for form in slot)


def _holds(outer, inner):
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _shortest(found):
    return {x for x in found if not any(x != y and _holds(x, y) for y in found)}


def _apply(operator, a, b):
    both = list(itertools.product(a, b))
    match operator:
        case Operator.ONE_OF:
            return _shortest(a | b)
        case Operator.BOTH_OF:
            return _shortest({(min(x[0], y[0]), max(x[1], y[1])) for x, y in both})
        case Operator.FOLLOWED_BY:
            return _shortest({(x[0], y[1]) for x, y in both if x[1] < y[0]})
        case Operator.CONTAINING:
            return {x for x, y in both if _holds(x, y)}
        case Operator.NOT_CONTAINING:
            return a - {x for x, y in both if _holds(x, y)}
        case Operator.CONTAINED_IN:
            return {x for x, y in both if _holds(y, x)}
        case Operator.NOT_CONTAINED_IN:
            return a - {x for x, y in both if _holds(y, x)}


class SlowCorpus:
    """The `Corpus` protocol over lists of words, with no Java. Each passage is a part."""

    language = Language()

    def __init__(self, passages):
        self.passages = [passage.split() for passage in passages]

    def __len__(self):
        return len(self.passages)

    def window_counts(self, pairs, width):
        return np.array([self._windows(a, b, width) for a, b in pairs], np.int64)

    def gaps(self, pairs, fewest, most):
        for words in self.passages:
            rows = [
                (number, backward, [*range(x[1] + 1, y[0]), *[-1] * most][:most])
                for number, (a, b) in enumerate(pairs)
                for backward, (first, second) in enumerate([(a, b), (b, a)])
                for x, y in self._placements(words, first, second)
                if fewest <= y[0] - x[1] - 1 <= most
            ]
            yield SimpleNamespace(
                words=words,
                pair=np.array([row[0] for row in rows], np.int32),
                backward=np.array([row[1] for row in rows], bool),
                between=np.array([row[2] for row in rows], np.int32).reshape(-1, most),
                count=np.ones(len(rows), np.int64),
            )

    def _windows(self, a, b, width):
        return sum(
            any(
                _holds(window, x) and _holds(window, y) and (x[1] < y[0] or y[1] < x[0])
                for x, y in self._placements(words, a, b)
            )
            for words in self.passages
            for window in spans(Window(width), words)
        )

    @staticmethod
    def _placements(words, a, b):
        return itertools.product(spans(Phrase(a), words), spans(Phrase(b), words))


def tally(tables):
    """`Gaps` tables as counts of (pair, backward, words between)."""
    total = Counter()
    for table in tables:
        for pair, backward, between, count in zip(
            table.pair, table.backward, table.between, table.count, strict=True
        ):
            total[pair, backward, tuple(table.words[w] for w in between if w >= 0)] += count
    return total
