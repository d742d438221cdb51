import random
import re
from collections import Counter

import pytest

from indexer.search.sentences import EACH, REACH


def member(text):
    return [[word] for word in text.split()]


def shown(sentence):
    return sentence.text, *(sentence.text[a:b] for a, b in (sentence.first, sentence.second))


def slowly(passages, a, b):
    """The rule as the module states it, for sentences that are words and a stop."""
    met, seen = [], Counter()
    for number, passage in enumerate(passages):
        texts = re.findall(r"\w[^.]*\.", passage)
        words = [(word, text) for text in enumerate(texts) for word in text[1][:-1].lower().split()]
        plain = [word for word, _ in words]
        for lead, last in [(a, b), (b, a)]:
            leads, lasts = (
                [at for at in range(len(plain)) if plain[at : at + len(each)] == each]
                for each in (lead, last)
            )
            spans = [(i, j) for i in leads for j in lasts if i + len(lead) <= j]
            for i, j in spans:
                distance = j - i - len(lead)
                if distance <= REACH and sum(i <= k and m <= j for k, m in spans) == 1:
                    seen[lead is a, distance] += 1
                    if (
                        seen[lead is a, distance] <= EACH
                        and words[j - distance - 1][1] == words[j][1]
                    ):
                        whole = texts[words[i][1][0] : words[j + len(last) - 1][1][0] + 1]
                        met.append((distance or 4, number, i, distance, " ".join(whole)))
    return list(dict.fromkeys(text for *_, text in sorted(met)))


@pytest.mark.parametrize("seed", range(3))
def test_the_rule_holds_however_the_index_is_sharded(index_of, seed):
    generator = random.Random(seed)
    vocabulary = ["oak", "elm", "ash", "fir"] + ["and"] * (3 + 12 * seed)

    def sentence():
        return (
            " ".join(generator.choices(vocabulary, k=generator.randint(1, 30))).capitalize() + "."
        )

    passages = [" ".join(sentence() for _ in range(generator.randint(1, 3))) for _ in range(60)]
    asked = [("oak", "elm"), ("elm", "oak"), ("ash and", "fir"), ("oak", "oak and"), ("oak", "yew")]
    pairs = [(member(a), member(b)) for a, b in asked]
    expected = [slowly(passages, a.split(), b.split()) for a, b in asked]
    assert len(expected[0]) > 5
    for index in (index_of(passages), index_of(passages, shard_bytes=2000)):
        for limit in (1, 5, 100):
            found = index.sentences(pairs, limit)
            assert [[each.text for each in own] for own in found] == [e[:limit] for e in expected]
            for pair, own in zip(asked, found, strict=True):
                for each in own:
                    assert tuple(s.lower().replace(".", "") for s in shown(each)[1:]) == pair


def test_a_sentence_comes_as_it_was_written(index_of):
    index = index_of(["It rained. At “St. Louis”, the Eads Bridge opened! Eads came. Louis went."])
    ((found,), apart) = index.sentences(
        [(member("eads bridge"), member("st louis")), (member("came"), member("went"))], 3
    )
    assert shown(found) == ("At “St. Louis”, the Eads Bridge opened!", "Eads Bridge", "St. Louis")
    assert (found.document, apart) == ("text", [])


def test_text_with_no_stops_is_cut_around_the_pair(index_of):
    ((found,),) = index_of(["la " * 500 + "oak by elm" + " la" * 500]).sentences(
        [(member("oak"), member("elm"))], 1
    )
    assert shown(found) == ("la " * 40 + "oak by elm" + " la" * 40, "oak", "elm")
