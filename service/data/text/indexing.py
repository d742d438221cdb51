"""Adding text to a data folder, and taking it out."""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from pydantic import BaseModel

from indexer.documents import Source
from indexer.sources import ReadLog, source_name
from indexer.sources.named.starter import STARTER
from indexer.store.manifest import Manifest
from indexer.store.sampling import sample_of_sources
from indexer.store.sources import UPLOAD, indexed_sources, lineage
from indexer.store.update import Fates, Updater
from indexer.text.language import Language
from lra.errors import InputError
from lra.progress import Progress
from service.data.store import Store
from service.data.text import languages
from service.data.text.intake import Intake
from service.data.text.missing import Missing

Finder = Callable[[Intake], Iterable[Source]]
"""It runs under the writer's lock."""

_DROPPED_STARTER = (
    "Dropped the starter corpus, so that counts are of your text alone. "
    "`lra index {}` adds it back."
)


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
    find: Finder,
    progress: Progress,
    *,
    language: Language | None = None,
    lemmas: str | None = None,
    reread: bool = False,
    prune: bool = False,
    keep_starter: bool = False,
    by_default: bool = False,
) -> IndexChange:
    """`by_default` marks the starter corpus that a server installs when it has no text.

    The index may hold the last copy of a deleted file, so only `prune` takes its text out.
    """
    with store.folder.writing("indexing") as manifest:
        intake, sources = Intake(store, manifest), []
        for source in find(intake):
            sources.append(source)
            progress("Finding sources", len(sources), None)
        replaces = manifest.default_starter and not keep_starter
        starter = sorted(intake.indexed.keys() - {s.name for s in sources}) if replaces else []
        missing, log = Missing(intake, sources), intake.log
        pruned = missing.names if prune else []

        draft = manifest.but(roots=intake.roots, default_starter=by_default)
        starts_anew = len(starter) == len(intake.indexed) and (starter or language)
        if starts_anew or store.folder.stamp() is None:
            intake.language = language or _language_of(sources, log)
            draft = languages.in_language(draft, intake.language, log.notices.append)
        languages.check_language(draft, language)
        table = languages.lemma_table(store.folder, draft, lemmas)

        changed, fates = updater(store, progress).update(draft, sources, starter + pruned, reread)
        _check_for_text(changed, fates, bool(pruned and sources), log)
        missing.report(prune)
        if starter:
            log.notices.append(_DROPPED_STARTER.format(starter[0].partition("/")[0]))
        return _commit(store, manifest, languages.with_lemmas(changed, table), fates, log)


def remove_sources(store: Store, specs: Sequence[str], progress: Progress) -> IndexChange:
    with store.folder.writing("removing sources") as manifest:
        indexed = indexed_sources(store.folder.shards, manifest)
        names = {name for spec in specs for name in _named_by(spec, indexed)}
        changed, fates = updater(store, progress).update(manifest, remove=names)
        left = {root for name in indexed.keys() - names for root in lineage(name)}
        roots = {root: choices for root, choices in manifest.roots.items() if root in left}
        changed = changed.but(roots=roots, default_starter=False)
        return _commit(store, manifest, changed, fates, ReadLog())


def updater(store: Store, progress: Progress) -> Updater:
    def report(words: int) -> None:
        progress("Indexing words", words, None)

    return Updater(store.folder, store.workers, store.settings.shard_bytes, report)


def _check_for_text(changed: Manifest, fates: Fates, pruned: bool, log: ReadLog) -> None:
    """A file may be emptied, but an empty upload would erase the only copy of an earlier one."""
    erased = any(name.startswith(UPLOAD) for name in fates.emptied)
    holds_text = (fates.added or fates.unchanged or fates.duplicates) and changed.words
    if erased or not (holds_text or fates.replaced or pruned):
        reasons = [f"{file}: {reason}" for file, reason in log.unread] + log.notices
        raise InputError("\n  ".join(["found no text to index", *reasons[:10]]))


def _language_of(sources: Sequence[Source], log: ReadLog) -> Language:
    if all(source.name == STARTER for source in sources):
        return Language()
    with log.muted():
        sample = list(sample_of_sources(sources))
    return languages.detected(sample, log.notices.append)


def _named_by(spec: str, indexed: Iterable[str]) -> list[str]:
    # A link in a folder is a source of its own, so it comes before the file that it leads to.
    place = os.path.join(os.path.realpath(Path(spec).parent), Path(spec).name)  # noqa: PTH118
    if exact := [name for name in indexed if name == spec] or [n for n in indexed if n == place]:
        return exact
    wanted = spec if spec.startswith(UPLOAD) else source_name(spec)
    if matching := [name for name in indexed if wanted in lineage(name)]:
        return matching
    raise InputError(f"{spec} is not in the index: `lra status` lists the sources")


def _commit(
    store: Store, before: Manifest, after: Manifest, fates: Fates, log: ReadLog
) -> IndexChange:
    if after != before:
        store.folder.commit(after)
    return IndexChange(
        added=fates.added,
        replaced=fates.replaced,
        unchanged=fates.unchanged,
        duplicates=fates.duplicates,
        removed=fates.removed,
        words=after.words,
        passages=after.passages,
        shards=len(after.shards),
        notices=log.notices,
        unread=[Unread(file=file, reason=reason) for file, reason in log.unread],
        bad_records=log.bad_records,
    )
