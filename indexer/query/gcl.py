"""The parser of GCL (generalised concordance lists), the query language of MultiText.

docs/queries.md is its reference.
"""

import unicodedata
from contextlib import suppress
from dataclasses import dataclass

import regex

from indexer.errors import QueryError
from indexer.query import advice, cql, sequences
from indexer.query.scanner import MistakeError, Scanner
from indexer.query.tree import AsWritten, Cql, Operation, Operator, Phrase, Query, Window, leaves
from indexer.text.language import Language
from indexer.text.words import LONGEST_TERM

_OPERATOR = regex.compile(r"[\^+]|\.\.|/?[<>]")
_PHRASE = regex.compile(
    r'["“”„«](?P<text>[^"“”„«»]*)["“”»]|(?P<text>(?:[^\s"“”„«»()\[\]^+<>/.]|\.(?!\.))++)'
)
_AS_WRITTEN = regex.compile(r'="(?P<text>(?:""|[^"])*+)"|=[“„«](?P<text>[^“”»]*)[“”»]')
_QUOTE = regex.compile('["“”„«]')
_WINDOW = regex.compile(r"\[\s*([0-9]+)\s*\]")
_STAR = regex.compile("[*＊﹡]")
_CONTAINMENT = {">", "<", "/>", "/<"}
_ENGLISH = Language()


@dataclass(frozen=True)
class QueryLimits:
    max_query_length: int = 50_000
    max_query_depth: int = 32
    max_query_words: int = 500
    max_window: int = 1000


@dataclass(frozen=True)
class Reading:
    """A query, and each of its phrases with the text that it was read from."""

    query: Query
    phrases: list[tuple[str, Phrase]]


def parse(text: str, limits: QueryLimits = QueryLimits(), language: Language = _ENGLISH) -> Query:
    return read(text, limits, language).query


def read(text: str, limits: QueryLimits, language: Language) -> Reading:
    if len(text) > limits.max_query_length:
        raise QueryError(
            f"the query has {len(text):,} characters and the limit is "
            f"{limits.max_query_length:,} (LRA_MAX_QUERY_LENGTH)"
        )
    try:
        return _Parser(text, limits, language).whole()
    except MistakeError as mistake:
        position, problem = advice.lacking(text) or (mistake.position, mistake.problem)
        if problem.startswith("expected an operator"):
            with suppress(MistakeError, QueryError):
                _Parser(meant := advice.probably(text), limits, language).whole()
                problem = f"expected an operator. Did you mean this? {meant}"
        raise QueryError(_pointed(text, position, problem)) from None


class _Parser:
    def __init__(self, text: str, limits: QueryLimits, language: Language) -> None:
        self._scanner, self._limits, self._language = Scanner(text), limits, language
        self._phrases: list[tuple[str, Phrase]] = []

    def whole(self) -> Reading:
        query = self._chain(depth=0)
        if self._scanner.at < len(self._scanner.text):
            raise self._unexpected("an operator (^ + .. > < /> /<) or the end")
        if (size := sum(map(_size, leaves(query)))) > self._limits.max_query_words:
            raise QueryError(
                f"the query has {size:,} words and the limit is "
                f"{self._limits.max_query_words:,} (LRA_MAX_QUERY_WORDS)"
            )
        return Reading(query, self._phrases)

    def _chain(self, depth: int) -> Query:
        scanner, sign = self._scanner, ""
        scanner.check_depth(depth, self._limits.max_query_depth)
        operands = [self._operand(depth)]
        while operator := scanner.take(_OPERATOR):
            if operator[0] != (sign := sign or operator[0]):
                problem = f"add brackets to say whether {sign} or {operator[0]} applies first"
                raise MistakeError(operator.start(), problem)
            operands.append(self._operand(depth))
        # A window alone in brackets is judged by the chain around them.
        allowed = sign in _CONTAINMENT if sign else depth > 0
        for position, operand in operands:
            if isinstance(operand, Window) and not allowed:
                raise MistakeError(position, "a window must be a side of >, <, /> or /<")
        return Operation(Operator(sign), [each for _, each in operands]) if sign else operands[0][1]

    def _operand(self, depth: int) -> tuple[int, Query]:
        """With where it starts."""
        scanner, start = self._scanner, self._scanner.at
        if scanner.sees(cql.START) and (sequence := self._sequence(depth)):
            return start, sequence
        if scanner.passes("("):
            start, inner = scanner.at, self._chain(depth + 1)
            if not scanner.passes(")"):
                is_cut = scanner.at == len(scanner.text)
                raise self._unexpected(")" if is_cut else "an operator (^ + .. > < /> /<) or )")
            return start, inner
        if found := scanner.take(_WINDOW):
            return start, self._window(found)
        if found := scanner.take(_AS_WRITTEN):
            return start, self._as_written(found)
        if scanner.sees('="'):
            raise MistakeError(start + 1, "this quotation mark is never closed")
        if found := scanner.take(_PHRASE):
            self._phrases.append((found["text"], _phrase(found["text"], start, self._language)))
            return start, self._phrases[-1][1]
        raise self._unexpected('a word or a "phrase" or a [token] or a window such as [5] or (')

    def _sequence(self, depth: int) -> Cql | None:
        scanner, start = self._scanner, self._scanner.at
        try:
            pattern = cql.Parser(scanner, self._limits.max_query_depth).choice(depth)
        except cql.GclBracketError:
            if scanner.text[start] != "(":
                raise
            scanner.move_to(start)
            return None
        scanner.passes(";")  # CWB ends a query so.
        if sequences.is_optional(pattern):
            raise MistakeError(start, "this could match no token at all: one must be required")
        return Cql(pattern, self._language)

    def _window(self, found: regex.Match[str]) -> Window:
        width, most = int(found[1][:12]), self._limits.max_window
        if not 1 <= width <= most:
            raise MistakeError(found.start(), f"a window has 1 to {most:,} words (LRA_MAX_WINDOW)")
        return Window(width)

    def _as_written(self, found: regex.Match[str]) -> AsWritten:
        text = " ".join(found["text"].replace('""', '"').replace("\xad", "").split())
        if not text:
            raise MistakeError(found.start(), "expected some text between the quotation marks")
        return AsWritten(unicodedata.normalize("NFC", text), self._language)

    def _unexpected(self, expected: str) -> MistakeError:
        scanner = self._scanner
        if scanner.sees(_QUOTE) and not scanner.sees(_PHRASE):
            return MistakeError(scanner.at, "this quotation mark is never closed")
        return scanner.expected(expected)


def _phrase(text: str, position: int, language: Language) -> Phrase:
    slots: list[str] = []
    pieces = _STAR.split(text)
    for number, piece in enumerate(pieces):
        folded, words = language.fold(piece), language.words(piece)
        starred = number < len(pieces) - 1
        if number and (folded.startswith(tuple(words[:1])) if piece else starred):
            problem = 'a * must end a word or stand alone. For a suffix, write [word=".*ing"%c]'
            raise MistakeError(position, problem)
        # In French, the apostrophe of l'* ends a word. In English it lies within one.
        joins = folded.endswith("'") and len(language.words(f"{piece}a")) == len(words)
        if starred and words and folded.endswith(words[-1] + "'" * joins):
            words[-1] += "'" * joins + "*"
        elif starred:
            words.append("*")
        slots += words
    if not slots:
        raise MistakeError(position, "expected a word: punctuation is not indexed")
    if any(slot.endswith("*") and len(slot) > LONGEST_TERM + 1 for slot in slots):
        raise MistakeError(position, f"a prefix has at most {LONGEST_TERM:,} characters")
    return Phrase([(slot,) for slot in slots])


def _size(leaf: Phrase | AsWritten | Cql | Window) -> int:
    match leaf:
        case Phrase(slots):
            return len(slots)
        case AsWritten(text, language):
            return len(language.words(text)) or 1
        case Cql(pattern):
            return max(sequences.length(pattern), sum(1 for _ in sequences.comparisons(pattern)))
    return 1


def _pointed(text: str, position: int, problem: str) -> str:
    start = max(0, position - 40)
    excerpt = "".join(c if c.isprintable() else " " for c in text[start : position + 40])
    return f"at character {position + 1}: {problem}\n{excerpt}\n{'^':>{position - start + 1}}"
