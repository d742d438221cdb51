"""Markdown, by way of the HTML that it stands for."""

import re
import tomllib
from collections.abc import Iterator

import yaml
from markdown_it import MarkdownIt

from indexer.documents import Document, Fields
from indexer.sources.decoding import read_text
from indexer.sources.formats.documents.html import escape_unclosed, parse_html, visible_text
from indexer.sources.inputs import Input
from indexer.sources.layout.marked import marked_passages
from indexer.sources.metadata.values import as_fields

MAX_CHARACTERS = 16_000_000  # The parser needs about 70 bytes for each.

_FRONT_MATTER = re.compile(r"(---|\+\+\+) *\n(?=[\w-]+ *[:=])(.*?)\n(\1|\.\.\.) *(\n|\Z)", re.S)
_MARKDOWN = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])


def read_markdown(file: Input) -> Iterator[Document]:
    """One document for a file, whose front matter is its fields."""
    text = read_text(file, MAX_CHARACTERS, "Markdown: split it, or name it .txt")
    front = _FRONT_MATTER.match(text)
    html = escape_unclosed(_MARKDOWN.render(text[front.end() :] if front else text))
    passages = marked_passages(visible_text(parse_html(file, html).root), file.options)
    yield Document(file.name, passages, _fields(file, front[1], front[2]) if front else {})


def _fields(file: Input, fence: str, text: str) -> Fields:
    try:
        # The base loader builds only strings, lists and dicts, and leaves `language: no` alone.
        record = tomllib.loads(text) if fence == "+++" else yaml.load(text, yaml.BaseLoader)
    except (yaml.YAMLError, ValueError, OverflowError, RecursionError):
        record = None
    if isinstance(record, dict):
        return as_fields(record, file.note)
    file.note("its front matter is malformed, and gave no fields")
    return {}
