"""The one file that says what a data folder holds."""

import hashlib
import json
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ConfigDict

from indexer.shard.reader import ShardInfo
from indexer.store.errors import FolderError, LostManifestError
from indexer.store.migrations import FORMAT_VERSION, migrated
from indexer.text.language import Language

_NEWEST = Language()


class Attachment(BaseModel):
    """A folder of files that is kept beside the index, which does not know what they mean.

    `index` is the `Manifest.index` that they were made from.
    """

    name: str
    index: str
    checksums: dict[str, str]


class Manifest(BaseModel):
    """A folder's state at one commit.

    `copies` has the digest of each source whose text is stored under another's name.
    `roots` has the options of the files, folders and corpora that the user named.
    `default_starter` says that nobody asked for the starter corpus, so new text replaces it.
    """

    model_config = ConfigDict(frozen=True)

    format_version: int = FORMAT_VERSION
    language: str = _NEWEST.code
    word_rules: int = _NEWEST.rules
    shards: list[ShardInfo] = []
    copies: dict[str, str] = {}
    roots: dict[str, dict[str, Any]] = {}
    default_starter: bool = False
    attachments: dict[str, Attachment] = {}

    @property
    def index(self) -> str:
        """A name for the index, which changes whenever its text does."""
        return _digest([shard.name for shard in self.shards])[:20]

    @property
    def words(self) -> int:
        return sum(shard.words for shard in self.shards)

    @property
    def passages(self) -> int:
        return sum(shard.passages for shard in self.shards)

    def is_stale(self, key: str) -> bool:
        """Whether there is such an attachment, and the index has changed since it was made."""
        return key in self.attachments and self.attachments[key].index != self.index

    def but(self, **changes: object) -> Self:
        return self.model_copy(update=changes)

    def holding(self, key: str, attachment: Attachment) -> Self:
        return self.but(attachments={**self.attachments, key: attachment})

    def without(self, key: str) -> Self:
        return self.but(attachments={k: each for k, each in self.attachments.items() if k != key})

    def encode(self) -> bytes:
        content = {**self.model_dump(), "format_version": FORMAT_VERSION}
        return json.dumps({**content, "checksum": _digest(content)}, indent=1).encode()

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            content = json.loads(path.read_bytes())
            _refuse_newer(path, "format", content["format_version"], FORMAT_VERSION)
            if content.pop("checksum") != _digest(content):
                raise ValueError("its checksum is wrong")
            manifest = cls.model_validate(migrated(content))
        except (ValueError, KeyError, TypeError) as error:
            raise LostManifestError(f"{path} is damaged ({error}): run `lra repair`") from None
        _refuse_newer(path, "word rules", manifest.word_rules, _NEWEST.rules)
        return manifest


def _refuse_newer(path: Path, what: str, version: int, newest: int) -> None:
    if version > newest:
        raise FolderError(
            f"{path} has {what} {version}, and this release reads up to {what} {newest}: "
            "upgrade LRA to open it"
        )


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
