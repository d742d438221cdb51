r"""The prose of GCIDE, the GNU edition of Webster's 1913 dictionary, from its dictd file.

An entry looks like this, and only its definitions and quotations are wanted:

    Mason \Ma"son\, n. [F. ma[,c]on, LL. macio.]
       1. (Arch.) One who builds with stone. See {Freemason}.
          [1913 Webster]

                The singing masons building roofs of gold. --Shak.

       {Mason bee} (Zool.), a solitary bee that builds with mud.
"""

import re
import unicodedata
from collections.abc import Iterator

_ENTRY = re.compile(r"^(?:\S.*\n)+(?:(?:[ \t].*)?\n)*", re.MULTILINE)
# A few words after the last source tag of an entry are a stray copy of the next headword.
_SOURCE_TAG = re.compile(r"\[[^\[\]\n]*(?:Webster|WordNet|PJC|Century)[^\[\]\n]*\](?:.*\s*\Z)?")
_WEB_DEBRIS = re.compile(r'<--.*?-->|\S+">|</?[a-z]+>', re.DOTALL)
_PARAGRAPH_BREAK = re.compile(r"\n\s*\n|\n(?= {3}\d+\. | {3,9}\([a-z]\) )")

_ACCENTS = {
    "'": "\u0301",
    "`": "\u0300",
    "^": "\u0302",
    '"': "\u0308",
    "~": "\u0303",
    ",": "\u0327",
}
_SYMBOLS = {
    **{"deg": "°", "min": "′", "sec": "″", "times": "×", "pounds": "£", "sect": "§"},
    **{"aum": "ä", "add": "a", "asl": "a", "imac": "i", "udd": "u", "eth": "ð", "thorn": "þ"},
    **{"alpha": "α", "beta": "β", "gamma": "γ", "pi": "π", "mu": "μ", "nbsp": " "},
}
_LETTER = re.compile(r"\[(?:([-'`^\"~,=.*])([A-Za-z]{1,2})|([A-Za-z]{1,2})\^|(ae|oe|AE|OE))\]")
_SYMBOL = re.compile(rf"\[({'|'.join(_SYMBOLS)})\]")
_BRACKETS = re.compile(r"\[[^\[\]]*\]")

# The headword's line, and after it all that is pronunciation, inflection or grammar.
_HEADER = re.compile(
    r"""[^\\]* (?: \\[^\\]*\\ | \([^()]*\) | \{[^{}]*\} | [^\n] )*
    (?: \n (?: [^\n\\]*\\[^\\]*\\ (?: \\[^\\]*\\ | \([^()]*\) | [^\n] )*
             | (?> \([^()]*\) | \{[^{}]*\} | (?:[a-z]{1,6}|[A-Z][a-z]?|NL|LL)\. | or\b | [^\w\n] )*+
               (?=\n) ) )*""",
    re.VERBOSE,
)
_PHRASE = re.compile(r"(\{[^{}]+\}(?:,? (?:or|and) \{[^{}]+\}|, \{[^{}]+\})*)\s*[,.:]?")
_NAME = r"(?:[A-Z][\w'’-]*|[ivxlc]+\b|\d+|&|(?:of|de|the|and|von|van)(?= [A-Z])|\([^()]*\))"
_NOISE = re.compile(
    "|".join(
        [
            r"^(?:(?:\d+\.|\([a-z]\)|Syn[:.]|Note:|Usage:|pl\.|sing\.|--)\s*)+",  # Labels.
            r"(?<!\S)\([a-z]\)",
            r"(?:^|-- )(?:(?:[a-z]|adv|imp|pr|vb|pl)\. (?:& )?)+",  # Parts of speech.
            r"\bSee (?:Illust|Guide to|def\.|Note|Syn|in the Voc|under|also).*",
            r"\((?:(?:[A-Z][a-z]+\.?|[A-Z]\.|&|and|of),? ?)+(?<=\.)\)",  # Fields: (Mar. Law.)
            rf"--(?=[A-Z1-3])(?:{_NAME}[.,;: ]*)+",  # Authors: --Sir W. Scott.
            r"-- ?\{[^{}]*[*\"`][^{}]*\}.*",  # Derived forms: -- {Ab"ject*ly}, adv.
            r"\(?\b(?:See|Cf\.|Compare) (?:[^{}.;]|Illust\.){0,40}\{[^{}]*\}"  # Cross-references.
            r"(?:\{[^{}]*\}|\b[a-z]{1,3}\.(?=,| [a-z&])|[^.(){}]|\([^()]*\))*\.?\)?",
            r"\\[^\\]*\\|\([^()\s]*\w[*\"`][^()\s]*\)|\(\?\)",  # Pronunciations.
        ]
    )
)
_FIELD = re.compile(r"^\s*(?:\([A-Z][^()]{0,40}\)[\s,.]*)+")
_BRACED = re.compile(r"\{([^{}]*)\}")
_STRESS = str.maketrans("", "", '*"`')
_BRACES = str.maketrans("", "", "{}")
_LOOSE_PUNCTUATION = re.compile(r" ?\( ?\)|(?<=[.;,]) [.;,](?! ?\.)(?<!\. \. \.)(?= |$)| (?=[,;:])")


def gcide_lines(dictionary: str) -> Iterator[str]:
    """A line for each definition, note and quotation, led by its headword."""
    for entry in _ENTRY.findall(dictionary):
        entry = _LETTER.sub(_letter, _SOURCE_TAG.sub("", entry))
        if ">" in entry:
            entry = _WEB_DEBRIS.sub("", entry)
        entry = _SYMBOL.sub(lambda symbol: _SYMBOLS[symbol[1]], entry)
        first, *others = map(_without_brackets, _PARAGRAPH_BREAK.split(entry))
        if "\\" not in first or not (header := _HEADER.match(first + "\n")):
            continue
        headword = " ".join(first.partition("\\")[0].translate(_STRESS).split())
        # Every headword has a capital, which would make common words look like names.
        if "prop." not in header[0] and not headword[1:2].isupper():
            headword = headword.lower()
        for paragraph in [first[header.end() :], *others]:
            text, lead = " ".join(paragraph.split()), headword
            if paragraph.lstrip("\n").startswith("   {") and (phrase := _PHRASE.match(text)):
                text, lead = text[phrase.end() :], _unbraced(phrase[1]).lower()
            if lead and (text := _prose(text)):
                yield f"{lead}: {text}"


def _letter(code: re.Match[str]) -> str:
    """Spell out a code such as ['e] or [ae]. Marks of vowel length are dropped."""
    letters = code[2] or code[3] or code[4].replace("E", "e")
    return unicodedata.normalize("NFC", letters + _ACCENTS.get(code[1], ""))


def _without_brackets(text: str) -> str:
    """Drop etymologies, inflections and usage labels, innermost first."""
    removed = 1
    while removed:
        text, removed = _BRACKETS.subn("", text)
    return text.partition("[")[0].replace("]", "")


def _unbraced(text: str) -> str:
    return _BRACED.sub(lambda word: word[1].translate(_STRESS), text).translate(_BRACES)


def _prose(text: str) -> str:
    text = _unbraced(_FIELD.sub("", _NOISE.sub(" ", text.strip())))
    text = _LOOSE_PUNCTUATION.sub("", " ".join(text.replace("; --", ";").split()))
    text = text.lstrip(",.;: ").rstrip("-,; ").replace("`", "'")
    return text if re.search("[A-Za-z]{3}", text) and text != "etc." else ""
