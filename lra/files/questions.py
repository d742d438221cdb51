"""Multiple-choice analogy questions, from JSONL, Turney's SAT layout, CSV or TSV."""

import ast
import json
import re
import reprlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from lra.errors import InputError
from lra.files.headers import labelled_columns
from lra.files.sheets import (
    below_header,
    cells_at,
    column_names,
    is_blank,
    on_line,
    opening,
    opening_rows,
)
from lra.pairs import Pair, parse_pair

_PADDING = Pair("no", "choice")
_BETWEEN_RECORDS = re.compile(r"[\s,\[\]]*")
_LETTER = re.compile(r"\(?([a-z])[.)]?", re.IGNORECASE)
_TAGGED_PAIR = re.compile(r"\S+\s+\S+\s+\w:\w")
_LETTERED = re.compile(r"[a-z]\d?")
_ORDINAL = re.compile(r"\d+|[a-z]\d*$")
_ANSWER_COLUMNS = ("answer", "correct", "correctanswer", "solution")


@dataclass(frozen=True)
class Question:
    stem: Pair
    choices: tuple[Pair, ...]
    answer: int

    @property
    def pairs(self) -> tuple[Pair, ...]:
        return self.stem, *self.choices


def parse_question(stem: object, choices: object, answer: object) -> Question:
    """`answer` is a position from 0, a letter or the right pair. "no choice" is padding."""
    if not isinstance(choices, list | tuple):
        raise InputError("the choices must be a list of pairs")
    listed = [_PADDING if each in ("", "no choice") else parse_pair(each) for each in choices]
    kept = tuple(pair for pair in listed if pair != _PADDING)
    if len(kept) < 2:
        raise InputError("a question needs at least two choices")
    position = _position(answer, listed)
    if not 0 <= position < len(listed) or listed[position] == _PADDING:
        raise InputError(
            f"the answer {reprlib.repr(answer)} is not one of the {len(kept)} choices: "
            "give a letter, a position from 0, or the pair"
        )
    return Question(parse_pair(stem), kept, position - listed[:position].count(_PADDING))


def holds_questions(lines: Sequence[str]) -> bool:
    return _is_json(lines) or _is_turney(lines) or _is_table(lines)


def parse_questions(lines: Sequence[str]) -> list[Question]:
    read = _json if _is_json(lines) else _turney if _is_turney(lines) else _table
    if not (questions := list(read(lines))):
        raise InputError("there are no questions")
    return questions


def _position(answer: object, choices: list[Pair]) -> int:
    written = str(answer).strip()
    if re.fullmatch(r"[0-9]{1,9}(\.0+)?", written):
        return int(float(written))
    if letter := _LETTER.fullmatch(written):
        return ascii_lowercase.find(letter[1].lower())
    try:
        return choices.index(parse_pair(answer))
    except ValueError:
        return -1


def _is_json(lines: Sequence[str]) -> bool:
    return any(line.lstrip().startswith(("{", "[{")) for line in opening(lines))


def _json(lines: Sequence[str]) -> Iterator[Question]:
    for number, fields in records(lines):
        with on_line(number):
            fields.setdefault("choice", fields.get("choices"))
            for name in ("stem", "choice", "answer"):
                if fields.get(name) is None:
                    raise InputError(f'a question needs the field "{name}"')
            yield parse_question(fields["stem"], fields["choice"], fields["answer"])


def records(lines: Sequence[str]) -> Iterator[tuple[int, dict[str, object]]]:
    """One JSON object a line. Indented objects, and an array of them, are read too."""
    text = "\n".join("" if line.lstrip().startswith("#") else line for line in lines)
    decoder, number, start, end = json.JSONDecoder(), 1, 0, 0
    while (gap := _BETWEEN_RECORDS.match(text, end)) and gap.end() < len(text):
        number += text.count("\n", start, start := gap.end())
        with on_line(number):
            try:
                record, end = decoder.raw_decode(text, start)
            except (ValueError, RecursionError) as error:
                raise InputError(f"not JSON: {getattr(error, 'msg', error)}") from None
        yield number, record if isinstance(record, dict) else {}


def _is_turney(lines: Sequence[str]) -> bool:
    return any(_TAGGED_PAIR.fullmatch(line.strip()) for line in opening(lines)) and not any(
        line.count(":") > 2 for line in opening(lines)
    )


def _turney(lines: Sequence[str]) -> Iterator[Question]:
    """A line that names the source, the stem, the choices and the answer's letter."""
    pairs: list[Pair] = []
    first, ended = 0, False
    for number, line in enumerate(lines, 1):
        if not line.strip() and len(pairs) > 1:  # It ends a question, unless it is double spacing.
            ended = ended or all(map(str.strip, lines[number - 3 : number - 1]))
        if is_blank(line):
            continue
        words, first = line.split(), first or number
        if ended and len(words) > 1:
            break
        with on_line(number):
            if pairs and _LETTER.fullmatch(line.strip()):
                yield parse_question(pairs[0], pairs[1:], line.strip())
                pairs, first, ended = [], 0, False
            elif number == first and not _TAGGED_PAIR.fullmatch(line.strip()):
                continue
            elif words[:2] == list(_PADDING) or (len(words) == 3 and ":" in words[2].strip(":")):
                pairs.append(parse_pair(words[:2]))
            else:
                raise InputError(
                    'expected a pair, as in "mason stone n:n", or the answer\'s letter'
                )
    if first:
        raise InputError(f"line {first}: the question that starts here has no answer")


def _is_table(lines: Sequence[str]) -> bool:
    sample = opening_rows(lines)
    if any(map(_is_header, sample)):
        return True
    if below_header(lines, labelled_columns)[0]:
        return False
    return any(_is_joined(cells) or _is_split(cells) for cells in sample)


def _is_header(cells: Sequence[str]) -> bool:
    names = column_names(cells)
    return (
        len(names) > 2
        and any(name.startswith("stem") for name in names)
        and (not set(names).isdisjoint(_ANSWER_COLUMNS))
    )


def _is_joined(cells: Sequence[str]) -> bool:
    """Whether a row is a question with a cell for each pair."""
    return sum(":" in cell for cell in cells) >= 3


def _is_split(cells: Sequence[str]) -> bool:
    """Whether a row is a question with a cell for each word."""
    return len(cells) >= 7 and len(cells[-1]) <= 2


def _table(lines: Sequence[str]) -> Iterator[Question]:
    """The stem, the choices and the answer: in that order, or under a header that names them."""
    header, table = below_header(lines, _is_header)
    names = column_names(header)
    columns = _columns(names) if header else []
    one_stem = sum(name.startswith("stem") for name in names) == 1
    first = [cells for _, cells in table[:2]]
    if not header and first[1:] and _is_joined(first[1]) and ":" not in "".join(first[0]):
        raise InputError(
            f"line {table[0][0]}: expected a question, "
            "or a header that names the columns stem, choice1, choice2 and answer"
        )
    for number, cells in table:
        with on_line(number):
            *written, answer = cells_at(cells, columns) or cells
            # Without a header, "mason stone" in every cell is a pair that lacks its colon.
            whole = one_stem if header else all(" " in cell for cell in written if cell)
            stem, *choices = _pairs(written, whole) or [""]
            yield parse_question(stem, choices, _literal(answer))


def _columns(names: list[str]) -> list[int]:
    stem = [at for at, name in enumerate(names) if name.startswith("stem")]
    choices = [at for at, name in enumerate(names) if name.startswith(("choice", "option"))]
    choices = choices or _lettered(names)
    if not choices:
        raise InputError("the header names no choices: call them choice1, choice2 and so on")

    def ordinal(at: int) -> str:
        """The answer counts choices by their names, wherever their columns have been moved."""
        found = _ORDINAL.match(re.sub("^(stem|choice|option)", "", names[at]))
        return found[0].zfill(9) if found else ""

    answer = next(at for at, name in enumerate(names) if name in _ANSWER_COLUMNS)
    return [*sorted(stem, key=ordinal), *sorted(choices, key=ordinal), answer]


def _lettered(names: list[str]) -> list[int]:
    """The columns a, b, c and so on, up to a gap in the alphabet: `n` or `q` is no choice."""
    letters = {at: ord(name[0]) for at, name in enumerate(names) if _LETTERED.fullmatch(name)}
    end = min(letters.values(), default=0)
    while end in letters.values():
        end += 1
    return [at for at, letter in letters.items() if letter < end]


def _pairs(cells: list[str], whole: bool) -> list[object]:
    """A pair takes one cell or, unless they are `whole`, two. One cell may list all the choices."""
    if not whole and not any(":" in cell or cell.startswith("[") for cell in cells):
        couples = (cells[at : at + 2] for at in range(0, len(cells), 2))
        return [couple if any(couple) else "" for couple in couples]
    values = list(map(_literal, cells))
    if len(values) == 2 and isinstance(choices := values[1], list | str):
        return [values[0], *(re.split("[|;,]", choices) if isinstance(choices, str) else choices)]
    return values


def _literal(cell: str) -> object:
    """A data frame saves a list in a cell as its source text."""
    try:
        return ast.literal_eval(cell) if cell.startswith("[") else cell
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return cell
