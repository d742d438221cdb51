"""A MediaWiki dump: the prose of each article's last revision."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from indexer.documents import Document
from indexer.sources.formats.dumps.wikitext import Wikitext
from indexer.sources.formats.xml import walk_xml
from indexer.sources.inputs import Input
from indexer.sources.layout.marked import marked_passages
from indexer.sources.metadata.values import as_fields

MAX_CHARACTERS = 4_000_000  # Twice what MediaWiki allows a page.

_REDIRECT = re.compile(r"\s*#\w+:?\s*\[\[")


def read_mediawiki(file: Input) -> Iterator[Document]:
    """One document an article, named by its title."""
    wikitext = Wikitext(file)
    page: dict[str, Element] = {}
    for element, parents, line in walk_xml(file, {"revision"}):
        if element.tag == "namespace":
            wikitext.add_namespace(element.get("key", ""), element.text or "")
        elif parents and parents[-1].tag == "page":
            page[element.tag] = element
        elif element.tag == "page":
            yield from _article(file, f"line {line}", page, wikitext)
            page = {}


def _article(
    file: Input, place: str, page: dict[str, Element], wikitext: Wikitext
) -> Iterator[Document]:
    said = {tag: (element.text or "").strip() for tag, element in page.items()}
    revision = page.get("revision", Element(""))
    source, title = revision.findtext("text", ""), said.get("title", "")
    if said.get("ns", "0") != "0" or "redirect" in page or _REDIRECT.match(source):
        file.note("redirects, and pages that are not articles, were left out")
    elif len(source) > MAX_CHARACTERS:
        file.bad_record(place, f"a page is past the limit of {MAX_CHARACTERS:,} characters")
    else:
        try:
            text, categories = wikitext.read(source)
        except RecursionError:
            file.bad_record(place, "a page's markup is nested too deeply")
            return
        date = revision.findtext("timestamp")
        record = {"id": said.get("id"), "title": title, "date": date, "category": categories}
        passages = marked_passages(text, file.options)
        yield Document(title or f"{file.name}, {place}", passages, as_fields(record, file.note))
