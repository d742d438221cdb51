"""How much of the corpus an answer rests on."""

from collections.abc import Sequence

from pydantic import BaseModel, Field

from lra.encoder import HOW_TO_FETCH
from lra.methods.served import ServedMethod
from lra.pairs import Pair
from service.settings import MethodChoice

_MOST_DOUBTS = 20


class Evidence(BaseModel):
    pair: str
    phrases: int = Field(
        description="Phrases that join the pair itself: for vsm, by a joining term."
    )
    alternates: dict[str, int] = Field(description="The alternates used, and their phrases.")


def evidence(method: ServedMethod, pairs: Sequence[Pair]) -> list[Evidence]:
    return [
        Evidence(
            pair=str(folded.versions[0]),
            phrases=folded.phrases[0],
            alternates=dict(zip(map(str, folded.versions[1:]), folded.phrases[1:], strict=True)),
        )
        for folded in method.patterned.fold(pairs)
    ]


def doubts(choice: MethodChoice, method: ServedMethod, pairs: Sequence[Pair]) -> list[str]:
    """The warnings of an answer about these pairs, by the method that `choice` came to."""
    return caveats(choice, method) + shortened(list(method.doubts(pairs)))


def shortened(warnings: list[str]) -> list[str]:
    more = len(warnings) - _MOST_DOUBTS
    return warnings[:_MOST_DOUBTS] + [f"There are {more:,} more such warnings."] * (more > 0)


def caveats(choice: MethodChoice, method: ServedMethod) -> list[str]:
    """Why the method is less than was asked for."""
    if choice not in ("best", "hybrid+encoder") or method.name == "hybrid+encoder":
        return []
    if method.patterned.corpus.language.code == "en":
        return [f"There is no language model here, so hybrid answered: {HOW_TO_FETCH}."]
    return (
        [] if choice == "best" else ["The language model knows only English, so hybrid answered."]
    )
