"""What all of `Engine`'s methods stand on."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from lra.errors import InputError
from lra.pairs import in_language
from lra.progress import Progress
from service.data.snapshot import Snapshot
from service.data.store import Store
from service.engine.inputs import listed
from service.errors import describe
from service.operations.timing import perform
from service.settings import Settings

M = TypeVar("M", bound=BaseModel)
R = TypeVar("R")
PairLike = str | Sequence[str]
PathLike = str | os.PathLike[str]


class Base:
    def __init__(self, data: PathLike | None = None, **settings: Any) -> None:
        given = settings if data is None else {"data": Path(data), **settings}
        self._store = Store(validated(Settings, given))

    def _ask(self, operation: Callable[[Snapshot, M], R], kind: type[M], /, **fields: Any) -> R:
        request = validated(kind, fields)
        return perform(operation, self._store.snapshot(), request)

    def _work(
        self, operation: Callable[[Snapshot, M, Progress], R], request: M, progress: Progress
    ) -> R:
        """With progress, and no time limit."""
        snapshot = self._store.snapshot()
        return operation(snapshot, in_language(request, snapshot.index.language), progress)


def validated(kind: type[M], fields: dict[str, Any]) -> M:
    try:
        return kind(**{name: listed(value, name) for name, value in fields.items()})
    except ValidationError as error:
        raise InputError(describe(error)) from None
