"""A sentence as words and the gaps between them."""

from dataclasses import dataclass

from lra.corpus import Language

HYPHENS = frozenset("-‐‑")

Run = tuple[int, int]
"""The first of some consecutive words, and the one after the last."""


@dataclass(frozen=True)
class Line:
    """`words` are folded. `gaps` has the text before each word, and after the last."""

    text: str
    words: list[str]
    lemmas: list[str]
    written: list[str]
    places: list[tuple[int, int]]
    gaps: list[str]


def read_line(text: str, language: Language) -> Line:
    places = language.locate(text)
    starts, ends = [start for start, _ in places], [end for _, end in places]
    gaps = [text[end:start] for end, start in zip([0, *ends], [*starts, len(text)], strict=True)]
    words, written = language.words(text), [text[start:end] for start, end in places]
    return Line(text, words, list(map(language.lemma, words)), written, places, gaps)
