"""What a model holds of each module, and how it is fitted, stored and loaded."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from lra.corpus import Language
from lra.methods.modules import MODULES
from lra.methods.modules.module import Materials, Module, Scales, Training
from lra.progress import tracked
from lra.storage import Record


@dataclass(frozen=True)
class Fitted:
    kind: type[Module[Any]]
    state: Any
    scales: Scales


def modules_for(language: Language) -> list[type[Module[Any]]]:
    return [kind for kind in MODULES if language.code == "en" or not kind.english_only]


def fit_modules(materials: Materials, training: Training) -> dict[str, Fitted]:
    """The sample, compared with itself, shows how unrelated pairs score."""
    left, right = training.sample[::2], training.sample[1::2] or training.sample
    right = [*right, *(pair.reversed() for pair in right)]
    kinds = modules_for(materials.lra.corpus.language)
    states = {kind: state for kind in kinds if (state := kind.fit(materials, training)) is not None}
    listed = tracked(states.items(), len(states), "Scaling the modules", training.progress)
    return {
        kind.name: Fitted(kind, state, kind(materials, state).scales(left, right))
        for kind, state in listed
    }


def store_modules(modules: Mapping[str, Fitted]) -> Record:
    return Record(
        (name, Record(learnt=each.kind.store(each.state), scales=each.scales))
        for name, each in modules.items()
    )


def load_modules(record: Record) -> dict[str, Fitted]:
    """A model has the modules that there were when it was built."""
    return {
        kind.name: Fitted(kind, kind.load(own["learnt"]), own["scales"])
        for kind in MODULES
        if (own := record.get(kind.name))
    }
