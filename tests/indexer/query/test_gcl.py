import pytest

from indexer.errors import QueryError
from indexer.query.gcl import parse


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("[5]>(“quart”^“volume”)", '[5] > ("quart" ^ "volume")'),
        ("Well-Known", '"well known"'),
        ("U.S.", '"u s"'),
        ("oak..elm", '"oak" .. "elm"'),
        ('"quart, *, volume!"', '"quart * volume"'),
        ("((oak))", "oak"),
        ("([3]) > oak", "[3] > oak"),
    ],
)
def test_spellings_of_one_query(text, same):
    assert parse(text) == parse(same)


@pytest.mark.parametrize(
    ("text", "place", "problem"),
    [
        ("", 1, "expected a word"),
        ("oak ^", 6, "expected a word"),
        ("oak tree", 5, "expected an operator"),
        ("(oak ^ elm", 11, r"expected \)"),
        ('oak ^ "elm', 7, "never closed"),
        ("oak ^ elm + ash", 11, "add brackets"),
        ("[5]", 1, "a side of"),
        ("([5]) ^ oak", 2, "a side of"),
        ("[five] > oak", 2, "a number of words"),
        ("[0] > oak", 1, "LRA_MAX_WINDOW"),
        ("oak < [1001]", 7, "LRA_MAX_WINDOW"),
        ('oak + "*ing"', 7, "must end a word"),
        ('"?!"', 1, "punctuation"),
        ("(" * 2000 + "oak" + ")" * 2000, 34, "LRA_MAX_QUERY_DEPTH"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_points_at_the_place(text, place, problem):
    with pytest.raises(QueryError, match=f"at character {place}: .*{problem}"):
        parse(text)


def test_the_caret_stands_under_the_mistake():
    with pytest.raises(QueryError) as error:
        parse("oak ^ ^ elm")
    assert str(error.value).splitlines()[1:] == ["oak ^ ^ elm", "      ^"]


@pytest.mark.parametrize(
    ("text", "setting"),
    [("a" * 50_001, "LRA_MAX_QUERY_LENGTH"), ("+".join("a" * 501), "LRA_MAX_QUERY_WORDS")],
    ids=["length", "words"],
)
def test_limits_name_their_setting(text, setting):
    with pytest.raises(QueryError, match=setting):
        parse(text)
