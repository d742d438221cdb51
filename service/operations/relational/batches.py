"""Many comparisons or questions in one request. Each gets the answer that it would get alone."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import TypeVar

from pydantic import Field

from lra.errors import InputError
from lra.interruption import checkpoint
from lra.pairs import Pair
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, Request, check_pairs, example
from service.operations.relational import relations
from service.operations.relational.relations import AnalogyRequest, SimilarityRequest

Item = TypeVar("Item", SimilarityRequest, AnalogyRequest)
R = TypeVar("R")


class SimilaritiesRequest(Request):
    model_config = example(
        comparisons=[
            {"a": "quart:volume", "b": "mile:distance"},
            {"a": "quart:volume", "b": "day:night"},
        ]
    )

    comparisons: list[SimilarityRequest]


class Similarities(Answer):
    results: list[relations.Similarity] = Field(description="In the order given.")


def similarities(snapshot: Snapshot, request: SimilaritiesRequest) -> Similarities:
    """Do many comparisons, faster than one at a time."""
    results = _each(snapshot, relations.similarity, "comparisons", request.comparisons)
    return Similarities(results=results, warnings=_warnings(results))


class AnalogiesRequest(Request):
    model_config = example(
        questions=[
            {"stem": "quart:volume", "choices": ["day:night", "mile:distance"]},
            {"stem": "mason:stone", "choices": ["carpenter:wood", "teacher:chalk"]},
        ]
    )

    questions: list[AnalogyRequest]


class Analogies(Answer):
    results: list[relations.Analogy] = Field(description="In the order given.")


def analogies(snapshot: Snapshot, request: AnalogiesRequest) -> Analogies:
    """Answer many questions, faster than one at a time."""
    results = _each(snapshot, relations.analogy, "questions", request.questions)
    return Analogies(results=results, warnings=_warnings(results))


def _each(
    snapshot: Snapshot, operation: Callable[[Snapshot, Item], R], field: str, items: Sequence[Item]
) -> list[R]:
    settings = snapshot.settings
    settings.check("max_batch", field, len(items))
    for number, item in enumerate(items):
        settings.check("max_choices", f"{field}.{number}.choices", len(_pairs(item)) - 1)
        check_pairs(settings, f"{field}.{number}", _pairs(item))
    explained = sum(len(_pairs(item)) - 1 for item in items if item.explain)
    settings.check("max_explained", "explain (comparisons)", explained)

    # A batch's pairs must all stay in the cache until they are used, with room for other requests.
    step = max(1, settings.cache_pairs // 4 // max((len(_pairs(i)) for i in items), default=1))
    results: list[R] = []
    for start in range(0, len(items), step):
        _warm(snapshot, part := items[start : start + step])
        for item in part:
            checkpoint()
            try:
                results.append(operation(snapshot, item))
            except InputError as error:
                raise InputError(f"{field}.{len(results)}: {error}") from None
    return results


def _warnings(results: Sequence[Answer]) -> list[str]:
    doubted = sum(bool(result.warnings) for result in results)
    return [f"{doubted:,} of the results have warnings of their own."] if doubted else []


def _warm(snapshot: Snapshot, items: Sequence[Item]) -> None:
    """A method finds many pairs in one pass over the shards, and remembers them."""
    groups = defaultdict(list)
    for item in items:
        groups[item.method, repr(item.where)].append(item)
    for group in groups.values():
        pairs = list(dict.fromkeys(pair for item in group for pair in _pairs(item)))
        snapshot.where(group[0].where).method(group[0].method).similarities(pairs[:1], pairs)


def _pairs(item: SimilarityRequest | AnalogyRequest) -> list[Pair]:
    return [item.a, item.b] if isinstance(item, SimilarityRequest) else [item.stem, *item.choices]
