"""Finding text as it was written. Only the stored text has what lies between the words."""

import bisect
import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np
import regex

from indexer import deadline
from indexer.query.tree import AsWritten, Phrase

if TYPE_CHECKING:
    from indexer.shard.reader import Shard

Span = tuple[int, int]

_APART = r"""\s,.;:!?"()\[\]+\-–—«»“”„/<>=%&#"""  # By any word rules, these are in no word.


def matches(shard: "Shard", operand: AsWritten, stop_at: int) -> Iterator[tuple[int, int, int]]:
    """(passage, first word, last word) of each occurrence that cuts no word in two."""
    occurrence = regex.compile("\xad*".join(map(_any_encoding, operand.text)))
    size, surely = len(operand.language.words(operand.text)), _surely_its_words(operand)
    for passage, text, firsts in _candidates(shard, operand, stop_at):
        deadline.check(stop_at)
        if not (spans := [found.span() for found in occurrence.finditer(text, overlapped=True)]):
            continue
        # Finding a passage's words is slow, and needless if all the candidates are plain to see.
        seen = [found.span() for found in surely.finditer(text)] if firsts else []
        if firsts and len(seen) == len(firsts):
            yield from ((passage, firsts[n], firsts[n] + size - 1) for n in _inside(seen, spans))
        else:
            places = shard.places(passage, text, operand.language)
            yield from ((passage, *words) for words in _whole_words(places, spans))


def _candidates(
    shard: "Shard", operand: AsWritten, stop_at: int
) -> Iterator[tuple[int, str, Sequence[int]]]:
    """Passages with their text, and where the operand's words start in them, however spelt."""
    if shard.tokens.types.is_annotated:  # Its file may have cut the text into any tokens.
        yield from ((passage, text, ()) for passage, text in enumerate(shard.text))
    elif words := operand.language.words(operand.text):
        passages, positions, _ = shard.matches(Phrase([[word] for word in words]), stop_at).T
        firsts = positions - shard.tokens.starts[passages]
        numbers, bounds = np.unique(passages, return_index=True)
        runs = itertools.pairwise([*bounds.tolist(), len(firsts)])
        for (passage, text), run in zip(shard.text.each(numbers.tolist()), runs, strict=True):
            yield passage, text, firsts[slice(*run)].tolist()


def _surely_its_words(operand: AsWritten) -> re.Pattern[str]:
    """What it finds is a candidate, though it may miss some."""
    text, language, words = operand.text, operand.language, []
    for word, (start, end) in zip(language.words(text), language.locate(text), strict=True):
        spellings = {text[start:end], word, word.capitalize(), word.upper()}
        sure = [re.escape(each) for each in spellings if language.words(each) == [word]]
        words.append(f"(?:{'|'.join(sure) or '(?!)'})")
    return re.compile(f"(?<![^{_APART}]){f'[{_APART}]+'.join(words)}(?![^{_APART}])")


def _inside(seen: Sequence[Span], spans: Sequence[Span]) -> Iterator[int]:
    """Which of those seen lie in one of the spans. Both are in order."""
    at = 0
    for number, (start, end) in enumerate(seen):
        while at < len(spans) and spans[at][1] < end:
            at += 1
        if at < len(spans) and spans[at][0] <= start:
            yield number


def _whole_words(places: Sequence[Span], spans: Sequence[Span]) -> Iterator[Span]:
    for start, end in spans:
        first = bisect.bisect_right(places, start, key=lambda place: place[1])
        last = bisect.bisect_left(places, end, key=lambda place: place[0]) - 1
        if first <= last and start <= places[first][0] and places[last][1] <= end:
            yield first, last


def _any_encoding(character: str) -> str:
    if character == " ":
        return r"\s+"
    apart = unicodedata.normalize("NFD", character)
    return (
        regex.escape(character) if apart == character else f"(?:{character}|{regex.escape(apart)})"
    )
