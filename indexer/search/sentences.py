"""The sentences in which the two members of a pair meet.

The rule depends on the order of the index, and not on how it is cut into shards:

1. A *meeting* is an A and a B with at most `REACH` words between them, and no nearer A or B.
2. For each order of the two and each distance, only the first `EACH` meetings count. So a pair
   such as day:night is not represented by "day and night" alone.
3. They are taken nearest first, and then in the order of the index. Adjacent members, which show
   little of how they are related, rank as if `_ADJACENT` words stood between them.
4. A meeting is passed over if a sentence ends between the members, or if its sentence was taken.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from indexer.shard.lines import Ints
from indexer.shard.reader import Shard
from indexer.text.language import Language

REACH = 20
EACH = 2
_ADJACENT = 4
_CONTEXT = 40  # The most words kept on each side, in text with no stops.

Span = tuple[int, int]


@dataclass(frozen=True)
class Sentence:
    """As it was written. `text[slice(*first)]` is the pair's first member, wherever it stands."""

    document: str
    text: str
    first: Span
    second: Span


class Meeting(NamedTuple):
    """Words `start` to `end` of a passage are one member, `distance` words, and the other."""

    shard: str
    passage: int
    start: int
    gap: int
    distance: int
    end: int
    backward: bool


def meetings(shard: Shard, pairs: bytes, stop_at: int) -> tuple[str, Ints]:
    return shard.name, shard.meetings(pairs, REACH, EACH, stop_at)


def ranked(
    found: Sequence[tuple[str, Ints]], lengths: Sequence[tuple[int, int]]
) -> list[list[Meeting]]:
    """Rules 2 and 3: each pair's meetings, from each shard's. `lengths` are of its members."""
    shard = np.arange(len(found)).repeat([len(rows) for _, rows in found])
    row, distance, passage, start = np.concatenate([rows for _, rows in found]).T
    kind = row * (REACH + 1) + distance
    order = np.argsort(kind, kind="stable")
    order = order[np.arange(len(order)) - kind[order].searchsorted(kind[order]) < EACH]
    rank = np.where(distance, distance, _ADJACENT)
    order = order[np.lexsort([key[order] for key in (distance, start, passage, shard, rank)])]

    listed: list[list[Meeting]] = [[] for _ in lengths]
    for number, *place in np.transpose([shard, row, passage, start, distance])[order].tolist():
        (pair, backward), (its_passage, first, between) = divmod(place[0], 2), place[1:]
        gap, end = first + lengths[pair][backward], first + sum(lengths[pair]) + between
        listed[pair].append(
            Meeting(found[number][0], its_passage, first, gap, between, end, bool(backward))
        )
    return listed


def chosen(
    listed: Sequence[Sequence[Meeting]],
    limit: int,
    fetch: Callable[[list[Meeting]], Mapping[Meeting, Sentence]],
) -> list[list[Sentence]]:
    """Rule 4. Text is dear, so it is fetched only for the pairs that still lack sentences."""
    taken: list[dict[str, Sentence]] = [{} for _ in listed]
    tried, step = 0, limit
    while due := [
        (own, meeting)
        for own, meetings in zip(taken, listed, strict=True)
        if len(own) < limit
        for meeting in meetings[tried : tried + step]
    ]:
        fetched = fetch([meeting for _, meeting in due])
        for own, meeting in due:
            if len(own) < limit and (sentence := fetched.get(meeting)):
                own.setdefault(sentence.text, sentence)
        tried, step = tried + step, tried + step
    return [list(own.values()) for own in taken]


def sentences_at(
    shard: Shard, wanted: Iterable[Meeting], language: Language
) -> dict[Meeting, Sentence]:
    """For this shard's meetings that lie within one sentence."""
    own = [meeting for meeting in wanted if meeting.shard == shard.name]
    texts = shard.text.passages(meeting.passage for meeting in own)
    layouts = {
        passage: (shard.places(passage, text, language), _bounds(text, language))
        for passage, text in texts.items()
    }
    found = {}
    for meeting in own:
        places, bounds = layouts[meeting.passage]
        lead = places[meeting.start][0], places[meeting.gap - 1][1]
        last = places[meeting.gap + meeting.distance][0], places[meeting.end - 1][1]
        if any(lead[1] <= bound <= last[0] for bound in bounds):
            continue
        start = max(bound for bound in bounds if bound <= lead[0])
        end = min(bound for bound in bounds if bound >= last[1])
        if meeting.start > _CONTEXT:
            start = max(start, places[meeting.start - _CONTEXT][0])
        if meeting.end + _CONTEXT < len(places):
            end = min(end, places[meeting.end + _CONTEXT - 1][1])
        spans = [(a - start, b - start) for a, b in (lead, last)]
        found[meeting] = Sentence(
            shard.catalogue.document_of(meeting.passage),
            texts[meeting.passage][start:end].rstrip(),
            *(reversed(spans) if meeting.backward else spans),
        )
    return found


def _bounds(passage: str, language: Language) -> list[int]:
    """Where each sentence starts, and where the last one ends."""
    bounds, end = [], 0
    for sentence in language.sentences(passage):
        bounds.append(passage.index(sentence, end))
        end = bounds[-1] + len(sentence)
    return [*bounds, len(passage)]
