"""Teaching a classifier from labelled pairs."""

import itertools
from collections import Counter
from typing import Annotated

from pydantic import Field

from lra.errors import InputError
from lra.methods.served import unknown_terms
from lra.pairs import as_written
from lra.progress import Progress
from lra.tasks.teaching import FOLDS
from service.data import teaching
from service.data.classifiers import Lesson
from service.data.status import ClassifierStatus
from service.data.store import Store
from service.operations.fields import Answer, Request, check_pairs, example
from service.operations.relational.classification import Example
from service.operations.relational.evidence import caveats, shortened
from service.settings import Settings

_TAUGHT = {
    "works with": ["mason:stone", "carpenter:wood", "potter:clay"],
    "measures": ["quart:volume", "mile:distance", "hour:time"],
}


class TeachRequest(Request):
    model_config = example(
        name="trades",
        examples=[{"pair": pair, "label": label} for label in _TAUGHT for pair in _TAUGHT[label]],
    )

    name: Annotated[str, Field(pattern=r"^\w[\w .-]*$", max_length=100)]
    examples: list[Example] = Field(min_length=FOLDS)

    def check(self, settings: Settings) -> None:
        settings.check("max_examples", "examples", len(self.examples))
        check_pairs(settings, "examples", (each.pair for each in self.examples))


class Teaching(Answer, ClassifierStatus):
    pass


def teach(store: Store, request: TeachRequest, progress: Progress) -> Teaching:
    """It replaces a classifier of the same name."""
    request.check(store.settings)
    distinct = {(each.pair, each.label): each for each in request.examples}.values()
    pairs = [list(map(as_written, each.pair)) for each in distinct]
    lesson = Lesson(pairs, [each.label for each in distinct])
    if len({each.pair for each in distinct}) < FOLDS:
        raise InputError(f"a classifier needs at least {FOLDS} different pairs")
    taught = teaching.teach(store, request.name, lesson, progress)

    snapshot = store.snapshot()
    members = itertools.chain(*lesson.examples(snapshot.index.language))
    warnings = [
        f"The label {label!r} has fewer than {FOLDS} pairs, so it is learnt and measured poorly."
        for label, size in Counter(lesson.labels).items()
        if size < FOLDS
    ]
    warnings = shortened(warnings + unknown_terms(snapshot.index, members))
    warnings = caveats("best", teaching.hybrid(snapshot)) + warnings
    return Teaching(**dict(ClassifierStatus.of(request.name, taught)), warnings=warnings)
