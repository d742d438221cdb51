"""From documents to what a shard is written from, and from a shard back to its documents."""

import hashlib
import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from indexer.documents import Document
from indexer.errors import SourceError, reading_shard
from indexer.shard.catalogue import Catalogue
from indexer.shard.reader import CATALOGUE
from indexer.shard.text import Text
from indexer.text.language import Language

MAX_PASSAGE_BYTES = 256 << 20  # A passage lies in one shard, whose positions have 32 bits.

_ENGLISH = Language()

Entry = tuple[str, str, Document]  # With its source's name and digest.


@dataclass(frozen=True)
class Batch:
    """A shard's worth of passages, one a line, and their encoded `Catalogue`."""

    name: str
    text: bytes
    catalogue: bytes
    language: Language


def read_catalogue(shard: Path) -> Catalogue:
    with reading_shard(shard):
        return Catalogue.decode((shard / CATALOGUE).read_bytes())


def stored_entries(shard: Path, leaving_out: set[str]) -> Iterator[Entry]:
    catalogue = read_catalogue(shard)
    with reading_shard(shard):
        passages = iter(Text(shard))
    sizes = [end - start for start, end in itertools.pairwise(catalogue.starts)]
    for source, name, size in itertools.zip_longest(catalogue.sources, catalogue.names, sizes):
        document = Document(name, list(itertools.islice(passages, size)))
        if source not in leaving_out:
            yield source, catalogue.digests[source], document


def batches(
    entries: Iterable[Entry], shard_bytes: int, language: Language = _ENGLISH
) -> Iterator[Batch]:
    lines: list[bytes] = []
    catalogue, size, name = Catalogue(), 0, ""
    for source, digest, document in entries:
        listed = False
        for passage in document.passages:
            if not listed:
                catalogue.add(source, digest, document.name, len(lines))
                listed = True
            line = passage.replace("\n", " ").encode(errors="replace")
            if len(line) > MAX_PASSAGE_BYTES:
                raise SourceError(
                    f"{document.name} has a passage of more than {MAX_PASSAGE_BYTES >> 20} MB: "
                    "try --passage sentence"
                )
            lines.append(line)
            size += len(line) + 1
            if size >= shard_bytes:
                batch = _batch(lines, catalogue, language, name)
                lines, catalogue, size, name, listed = [], Catalogue(), 0, batch.name, False
                yield batch
    if lines:
        yield _batch(lines, catalogue, language, name)


def _batch(lines: list[bytes], catalogue: Catalogue, language: Language, previous: str) -> Batch:
    text, listing = b"\n".join([*lines, b""]), catalogue.encode()
    # The previous name keeps two equal batches of a repetitive source apart.
    digest = hashlib.sha256(f"{language.code} {language.rules} {previous}".encode() + listing)
    digest.update(text)
    return Batch(digest.hexdigest()[:20], text, listing, language)
