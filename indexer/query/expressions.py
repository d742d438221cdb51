"""The regular expressions of CQL, put into the syntax from which Lucene makes an automaton.

An automaton reads each character once, so no expression can run away. Lucene knows only ASCII's
classes and cases, so the `regex` module says which characters each class holds.
"""

import functools
import itertools
import sys
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import regex

MOST_CHARACTERS = 5000  # Once the repeats are written out.
_DEEPEST = 32
_CASELESS = 0x20000  # No character from here on has a case or an accent.

_CLASS = regex.compile(
    r"\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]\\])*\]|\.|\\[dDsSwW]|\\[pP](?:\{[^}]*\}|\w)"
    r"|\\x[0-9a-fA-F]{2}|\\u[0-9a-fA-F]{4}",
    regex.DOTALL,
)
_REPEAT = regex.compile(r"(?:(?P<sign>[?*+])|\{(?=,?\d)(\d{0,9})(,?)(\d{0,9})\})\??", regex.ASCII)
_SIGNS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_LACKING = [
    (regex.compile(sign), name)
    for sign, name in [
        (r"\\[1-9gk]", "back-references are"),
        (r"\\[bB]", "word boundaries are"),
        (r"\(\?<?[=!]", "look-ahead and look-behind are"),
        (r"\(\?[a-z-]+[:)]", "inline flags (use %c or %d) are"),
        (r"\(\?(?!:)", "named and atomic groups are"),
        (r"\\[a-zA-Z0-9]", "escapes of this kind are"),
    ]
]


Edges = tuple[int, ...]
"""A set of characters: where each of its runs starts, and where it ends."""


class Translation(NamedTuple):
    """An expression over symbols. Characters from `starts[i]` on are `symbols[i]`."""

    text: bytes
    starts: bytes
    symbols: bytes


class ExpressionError(ValueError):
    """What is wrong with a regular expression."""


@functools.lru_cache(maxsize=256)
def translate(expression: str, flags: str, fold: Callable[[str], str] = str) -> Translation:
    """`fold` is applied to each plain character, to compare with text that was folded."""
    reader = _Reader(unicodedata.normalize("NFC", expression), flags, fold)
    translated, _ = reader.choice(depth=0)
    if reader.at < len(reader.text):
        raise ExpressionError("a ) closes nothing: write \\) for the sign itself")
    return _in_symbols(translated, list(reader.sets), "d" in flags)


def repeat_at(text: str, at: int) -> tuple[int, int | None, int] | None:
    """The fewest and the most of a ?, *, + or {n,m}, and where it ends."""
    if not (found := _REPEAT.match(text, at)):
        return None
    if found["sign"]:
        return *_SIGNS[found["sign"]], found.end()
    fewest, most = int(found[2] or 0), found[4] if found[3] else found[2]
    if most and int(most) < fewest:
        raise ExpressionError(f"{found[0]} has its larger number first")
    return fewest, int(most) if most else None, found.end()


class _Reader:
    """Each method gives a translation, and how many characters that names. <n> is set n."""

    def __init__(self, text: str, flags: str, fold: Callable[[str], str]) -> None:
        self.text, self.at = text, 0
        self.sets = {_class(r"\p{Mn}", "") if "d" in flags else (): 0}
        self._flags, self._fold = flags, fold

    def choice(self, depth: int) -> tuple[str, int]:
        if depth > _DEEPEST:
            raise ExpressionError(f"brackets nest more than {_DEEPEST} deep")
        parts, size = ["()"], 0
        while self.at < len(self.text) and self.text[self.at] != ")":
            if self._passes("|"):
                parts.append("|()")
            elif not self._passes_anchor(parts[-1] in ("()", "|()"), depth):
                part, its_size = self._repeated(*self._atom(depth))
                parts.append(part)
                size += its_size
            if size > MOST_CHARACTERS:
                raise ExpressionError(f"it stands for more than {MOST_CHARACTERS:,} characters")
        return "".join(parts), size

    def _passes_anchor(self, at_start: bool, depth: int) -> bool:
        """An expression matches a whole token anyway, so ^ and $ at its ends say nothing."""
        sign, after = self.text[self.at], self.text[self.at + 1 : self.at + 2]
        if sign in "^$" and (depth or not (at_start if sign == "^" else after in "|")):
            raise ExpressionError(f"a {sign} inside is not supported: write \\{sign} for the sign")
        return sign in "^$" and self._passes(sign)

    def _atom(self, depth: int) -> tuple[str, int]:
        if found := _CLASS.match(self.text, self.at):
            self.at = found.end()
            return self._one_of(_class(found[0], self._flags)), 1
        for lacking, name in _LACKING:
            if found := lacking.match(self.text, self.at):
                raise ExpressionError(f"{name} not supported: {found[0]}")
        if self._passes("(?:") or self._passes("("):
            inner, size = self.choice(depth + 1)
            if not self._passes(")"):
                raise ExpressionError("a ( is never closed: write \\( for the sign itself")
            return f"({inner})", max(size, 1)
        if (sign := self.text[self.at]) in "?*+[":
            cause = "is never closed" if sign == "[" else "has nothing to repeat"
            advice = ".* for any letters, or " if sign == "*" else ""
            raise ExpressionError(f"a {sign} {cause}: write {advice}\\{sign} for the sign itself")
        if self._passes("\\") and self.at == len(self.text):
            raise ExpressionError("it ends in a backslash")
        self.at += 1
        letters = self._fold(self.text[self.at - 1])
        return f"({''.join(map(self._letter, letters))})", 1

    def _letter(self, letter: str) -> str:
        if "d" in self._flags and unicodedata.category(letter) == "Mn":
            return ""
        if self._flags and ord(letter) < _CASELESS:
            return self._one_of(_class(regex.escape(letter), self._flags, _CASELESS))
        return self._one_of((ord(letter), ord(letter) + 1))

    def _one_of(self, characters: Edges) -> str:
        """With %d, any marks may follow."""
        number = self.sets.setdefault(characters, len(self.sets))
        return f"(<{number}><0>*)" if "d" in self._flags else f"<{number}>"

    def _repeated(self, part: str, size: int) -> tuple[str, int]:
        if not (repeat := repeat_at(self.text, self.at)):
            return part, size
        fewest, most, self.at = repeat
        return f"{part}{{{fewest},{'' if most is None else most}}}", size * (most or fewest + 1)

    def _passes(self, sign: str) -> bool:
        found = self.text.startswith(sign, self.at)
        self.at += found * len(sign)
        return found


@functools.lru_cache(maxsize=1024)
def _class(written: str, flags: str, below: int = sys.maxunicode + 1) -> Edges:
    """Every character that one character's pattern matches."""
    characters = _unaccented() if "d" in flags else _characters()
    pattern = f"(?:{written.translate(_bases()) if 'd' in flags else written})+"
    try:
        runs = regex.finditer(pattern, characters, regex.I if "c" in flags else 0, endpos=below)
    except regex.error as error:
        raise ExpressionError(f"{written} is malformed ({error})") from None
    return tuple(edge for run in runs for edge in run.span())


def _in_symbols(text: str, sets: list[Edges], ignores_marks: bool) -> Translation:
    """Characters that no set tells apart are one symbol, which keeps the automaton small."""
    starts = np.unique([0, *itertools.chain(*sets)])
    holds = np.array([np.searchsorted(each, starts, "right") % 2 == 1 for each in sets])
    if ignores_marks:
        holds[1:] &= ~holds[0]
    holds, symbols = np.unique(holds, axis=1, return_inverse=True)
    listed = ["".join(map(_escaped, np.flatnonzero(row).tolist())) for row in holds]
    classes = [f"[{each}]" if each else "#" for each in listed]  # In Lucene, # matches nothing.
    text = regex.sub("<([0-9]+)>", lambda found: classes[int(found[1])], text)
    return Translation(text.encode(), *(each.astype("<i4").tobytes() for each in (starts, symbols)))


def _escaped(code: int) -> str:
    return chr(code) if code > 127 or chr(code).isalpha() else f"\\{chr(code)}"


@functools.cache
def _characters() -> str:
    return np.arange(sys.maxunicode + 1, dtype="<u4").tobytes().decode("utf-32-le", "surrogatepass")


@functools.cache
def _bases() -> dict[int, str]:
    """For each letter that is another with marks, that other."""
    parts = {code: unicodedata.normalize("NFD", chr(code)) for code in range(0xC0, 0x3100)}
    return {
        code: whole[0]
        for code, whole in parts.items()
        if whole[0].isalpha() and whole[1:] and unicodedata.category(whole[1]) == "Mn"
    }


@functools.cache
def _unaccented() -> str:
    return _characters()[:0x3100].translate(_bases()) + _characters()[0x3100:]
