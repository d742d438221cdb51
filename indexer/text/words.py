"""What holds for a word under every version of the word rules."""

import hashlib

RULES = 2
"""The version that a new folder gets."""

LONGEST_TERM = 1000


def term(word: str) -> str:
    """The word's name in Lucene, which limits a term's length. A digest keeps long ones apart."""
    if len(word) <= LONGEST_TERM:
        return word
    return f"{word[:LONGEST_TERM]}#{hashlib.sha256(word.encode()).hexdigest()}"
