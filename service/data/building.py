"""Fitting a model to a data folder's index, with the choices that the last one was built with."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import ValidationError

from indexer.shard.checksums import damaged
from indexer.sources.named.starter import installed_wordnet
from indexer.store.folder import DataFolder
from lra.errors import InputError
from lra.model import Model, build_model
from lra.pairs import Pair, in_language, parse_pair
from lra.parameters import Parameters
from lra.progress import Progress
from lra.words.thesaurus import TableThesaurus
from lra.words.wordnet import WordNet, read_wordnet
from service.data.models import MODEL, store_model
from service.data.snapshot import Snapshot
from service.data.store import Store
from service.data.teaching import refit_all
from service.errors import describe


@dataclass(frozen=True)
class BuildChoices:
    """What is not given stays as in the last build, unless `reset` is set."""

    parameters: Mapping[str, object] = field(default_factory=dict)
    pairs: Sequence[Pair] | None = None
    thesaurus: TableThesaurus | None = None
    reset: bool = False
    terms: Sequence[Sequence[str]] | None = None


def build(store: Store, choices: BuildChoices, progress: Progress) -> None:
    """Fit a model and commit it. No other writer can change the index meanwhile."""
    with store.folder.writing("building a model") as manifest:
        model = fit_model(store.snapshot(), choices, progress)
        progress("Storing the model", 0, None)
        store_model(store.folder, manifest, model, manifest.index)
    refit_all(store, progress)


def fit_model(snapshot: Snapshot, choices: BuildChoices, progress: Progress) -> Model:
    old = _sound_model(snapshot)
    last = None if choices.reset else old
    parameters = _changed(last.parameters if last else snapshot.settings.parameters, choices)
    pairs, thesaurus = choices.pairs, choices.thesaurus
    if pairs is None:
        pairs = list(map(parse_pair, last.given_pairs)) if last else []
    if thesaurus is None and last and last.given_thesaurus:
        thesaurus = last.thesaurus
    terms = choices.terms
    if terms is None:
        terms = last.glossary.given if last and last.glossary else []
    index, wordnet = snapshot.index, _wordnet(snapshot, old, progress)
    pairs = in_language(pairs, index.language)
    return build_model(index, parameters, pairs, thesaurus, progress, wordnet, terms)


def _changed(last: Parameters, choices: BuildChoices) -> Parameters:
    kept = last.model_dump()
    if "num_filter" in choices.parameters:  # The other only restates it.
        kept["num_combinations"] = None
    try:
        return Parameters.model_validate({**kept, **choices.parameters})
    except ValidationError as error:
        raise InputError(describe(error)) from None


def _sound_model(snapshot: Snapshot) -> Model | None:
    """The last model, unless it is damaged: a new one would seal the damage under new checksums."""
    info, folder = snapshot.manifest.attachments.get(MODEL), DataFolder(snapshot.settings.data)
    if info and not any(damaged(folder.home(info), info.checksums)):
        return snapshot.loaded_model
    return None


def _wordnet(snapshot: Snapshot, old: Model | None, progress: Progress) -> WordNet | None:
    """The one that is named, or else the last model's, or else an installed one."""
    settings = snapshot.settings
    if settings.wordnet == "none":
        return None
    if not settings.wordnet and old and old.wordnet:
        return old.wordnet
    folder = settings.wordnet or installed_wordnet(DataFolder(settings.data).downloads)
    progress("Reading WordNet", 0, None)
    return read_wordnet(Path(folder), snapshot.index.language) if folder else None
