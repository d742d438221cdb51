"""Sentences whose file gives them a token at a time."""

from collections.abc import Iterable, Iterator, Sized
from dataclasses import replace
from itertools import chain, groupby
from typing import NamedTuple

from indexer.documents import Annotated, Document, Token
from indexer.sources.inputs import FileError, Input

MAX_TOKENS = 100_000  # Of one sentence.


class Tagged(NamedTuple):
    form: str
    lemma: str = ""
    pos: str = ""
    glued: bool = False  # No space follows it.


def sentence(words: Iterable[Tagged]) -> Annotated:
    pieces, tokens, start = [], [], 0
    for form, lemma, pos, glued in words:
        tokens.append(Token(start, start + len(form), lemma, pos))
        pieces.append(form if glued else f"{form} ")
        start += len(pieces[-1])
    return Annotated("".join(pieces).removesuffix(" "), tokens)


def documents(sentences: Iterable[tuple[Document, Annotated]]) -> Iterator[Document]:
    """Gather sentences, each of which comes with its document, as yet empty."""
    for _, run in groupby(sentences, lambda pair: id(pair[0])):
        document, first = next(run)
        yield replace(document, passages=chain([first], (each for _, each in run)))  # noqa: B031


def check_length(file: Input, line: int, words: Sized) -> None:
    if len(words) > MAX_TOKENS:
        raise FileError(file.name, f"line {line}: a sentence is past {MAX_TOKENS:,} tokens")
