"""Version 2 of the word rules, one character at a time."""

import functools
import unicodedata

import regex

from indexer.text.profiles import ANY_WORD, PROFILES
from indexer.text.tokeniser import APOSTROPHES

MARKS_AS_LETTERS = regex.compile(
    "[\uff9e\uff9f\ufc5e-\ufc63\ufe70-\ufe72\ufe74-\ufe7f\u0e33\u0eb3]"
)


def has(character, *properties):
    return any(regex.match(rf"\p{{{name}}}", character) for name in properties)


@functools.cache
def kind(character):
    if character in APOSTROPHES:
        return "apostrophe"
    if character in "\u200bℹ":
        return "other"
    if has(character, "DI", "Me") or character in "\u0640\u07fa\u180a\u055b\u055c\u055e":
        return "invisible"
    if has(character, "M") or MARKS_AS_LETTERS.match(character):
        return "mark"
    if character in "⁰¹²³⁴⁵⁶⁷⁸⁹":
        return "superscript"
    if has(character, "L", "Nd", "Nl") or "₀" <= character <= "₉" or "Ⓐ" <= character <= "ⓩ":
        unspaced = has(character, "scx=Han", "scx=Hiragana", "scx=Katakana", "lb=SA")
        return "unspaced" if unspaced else "letter"
    if has(character, "Extended_Pictographic") or character in "℠🅪🅫🅬":
        return "other"
    spelt = has(character, "So", "Sc") and has(character, "NFKC_QC=N")
    return "sign" if spelt or has(character, "No") else "other"


def spans(text, profile):
    kinds = [*map(kind, text), "other"]

    def past(place, *wanted):
        while kinds[place] in wanted:
            place += 1
        return place

    def joined(end):
        """Where the word goes on after an apostrophe or Catalan's dot."""
        if kinds[end] == "apostrophe":
            following = past(end + 1, "invisible")
            return following if kinds[following] == "letter" else None
        return end + 1 if regex.fullmatch("[lL][·\u0387][lL]", text[end - 1 : end + 2]) else None

    start = 0
    while start < len(text):
        end = start + 1
        if kinds[start] == "letter":
            end = past(end, "letter", "mark", "invisible")
            elided = profile.elided == ANY_WORD or regex.fullmatch(profile.elided, text[start:end])
            if not (elided and kinds[end] == "apostrophe"):
                while following := joined(end):
                    end = past(following, "letter", "mark", "invisible")
        elif kinds[start] == "unspaced":
            end = past(end, "mark", "invisible")
        elif kinds[start] == "superscript":
            end = past(end, "superscript")
        if kinds[start] in ("letter", "unspaced", "superscript", "sign"):
            yield start, end
        start = end


def fold(text, profile):
    def straight(text):
        return "".join("'" if c in APOSTROPHES else c for c in text)

    def is_optional(character):
        return profile.optional and regex.match(f"[{profile.optional}]", character)

    text = unicodedata.normalize("NFKC", straight(text))
    text = "".join(c for c in text if kind(c) != "invisible" and not is_optional(c))
    text = unicodedata.normalize("NFKC", text)
    for old, new in profile.replaced:
        text = text.replace(old, new)
    return straight(unicodedata.normalize("NFKC", text.casefold().replace("i\u0307", "i")))


def tokens(text, code):
    """Each word, with its place in the text."""
    profile = PROFILES[code]
    for start, end in spans(text, profile):
        folded = fold(text[start:end], profile)
        yield from ((folded[a:b], (start, end)) for a, b in spans(folded, profile))
