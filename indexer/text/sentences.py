"""Where sentences end."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from indexer.text.profiles import Profile

_ABBREVIATIONS = (
    r"[A-HJ-Z]|\w\.\w|Mrs?|Ms|Dr|Prof|St|Mt|Jr|Sr|Gen|Col|Capt|Rev|Fig|Vol|vs|cf|pp?|al"
)
_INITIAL = r"[À-ÖØ-ÞΑ-ΩЀ-ЮĆČİŁŘŚŞŠŻŽ]"
_LOOK_BACK = 6

# Danda, and the stops of Arabic, Urdu, Armenian, Ethiopic, Burmese and Khmer.
_STOPS = ".!?…।॥؟۔։።፧။។"
# German closes with the marks that English opens with, and French sets its own apart by a space.
_CLOSING = r"""["'”’»«“‘›‹)\]]{0,3}(?:\s»(?=\s))?"""
_OPENING = r"""(?:[«—–]\s)?["'“‘«»„‚‹›(\[¿¡]{0,3}"""


@dataclass(frozen=True)
class Splitter:
    end: re.Pattern[str]
    """A stop and what belongs to it. Its group is the first letter of what follows."""
    abbreviation: re.Pattern[str]

    @classmethod
    def of(cls, profile: Profile) -> "Splitter":
        listed = (f"(?i:{word})" for word in profile.abbreviations.split())
        numbers = [r"\d\d?"] if profile.ordinals else []
        short = "|".join([_ABBREVIATIONS, _INITIAL, *listed, *numbers])
        end = rf"[{_STOPS}{profile.stops}]{_CLOSING}\s+(?={_OPENING}(\w))|[。！？｡]+[」』”’）]*"
        return cls(re.compile(end), re.compile(rf"\b(?:{short})\.$"))

    def __call__(self, paragraph: str) -> Iterator[str]:
        """Split after a stop, unless it ends an abbreviation or a small letter follows."""
        start = 0
        for end in self.end.finditer(paragraph):
            stop = end.start() + 1
            if not _is_small(end[1] or "") and not self.abbreviation.search(
                paragraph, max(stop - _LOOK_BACK, 0), stop
            ):
                yield paragraph[start : end.end()].strip()
                start = end.end()
        if rest := paragraph[start:].strip():
            yield rest


def _is_small(letter: str) -> bool:
    """Georgian's letters count as small, but no sentence starts with their capitals."""
    return letter.islower() and not "ა" <= letter <= "ჿ"


FIRST_SPLITTER = Splitter(
    re.compile(r"""[.!?…]["'”’»)\]]{0,3}\s+(?=["'“‘«(\[¿¡]{0,3}(\w))|[。！？][」』”]?"""),
    re.compile(rf"\b(?:{_ABBREVIATIONS})\.$"),
)
"""The splitter of version 1 of the word rules."""
