"""Bringing a stored model to the present format, in memory. Its files are left as they are."""

from collections.abc import Callable

from lra.storage import Record


def _from_1(model: Record) -> None:
    """Format 1 kept the modules' states and scales together, in `basis`."""
    basis = model.pop("basis")
    modules = {
        "lra": (Record(), ["lra"]),
        "ppmi": (basis["ppmi"], ["ppmi"]),
        "word_space": (Record(), ["function change", "domain change", "function", "cohesion"]),
        "spelling": (Record(), ["spelling"]),
        "encoder": (Record(), ["encoder"]),
    }
    if basis["wordnet"]:
        graph = Record(wordnet=basis["wordnet"], usual_paths=basis["usual_paths"])
        modules["lexicon"] = graph, ["paths", "categories", "category change"]
    model["modules"] = Record(
        (name, Record(learnt=state, scales={signal: basis["scales"][signal] for signal in signals}))
        for name, (state, signals) in modules.items()
    )
    model["thesaurus"]["synonyms"] = model["thesaurus"].pop("neighbours")


_STEPS: list[Callable[[Record], None]] = [_from_1]
FORMAT = len(_STEPS) + 1


def migrated(model: Record) -> Record:
    for step in _STEPS[model.get("format", 1) - 1 :]:
        step(model)
    return model
