"""HTML and Markdown: the text that a reader sees, one passage for each block."""

import codecs
import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser

from markdown_it import MarkdownIt

from indexer.documents import Document
from indexer.sources.decoding import read_blocks
from indexer.sources.inputs import FileError, Input
from indexer.sources.layout.passages import refine
from indexer.sources.options import Passage

MAX_MARKDOWN_CHARACTERS = 16_000_000  # The parser needs about 70 bytes for each.

_BLOCK = re.compile(
    "address|article|aside|blockquote|body|button|caption|center|d[dlt]|details|dialog|div|fieldset"
    "|figcaption|figure|footer|form|h[1-6r]|header|legend|li|main|nav|[ou]l|option|p|pre|section"
    "|summary|table|t[dhr]|textarea|title"
)
_HUGE_REFERENCE = re.compile(r"&#\d{100,};?")  # No character, and too long for int().
_UNSEEN = ("script", "style", "template", "noscript")
_UNSEEN_TAG = re.compile(rf"(?i)<(/?)({'|'.join(_UNSEEN)})(?=[\s/>])")
_CHARSET = re.compile(rb"""(?i)<(?:meta[^<>]*charset|\?xml[^<>]*encoding)\s*=\s*["']?([\w-]+)""")
_LEGACY_CODEC = re.compile(
    r"cp(125[013-8]|9\d\d|8\d\d)|iso8859-([2-9]|1\d)|(koi8|euc|gb|big5|shift).*"
)
_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+) *\n(?=[\w-]+ *[:=]).*?\n(\1|\.\.\.) *(\n|\Z)", re.DOTALL
)
_MARKDOWN = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])


def read_html(file: Input) -> Iterator[Document]:
    """One document for a page."""
    blocks = read_blocks(file, _declared_encoding(file.head()))
    yield Document(file.name, _passages(blocks, file.options.passage))


def read_markdown(file: Input) -> Iterator[Document]:
    """One document for a file, without its front matter."""
    text = ""
    for block in read_blocks(file):
        if len(text := text + block) > MAX_MARKDOWN_CHARACTERS:
            raise FileError(
                file.name,
                f"is past the limit of {MAX_MARKDOWN_CHARACTERS:,} characters for Markdown: "
                "split it, or name it .txt",
            )
    html = _escape_unclosed(_MARKDOWN.render(_FRONT_MATTER.sub("", text)))
    yield Document(file.name, _passages([html], file.options.passage))


def _escape_unclosed(html: str) -> str:
    """Prose that mentions <script> must not hide all the text after it."""
    opened: dict[str, int] = {}
    closed = set()
    for tag in _UNSEEN_TAG.finditer(html):
        if tag[1]:
            closed.add(opened.get(tag[2].lower()))
        else:
            opened[tag[2].lower()] = tag.start()
    return _UNSEEN_TAG.sub(
        lambda tag: tag[0] if tag[1] or tag.start() in closed else f"&lt;{tag[2]}", html
    )


def _declared_encoding(head: bytes) -> str | None:
    """A page's own word, if it names an encoding that would not be detected anyway."""
    if head.startswith(codecs.BOM_UTF8) or not (declared := _CHARSET.search(head)):
        return None
    text = head.decode("utf-8", "replace")[:-1]
    if not text.isascii() and "\ufffd" not in text:
        return None  # It was saved again as UTF-8, and the declaration stayed.
    try:
        encoding = codecs.lookup(declared[1].decode()).name
    except LookupError:
        return None
    return encoding if _LEGACY_CODEC.fullmatch(encoding) else None


def _passages(html: Iterable[str], passage: Passage) -> Iterator[str]:
    parser = _VisibleText(keep_lines=passage == "line")
    for block in html:
        parser.feed(_HUGE_REFERENCE.sub("\ufffd", block))
        yield from refine(parser.take(), passage)
    parser.close()
    parser.end_paragraph()
    yield from refine(parser.take(), passage)


class _VisibleText(HTMLParser):
    def __init__(self, keep_lines: bool) -> None:
        super().__init__()
        self._keep_lines = keep_lines
        self._paragraphs: list[str] = []
        self._pieces: list[str] = []
        self._unseen: list[str] = []
        self._after_break = False

    def take(self) -> list[str]:
        """The paragraphs finished since the last call."""
        taken, self._paragraphs = self._paragraphs, []
        return taken

    def end_paragraph(self) -> None:
        text = "".join(self._pieces).replace("\xad", "")  # A soft hyphen is not seen.
        self._pieces.clear()
        for part in text.split("\n") if self._keep_lines else [text]:
            if words := part.split():
                self._paragraphs.append(" ".join(words))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN:
            self._unseen.append(tag)
        elif _BLOCK.fullmatch(tag) or (tag == "br" and self._after_break):
            self.end_paragraph()
        elif tag == "br":
            self._pieces.append("\n")
            self._after_break = True

    def handle_endtag(self, tag: str) -> None:
        if tag in self._unseen:
            del self._unseen[self._unseen.index(tag) :]
        elif _BLOCK.fullmatch(tag):
            self.end_paragraph()

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._pieces.append(data)
            self._after_break &= data.isspace()

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        # Browsers read `<![anything]>` as a comment; older Pythons fail an assertion on it.
        end = self.rawdata.find(">", i)
        return end if end < 0 else end + 1
