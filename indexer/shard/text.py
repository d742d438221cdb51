"""A shard's original text, compressed in blocks so that one passage is quick to fetch."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import zstandard

from indexer.errors import reading_shard
from indexer.shard.arrays import map_array

_BLOCK_BYTES = 1 << 18


def save_text(folder: Path, text: bytes) -> None:
    """Store UTF-8 text in which a newline ends each passage."""
    compressor = zstandard.ZstdCompressor(level=3, write_checksum=True)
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
        self._compressed = np.memmap(folder / "text.zst", mode="r")
        self._first_passages, self._offsets = map_array(folder / "text-blocks.npy")

    def __iter__(self) -> Iterator[str]:
        for block in range(len(self._offsets) - 1):
            yield from self._block(block)

    def passages(self, numbers: list[int]) -> dict[int, str]:
        found = {}
        loaded, lines = -1, [""]
        for number in sorted(numbers):
            block = int(self._first_passages.searchsorted(number, side="right")) - 1
            if block != loaded:
                loaded, lines = block, self._block(block)
            found[number] = lines[number - self._first_passages[block]]
        return found

    def _block(self, block: int) -> list[str]:
        compressed = self._compressed[self._offsets[block] : self._offsets[block + 1]]
        with reading_shard(self._folder):
            return zstandard.decompress(compressed.tobytes()).decode().split("\n")[:-1]
