"""A shard's types: each distinct way in which a word is written, with its lemma and its tag.

The tokens are stored as types, so the text as it was written costs a table and nothing a token.
"""

import itertools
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
from indexer.shard.lines import Ints, Lines, numbered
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
        of_type, names = numbered(labels)
        return cls(Lines.of(names), of_type)

    @property
    def nbytes(self) -> int:
        return self.names.nbytes + self.of_type.nbytes


@dataclass(frozen=True)
class Possible:
    """`lemmas[n]` is one that `types[n]` may have."""

    lemmas: Lines
    types: Ints

    @property
    def nbytes(self) -> int:
        return self.lemmas.nbytes + self.types.nbytes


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
        self.is_format_1 = is_format_1(folder)
        if not self.is_format_1:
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

    def is_respelt(self, types: Ints) -> NDArray[np.bool_]:
        """Whether each is written otherwise than its folded word."""
        asked = np.zeros(len(self), bool)
        asked[types] = True
        some = np.flatnonzero(asked).astype(np.int32)
        spellings, words = self.spellings.pick(some), self._words.pick(self.words(some))
        asked[some] = list(map(operator.ne, spellings, words))
        return asked[types]

    def given(self, attribute: Attribute) -> Labels:
        """What the text itself says of each type. Plain text has "" for a lemma and a tag."""
        if attribute == "word" and self.is_format_1:
            raise QueryError(
                "this text was indexed in format 1, which does not keep how words are written: "
                "run `lra upgrade`"
            )
        if self.is_annotated:
            return self._memory.get(attribute, lambda: Labels.of(self._given(attribute)))
        if attribute == "word":
            return Labels(self.spellings, np.arange(len(self), dtype=np.int32))
        return Labels(Lines.of([""]), np.zeros(len(self), np.int32))

    def labels(self, view: View, language: Language) -> Labels:
        """One for each type. Where the text gives no lemma, the language does."""

        def lemmas() -> Labels:
            given = self.given("lemma")
            both = zip(
                given.names.pick(given.of_type), self._words.pick(self.word_of()), strict=True
            )
            return Labels.of(lemma or language.lemma(word) for lemma, word in both)

        if view == "folded":
            return Labels(self._words, self.word_of())
        return self._memory.get((view, language), lemmas) if view == "lemma" else self.given(view)

    def possible_lemmas(self, language: Language) -> Possible:
        """Without its context, "going" may be a form of "go" as well as a noun of its own."""

        def find() -> Possible:
            given = self.given("lemma")
            lacks = np.array([not name for name in given.names.all()], bool)
            types = np.flatnonzero(lacks[given.of_type]).astype(np.int32)
            found = list(map(language.lemmas, self._words.pick(self.words(types))))
            return Possible(Lines.of(itertools.chain(*found)), types.repeat(list(map(len, found))))

        return self._memory.get(language, find)

    def _given(self, attribute: Attribute) -> Iterable[str]:
        if attribute == "word":
            return self.spellings.all()
        return (composed(getattr(each, attribute, "")) for each in self.annotations)


def is_format_1(folder: Path) -> bool:
    """One of these files alone may have been lost, which must be an error."""
    return not any((folder / name).exists() for name in (TYPES, SPELLINGS, ANNOTATIONS))
