"""A view of some documents answers as an index of those documents alone would."""

import random
from collections import Counter

import pytest

from indexer.documents import Document
from indexer.errors import QueryError
from indexer.query.gcl import parse
from tests.indexer.search.test_properties import COMMON, random_passages, random_query
from tests.oracle import tally

FILTERS = [
    ({"sex": "F"}, lambda d: d.get("sex") == "F"),
    ({"sex": [None, "M"]}, lambda d: d.get("sex") != "F"),
    ({"year": {"from": "1850", "to": 1869}}, lambda d: 1850 <= int(d["year"]) <= 1869),
    ({"day": {"to": "2020-02"}, "tags": "x"}, lambda d: d["day"][3:5] < "03" and "x" in d["tags"]),
]


def random_documents(generator):
    passages = iter(
        f"{each}.".capitalize() for _ in range(2) for each in random_passages(generator)
    )
    return [
        Document(
            f"d{number}",
            [next(passages) for _ in range(generator.randint(1, 7))],
            {
                "year": generator.choice([str, int, float])(generator.randint(1840, 1880)),
                "day": f"28.{generator.randint(1, 4):02}.2020",
                "tags": generator.sample("xyz", generator.randint(0, 3)),
                **generator.choice([{"sex": "F"}, {"sex": "M"}, {}]),
            },
        )
        for number in range(17)
    ]


def statistics(index):
    oak, elm, numbers = [["oak", "oaks"]], [["elm"]], {word: n for n, word in enumerate(COMMON)}
    common = Counter()
    for words, counts, capitalised in index.vocabulary():
        for word, count, capitals in zip(words, counts, capitalised, strict=True):
            common.update({word: count, word.upper(): capitals} if word in COMMON else {})
    return [
        index.size,
        index.frequencies(COMMON),
        list(index.window_counts([(oak, elm)], 5)),
        tally(index.gaps([(oak, elm)], 0, 3)),
        index.phrases(oak, elm, 1, 3),
        index.sentences([(oak, elm)], 5),
        index.nearby_words(oak, [[-2, -1], [1]]),
        sum(part.toarray() for part in index.cooccurrences(numbers, numbers, [[1, 2]])).tolist(),
        set(index.scan({"oak": 1}, {"elm": 1}, {}, 1000)),
        +common,
    ]


def test_every_search_honours_a_filter(index_of):
    generator = random.Random(0)
    documents = random_documents(generator)
    whole = index_of(documents, shard_bytes=1000)
    assert len(whole) >= 2
    for where, meets in FILTERS:
        view, alone = whole.where(where), index_of([d for d in documents if meets(d.fields)])
        assert 0 < view.size < whole.size
        assert not view.warnings
        assert statistics(view) == statistics(alone), where
        for text in ["oak", *(random_query(generator, 2) for _ in range(25))]:
            query = parse(text)
            assert view.count([query]) == alone.count([query]), (where, text)
            assert view.search(query, 9, 3, 2) == alone.search(query, 9, 3, 2), (where, text)


def test_a_filter_says_what_it_could_not_do(index_of):
    index = index_of([Document(year, ["oak"], {"year": year}) for year in ("1850", "ca. 1850")])
    with pytest.raises(QueryError, match="no field 'Year': the fields are source, document, year"):
        index.where({"Year": 1850})
    assert "of type text" in index.where({"year": {"from": 1800}}).warnings[0]
    assert not index.where({"year": 1850}).warnings
    nothing = index.where({"source": "text"}).where({"year": 1})
    assert (nothing.size, nothing.count([parse("oak")])[0].matches) == (0, 0)
    assert "No document" in nothing.warnings[0]
