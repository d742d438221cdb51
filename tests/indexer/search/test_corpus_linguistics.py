"""CQL, spellings, splits and lists against the oracle, on plain and annotated text together."""

import math
import random
from collections import Counter
from dataclasses import astuple
from functools import partial

import pytest

from indexer.documents import Annotated, Document, Token
from indexer.errors import QueryError
from indexer.query.gcl import parse
from indexer.query.tree import Operator
from indexer.search import concordancing, sorting
from indexer.shard import operands, reader
from indexer.shard.batches import batches, stored_entries
from indexer.shard.writer import write_shard
from indexer.text.language import Language
from indexer.workers.threads import Threads
from tests.oracle import spans, words_of

SPELLINGS = [
    "oak",
    "oak",
    "Oak",
    "oaks",
    "OAKS",
    "élm",
    "elm",
    "Maße",
    "Masse",
    "C",
    "going",
    "went",
]
GAPS = [" ", " ", " ", " ", ", ", "++ ", "-", " < "]
EXPRESSIONS = {
    "word": ["oak", "[Oo]aks?", ".*s", "elm|C", "Ma(ß|ss)e", r"\p{Lu}\w{2,}", "[^a-z]+", "é.."],
    "lemma": ["go", "Oak", "e.*", "tree"],
    "pos": ["N", "V|P", ".+"],
}
WRITTEN = ["Oak", "Maße", "C++", "oak oak", "oak, oak", "< C", "oak-", "élm <", "oa"]
ALL = slice(0, None)


def random_passage(generator, annotated):
    text, tokens = "", []
    for _ in range(generator.choice([1, 2, 5, 12])):
        word, gap = generator.choice(SPELLINGS), generator.choice(GAPS)
        end, tag = len(text) + len(word), generator.choice("NV")
        tokens.append(Token(len(text), end, generator.choice(["", "tree", "go"]), tag))
        if sign := gap.strip():
            tokens.append(Token(start := end + gap.index(sign), start + len(sign), sign, "P"))
        text += word + gap
    return Annotated(text, tokens) if annotated else text


def random_test(generator, depth):
    if depth and generator.random() < 0.3:
        sides = [random_test(generator, depth - 1) for _ in range(2)]
        return f"{generator.choice(['', '!'])}({generator.choice([' & ', ' | ']).join(sides)})"
    name, sign = generator.choice(["word", *EXPRESSIONS]), generator.choice(["=", "=", "!="])
    flags = generator.choice(["", "", "%c", "%d", "%cd"]) if name == "word" else ""
    return f'{name}{sign}"{generator.choice(EXPRESSIONS[name])}"{flags}'


def random_sequence(generator, depth):
    def part(repeats):
        if depth and generator.random() < 0.3:
            choices = (
                random_sequence(generator, depth - 1) for _ in range(generator.randint(1, 2))
            )
            return f"({' | '.join(choices)}){generator.choice(repeats)}"
        test = random_test(generator, 2) if generator.random() < 0.8 else ""
        return f"[{test}]{generator.choice(repeats)}"

    parts = [part(["", "", "?", "*", "{0,2}"]) for _ in range(generator.randint(0, 2))]
    parts.insert(generator.randint(0, len(parts)), part(["", "", "+", "{2}", "{1,2}"]))
    return " ".join(parts)


def random_query(generator, depth=2):
    if depth and generator.random() < 0.35:
        sides = [random_query(generator, depth - 1) for _ in range(2)]
        return f"({f' {generator.choice(list(Operator)).value} '.join(sides)})"
    written = f'="{generator.choice(WRITTEN)}"'
    return generator.choice([random_sequence(generator, 1)] * 4 + [written, written, "oak*"])


@pytest.fixture
def case(index_of, monkeypatch):
    """The first shard is plain, and the others are mixed. Documents are cut between them."""
    for module in (reader, concordancing):
        monkeypatch.setattr(module, "CHUNK", 23)
    generator = random.Random(0)
    documents = [
        Document(
            f"d{n}",
            [random_passage(generator, n > 3 and n % 3) for _ in range(generator.randint(4, 12))],
            {"year": 1840 + 7 * n % 25, "tags": generator.sample("xyz", n % 3)},
        )
        for n in range(10)
    ]
    index = index_of(documents, shard_bytes=800)
    assert len(index) >= 3 and index._cut().pieces
    return generator, index, [(d, words_of(each)) for d in documents for each in d.passages]


def matches(query, passages):
    return [(d, words, *span) for d, words in passages for span in sorted(spans(query, words))]


def test_random_queries(case, monkeypatch):
    generator, index, passages = case
    total = 0
    for number in range(100):
        monkeypatch.setattr(operands, "_WORD_COST", [10**6, -(10**6)][number % 2])  # Both plans.
        query = parse(text := random_query(generator))
        assert parse(str(query)) == query
        found = matches(query, passages)
        total += bool(found)
        shown = [words[0].passage[words[a].start : words[b].end] for _, words, a, b in found]
        assert [hit.match for hit in index.search(query, 10**4, 0, 1)[1]] == shown, text
    assert total > 65


def test_lists_splits_and_documents(case):
    generator, whole, everything = case
    for view in ["folded", "word", "lemma", "pos"] * 3:
        low = generator.choice([1840, 1850])
        index = whole.where({"year": {"from": low}})
        passages = [(d, words) for d, words in everything if d.fields["year"] >= low]
        query = parse(text := random_query(generator))
        found, sizes = matches(query, passages), Counter(d.name for d, ws in passages for _ in ws)
        strings = [" ".join(getattr(w, view) for w in ws[a : b + 1]) for _, ws, a, b in found]
        assert index.group(query, view) == Counter(strings), text

        uses = Counter(getattr(word, view) for _, words in passages for word in words)
        near = Counter(
            getattr(word, view) for _, ws, a, b in found for word in ws[:a][-2:] + ws[b + 1 :][:1]
        )
        listed = index.collocates(query, [-2, -1, 1], "pmi", 1, view).rows(ALL)
        assert {c.word: (c.count, c.frequency) for c in listed} == {
            word: (count, uses[word]) for word, count in near.items()
        }

        counts = Counter(d.name for d, *_ in found)
        described = [astuple(each)[:3] for each in index.described(index.documents(query))]
        assert described == [(name, count, sizes[name]) for name, count in counts.most_common()]
        for field, step, values in [
            ("year", 10, lambda d: [d.fields["year"] // 10 * 10]),
            ("tags", None, lambda d: d.fields["tags"] or [None]),
        ]:
            hits = Counter(value for d, *_ in found for value in values(d))
            words = Counter(value for d, ws in passages for _ in ws for value in values(d))
            shares = {
                each.value: (each.count, each.words) for each in index.split(query, field, step)
            }
            assert shares == {value: (hits[value], size) for value, size in words.items()}


def test_ngrams_and_keywords_follow_their_formulas(case):
    _, index, passages = case
    sizes = Counter(d.name for d, words in passages for _ in words)
    for n in (1, 2):
        runs = [(d.name, ws[at : at + n]) for d, ws in passages for at in range(len(ws) - n + 1)]
        listed = list(index.words(n, 1, "folded").rows(ALL))
        assert [(-w.count, w.text) for w in listed] == sorted(
            (-count, text) for text, count in Counter(" ".join(run) for _, run in runs).items()
        )
        assert list(index.words(n, 1, "folded").rows(slice(2, 5))) == listed[2:5]
        for word in listed:
            own = [(name, run) for name, run in runs if " ".join(run) == word.text]
            uses = Counter(name for name, _ in own)
            roots = sum(math.sqrt(sizes[name] / index.size * v) for name, v in uses.items())
            assert (word.documents, word.dispersion) == (
                len(uses),
                pytest.approx(roots**2 / len(own)),
            )
            spellings = Counter(" ".join(each.word for each in run) for _, run in own)
            assert spellings[word.written] == max(spellings.values())
    assert index.spellings(["oak", "c", "yew"]) == ["oak", "C", "yew"]

    a, b = (
        Counter(w for d, ws in passages for w in ws if (d.name == "d4") == side) for side in (1, 0)
    )
    listed = list(index.keywords(index.where({"document": "d4"}), None, 1, "folded").rows(ALL))
    assert {each.word for each in listed} == {w for w in a if a[w] / a.total() > b[w] / b.total()}
    for each in listed:
        x, y = a[each.word], b[each.word]
        expected = [(x + y) * side.total() / index.size for side in (a, b)]
        g2 = 2 * (x * math.log(x / expected[0]) + (y and y * math.log(y / expected[1])))
        assert each.log_likelihood == pytest.approx(g2)
        assert 2**each.log_ratio == pytest.approx(x / a.total() * b.total() / (y or 0.5))


def test_sorting_sampling_and_context(case, monkeypatch):
    generator, index, passages = case
    monkeypatch.setattr(sorting, "DEPTH", 3)
    monkeypatch.setattr(concordancing, "_AT_ONCE", 9)
    found = matches(query := parse('[] [word="o.*"%c]'), passages)
    every = [hit.id for hit in index.search(query, 10**4, 0, 0)[1]]
    keys = {
        "left": lambda d, words, a, b: words[:a][::-1][:3],
        "match": lambda d, words, a, b: words[a : b + 1],
        "right": lambda d, words, a, b: words[b + 1 :][:3],
        "tags": lambda d, *_: min(d.fields["tags"], default="~"),
        None: lambda *_: 0,
    }
    for sample in (None, 40):
        numbers = sorted(random.Random(7).sample(range(len(found)), sample or len(found)))
        for by, key in keys.items():
            expected = [every[n] for n in sorted(numbers, key=lambda n: key(*found[n]))]
            for page in (slice(0, 3), slice(25, 35), slice(2, None)):
                view = index if page.stop else index.within(10**6).in_steps()
                hits = view.hits(index.select(query, sample, 7), page, 0, by)
                assert [hit.id for hit in hits] == expected[page], (sample, by, page)

    for identifier, (document, words, first, last) in zip(every, found, strict=True):
        context = index.passage(identifier, 20, after := generator.randint(0, 20))
        whole = [*context.before, context.text, *context.after]
        assert whole == document.passages[: len(context.before) + 1 + after]
        assert (context.start, context.end) == (words[first].start, words[last].end)
        assert context.metadata["year"] == document.fields["year"]
    for stale in (every[0][:-8] + "0" * 8, "9999-0-1", "0-99-1", "oak"):
        with pytest.raises(QueryError, match=r"^id: "):
            index.passage(stale, 1, 1)


def test_a_shard_gives_back_all_that_it_was_written_from(tmp_path):
    """A shard's name is a hash of its text, fields and tokens."""
    generator = random.Random(1)
    passages = [random_passage(generator, number % 2) for number in range(30)]
    entries = [("a", "", Document(name, passages, {"n": 1, "of": ["x", "y"]})) for name in "bc"]
    pieces = Threads().map(partial(write_shard, tmp_path), batches(entries, 900, Language()))
    stored = [
        entry for each in list(pieces) for entry in stored_entries(tmp_path / each.name, set())
    ]
    assert len(stored) > 2
    (again,), (whole,) = (batches(each, 10**6, Language()) for each in (stored, entries))
    assert again.name == whole.name


def test_documents_that_share_a_name_stay_apart_at_a_cut(index_of):
    documents = [Document("same", ["oak tree"] * size, {"n": size}) for size in (1, 9, 2)]
    index = index_of(documents, shard_bytes=45)
    assert [each.count for each in index.described(index.documents(parse("oak")))] == [9, 2, 1]


def test_spellings_that_look_alike_and_expressions_that_would_run_away(index_of):
    index = index_of(["cafe\u0301 CD4+ Stra\xadße", "café  CD4- (CD4+)", "a" * 5000, "Straßen"])
    counts = {
        '="café"': 2,
        '="café CD4"': 2,
        '="CD4+"': 2,
        '="CD4+ Straße"': 1,
        '[word="Straße"]': 1,
        '[lemma="Straßen"]': 1,
        '[word="(a+)+b"]': 0,
        '[word="^(a|aa)*$"]': 1,
    }
    assert {text: index.count([parse(text)])[0].matches for text in counts} == counts
    with pytest.raises(QueryError, match="too complex"):
        index.count([parse('[word=".*a.{40}"]')])
