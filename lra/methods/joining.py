"""The joining terms of the VSM baseline: "of the" stands for "X of the Y" and "Y of the X"."""

import json
import re
import reprlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from lra.errors import InputError
from lra.files.textfile import read_lines
from lra.pairs import normalise

POSSESSIVE = "'s"
_MOST_WORDS = 5

# A reconstruction of the list of Turney and Littman (2005), not checked against it.
JOINING_TERMS = (
    *("", "* not", "* very", "after", "and not", "are", "at", "at the", "become*", "but not"),
    *("contain*", "for", "for example", "for the", "from", "from the", "get*", "give*", "go"),
    *("goes", "has", "have", "in", "in the", "instead of", "into", "is", "is *", "is the"),
    *("lack*", "like", "like *", "like the", "make*", "need*", "not", "not the", "of", "of the"),
    *("on", "onto", "or", "rather than", "such as", "than", "that", "the", "their", "then"),
    *("this", "to", "to the", "turn*", "use*", "when", "which", "will", "with", "with the"),
    *("within", "without", "yet", "'s", "'s *"),
)


@dataclass(frozen=True)
class JoiningTerm:
    """Each of `slots` is a word, "prefix*" or "*". `possessive` is said of the leading member."""

    possessive: bool
    slots: tuple[str, ...]

    def between(self, first: str, last: str) -> str:
        return " ".join([first + POSSESSIVE * self.possessive, *self.slots, last])


def parse_term(text: str, words: Callable[[str], list[str]]) -> JoiningTerm:
    """`words` splits text as the corpus was split."""
    slots = normalise(text).split()
    if possessive := slots[:1] == [POSSESSIVE]:
        del slots[0]
    stems = [slot.removesuffix("*") for slot in slots]
    if len(slots) > _MOST_WORDS or any(stem and words(stem) != [stem] for stem in stems):
        raise InputError(
            f"{reprlib.repr(text)} is not a joining term: give up to {_MOST_WORDS} words, "
            "each of which may be * or end in *"
        )
    return JoiningTerm(possessive, tuple(slots))


def load_terms(path: Path | None, words: Callable[[str], list[str]]) -> list[JoiningTerm]:
    """A file holds a JSON list, or a term on each line, where "" is the empty one."""
    if path is None:
        return [parse_term(text, words) for text in JOINING_TERMS]
    lines = read_lines(path)
    try:
        terms = list(dict.fromkeys(parse_term(text, words) for text in _listed(lines)))
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from None
    if not terms:
        raise InputError(f"{path} holds no joining terms")
    return terms


def _listed(lines: Sequence[str]) -> list[str]:
    kept = [line.strip() for line in lines if not line.lstrip().startswith("#")]
    if not "".join(kept).startswith("["):
        return [re.sub(r'^"(.*)"$', r"\1", line) for line in kept if line]
    listed: list[str] = json.loads("\n".join(kept))
    if not all(isinstance(text, str) for text in listed):
        raise InputError("each joining term must be a string")
    return listed
