"""The examples on which the shipped adapters were trained, and the relations kept from them.

    python -m benchmarks.examples SETS --data FOLDER --output FOLDER

writes files for `python -m lra.encoder.train --examples`. SETS holds the folders `eval`, `in-text`
and `train`, and sentences are found in the index of the data folder.
"""

import argparse
import csv
import json
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from pathlib import Path

from lra.corpus import Corpus
from lra.files.labelled import read_examples
from lra.files.questions import parse_questions
from lra.files.rated import read_relations, split_relations
from lra.files.textfile import read_lines
from lra.pairs import Pair, normalise
from lra.words.inflection import members
from service.data.store import Store
from service.settings import Settings

LISTS = Path(__file__).parents[1] / "lra/encoder/adapters/model-labelled.tsv"

# Every third relation in alphabetical order. No adapter sees them, so weights can be fitted there.
HELD_OUT = {
    "wiki-fit": ("competition class", "main subject", "position played on team / speciality"),
    "nouns-fit": ("Content-Container", "Instrument-Agency", "Product-Producer"),
}
SYMMETRIC = {"spouse", "diplomatic relation", "shares border with", "twinned administrative body"}
PAIRS_PER_RELATION = 300
FEWEST_PAIRS = 400  # ConceptNet's rarer relations are mostly noise.

Row = dict[str, object]


def held_out(name: str, relation: str) -> bool:
    """Whether a relation of the file `name` of `in-text`, such as wiki-fit, is held out."""
    return relation.partition("(")[0] in HELD_OUT[name]


def records(path: Path) -> list[dict]:
    return [json.loads(line) for line in read_lines(path) if line.strip()]


def key(a: object, b: object) -> frozenset[str]:
    return frozenset({normalise(str(a)), normalise(str(b))})


def measured_pairs(sets: Path) -> set[frozenset[str]]:
    """Every pair of a set that is reported on or held out, in either order."""
    pairs = []
    for name in ("eval/u2", "eval/u4", "eval/bats", "in-text/wiki-report-questions"):
        questions = parse_questions(read_lines(sets / f"{name}.jsonl"))
        pairs += [pair for question in questions for pair in question.pairs]
    for path in sets.glob("eval/noun-modifier-*.tsv"):
        pairs += [example.pair for example in read_examples(path)]
    for mapping in records(sets / "eval/mappings.jsonl"):
        pairs += combinations(mapping["source"] + mapping["target"], 2)
    for name in ("wiki-report", *HELD_OUT):
        pairs += [
            (row["word1"], row["word2"])
            for row in records(sets / f"in-text/{name}.jsonl")
            if name not in HELD_OUT or held_out(name, row["relation"])
        ]
    for relation in split_relations(read_relations(sets / "eval/relations.tsv"))[1].values():
        pairs += relation
    return {key(*pair) for pair in pairs}


def listed() -> Iterator[Row]:
    for row in csv.DictReader(read_lines(LISTS), delimiter="\t"):
        kind = {"relation": row["relation"], "family": row["family"]}
        for a, b in (pair.split(":") for pair in row["pairs"].split()):
            yield {**kind, "symmetric": row["symmetric"] == "yes", "word1": a, "word2": b}


def graph(path: Path) -> Iterator[Row]:
    """A sample of each of a knowledge graph's larger relations."""
    relations = defaultdict(list)
    for example in read_examples(path):
        relations[example.label].append(example.pair)
    for name, pairs in relations.items():
        if len(pairs) >= FEWEST_PAIRS:
            for a, b in random.Random(0).sample(pairs, PAIRS_PER_RELATION):
                yield {"relation": name, "symmetric": name in SYMMETRIC, "word1": a, "word2": b}


def in_text(sets: Path, name: str) -> Iterator[Row]:
    for row in records(sets / f"in-text/{name}.jsonl"):
        relation, _, order = row["relation"].partition("(")
        if order == "e2,e1)":
            row["word1"], row["word2"] = row["word2"], row["word1"]
        if not held_out(name, relation):
            yield {**row, "relation": relation, "symmetric": relation in SYMMETRIC}


def with_sentences(rows: list[Row], corpus: Corpus) -> Iterator[Row]:
    """The sentences that a server would read for these pairs, whether or not they say much."""
    pairs = [Pair(str(row["word1"]), str(row["word2"])) for row in rows]
    for row, pair in zip(rows, pairs, strict=True):
        if all(map(corpus.language.words, pair)):
            for found in corpus.sentences([members(pair, corpus.language)], 2)[0]:
                a, b = found.text[slice(*found.first)], found.text[slice(*found.second)]
                yield {**row, "word1": a, "word2": b, "text": found.text}


def bare(rows: Iterable[Row]) -> Iterator[Row]:
    return ({name: value for name, value in row.items() if name != "text"} for row in rows)


def main(sets: Path, data: Path, output: Path) -> None:
    corpus, measured = Store(Settings(data=data)).snapshot().index, measured_pairs(sets)

    def unmeasured(rows: Iterable[Row]) -> list[Row]:
        return [row for row in rows if key(row["word1"], row["word2"]) not in measured]

    lists = unmeasured(listed())
    wiki, nouns = (unmeasured(in_text(sets, name)) for name in HELD_OUT)
    wikidata = unmeasured(graph(sets / "train/wikidata.tsv"))
    conceptnet = unmeasured(graph(sets / "train/conceptnet.tsv"))
    files = {
        "lists": lists,
        "graphs": [*wikidata, *conceptnet, *bare(wiki), *bare(nouns)],
        "lists-read": with_sentences(lists, corpus),
        "names-read": [*wiki, *with_sentences(wikidata, corpus)],
        "nouns-read": nouns,
    }
    output.mkdir(parents=True, exist_ok=True)
    for name, rows in files.items():
        lines = (json.dumps(row) + "\n" for row in unmeasured(rows))
        (output / f"{name}.jsonl").write_text("".join(lines))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write the adapters' training examples.")
    parser.add_argument("sets", type=Path, help="the folder of eval, in-text and train")
    parser.add_argument("--data", type=Path, required=True, help="a data folder with an index")
    parser.add_argument("--output", type=Path, required=True)
    main(**vars(parser.parse_args()))
