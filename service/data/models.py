"""A model as an attachment of a data folder."""

from indexer.shard.arrays import map_array
from indexer.shard.checksums import damaged
from indexer.store.errors import FolderError
from indexer.store.folder import DataFolder
from indexer.store.manifest import Attachment, Manifest
from lra.model import Model

MODEL = "model"
"""Its key among the attachments."""


def store_model(folder: DataFolder, manifest: Manifest, model: Model, fitted_on: str) -> None:
    """Commit a model of the index named `fitted_on`. The caller is `folder.writing`."""
    folder.commit(manifest.holding(MODEL, folder.stage(MODEL, fitted_on, model.save)))


def load_model(folder: DataFolder, info: Attachment) -> Model:
    home = folder.home(info)
    try:
        return Model.load(home, map_array)
    except (OSError, ValueError, TypeError, KeyError) as error:
        culprit = next(damaged(home, info.checksums), error)
        raise FolderError(f"the model is damaged ({culprit}): run `lra build`") from None
