"""Scoring a method on items whose answers are known. Pass a snapshot with no time limit."""

import random
import reprlib
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Self, TypeVar, cast

from pydantic import Field, ValidationError, model_validator

from lra.errors import InputError
from lra.evaluation import completions, mappings
from lra.evaluation.analogies import answer_questions
from lra.evaluation.leave_one_out import leave_one_out
from lra.evaluation.report import Refit, Report, Step
from lra.files.blanks import Blank, holds_bats, holds_google, parse_bats, parse_google
from lra.files.labelled import Example, holds_examples, parse_examples
from lra.files.questions import Question, holds_questions, parse_questions
from lra.files.textfile import read_lines
from lra.methods.method import Method
from lra.methods.refit import STEPS, Refitter
from lra.pairs import Pair, in_language, parse_pair
from lra.parameters import Parameters
from lra.progress import Progress, silent
from service.data.snapshot import Snapshot
from service.errors import describe
from service.operations.fields import SEARCH_METHOD, MethodField, Request, check_pairs
from service.operations.relational.finding import CompleteRequest, complete
from service.operations.relational.mapping import check_sizes
from service.settings import Settings

T = TypeVar("T", bound=Sequence[Any])
Item = TypeVar("Item", Question, Example)


REFIT_PARAMETERS = (
    *("num_sim", "max_phrase", "num_filter", "min_inter", "max_inter", "num_patterns", "k"),
    *("num_combinations", "inflect_filter", "weighting", "exponent"),
)


class EvaluateOptions(Request):
    method: MethodField = None
    refit: bool = Field(
        False, description="Fit LRA on the file's own pairs, as the paper does. Nothing is stored."
    )
    parameters: dict[str, Any] = Field({}, description='For the refit, such as {"k": 100}.')
    sample: int | None = Field(
        None, ge=1, description="Score only this many items, the same ones each time."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.refit and self.method not in (None, "lra"):
            raise ValueError(f"refit applies to the method lra, not to {self.method}")
        if self.parameters and not self.refit:
            raise ValueError(f"{', '.join(self.parameters)} can be changed only with refit")
        return self

    def refit_parameters(self, settings: Settings) -> Parameters:
        if unknown := [name for name in self.parameters if name not in REFIT_PARAMETERS]:
            raise InputError(
                f"{reprlib.repr(unknown[0])} is not one of {', '.join(REFIT_PARAMETERS)}"
            )
        given = settings.parameters.model_dump(exclude={"num_combinations"}) | self.parameters
        try:
            return Parameters(**given)
        except ValidationError as error:
            raise InputError(describe(error)) from None


@dataclass(frozen=True)
class Kind(Generic[T]):
    """A kind of file. `parse` starts the message of an `InputError` with "line N: ".

    A kind whose items list all the pairs to compare has a `score`, and so can be refitted.
    """

    name: str
    recognises: Callable[[Sequence[str]], bool]
    parse: Callable[[Sequence[str]], T]
    run: Callable[[Snapshot, T, EvaluateOptions, Progress], Report]
    score: Callable[[T, Method, str, Progress], Report] | None = None

    def refit_score(self) -> Callable[[T, Method, str, Progress], Report]:
        if self.score is None:
            raise InputError(f"refit does not apply to {self.name}")
        return self.score

    def evaluate(
        self, snapshot: Snapshot, items: T, options: EvaluateOptions, progress: Progress = silent
    ) -> Report:
        if options.sample:
            items = cast(T, sampled(items, options.sample))
        if options.refit:
            parameters = options.refit_parameters(snapshot.settings)
            return Refits(snapshot, self, items).evaluate(parameters, progress)
        return self.run(snapshot, items, options, progress)


class Refits:
    """Evaluations of the same items with LRA fitted on their pairs. They share what they can."""

    def __init__(self, snapshot: Snapshot, kind: Kind[Any], items: Any) -> None:
        self._score, self._items = kind.refit_score(), items
        _check(snapshot.settings, items)
        pairs = (pair for item in items for pair in item.pairs)
        self._refitter = Refitter(pairs, snapshot.index, snapshot.model.thesaurus)

    def evaluate(self, parameters: Parameters, progress: Progress) -> Report:
        fitted = self._refitter.fit(parameters, progress)
        started = time.perf_counter()
        report = self._score(self._items, fitted, "lra", progress)
        steps = [(str(number), STEPS[number], fitted.seconds[number]) for number in STEPS]
        steps += [("11, 12", "Compare and score", time.perf_counter() - started)]
        report.refit = Refit(
            parameters=parameters.model_dump(include=set(REFIT_PARAMETERS)),
            pairs=len(fitted.analysis.rows),
            rows=fitted.shape[0],
            columns=fitted.shape[1],
            density=fitted.density,
            k=fitted.analysis.basis.projection.k,
            steps=[Step(step=step, description=text, seconds=spent) for step, text, spent in steps],
        )
        return report


def _listing(
    name: str,
    recognises: Callable[[Sequence[str]], bool],
    parse: Callable[[Sequence[str]], list[Item]],
    score: Callable[[list[Item], Method, str, Progress], Report],
) -> Kind[list[Item]]:
    """A kind that asks no more of a method than its similarities."""

    def run(
        snapshot: Snapshot, items: list[Item], options: EvaluateOptions, progress: Progress
    ) -> Report:
        _check(snapshot.settings, items)
        method = snapshot.method(options.method)
        return score(items, method, method.name, progress)

    return Kind(name, recognises, parse, run, score)


def _check(settings: Settings, items: Sequence[Question | Example]) -> None:
    for number, item in enumerate(items, 1):
        name = f"{type(item).__name__.lower()} {number}"
        settings.check("max_choices", name, len(item.pairs) - 1)
        check_pairs(settings, name, item.pairs)


def sampled(items: Sequence[Any], size: int) -> list[Any]:
    chosen = random.Random(0).sample(range(len(items)), min(size, len(items)))
    return [items[place] for place in sorted(chosen)]


def _run_mappings(
    snapshot: Snapshot, items: list[mappings.Problem], options: EvaluateOptions, progress: Progress
) -> Report:
    for number, problem in enumerate(items, 1):
        check_sizes(snapshot.settings, f"problem {number}, source", problem.source)
        check_sizes(snapshot.settings, f"problem {number}, target", problem.target)
    method = snapshot.method(options.method or SEARCH_METHOD)
    return mappings.solve_problems(items, method, method.name, progress)


def _run_completions(
    snapshot: Snapshot, items: list[Blank], options: EvaluateOptions, progress: Progress
) -> completions.CompletionReport:
    for number, blank in enumerate(items, 1):
        pairs = [blank.example, Pair(blank.known, "?")]
        check_pairs(snapshot.settings, f"question {number}", pairs)
    method = snapshot.method(options.method or SEARCH_METHOD).name

    def guess(example: Pair, known: str) -> list[str]:
        asked = {"example": example, "pair": (known, "?"), "limit": completions.TOP}
        answer = complete(snapshot, CompleteRequest.model_validate(asked | {"method": method}))
        guesses = [parse_pair(result.pair).b for result in answer.results]
        return in_language(guesses, snapshot.index.language)

    return completions.fill_blanks(items, guess, method, progress)


def _run_bats(
    snapshot: Snapshot, items: list[Blank], options: EvaluateOptions, progress: Progress
) -> Report:
    """Labelled pairs that have lost their labels look just like a BATS file with single answers."""
    report = _run_completions(snapshot, items, options, progress)
    if all(len(blank.answers) == 1 for blank in items):
        report.warnings.append(
            "The file has no label column, so it was scored as a BATS file: each pair is an "
            "example for completing the others. To score classification, add a column of labels."
        )
    return report


KINDS: list[Kind[Any]] = [  # The first that recognises a file reads it.
    Kind("mappings", mappings.holds_mappings, mappings.parse_mappings, _run_mappings),
    Kind("Google's analogies", holds_google, parse_google, _run_completions),
    Kind("BATS pairs", holds_bats, parse_bats, _run_bats),
    _listing("analogy questions", holds_questions, parse_questions, answer_questions),
    _listing("labelled pairs", holds_examples, parse_examples, leave_one_out),
]


def read_items(source: Path | list[str]) -> tuple[Kind[Any], Any]:
    """From a file, or from the lines that one would have."""
    if isinstance(source, list):
        return parse_items(source, "the data")
    return parse_items(read_lines(source), source)


def parse_items(lines: Sequence[str], path: Path | str) -> tuple[Kind[Any], Any]:
    """A file's kind, told from its content, and what that kind parses from it."""
    try:
        for kind in KINDS:
            if kind.recognises(lines) and (items := kind.parse(lines)):
                return kind, items
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    raise InputError(f"{path} holds none of: {', '.join(kind.name for kind in KINDS)}")


def evaluate_file(
    snapshot: Snapshot,
    source: Path | list[str],
    options: EvaluateOptions,
    progress: Progress = silent,
) -> Report:
    kind, items = read_items(source)
    return kind.evaluate(snapshot, in_language(items, snapshot.index.language), options, progress)
