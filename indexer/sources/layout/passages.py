"""Lines to passages: paragraphs, lines or sentences."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from indexer.sources.decoding import read_lines
from indexer.sources.inputs import Input, well_formed
from indexer.sources.layout import wrapping
from indexer.sources.layout.gutenberg import without_boilerplate
from indexer.sources.layout.hyphens import join_lines
from indexer.sources.layout.wrapping import SAMPLE_LINES
from indexer.sources.options import ReadOptions
from indexer.textfiles.encodings import Note

SAMPLE_CHARACTERS = 1 << 18


def file_passages(file: Input) -> Iterator[str]:
    """The passages of a plain-text file, with a notice of the layout that was detected."""
    lines = read_lines(file)
    sample = _sample(lines)
    if (book := without_boilerplate(sample, lines, file.note)) is not None:
        lines, sample = book, _sample(book)
    wrapped = _joins_lines(sample, file.options)
    start = "".join(sample)
    if len(sample) < SAMPLE_LINES and len(start) <= SAMPLE_CHARACTERS and not start.strip():
        file.note("holds no text")
    elif file.options.passage in ("auto", "sentence"):
        layout = "hard-wrapped paragraphs" if wrapped else "one paragraph a line"
        file.note(f"read as {layout} (--passage overrides this)")
    if wrapped:
        yield from _unwrapped(chain(sample, lines), sample, file.options, file.note)
    else:
        yield from line_passages(chain(sample, lines), file.options)


def text_passages(text: str, options: ReadOptions, note: Note = lambda _: None) -> Iterator[str]:
    """The passages of a text that is already in memory, such as a record's."""
    lines = well_formed(text).replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if _joins_lines(sample := lines[:SAMPLE_LINES], options):
        return _unwrapped(lines, sample, options, note)
    return line_passages(lines, options)


def line_passages(lines: Iterable[str], options: ReadOptions) -> Iterator[str]:
    """The passages of text that has a paragraph on each line."""
    return refine(filter(None, map(str.strip, lines)), options)


def refine(paragraphs: Iterable[str], options: ReadOptions) -> Iterator[str]:
    """The passages of text whose paragraphs are known."""
    if options.passage == "sentence":
        return chain.from_iterable(map(options.language().sentences, paragraphs))
    return iter(paragraphs)


def _sample(lines: Iterator[str]) -> list[str]:
    sample, size = [], 0
    for line in islice(lines, SAMPLE_LINES):
        sample.append(line)
        if (size := size + len(line)) > SAMPLE_CHARACTERS:
            break
    return sample


def _joins_lines(sample: Sequence[str], options: ReadOptions) -> bool:
    if options.passage in ("line", "paragraph"):
        return options.passage == "paragraph"
    return wrapping.is_hard_wrapped(sample)


def _unwrapped(
    lines: Iterable[str], sample: Sequence[str], options: ReadOptions, note: Note
) -> Iterator[str]:
    width = None if options.passage == "paragraph" else wrapping.solid_width(sample)
    paragraphs = wrapping.paragraphs(wrapping.without_page_breaks(lines, note), width)
    return refine(join_lines(paragraphs, options), options)
