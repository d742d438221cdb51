"""A shard's types: each distinct way in which a word is written, with its lemma and its tag.

The tokens are stored as types, so the text as it was written costs a table and nothing a token.
"""

import functools
import json
import operator
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple, Self

import numpy as np
import zstandard
from numpy.typing import NDArray

from indexer.errors import QueryError, reading_shard
from indexer.query.sequences import Attribute
from indexer.shard.arrays import map_array, map_bytes
from indexer.shard.catalogue import compressed
from indexer.shard.lines import Ints, Lines
from indexer.shard.memory import Memory
from indexer.text.language import Language

TYPES, SPELLINGS, ANNOTATIONS = "types.npy", "spellings.txt", "annotations.json.zst"

View = Literal["folded", "word", "lemma", "pos"]
"""What a token is taken as: the word that a plain query finds, or an attribute of CQL."""


class Annotation(NamedTuple):
    """The type of a token that a file gave. It starts `gap` characters after the one before."""

    text: str
    lemma: str
    pos: str
    gap: int


@dataclass(frozen=True)
class Labels:
    """Type t is taken as `names[of_type[t]]`."""

    names: Lines
    of_type: Ints

    @classmethod
    def of(cls, labels: Iterable[str]) -> Self:
        numbers: dict[str, int] = {}
        of_type = np.fromiter((numbers.setdefault(each, len(numbers)) for each in labels), np.int32)
        return cls(Lines.of(numbers), of_type)

    @property
    def nbytes(self) -> int:
        return self.names.nbytes + self.of_type.nbytes


def composed(text: str) -> str:
    """A letter and its accent are one spelling as one character or two. Soft hyphens are not."""
    return unicodedata.normalize("NFC", text.replace("\xad", ""))


def save_types(
    folder: Path, word_of: Ints, spellings: Sequence[str], annotations: Sequence[Annotation | None]
) -> None:
    np.save(folder / TYPES, word_of)
    (folder / SPELLINGS).write_bytes("\n".join([*spellings, "\n"]).encode())
    (folder / ANNOTATIONS).write_bytes(compressed(json.dumps(annotations).encode()))


@dataclass(frozen=True)
class _Annotations:
    """None for a type of plain text."""

    of_type: list[Annotation | None]

    @property
    def nbytes(self) -> int:
        return 250 * len(self.of_type)


class Types:
    """What `save_types` wrote. In format 1 a type is a word, and its spelling is not known."""

    def __init__(self, folder: Path, words: Lines) -> None:
        self._folder, self._memory, self._words = folder, Memory(), words
        self.is_annotated = False
        self._word_of: Ints | None = None
        self.spellings = words
        if not is_format_1(folder):
            self._word_of = map_array(folder / TYPES)
            self.spellings = Lines(map_bytes(folder / SPELLINGS)[:-1])
            self._annotations = (folder / ANNOTATIONS).read_bytes()
            self.is_annotated = zstandard.frame_content_size(self._annotations) > len("[]")

    def __len__(self) -> int:
        return len(self._words if self._word_of is None else self._word_of)

    def word_of(self) -> Ints:
        return self.words(np.arange(len(self), dtype=np.int32))

    def words(self, types: Ints) -> Ints:
        return types if self._word_of is None else self._word_of[types]

    @property
    def annotations(self) -> list[Annotation | None]:
        def decode() -> _Annotations:
            with reading_shard(self._folder):
                rows = json.loads(zstandard.decompress(self._annotations))
            return _Annotations([row and Annotation(*row) for row in rows])

        return self._memory.get(ANNOTATIONS, decode).of_type

    @functools.cached_property
    def has_given_lemma(self) -> NDArray[np.bool_]:
        if not self.is_annotated:
            return np.zeros(len(self), bool)
        return np.array([bool(each and each.lemma) for each in self.annotations])

    def is_respelt(self, types: Ints) -> NDArray[np.bool_]:
        """Whether each is written otherwise than its folded word."""
        asked = np.zeros(len(self), bool)
        asked[types] = True
        some = np.flatnonzero(asked).astype(np.int32)
        spellings, words = self.spellings.pick(some), self._words.pick(self.words(some))
        asked[some] = list(map(operator.ne, spellings, words))
        return asked[types]

    def labels(self, view: View, language: Language) -> Labels:
        if view == "word" and self._word_of is None:
            raise QueryError(
                "this text was indexed in format 1, which does not keep how words are written: "
                "run `lra upgrade`"
            )
        if view == "folded":
            return Labels(self._words, self.word_of())
        if view == "word" and not self.is_annotated:
            return Labels(self.spellings, np.arange(len(self), dtype=np.int32))
        return self._memory.get((view, language), lambda: Labels.of(self._names(view, language)))

    def _names(self, view: Attribute, language: Language) -> Iterable[str]:
        if view == "word":
            return self.spellings.all()
        given = self.annotations if self.is_annotated else [None] * len(self)
        if view == "pos":
            return (each.pos if each else "" for each in given)
        words = self._words.pick(self.word_of())
        return (
            composed(each.lemma) if each and each.lemma else language.lemma(word)
            for each, word in zip(given, words, strict=True)
        )


def is_format_1(folder: Path) -> bool:
    """One of these files alone may have been lost, which must be an error."""
    return not any((folder / name).exists() for name in (TYPES, SPELLINGS, ANNOTATIONS))
