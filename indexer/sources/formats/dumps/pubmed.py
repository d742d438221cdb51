"""PubMed's XML: the title and the abstract of each citation."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from indexer.documents import Document
from indexer.sources.formats.xml import marked_text, plain_text, walk_xml
from indexer.sources.inputs import Input
from indexer.sources.layout.marked import BREAK, marked_passages
from indexer.sources.metadata.values import as_fields

_CITATIONS = ("PubmedArticle", "PubmedBookArticle", "MedlineCitation")
_FIELDS = {
    "journal": ".//Journal/Title",
    "language": ".//Language",
    "type": ".//PublicationType",
    "mesh": ".//MeshHeading/DescriptorName",
    "keywords": ".//Keyword",
    "doi": "*/ArticleIdList/ArticleId[@IdType='doi']",
}


def read_pubmed(file: Input) -> Iterator[Document]:
    """One document a citation, named by its PMID."""
    for citation, _, line in walk_xml(file, _CITATIONS):
        if citation.tag in _CITATIONS:
            titles = citation.findall(".//ArticleTitle") or citation.findall(".//BookTitle")
            parts = titles + citation.findall(".//Abstract/AbstractText")
            passages = marked_passages(BREAK.join(map(marked_text, parts)), file.options)
            pmid = plain_text(citation.find(".//PMID"))
            year = re.search(r"\d{4}", plain_text(citation.find(".//PubDate")))
            record = {
                "id": pmid,
                "title": list(map(plain_text, titles)),
                "author": list(map(_person, citation.iter("Author"))),
                "year": year and year[0],
                **{
                    name: list(map(plain_text, citation.iterfind(at)))
                    for name, at in _FIELDS.items()
                },
            }
            name = pmid or f"{file.name}, line {line}"
            yield Document(name, passages, as_fields(record, file.note))


def _person(author: Element) -> str:
    parts = (plain_text(author.find(tag)) for tag in ("CollectiveName", "LastName", "ForeName"))
    return ", ".join(filter(None, parts))
