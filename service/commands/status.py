"""The command that describes a data folder."""

from collections.abc import Iterator
from pathlib import Path

import click

from indexer.search.fields import FieldSummary
from indexer.text.language import Language
from service.commands.options import data_option, json_option
from service.commands.output import show
from service.data.status import ModelStatus, Status
from service.engine import Engine

Rows = Iterator[tuple[str, str]]

_SOURCES, _VALUES = 20, 6  # How many are listed.


@click.command()
@data_option
@json_option
def status(data: Path | None, output: str | None) -> None:
    """Describe the data folder."""
    show_status(Engine(data).status(), output)


def show_status(state: Status, output: str | None) -> None:
    rows = [("Folder", state.data)]
    rows += _index(state) if state.shards else [("Index", "none: run `lra index`")]
    none = [("Model", state.problem or "none: run `lra build`")]
    rows += _model(state.model, state.language) if state.model else none
    for each in state.classifiers:
        taught = f"{len(each.labels):,} labels from {each.examples:,} pairs"
        rows.append(("Classifier", f"{each.name}: {taught}, {each.accuracy:.0%} right"))
    rows += [("", state.problem)] if state.model and state.problem else []
    show(state, output, rows=rows)


def _index(state: Status) -> Rows:
    yield "Index", f"{state.words:,} words, {state.passages:,} passages, {state.shards:,} shards"
    lemmas = ", with your own lemmas" if state.own_lemmas else ""
    yield "Language", f"{Language(state.language).name} ({state.language}){lemmas}"
    if state.word_rules < Language().rules:
        yield "", f"It follows version {state.word_rules} of the word rules: see `lra upgrade`."
    yield from (("Source", name) for name in state.sources[:_SOURCES])
    if len(state.sources) > _SOURCES:
        yield "", f"and {len(state.sources) - _SOURCES:,} more, which --json lists"
    if state.default_starter:
        yield "", "Your first text replaces this corpus, unless you add --keep-starter."
    for field in state.fields[1:]:  # The first is the source.
        yield from _field(field)


def _field(field: FieldSummary) -> Rows:
    kinds = " or ".join(field.kinds)
    yield "Field", f"{field.name} ({kinds}): {_size(field.documents, field.words)}"
    if not field.values or (len(field.values) > _VALUES and "text" not in field.kinds):
        yield "", f"  from {field.least} to {field.greatest}"
        return
    for each in sorted(field.values, key=lambda each: -each.words)[:_VALUES]:
        yield "", f"  {each.value}: {_size(each.documents, each.words)}"
    if len(field.values) > _VALUES:
        yield "", f"  and {len(field.values) - _VALUES} more, which --json lists"


def _size(documents: int, words: int) -> str:
    return f"{words:,} words in {documents:,} document{'s' * (documents != 1)}"


def _model(model: ModelStatus, language: str) -> Rows:
    lowered = ", lowered to the matrix's rank" if model.k < model.parameters.k else ""
    yield "Model", f"{model.rows:,} × {model.columns:,} matrix, k = {model.k}{lowered}"
    if model.given_pairs:
        yield "Pairs", f"{model.given_pairs:,} of your own, besides the mined ones"
    own = f", and {model.given_terms:,} of your own" * bool(model.given_terms)
    yield "Terms", "none: run `lra build`" if model.terms is None else f"{model.terms:,} found{own}"
    yield "Thesaurus", model.thesaurus
    if language == "en":
        missing = "none, so hybrid is weaker: install wordnet-base, then run `lra build`"
        yield "Lexicon", "WordNet" if model.wordnet else missing
    yield "Modules", ", ".join(model.modules)
    if model.stale:
        yield "", "The model is stale: the index has changed. Run `lra build`."
