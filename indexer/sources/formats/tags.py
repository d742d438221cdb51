"""Tags and references in files that only look like XML, and that its parsers would refuse."""

import html
import re

TAG = re.compile(r"\s*<(/?)([A-Za-z_][\w.:-]*+)((?: [^\t]*)?)/?>\s*")
"""A line that is one tag: its slash if it is an end tag, its name, and its attributes."""

_ATTRIBUTE = re.compile(r"""(?<![\w.:-])([\w.:-]++) ?= ?(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_REFERENCE = re.compile(r"&#?\w{1,32};")


def attributes(text: str) -> dict[str, str]:
    return {name: unescape("".join(value)) for name, *value in _ATTRIBUTE.findall(text)}


def unescape(text: str) -> str:
    """Only whole references, so that `R&D` and `a&copy` stay. None may end the line."""
    if "&" not in text:
        return text
    return _REFERENCE.sub(lambda found: re.sub("[\r\n]", " ", html.unescape(found[0])), text)
