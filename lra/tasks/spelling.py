"""Choosing the form in which a word is given as an answer."""

from lra.corpus import Corpus
from lra.words.inflection import forms, inflections, listed_lemmas


def spell_like(model: str, word: str, corpus: Corpus) -> str:
    """The form of `word` that is inflected as `model` is, if the corpus has it.

    Failing that it is the dictionary form, and failing that the commonest: "athens", not "athen".
    """
    wanted = set() if _is_base(model) else _tags(model)
    counts = _attested(word, corpus)
    return max(
        counts,
        key=lambda form: (
            bool(wanted & _tags(form)),
            form == word and _is_base(form),
            counts[form],
        ),
        default=word,
    )


def inflect_like(before: str, after: str, word: str, corpus: Corpus) -> str | None:
    """The form in the corpus that is to `word` as `after` is to `before`: walk:walked, go:went."""
    wanted = _tags(after) - _tags(before) or _tags(after)
    counts = _attested(word, corpus)
    fitting = [form for form in counts if form != word and wanted & _tags(form)]
    return max(fitting, key=lambda form: (len(wanted & _tags(form)), counts[form]), default=None)


def _attested(word: str, corpus: Corpus) -> dict[str, int]:
    counts = zip(forms(word), corpus.frequencies(forms(word)), strict=True)
    return {form: count for form, count in counts if count}


def _is_base(word: str) -> bool:
    return word in listed_lemmas(word)


def _tags(word: str) -> set[str]:
    """Its Penn Treebank tags, such as NNS for a plural. A word outside the dictionary has none."""
    return {
        tag
        for base in listed_lemmas(word)
        for tag, spellings in inflections(base).items()
        if word == spellings[0] or (word in spellings and word != base)
    }
