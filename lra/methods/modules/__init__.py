"""The modules of the hybrids: each scores a comparison in a way of its own."""

from typing import Any

from lra.methods.modules.context import Context
from lra.methods.modules.encoding import Encoding, Reader
from lra.methods.modules.lexicon import Lexicon
from lra.methods.modules.module import Module
from lra.methods.modules.patterns import Paper, Ppmi
from lra.methods.modules.spelling import Spelling
from lra.methods.modules.words import Words

MODULES: list[type[Module[Any]]] = [
    Paper,
    Ppmi,
    Words,
    Spelling,
    Lexicon,
    Context,
    Encoding,
    Reader,
]
