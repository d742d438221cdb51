"""A shard's original text, compressed in blocks so that one passage is quick to fetch."""

import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np
import zstandard

from indexer.errors import reading_shard
from indexer.shard.arrays import map_array, map_bytes

_BLOCK_BYTES = 1 << 18


def save_text(folder: Path, text: bytes) -> None:
    """Store UTF-8 text in which a newline ends each passage."""
    compressor = zstandard.ZstdCompressor(level=2, write_checksum=True)
    blocks = [(0, 0)]  # The first passage and the first byte of each, and of the end.
    with (folder / "text.zst").open("wb") as file:
        start = 0
        while start < len(text):
            end = text.find(b"\n", start + _BLOCK_BYTES) + 1 or len(text)
            file.write(compressor.compress(text[start:end]))
            blocks.append((blocks[-1][0] + text.count(b"\n", start, end), file.tell()))
            start = end
    np.save(folder / "text-blocks.npy", np.array(blocks, np.int64).T)


class Text:
    """What `save_text` wrote."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._compressed = map_bytes(folder / "text.zst")
        self._first_passages, self._offsets = map_array(folder / "text-blocks.npy")

    def __iter__(self) -> Iterator[str]:
        for block in range(len(self._offsets) - 1):
            with reading_shard(self._folder):
                lines = self._block(block).decode().split("\n")[:-1]
            yield from lines

    def passages(self, numbers: Iterable[int]) -> dict[int, str]:
        return dict(self.each(sorted(set(numbers))))

    def each(self, numbers: Iterable[int]) -> Iterator[tuple[int, str]]:
        """Passages that are asked for in order, with their numbers."""
        with reading_shard(self._folder):
            for block, wanted in itertools.groupby(numbers, self._block_of):
                text, first = self._block(block), int(self._first_passages[block])
                ends = np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n"))
                for number in wanted:
                    line = number - first
                    yield number, text[ends[line - 1] + 1 if line else 0 : ends[line]].decode()

    def _block_of(self, passage: int) -> int:
        return int(self._first_passages.searchsorted(passage, side="right")) - 1

    def _block(self, block: int) -> bytes:
        compressed = self._compressed[self._offsets[block] : self._offsets[block + 1]]
        return zstandard.decompress(compressed.tobytes())
