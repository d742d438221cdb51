"""The lemmas and inflected forms of English words, from LemmInflect."""

import functools
import threading
from collections.abc import Sequence

import lemminflect
from lemminflect.core.InflectionRules import InflectionRules
from lemminflect.core.Lemmatizer import Lemmatizer

_Lemmas = dict[str, dict[str, tuple[str, ...]]]  # By word, and then by part of speech.

# LemmInflect loads its tables on first use, and would do so once for each thread that is waiting.
_tables = threading.Lock()


@functools.lru_cache(maxsize=1 << 16)
def forms(word: str, bases: tuple[str, ...]) -> tuple[str, ...]:
    """The word, with every inflection and the possessive of each of the lemmas `bases`."""
    found = {word}
    for base in bases:
        listed = inflections(base)
        found |= {base, f"{base}'s"}
        found.update(*listed.values())
        found.update(f"{plural}'s" for plural in listed.get("NNS", ()) if plural[-1] != "s")
        if not listed and base.isalpha() and len(base) > 2:
            found.update(InflectionRules.buildRegNoun(base), InflectionRules.buildRegVerb(base))
    return tuple(sorted(form for form in found if form == word or _is_one_word(form)))


def inflections(base: str) -> dict[str, tuple[str, ...]]:
    """The dictionary's forms of a lemma, by their Penn tags."""
    with _tables:
        return dict(lemminflect.getAllInflections(base))


def listed_lemmas(word: str) -> list[str]:
    """The dictionary's lemmas of a folded word."""
    # This is `lemminflect.getAllLemmas` without its deep copies, which take most of its time.
    listed, overrides = _lemma_tables()
    if word not in listed and word not in overrides:
        return []
    found = listed.get(word, {}) | overrides.get(word, {})
    return [base.lower() for bases in found.values() for base in bases]


@functools.cache
def _lemma_tables() -> tuple[_Lemmas, _Lemmas]:
    """They are only read from here on. Threads that lemmatise a vocabulary must share no lock."""
    with _tables:
        return Lemmatizer()._getLemmaDict(), Lemmatizer()._getOverridesDict()


@functools.lru_cache(maxsize=1 << 17)
def lemmas(word: str) -> Sequence[str]:
    word = word.removesuffix("'s")
    return [base for base in listed_lemmas(word) if _is_one_word(base)] or [_singular(word)]


def _singular(word: str) -> str:
    """For words outside the dictionary, undo a regular plural."""
    if len(word) < 5 or not word.isalpha() or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith(("sses", "shes", "ches", "xes")):
        return word[:-2]
    return f"{word[:-3]}y" if word.endswith("ies") else word.removesuffix("s")


def _is_one_word(form: str) -> bool:
    return form.replace("'", "").isalnum()
