"""What relations a corpus holds, with no examples to go by."""

from pydantic import BaseModel, Field

from lra.extraction import discovery
from lra.progress import Progress, silent
from service.data.snapshot import Snapshot
from service.operations.fields import Answer, example
from service.operations.filters import Filtered
from service.operations.relational.extraction import text_of


class DiscoverRequest(Filtered):
    model_config = example(limit=10)

    limit: int = Field(20, ge=0, description="How many relations to give.")
    pairs: int = Field(10, ge=1, description="How many pairs to show of each.")


class Relation(BaseModel):
    patterns: list[str] = Field(description="Its most typical phrases. X is a pair's first member.")
    pairs: list[str] = Field(
        description="Its most typical pairs, which /extract takes as examples."
    )
    size: int = Field(description="How many pairs of the sample have it.")


class Discovery(Answer):
    relations: list[Relation]


def discover(
    snapshot: Snapshot, request: DiscoverRequest, progress: Progress = silent
) -> Discovery:
    """List the corpus's main relations: clusters of pairs, each with its patterns."""
    snapshot.settings.check("max_results", "limit", request.limit)
    view = snapshot.where(request.where)
    text = text_of(view)
    (found,) = view.cache.get([Discovery], lambda _: [discovery.discover(text, progress)])
    relations = [
        Relation(
            patterns=each.patterns,
            pairs=list(map(str, each.pairs[: request.pairs])),
            size=len(each.pairs),
        )
        for each in found[: request.limit]
    ]
    nothing = ["No three pairs share their phrases: index more text."] * (not found)
    return Discovery(relations=relations, warnings=view.index.warnings + nothing)
