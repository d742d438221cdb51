"""Which format a file is in: by its content where that settles it, and else by its name."""

import re
from pathlib import PurePosixPath

from indexer.sources.formats.corpora.conllu import is_conllu
from indexer.sources.formats.corpora.vertical import is_vertical
from indexer.sources.formats.documents.subtitles import TIMING
from indexer.sources.formats.dumps.wikiextractor import is_wikiextractor
from indexer.sources.inputs import Input, NotTextError
from indexer.sources.unpacking import is_packed
from indexer.textfiles.encodings import is_binary, wide_encoding

SAMPLE_BYTES = 1 << 14
SAMPLE_LINES = 200

_SUFFIXES = {
    **dict.fromkeys([".txt", ".text"], "text"),
    **dict.fromkeys([".jsonl", ".ndjson", ".json"], "json"),
    **dict.fromkeys([".tsv", ".tab"], "tsv"),
    **dict.fromkeys([".html", ".htm", ".xhtml"], "html"),
    **dict.fromkeys([".md", ".markdown"], "markdown"),
    **dict.fromkeys([".xml", ".nxml", ".tei", ".tmx"], "xml"),
    **dict.fromkeys([".vrt", ".vert"], "vertical"),
    **dict.fromkeys([".srt", ".vtt"], "subtitles"),
    **{f".{name}": name for name in ("csv", "parquet", "pdf", "docx", "epub", "conllu", "conll")},
}
# These would pass for text or for a zip archive, and fill the index with their markup.
_FOREIGN = re.compile(r"\.(e?ps|rtf|svg|css|js|ipynb|doc|(xls|ppt)x?|od[tsp]|sgml?)")
_FOREIGN_STARTS = {"{\\rtf": "RTF", "%!PS": "PostScript"}
_COMPRESSED = re.compile(r"(\.(gz|bz2|xz|zstd?))+$")
# The first member of a zip file, whose name starts at its 30th byte.
_PACKAGE = re.compile(
    rb"(?s)PK\x03\x04.{26}(?:(?P<docx>\[Content_Types]\.xml|_rels/|docProps/|word/\w+\.xml|word/_rels)"
    rb"|mimetype.{0,64}application/(?:(?P<epub>epub)|vnd\.oasis))"
)
_ROOT = re.compile(
    r"(?s)(?><\?.*?\?>\s*|<!--.*?-->\s*|<!(?i:doctype)\s+(?!(?i:html))[^\[>]*(?:\[.*?]\s*)?>\s*)*"
    r"<(?:!(?i:doctype)\s+)?(?:\w+:)?([\w.]+)"
)
_ROOTS = {
    **dict.fromkeys(["tei", "tei.2", "teicorpus", "teicorpus.2"], "tei"),
    **dict.fromkeys(["pubmedarticleset", "medlinecitationset", "pubmedarticle"], "pubmed"),
    "mediawiki": "mediawiki",
    "html": "html",
}


def named_format(name: str) -> str | None:
    """The format that a file's name promises, under any suffixes for compression."""
    suffix = PurePosixPath(_COMPRESSED.sub("", name.lower())).suffix
    if _FOREIGN.fullmatch(suffix):
        raise _foreign(name, suffix)
    return _SUFFIXES.get(suffix)


def detect_format(file: Input) -> str:
    named, head = named_format(file.name), file.head()
    if kind := _binary_format(file.name, named, head):
        return kind
    if is_binary(head):
        raise NotTextError(file.name, "not text")
    if named in ("json", "csv", "tsv", "html", "markdown"):
        return named
    start = (
        head[:SAMPLE_BYTES].decode(wide_encoding(head) or "utf-8", "ignore").lstrip("\ufeff \t\r\n")
    )
    kind = _text_format(start)
    if named == "text" and kind in ("json", "html", "xml"):
        return "text"  # Prose may start as these do.
    if named in ("pdf", "docx", "epub") and kind != "html":
        raise NotTextError(file.name, f"is not the {named.upper()} file that its name promises")
    kind = kind or named
    if kind == "conll":
        raise _foreign(file.name, "such CoNLL")
    if kind == "xml" and not file.options.field:
        raise _foreign(file.name, "such XML", ", or name the element with the text in --field")
    if foreign := next((v for k, v in _FOREIGN_STARTS.items() if start.startswith(k)), None):
        raise _foreign(file.name, foreign)
    return kind or "text"


def _binary_format(name: str, named: str | None, head: bytes) -> str | None:
    if package := _PACKAGE.match(head):
        if not package.lastgroup:
            raise _foreign(name, "OpenDocument")
        return package.lastgroup
    if named in ("docx", "epub") and head.startswith(b"PK\3\4"):
        return named
    if is_packed(head):
        return "packed"
    if named == "parquet" or head.startswith(b"PAR1\x15"):
        return "parquet"
    if head.startswith(b"%PDF-") or (named == "pdf" and b"%PDF-" in head[:1024]):
        return "pdf"
    return "warc" if re.match(rb"WARC/\d\.\d+\r?\n", head) else None


def _text_format(start: str) -> str | None:
    if re.match(r'(\[\s*)?\{\s*"[^"]*"\s*:', start[:1024]):
        return "json"
    root = _ROOT.match(start)
    if root and root[1].lower() in _ROOTS:
        return _ROOTS[root[1].lower()]
    lines = start.replace("\r\n", "\n").replace("\r", "\n").split("\n", SAMPLE_LINES)
    lines = lines[:-1] or lines  # The last may be cut.
    if re.match(r"WEBVTT(\s|$)", start) or any(map(TIMING.match, lines[:2])):
        return "subtitles"
    if is_conllu(lines):
        return "conllu"
    if (root or "\t" in start) and is_vertical(lines):
        return "vertical"
    if is_wikiextractor(lines):
        return "wikiextractor"
    return "xml" if start.startswith("<?xml") else None


def _foreign(name: str, kind: str, otherwise: str = "") -> NotTextError:
    return NotTextError(name, f"{kind} files are not read: convert it to text{otherwise}")
