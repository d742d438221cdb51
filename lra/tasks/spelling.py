"""Choosing the form in which a word is given as an answer."""

from collections.abc import Sequence

from lra.corpus import Corpus, Language


def spell_like(model: str, word: str, corpus: Corpus) -> str:
    """The form of `word` that is inflected as `model` is, if the corpus has it.

    Failing that it is the dictionary form, and failing that the commonest: "athens", not "athen".
    """
    wanted = set() if _is_base(model, corpus.language) else _tags(model, corpus.language)
    counts = _attested(corpus.language.forms(word), corpus)
    return max(
        counts,
        key=lambda form: (
            bool(wanted & _tags(form, corpus.language)),
            form == word and _is_base(form, corpus.language),
            counts[form],
        ),
        default=word,
    )


def inflect_like(before: str, after: str, word: str, corpus: Corpus) -> str | None:
    """The form in the corpus that is to `word` as `after` is to `before`: walk:walked, go:went."""
    wanted = _tags(after, corpus.language) - _tags(before, corpus.language) or _tags(
        after, corpus.language
    )
    counts = _attested(corpus.language.relatives(word), corpus)
    fitting = [form for form in counts if form != word and wanted & _tags(form, corpus.language)]
    return max(
        fitting,
        key=lambda form: (len(wanted & _tags(form, corpus.language)), counts[form]),
        default=None,
    )


def _attested(forms: Sequence[str], corpus: Corpus) -> dict[str, int]:
    counts = zip(forms, corpus.frequencies(forms), strict=True)
    return {form: count for form, count in counts if count}


def _is_base(word: str, language: Language) -> bool:
    return word in language.listed_lemmas(word)


def _tags(word: str, language: Language) -> set[str]:
    """Its Penn Treebank tags, such as NNS for a plural. A word outside the dictionary has none."""
    return {
        tag
        for base in language.listed_lemmas(word)
        for tag, spellings in language.inflections(base).items()
        if word == spellings[0] or (word in spellings and word != base)
    }
