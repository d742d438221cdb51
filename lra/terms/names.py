"""Names, which their capitals mark even if they occur only once."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from lra.corpus import Language
from lra.terms import grammar
from lra.terms.glossary import Glossary
from lra.terms.line import HYPHENS, Line, Run

_LONGEST = 10  # A longer run of capitalised words is a heading.
_QUOTED = re.compile(r'["“„«]\s?(\w[^"“”„«»]*?)[\s,.]*["”“»]')
_YEAR = re.compile(r"(1[5-9]|20)\d\d")


@dataclass(frozen=True)
class Names:
    glossary: Glossary
    language: Language

    def capitals(self, line: Line) -> list[bool]:
        """Which words have a capital that their place in the sentence does not explain."""
        words, written, stops = line.words, line.written, self.glossary.stops
        capital = [each[0].isupper() for each in written]
        content = [up for word, up in zip(words, capital, strict=True) if word not in stops]
        if len(content) > 4 and all(content) and not {",", "."} & set(line.text):  # A heading.
            return list(map(self._is_name, words))
        for at in itertools.compress(range(len(words)), capital):
            if written[at] == "I":
                capital[at] = at > 0 and capital[at - 1] and line.gaps[at] == " "
            elif (at == 0 or ":" in line.gaps[at]) and written[at] == written[at].capitalize():
                capital[at] = self._opens_name(line, at)
        return capital

    def runs(self, line: Line, capital: list[bool]) -> Iterator[Run]:
        """Capitalised words with their initials, joiners and last number, and quoted titles."""
        runs: list[Run] = []
        for at in itertools.compress(range(len(capital)), capital):
            if runs and self._continues(line, runs[-1][1], at):
                runs[-1] = runs[-1][0], at + 1
            else:
                runs.append((at, at + 1))
        for start, end in runs:
            cut = self._after_title(line, capital, start, end)
            for run in (start, cut), (cut, end + self._has_number(line, end)):
                if run[1] - run[0] <= _LONGEST:
                    yield run
        for quoted in _QUOTED.finditer(line.text):
            inside = [n for n, (at, _) in enumerate(line.places) if at in range(*quoted.span(1))]
            if 0 < len(inside) <= _LONGEST and all(
                line.written[inside[n]][0].isupper() for n in (0, -1)
            ):
                yield inside[0], inside[-1] + 1

    def _is_name(self, word: str) -> bool:
        """Whether the corpus usually capitalises it, or neither it nor the dictionary has it."""
        number, known = self.glossary.numbers.get(word), grammar.tags(word, self.language)
        if word in self.glossary.stops or known == {"RB"} or ("NNS" in known and "NN" not in known):
            return False
        return not known if number is None else bool(self.glossary.names[number])

    def _opens_name(self, line: Line, at: int) -> bool:
        word, stops = line.words[at], self.glossary.stops
        run = list(itertools.takewhile(str.istitle, line.written[at + 1 :]))
        following = line.words[at + 1 :][: len(run) * line.gaps[at + 1].isspace()]
        if word in stops:  # "The Eagle Has Landed", but not "The Nile" or "In The Hague".
            return not stops.isdisjoint(following[1:])
        if len(word) == 1:  # An initial.
            return True
        leads = bool(following) and grammar.may_modify(word, self.language, opens=False)
        return leads or self._is_name(word)

    def _continues(self, line: Line, end: int, at: int) -> bool:
        """Whether the capitalised word `at` belongs to the name that has reached `end`."""
        last, gaps = line.words[end - 1], {gap.strip() for gap in line.gaps[end : at + 1]}
        if at == end and gaps == {"."}:
            return len(last) <= 2
        joined = at == end or " ".join(line.words[end:at]) in grammar.joiners(self.language)
        return joined and gaps - HYPHENS <= {"", "&"}

    def _after_title(self, line: Line, capital: list[bool], start: int, end: int) -> int:
        """Where a full name follows common nouns, as in "Prime Minister Indira Gandhi"."""
        for at in range(end - 2, start, -1):
            before, *name = line.words[at - 1 : at + 2]
            if (
                all(capital[at - 1 : at + 2])
                and line.gaps[at].isspace()
                and "NN" in grammar.tags(before, self.language)
                and not self._is_name(before)
                and all(map(self._is_name, name))
            ):
                return at
        return start

    def _has_number(self, line: Line, end: int) -> bool:
        """As "Apollo 11" has, but not "June 1987" or "Paris 30 years ago"."""
        number = "".join(line.words[end : end + 1])
        if not number.isdecimal() or line.gaps[end] != " " or _YEAR.fullmatch(number):
            return False
        after, following = line.gaps[end + 1], line.words[end + 1 : end + 2]
        if after.isspace() or not following:
            return self.glossary.stops.issuperset(following)
        return after.lstrip().startswith(tuple(",.;)")) and after[-1].isspace()
