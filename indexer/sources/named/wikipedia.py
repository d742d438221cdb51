"""Wikipedia, from the Parquet files of the `wikimedia/wikipedia` data set on Hugging Face."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from indexer.documents import Document, Source
from indexer.errors import SourceError
from indexer.sources.digests import digest
from indexer.sources.formats.records.parquet import missing_extra, parquet_rows
from indexer.sources.layout.passages import line_passages
from indexer.sources.log import ReadLog
from indexer.sources.options import ReadOptions

WIKIPEDIA = "wikipedia:"
DATA_SET = "wikimedia/wikipedia"
SNAPSHOT = "20231101"


@dataclass(frozen=True)
class _Part:
    """One of an edition's Parquet files."""

    path: str
    checksum: str


def wikipedia_sources(spec: str, options: ReadOptions, log: ReadLog) -> Iterator[Source]:
    """One source for each of an edition's files, so that an interrupted run resumes by file."""
    language = spec.removeprefix(WIKIPEDIA)
    if not re.fullmatch(r"[a-z]+(-[a-z]+)*", language):
        raise SourceError(f"{spec}: name an edition, such as {WIKIPEDIA}simple or {WIKIPEDIA}en.")
    if not (find_spec("huggingface_hub") and find_spec("pyarrow")):
        raise missing_extra(spec, "wikipedia", "huggingface-hub pyarrow")
    return _sources(_Edition(spec, options, log), _list_parts(spec, language))


def _sources(edition: "_Edition", parts: list[_Part]) -> Iterator[Source]:
    options = edition.options
    remaining = None if options.max_words is None else int(options.max_words)
    for part in parts:
        limit = None
        if remaining is not None:
            if remaining <= 0:
                break
            words = edition.count_words(part)
            limit = remaining if remaining < words else None
            remaining -= words
        yield Source(
            f"{edition.spec}/{Path(part.path).name}",
            digest(part.checksum, limit, options.passage == "sentence"),
            partial(edition.read, part, limit),
        )


@dataclass
class _Edition:
    """Downloads. A file is on disk only while it is needed, because an edition can be huge."""

    spec: str
    options: ReadOptions
    log: ReadLog
    folder: Path = field(init=False)

    def __post_init__(self) -> None:
        if self.options.downloads:
            self.folder = self.options.downloads / "wikipedia"
        else:
            self._scratch = tempfile.TemporaryDirectory()
            self.folder = Path(self._scratch.name)

    def count_words(self, part: _Part) -> int:
        """The words in a file, remembered so that a later run need not fetch it to know."""
        note = self.folder / f"{digest(part.checksum)}.words"
        if not note.exists():
            words = sum(len(text.split()) for _, text in self._articles(part))
            note.with_suffix(".partial").write_text(str(words))
            note.with_suffix(".partial").replace(note)
        return int(note.read_text())

    def read(self, part: _Part, limit: int | None) -> Iterator[Document]:
        """A file's articles, up to the one in which the limit on words is reached."""
        for title, text in self._articles(part):
            yield Document(title, line_passages(text.splitlines(), self.options))
            if limit is not None and (limit := limit - len(text.split())) <= 0:
                self.log.note(self.spec, f"stopped at --max-words, after the article {title!r}")
                break
        self.discard(part)

    def discard(self, part: _Part) -> None:
        (self.folder / part.path).unlink(missing_ok=True)

    def _articles(self, part: _Part) -> Iterator[tuple[str, str]]:
        from huggingface_hub import HfApi

        with _hub_failures(self.spec):
            path = HfApi().hf_hub_download(
                DATA_SET, part.path, repo_type="dataset", local_dir=self.folder
            )
        try:
            with Path(path).open("rb") as stream:
                for row in parquet_rows(stream, part.path, lambda _: ["title", "text"]):
                    yield row["title"] or self.spec, row["text"] or ""
        except SourceError:
            self.discard(part)  # So that the next run fetches it afresh.
            raise


def _list_parts(spec: str, language: str) -> list[_Part]:
    from huggingface_hub import HfApi, RepoFile
    from huggingface_hub.errors import EntryNotFoundError

    with _hub_failures(spec):
        try:
            folder = f"{SNAPSHOT}.{language}"
            entries = list(HfApi().list_repo_tree(DATA_SET, folder, repo_type="dataset"))
        except EntryNotFoundError:
            entries = []
    parts = [
        _Part(entry.path, entry.lfs.sha256 if entry.lfs else entry.blob_id)
        for entry in entries
        if isinstance(entry, RepoFile) and entry.path.endswith(".parquet")
    ]
    if not parts:
        raise SourceError(f"{spec}: {DATA_SET} has no edition {language!r}. Try simple or en.")
    return sorted(parts, key=lambda part: part.path)


@contextmanager
def _hub_failures(spec: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # The hub's client lets those of its HTTP library through.
        reason = str(error).strip().partition("\n")[0] or type(error).__name__
        raise SourceError(f"{spec}: cannot fetch {DATA_SET} from Hugging Face: {reason}") from error
