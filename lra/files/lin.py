"""Lin's (1998) thesaurus, from a user's copy: `sims.lsp`, or a folder of `simN.lsp` and the like.

An entry is `(word (desc 512.25) (sims`, a line `word<TAB>score` for each neighbour, and `))`.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from lra.errors import InputError
from lra.files.textfile import read_lines
from lra.words.thesaurus import TableThesaurus, unusual

_HEAD = re.compile(r'\("?(.+?)"? \(desc [^()]*\) \(sims')
_HIGHEST_SCORE = 1e38  # Scores are stored in 32 bits.


def read_lin(path: Path) -> TableThesaurus:
    """Merge the lists for each part of speech, keeping a neighbour's highest score."""
    entries: dict[str, dict[str, float]] = defaultdict(dict)
    for file in sorted(path.glob("*.lsp*")) if path.is_dir() else [path]:
        for head, word, score in _entries(file):
            if not unusual(word):
                entries[head][word] = max(score, entries[head].get(word, 0))
    if not entries:
        raise InputError(f"{path} holds no entries of Lin's thesaurus (*.lsp)")
    return TableThesaurus.of(entries)


def _entries(file: Path) -> Iterator[tuple[str, str, float]]:
    head = None
    for number, line in enumerate(map(str.strip, read_lines(file)), 1):
        if not line:
            continue
        if head is None and (opening := _HEAD.fullmatch(line)):
            head = opening[1]
        elif head is not None and line == "))":
            head = None
        elif head is not None and (neighbour := _neighbour(line)):
            yield head, *neighbour
        else:
            expected = "(word (desc 1.0) (sims" if head is None else "a word and its score, or ))"
            raise InputError(f"{file}, line {number}: expected {expected}, not {line[:60]!r}")
    if head is not None:
        raise InputError(f"{file} ends inside the entry for {head!r}")


def _neighbour(line: str) -> tuple[str, float] | None:
    try:
        word, score = line.rsplit(None, 1)
        return (word.strip('"'), float(score)) if 0 <= float(score) <= _HIGHEST_SCORE else None
    except ValueError:
        return None
