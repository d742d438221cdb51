"""Matches in context, in the spelling and punctuation of the original."""

from dataclasses import dataclass

from indexer.query.tree import Query
from indexer.shard.reader import Shard
from indexer.text.language import Language


@dataclass(frozen=True)
class Hit:
    """`left + match + right` is a stretch of the passage as it was written."""

    document: str
    left: str
    match: str
    right: str


def hits(
    shard: Shard,
    query: Query,
    language: Language,
    skip: int,
    limit: int,
    context: int,
    stop_at: int,
) -> list[Hit]:
    matches = shard.matches(query, stop_at, skip, limit).tolist()
    texts = shard.text.passages([passage for passage, _, _ in matches])
    located = {passage: shard.places(passage, text, language) for passage, text in texts.items()}
    found = []
    for passage, position, length in matches:
        text, places = texts[passage], located[passage]
        first = position - int(shard.tokens.starts[passage])
        last = first + length - 1
        start, end = places[first][0], places[last][1]
        left = places[first - context][0] if first > context else 0
        right = places[last + context][1] if last + context + 1 < len(places) else len(text)
        document = shard.catalogue.document_of(passage)
        found.append(Hit(document, text[left:start], text[start:end], text[end:right]))
    return found
