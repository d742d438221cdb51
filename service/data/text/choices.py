"""How the user asked for a file, folder or corpus to be read. It lasts until they change it."""

import os
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, field_validator

from indexer.sources.options import Passage

Recorded = dict[str, Any]
"""The choices that were made, as a manifest keeps them."""


class ReadChoices(BaseModel):
    """Those of `ReadOptions` that are the user's. None leaves one as it was."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    passage: Passage | None = None
    field: str | None = None
    strip_html: bool | None = None
    metadata: Path | None = None
    skip_bad: bool | None = None
    max_words: int | None = Field(default=None, ge=1)

    @field_validator("metadata")
    @classmethod
    def _from_anywhere(cls, path: Path | None) -> Path | None:
        return path and Path(os.path.realpath(path.expanduser()))

    def recorded(self) -> Recorded:
        return self.model_dump(mode="json", exclude_none=True)


def as_flags(choices: Recorded) -> str:
    """As `lra index` would be given them."""
    flags = []
    for name, value in choices.items():
        flag = name.replace("_", "-")
        flags.append(f"--{flag}" if value is True else f"--{flag} {value}" if value else "")
    return " ".join(filter(None, flags))
