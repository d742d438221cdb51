"""The lexicon module, on small databases in WordNet's layout."""

import itertools
import random
from collections import Counter

import numpy as np
import pytest

from indexer.text.language import Language
from lra.cache import Cache
from lra.errors import InputError
from lra.methods.modules import lexicon
from lra.methods.modules.module import Materials
from lra.methods.paper import Lra
from lra.pairs import parse_pair
from lra.parameters import Parameters
from lra.words.wordnet import PARTS, Pointer, read_wordnet
from service import Engine
from tests.oracle import SlowCorpus


def write_wordnet(folder, senses):
    """`senses` has (word, category, [(pointer, index of the target)], gloss) for each noun."""
    for part in PARTS:
        for kind in ("data", "index"):
            (folder / f"{kind}.{part}").write_text("  1 A licence.\n")
    offsets = {}
    with (folder / "data.noun").open("a") as data:
        for number, (word, category, pointers, gloss) in enumerate(senses):
            offsets.setdefault(word, []).append(f"{number:08}")
            links = "".join(f" {symbol} {target:08} n 0000" for symbol, target in pointers)
            head = f"{number:08} {category:02} n 01 {word} 0 {len(pointers):03}"
            data.write(f"{head}{links} | {gloss}\n")
    with (folder / "index.noun").open("a") as index:
        for word, own in offsets.items():
            index.write(f"{word} n {len(own)} 1 @ {len(own)} 0 {' '.join(own)}\n")
    return folder


SENSES = [
    ("bird", 5, [], "it flies"),
    ("robin", 5, [("@", 0)], "it sings"),
    ("tool", 6, [], "it helps"),
    ("saw", 6, [("@", 2)], 'it cuts; "a bird in an example is no link"'),
    ("wing", 8, [("#p", 0)], "it flaps"),
    ("saw_blade", 6, [("#p", 3)], "it shines"),
    ("mason", 18, [], "one who lays stones"),
    ("stone", 27, [], "it is hard"),
    ("carpenter", 18, [], "one who joins wood"),
    ("wood", 27, [], "it grows"),
]


def lexicon_of(folder, senses):
    graph = read_wordnet(write_wordnet(folder, senses), Language())
    usual = lexicon.mean_paths(graph, Language(), [parse_pair("zork:blivet")])
    lra = Lra(SlowCorpus([]), None, None, Parameters(), Cache(1 << 20))
    return lexicon.Lexicon(Materials(lra, None), lexicon.Graph(graph, usual))


def paths(module, a, b):
    return module.signals([parse_pair(a)], [parse_pair(b)])["paths"][0, 0]


def test_like_paths_score_and_unlike_ones_do_not(tmp_path):
    module = lexicon_of(tmp_path, SENSES)
    assert paths(module, "robins:birds", "saw:tool") > 0.7
    assert paths(module, "wing:bird", "saw-blade:saw") > 0.7
    assert paths(module, "mason:stone", "carpenter:wood") > 0.7
    assert paths(module, "robin:bird", "tool:saw") < 0.1
    assert paths(module, "saw:bird", "mason:stone") < 0.1
    assert np.isnan(paths(module, "zork:bird", "saw:tool"))


def slow_features(graph, a, b):
    """Walk from A alone. Only at the middle, where two half paths meet, may a path turn back."""
    found = Counter()
    ends = dict(zip(*graph.senses_of(b, Language()), strict=True))

    def walk(senses, links, strength):
        turns = [at for at in range(1, len(links)) if senses[at - 1] == senses[at + 1]]
        middles = {len(links) // 2, (len(links) + 1) // 2}
        share = np.mean([set(turns) <= {middle} for middle in middles])
        if senses[-1] in ends and share:
            kept = [link for link in links if link != Pointer.DERIVED] or links[:1]
            shape = tuple(link for link, _ in itertools.groupby(kept))
            for feature, weight in [(shape, 1), *((link, lexicon._LINK_SHARE) for link in shape)]:
                found[feature] += share * weight * strength * float(ends[senses[-1]])
        for at in range(*graph.link_starts[senses[-1] : senses[-1] + 2]) if len(links) < 4 else ():
            onward = strength * float(graph.strengths[at]) * lexicon._DECAY
            walk([*senses, graph.targets[at]], [*links, int(graph.links[at])], onward)

    for sense, prior in zip(*graph.senses_of(a, Language()), strict=True):
        walk([sense], [], float(prior))
    damped = {feature: value**lexicon._DAMPING for feature, value in found.items()}
    length = np.linalg.norm(list(damped.values())) + lexicon._DOUBT
    return Counter({feature: value / length for feature, value in damped.items()})


@pytest.mark.parametrize("seed", range(3))
def test_meeting_in_the_middle_finds_what_walking_does(tmp_path, seed):
    generator, words = random.Random(seed), ["ant", "bee", "cat", "dog", "elk"]

    def pointers():
        return [(generator.choice("!&+@*"), generator.randrange(12)) for _ in range(2)]

    module = lexicon_of(tmp_path, [(words[n % 5], 5, pointers(), "") for n in range(12)])
    pairs = [parse_pair(generator.sample(words, 2)) for _ in range(4)]
    slow = [slow_features(module.state.wordnet, *pair) for pair in pairs]
    expected = [[sum(x[key] * y[key] for key in x) for y in slow] for x in slow]
    assert module.signals(pairs, pairs)["paths"] == pytest.approx(np.array(expected))


def test_a_model_keeps_its_wordnet_when_the_files_are_gone(own_data, tmp_path):
    folder = tmp_path / "wordnet"
    folder.mkdir()
    Engine(own_data, wordnet=str(write_wordnet(folder, SENSES))).build(k=20)
    (folder / "data.noun").unlink()
    with pytest.raises(InputError, match="cannot read WordNet"):
        Engine(own_data, wordnet=str(folder)).build(k=20)
    engine = Engine(own_data, wordnet="")
    assert engine.build(k=20).model.wordnet
    answer = engine.analogy("robin:bird", ["tool:saw", "saw:tool"], method="hybrid")
    assert answer.answer == "saw:tool"
    assert answer.choices[1].modules["word_space"] is None


def test_a_damaged_wordnet_is_not_copied_into_the_next_model(own_data, tmp_path, monkeypatch):
    Engine(own_data, wordnet=str(write_wordnet(tmp_path, SENSES))).build(k=20)
    (path,) = own_data.glob("models/*/modules/lexicon/learnt/wordnet/strengths.npy")
    sound = path.read_bytes()
    path.write_bytes(sound[:-1] + bytes([sound[-1] ^ 1]))
    monkeypatch.setattr("service.data.building.installed_wordnet", lambda downloads: tmp_path)
    Engine(own_data, wordnet="").build(k=20)
    (path,) = own_data.glob("models/*/modules/lexicon/learnt/wordnet/strengths.npy")
    assert path.read_bytes() == sound


@pytest.mark.parametrize(
    ("pair", "note"),
    [
        ("robins:bird", "robins is a kind of bird"),
        ("bird:wing", "bird has the part wing"),
        ("mason:stone", "mason is defined with stone"),
        ("wing:robin", "wing is a part of bird, which has the kind robin"),
        ("saw:bird", "no short path joins saw:bird in WordNet"),
        ("zork:bird", "WordNet does not have 'zork'"),
    ],
)
def test_a_path_is_told_in_words(tmp_path, pair, note):
    assert lexicon_of(tmp_path, SENSES).grounds(parse_pair(pair)).note == note
