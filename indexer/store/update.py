"""Adding, replacing and removing sources. It writes new shards and changes no existing one."""

import itertools
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from indexer.documents import Document, Source
from indexer.errors import UnavailableError
from indexer.shard.batches import Entry, batches, read_catalogue, stored_entries
from indexer.shard.reader import ShardInfo
from indexer.shard.writer import write_shard
from indexer.store.folder import DataFolder
from indexer.store.manifest import Manifest
from indexer.store.sources import label, relabelled
from indexer.workers.threads import Workers

SHARD_BYTES = 64 << 20


@dataclass
class Fates:
    """The names of sources, by what happened to them."""

    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    duplicates: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    emptied: list[str] = field(default_factory=list)  # Those that were replaced by no text.


@dataclass(frozen=True)
class Updater:
    """It writes shards into the folder's staging, and gives the manifest that would commit them.

    A shard is named by a hash of its content, so a run that repeats an interrupted one finds
    its finished shards there and does not build them again. `progress` is told the words so far.
    """

    folder: DataFolder
    workers: Workers
    shard_bytes: int = SHARD_BYTES
    progress: Callable[[int], None] = lambda words: None

    def update(
        self,
        manifest: Manifest,
        add: Sequence[Source] = (),
        remove: Collection[str] = (),
        reread: bool = False,
    ) -> tuple[Manifest, Fates]:
        """Text stays for as long as any source holds it, and is stored once.

        `reread` reads the sources even if the index has their content.
        """
        home, shards = self.folder.shards, manifest.shards
        holds = {shard.name: read_catalogue(home / shard.name).digests for shard in shards}
        stored = {name: digest for digests in holds.values() for name, digest in digests.items()}
        change = _Change(stored, manifest.copies, add, remove, reread)
        self.progress(0)
        fresh = change.fresh()
        first = list(itertools.islice(fresh, 1))  # Sources with no text must not disturb a shard.

        kept = [shard for shard in shards if change.retired.isdisjoint(holds[shard.name])]
        if (first or change.retired) and kept and kept[-1].text_bytes < self.shard_bytes // 8:
            kept.pop()  # It joins the new text, so that small additions do not pile up as shards.
        dropped = change.retired - change.heirs.keys()
        old = (stored_entries(home / shard.name, dropped) for shard in shards if shard not in kept)
        inherited = _inherited(itertools.chain(*old), change.heirs, manifest)
        written = self._write(itertools.chain(inherited, first, fresh), manifest)
        return manifest.but(shards=kept + written, copies=change.copies()), change.fates

    def rewrite(self, manifest: Manifest) -> Manifest:
        """The same text in new shards, of today's format and of the manifest's language."""
        self.progress(0)
        return manifest.but(shards=self._write(stored_text(self.folder, manifest), manifest))

    def _write(self, entries: Iterable[Entry], manifest: Manifest) -> list[ShardInfo]:
        staging, language = self.folder.staging, self.folder.language(manifest)
        work = batches(entries, self.shard_bytes, language)
        shards = []
        for shard in self.workers.map(partial(write_shard, staging), work):
            if not (staging / shard.name).is_dir():
                raise UnavailableError(
                    f"a worker wrote a shard that is not in {staging} here: "
                    "all machines must share the data folder, under the same path"
                )
            shards.append(shard)
            self.progress(sum(each.words for each in shards))
        return shards


def stored_text(folder: DataFolder, manifest: Manifest) -> Iterator[Entry]:
    for shard in manifest.shards:
        yield from stored_entries(folder.shards / shard.name, set())


class _Change:
    """Who holds which text afterwards. `stored` and `copies` give the digests of sources by name.

    A stored source is `retired` if it is removed or has changed. If only a copy that is not at
    hand still has its content, that copy is its heir, and the stored text passes to it.
    """

    def __init__(
        self,
        stored: Mapping[str, str],
        copies: Mapping[str, str],
        add: Sequence[Source],
        remove: Collection[str],
        reread: bool,
    ) -> None:
        self._add = {source.name: source for source in add}
        self._before = {**stored, **copies}
        self.fates = Fates(removed=sorted(self._before.keys() & set(remove)))
        self._after = {name: digest for name, digest in self._before.items() if name not in remove}
        self._after |= {name: source.digest for name, source in self._add.items()}
        self.retired = {name for name, digest in stored.items() if self._after.get(name) != digest}

        at_hand = {source.digest for source in self._add.values()}
        self._reread = {name for name, digest in stored.items() if reread and digest in at_hand}
        self.retired |= self._reread
        absent = {
            digest: name
            for name, digest in reversed(list(copies.items()))
            if self._after.get(name) == digest and digest not in at_hand
        }
        self.heirs = {name: absent[stored[name]] for name in self.retired if stored[name] in absent}
        self._holders = {
            digest: self.heirs.get(name, name)
            for name, digest in stored.items()
            if name in self.heirs or name not in self.retired
        }

    def fresh(self) -> Iterator[Entry]:
        """The documents that the index would otherwise lack. A source with no text is not added."""
        for name, source in self._add.items():
            if source.digest not in self._holders:
                for document in _with_text(source.read()):
                    self._holders[source.digest] = name
                    yield name, source.digest, document
            holder, before = self._holders.get(source.digest), self._before.get(name)
            if holder not in (name, None):
                self.fates.duplicates.append(name)
            elif before == source.digest and name not in self._reread:
                self.fates.unchanged.append(name)
            elif before:
                self.fates.replaced.append(name)
                self.fates.emptied += [] if holder else [name]
            elif holder:
                self.fates.added.append(name)

    def copies(self) -> dict[str, str]:
        """Ask once `fresh` has run out."""
        holders = self._holders
        return {name: each for name, each in self._after.items() if holders.get(each, name) != name}


def _inherited(
    entries: Iterable[Entry], heirs: Mapping[str, str], manifest: Manifest
) -> Iterator[Entry]:
    for source, digest, document in entries:
        if heir := heirs.get(source):
            yield heir, digest, relabelled(document, source, label(heir, manifest.roots))
        else:
            yield source, digest, document


def _with_text(documents: Iterable[Document]) -> Iterator[Document]:
    """The documents without their blank passages, unless that leaves none."""
    for document in documents:
        passages = (each for each in document.passages if each and not each.isspace())
        if first := next(passages, None):
            yield replace(document, passages=itertools.chain([first], passages))
