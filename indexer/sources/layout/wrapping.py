"""Hard-wrapped text: how to know it, and where its pages and paragraphs end."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, pairwise

from indexer.textfiles.encodings import Note

SAMPLE_LINES = 1000
WRAP_WIDTHS = range(30, 161)
SOLID_LINES = 25  # Blank lines further apart than this do not mark the paragraphs.

PAGE_NUMBER = re.compile(r"(?i)[-–—\[(]? ?(?:page )?(\d{1,4})(?: ?(?:of|/) ?\d{1,4})? ?[-–—\])]?")

_CLOSERS = "\"'”’»«“)]"
_STOPS = (".", "!", "?", "…", "。", "！", "？", "।", "؟")
_INNER_STOP = re.compile(r"[.!?।؟]\W? \w|[。！？]\w")


def is_hard_wrapped(sample: Sequence[str]) -> bool:
    """Whether most line breaks fall inside a sentence, in text that is prose."""
    if len(sample) < 2 or _width(sample) > WRAP_WIDTHS[-1]:
        return False
    lines = _text_lines(sample)
    breaks = [(line, following) for line, following in pairwise(lines) if line and following]
    if not breaks:
        return False
    width = _width(lines)
    ends = [line for line, following in pairwise([*lines, ""]) if line and not following]
    punctuated = 2 * sum(map(ends_sentence, ends)) >= len(ends)
    if len(ends) == 1 and not (punctuated and len(sample) < SAMPLE_LINES):
        return _is_solid_prose(lines, width)

    def is_soft(line: str, following: str) -> bool:
        runs_on = punctuated and following.lstrip()[0].islower()
        full = len(ends) > 1 and _is_full(line, following, width)
        return not ends_sentence(line) and (runs_on or full)

    soft = sum(is_soft(*pair) for pair in breaks)
    return 2 * soft >= len(breaks) or (len(ends) == 1 and _is_solid_prose(lines, width))


def solid_width(sample: Sequence[str]) -> int | None:
    """The width of wrapped text, if it has no blank lines between its paragraphs."""
    lines = _text_lines(sample)
    blocks = sum(filled for filled, _ in groupby(lines, bool))
    width = _width(lines)
    solid = blocks == 1 or len(lines) >= SOLID_LINES * blocks
    return width if solid and width in WRAP_WIDTHS else None


def paragraphs(lines: Iterable[str], width: int | None) -> Iterator[str]:
    """The runs of lines, joined by line feeds. Given a `width`, a short line ends one too."""
    stripped: Iterable[str] = map(str.strip, lines)
    if width:
        stripped = _parted_at_short_lines(stripped, width)
    return ("\n".join(run) for filled, run in groupby(stripped, bool) if filled)


def without_page_breaks(lines: Iterable[str], note: Note) -> Iterator[str]:
    """Leave out page numbers, and the blank lines of a page break that falls inside a sentence."""
    before, page, gap = "", -2, list[str]()
    for line in chain(lines, [None]):
        text = (line or "").strip()
        if line is not None and (not text or PAGE_NUMBER.fullmatch(text)):
            gap.append(line)
            continue
        if gap:
            numbers = [int(each[1]) for each in map(PAGE_NUMBER.search, gap) if each]
            fed = "\f" in "".join([*gap, line or ""])
            spaced = len(numbers) < len(gap)
            if len(numbers) == 1 and (fed or numbers == [page + 1] or _cuts(before, text, spaced)):
                note("page numbers were left out (--passage line keeps them)")
                page, fed, gap = numbers.pop(), True, [""] * spaced
            if numbers or not (fed and _is_unfinished(before)):
                yield from gap
            gap = []
        if line is not None:
            yield line
        before = text


def ends_sentence(line: str) -> bool:
    return line.rstrip(_CLOSERS).endswith(_STOPS)


def _cuts(before: str, after: str, spaced: bool) -> bool:
    """Whether a number between these lines cannot be a heading, or the end of a paragraph."""
    if spaced:
        return _is_unfinished(before) and after[:1].islower()
    return ends_sentence(before) or (_is_unfinished(before) and bool(after))


def _is_unfinished(line: str) -> bool:
    return len(line) >= WRAP_WIDTHS[0] and not ends_sentence(line)


def _text_lines(sample: Sequence[str]) -> list[str]:
    lines = without_page_breaks(sample, lambda message: None)
    return "\n".join(map(str.rstrip, lines)).strip("\n").split("\n")


def _width(lines: Iterable[str]) -> int:
    lengths = sorted(filter(None, map(len, map(str.rstrip, lines)))) or [0]
    return lengths[len(lengths) * 9 // 10]


def _is_solid_prose(lines: Sequence[str], width: int) -> bool:
    """With no blank line to go by, it takes full lines that run on, and stops inside lines."""
    breaks = list(pairwise(lines))
    soft = sum(_is_full(*pair, width) and not ends_sentence(pair[0]) for pair in breaks)
    capitals = sum(following.lstrip()[0].isupper() for _, following in breaks)
    stops = sum(bool(_INNER_STOP.search(line)) for line in lines)
    return soft >= max(0.6 * len(breaks), 3) and capitals <= soft and stops >= len(lines) / 10


def _is_full(line: str, following: str, width: int) -> bool:
    return width in WRAP_WIDTHS and _with_next_word(line, following) > 0.85 * width


def _with_next_word(line: str, following: str) -> int:
    return len(line) + 1 + len(following.split(maxsplit=1)[0])


def _parted_at_short_lines(lines: Iterable[str], width: int) -> Iterator[str]:
    for line, following in pairwise(chain(lines, [""])):
        yield line
        if line and following and not following[0].islower() and not line.endswith(","):
            # Letters differ in width, so a line with no stop must be far short to be a heading.
            share = 0.9 if ends_sentence(line) else 0.6
            if _with_next_word(line, following) < share * width:
                yield ""
