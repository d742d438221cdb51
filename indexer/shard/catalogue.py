"""Which document, of which source, each of a shard's passages belongs to."""

import bisect
import json
from dataclasses import dataclass, field

import zstandard

CATALOGUE = "catalogue.json.zst"


@dataclass
class Catalogue:
    """Document d is named `names[d]`, comes from `sources[d]` and starts at passage `starts[d]`.

    A long document is cut between shards. `continued` lists the parts that are not its first, as
    (d, how many of its passages come before).
    """

    digests: dict[str, str] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    continued: list[tuple[int, int]] = field(default_factory=list)

    def add(self, source: str, digest: str, document: str, start: int, offset: int = 0) -> None:
        if offset:
            self.continued.append((len(self.names), offset))
        self.digests[source] = digest
        self.sources.append(source)
        self.names.append(document)
        self.starts.append(start)

    def number_of(self, passage: int) -> int:
        return bisect.bisect_right(self.starts, passage) - 1

    def document_of(self, passage: int) -> str:
        return self.names[self.number_of(passage)]

    @property
    def nbytes(self) -> int:
        """Roughly."""
        return 250 * len(self.names)

    def encode(self) -> bytes:
        return compressed(json.dumps(vars(self)).encode())

    @classmethod
    def decode(cls, stored: bytes) -> "Catalogue":
        return cls(**json.loads(zstandard.decompress(stored)))


def compressed(content: bytes) -> bytes:
    return zstandard.ZstdCompressor(write_checksum=True).compress(content)
