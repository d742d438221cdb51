"""Which document, of which source, each of a shard's passages belongs to."""

import bisect
import json
from dataclasses import dataclass, field

import zstandard


@dataclass
class Catalogue:
    """Document d is named `names[d]`, comes from `sources[d]` and starts at passage `starts[d]`."""

    digests: dict[str, str] = field(default_factory=dict)
    sources: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)

    def add(self, source: str, digest: str, document: str, start: int) -> None:
        self.digests[source] = digest
        self.sources.append(source)
        self.names.append(document)
        self.starts.append(start)

    def document_of(self, passage: int) -> str:
        return self.names[bisect.bisect_right(self.starts, passage) - 1]

    def encode(self) -> bytes:
        return zstandard.ZstdCompressor(write_checksum=True).compress(
            json.dumps(vars(self)).encode()
        )

    @classmethod
    def decode(cls, stored: bytes) -> "Catalogue":
        return cls(**json.loads(zstandard.decompress(stored)))
