"""What a word is, by version 1 of the word rules. Old folders rely on every answer here."""

import unicodedata

import regex

_LETTER = r"[\p{L}\p{N}\p{M}]"
_WORD = regex.compile(rf"{_LETTER}+(?:'{_LETTER}+)*")
_WRITTEN_WORD = regex.compile(_WORD.pattern.replace("'", "['’]"))
_CHUNK = regex.compile(r"[A-Za-z0-9'<=>\x80-\U0010ffff]+")


def fold(text: str) -> str:
    """NFKC and case folding. Folding can leave a letter decomposed, hence the second NFKC."""
    folded = unicodedata.normalize("NFKC", text).casefold()
    return unicodedata.normalize("NFKC", folded).replace("’", "'")


def words(text: str) -> list[str]:
    """The runs of letters, digits and combining marks, with inner apostrophes, once folded."""
    if text.isascii() and text.isalnum():
        return [text.lower()]
    return _WORD.findall(fold(text))


def locate(text: str) -> list[tuple[int, int]]:
    """Where each of `words(text)` starts and ends in the text as it was written."""
    places: list[tuple[int, int]] = []
    for chunk in _CHUNK.finditer(text):
        expected = words(chunk[0])
        written = list(_WRITTEN_WORD.finditer(text, *chunk.span()))
        if [fold(word[0]) for word in written] == expected:
            places += [word.span() for word in written]
        else:  # One sign can fold into several words, as ½ does. They share its place.
            places += [chunk.span()] * len(expected)
    return places
