"""Lines to passages: paragraphs, lines or sentences."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby, islice, pairwise

from indexer.sources.decoding import read_lines
from indexer.sources.inputs import Input, well_formed
from indexer.sources.options import Passage
from indexer.text.sentences import sentences

SAMPLE_LINES = 1000
SAMPLE_CHARACTERS = 1 << 18
WRAP_WIDTHS = range(30, 161)

_CLOSERS = "\"'”’»)]"
_STOPS = (".", "!", "?", "…", "。", "！", "？")


def file_passages(file: Input) -> Iterator[str]:
    """The passages of a plain-text file, with a notice of the layout that was detected."""
    lines = read_lines(file)
    sample, size = [], 0
    for line in islice(lines, SAMPLE_LINES):
        sample.append(line)
        if (size := size + len(line)) > SAMPLE_CHARACTERS:
            break
    passage = file.options.passage
    wrapped = _joins_lines(sample, passage)
    if len(sample) < SAMPLE_LINES and size <= SAMPLE_CHARACTERS and not "".join(sample).strip():
        file.log.note(file.name, "holds no text")
    elif passage in ("auto", "sentence"):
        layout = "hard-wrapped paragraphs" if wrapped else "one paragraph a line"
        file.log.note(file.name, f"read as {layout} (--passage overrides this)")
    yield from _passages(chain(sample, lines), wrapped, passage)


def text_passages(text: str, passage: Passage) -> Iterator[str]:
    """The passages of a text that is already in memory, such as a record's."""
    lines = well_formed(text).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return _passages(lines, _joins_lines(lines[:SAMPLE_LINES], passage), passage)


def refine(paragraphs: Iterable[str], passage: Passage) -> Iterator[str]:
    """The passages of text whose paragraphs are known."""
    if passage == "sentence":
        return chain.from_iterable(map(sentences, paragraphs))
    return iter(paragraphs)


def is_hard_wrapped(sample: Sequence[str]) -> bool:
    """Whether most line breaks fall inside a sentence, in text that has paragraphs."""
    lines = "\n".join(map(str.rstrip, sample)).strip("\n").split("\n")
    breaks = [(line, following) for line, following in pairwise(lines) if line and following]
    if not breaks:
        return False
    lengths = sorted(len(line) for line in lines if line)
    width = lengths[len(lengths) * 9 // 10]
    if width > WRAP_WIDTHS[-1]:
        return False
    ends = [line for line, following in pairwise([*lines, ""]) if line and not following]
    punctuated = 2 * sum(map(_ends_sentence, ends)) >= len(ends)
    if len(ends) == 1 and not (punctuated and len(sample) < SAMPLE_LINES):
        return False  # With no blank line, it is wrapped only if it is one paragraph of prose.

    def is_soft(line: str, following: str) -> bool:
        word = following.split(maxsplit=1)[0]
        full = width in WRAP_WIDTHS and len(line) + 1 + len(word) > 0.85 * width
        runs_on = punctuated and word[0].islower()
        return not _ends_sentence(line) and (runs_on or (full and len(ends) > 1))

    return 2 * sum(is_soft(*pair) for pair in breaks) >= len(breaks)


def _ends_sentence(line: str) -> bool:
    return line.rstrip(_CLOSERS).endswith(_STOPS)


def _joins_lines(sample: Sequence[str], passage: Passage) -> bool:
    if passage in ("line", "paragraph"):
        return passage == "paragraph"
    return len(sample) > 1 and is_hard_wrapped(sample)


def _passages(lines: Iterable[str], wrapped: bool, passage: Passage) -> Iterator[str]:
    stripped = map(str.strip, lines)
    if wrapped:
        return refine((" ".join(run) for filled, run in groupby(stripped, bool) if filled), passage)
    return refine(filter(None, stripped), passage)
