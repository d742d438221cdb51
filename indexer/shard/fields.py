"""The fields of a shard's documents: a column each, compressed apart and decoded when asked for.

The file is the length of a directory in 8 bytes, the directory, and the columns.
"""

import bisect
import functools
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import zstandard
from numpy.typing import NDArray

from indexer.documents import Value
from indexer.errors import reading_shard
from indexer.query.filters import Condition
from indexer.query.values import Key, Kind, key, typed
from indexer.shard.arrays import map_array, map_bytes
from indexer.shard.catalogue import CATALOGUE, Catalogue, compressed
from indexer.shard.lines import Ints, Lines
from indexer.shard.memory import Memory
from indexer.shard.types import is_format_1

FIELDS = "fields.bin"
BUILT_IN = ("source", "document")
"""Every document has these. Its own field of the same name takes the place of one."""

Metadata = dict[str, Value | list[Value]]


@dataclass(frozen=True)
class Column:
    """Document `documents[i]` has value `codes[i]`. The `values` are JSON, in order of `key`."""

    values: Lines
    documents: Ints
    codes: Ints

    @classmethod
    def of(cls, entries: Iterable[tuple[int, Value]]) -> Self:
        """From (document, value as it was spelt), in order of document."""

        @functools.lru_cache(1 << 16, typed=True)
        def key_of(given: Value) -> Key | None:
            value = typed(given)
            return None if value is None else key(value)

        pairs = {(number, found): 0 for number, given in entries if (found := key_of(given))}
        codes = {each: code for code, each in enumerate(sorted({found for _, found in pairs}))}
        return cls(
            Lines.of(json.dumps(value) for _, value in codes),
            np.array([number for number, _ in pairs], np.int32),
            np.array([codes[found] for _, found in pairs], np.int32),
        )

    @property
    def nbytes(self) -> int:
        return self.values.nbytes + 2 * self.codes.nbytes

    def keys(self, codes: NDArray[np.integer]) -> list[Key]:
        return list(map(key, json.loads(f"[{','.join(self.values.pick(codes))}]")))

    def kinds(self) -> set[Kind]:
        codes = range(len(self.values))
        firsts = (bisect.bisect_left(codes, kind, key=lambda n: self._key(n)[0]) for kind in Kind)
        return {self._key(first)[0] for first in firsts if first in codes}

    def of_document(self, number: int) -> list[Value]:
        first, end = self.documents.searchsorted(np.array([number, number + 1], np.int32))
        return [self._key(code)[1] for code in self.codes[first:end].tolist()]

    def between(self, low: Key, high: Key) -> slice:
        """The codes of a range of values."""
        codes = range(len(self.values))
        first = bisect.bisect_left(codes, low, key=self._key)
        return slice(first, bisect.bisect_right(codes, high, first, key=self._key))

    def _key(self, code: int) -> Key:
        return key(json.loads(self.values[code]))


def _on_paths(sources: Column, names: set[Value]) -> NDArray[np.bool_]:
    """A file is known by its whole path, and may be asked for by any end of that."""
    paths = (str(path).split("/") for _, path in sources.keys(np.arange(len(sources.values))))
    ends = (("/".join(parts[at:]) for at in range(1, len(parts))) for parts in paths)
    return np.fromiter((not names.isdisjoint(each) for each in ends), bool)


def save_fields(folder: Path, lines: bytes) -> None:
    """Each line is a document's fields, in JSON."""
    entries: dict[str, list[tuple[int, Value]]] = defaultdict(list)
    for number, line in enumerate(lines.splitlines()):
        for name, given in json.loads(line).items():
            for value in given if isinstance(given, list) else [given]:
                if isinstance(value, Value):
                    entries[name].append((number, value))
    directory, content = {}, bytearray()
    for name in sorted(entries):
        column = Column.of(entries.pop(name))
        if size := len(column.codes):
            start = len(content)
            parts = column.documents, column.codes, column.values.letters
            content += compressed(b"".join(part.tobytes() for part in parts))
            directory[name] = start, len(content), size, sorted(column.kinds())
    head = compressed(json.dumps(directory).encode())
    (folder / FIELDS).write_bytes(len(head).to_bytes(8, "little") + head + content)


class Documents:
    """A shard's documents and their fields. It needs no JVM. Format 1 has only `BUILT_IN`."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._memory = folder, Memory()
        self._directory: dict[str, tuple[int, int, int, list[int]]] = {}
        with reading_shard(folder):
            self._passages = map_array(folder / "passages.npy")
            self._catalogue = (folder / CATALOGUE).read_bytes()
            if not is_format_1(folder):
                stored = map_bytes(folder / FIELDS)
                end = 8 + int.from_bytes(stored[:8].tobytes(), "little")
                self._directory = json.loads(zstandard.decompress(stored[8:end].tobytes()))
                self._columns = stored[end:]

    @property
    def catalogue(self) -> Catalogue:
        def decode() -> Catalogue:
            with reading_shard(self._folder):
                return Catalogue.decode(self._catalogue)

        return self._memory.get(CATALOGUE, decode)

    @functools.cached_property
    def starts(self) -> Ints:
        """Each document's first passage, and where the last one ends."""
        return np.array([*self.catalogue.starts, len(self._passages) - 1], np.int32)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def sizes(self) -> Ints:
        """Each document's words."""
        return np.diff(self._passages[self.starts])

    def numbers(self, passages: Ints) -> NDArray[np.intp]:
        return self.starts.searchsorted(passages, "right") - 1

    def kinds(self) -> dict[str, set[Kind]]:
        """The documents' own fields, and the kinds of value that each has."""
        return {name: set(map(Kind, entry[3])) for name, entry in self._directory.items()}

    def metadata(self, number: int) -> Metadata:
        """A document's own fields."""
        found = ((name, self._own(name).of_document(number)) for name in self._directory)
        return {name: values if values[1:] else values[0] for name, values in found if values}

    def column(self, name: str) -> Column:
        if name not in BUILT_IN:
            return self._own(name)
        return self._memory.get(("built in", name), lambda: self._built_in(name))

    def meeting(self, conditions: Sequence[Condition]) -> NDArray[np.bool_]:
        """Whether each document meets them all."""
        meets = np.ones(len(self), bool)
        for condition in conditions:
            column = self.column(condition.field)
            wanted = np.zeros(len(column.values), bool)
            for low, high in condition.ranges:
                wanted[column.between(low, high)] = True
            if condition.field == "source":
                wanted |= _on_paths(
                    column, {low[1] for low, high in condition.ranges if low == high}
                )
            meets_this = np.full(len(self), condition.optional)
            meets_this[column.documents] = False
            meets_this[column.documents[wanted[column.codes]]] = True
            meets &= meets_this
        return meets

    def _own(self, name: str) -> Column:
        def decode() -> Column:
            start, end, size, _ = self._directory[name]
            with reading_shard(self._folder):
                content = zstandard.decompress(self._columns[start:end].tobytes())
            values = Lines(np.frombuffer(content, np.uint8, offset=8 * size))
            return Column(values, *np.frombuffer(content, np.int32, 2 * size).reshape(2, -1))

        return self._memory.get(("own", name), decode) if name in self._directory else Column.of([])

    def _built_in(self, name: str) -> Column:
        own, catalogue = self._own(name), self.catalogue
        given: dict[int, list[Value]] = defaultdict(list)
        for number, (_, value) in zip(own.documents.tolist(), own.keys(own.codes), strict=True):
            given[number].append(value)
        usual = catalogue.sources if name == "source" else catalogue.names
        return Column.of(
            (n, value) for n, each in enumerate(usual) for value in given.get(n, [each])
        )
