"""The one file that says what a data folder holds."""

import hashlib
import json
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from indexer.shard.reader import ShardInfo
from indexer.store.errors import FolderError
from indexer.text.words import TOKENISER_VERSION

FORMAT_VERSION = 1


class ModelInfo(BaseModel):
    """`index` is the `Manifest.index` that the model was fitted on."""

    name: str
    index: str
    checksums: dict[str, str]


class Manifest(BaseModel):
    """`default_starter` says that nobody asked for the starter corpus, so new text replaces it."""

    model_config = ConfigDict(frozen=True)

    format_version: int = FORMAT_VERSION
    tokeniser_version: int = TOKENISER_VERSION
    shards: list[ShardInfo] = []
    default_starter: bool = False
    model: ModelInfo | None = None

    @property
    def index(self) -> str:
        """A name for the index, which changes whenever its text does."""
        return _digest([shard.name for shard in self.shards])[:20]

    @property
    def stale(self) -> bool:
        return self.model is not None and self.model.index != self.index

    def encode(self) -> bytes:
        content = self.model_dump()
        return json.dumps({**content, "checksum": _digest(content)}, indent=1).encode()

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        """An absent manifest is an empty one."""
        try:
            content = json.loads(path.read_bytes())
            if (version := content["format_version"]) > FORMAT_VERSION:
                raise FolderError(
                    f"{path} has format {version}, and this release reads up to format "
                    f"{FORMAT_VERSION}: upgrade LRA to open it"
                )
            if content.pop("checksum") != _digest(content):
                raise ValueError("its checksum is wrong")
            return cls.model_validate(content)
        except FileNotFoundError:
            return cls()
        except (ValueError, KeyError, TypeError) as error:
            raise FolderError(f"{path} is damaged ({error}): restore it from a backup") from None


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
