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
        ("""[ word = 'a"b' %c ] "c";""", r'[word="a\"b"%c] [word="c"]'),
        ('[word="C++"%l]', r'[word="C\+\+"]'),
        ('[!pos="X" | lemma="a" & word="b"]', '[pos!="X" | (lemma="a" & word="b")]'),
        ('[pos="X"]+ []? "a"', '[pos="X"]{1,} []{,1} "a"'),
        ('([pos="X"] + oak)', '([pos="X"]) + (oak)'),
        ("=“p  <\n0.05”", '="p < 0.05"'),
    ],
)
def test_spellings_of_one_query(text, same):
    assert parse(text) == parse(same) == parse(str(parse(text)))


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
        ('="C++', 2, "never closed"),
        ("oak tree", 5, r'mean this\? "oak tree"'),
        ("'oak tree' ^ elm", 6, r'mean this\? "oak tree" \^ elm'),
        ("oak AND elm OR ash tree", 5, r'mean this\? \(oak \^ elm\) \+ "ash tree"'),
        ('[tag="NN"]', 2, "no attribute tag"),
        ('[word="a"]? []*', 1, "no token at all"),
        ('[word="a"%x]', 10, "the flags are"),
        ('[word="*ing"]', 7, r"write \.\* for any"),
        ('[word="(a"]', 7, "never closed"),
        ('[word="[z-a]"]', 7, "malformed"),
        (r'[word="(.)\1"]', 7, "back-references"),
        ('[word="(?!a).*"]', 7, "look-ahead"),
        ('[word="(a{100}){100}"]', 7, "more than 5,000"),
        ("a:[] b:[] :: a.word = b.word", 11, "global constraints"),
        ('@[pos="X"]', 1, "targets"),
        ('[pos="X"] within s', 11, "`within` is not supported"),
        ('<s> [pos="X"]', 1, "structural tags"),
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
    [
        ("a" * 50_001, "LRA_MAX_QUERY_LENGTH"),
        ("+".join("a" * 501), "LRA_MAX_QUERY_WORDS"),
        ("([]{30}){30}", "LRA_MAX_QUERY_WORDS"),
    ],
    ids=["length", "words", "repeats"],
)
def test_limits_name_their_setting(text, setting):
    with pytest.raises(QueryError, match=setting):
        parse(text)
