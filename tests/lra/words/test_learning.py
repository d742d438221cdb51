"""The word space, the thesaurus and the mined pairs, against counts made by hand."""

import itertools
import math
import random
from collections import Counter

import numpy as np
import pytest

from lra.parameters import Parameters
from lra.progress import silent
from lra.words.mining import mine_pairs
from lra.words.vocabulary import read_vocabulary
from lra.words.wordspace import build_thesaurus, build_word_space
from service import Engine
from service.data.store import Store
from service.settings import Settings

TOPICS = {  # Who, does what, to what.
    "sea": ["sailor pirate captain", "steer moor hoist", "ship anchor mast"],
    "farm": ["farmer shepherd peasant", "reap shear plough", "wheat lamb field"],
}


def sentences():
    generator = random.Random(0)
    for _ in range(600):
        who, does, what = (
            generator.choice(w.split()) for w in generator.choice([*TOPICS.values()])
        )
        yield f"a {who} to {does} my {what} in {generator.choice(['Rome', 'Oslo'])}"


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("topics")
    (folder / "text.txt").write_text("\n".join(sentences()))
    Engine(folder / "data", shard_bytes=9000).index(
        folder / "text.txt", passage="line", language="en"
    )
    return Store(Settings(data=folder / "data")).snapshot().index


@pytest.fixture(scope="module")
def vocabulary(corpus):
    return read_vocabulary(corpus, 1000, silent)


@pytest.fixture(scope="module")
def space(corpus, vocabulary):
    return build_word_space(corpus, vocabulary, Parameters(), silent)


def test_function_tells_a_words_kind_and_domain_its_topic(space):
    def cosine(of, a, b):
        return of.vectors[space.lemmas.index(a)] @ of.vectors[space.lemmas.index(b)]

    assert cosine(space.function, "sailor", "farmer") > cosine(space.function, "sailor", "steer")
    assert cosine(space.domain, "sailor", "ship") > cosine(space.domain, "sailor", "farmer")


def test_folding_a_word_in_gives_its_stored_vector(corpus, space):
    for each in (space.function, space.domain):
        folded = each.fold_in(corpus.nearby_words([["anchor"]], each.sides))
        np.testing.assert_allclose(folded, each.vectors[space.lemmas.index("anchor")], atol=1e-4)


def test_synonyms_are_of_a_words_topic_and_part_of_speech_and_never_names(space, vocabulary):
    thesaurus = build_thesaurus(space, vocabulary, silent)
    for words in map(str.split, itertools.chain(*TOPICS.values())):
        found = [word for word, _ in thesaurus.similar(words[0], 50)]
        assert set(found[:2]) == set(words[1:])
        assert {"rome", "oslo", words[0]}.isdisjoint(found)


@pytest.mark.parametrize("wanted", [5, 20])
def test_the_mined_pairs_have_the_highest_pmi_times_log_count(corpus, vocabulary, wanted):
    met = Counter()
    for words in map(str.split, sentences()):
        for a, b in itertools.permutations(words[1:6:2], 2):
            met[a, b] += 1
    alone = Counter(a for a, _ in met.elements())

    def worth(pair):
        pmi = math.log(met[pair] * met.total() / alone[pair[0]] / alone[pair[1]])
        return pmi * math.log1p(met[pair])

    best = sorted(worth(pair) for pair in met if pair[0] < pair[1])[-wanted:]
    mined = mine_pairs(corpus, vocabulary, Parameters(mined_pairs=wanted), silent)
    assert sorted(map(worth, mined)) == pytest.approx(best)
