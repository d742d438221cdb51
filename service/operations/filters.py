"""The `where` of a request, which confines it to some documents."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from indexer.documents import Value
from indexer.query.filters import Where
from service.operations.fields import Request, expecting

_MOST_FIELDS, _MOST_VALUES = 100, 10_000

_Wanted = Value | dict[Literal["from", "to"], Value | None] | None
_AnyOf = Annotated[
    _Wanted | Annotated[list[_Wanted], Field(max_length=_MOST_VALUES)],
    expecting(f'a value, a range with "from" or "to", or a list of up to {_MOST_VALUES:,} of them'),
]
if TYPE_CHECKING:
    WhereField = Where
else:
    WhereField = Annotated[dict[str, _AnyOf], Field(max_length=_MOST_FIELDS)]


class Filtered(Request):
    where: WhereField | None = Field(
        None,
        description="Only the documents whose fields have these values, as in "
        '{"sex": "F", "author": ["a", "b"], "year": {"from": 1850, "to": 1869}}.',
    )
