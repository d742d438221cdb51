"""A word's length, in a measure that is fair to every script."""

import unicodedata

_WHOLE_WORDS = ("CJK", "HANGUL SYLLABLE")


def letters(word: str) -> int:
    """About how many letters an alphabet would need for the word, or 0 if it is not all letters."""
    if word.isascii():
        return len(word) * word.isalpha()
    weights = [_weight(character) for character in word.replace("l·l", "ll")]
    return sum(weights) if all(weights) else 0


def _weight(character: str) -> int:
    """A letter of a script without case, such as Devanagari or Arabic, implies a vowel too."""
    category = unicodedata.category(character)
    if category == "Lo":
        return 4 if unicodedata.name(character, "").startswith(_WHOLE_WORDS) else 2
    return int(category[0] in "LM")
