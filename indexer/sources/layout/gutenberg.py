"""Project Gutenberg's header and licence, which are the same in every book."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from indexer.textfiles.encodings import Note

HEADER_LINES = 1000

_NAME = re.compile(r"Project Gutenberg|PROJECT GUTENBERG")
_START = re.compile(r"\s*\*{3} ?START OF (THE|THIS) PROJECT GUTENBERG|\*END\*? ?THE SMALL PRINT")
_END = re.compile(
    r"\s*\*{3} ?END OF (THE|THIS) PROJECT GUTENBERG"
    r"|End of (the |this )?Project Gutenberg('s|’s| E[Bb]ook| Etext)"
)
_LAST_WORDS = "hear about new eBooks"


def without_boilerplate(
    sample: Sequence[str], rest: Iterator[str], note: Note
) -> Iterator[str] | None:
    """The lines of the books alone, or None if `sample` does not start one."""
    if not any(map(_START.match, sample)):
        return None
    note("Project Gutenberg's header and licence were left out")
    return _books(chain(sample, rest))


def _books(lines: Iterator[str]) -> Iterator[str]:
    """Files are joined with `cat`, so other text and other books may stand around one."""
    inside = False
    while inside or (held := _through_start(lines)):
        if not inside:
            if not _START.match(held[-1]):
                yield from held
                continue
            header = next((at for at, line in enumerate(held) if _NAME.search(line)), 0)
            yield from held[:header]
        yield ""
        for line in lines:
            if _END.match(line):
                break
            yield line
        inside = _skip_licence(lines)


def _through_start(lines: Iterator[str]) -> list[str]:
    held = []
    for line in islice(lines, HEADER_LINES):
        held.append(line)
        if _START.match(line):
            break
    return held


def _skip_licence(lines: Iterator[str]) -> bool:
    """Whether another book started before the licence was seen to end."""
    held = islice(lines, HEADER_LINES)
    last = next((line for line in held if _LAST_WORDS in line or _START.match(line)), "")
    return bool(_START.match(last))
