"""A folder of each format, as the release of its time wrote it, is asked everything."""

import json
import shutil
import typing

import pytest

from service import Engine, ServiceError
from service.api.routes import OPERATIONS
from service.data.store import Store
from service.operations.timing import perform
from service.settings import MethodChoice, Settings
from tests.snapshots import FORMATS

VERSIONS = sorted(path.name for path in FORMATS.iterdir())
NEED_TERMS = {"extract", "discover"}
BY_NAME = {operation.__name__: operation for group in OPERATIONS.values() for operation in group}


def request_of(name):
    return typing.get_type_hints(BY_NAME[name])["request"]


def ask(store, name, body):
    answer = perform(BY_NAME[name], store.snapshot(), request_of(name).model_validate(body))
    return answer.model_dump(mode="json", by_alias=True)


def differences(then, now, place=""):
    """An answer may have gained fields, and its numbers may differ by rounding."""
    if isinstance(then, dict) and isinstance(now, dict):
        for name, value in then.items():
            yield from differences(value, now.get(name, "absent"), f"{place}.{name}")
    elif isinstance(then, list) and isinstance(now, list) and len(then) == len(now):
        for number, pair in enumerate(zip(then, now, strict=True)):
            yield from differences(*pair, f"{place}[{number}]")
    elif now != (pytest.approx(then, abs=1e-5) if isinstance(then, float) else then):
        yield f"{place}: {then!r} became {now!r}"


@pytest.fixture(scope="module", params=VERSIONS)
def old(request, tmp_path_factory):
    return shutil.copytree(FORMATS / request.param, tmp_path_factory.mktemp("old") / request.param)


def test_it_answers_as_the_release_did(tmp_path):
    """The answers were written by the release of format 1. The hybrids' weights may change."""
    store = Store(Settings(data=shutil.copytree(FORMATS / "1", tmp_path / "data")))
    found = []
    for line in (FORMATS.parent / "answers/1.jsonl").read_text().splitlines():
        name, request, answer = json.loads(line).values()
        found += differences(answer, ask(store, name, request), name)
    assert found == []
    assert list(differences({"a": [1.0]}, {"a": [1.1], "b": 0})) == [".a[0]: 1.0 became 1.1"]


def with_method(body, kind, method):
    """The example for a request, asked by a method wherever it or its items take one."""
    body = dict(body)
    for name, field in kind.model_fields.items():
        inner = next(iter(typing.get_args(field.annotation)), None)
        if name == "method":
            body[name] = method
        elif name in body and "method" in getattr(inner, "model_fields", ()):
            body[name] = [with_method(item, inner, method) for item in body[name]]
    return body


@pytest.mark.parametrize("method", typing.get_args(MethodChoice))
def test_it_answers_every_operation_by_every_method(old, request, method):
    encoder = {}
    if method == "hybrid+encoder":  # A tiny model of random weights, so its scores mean nothing.
        model, adapter, _ = map(request.getfixturevalue, ["model", "adapter", "assets"])
        encoder = {"encoder_model": model, "encoder_adapter": adapter}
    store = Store(Settings(data=old, **encoder))
    for name in BY_NAME:
        kind = request_of(name)
        for example in kind.model_json_schema()["examples"]:
            body = with_method(example, kind, method)
            if old.name == "1" and name in NEED_TERMS:
                with pytest.raises(ServiceError, match="run `lra build`"):
                    ask(store, name, body)
            else:
                assert ask(store, name, body), name
    question = {"stem": "quart:volume", "choices": ["bee:hive", "mile:distance"], "method": method}
    answer = ask(store, "analogy", question)
    assert answer["method"] == method.replace("best", "hybrid")
    assert answer["index"] in ([0, 1] if encoder else [1])


def test_it_is_whole_and_takes_more_text_and_a_new_model(old, tmp_path):
    engine = Engine(shutil.copytree(old, tmp_path / "data"))
    before = engine.status()
    assert (before.format_version, engine.check().damaged) == (int(old.name), [])
    (tmp_path / "more.txt").write_text("A zebra.")
    engine.index(tmp_path / "more.txt")
    after = engine.build()
    assert (after.words, engine.count("zebra").count) == (before.words + 2, 1)
    assert (after.word_rules, after.model.parameters) == (
        before.word_rules,
        before.model.parameters,
    )
    assert not engine.check().damaged
