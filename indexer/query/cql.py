"""The parser of CQL's token sequences, which are operands of GCL."""

from typing import Literal, cast, get_args

import regex

from indexer.query import expressions
from indexer.query.scanner import MistakeError, Scanner
from indexer.query.sequences import (
    Alternatives,
    Attribute,
    Comparison,
    Junction,
    Not,
    OneToken,
    Pattern,
    Repeat,
    Series,
    Test,
)

_DOUBLE = r'"(?P<text>(?:\\.|""|[^"\\])*+)"|[“„](?P<text>(?:\\.|[^“”\\])*+)[”“]'
_STRING = regex.compile(_DOUBLE, regex.DOTALL)
_VALUE = regex.compile(rf"{_DOUBLE}|'(?P<text>(?:\\.|[^'\\])*+)'", regex.DOTALL)
_FLAGS = regex.compile(r"%(\w*)")
_NAME = regex.compile(r"\w+")
_TOKEN = regex.compile(r"\[(?!\s*[0-9]+\s*\])")  # A number in brackets is a window.
_ITEM = regex.compile(rf"{_TOKEN.pattern}|{_DOUBLE}|\(", regex.DOTALL)
_GCL_OPERATOR = regex.compile(r"[\^+<>/]|\.\.")

START = regex.compile(
    rf"(?:[\s()|?*]|\{{[0-9,]*\}}|{_DOUBLE})*+(?:{_TOKEN.pattern}|(?<=[\"”“]\s*)%[cdl])",
    regex.DOTALL,
)
"""Quotes alone are a phrase of GCL. Beside a token in brackets, or with a flag, they are CQL."""


class GclBracketError(MistakeError):
    """The bracket that seemed to group tokens holds an operator of GCL."""


class Parser:
    def __init__(self, scanner: Scanner, deepest: int) -> None:
        self._scanner, self._deepest = scanner, deepest

    def choice(self, depth: int) -> Pattern:
        self._scanner.check_depth(depth, self._deepest)
        parts = [self._series(depth)]
        while self._scanner.passes("|"):
            parts.append(self._series(depth))
        return Alternatives(tuple(parts)) if parts[1:] else parts[0]

    def _series(self, depth: int) -> Pattern:
        parts = [self._repeated(self._item(depth))]
        while self._scanner.sees(_ITEM):
            parts.append(self._repeated(self._item(depth)))
        return Series(tuple(parts)) if parts[1:] else parts[0]

    def _item(self, depth: int) -> Pattern:
        scanner = self._scanner
        if scanner.sees(_STRING):
            return OneToken(self._comparison("word"))
        if scanner.take(_TOKEN):
            test = None if scanner.sees("]") else self._junction("|", depth)
            if not scanner.passes("]"):
                raise scanner.expected("& or | or ]")
            return OneToken(test)
        if not scanner.passes("("):
            raise scanner.expected('a token such as [word="oak"]')
        inner = self.choice(depth + 1)
        if not scanner.passes(")"):
            kind = GclBracketError if scanner.sees(_GCL_OPERATOR) else MistakeError
            raise kind(scanner.at, "expected )")
        return inner

    def _repeated(self, part: Pattern) -> Pattern:
        scanner = self._scanner
        if scanner.sees("+") and scanner.text[scanner.at - 1] not in "])":
            return part  # Apart from its bracket, it is GCL's operator.
        try:
            repeat = expressions.repeat_at(scanner.text, scanner.at)
        except expressions.ExpressionError as error:
            raise MistakeError(scanner.at, str(error)) from None
        if not repeat:
            return part
        scanner.move_to(repeat[2])
        return Repeat(part, *repeat[:2])

    def _junction(self, sign: Literal["&", "|"], depth: int) -> Test:
        """& binds more tightly than |."""
        tests: list[Test] = []
        while not tests or self._scanner.passes(sign):
            tests.append(self._junction("&", depth) if sign == "|" else self._test(depth))
        return Junction(sign, tuple(tests)) if tests[1:] else tests[0]

    def _test(self, depth: int) -> Test:
        scanner = self._scanner
        scanner.check_depth(depth, self._deepest)
        if scanner.passes("!"):
            inner = self._test(depth + 1)
            return inner.test if isinstance(inner, Not) else Not(inner)
        if scanner.passes("("):
            inner = self._junction("|", depth + 1)
            if not scanner.passes(")"):
                raise scanner.expected("& or | or )")
            return inner
        if scanner.sees(_VALUE):
            return self._comparison("word")
        start, name = scanner.at, scanner.take(_NAME)
        negated = scanner.passes("!=")
        if not (name and (negated or scanner.passes("="))):
            raise MistakeError(start, 'expected a number of words, or a test such as word="oak"')
        if name[0] not in get_args(Attribute):
            raise MistakeError(start, f"there is no attribute {name[0]}: use word, lemma or pos")
        comparison = self._comparison(cast(Attribute, name[0]))
        return Not(comparison) if negated else comparison

    def _comparison(self, attribute: Attribute) -> Comparison:
        scanner = self._scanner
        if not (value := scanner.take(_VALUE)):
            raise scanner.expected('a regular expression in "quotes"')
        flags = set(given[1]) if (given := scanner.take(_FLAGS)) else set()
        if given and not set() < flags <= set("cdl"):
            raise MistakeError(given.start(), "the flags are %c, %d and %l")
        text = value["text"].replace('""', '"') if "l" in flags else value["text"]
        # However a quotation mark was given, it is kept in the one way that can be read again.
        text = regex.escape(text) if "l" in flags else text
        text = regex.sub(r'(\\.)|""?', lambda found: found[1] or '\\"', text, flags=regex.DOTALL)
        comparison = Comparison(attribute, text, "".join(sorted(flags - {"l"})))
        try:
            expressions.translate(comparison.expression, comparison.flags)
        except expressions.ExpressionError as error:
            raise MistakeError(value.start(), f"in this regular expression, {error}") from None
        return comparison
