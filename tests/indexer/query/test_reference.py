"""The examples in docs/queries.md."""

import re
from pathlib import Path

import pytest

from service import Engine

PAGE = (Path(__file__).parents[3] / "docs/queries.md").read_text()
ROWS = [
    (query.replace("\\|", "|"), count)
    for query, count in re.findall(r"^\| `(.+?)` \|.*\| (\d+) \|$", PAGE, re.MULTILINE)
]


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reference")
    (folder / "text.txt").write_text(re.search(r"```text\n(.*?)```", PAGE, re.DOTALL)[1])
    engine = Engine(folder / "data")
    engine.index(folder / "text.txt", passage="line")
    return engine


def test_every_operator_has_an_example():
    shown = {sign for query, _ in ROWS for sign in query.split()}
    assert shown >= {"^", "+", "..", ">", "/>", "<", "/<", "*"}


@pytest.mark.parametrize(("query", "count"), ROWS)
def test_an_example_gives_its_count(reference, query, count):
    assert reference.count(query).count == int(count)


def test_a_mistake_is_reported_as_shown(lra):
    mistakes = re.findall(r"\$ lra count '(.*?)'\n(.*?)(?=\$ |```)", PAGE, re.DOTALL)
    assert len(mistakes) == 2
    for query, message in mistakes:
        assert lra("count", query).stderr == message
