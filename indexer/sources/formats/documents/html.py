"""HTML: the text that a reader sees, one passage for each block."""

import re
from collections import Counter
from collections.abc import Iterator

from selectolax.lexbor import LexborHTMLParser, LexborNode

from indexer.documents import Document
from indexer.sources.decoding import declared_encoding, read_text
from indexer.sources.inputs import FileError, Input, well_formed
from indexer.sources.layout.marked import BREAK, break_at_blank_lines, marked_passages, raised
from indexer.sources.layout.passages import text_passages
from indexer.sources.metadata.values import as_fields

MAX_CHARACTERS = 64_000_000
MAX_UNCLOSED = 10_000  # The standard's algorithm takes time in the square of the depth.

_BLOCKS = frozenset(
    re.findall(
        r"\w+",
        """address article aside blockquote body button caption center dd dl dt details dialog div
        fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol
        option p pre section summary table td textarea th title tr ul xmp""",
    )
)
_UNSEEN = ("script", "style", "template", "noscript", "iframe", "noembed", "noframes")
_READINGS = ("rt", "rp", "rtc")  # Ruby, which spells the text under it again.
_RAW = "|".join([*_UNSEEN, "title", "textarea", "xmp", "plaintext"])
_RAW_TAG = re.compile(rf"(?i)<(/?)({_RAW})(?=[\s/>])")
_EMPTY_RAW = re.compile(rf"(?i)<({_RAW})(\s[^<>]*)?/>")
_TAG = re.compile(r"<(/?)([a-zA-Z][^\s/<>]*+)[^<>]*+(?<!/)>")
_NEEDS_NO_END = re.compile(r"a|p|li|d[dt]|t[dhr]|option|r[pt]|w?br|hr|img|input|meta|link|area|col")
_META = ("author", "date", "keywords")


def read_html(file: Input) -> Iterator[Document]:
    """One document for a page."""
    yield html_document(file)


def html_document(file: Input, charset: str | None = None) -> Document:
    """`charset` is what the server said, which goes before what the page says."""
    page = read_page(file, charset)
    title, root = page.css_first("head > title"), page.css_first("html")
    fields = {
        "title": title and " ".join(title.text().split()),
        "language": root and root.attributes.get("lang"),
    }
    for meta in page.css("meta[name][content]"):
        if (name := (meta.attributes["name"] or "").lower()) in _META:
            fields[name] = meta.attributes["content"]
    passages = marked_passages(visible_text(page.root), file.options)
    return Document(file.name, passages, as_fields(fields, file.note))


def read_page(file: Input, charset: str | None = None) -> LexborHTMLParser:
    declared = declared_encoding(file.head(), charset)
    return parse_html(file, read_text(file, MAX_CHARACTERS, "HTML", declared))


def fragment_passages(file: Input, html: str) -> Iterator[str]:
    """The passages of a record's text. With no tags, its lines mean what a plain text's do."""
    text = visible_text(parse_html(file, escape_unclosed(well_formed(html))).root).strip(BREAK)
    if _TAG.search(html):
        return marked_passages(break_at_blank_lines(text), file.options)
    return text_passages(text, file.options, file.note)


def parse_html(file: Input, html: str) -> LexborHTMLParser:
    if html.count("<") > MAX_UNCLOSED and _unclosed(html) > MAX_UNCLOSED:
        raise FileError(file.name, f"has more than {MAX_UNCLOSED:,} HTML elements open at once")
    # In XHTML <script/> is empty. Read as HTML, it would hide the rest of the page.
    return LexborHTMLParser(_EMPTY_RAW.sub("", html), scripting=True)


def visible_text(root: LexborNode | None) -> str:
    """What is seen of an element, as marked text."""
    pieces: list[str] = []
    todo: list[LexborNode | str | None] = [root]  # Pages are nested too deeply for recursion.
    after_break = False
    while todo:
        node = todo.pop()
        if isinstance(node, str):
            pieces.append(node)
        elif node is None or (tag := node.tag) in _UNSEEN or tag in _READINGS:
            continue
        elif tag == "-text":
            pieces.append(text := node.text_content or "")
            after_break &= text.isspace()
        elif tag == "br":
            pieces.append(BREAK if after_break else "\n")
            after_break = True
        elif tag == "sup":
            pieces.append(raised(node.text()))
        else:
            edge = BREAK if tag in _BLOCKS else ""
            todo += [edge, *reversed(list(node.iter(include_text=True))), edge]
    return "".join(pieces)


def escape_unclosed(html: str) -> str:
    """Prose that mentions <script> or <title> must not make raw text of all that follows."""
    opened: dict[str, int] = {}
    closed = set()
    for tag in _RAW_TAG.finditer(html):
        if tag[1]:
            closed.add(opened.get(tag[2].lower()))
        else:
            opened[tag[2].lower()] = tag.start()
    return _RAW_TAG.sub(
        lambda tag: tag[0] if tag[1] or tag.start() in closed else f"&lt;{tag[2]}", html
    )


def _unclosed(html: str) -> int:
    """About how many elements are open at most."""
    opened = Counter[str]()
    depth = deepest = 0
    for tag in _TAG.finditer(html):
        if not _NEEDS_NO_END.fullmatch(name := tag[2].lower()):
            step = -bool(opened[name]) if tag[1] else 1
            opened[name] += step
            deepest = max(deepest, depth := depth + step)
    return deepest
