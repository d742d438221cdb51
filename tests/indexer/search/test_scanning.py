import random

import pytest


def test_places_come_in_the_order_of_their_best_words_and_all_their_cues(index_of):
    """A passage of up to eight words is one window, so its score is easy to work out."""
    generator = random.Random(0)
    first, cues = ({f"{kind}{n}": generator.random() for n in range(9)} for kind in "ac")
    words = [*first, *cues, *["other"] * 30]
    passages = list({" ".join(generator.choices(words, k=8)): 0 for _ in range(150)})

    def score(passage):
        found = passage.split()
        return max(first.get(word, 0) for word in found) + sum(cues.get(w, 0) for w in found)

    found = index_of(passages, shard_bytes=2000).scan(first, {}, cues, 40)
    best = sorted(map(score, passages), reverse=True)[:40]
    assert [score(each.text) for each in found] == pytest.approx(best)


def test_a_pair_that_recurs_comes_first_but_does_not_fill_the_list(index_of):
    passages = ["ant meets yak", *(f"bee meets zebu {n}" for n in range(30))]
    found = index_of(passages).scan({"ant": 1, "bee": 1}, {"yak": 1, "zebu": 1}, {}, 5)
    assert found[0].text == "bee meets zebu 0"
    assert "ant meets yak" in [each.text for each in found]


def test_only_the_sentences_at_a_place_are_given(index_of):
    filler = "This one says nothing that anybody here would want to know about at all. "
    index = index_of([f"{filler * 2}Of all these many beasts, the ant likes the yak. {filler * 2}"])
    texts = [each.text for each in index.scan({"ant": 1}, {"yak": 1}, {}, 5)]
    assert "Of all these many beasts, the ant likes the yak." in texts
    assert len(texts) <= 2
    assert index.scan({"gnu": 1}, {}, {}, 5) == []


def test_sentences_that_follow_each_other_are_all_found(index_of):
    sentences = [f"Drug {n} is well known to cause headache." for n in range(9)]
    found = index_of([" ".join(sentences), *["A cause."] * 30]).scan(
        {}, {"headache": 10}, {"cause": 1}, 12
    )
    assert {each.text for each in found} >= set(sentences)


def test_text_with_no_stops_is_cut_down(index_of):
    (found,) = index_of(["so " * 500 + "ant yak" + " so" * 500]).scan({"ant": 1}, {}, {}, 5)
    assert "ant yak" in found.text
    assert len(found.text.split()) == 120


def test_a_sample_is_spread_over_the_shards(index_of):
    passages = [f"Passage {n} has ten words in it and no more." for n in range(200)]
    index = index_of(passages, shard_bytes=3000)
    assert [each.text for each in index.sample(1000)] == passages
    numbers = [int(each.text.split()[1]) for each in index.sample(20)]
    assert 20 <= len(numbers) <= 45
    assert numbers[0] < 10 < 185 < numbers[-1]
