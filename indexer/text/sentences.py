"""Where sentences end."""

import re
from collections.abc import Iterator

_SENTENCE_END = re.compile(
    r"""[.!?…]["'”’»)\]]{0,3}\s+(?=["'“‘«(\[¿¡]{0,3}(\w))|[。！？][」』”]?"""
)
_ABBREVIATION = re.compile(
    r"\b(?:[A-HJ-Z]|\w\.\w|Mrs?|Ms|Dr|Prof|St|Mt|Jr|Sr|Gen|Col|Capt|Rev|Fig|Vol|vs|cf|pp?|al)\.$"
)


def sentences(paragraph: str) -> Iterator[str]:
    """Split after a stop, unless it ends an abbreviation or a small letter follows."""
    start = 0
    for end in _SENTENCE_END.finditer(paragraph):
        stop, following = end.start() + 1, end[1] or ""
        if not following.islower() and not _ABBREVIATION.search(paragraph, max(stop - 6, 0), stop):
            yield paragraph[start : end.end()].strip()
            start = end.end()
    if rest := paragraph[start:].strip():
        yield rest
