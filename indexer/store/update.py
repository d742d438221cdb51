"""Adding, replacing and removing sources. It writes new shards and changes no existing one."""

import itertools
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from indexer.documents import Document, Source
from indexer.errors import UnavailableError
from indexer.shard.batches import Entry, batches, read_catalogue, stored_entries
from indexer.shard.reader import ShardInfo
from indexer.shard.writer import write_shard
from indexer.text.language import Language
from indexer.workers.threads import Workers

SHARD_BYTES = 64 << 20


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
    catalogues = (read_catalogue(folder / shard.name) for shard in shards)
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
    language: Language = Language(),  # noqa: B008 (it is frozen)
    progress: Callable[[int], None] = lambda words: None,
) -> Update:
    """Write into `staging` the shards that turn the index in `folder` into the one asked for.

    A shard is named by a hash of its content, so a run that repeats an interrupted one finds
    its finished shards in `staging` and does not build them again.
    """
    holds = {shard.name: read_catalogue(folder / shard.name).digests for shard in shards}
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
        *(stored_entries(folder / shard.name, retired) for shard in shards if shard not in kept),
        first,
        fresh,
    )
    result.shards = kept
    words = 0
    for shard in workers.map(
        partial(write_shard, staging), batches(entries, shard_bytes, language)
    ):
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
) -> Iterator[Entry]:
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
            yield replace(document, passages=itertools.chain([first], passages))
