"""Turning a batch's text into numbers."""

import array
from dataclasses import dataclass, field
from pathlib import Path
from string import ascii_letters

import numpy as np
from numpy.typing import NDArray

from indexer import jvm
from indexer.documents import Annotated
from indexer.shard.lines import Ints, numbered
from indexer.shard.tokens import RARE
from indexer.shard.types import Annotation, composed, save_types
from indexer.text.language import Language


@dataclass
class GivenTokens:
    """The tokens of a batch's annotated passages: the passage and the type of each."""

    numbers: dict[Annotation, int] = field(default_factory=dict)
    passages: "array.array[int]" = field(default_factory=lambda: array.array("i"))
    types: "array.array[int]" = field(default_factory=lambda: array.array("i"))

    def add(self, number: int, passage: Annotated, text: str) -> None:
        """`text` is the passage as it is stored, which has the same length."""
        # Where a file has lemmas, one that it leaves out is not for the language to guess.
        before, blank = 0, "_" if any(token.lemma for token in passage.tokens) else ""
        for start, end, lemma, pos in passage.tokens:
            spelling = text[start:end]
            given = Annotation(spelling, _storable(lemma or blank), _storable(pos), start - before)
            self.types.append(self.numbers.setdefault(given, len(self.numbers)))
            before = start + len(spelling)
        self.passages.extend([number] * len(passage.tokens))


@dataclass(frozen=True)
class Tokenised:
    """Passage p is `types[starts[p]:starts[p + 1]]`. Words and types are commonest first."""

    vocabulary: list[str]
    counts: Ints
    capitalised: Ints
    word_of: Ints
    spellings: list[str]
    annotations: list[Annotation | None]
    types: Ints
    starts: Ints

    @property
    def ids(self) -> Ints:
        return self.word_of.take(self.types)

    def save(self, folder: Path) -> None:
        rare = np.flatnonzero(self.types >= RARE).astype(np.int32)
        np.save(folder / "tokens.npy", np.minimum(self.types, RARE).astype(np.uint16))
        np.save(folder / "rare-tokens.npy", np.stack([rare, self.types[rare]]))
        np.save(folder / "passages.npy", self.starts)
        repeated = np.count_nonzero(self.counts > 1)
        np.save(folder / "counts.npy", np.stack([self.counts, self.capitalised])[:, :repeated])
        (folder / "words.txt").write_bytes("\n".join([*self.vocabulary, "\n"]).encode())
        save_types(folder, self.word_of, self.spellings, self.annotations)


def tokenise(text: bytes, language: Language, given: GivenTokens | None = None) -> Tokenised:
    """Number the tokens of UTF-8 text in which a newline ends each passage."""
    given = given or GivenTokens()
    scanner = jvm.call(jvm.java_class("indexer.Chunks"), _without(text, set(given.passages)))
    chunks = ["", *jvm.invoke("distinct", scanner).decode().split("\n")[:-1]]
    found, spelt, bounds = _split(chunks, language)
    parts, spellings = numbered(spelt)
    words = np.empty(len(spellings), object)
    words[parts] = found
    chunk_uses = np.frombuffer(jvm.invoke("uses", scanner), "<i4").repeat(np.diff(bounds))

    plain = len(spellings)
    spellings += [composed(each.text) for each in given.numbers]
    # A space would cut a word in two in a list of words.
    given_words = ["_".join(language.fold(each.text).split()) or "_" for each in given.numbers]
    word_of, vocabulary = numbered([*words.tolist(), *given_words])
    given_types = np.frombuffer(given.types, np.int32) + plain
    uses = np.bincount(parts, chunk_uses, len(spellings)) + np.bincount(
        given_types, minlength=len(spellings)
    )
    upper = np.fromiter((each[:1].isupper() for each in spellings), bool)
    counts, capitalised = (np.bincount(word_of, w).astype(np.int32) for w in (uses, uses * upper))
    (word_order, word_rank), (type_order, type_rank) = _ranked(counts), _ranked(uses)

    table = np.array(bounds, "<i4").tobytes(), type_rank[parts].tobytes()
    types = np.frombuffer(jvm.invoke("tokens", scanner, *table, int(chunk_uses.sum())), "<i4")
    starts = np.frombuffer(jvm.invoke("starts", scanner), "<i4")
    annotations: list[Annotation | None] = []
    if given.numbers:
        passages = np.frombuffer(given.passages, np.int32)
        types = np.insert(types, starts[passages], type_rank[given_types])
        starts = starts + passages.searchsorted(np.arange(len(starts))).astype(np.int32)
        listed = [*[None] * plain, *given.numbers]
        annotations = [listed[number] for number in type_order.tolist()]
    return Tokenised(
        vocabulary=np.array(vocabulary, object)[word_order].tolist(),
        counts=counts[word_order],
        capitalised=capitalised[word_order],
        word_of=word_rank[word_of][type_order],
        spellings=np.array(spellings, object)[type_order].tolist(),
        annotations=annotations,
        types=types,
        starts=starts,
    )


def _split(chunks: list[str], language: Language) -> tuple[list[str], list[str], list[int]]:
    """The chunks' words, the spelling of each, and where each chunk's words start."""
    words: list[str] = []
    spellings: list[str] = []
    bounds = [0]
    has_plain_ascii = language.fold(ascii_letters) == ascii_letters.lower()  # Turkish has not.
    for chunk in chunks:
        if has_plain_ascii and chunk.isascii() and chunk.isalnum():  # Most are just one word.
            words.append(chunk.lower())
            spellings.append(chunk)
        elif (own := language.words(chunk)) == [chunk.lower()]:
            words += own
            spellings.append(composed(chunk))
        else:
            words += own
            written = (composed(chunk[start:end]) for start, end in language.locate(chunk))
            # Where one sign is several words, as ½ is, they have no spelling but their own.
            spellings += (
                each if each.lower() == word or language.words(each) == [word] else word
                for word, each in zip(own, written, strict=True)
            )
        bounds.append(len(words))
    return words, spellings, bounds


def _ranked(counts: NDArray[np.number]) -> tuple[Ints, Ints]:
    """The numbers from the commonest down, and the place of each in that order."""
    order = np.argsort(-counts, kind="stable").astype(np.int32)
    return order, np.argsort(order).astype("<i4")


def _without(text: bytes, passages: set[int]) -> bytes:
    if not passages:
        return text
    return b"\n".join(b"" if n in passages else line for n, line in enumerate(text.split(b"\n")))


def _storable(label: str) -> str:
    return (
        label if label.isprintable() else " ".join(label.encode(errors="replace").decode().split())
    )
