"""A place in a query's text, from which the parsers read on."""

import regex

_SPACE = regex.compile(r"\s*")


class MistakeError(Exception):
    def __init__(self, position: int, problem: str) -> None:
        self.position, self.problem = position, problem


class Scanner:
    """It always stands at the end, or at something other than space."""

    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0
        self.move_to(0)

    def move_to(self, position: int) -> None:
        space = _SPACE.match(self.text, position)
        self.at = space.end() if space else position

    def sees(self, pattern: regex.Pattern[str] | str) -> bool:
        if isinstance(pattern, str):
            return self.text.startswith(pattern, self.at)
        return bool(pattern.match(self.text, self.at))

    def passes(self, sign: str) -> bool:
        if found := self.sees(sign):
            self.move_to(self.at + len(sign))
        return found

    def take(self, pattern: regex.Pattern[str]) -> regex.Match[str] | None:
        if found := pattern.match(self.text, self.at):
            self.move_to(found.end())
        return found

    def expected(self, what: str) -> MistakeError:
        return MistakeError(self.at, f"expected {what}")

    def check_depth(self, depth: int, deepest: int) -> None:
        if depth > deepest:
            problem = f"brackets nest more than {deepest} deep (LRA_MAX_QUERY_DEPTH)"
            raise MistakeError(self.at, problem)
