"""The `where` of a request, which confines it to some documents."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field

from indexer.documents import Value
from indexer.query.filters import Where
from service.operations.fields import Request, expecting

_MOST_FIELDS, _MOST_VALUES = 100, 10_000


class Range(Request):
    """Both ends are included. A year or a month stands for all of its days."""

    start: Value | None = Field(None, alias="from")
    end: Value | None = Field(None, alias="to")


def _plainly(where: dict[str, Any]) -> Where:
    def plain(wanted: Any) -> Any:
        if isinstance(wanted, list):
            return list(map(plain, wanted))
        return wanted.model_dump(by_alias=True) if isinstance(wanted, Range) else wanted

    return {field: plain(wanted) for field, wanted in where.items()}


_Wanted = Value | Range | None
_AnyOf = Annotated[
    _Wanted | Annotated[list[_Wanted], Field(max_length=_MOST_VALUES)],
    expecting(f'a value, a range with "from" or "to", or a list of up to {_MOST_VALUES:,} of them'),
]
WhereField = Annotated[dict[str, _AnyOf], Field(max_length=_MOST_FIELDS), AfterValidator(_plainly)]
"""Once validated, it is what `Index.where` takes."""


class Filtered(Request):
    where: WhereField | None = Field(
        None,
        description="Only the documents whose fields have these values, as in "
        '{"sex": "F", "author": ["a", "b"], "year": {"from": 1850, "to": 1869}}.',
    )
