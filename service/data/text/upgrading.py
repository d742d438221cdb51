"""Rewriting a folder from its stored text, by today's word rules or in another language."""

from pydantic import BaseModel

from indexer.store.migrations import FORMAT_VERSION
from indexer.store.sampling import sample_of_shards
from indexer.text.language import Language
from lra.errors import InputError
from lra.progress import Progress
from service.data.models import MODEL
from service.data.store import Store
from service.data.text import languages
from service.data.text.indexing import updater


class Upgrade(BaseModel):
    """`rewritten` is false if the index was already as it should be."""

    rewritten: bool
    format_version: int
    language: str
    words: int
    passages: int
    notices: list[str]


def upgrade(
    store: Store, named: Language | None, lemmas: str | None, progress: Progress
) -> Upgrade:
    folder = store.folder
    notices: list[str] = []
    if not folder.manifest().shards:
        raise InputError(f"{folder.root} holds no index to upgrade")
    with folder.writing("upgrading") as before:
        language = named or Language(before.language)
        if not named and before.word_rules == 1:  # English was all there was, not a choice.
            language = languages.detected(
                sample_of_shards(folder.shards, before.shards), notices.append
            )
        after = languages.in_language(before, language, notices.append)
        table = languages.lemma_table(folder, after, lemmas)
        if rewritten := after != before:
            after = updater(store, progress).rewrite(after)
        after = languages.with_lemmas(after, table)
        if after != before:
            folder.commit(after)
    if after.is_stale(MODEL):
        notices.append("The model is stale: run `lra build`. A running server does so by itself.")
    return Upgrade(
        rewritten=rewritten,
        format_version=FORMAT_VERSION,
        language=after.language,
        words=after.words,
        passages=after.passages,
        notices=notices,
    )
