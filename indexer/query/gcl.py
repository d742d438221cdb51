"""The parser of GCL, the query language of MultiText. docs/queries.md is its reference."""

import functools
from dataclasses import dataclass

import lark
import regex

from indexer.errors import QueryError
from indexer.query.tree import Operation, Operator, Phrase, Query, Window
from indexer.text.language import Language
from indexer.text.words import LONGEST_TERM

_GRAMMAR = r"""
    chain: operand (OPERATOR operand)*
    ?operand: BARE | QUOTED | window | _OPEN chain _CLOSE
    window: _OPEN_WINDOW WIDTH _CLOSE_WINDOW

    OPERATOR: "^" | "+" | ".." | ">" | "/>" | "<" | "/<"
    QUOTED: /["“”„«][^"“”„«»]*["“”»]/
    BARE: /([^\s"“”„«»()\[\]^+<>\/.]|\.(?!\.))+/
    WIDTH: /[0-9]{1,9}/
    _OPEN: "("
    _CLOSE: ")"
    _OPEN_WINDOW: "["
    _CLOSE_WINDOW: "]"
    %ignore /\s+/
"""
_EXPECTED = {
    "BARE": "a word",
    "QUOTED": 'a "phrase"',
    "_OPEN_WINDOW": "a window such as [5]",
    "_OPEN": "(",
    "OPERATOR": "an operator (^ + .. > < /> /<)",
    "_CLOSE": ")",
    "WIDTH": "a number of words",
    "_CLOSE_WINDOW": "]",
    "$END": "the end",
}
_STAR = regex.compile("[*＊﹡]")
_ENGLISH = Language()
_CONTAINMENT = {">", "<", "/>", "/<"}


@dataclass(frozen=True)
class QueryLimits:
    max_query_length: int = 50_000
    max_query_depth: int = 32
    max_query_words: int = 500
    max_window: int = 1000


class _MistakeError(Exception):
    def __init__(self, position: int | None, problem: str) -> None:
        self.position, self.problem = position, problem


def parse(text: str, limits: QueryLimits = QueryLimits(), language: Language = _ENGLISH) -> Query:
    if len(text) > limits.max_query_length:
        raise QueryError(
            f"the query has {len(text):,} characters and the limit is "
            f"{limits.max_query_length:,} (LRA_MAX_QUERY_LENGTH)"
        )
    try:
        query = _chain(_tree(text), limits, language, depth=0)
    except _MistakeError as mistake:
        raise QueryError(_pointed(text, mistake.position, mistake.problem)) from None
    if (size := _size(query)) > limits.max_query_words:
        raise QueryError(
            f"the query has {size:,} words and the limit is "
            f"{limits.max_query_words:,} (LRA_MAX_QUERY_WORDS)"
        )
    return query


@functools.cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, start="chain", parser="lalr", propagate_positions=True)


def _tree(text: str) -> lark.ParseTree:
    try:
        return _parser().parse(text)
    except (lark.UnexpectedToken, lark.UnexpectedCharacters) as error:
        ended = isinstance(error, lark.UnexpectedToken) and error.token.type == "$END"
        position = len(text) if ended else error.pos_in_stream or 0
        if isinstance(error, lark.UnexpectedCharacters) and error.char in '"“”„«':
            raise _MistakeError(position, "this quotation mark is never closed") from None
        accepted = error.interactive_parser.accepts()  # type: ignore[no-untyped-call]
        expected = [phrase for name, phrase in _EXPECTED.items() if name in accepted]
        raise _MistakeError(position, f"expected {' or '.join(expected)}") from None


def _chain(tree: lark.ParseTree, limits: QueryLimits, language: Language, depth: int) -> Query:
    if depth > limits.max_query_depth:
        raise _MistakeError(
            tree.meta.start_pos,
            f"brackets nest more than {limits.max_query_depth} deep (LRA_MAX_QUERY_DEPTH)",
        )
    operators = [child for child in tree.children[1::2] if isinstance(child, lark.Token)]
    for operator in operators:
        if operator != operators[0]:
            raise _MistakeError(
                operator.start_pos,
                f"add brackets to say whether {operators[0]} or {operator} applies first",
            )
    operands: list[Query] = []
    for child in tree.children[::2]:
        if isinstance(child, lark.Token):
            operands.append(_phrase(child, language))
        elif child.data == "chain":
            operands.append(_chain(child, limits, language, depth + 1))
        else:
            operands.append(_window(child, limits))
        # A window alone in brackets is judged by the chain around them.
        allowed = operators[0] in _CONTAINMENT if operators else depth > 0
        if isinstance(operands[-1], Window) and not allowed:
            assert isinstance(child, lark.Tree)
            raise _MistakeError(child.meta.start_pos, "a window must be a side of >, <, /> or /<")
    return Operation(Operator(operators[0]), operands) if operators else operands[0]


def _window(tree: lark.ParseTree, limits: QueryLimits) -> Window:
    width = int(str(tree.children[0]))
    if not 1 <= width <= limits.max_window:
        raise _MistakeError(
            tree.meta.start_pos, f"a window has 1 to {limits.max_window:,} words (LRA_MAX_WINDOW)"
        )
    return Window(width)


def _phrase(token: lark.Token, language: Language) -> Phrase:
    slots: list[str] = []
    pieces = _STAR.split(token)
    for number, piece in enumerate(pieces):
        folded, words = language.fold(piece), language.words(piece)
        starred = number < len(pieces) - 1
        if number and (folded.startswith(tuple(words[:1])) if piece else starred):
            raise _MistakeError(token.start_pos, "a * must end a word or stand alone")
        if starred and words and folded.removesuffix("'").endswith(words[-1]):
            words[-1] += "'*" if folded.endswith("'") else "*"
        elif starred:
            words.append("*")
        slots += words
    if not slots:
        raise _MistakeError(token.start_pos, "expected a word: punctuation is not indexed")
    if any(slot.endswith("*") and len(slot) > LONGEST_TERM + 1 for slot in slots):
        raise _MistakeError(token.start_pos, f"a prefix has at most {LONGEST_TERM:,} characters")
    return Phrase([(slot,) for slot in slots])


def _size(query: Query) -> int:
    if isinstance(query, Operation):
        return sum(map(_size, query.operands))
    return len(query.slots) if isinstance(query, Phrase) else 1


def _pointed(text: str, position: int | None, problem: str) -> str:
    position = position or 0
    start = max(0, position - 40)
    excerpt = "".join(c if c.isprintable() else " " for c in text[start : position + 40])
    return f"at character {position + 1}: {problem}\n{excerpt}\n{'^':>{position - start + 1}}"
