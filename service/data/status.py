"""A description of a data folder. It needs no JVM."""

from pydantic import BaseModel, Field

from indexer.search.fields import FieldSummary, describe_fields
from indexer.store.errors import FolderError
from indexer.store.folder import LEMMAS, DataFolder
from indexer.store.manifest import Manifest
from indexer.store.sources import indexed_sources
from lra.parameters import Parameters
from service.data import classifiers
from service.data.models import MODEL, load_model


class ModelStatus(BaseModel):
    """`k` is less than `parameters.k` where the matrix's rank is lower."""

    stale: bool
    rows: int
    columns: int
    k: int
    thesaurus: str
    wordnet: bool
    given_pairs: int
    terms: int | None = Field(description="Of several words. An old model has not looked for any.")
    given_terms: int
    modules: list[str] = Field(description="What the hybrid methods are made of in this language.")
    parameters: Parameters


class ClassifierStatus(BaseModel):
    """The shares are by cross-validation."""

    name: str
    labels: list[str | int]
    examples: int
    method: str
    accuracy: float = Field(description="The examples whose likeliest label is the right one.")
    refused: float = Field(description="The examples that are given no label.")
    strangers_refused: float = Field(description="The unrelated pairs that are given none.")
    calibration_error: float = Field(description="The mean gap between probability and accuracy.")

    @classmethod
    def of(cls, name: str, taught: classifiers.Taught) -> "ClassifierStatus":
        lesson, scores = taught.lesson, vars(taught.classifier.scores)
        return cls(
            name=name,
            labels=lesson.classes,
            examples=len(lesson.pairs),
            method=taught.method,
            **scores,
        )


class Status(BaseModel):
    data: str
    format_version: int
    language: str
    word_rules: int
    own_lemmas: bool
    words: int
    passages: int
    shards: int
    sources: list[str]
    default_starter: bool = Field(description="The first text that is added will replace this.")
    fields: list[FieldSummary]
    model: ModelStatus | None = None
    classifiers: list[ClassifierStatus] = []
    problem: str | None = None


def status(folder: DataFolder) -> Status:
    return folder.reading(
        lambda manifest: _described(folder, manifest), is_whole=lambda result: not result.problem
    )


def _described(folder: DataFolder, manifest: Manifest) -> Status:
    result = Status(
        data=str(folder.root),
        format_version=manifest.format_version,
        language=manifest.language,
        word_rules=manifest.word_rules,
        own_lemmas=LEMMAS in manifest.attachments,
        words=manifest.words,
        passages=manifest.passages,
        shards=len(manifest.shards),
        sources=list(indexed_sources(folder.shards, manifest)),
        default_starter=manifest.default_starter,
        fields=describe_fields(folder.shards, manifest.shards),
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
                given_pairs=len(model.given_pairs),
                terms=len(model.glossary.phrases) if model.glossary else None,
                given_terms=len(model.glossary.given) if model.glossary else 0,
                modules=list(model.modules),
                parameters=model.parameters,
            )
    for name in classifiers.names(manifest):
        try:
            taught = classifiers.load(folder, manifest, name)
            result.classifiers.append(ClassifierStatus.of(name, taught))
        except FolderError as error:
            result.problem = result.problem or str(error)
    return result
