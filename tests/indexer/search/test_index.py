import itertools
import json
import math
import random
from collections import Counter
from pathlib import Path

import pytest

from indexer.errors import QueryError, TimeLimitError
from indexer.query.gcl import parse
from indexer.search.concordance import Hit
from indexer.text.language import Language

SHARED_CASES = Path(__file__).parents[4] / "shared/search-cases.jsonl"

PASSAGES = [
    "To be or not to be; a pot of jam, a pot for jam",
    "Walkers walk. WALK! (walk) sidewalk",
    "🦉 Straße 𐌰𐌱 ﬁg",
    "piñata pin\u0303ata",
    "the cooper’s adze, a cooper's cask",
    "la la la la la",
    "north gate",
    "house wall",
    "blue cap blue hat blue cap hat",
    "pint of milk",
    "cold milk pint",
    "pint q r s t milk",
    "yew box yew fig box ivy yew",
    *(f"lot{number:04} sold" for number in range(1500)),
]
KINDS = {
    "small words are kept": ('"pot of jam"', 1),
    "no stemming": ("walkers", 1),
    "case and punctuation": ("walk", 3),
    "characters beyond U+FFFF": ('"strasse 𐌰𐌱 fig"', 1),
    "composed and decomposed accents": ("piñata", 2),
    "either apostrophe": ("cooper’s", 2),
    "overlapping matches": ('"la la la"', 3),
    "no match across passages": ('"gate house"', 0),
    "a star needs a real word": ('"gate *" + "* house"', 0),
    "one occurrence, two ways to match": ('north + "nor*"', 1),
    "a prefix inside a phrase": ('"a p* for"', 1),
    "ordered terms that interleave": ("blue .. cap .. hat", 2),
    "a word near itself": ("la .. la", 4),
    "both-of with one word": ("la ^ la", 5),
    "the paper's window count": ('[5]>("pint"^"milk")', 7),
    "shortest spans in a window": ("(pint ^ milk) < [5]", 2),
    "both-of": ("yew ^ box", 4),
    "not containing": ("(yew ^ box) /> ivy", 3),
    "not contained in": ("yew /< (box .. ivy)", 3),
    "one-of keeps the shortest": ('box + "yew box"', 2),
    "more words under a prefix than Lucene expands": ('"lot* sold"', 1500),
}


def count(index, query):
    return index.count([parse(query)])[0].matches


def test_each_kind_of_fault_known_from_other_engines(index_of):
    index = index_of(PASSAGES)
    found = {kind: count(index, query) for kind, (query, _) in KINDS.items()}
    assert found == {kind: expected for kind, (_, expected) in KINDS.items()}


@pytest.mark.skipif(not SHARED_CASES.exists(), reason="../shared/search-cases.jsonl is absent")
def test_the_shared_cases(index_of):
    for case in map(json.loads, SHARED_CASES.read_text().splitlines()):
        assert count(index_of(case["passages"]), case["query"]) == case["count"], case["kind"]


def test_a_line_of_two_million_words(index_of):
    filler = [f"w{number % 70_000}" for number in range(2_000_000)]  # Past two-byte token ids.
    index = index_of([" ".join(["alpha", *filler, "last", "omega"])], shard_bytes=1000)
    assert index.size == 2_000_003
    assert count(index, '"w69999 w0"') == 28
    assert count(index, "alpha .. omega") == 1
    assert count(index, '[word="w6999."] [word="w0"]') == 28
    assert count(index, '[word="w6.*"]') == sum(word.startswith("w6") for word in filler)
    (before,) = index.nearby_words([["w6*"]], [[-1]])
    assert before == Counter(a for a, b in itertools.pairwise(filler) if b.startswith("w6"))
    assert index.group(parse('"w69998 * *"')) == {"w69998 w69999 w0": 28}
    assert index.search(parse("omega"), 1, 0, 2)[1] == [Hit("text", "w39999 last ", "omega", "")]


def test_a_word_of_40000_letters(index_of):
    long, twin = "é" * 40_000, "é" * 39_999 + "x"
    index = index_of([f"before {long} after {twin} end", f"{long} {'z' * 40_000}"])
    assert [count(index, query) for query in (long, twin, "éé*", '"before * after"')] == [
        2,
        1,
        3,
        1,
    ]
    assert index.group(parse('"after * end"')) == {f"after {twin} end": 1}
    assert index.search(parse('"* after"'), 1, 0, 1)[1][0].match == f"{long} after"


def test_text_without_words_can_be_indexed(index_of):
    index = index_of(["* * *", "---"])
    assert [count(index, query) for query in ("a", "a*", '"*"', "[2] /> a")] == [0, 0, 0, 0]


def test_hits_keep_the_original_spelling(index_of):
    index = index_of(["“Well,” said the MASON’s mate — ½ a Stone-wall will do!"])
    _, (hit,) = index.search(parse('"mason\'s * 1 2"'), 5, 0, context=3)
    assert hit == Hit("text", "“Well,” said the ", "MASON’s mate — ½", " a Stone-wall")


def test_the_index_and_the_concordance_agree_with_the_definition_of_a_word(index_of):
    generator = random.Random(0)
    alphabet = "ab A1'’-<=. \t\x00\r\x85\u2028\u0338\u0301\u00a0ßİ½™…ﬁ＇𠮷😀ǅᄀ\u1161"
    passages = ["x " + "".join(generator.choices(alphabet, k=12)) for _ in range(400)]
    index = index_of(passages)
    expected = [word for passage in passages for word in Language().words(passage)]
    assert index.group(parse("*")) == Counter(expected)
    assert all(count(index, f'"{" ".join(Language().words(passage))}"') for passage in passages)
    assert [len(Language().locate(passage)) for passage in passages] == [
        len(Language().words(p)) for p in passages
    ]


def test_collocates_follow_the_formulas(index_of):
    index = index_of(["strong tea", "strong tea", "strong man", "weak tea", "tea pot", "a man"])
    tea, man = index.collocates(parse("strong"), [1], "logdice", 1, "folded").rows(slice(0, 9))
    assert (tea.word, tea.count, tea.frequency, man.word) == ("tea", 2, 4, "man")
    assert tea.score == pytest.approx(14 + math.log2(2 * 2 / (3 + 4)))
    (tea,) = index.collocates(parse("strong"), [-1, 1], "pmi", 2, "folded").rows(slice(0, 9))
    assert tea.score == pytest.approx(math.log2(2 * 12 / (3 * 4)))


def test_the_time_limit_stops_the_loop_in_java(index_of):
    index = index_of(["a b"] * 10)
    query = parse("a ^ b")
    (shard,) = index._shards
    with pytest.raises(TimeLimitError, match="LRA_TIME_LIMIT_MS"):
        list(index._workers.search(lambda shard: shard.matches(query, stop_at=0), [shard]))
    with pytest.raises(TimeLimitError):
        index.within(-1).count([query])
    assert index.count([query])[0].matches == 10


def test_a_list_past_its_limit_is_refused_and_not_cut(index_of):
    with pytest.raises(QueryError, match="LRA_MAX_LISTED"):
        index_of(["a b c d"], max_listed=3).group(parse("*"))
