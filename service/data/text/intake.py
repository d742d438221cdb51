"""One run's way from what the user named to sources, each with the choices that it had before."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from pathlib import Path

from indexer.documents import Source
from indexer.errors import SourceError
from indexer.sources import ReadLog, ReadOptions, deleted_files, find_sources, source_name
from indexer.sources.finding import check_max_words
from indexer.sources.named.wikipedia import WIKIPEDIA
from indexer.store.forgotten import forgotten_options
from indexer.store.manifest import Manifest
from indexer.store.sources import indexed_sources, lineage
from service.data.store import Store
from service.data.text.choices import ReadChoices, Recorded, as_flags
from service.data.text.uploads import upload_name


class Intake:
    """`roots` becomes the next manifest's. `language` may change until the sources are read."""

    def __init__(self, store: Store, manifest: Manifest) -> None:
        self.manifest, self.log = manifest, ReadLog()
        self.roots = dict(manifest.roots)
        self.language = store.folder.language(manifest)
        self._store = store

    @cached_property
    def indexed(self) -> dict[str, str]:
        return indexed_sources(self._store.folder.shards, self.manifest)

    @cached_property
    def _indexed_under(self) -> dict[str, dict[str, str]]:
        under: dict[str, dict[str, str]] = {}
        for name, digest in self.indexed.items():
            for root in lineage(name):
                under.setdefault(root, {})[name] = digest
        return under

    def options(self, choices: Recorded) -> ReadOptions:
        return ReadOptions(
            **ReadChoices(**choices).model_dump(exclude_none=True),
            max_expansion=self._store.settings.max_expansion,
            downloads=self._store.folder.downloads,
            exclude=self._store.folder.root,
            language=lambda: self.language,
        )

    def find(self, specs: Sequence[str], given: Recorded, reset: bool = False) -> Iterator[Source]:
        """Every spec is checked first, so that a slip in the last is not found hours later."""
        check_max_words(specs, given.get("max_words"))
        return chain(*[self._find(spec, given, reset) for spec in dict.fromkeys(specs)])

    def for_upload(self, name: str | None, given: Recorded, reset: bool = False) -> ReadOptions:
        """An upload with a name is read as the last of that name was, but for what is given."""
        if name:
            root = upload_name(name)
            given = ({} if reset else self.roots.get(root, {})) | given
            if given or root in self.roots:
                self.roots[root] = given
        return self.options(given)

    def _find(self, spec: str, given: Recorded, reset: bool) -> Iterator[Source]:
        root = source_name(spec)
        if not spec.startswith(WIKIPEDIA):
            given = {name: value for name, value in given.items() if name != "max_words"}
        if spec == "-" or (root.startswith("/") and not _lasts(Path(root))):  # A pipe, or a slip.
            return find_sources([spec], self.options(given), self.log)
        before = {} if reset else self._earlier(spec, root)
        if kept := as_flags({name: each for name, each in before.items() if name not in given}):
            self.log.note(spec, f"read with {kept}, as before (--reset forgets that)")
        is_folder = root.startswith("/") and Path(root).is_dir()
        if is_folder or before | given != (self._recorded(root) or {}):
            self.roots[root] = before | given
        within = [name for name in self.roots if root in lineage(name)] if is_folder else []
        for name in within:
            self.roots[name] = ({} if reset else self.roots[name]) | given
        return find_sources([spec], self.options(before | given), self.log, self._options_for)

    def _options_for(self, name: str) -> ReadOptions:
        """A file or folder inside the named one keeps the choices that were made for it alone."""
        return self.options(self._recorded(name) or {})

    def _recorded(self, name: str) -> Recorded | None:
        return next((self.roots[each] for each in lineage(name) if each in self.roots), None)

    def _earlier(self, spec: str, root: str) -> Recorded:
        recorded = self._recorded(root)
        if recorded is not None or not root.startswith("/"):
            return recorded or {}
        if root not in self._indexed_under:
            return self._before_a_move(spec)
        # Those with a record of their own were not read as part of this root.
        files = {n: d for n, d in self._indexed_under[root].items() if self._recorded(n) is None}
        return forgotten_options(files) or {}

    def _before_a_move(self, spec: str) -> Recorded:
        """The choices of a file or folder that is gone, if with them this one has its content."""
        for choices, digests in self._gone:
            try:
                found = find_sources([spec], self.options(choices), ReadLog())
                if any(source.digest in digests for source in found):
                    return choices
            except SourceError:  # Such as a table of metadata that has moved too.
                continue
        return {}

    @cached_property
    def _gone(self) -> list[tuple[Recorded, set[str]]]:
        gone: dict[str, tuple[Recorded, set[str]]] = {}
        for name in deleted_files(self.indexed, ["/"]):
            if choices := self._recorded(name):
                gone.setdefault(as_flags(choices), (choices, set()))[1].add(self.indexed[name])
        return list(gone.values())


def _lasts(path: Path) -> bool:
    return path.is_file() or path.is_dir()
