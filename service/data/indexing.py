"""Changing the text in a data folder."""

from collections.abc import Collection, Iterable, Sequence

from pydantic import BaseModel

from indexer.documents import Source
from indexer.sources import ReadLog, deleted_files, source_name
from indexer.store.manifest import Manifest
from indexer.store.update import Update, indexed_sources, update
from lra.errors import InputError
from lra.progress import Progress
from service.data.store import Store

STARTER = "starter"


class Unread(BaseModel):
    file: str
    reason: str


class IndexChange(BaseModel):
    """The index's new size, and the sources by what happened to them."""

    words: int
    passages: int
    shards: int
    added: list[str]
    replaced: list[str]
    unchanged: list[str]
    duplicates: list[str]
    removed: list[str]
    notices: list[str]
    unread: list[Unread]
    bad_records: int


def add_sources(
    store: Store,
    found: Iterable[Source],
    log: ReadLog,
    progress: Progress,
    by_default: bool = False,
    prune: bool = False,
) -> IndexChange:
    """`by_default` marks the starter corpus that a server installs when it has no text.

    The index may hold the last copy of a deleted file, so only `prune` takes its text out.
    """
    with store.folder.writing("indexing") as manifest:
        sources = []
        for source in found:
            sources.append(source)
            progress("Finding sources", len(sources), None)
        drops_starter = manifest.default_starter and all(s.name != STARTER for s in sources)
        deleted = _deleted(store, manifest, sources, log.folders) if log.folders else []
        dropped = ([STARTER] if drops_starter else []) + (deleted if prune else [])
        result = _update(store, manifest, sources, dropped, progress)
        holds_text = result.added or result.unchanged or result.duplicates
        if not (result.replaced or (holds_text and any(shard.words for shard in result.shards))):
            reasons = [f"{file}: {reason}" for file, reason in log.unread] + log.notices
            raise InputError("\n  ".join(["found no text to index", *reasons[:10]]))
        fate = "its text was removed" if prune else "its text stays, unless you add --prune"
        for name in deleted:
            log.note(name, f"no longer in its folder: {fate}")
        if drops_starter:
            log.notices.append(
                "Dropped the starter corpus, so that counts are of your text alone. "
                "`lra index starter` adds it back."
            )
        return _commit(store, manifest, result, log, by_default)


def remove_sources(store: Store, specs: Sequence[str], progress: Progress) -> IndexChange:
    with store.folder.writing("removing sources") as manifest:
        indexed = indexed_sources(store.folder.shards, manifest.shards)
        names: set[str] = set()
        for spec in specs:
            wanted = spec if spec in indexed else source_name(spec)
            matching = {n for n in indexed if n == wanted or n.startswith(f"{wanted}/")}
            if not matching:
                raise InputError(f"{spec} is not in the index: `lra status` lists the sources")
            names |= matching
        result = _update(store, manifest, [], names, progress)
        return _commit(store, manifest, result, ReadLog(), by_default=False)


def _deleted(
    store: Store, manifest: Manifest, found: Iterable[Source], folders: Iterable[str]
) -> list[str]:
    indexed = indexed_sources(store.folder.shards, manifest.shards)
    return deleted_files(sorted(indexed.keys() - {source.name for source in found}), folders)


def _update(
    store: Store,
    manifest: Manifest,
    add: Sequence[Source],
    remove: Collection[str],
    progress: Progress,
) -> Update:
    return update(
        store.folder.shards,
        manifest.shards,
        add=add,
        remove=remove,
        staging=store.folder.staging,
        workers=store.workers,
        shard_bytes=store.settings.shard_bytes,
        language=store.folder.language(manifest),
        progress=lambda words: progress("Indexing words", words, None),
    )


def _commit(
    store: Store, manifest: Manifest, result: Update, log: ReadLog, by_default: bool
) -> IndexChange:
    changed = manifest.model_copy(update={"shards": result.shards, "default_starter": by_default})
    if changed != manifest:
        store.folder.commit(changed)
    return IndexChange(
        **{**vars(result), "shards": len(result.shards)},
        words=sum(shard.words for shard in result.shards),
        passages=sum(shard.passages for shard in result.shards),
        notices=log.notices,
        unread=[Unread(file=file, reason=reason) for file, reason in log.unread],
        bad_records=log.bad_records,
    )
