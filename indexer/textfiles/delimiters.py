"""Which mark parts the cells of a table."""

import csv
import re
from collections.abc import Sequence

DELIMITERS = "\t;,|"  # Where two do as well, the earlier is the less likely to be in a cell.

_DECLARED = re.compile(r'"?sep=([\t;,|])')  # Excel's note.
_QUOTED = re.compile(r'(?:^|(?<=[\t;,|])) *"(?:[^"]|"")*+"(?= *(?:[\t;,|]|$))')


def likely_delimiters(lines: Sequence[str]) -> list[str]:
    """The marks that part the cells of some of these lines, from the one that parts the most."""
    if lines and (declared := _DECLARED.match(lines[0])):
        return [declared[1]]
    unquoted = [_QUOTED.sub("x", line).strip() for line in lines]
    parted = {mark: sum(mark in line for line in unquoted) for mark in DELIMITERS}
    return sorted(filter(parted.get, DELIMITERS), key=lambda mark: -parted[mark])


def split_cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
