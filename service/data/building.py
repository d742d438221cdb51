"""Fitting a model to a data folder's index, and storing it there."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from indexer.shard.arrays import map_array
from indexer.shard.checksums import damaged
from indexer.sources.starter import installed_wordnet
from indexer.store.errors import FolderError
from indexer.store.folder import DataFolder
from indexer.store.manifest import Attachment, Manifest
from lra.model import Model, build_model
from lra.pairs import Pair, parse_pair
from lra.parameters import Parameters
from lra.progress import Progress
from lra.words.thesaurus import TableThesaurus
from lra.words.wordnet import WordNet, read_wordnet
from service.data.snapshot import Snapshot

MODEL = "model"
"""Its key among the attachments."""


def fit_model(
    snapshot: Snapshot,
    parameters: Parameters,
    pairs: Sequence[Pair],
    thesaurus: TableThesaurus | None,
    progress: Progress,
) -> Model:
    index, settings = snapshot.index, snapshot.settings
    wordnet = _wordnet(snapshot, None if settings.wordnet else _sound_model(snapshot), progress)
    return build_model(index, parameters, pairs, thesaurus, progress, wordnet)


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


def refit_model(
    snapshot: Snapshot,
    progress: Progress,
    changes: Mapping[str, object] | None = None,
    pairs: Sequence[Pair] | None = None,
) -> Model:
    """Fit to the current index with the parameters, pairs and thesaurus of the last build."""
    old = _sound_model(snapshot)
    last = old.parameters if old else snapshot.settings.parameters
    parameters = Parameters.model_validate({**last.model_dump(), **(changes or {})})
    if pairs is None:
        pairs = list(map(parse_pair, old.given_pairs)) if old else []
    thesaurus = old.thesaurus if old and old.given_thesaurus else None
    index, wordnet = snapshot.index, _wordnet(snapshot, old, progress)
    return build_model(index, parameters, pairs, thesaurus, progress, wordnet)


def store_model(folder: DataFolder, manifest: Manifest, model: Model) -> None:
    """Commit a model that was fitted on the manifest's index. The caller is `folder.writing`."""
    folder.commit(folder.attach(manifest, MODEL, model.save))


def load_model(folder: DataFolder, info: Attachment) -> Model:
    home = folder.home(info)
    try:
        return Model.load(home, map_array)
    except (OSError, ValueError, TypeError, KeyError) as error:
        culprit = next(damaged(home, info.checksums), error)
        raise FolderError(f"the model is damaged ({culprit}): run `lra build`") from None
