"""A description of a data folder. It needs no JVM."""

from pydantic import BaseModel

from indexer.store.errors import FolderError
from indexer.store.folder import DataFolder
from indexer.store.manifest import Manifest
from indexer.store.update import indexed_sources
from lra.parameters import Parameters
from service.data.building import MODEL, load_model


class ModelStatus(BaseModel):
    """`k` is less than `parameters.k` where the matrix's rank is lower."""

    stale: bool
    rows: int
    columns: int
    k: int
    thesaurus: str
    wordnet: bool
    parameters: Parameters


class Status(BaseModel):
    data: str
    format_version: int
    words: int
    passages: int
    shards: int
    sources: list[str]
    model: ModelStatus | None = None
    problem: str | None = None


def status(folder: DataFolder) -> Status:
    return folder.reading(
        lambda manifest: _described(folder, manifest), is_whole=lambda result: not result.problem
    )


def _described(folder: DataFolder, manifest: Manifest) -> Status:
    result = Status(
        data=str(folder.root),
        format_version=manifest.format_version,
        words=sum(shard.words for shard in manifest.shards),
        passages=sum(shard.passages for shard in manifest.shards),
        shards=len(manifest.shards),
        sources=list(indexed_sources(folder.shards, manifest.shards)),
    )
    if info := manifest.attachments.get(MODEL):
        try:
            model = load_model(folder, info)
        except FolderError as error:
            result.problem = str(error)
        else:
            result.model = ModelStatus(
                stale=manifest.is_stale(MODEL),
                rows=2 * len(model.rows),
                columns=2 * len(model.patterns),
                k=model.projection.k,
                thesaurus="Lin's" if model.given_thesaurus else "built from the corpus",
                wordnet=model.wordnet is not None,
                parameters=model.parameters,
            )
    return result
