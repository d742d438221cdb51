"""Joining the lines of a paragraph, and the words that their ends have hyphenated."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

import regex

from indexer.errors import SourceError
from indexer.sources.options import ReadOptions
from indexer.text.language import Language

WINDOW_CHARACTERS = 4_000_000  # How much of a document is asked about a word: most books whole.

_SURE = "\xad¬"  # A soft hyphen, and the mark that OCR and transcribers use for one.
_HYPHEN = f"[-‐⸗{_SURE}]"
_LETTERS = r"[\p{L}\p{M}]++"
_AT_LINE_END = re.compile(rf"\n(?<={_HYPHEN}\n)")
_BROKEN = regex.compile(rf"(?<![\p{{L}}\p{{M}}])({_LETTERS})({_HYPHEN})\n(?=({_LETTERS}))")
_SPELLING = regex.compile(rf"{_LETTERS}(?:-{_LETTERS})?")


def join_lines(paragraphs: Iterable[str], options: ReadOptions) -> Iterator[str]:
    """Each paragraph on one line. `govern-/ment` is one word, and `well-/read` stays two."""
    for window in _windows(paragraphs):
        if broken := [at for at, text in enumerate(window) if _AT_LINE_END.search(text)]:
            mend = _Mender(window, options.language())
            for at in broken:
                window[at] = _BROKEN.sub(mend, window[at])
        for paragraph in window:
            yield paragraph.replace("\n", " ")


class _Mender:
    """The document's own spelling decides. Where it has none, the language's dictionary does."""

    def __init__(self, paragraphs: Iterable[str], language: Language) -> None:
        self._language = language
        chunks = Counter(" ".join(paragraphs).casefold().split())
        self._spellings = Counter[str]()
        for chunk, count in chunks.items():
            for spelling in [chunk] if chunk.isalpha() else _SPELLING.findall(chunk):
                self._spellings[spelling] += count

    def __call__(self, broken: regex.Match[str]) -> str:
        start, hyphen, end = broken.groups()
        return start if hyphen in _SURE or self._is_one_word(start, end) else start + hyphen

    def _is_one_word(self, start: str, end: str) -> bool:
        if end[0].isupper() and not start.isupper():
            return False
        joined, apart = (self._spellings[f"{start}{mark}{end}".casefold()] for mark in ("", "-"))
        if joined or apart:
            return joined >= apart
        return self._language.knows(start + end)


def _windows(paragraphs: Iterable[str]) -> Iterator[list[str]]:
    window, size = [], 0
    try:
        for paragraph in paragraphs:
            window.append(paragraph)
            if (size := size + len(paragraph)) > WINDOW_CHARACTERS:
                yield window
                window, size = [], 0
    except SourceError:
        yield window  # --skip-bad keeps the text before a fault.
        raise
    yield window
