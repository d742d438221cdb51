"""How the spelling of one word becomes another's, whatever the language."""

from difflib import SequenceMatcher
from typing import NamedTuple


class Affixes(NamedTuple):
    """What stands before and after the stem in each of two words: machen, gemacht."""

    old_start: str
    new_start: str
    old_end: str
    new_end: str

    @classmethod
    def between(cls, old: str, new: str) -> "Affixes":
        i, j, size = SequenceMatcher(None, old, new, autojunk=False).find_longest_match()
        # Words that start alike differ inside the stem, as Hand and Hände do.
        starts = ("", "") if old[0] == new[0] and i == j else (old[:i], new[:j])
        return cls(*starts, old[i + size :], new[j + size :])

    def adds_prefix(self) -> bool:
        return len(self.new_start) > len(self.old_start)

    def applied(self, word: str) -> str | None:
        """The word with the new affixes, if it has the old ones."""
        end = len(word) - len(self.old_end)
        stem = word[len(self.old_start) : end]
        fits = stem and word == self.old_start + stem + self.old_end
        return self.new_start + stem + self.new_end if fits else None
