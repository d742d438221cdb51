"""Settling a folder's language, and keeping the user's own lemmas with it."""

from collections.abc import Callable, Iterable
from pathlib import Path

from indexer.shard.checksums import damaged
from indexer.sources.lemmas import save_lemmas
from indexer.store.folder import LEMMAS, DataFolder
from indexer.store.manifest import Attachment, Manifest
from indexer.text.detection import detect
from indexer.text.language import Language
from lra.errors import InputError

NO_LEMMAS = "none"
"""In place of a file, it takes the user's table away."""


def described(language: Language) -> str:
    return f"{language.name} ({language.code})"


def detected(sample: Iterable[str], notify: Callable[[str], None]) -> Language:
    """English, if there is too little text to tell."""
    if (code := detect(sample)) is None:
        return Language()
    language = Language(code)
    notify(
        f"Detected the language: {described(language)}. "
        "If that is wrong, run `lra upgrade --language CODE`."
    )
    return language


def check_language(manifest: Manifest, named: Language | None) -> None:
    """A folder that has text keeps its language."""
    if named and named.code != manifest.language:
        raise InputError(
            f"the folder's language is {described(Language(manifest.language))}: run "
            f"`lra upgrade --language {named.code}` to change it, or use another folder"
        )


def in_language(manifest: Manifest, language: Language, notify: Callable[[str], None]) -> Manifest:
    if language.code != manifest.language and LEMMAS in manifest.attachments:
        notify("Dropped your table of lemmas, which was for another language.")
        manifest = manifest.without(LEMMAS)
    return manifest.but(language=language.code, word_rules=language.rules)


def lemma_table(folder: DataFolder, manifest: Manifest, file: str | None) -> Attachment | None:
    """The table that the folder is to have. A new one is staged, so a bad file fails early."""
    old = manifest.attachments.get(LEMMAS)
    if file is None or file == NO_LEMMAS:
        return None if file else old
    language, path = Language(manifest.language, manifest.word_rules), Path(file).expanduser()
    new = folder.stage(LEMMAS, "", lambda home: save_lemmas(path, language, home))
    same = (
        old and old.checksums == new.checksums and not any(damaged(folder.home(old), old.checksums))
    )
    return old if same else new


def with_lemmas(manifest: Manifest, table: Attachment | None) -> Manifest:
    """Whatever was made with other lemmas becomes stale."""
    if table == manifest.attachments.get(LEMMAS):
        return manifest
    others = manifest.without(LEMMAS).attachments
    stale = {key: each.model_copy(update={"index": ""}) for key, each in others.items()}
    return manifest.but(attachments=stale | ({LEMMAS: table} if table else {}))
