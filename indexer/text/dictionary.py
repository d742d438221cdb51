"""Tables of words and their lemmas: simplemma's, or the user's own."""

import contextlib
import importlib.metadata
import json
import mmap
import os
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, chain, islice, pairwise
from pathlib import Path

import cachetools
from marisa_trie import BinaryTrie

from indexer.text.words import RULES

Words = Callable[[str], list[str]]

_PART = 400_000  # Building a trie takes 300 bytes an entry, and Polish has millions of them.


class Dictionary:
    """Folded words and their lemmas, to be looked up from either side.

    Tries hold "form>lemma" and "lemma<form". Mapped from a file, a million forms take about 10 MB
    and no time to load.
    """

    def __init__(self, tries: list[BinaryTrie], mapped: memoryview | None = None) -> None:
        self._tries = tries
        self._mapped = mapped  # A trie does not keep its buffer alive.

    @classmethod
    def of(cls, entries: Iterable[tuple[str, str]], words: Words) -> "Dictionary":
        """From pairs of a form and its lemma. Those with a side of several words are left out."""
        rest = iter(entries)
        parts = (chain([first], islice(rest, _PART - 1)) for first in rest)
        return cls([BinaryTrie(_keys(part, words)) for part in parts])

    @classmethod
    def load(cls, path: Path) -> "Dictionary":
        """Raises `OSError` or `ValueError` if the file is missing or cut short."""
        with path.open("rb") as file:
            sizes = json.loads(file.readline())
            if sum(sizes) != path.stat().st_size - file.tell():
                raise ValueError(f"{path} is cut short")
            whole = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
            bounds = pairwise(accumulate(sizes, initial=file.tell()))
        return cls([BinaryTrie().map(whole[start:end]) for start, end in bounds], whole)

    def save(self, path: Path) -> None:
        """A line with the tries' sizes, padded so that they are aligned, and then the tries."""
        parts = [trie.tobytes() for trie in self._tries]
        sizes = json.dumps(list(map(len, parts))).encode()
        path.write_bytes(b"".join([sizes.ljust(len(sizes) | 7), b"\n", *parts]))

    def __bool__(self) -> bool:
        return any(map(len, self._tries))

    def lemmas(self, word: str) -> list[str]:
        return self._after(f"{word}>")

    def forms(self, lemma: str) -> list[str]:
        return self._after(f"{lemma}<")

    def _after(self, start: str) -> list[str]:
        prefix = start.encode(errors="replace")
        keys = {key for trie in self._tries for key in trie.keys(prefix)}
        return sorted(key[len(prefix) :].decode() for key in keys)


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
    with contextlib.suppress(OSError, ValueError):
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
