"""XML of no known kind, whose text is in the elements that `--field` names."""

from collections.abc import Iterator

from indexer.documents import Document
from indexer.sources.formats.documents.html import fragment_passages
from indexer.sources.formats.records.fields import record_name, strips_html
from indexer.sources.formats.xml import Closed, marked_text, plain_text, walk_xml
from indexer.sources.inputs import Input, NotTextError
from indexer.sources.layout.marked import break_at_blank_lines, marked_passages
from indexer.sources.metadata.values import MAX_FIELDS, as_fields


def read_elements(file: Input) -> Iterator[Document]:
    """One document an element. Its fields are the attributes of it and of the elements around
    it, and the text of the elements beside it.
    """
    field = file.options.field or ""
    *above, tag = (step.rpartition(":")[2] for step in field.split("."))
    beside: dict[int, dict[str, str]] = {}  # By depth, within the element that is open there.
    held: Closed | None = None  # It waits for the fields that follow it.
    others: dict[str, None] = {}
    found = False
    for closed in walk_xml(file, {tag}):
        element, parents, _ = closed
        depth = len(parents)
        wanted = element.tag == tag and [p.tag for p in parents[depth - len(above) :]] == above
        if held and (wanted or depth < len(held.parents)):
            yield _document(file, held, beside.get(len(held.parents), {}))
            held = None
        beside.pop(depth + 1, None)
        if wanted:
            found, held = True, closed
        elif text := plain_text(element):
            if len(fields := beside.setdefault(depth, {})) <= MAX_FIELDS:
                fields[element.tag] = text
            if len(others) < 20:
                others[repr(element.tag[:40])] = None
    if held:
        yield _document(file, held, {})
    if not found:
        listed = ", ".join(others) or "none"
        raise NotTextError(file.name, f"has no element {field!r} (those with text are {listed})")


def _document(file: Input, closed: Closed, beside: dict[str, str]) -> Document:
    element, parents, line = closed
    record = {name: value for each in parents for name, value in each.items()}
    record |= beside | element.attrib
    text = marked_text(element)
    if not len(element) and strips_html(file, text):
        passages = fragment_passages(file, text)
    else:
        text = text if len(element) else break_at_blank_lines(text)
        passages = marked_passages(text, file.options)
    name = record_name(file, f"line {line}", record)
    return Document(name, passages, as_fields(record, file.note))
