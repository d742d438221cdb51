"""MediaWiki's markup to prose. Templates are not expanded, since that takes the wiki itself."""

import re
from typing import Any

from indexer.sources.inputs import Input, NotTextError, well_formed
from indexer.sources.layout.marked import APART, BREAK, break_at_blank_lines, raised

_UNSEEN = (
    *("ref", "references", "table", "gallery", "imagemap", "timeline", "graph", "mapframe", "rt"),
    *("math", "chem", "score", "syntaxhighlight", "source", "templatedata", "includeonly"),
)
_BLOCKS = ("li", "dt", "dd", "p", "div", "blockquote", "hr", "center", "poem")
_LANGUAGE = re.compile(r"[a-z]{2,3}(-[a-z]+)*|simple")
_LEFT_OVER = re.compile(r"'{2,}|__[A-Z]+__")
_ITEM = re.compile(r"(?m)^[*#:;].*")


class Wikitext:
    """The markup of one wiki, which has its own names for files and categories."""

    def __init__(self, file: Input) -> None:
        try:
            import mwparserfromhell
        except ImportError:
            raise NotTextError(
                file.name,
                "on this Python, MediaWiki dumps need a parser that has no wheel: "
                "WITH_EXTENSION=0 pip install mwparserfromhell",
            ) from None
        self._parse = mwparserfromhell.parse
        self._media, self._category = {"file", "image", "media"}, {"category"}

    def add_namespace(self, key: str, name: str) -> None:
        if key in ("6", "-2", "14"):
            (self._category if key == "14" else self._media).add(name.casefold())

    def read(self, source: str) -> tuple[str, list[str]]:
        """A page's marked text, and its categories."""
        categories: list[str] = []
        # The parser closes no item of a list, and one stray '' would undo the markup around it.
        code = self._parse(_ITEM.sub("\\g<0>\n", source), skip_style_tags=True)
        text = _LEFT_OVER.sub("", self._text(code, categories))
        return break_at_blank_lines(well_formed(text)), categories

    def _text(self, code: Any, categories: list[str]) -> str:
        return "".join([self._node(node, categories) for node in (code.nodes if code else ())])

    def _node(self, node: Any, categories: list[str]) -> str:
        match type(node).__name__:
            case "Text":
                return str(node)
            case "HTMLEntity":
                return str(node.normalize())
            case "Heading":
                return BREAK + self._text(node.title, categories) + BREAK
            case "ExternalLink":
                return self._text(node.title, categories)
            case "Wikilink":
                return self._link(node, categories)
            case "Tag":
                tag = str(node.tag).strip().lower()
                text = APART if tag in _UNSEEN else self._text(node.contents, categories)
                if tag in _BLOCKS:
                    return BREAK + text + BREAK
                return "\n" if tag == "br" else raised(text) if tag == "sup" else text
            case "Comment":
                return ""
        return APART

    def _link(self, link: Any, categories: list[str]) -> str:
        prefix, colon, name = str(link.title).strip().partition(":")
        space = prefix.strip().casefold() if colon else ""
        if space in self._category:
            categories.append(name)
            return ""
        # A wiki may have more names for files than its dump lists.
        if space in self._media or (space and re.search(r"(?i)\.(jpe?g|png|svg|gif)$", name)):
            return ""
        if colon and not link.text and _LANGUAGE.fullmatch(prefix):
            return ""
        return self._text(link.text or link.title, categories).lstrip(":")
