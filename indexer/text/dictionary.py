"""Tables of words and their lemmas: simplemma's, or the user's own."""

import contextlib
import importlib.metadata
import os
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import cachetools
from marisa_trie import BinaryTrie

from indexer.text.words import RULES

Words = Callable[[str], list[str]]


class Dictionary:
    """Folded words and their lemmas, to be looked up from either side.

    A trie holds "form>lemma" and "lemma<form". Mapped from a file, a million forms take a few MB
    and no time to load.
    """

    def __init__(self, trie: BinaryTrie) -> None:
        self._trie = trie

    @classmethod
    def of(cls, entries: Iterable[tuple[str, str]], words: Words) -> "Dictionary":
        """From pairs of a form and its lemma. Those with a side of several words are left out."""
        return cls(BinaryTrie(_keys(entries, words)))

    @classmethod
    def load(cls, path: Path) -> "Dictionary":
        return cls(BinaryTrie().mmap(str(path)))

    def save(self, path: Path) -> None:
        path.write_bytes(self._trie.tobytes())

    def __bool__(self) -> bool:
        return len(self._trie) > 0

    def lemmas(self, word: str) -> list[str]:
        return self._after(f"{word}>")

    def forms(self, lemma: str) -> list[str]:
        return self._after(f"{lemma}<")

    def _after(self, start: str) -> list[str]:
        prefix = start.encode(errors="replace")
        return sorted(key[len(prefix) :].decode() for key in self._trie.keys(prefix))


def _keys(entries: Iterable[tuple[str, str]], words: Words) -> Iterator[bytes]:
    folded: dict[str, list[str]] = {}
    for written, base in entries:
        if base not in folded:
            folded[base] = lemmas = words(base)
            if len(lemmas) == 1:
                yield f"{lemmas[0]}>{lemmas[0]}".encode()
        forms, lemmas = words(written), folded[base]
        if len(forms) == len(lemmas) == 1:
            yield f"{forms[0]}>{lemmas[0]}".encode()
            yield f"{lemmas[0]}<{forms[0]}".encode()


@cachetools.cached({}, key=lambda code, name, words: code, condition=threading.Condition())
def simplemma_dictionary(code: str, name: str, words: Words) -> Dictionary:
    """The dictionary called `name`, folded by the `words` of language `code`. It may be empty.

    Folding takes seconds, so the result is kept in the user's cache if that can be written.
    """
    version = importlib.metadata.version("simplemma")
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
        path = cache / "lra" / f"simplemma-{version}-{code}-{RULES}.trie"
    except RuntimeError:  # The user has no home.
        return Dictionary.of(_entries(name), words)
    with contextlib.suppress(OSError, RuntimeError):  # The trie's error for any unreadable file.
        return Dictionary.load(path)
    dictionary = Dictionary.of(_entries(name), words)
    partial = path.with_name(f"{uuid.uuid4().hex}.partial")
    with contextlib.suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            dictionary.save(partial)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    return dictionary


def _entries(name: str) -> Iterable[tuple[str, str]]:
    from simplemma.strategies import DefaultDictionaryFactory

    try:
        return DefaultDictionaryFactory(cache_max_size=0).get_dictionary(name).items()
    except ValueError:  # It has none for this language.
        return ()
