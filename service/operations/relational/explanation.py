"""Why a method gave a similarity: each module's share and grounds, and the patterns' working."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from lra.methods.hybrid import total
from lra.methods.method import MethodName
from lra.methods.served import ServedMethod
from lra.pairs import Pair
from service.data.snapshot import Snapshot
from service.operations.fields import score
from service.operations.relational.working import Working, working

ExplainField = Annotated[
    bool, Field(description="Show each module's share, and the sentences and patterns behind it.")
]


class Quotation(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    document: str
    text: str
    first: tuple[int, int] = Field(description="The characters of the pair's first member.")
    second: tuple[int, int]


class PairGrounds(BaseModel):
    model_config = ConfigDict(from_attributes=True)

    note: str = Field(description="What the module knows of the pair, such as its WordNet path.")
    sentences: list[Quotation] = Field(description="Those that the module read.")


class ModuleRow(BaseModel):
    module: str
    share: float | None = Field(description="Of the similarity. Below 0 it speaks against it.")
    a: PairGrounds
    b: PairGrounds


class Explanation(Working):
    a: str
    b: str
    method: MethodName = Field(description="The one that answered. vsm has no alternates.")
    similarity: float | None = Field(description="The sum of the modules' shares.")
    modules: list[ModuleRow] = Field(description="The weightiest first.")


def explain(
    snapshot: Snapshot, compared: Sequence[tuple[Pair, Pair]], method: ServedMethod
) -> list[Explanation]:
    snapshot.settings.check("max_explained", "explain (comparisons)", len(compared))
    grounds = {pair: method.grounds(pair) for pair in {p for pairs in compared for p in pairs}}
    explanations = []
    for a, b in compared:
        parts = method.parts([a], [b])
        modules = [
            ModuleRow.model_validate(
                {
                    "module": name,
                    "share": score(part[0, 0]),
                    "a": grounds[a][name],
                    "b": grounds[b][name],
                }
            )
            for name, part in parts.items()
        ]
        explanations.append(
            Explanation(
                **dict(working(snapshot.index, method.patterned, *method.patterned.fold([a, b]))),
                a=str(a),
                b=str(b),
                method=method.name,
                similarity=score(total(parts)[0, 0]),
                modules=sorted(modules, key=lambda row: -abs(row.share or 0)),
            )
        )
    return explanations
