"""How much of the corpus an answer rests on."""

from collections.abc import Sequence

from pydantic import BaseModel, Field

from lra.pairs import Pair
from service.data.snapshot import Snapshot
from service.settings import MethodName


class Evidence(BaseModel):
    pair: str
    phrases: int = Field(
        description="Phrases that join the pair itself: for vsm, by a joining term."
    )
    alternates: dict[str, int] = Field(description="The alternates used, and their phrases.")


def evidence(snapshot: Snapshot, method: MethodName, pairs: Sequence[Pair]) -> list[Evidence]:
    return [
        Evidence(
            pair=str(folded.versions[0]),
            phrases=folded.phrases[0],
            alternates=dict(zip(map(str, folded.versions[1:]), folded.phrases[1:], strict=True)),
        )
        for folded in (snapshot.vsm if method == "vsm" else snapshot.lra).fold(pairs)
    ]


def why_no_score(found: Sequence[Evidence], method: MethodName) -> str:
    """For pairs that were compared and got no score."""
    if method.startswith("hybrid"):
        return "a word of each comparison is unknown to every module: check the spelling"
    unseen = [e.pair for e in found if not e.phrases and not any(e.alternates.values())]
    if unseen:
        names = ", ".join(dict.fromkeys(unseen))
        if method == "vsm":
            return f"no joining term links {names} in the corpus: index more text"
        return f"no phrase in the corpus joins {names}, or any alternate: index more text"
    return "the phrases that were found match none of the model's patterns"
