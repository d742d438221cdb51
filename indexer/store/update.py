"""Adding, replacing and removing sources. It writes new shards and changes no existing one."""

import hashlib
import itertools
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from indexer.documents import Document, Source
from indexer.errors import SourceError, UnavailableError, reading_shard
from indexer.shard.catalogue import Catalogue
from indexer.shard.reader import CATALOGUE, ShardInfo
from indexer.shard.text import Text
from indexer.shard.writer import Batch, write_shard
from indexer.text.words import TOKENISER_VERSION
from indexer.workers.threads import Workers

SHARD_BYTES = 64 << 20
MAX_PASSAGE_BYTES = 256 << 20  # A passage lies in one shard, whose positions have 32 bits.

_Entry = tuple[str, str, Document]  # With its source's name and digest.


@dataclass
class Update:
    """The shards of the new index, and the names of the sources by what happened to them."""

    shards: list[ShardInfo] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    duplicates: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)


def indexed_sources(folder: Path, shards: Iterable[ShardInfo]) -> dict[str, str]:
    """The digest of each source, by name."""
    catalogues = (_catalogue(folder / shard.name) for shard in shards)
    return {name: digest for each in catalogues for name, digest in each.digests.items()}


def update(
    folder: Path,
    shards: Sequence[ShardInfo],
    *,
    add: Sequence[Source] = (),
    remove: Collection[str] = (),
    staging: Path,
    workers: Workers,
    shard_bytes: int = SHARD_BYTES,
    progress: Callable[[int], None] = lambda words: None,
) -> Update:
    """Write into `staging` the shards that turn the index in `folder` into the one asked for.

    A shard is named by a hash of its content, so a run that repeats an interrupted one finds
    its finished shards in `staging` and does not build them again.
    """
    holds = {shard.name: _catalogue(folder / shard.name).digests for shard in shards}
    indexed = {name: digest for digests in holds.values() for name, digest in digests.items()}
    retired = {name for name in remove if name in indexed}
    result = Update(removed=sorted(retired))
    retired |= {new.name for new in add if indexed.get(new.name, new.digest) != new.digest}
    progress(0)
    fresh = _fresh(add, indexed, retired, result)
    first = list(itertools.islice(fresh, 1))  # Sources with no text must not disturb a shard.

    kept = [shard for shard in shards if retired.isdisjoint(holds[shard.name])]
    if (first or retired) and kept and kept[-1].text_bytes < shard_bytes // 8:
        kept.pop()  # It joins the new text, so that small additions do not pile up as shards.
    entries = itertools.chain(
        *(_stored(folder / shard.name, retired) for shard in shards if shard not in kept),
        first,
        fresh,
    )
    result.shards = kept
    words = 0
    for shard in workers.map(partial(write_shard, staging), _batches(entries, shard_bytes)):
        if not (staging / shard.name).is_dir():
            raise UnavailableError(
                f"a worker wrote a shard that is not in {staging} here: "
                "all machines must share the data folder, under the same path"
            )
        result.shards.append(shard)
        words += shard.words
        progress(words)
    return result


def _fresh(
    sources: Sequence[Source], indexed: dict[str, str], retired: set[str], result: Update
) -> Iterator[_Entry]:
    """The documents that the index would otherwise lack. A source with no text is not added."""
    holders = {digest: name for name, digest in indexed.items() if name not in retired}
    for source in {source.name: source for source in sources}.values():
        if source.digest not in holders:
            for document in _with_text(source.read()):
                holders[source.digest] = source.name
                yield source.name, source.digest, document
            if source.name in indexed:
                result.replaced.append(source.name)
            elif source.digest in holders:
                result.added.append(source.name)
        elif holders[source.digest] == source.name:
            result.unchanged.append(source.name)
        else:
            result.duplicates.append(source.name)


def _with_text(documents: Iterable[Document]) -> Iterator[Document]:
    """The documents without their blank passages, unless that leaves none."""
    for document in documents:
        passages = (each for each in document.passages if each and not each.isspace())
        if first := next(passages, None):
            yield Document(document.name, itertools.chain([first], passages))


def _catalogue(shard: Path) -> Catalogue:
    with reading_shard(shard):
        return Catalogue.decode((shard / CATALOGUE).read_bytes())


def _stored(shard: Path, leaving_out: set[str]) -> Iterator[_Entry]:
    catalogue = _catalogue(shard)
    with reading_shard(shard):
        passages = iter(Text(shard))
    sizes = [end - start for start, end in itertools.pairwise(catalogue.starts)]
    for source, name, size in itertools.zip_longest(catalogue.sources, catalogue.names, sizes):
        document = Document(name, list(itertools.islice(passages, size)))
        if source not in leaving_out:
            yield source, catalogue.digests[source], document


def _batches(entries: Iterable[_Entry], shard_bytes: int) -> Iterator[Batch]:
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
                batch = _batch(lines, catalogue, name)
                lines, catalogue, size, name, listed = [], Catalogue(), 0, batch.name, False
                yield batch
    if lines:
        yield _batch(lines, catalogue, name)


def _batch(lines: list[bytes], catalogue: Catalogue, previous: str) -> Batch:
    text, listing = b"\n".join([*lines, b""]), catalogue.encode()
    # The previous name keeps two equal batches of a repetitive source apart.
    digest = hashlib.sha256(f"{TOKENISER_VERSION} {previous}".encode() + listing)
    digest.update(text)
    return Batch(digest.hexdigest()[:20], text, listing)
