"""What the model reads for a pair or a sentence, and which of its states make the encoding."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from lra.corpus import Sentence
from lra.encoder.adapter import Array
from lra.errors import InputError
from lra.pairs import Pair

MAX_MEMBER_TOKENS = 64
SIDE_WORDS = 4
GAP_WORDS = 14
TOKENS_A_WORD = 3  # On average and at most, so that text without spaces is bounded too.

# With A as the prompt's first word, the mask's state tells much less about the relation.
OPENING = "So"
OFFSET_WEIGHT = 0.5


@dataclass(frozen=True, eq=False)
class Prompt:
    """The encoding is `pooling @ states`: a row for each of its parts, a column for each token."""

    tokens: list[int]
    pooling: Array


class Prompter:
    def __init__(self, tokenizer: Path) -> None:
        from tokenizers import Tokenizer

        self._tokenizer = Tokenizer.from_file(str(tokenizer))
        self._tokenizer.no_padding()
        self._tokenizer.no_truncation()
        self._tokenizer.encode_special_tokens = True  # A user's "<mask>" is plain text.
        self._start, self._mask, self._end = map(self._special, ("<s>", "<mask>", "</s>"))

    def bare(self, pair: Pair) -> Prompt:
        """`So A <mask> B`. The one part is the mask's state, plus some of B − A."""
        first, second = map(self._member, pair)
        opening = self._start + self._tokens(OPENING)
        tokens, (_, a, mask, b, _) = _joined(opening, first, self._mask, second, self._end)
        return Prompt(tokens, np.array([mask + OFFSET_WEIGHT * (b - a)]))

    def in_sentence(self, sentence: Sentence) -> Prompt:
        """The words around the members, then `. So X <mask> Y <mask> X`.

        X is the member that stands first, so that A:B and B:A have one prompt. The parts are the
        first mask, X, the words between the members, Y and the second mask: for the reversed pair
        they are the same, from last to first.
        """
        text = sentence.text
        (start, gap), (resume, end) = sorted([sentence.first, sentence.second])
        x, y = (
            self._spaced(each)[:MAX_MEMBER_TOKENS] for each in (text[start:gap], text[resume:end])
        )
        before = self._spaced(" ".join(text[:start].split()[-SIDE_WORDS:]))
        after = self._spaced(" ".join(text[end:].split()[:SIDE_WORDS]).rstrip(". "))
        most = SIDE_WORDS * TOKENS_A_WORD
        tokens, (_, first, between, second, _, forward, _, backward, _) = _joined(
            self._start + before[-most:],
            x,
            self._gap(text[gap:resume]),
            y,
            after[:most] + self._tokens(f". {OPENING}") + x,
            self._mask,
            y,
            self._mask,
            x + self._end,
        )
        between = between if between.any() else (first + second) / 2
        return Prompt(tokens, np.array([forward, first, between, second, backward]))

    def _gap(self, text: str) -> list[int]:
        """A long gap loses its middle."""
        words, half = text.split(), GAP_WORDS // 2
        if len(words) > GAP_WORDS:
            words[half:-half] = ["..."]
        tokens, most = self._spaced(" ".join(words)), half * TOKENS_A_WORD
        del tokens[most:-most]
        return tokens

    def _member(self, member: str) -> list[int]:
        if any("\ud800" <= character <= "\udfff" for character in member):
            raise InputError(f"{member[:30]!r} is not text: it holds half of a surrogate pair")
        tokens = self._tokens(f" {member}")  # The space marks the start of a word.
        if len(tokens) > MAX_MEMBER_TOKENS:
            raise InputError(
                f"{member[:30]!r}... is too long for the pair encoder: "
                f"{len(tokens)} tokens, and the limit is {MAX_MEMBER_TOKENS}"
            )
        return tokens

    def _spaced(self, text: str) -> list[int]:
        """Part of a sentence, with one space before each word, and none before a stop."""
        words = text.encode(errors="replace").decode().split()
        return self._tokens("".join(w if w[0] in ",.;:!?)" else f" {w}" for w in words))

    def _special(self, token: str) -> list[int]:
        if (number := self._tokenizer.token_to_id(token)) is None:
            raise ValueError(f"its tokenizer has no {token}")
        return [number]

    def _tokens(self, text: str) -> list[int]:
        return list(self._tokenizer.encode(text, add_special_tokens=False).ids)


def _joined(*pieces: list[int]) -> tuple[list[int], Array]:
    """The pieces' tokens in a row, and for each piece the weights that give its mean."""
    means = np.eye(len(pieces), dtype=np.float32).repeat([len(each) for each in pieces], axis=1)
    means /= np.maximum(means.sum(axis=1, keepdims=True), 1)
    return [token for piece in pieces for token in piece], means
