"""Which sources an index has. Equal content is stored once, under the name of one of them."""

from collections.abc import Container, Iterator
from dataclasses import replace
from pathlib import Path

from indexer.documents import Document
from indexer.shard.batches import read_catalogue
from indexer.store.manifest import Manifest

UPLOAD = "upload:"
"""Begins the name of a source that came in a request or from memory."""

_AFTER_A_LABEL = ("", ",", "/", ":", " ")


def indexed_sources(shards: Path, manifest: Manifest) -> dict[str, str]:
    """The digest of each source, by name: those whose text is stored, and then their copies."""
    catalogues = (read_catalogue(shards / shard.name) for shard in manifest.shards)
    stored = {name: digest for each in catalogues for name, digest in each.digests.items()}
    return stored | manifest.copies


def lineage(name: str) -> Iterator[str]:
    """A source's name, and then those of the folders that it lies in, from the nearest."""
    while name:
        yield name
        name = name.rpartition("/")[0] or ("/" if name.startswith("/") and name != "/" else "")


def label(name: str, roots: Container[str]) -> str:
    """What a source's documents are named after: for a file, its path in the named folder."""
    if not name.startswith("/"):
        return name.partition("/")[0]
    root = next((each for each in lineage(name) if each != name and each in roots), None)
    return name.removeprefix(root).lstrip("/") if root else name.rpartition("/")[2]


def relabelled(document: Document, source: str, new_label: str) -> Document:
    """A document of `source` as a copy would have it. A name like a record's id stays."""
    fields = dict(document.fields)
    if (
        isinstance(old := fields.get("path"), str)
        and (path := _moved(old, source, new_label)) != old
    ):
        if fields.get("folder", "") == old.rpartition("/")[0]:  # Or it is the record's own field.
            fields.pop("folder", None)
            fields |= {"folder": path.rpartition("/")[0]} if "/" in path else {}
        fields["path"] = path
    return replace(document, name=_moved(document.name, source, new_label), fields=fields)


def _moved(name: str, source: str, new_label: str) -> str:
    """The old label is not recorded, but it is one of the endings of the source's path."""
    endings = [source[at + 1 :] for at, letter in enumerate(source) if letter == "/"]
    for old in endings if source.startswith("/") else [label(source, ())]:
        if name.startswith(old) and name[len(old) :][:1] in _AFTER_A_LABEL:
            return new_label + name[len(old) :]
    return name
