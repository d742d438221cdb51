"""What the requests and answers of several operations share."""

import dataclasses
import importlib
import math
import typing
from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    PlainValidator,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WithJsonSchema,
    WrapValidator,
    model_validator,
)
from pydantic_core import CoreSchema

from lra.errors import InputError
from lra.methods.method import MethodName
from lra.pairs import Pair, parse_pair
from service.settings import MethodChoice, Settings

SEARCH_METHOD: MethodName = "hybrid"
"""The default of /complete, /neighbours and /map, whatever the server's is."""

_MOST_FIELDS = 100

MethodField = Annotated[
    MethodChoice | None,
    Field(description="Unset, it is the server's default. best is the most accurate one here."),
]

WRITTEN_PAIR: dict[str, Any] = {
    "description": 'A pair, as "mason:stone" or ["mason", "stone"].',
    "anyOf": [
        {"type": "string"},
        {"type": "array", "items": {"type": "string"}, "minItems": 2, "maxItems": 2},
    ],
}
PairField = Annotated[Pair, PlainValidator(parse_pair), WithJsonSchema(WRITTEN_PAIR)]


def _stop_at_first_bad_item(schema: object) -> None:
    """Or each list would report all its bad items, and a body of 4 MB take gigabytes to refuse."""
    if isinstance(schema, dict):
        if schema.get("type") == "list":
            schema["fail_fast"] = True
        schema = list(schema.values())
    if isinstance(schema, list):
        for part in schema:
            _stop_at_first_bad_item(part)


class Request(BaseModel):
    """A misspelt field is an error, not a silently ignored wish."""

    # With a constraint on strings, pydantic refuses a lone surrogate, which no answer could echo.
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, str_min_length=0)

    @classmethod
    def __get_pydantic_core_schema__(
        cls, source: type[BaseModel], handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        _stop_at_first_bad_item(schema := handler(source))
        return schema

    @model_validator(mode="before")
    @classmethod
    def _few_fields(cls, given: object) -> object:
        if isinstance(given, dict) and len(given) > _MOST_FIELDS:  # Each would be an error too.
            raise ValueError(f"there are {len(given):,} fields, and most are unknown")
        return given


class Answer(BaseModel):
    warnings: list[str] = Field(
        default=[], description="Whatever makes the answer less than it seems. Empty as a rule."
    )

    def to_records(self) -> list[dict[str, Any]]:
        """A dict for each item of the answer's list of results, or else one for the answer."""
        fields = self.model_dump(exclude={"warnings"})
        for name, field in type(self).model_fields.items():
            if name != "evidence" and _lists_models(field.annotation) and fields[name] is not None:
                return list(fields[name])
        return [fields]

    def to_frame(self) -> Any:
        """`to_records` as a DataFrame of pandas, in which a nested field is called `a.b`."""
        try:
            pandas = importlib.import_module("pandas")
        except ImportError:
            raise InputError("to_frame needs pandas: install it, or use to_records") from None
        return pandas.json_normalize(self.to_records(), max_level=1)


def _lists_models(annotation: Any) -> bool:
    inner = typing.get_args(annotation)
    if typing.get_origin(annotation) is list:
        return hasattr(inner[0], "model_fields") or dataclasses.is_dataclass(inner[0])
    return any(map(_lists_models, inner))


class Paged(Request):
    limit: int = Field(20, ge=0, description="How many results to give.")
    offset: int = Field(0, ge=0, description="How many results to pass over first.")

    def page(self, settings: Settings) -> slice:
        settings.check("max_results", "limit", self.limit)
        return slice(self.offset, self.offset + self.limit)


def example(**body: object) -> ConfigDict:
    """The body that the docs page offers. It works on the starter corpus."""
    return ConfigDict(json_schema_extra={"examples": [body]})  # type: ignore[list-item]


def expecting(description: str) -> WrapValidator:
    """One error for a union, where pydantic gives one for each member under a name of its own."""

    def validate(given: object, handler: ValidatorFunctionWrapHandler) -> object:
        try:
            return handler(given)
        except ValidationError:
            raise ValueError(f"expected {description}") from None

    return WrapValidator(validate)


def check_pairs(settings: Settings, field: str, pairs: Iterable[Pair]) -> None:
    for pair in pairs:
        settings.check("max_word_length", f"{field} (characters in a word)", max(map(len, pair)))


def score(value: float) -> float | None:
    """JSON has no NaN, and no use for digits that depend on the order of a sum."""
    return None if math.isnan(value) else round(float(value), 10)
