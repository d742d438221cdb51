"""How sources are to be read."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from indexer.text.language import Language

Passage = Literal["auto", "paragraph", "line", "sentence"]


@dataclass(frozen=True)
class ReadOptions:
    """The choices that apply to every source of one run."""

    passage: Passage = "auto"
    field: str | None = None  # The field, column or XML element that holds a record's text.
    skip_bad: bool = False  # Report bad records and damaged files instead of stopping.
    max_words: int | None = None  # Where to stop reading Wikipedia.
    max_expansion: int = 200  # How many times its own size a file may unpack to.
    downloads: Path | None = None  # Where fetched and piped data is kept.
    exclude: Path | None = None  # A folder that is never input.
    strip_html: bool = False  # Read a record's text as HTML.
    metadata: Path | None = None  # A table of documents' fields.
    # Asked for when a source is read, so that it can be chosen from a sample of those found.
    language: Callable[[], Language] = Language


OptionsFor = Callable[[str], ReadOptions]
"""The options for the source of a given name."""
