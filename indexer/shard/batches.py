"""From documents to what a shard is written from, and from a shard back to its documents."""

import hashlib
import itertools
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from indexer.documents import Annotated, Document
from indexer.errors import SourceError, reading_shard
from indexer.shard.catalogue import CATALOGUE, Catalogue
from indexer.shard.fields import Documents
from indexer.shard.text import Text
from indexer.shard.tokenising import GivenTokens
from indexer.shard.tokens import Tokens
from indexer.text.language import Language

MAX_PASSAGE_BYTES = 256 << 20  # A passage lies in one shard, whose positions have 32 bits.
_MAX_FIELDS_BYTES = 32 << 20  # Short records with many fields fill a shard before their text does.

Entry = tuple[str, str, Document]  # With its source's name and digest.


@dataclass(frozen=True)
class Batch:
    """A shard's worth of passages, one a line, with their encoded `Catalogue`.

    Each line of `fields` is a document's, in JSON.
    """

    name: str
    text: bytes
    catalogue: bytes
    language: Language
    fields: bytes = b""
    given: GivenTokens = field(default_factory=GivenTokens)


@dataclass(frozen=True)
class _Part(Document):
    """What one shard held of a document, after the `offset` passages that others held."""

    offset: int = 0


def read_catalogue(shard: Path) -> Catalogue:
    with reading_shard(shard):
        return Catalogue.decode((shard / CATALOGUE).read_bytes())


def stored_entries(shard: Path, leaving_out: set[str]) -> Iterator[Entry]:
    """All that `batches` was given, but for the sources that are left out."""
    documents = Documents(shard)
    with reading_shard(shard):
        texts, tokens = enumerate(Text(shard)), Tokens(shard)
    catalogue = documents.catalogue
    offsets = dict(catalogue.continued)
    for number, (start, end) in enumerate(itertools.pairwise(documents.starts.tolist())):
        own = list(itertools.islice(texts, end - start))
        if (source := catalogue.sources[number]) not in leaving_out:
            passages = (
                Annotated(text, given) if (given := tokens.given(passage)) else text
                for passage, text in own
            )
            name, fields = catalogue.names[number], documents.metadata(number)
            part = _Part(name, passages, fields, offsets.get(number, 0))
            yield source, catalogue.digests[source], part


def batches(entries: Iterable[Entry], shard_bytes: int, language: Language) -> Iterator[Batch]:
    filling = _Filling(language, "")
    last, listed, offset, is_whole = ("", "", b""), False, 0, False
    for source, digest, document in entries:
        fields = json.dumps(dict(document.fields), sort_keys=True, default=str).encode()
        start = document.offset if isinstance(document, _Part) else 0
        # Parts of one document that meet again are joined. Format 1 did not record their offsets.
        if (source, document.name, fields) != last or not (start == offset or is_whole > start):
            last, listed, offset, is_whole = (
                (source, document.name, fields),
                False,
                start,
                not start,
            )
        for passage in document.passages:
            if not listed:
                filling.catalogue.add(source, digest, document.name, len(filling.lines), offset)
                filling.fields += fields + b"\n"
            filling.add(passage, document.name)
            listed, offset = True, offset + 1
            if filling.size >= shard_bytes or len(filling.fields) >= _MAX_FIELDS_BYTES:
                batch = filling.batch()
                filling, listed = _Filling(language, batch.name), False
                yield batch
    if filling.lines:
        yield filling.batch()


class _Filling:
    def __init__(self, language: Language, previous: str) -> None:
        self.lines: list[bytes] = []
        self.size = 0
        self.catalogue = Catalogue()
        self.fields = bytearray()
        self._given = GivenTokens()
        self._language, self._previous = language, previous

    def add(self, passage: str, document: str) -> None:
        line = passage.replace("\n", " ").encode(errors="replace")
        if len(line) > MAX_PASSAGE_BYTES:
            raise SourceError(
                f"{document} has a passage of more than {MAX_PASSAGE_BYTES >> 20} MB: "
                "try --passage sentence"
            )
        if isinstance(passage, Annotated):
            self._given.add(len(self.lines), passage, line.decode())
        self.lines.append(line)
        self.size += len(line) + 1

    def batch(self) -> Batch:
        text, listing = b"\n".join([*self.lines, b""]), self.catalogue.encode()
        language, fields, given = self._language, bytes(self.fields), self._given
        # The previous name keeps two equal batches of a repetitive source apart.
        heading = [language.code, language.rules, self._previous, list(given.numbers)]
        digest = hashlib.sha256(json.dumps(heading).encode())
        for part in (listing, fields, given.passages, given.types, text):
            digest.update(part)
        return Batch(digest.hexdigest()[:20], text, listing, language, fields, given)
