"""Text from which markup was taken, with marks left where the markup meant something.

A line feed is a line's end. The marks are noncharacters, which Unicode keeps for such use.
"""

from collections.abc import Iterator

import regex

from indexer.sources.layout.hyphens import join_lines
from indexer.sources.layout.passages import line_passages, refine
from indexer.sources.options import ReadOptions

BREAK = "\ufdd0"  # Between paragraphs.
APART = "\ufdd1"  # Between words, though no space is written.
JOIN = "\ufdd2"  # Inside a word, whatever space or hyphen is written.

_BLANK_LINE = regex.compile(r"\n[^\S\n]*\n")
_BETWEEN_LETTERS = regex.compile(rf"(?<=\w){APART}+(?=\w)")


def raised(text: str) -> str:
    """A superscript. That of `19th` belongs to its word, and a footnote's number does not."""
    return text if text.isalpha() else f"{APART}{text}{APART}"


def break_at_blank_lines(text: str) -> str:
    return _BLANK_LINE.sub(BREAK, text)


def marked_passages(text: str, options: ReadOptions) -> Iterator[str]:
    if JOIN in text:
        *starts, last = text.split(JOIN)
        text = "".join([*(start.strip().rstrip("-¬\xad") for start in starts), last.lstrip()])
    if APART in text:
        text = _BETWEEN_LETTERS.sub(" ", text).replace(APART, "")
    paragraphs = filter(None, map(_tidy, text.split(BREAK)))
    if options.passage == "line":
        lines = (line for paragraph in paragraphs for line in paragraph.split("\n"))
        return line_passages(map(_as_seen, lines), options)
    return refine(filter(None, map(_as_seen, join_lines(paragraphs, options))), options)


def _tidy(paragraph: str) -> str:
    return "\n".join(filter(None, (" ".join(line.split()) for line in paragraph.split("\n"))))


def _as_seen(text: str) -> str:
    return text.replace("\xad", "").strip()
