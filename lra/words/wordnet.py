"""WordNet as a graph of senses, read from its database files."""

import functools
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lra.corpus import Language
from lra.errors import InputError

PARTS = ("noun", "verb", "adj", "adv")
CATEGORIES = 45  # WordNet's lexicographer files, such as noun.animal and verb.motion.


class Pointer(IntEnum):
    """A link from 4 up is undone by its neighbour: `link ^ 1`. The first three undo themselves."""

    OPPOSITE = 1
    SIMILAR = 2
    DERIVED = 3
    KIND_OF = 4
    HAS_KIND = 5
    PART_OF = 6
    HAS_PART = 7
    ENTAILS = 8
    ENTAILED_BY = 9
    DEFINED_WITH = 10
    DEFINES = 11


_POINTERS = {
    Pointer.OPPOSITE: "!",
    Pointer.SIMILAR: "& ^ $",
    Pointer.DERIVED: "+ \\ < =",
    Pointer.KIND_OF: "@ @i",
    Pointer.PART_OF: "#m #s #p",
    Pointer.ENTAILS: "* >",
    Pointer.DEFINED_WITH: ";c",
}
_LINK_OF = {symbol: link for link, symbols in _POINTERS.items() for symbol in symbols.split()}
_PART_OF = {"n": "noun", "v": "verb", "a": "adj", "s": "adj", "r": "adv"}
_MAX_DEFINED = 1500  # A word in more definitions than this says nothing of any: "of", "used".

Ints = NDArray[np.int32]


def undo(links: Ints) -> Ints:
    return np.where(links < Pointer.KIND_OF, links, links ^ 1)


@dataclass(frozen=True)
class WordNet:
    """Two compressed-row tables: each word's senses, and each sense's links.

    A sense's `prior` falls with its rank among the word's senses. A link's `strength` falls with
    the number of like links at its two ends, so that a path through a hub counts for little.
    """

    words: list[str]
    sense_starts: Ints
    senses: Ints
    priors: NDArray[np.float32]
    parts: NDArray[np.int8]
    categories: NDArray[np.int8]
    link_starts: Ints
    targets: Ints
    links: Ints
    strengths: NDArray[np.float32]

    def senses_of(self, member: str, language: Language) -> tuple[Ints, NDArray[np.float32]]:
        """The senses of a member as typed, and of the lemmas of its last word."""
        *before, last = member.replace("-", " ").split() or [""]
        spellings = dict.fromkeys(
            " ".join([*before, word]) for word in [last, *language.lemmas(last)]
        )
        rows = [self._rows[each] for each in spellings if each in self._rows]
        at = [i for row in rows for i in range(*self.sense_starts[row : row + 2])]
        return self.senses[at], self.priors[at]

    @functools.cached_property
    def _rows(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.words)}


def read_wordnet(folder: Path, language: Language) -> WordNet:
    try:
        return _read(folder, language)
    except (OSError, ValueError, KeyError, IndexError) as error:
        raise InputError(f"cannot read WordNet's database in {folder}: {error!r}") from None


def _read(folder: Path, language: Language) -> WordNet:
    records = [(part, line) for part in PARTS for line in _lines(folder / f"data.{part}")]
    numbers = {(part, line[:8]): number for number, (part, line) in enumerate(records)}
    senses = _senses(folder, numbers)

    edges: list[tuple[int, int, int]] = []
    defined = defaultdict(list)
    for sense, (_, line) in enumerate(records):
        head, _, gloss = line.partition(" | ")
        fields = head.split()
        first = 5 + 2 * int(fields[3], 16)
        for at in range(first, first + 4 * int(fields[first - 1]), 4):
            if link := _LINK_OF.get(fields[at]):
                edges.append((sense, link, numbers[_PART_OF[fields[at + 2]], fields[at + 1]]))
        for word in set(re.findall("[a-z]{3,}", gloss.partition('"')[0].lower())):
            defined[word].append(sense)
    for word, users in defined.items():
        meant = senses.get(word) or senses.get(language.lemma(word))
        if meant and len(users) <= _MAX_DEFINED:
            likeliest = max(meant, key=meant.__getitem__)
            edges += [(user, Pointer.DEFINED_WITH, likeliest) for user in users]

    source, links, targets, strengths = _both_ways(np.array(edges, np.int32))
    return WordNet(
        words=list(senses),
        sense_starts=np.cumsum([0, *map(len, senses.values())], dtype=np.int32),
        senses=np.array([sense for each in senses.values() for sense in each], np.int32),
        priors=np.array([p for each in senses.values() for p in each.values()], np.float32),
        parts=np.array([PARTS.index(part) for part, _ in records], np.int8),
        categories=np.array([int(line[9:11]) for _, line in records], np.int8),
        link_starts=source.searchsorted(np.arange(len(records) + 1)).astype(np.int32),
        targets=targets,
        links=links,
        strengths=strengths,
    )


def _senses(folder: Path, numbers: dict[tuple[str, str], int]) -> dict[str, dict[int, float]]:
    """Each word's senses and their priors. A part of speech with more tagged senses is likelier."""
    senses: dict[str, dict[int, float]] = defaultdict(dict)
    for part in PARTS:
        for line in _lines(folder / f"index.{part}"):
            word, _, count, *rest = line.split()
            tagged, *offsets = rest[-int(count) - 1 :]
            for rank, offset in enumerate(offsets, 1):
                prior = (int(tagged) + 0.5) ** 0.5 / rank
                senses[re.sub("[_-]", " ", word)][numbers[part, offset]] = prior
    return {
        word: {sense: prior / max(priors.values()) for sense, prior in priors.items()}
        for word, priors in senses.items()
    }


def _both_ways(edges: Ints) -> tuple[Ints, Ints, Ints, NDArray[np.float32]]:
    """(source, link, target) rows with their reverses, in order, and their strengths."""
    source, links, targets = edges[edges[:, 0] != edges[:, 2]].T
    shape = (int(edges.max()) + 1, len(Pointer) + 1, int(edges.max()) + 1)
    forward = np.ravel_multi_index((source, links, targets), shape)
    backward = np.ravel_multi_index((targets, undo(links), source), shape)
    distinct = np.union1d(forward, backward)
    source, links, targets = np.array(np.unravel_index(distinct, shape), np.int32)
    degree = np.zeros(shape[:2])
    np.add.at(degree, (source, links), 1)
    strengths = (degree[source, links] * degree[targets, undo(links)]) ** -0.25
    return source, links, targets, strengths.astype(np.float32)


def _lines(path: Path) -> Iterator[str]:
    with path.open(encoding="latin-1") as file:
        yield from (line for line in file if line.strip() and not line.startswith(" "))
