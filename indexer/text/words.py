"""What a word is. Changing any answer here needs a new `TOKENISER_VERSION`."""

import hashlib
import unicodedata

import regex

TOKENISER_VERSION = 1

LETTER = r"[\p{L}\p{N}\p{M}]"
WORD = rf"{LETTER}+(?:'{LETTER}+)*"
LONGEST_TERM = 1000

_WORD = regex.compile(WORD)
_WRITTEN_WORD = regex.compile(WORD.replace("'", "['’]"))
_CHUNK = regex.compile(r"[A-Za-z0-9'<=>\x80-\U0010ffff]+")  # As in java/Chunks.java.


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


def term(word: str) -> str:
    """The word's name in Lucene, which limits a term's length. A digest keeps long ones apart."""
    if len(word) <= LONGEST_TERM:
        return word
    return f"{word[:LONGEST_TERM]}#{hashlib.sha256(word.encode()).hexdigest()}"
