"""The starter corpus: the definitions and examples of GCIDE and WordNet, as Debian packs them."""

import gzip
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path

from filelock import FileLock

from indexer.documents import Document, Source
from indexer.errors import SourceError
from indexer.sources.digests import digest
from indexer.sources.layout.passages import refine
from indexer.sources.named.gcide import gcide_lines
from indexer.sources.options import ReadOptions

STARTER = "starter"
WITHOUT_APT = "wikipedia:simple"
EDITION = 1  # Raise this when the text changes, so that indexes replace their copy.
SYSTEM_ROOT = Path("/")
APT_SECONDS = 600

_GCIDE = Path("usr/share/dictd/gcide.dict.dz")
_WORDNET = Path("usr/share/wordnet/data.noun")
_PACKAGES = ("dict-gcide", "wordnet-base")
_INSTEAD = f"run `lra index {WITHOUT_APT}`, or `lra index FOLDER` on your own text files, instead."


def starter_source(options: ReadOptions) -> Source:
    """The corpus. Nothing is fetched until it is read, so an index that has it needs no network."""
    fingerprint = digest(STARTER, EDITION, options.passage == "sentence")
    return Source(STARTER, fingerprint, partial(_read, options))


def demonstration(downloads: Path) -> str:
    """The corpus for a server that has no text. Where the starter cannot be had, it is another."""
    roots = (SYSTEM_ROOT, downloads / STARTER)
    at_hand = all(any((root / file).exists() for root in roots) for file in (_GCIDE, _WORDNET))
    return STARTER if at_hand or _has_apt() else WITHOUT_APT


def wordnet_folder(downloads: Path) -> Path:
    """The folder with WordNet's data.noun and its siblings, fetched if need be."""
    return _locate(_WORDNET, downloads).parent


def installed_wordnet(downloads: Path) -> Path | None:
    """That folder, if it needs no fetching."""
    files = (root / _WORDNET for root in (SYSTEM_ROOT, downloads / STARTER))
    return next((file.parent for file in files if file.exists()), None)


def wordnet_lines(records: Iterable[str]) -> Iterator[str]:
    """A line for each synset of a WordNet data file: its words, then its gloss."""
    for record in records:
        if record.startswith(" "):  # The licence.
            continue
        head, _, gloss = record.partition(" | ")
        _offset, _file, _kind, count, *rest = head.split()
        words = ", ".join(rest[: 2 * int(count, 16) : 2]).replace("_", " ")
        words = re.sub(r"\((a|p|ip)\)", "", words)  # Where an adjective may stand.
        yield f"{words}: {gloss.strip()}".replace("`", "'")


def _read(options: ReadOptions) -> Iterator[Document]:
    with tempfile.TemporaryDirectory() as scratch:
        downloads = options.downloads or Path(scratch)
        with gzip.open(_locate(_GCIDE, downloads), "rt", encoding="latin-1") as dictionary:
            yield Document("GCIDE", refine(gcide_lines(dictionary.read()), options))
        for part in ("noun", "verb", "adj", "adv"):
            with (wordnet_folder(downloads) / f"data.{part}").open(encoding="latin-1") as records:
                yield Document("WordNet", refine(wordnet_lines(records), options))


def _locate(file: Path, downloads: Path) -> Path:
    """A file of one of the packages: the installed copy, or else a fetched one."""
    if (SYSTEM_ROOT / file).exists():
        return SYSTEM_ROOT / file
    unpacked = downloads / STARTER
    if not (unpacked / file).exists():
        downloads.mkdir(parents=True, exist_ok=True)
        with FileLock(downloads / f"{STARTER}.lock"):
            if not (unpacked / file).exists():
                _fetch(unpacked)
    return unpacked / file


def _has_apt() -> bool:
    return bool(shutil.which("apt-get") and shutil.which("dpkg-deb"))


def _fetch(target: Path) -> None:
    """Unpack the packages into `target`, all or nothing. With its own lists, apt needs no root."""
    if not _has_apt():
        raise SourceError(f"The starter corpus needs Debian's apt, which is not here: {_INSTEAD}")
    work = target.with_suffix(".partial").absolute()
    shutil.rmtree(work, ignore_errors=True)
    (work / "lists/partial").mkdir(parents=True)
    (work / "cache").mkdir()
    try:
        apt = ["apt-get", "-q", f"-oDir::State::Lists={work}/lists", f"-oDir::Cache={work}/cache"]
        # One broken repository fails the update, though the packages may come from another.
        problem = _run([*apt, "update"], work)
        if failure := _run([*apt, "download", *_PACKAGES], work):
            raise _unavailable(problem or failure)
        for package in work.glob("*.deb"):
            if failure := _run(["dpkg-deb", "-x", package.name, "root"], work):
                raise _unavailable(failure)
        shutil.rmtree(target, ignore_errors=True)
        (work / "root").rename(target)
    finally:
        shutil.rmtree(work, ignore_errors=True)


def _run(command: list[str], folder: Path) -> str | None:
    """Run a command, and give its last complaint if it fails."""
    try:
        result = subprocess.run(
            command, cwd=folder, capture_output=True, errors="replace", timeout=APT_SECONDS
        )
    except subprocess.TimeoutExpired:
        return f"{command[0]} took more than {APT_SECONDS} s"
    if result.returncode == 0:
        return None
    return result.stderr.strip().rpartition("\n")[2] or f"{command[0]} failed"


def _unavailable(reason: str) -> SourceError:
    return SourceError(
        f"Debian's {' and '.join(_PACKAGES)}, which hold the starter corpus, could not be "
        f"fetched ({reason}): check the network, or {_INSTEAD}"
    )
