"""A whole list as CSV, for a spreadsheet."""

import csv
import io
import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

BYTE_ORDER_MARK = "\ufeff"
"""Without it, Excel does not take a file for UTF-8."""

_ROWS_AT_ONCE = 1000


@dataclass(frozen=True)
class Table:
    """Its rows are found as they are read, which can be done once."""

    columns: Sequence[str]
    rows: Iterable[Sequence[object]]
    warnings: list[str] = field(default_factory=list)

    def csv(self, delimiter: str = ",") -> Iterator[str]:
        """The text, in pieces."""
        rows = itertools.chain([self.columns], self.rows)
        while some := list(itertools.islice(rows, _ROWS_AT_ONCE)):
            writer = csv.writer(text := io.StringIO(), delimiter=delimiter, lineterminator="\n")
            writer.writerows(map(spreadsheet_cell, row) for row in some)
            yield text.getvalue()


def spreadsheet_cell(value: object) -> object:
    """Keep a spreadsheet from running text as a formula, or from starting a row within it."""
    if isinstance(value, list):
        value = "; ".join(map(str, value))
    if not isinstance(value, str):
        return value
    text = value.replace("\r", " ")
    return f"'{text}" if text.lstrip()[:1] in tuple("=+-@") else text
