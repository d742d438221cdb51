"""Which language a text is in."""

import functools
from collections.abc import Iterable
from typing import Any

from indexer.text.profiles import ALIASES, PROFILES

ENOUGH_LETTERS = 200
_SAMPLE = 20_000
_PIECES = 40
_CONFIDENCE = 0.5
_ENGLISH = frozenset(["the", "and", "that", "with", "which", "from", "this", "were", "have", "you"])


def detect(passages: Iterable[str]) -> str | None:
    """The language's code: "none" if it is not listed, None if the text is too little to say."""
    text = _sample(" ".join(passages))
    if sum(map(str.isalpha, text)) < ENOUGH_LETTERS:
        return None
    words = text.lower().split()
    if text.count(" ") * 12 > len(text) and sum(w in _ENGLISH for w in words) > 0.07 * len(words):
        return "en"  # Plain enough to save the second or two that the model takes to load.
    code, confidence = _identifier().classify(text)
    if confidence < _CONFIDENCE or code == "zxx":  # The code for what is no language.
        return None
    code = ALIASES.get(code, code)
    return code if code in PROFILES else "none"


def _sample(text: str) -> str:
    """Pieces from all over, since a text often starts with a header in English."""
    if len(text) <= _SAMPLE:
        return text
    starts = range(0, len(text), len(text) // _PIECES)
    return " ".join(text[start : start + _SAMPLE // _PIECES] for start in starts)


@functools.cache
def _identifier() -> Any:
    from py3langid.langid import MODEL_FILE, LanguageIdentifier

    return LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)
