"""Mapping problems with known answers, scored by the terms that are mapped rightly."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import Field

from lra.errors import InputError
from lra.evaluation.report import Report, Result, tally
from lra.files.questions import records
from lra.files.sheets import on_line, opening
from lra.methods.method import Method
from lra.pairs import normalise
from lra.progress import Progress, silent, tracked
from lra.tasks.mapping import check_terms, map_terms


@dataclass(frozen=True)
class Problem:
    """`answer` has the right target for each source term."""

    source: list[str]
    target: list[str]
    answer: list[str]


class Placement(Result):
    problem: int
    source: str
    answer: str
    chosen: str | None


class MappingReport(Report):
    kind: str = "mappings"
    problems: int
    solved: int = Field(description="Problems in which every term is mapped rightly.")
    results: Sequence[Placement] = Field(repr=False)

    def summary(self) -> list[tuple[str, str]]:
        return [*super().summary(), ("Wholly right", f"{self.solved} of {self.problems}")]


def holds_mappings(lines: Sequence[str]) -> bool:
    """A question may name its sources too."""
    sample = "".join(opening(lines))
    has_terms = re.search(r'"(source|target)"\s*:\s*\[', sample)
    return bool(has_terms) and not re.search(r'"stem"\s*:', sample)


def parse_mappings(lines: Sequence[str]) -> list[Problem]:
    problems = []
    for number, fields in records(lines):
        with on_line(number):
            source, target, answer = (_terms(fields, n) for n in ("source", "target", "answer"))
            if len(answer) != len(source) or not set(answer) <= set(target):
                raise InputError("answer: give one of the target terms for each source term")
            problems.append(Problem(source, target, answer))
    return problems


def _terms(fields: dict[str, object], name: str) -> list[str]:
    terms = fields.get(name)
    if not isinstance(terms, list) or len(terms) < 2:
        raise InputError(f"{name}: give a list of at least two terms")
    try:
        return list(map(normalise, check_terms(terms)))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def solve_problems(
    problems: Sequence[Problem], method: Method, name: str, progress: Progress = silent
) -> MappingReport:
    """A term without evidence counts as the search placed it, if any other term has some."""
    terms = []
    for number, problem in enumerate(tracked(problems, len(problems), "Mapping", progress), 1):
        targets = map_terms(problem.source, problem.target, method).targets
        terms += [
            Placement(
                credit=targets.get(source) == answer,
                skipped=not targets,
                problem=number,
                source=source,
                answer=answer,
                chosen=targets.get(source),
            )
            for source, answer in zip(problem.source, problem.answer, strict=True)
        ]
    failed = {term.problem for term in terms if not term.credit}
    return MappingReport(
        **tally(terms), method=name, problems=len(problems), solved=len(problems) - len(failed)
    )
