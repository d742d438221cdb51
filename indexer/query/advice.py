"""What to tell someone whose query does not say what they probably meant."""

import itertools

import regex

from indexer.query.tree import AsWritten, Phrase
from indexer.text.language import Language

_QUOTED = r"[\"“”„«][^\"“”„«»]*[\"“”»]"
_LACKING = [
    (regex.compile(sign), name)
    for sign, name in [
        (r"::", "global constraints (::) are not supported: confine documents with `where`"),
        (r"(?<!\w)\w++:\s*[\[\"]|@\s*[\[\"]", "labels and targets (a:[], @[]) are not supported"),
        (r"\bwithin\b", "`within` is not supported: a match lies in one passage; use < for more"),
        (r"\bcontaining\b", "`containing` is not supported: use the operator >"),
        (r"</?[a-z_]+( \w+=\S*)*/?>", "structural tags such as <s> are not supported"),
        (r"\b(meet|union|MU|TAB)\b", "meet, union and TAB are not supported: use ^, + and [n]"),
        (r"\b(contains|matches|ambiguity)\b", "sets of features are not supported"),
        (r"\b(expand|cut|sort)\b", "`expand`, `cut` and `sort` are not supported in a query"),
        (r"-\w*+->|\]\s*&|\$\w", "dependencies, joined sequences and word lists are not supported"),
    ]
]
_PIECE = regex.compile(
    rf"(?P<other>={_QUOTED})|(?P<quoted>{_QUOTED})|['‘](?P<single>(?:[^'’]|['’]\w){{1,500}}+)['’]"
    r"|(?P<other>\.\.|/?[<>]|[()^+]|\[[^\]]{0,500}+\])|(?P<bare>(?:[^\s()\[\]^+<>/.]|\.(?!\.))+|\S)"
)
_OPERATORS = {"AND": "^", "&": "^", "&&": "^", "OR": "+", "|": "+", "||": "+"}
_HYPHENS = "-‐‑"


def lacking(query: str) -> tuple[int, str] | None:
    """For a query that has failed: where it uses a part of CQL that is missing here, and which."""
    unquoted = regex.sub(_QUOTED, lambda found: f'"{" " * (len(found[0]) - 2)}"', query)
    if regex.search(r"\[(?!\s*\d+\s*\])|\((meet|union) ", unquoted):
        for sign, name in _LACKING:
            if found := sign.search(unquoted):
                return found.start(), name
    return None


def probably(query: str) -> str:
    """Bare words and single quotes as phrases, and AND and OR as operators."""
    pieces: list[tuple[bool, str]] = []  # Whether each is part of a phrase, and its text.
    for found in _PIECE.finditer(query):
        words = found["single"] or found["bare"] or (found["quoted"] or "")[1:-1]
        if found["bare"] in ("NOT", "NEAR"):
            return ""  # GCL has nothing that means the same.
        operator = _OPERATORS.get(found["bare"]) or found["other"]
        pieces.append((False, operator) if operator else (True, words))
    parts: list[str] = []
    for is_phrase, run in itertools.groupby(pieces, lambda piece: piece[0]):
        texts = [text for _, text in run]
        is_bare = not is_phrase or regex.fullmatch(r"[\w*]+", " ".join(texts))
        parts += texts if is_bare else [f'"{" ".join(texts)}"']
    text = " ".join(parts).replace("( ", "(").replace(" )", ")")
    if {"^", "+"} <= set(parts) and "(" not in parts:  # AND binds more tightly than OR.
        return " + ".join(f"({each})" if " ^ " in each else each for each in text.split(" + "))
    return text


def dropped(text: str, phrase: Phrase, language: Language, is_annotated: bool) -> str:
    """A warning if a phrase was read without some of its symbols, or else nothing."""
    symbols = _symbols(text, language, is_annotated)
    if not symbols:
        return ""
    if "|" in symbols:
        remedy = "For either one, write " + " + ".join(f'"{e.strip()}"' for e in text.split("|"))
    elif any(dots in text for dots in ("..", "…")):
        sides = filter(None, map(str.strip, regex.split(r"\.\.+|…", text)))
        remedy = "For words with a gap, write " + " .. ".join(f'"{each}"' for each in sides)
    elif regex.fullmatch(r"\S*[\w)\]](\?\S|\.[*+])\S*|\S*\.[*+]\S*|\S*\[\w+\]\S*", text):
        remedy = f'For a regular expression, write [word="{text}"%c]'
    elif field := regex.fullmatch(r"([^\W\d]\w*)[:=](\w\S*)", text):
        remedy = f"To choose documents, use where: --where {field[1]}={field[2]}"
    else:
        remedy = f"To match the symbols too, write {AsWritten(text.strip(), language)}"
    return f"{text.strip()} was read as {phrase}, without {' '.join(symbols)}. {remedy}"


def _symbols(text: str, language: Language, is_annotated: bool) -> list[str]:
    """In plain text, a hyphen or an apostrophe that joins two words is no loss."""
    edges = [0, *itertools.chain(*language.locate(text)), len(text)]
    gaps = [text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]
    if not is_annotated:
        gaps[1:-1] = [gap for gap in gaps[1:-1] if language.fold(gap) not in ("'", *_HYPHENS)]
    return list(
        dict.fromkeys(regex.findall(r"[^\s*＊﹡]", regex.sub("['’]\\*", "", " ".join(gaps))))
    )
