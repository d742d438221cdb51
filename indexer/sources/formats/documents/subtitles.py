"""SRT and WebVTT: what is said, without the times, the numbers and the styling."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from indexer.documents import Document
from indexer.sources.decoding import read_lines
from indexer.sources.formats.tags import unescape
from indexer.sources.inputs import FileError, Input
from indexer.sources.layout.passages import line_passages
from indexer.sources.layout.wrapping import ends_sentence

PAUSE_SECONDS = 2  # A longer one ends a passage, since automatic captions have no stops.

_TIME = r"(?:(\d{1,4}):)?(\d\d?):(\d\d?)(?:[.,](\d{1,3}))?"
TIMING = re.compile(rf"\s*{_TIME} *--> *{_TIME}")
_WORD_TIME = re.compile(rf"<{_TIME}>")
_STYLING = re.compile(r"<rt>[^<]*|</?[a-zA-Z\d][^<>]*>|\{\\[^{}]*\}")


class _Cue(NamedTuple):
    start: float
    end: float
    lines: list[str]


def read_subtitles(file: Input) -> Iterator[Document]:
    """One document for a file. A sentence that runs over several cues is one passage."""
    yield Document(file.name, line_passages(_utterances(file), file.options))


def _utterances(file: Input) -> Iterator[str]:
    said: list[str] = []
    last, end, rolling = "", 0.0, False
    for cue in _cues(file, read_lines(file)):
        if file.options.passage == "line" or cue.start - end > PAUSE_SECONDS:
            yield " ".join(said)
            said = []
        rolling = rolling or any(map(_WORD_TIME.search, cue.lines))
        lines = [text for line in cue.lines if (text := unescape(_STYLING.sub("", line)).strip())]
        # Captions that roll up show the last line again above the new one.
        for line in lines[rolling and lines[:1] == [last] :]:
            if said and (ends_sentence(said[-1]) or line.startswith(("-", "–"))):
                yield " ".join(said)
                said = []
            said.append(last := line)
        end = cue.end
    yield " ".join(said)


def _cues(file: Input, lines: Iterable[str]) -> Iterator[_Cue]:
    """A cue runs from its times to an empty line. What stands between cues is not shown."""
    cue, seen = None, False
    for number, line in enumerate(chain(lines, [""]), 1):
        timing = TIMING.match(line)
        if cue and (timing or not line):
            if timing and cue.lines and cue.lines[-1].strip().isdecimal():
                cue.lines.pop()  # The next cue's number, with no empty line above it.
            yield cue
            cue = None
        if timing:
            times = timing.groups("0")
            cue, seen = _Cue(_seconds(*times[:4]), _seconds(*times[4:]), []), True
        elif cue:
            cue.lines.append(line)
        elif "-->" in line:
            file.bad_record(f"line {number}", "expected times, as in 00:00:01,000 --> 00:00:02,500")
    if not seen and number > 3:
        raise FileError(file.name, "has no line of times, as subtitles do")


def _seconds(hours: str, minutes: str, seconds: str, fraction: str) -> float:
    return 3600 * int(hours) + 60 * int(minutes) + float(f"{seconds}.{fraction}")
