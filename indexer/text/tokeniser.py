"""What a word is, by version 2 of the word rules. Changing any answer here needs a new version.

Words are found in the text as it was written and folded afterwards, so that folding cannot glue
a sign such as ™ to its neighbour. What is invisible or attached follows Unicode's UAX 29.
"""

import functools
import re
import unicodedata

import regex

from indexer.text.profiles import ANY_WORD, Profile

APOSTROPHES = "'`´‘’‛′＇ʹʻʼʽ\u0374\u055a\u05f3\u1fbd\u1fbf\u1fef\u1ffd"

# Soft hyphens, joiners, variation selectors and direction marks, but not the zero-width space;
# keycaps; the strokes that stretch a word, such as tatweel; Armenian's marks of intonation.
_INVISIBLE = r"[[\p{DI}\p{Me}\u0640\u07fa\u180a\u055b\u055c\u055e]--\u200b]"
# Some marks are encoded as letters: halfwidth voicing, Arabic vowels on their own, Thai's sara am.
_MARK = rf"[\p{{M}}{_INVISIBLE}\uff9e\uff9f\ufc5e-\ufc63\ufe70-\ufe72\ufe74-\ufe7f\u0e33\u0eb3]"
_UNSPACED = r"[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{Line_Break=Complex_Context}]"
_ALPHANUMERIC = rf"[[\p{{L}}\p{{Nd}}\p{{Nl}}₀-₉Ⓐ-ⓩ]--[{_MARK}{APOSTROPHES}ℹ]]"
_LETTER = rf"[{_ALPHANUMERIC}--{_UNSPACED}]"
# Such as ½, ① and ㎏, but not emoji or ™.
_SIGN = r"[[\p{No}[[\p{So}\p{Sc}]&&\p{NFKC_QC=N}]]--[\p{Extended_Pictographic}℠🅪🅫🅬]]"
_RUN = rf"{_LETTER}[{_LETTER}{_MARK}]*+"
_JOINT = rf"(?:[{APOSTROPHES}]{_INVISIBLE}*+|(?<=[lL])[·\u0387](?=[lL]))"  # Catalan's col·lecció.
_ALONE = rf"[⁰¹²³⁴-⁹]++|[{_ALPHANUMERIC}&&{_UNSPACED}]{_MARK}*+|{_SIGN}"

_STRAIGHT = str.maketrans(dict.fromkeys(APOSTROPHES, "'"))

# Most text holds only these letters, which need no more than case folding, and this punctuation.
# Python's own patterns cut it several times faster.
_PLAIN_LETTERS = "A-Za-z0-9À-ÖØ-öø-įĴ-ľŁ-ňŊ-žЀ-џ"
_NOT_PLAIN = re.compile(f"[^\x00-\x7f{_PLAIN_LETTERS}\u00a0¡£§«°»¿–—‘’‚“”„…‹›€]")


class Tokeniser:
    def __init__(self, profile: Profile) -> None:
        self._word = regex.compile(f"{_spaced_word(profile, _RUN, _JOINT)}|{_ALONE}", regex.V1)
        self._plain_word = re.compile(_spaced_word(profile, f"[{_PLAIN_LETTERS}]++", "['`‘’]"))
        self._ignored = regex.compile(f"[{_INVISIBLE}{profile.optional}]+", regex.V1)
        self._replaced = {ord(old): new for old, new in map(tuple, profile.replaced)}
        self._parts = functools.lru_cache(1 << 14)(self._fold_span)

    def fold(self, text: str) -> str:
        if text.isascii() and not self._replaced:
            return text.lower().replace("`", "'")
        # Apostrophes go first, since NFKC makes a space and an accent of ´.
        text = unicodedata.normalize("NFKC", text.translate(_STRAIGHT))
        text = unicodedata.normalize("NFKC", self._ignored.sub("", text))
        text = text.translate(self._replaced).casefold().replace("i\u0307", "i")
        return unicodedata.normalize("NFKC", text).translate(_STRAIGHT)

    def words(self, text: str) -> list[str]:
        if not self._replaced and (text.isascii() or not _NOT_PLAIN.search(text)):
            folded = text.casefold()
            if folded.isalnum():
                return [folded]
            straight = folded.replace("’", "'").replace("‘", "'").replace("`", "'")
            return self._plain_word.findall(straight)
        return [word for span in self._word.findall(text) for word in self._parts(span)]

    def locate(self, text: str) -> list[tuple[int, int]]:
        if text.isascii() or not _NOT_PLAIN.search(text):
            return [word.span() for word in self._plain_word.finditer(text)]
        places = []
        for word in self._word.finditer(text):
            if word[0].isascii():
                places.append(word.span())
            else:  # One sign can fold into several words, as ½ does. They share its place.
                places += [word.span()] * len(self._parts(word[0]))
        return places

    def _fold_span(self, span: str) -> list[str]:
        return self._word.findall(self.fold(span))


def _spaced_word(profile: Profile, run: str, joint: str) -> str:
    """The pattern for an elided word, or else for runs of letters and the joints between them."""
    elided = run if profile.elided == ANY_WORD else profile.elided
    joined = f"{run}(?:{joint}{run})*+"
    return f"{elided}(?=[{APOSTROPHES}])|{joined}" if elided else joined
