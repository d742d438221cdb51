"""What the user should know about a run: choices made for them, and text left out."""

import copy
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

LISTED_BAD_RECORDS = 10


class ReadLog:
    """Filled in while sources are found and read, so complete only after the last passage."""

    def __init__(self) -> None:
        self.notices: list[str] = []
        self.unread: list[tuple[str, str]] = []
        self.bad_records = 0
        self.folders: set[str] = set()  # Those that were named and had a file to read.
        self._first: dict[str, tuple[int, str]] = {}
        self._last: dict[str, str] = {}
        self._repeats: Counter[str] = Counter()

    def note(self, file: str, message: str) -> None:
        """Say something about a file. Files with the same message share one notice."""
        if self._last.get(message) == file:
            return
        self._last[message] = file
        if message not in self._first:
            self._first[message] = len(self.notices), file
            self.notices.append(f"{file}: {message}")
            return
        self._repeats[message] += 1
        place, first = self._first[message]
        self.notices[place] = f"{first} and {self._repeats[message]:,} more: {message}"

    def skip_record(self, problem: str) -> None:
        """Count a bad record, and name the first few."""
        self.bad_records += 1
        if self.bad_records <= LISTED_BAD_RECORDS:
            self.notices.append(f"skipped {problem}")

    @contextmanager
    def muted(self) -> Iterator[None]:
        """Forget what is logged meanwhile, as when a sample is read before the whole."""
        before = {name: copy.copy(value) for name, value in vars(self).items()}
        try:
            yield
        finally:
            vars(self).update(before)
