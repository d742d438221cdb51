"""How well, and how fast, five examples become a table of facts.

    python -m benchmarks.extraction top DATA datasets/in-text/wiki-report.jsonl
    python -m benchmarks.extraction gold DATA datasets/domains/biomedical/pairs.tsv
    python -m benchmarks.extraction taught DATA datasets/eval/noun-modifier-coarse.tsv
    python -m benchmarks.extraction speed DATA

DATA holds the text that the pairs come from, and a model. Each figure for extraction is the mean
over three random sets of examples. The examples themselves are never among the results.
"""

import json
import random
import statistics
from pathlib import Path

import click

from benchmarks.gold import Gold, read_relations
from service import Engine
from service.operations.relational.extraction import text_of

SEEDS = range(3)
TIMED = [
    "paris:france, tokyo:japan, cairo:egypt, buenos aires:argentina, new delhi:india",
    "smoking:lung cancer, virus:influenza, earthquake:tsunami, drought:famine, mosquito:malaria",
    "jane austen:emma, tolstoy:war and peace, homer:iliad, melville:moby dick, joyce:ulysses",
    "oak:tree, salmon:fish, sparrow:bird, violin:instrument, copper:metal",
]

data_argument = click.argument("data", type=Path)
file_argument = click.argument("file", type=Path)
method_option = click.option("--method", default="best")


@click.group(help=__doc__)
def main():
    pass


def runs(engine, pairs, limit, method):
    """For each seed, the results. The examples are drawn from the pairs that share a sentence."""
    text = text_of(engine._store.snapshot())
    for seed in SEEDS:
        shuffled = random.Random(seed).sample(pairs, len(pairs))
        seen = (pair for pair in shuffled if text.sentences([pair], 1)[0])
        examples = [next(seen) for _ in range(5)]
        yield examples, engine.extract(examples, limit=limit, method=method, passages=1).results


def words(engine, pairs):
    language = engine._store.snapshot().index.language
    return [tuple(" ".join(language.words(member)) for member in pair) for pair in pairs]


@main.command()
@data_argument
@file_argument
@method_option
def top(data, file, method):
    """The share of the top 20 that is in the gold. A member matches if half of the words agree."""
    engine, means = Engine(data), []
    for relation, pairs in read_relations([file]).items():
        gold = Gold(words(engine, pairs))
        shares = [
            gold.holds(words(engine, [(each.first, each.second) for each in results])).sum() / 20
            for _, results in runs(engine, pairs, 20, method)
        ]
        means.append(statistics.mean(shares))
        print(f"{relation}: {means[-1]:.0%}", *(f"{share:.0%}" for share in shares), flush=True)
    print(f"Mean: {statistics.mean(means):.1%}")


@main.command()
@data_argument
@file_argument
@method_option
@click.option("--save", type=click.File("w"), help="A file for every result, as JSONL, to label.")
def gold(data, file, method, save):
    """The gold pairs in the top 200. Both members must be the gold's, but for their inflection."""
    engine = Engine(data)
    keys = text_of(engine._store.snapshot()).keys
    for relation, pairs in read_relations([file]).items():
        listed, counts = set(map(keys, pairs)), []
        for examples, results in runs(engine, pairs, 200, method):
            right = [keys((each.first, each.second)) in listed for each in results]
            counts.append(sum(right))
            for each, is_gold in zip(results, right, strict=True) if save else ():
                about = {"relation": relation, "examples": list(map(str, examples))}
                print(
                    json.dumps(about | {"gold": is_gold} | each.model_dump()), file=save, flush=True
                )
        print(f"{relation}: {statistics.mean(counts):.1f}", *counts, flush=True)


@main.command()
@data_argument
@file_argument
@click.option("--each", type=int, help="How many pairs of each relation to take. Unset, all.")
def taught(data, file, each):
    """Cross-validate on all the relations. Then teach half, and ask about the others too.

    It stores a classifier called benchmark in DATA while it runs.
    """
    engine = Engine(data, time_limit_ms=10**8, cache_pairs=20_000)
    relations = {
        name: random.Random(0).sample(pairs, min(each or len(pairs), len(pairs)))
        for name, pairs in sorted(read_relations([file]).items())
    }
    lesson = [(pair, name) for name, pairs in relations.items() for pair in pairs]
    print(engine.teach("benchmark", lesson).model_dump(exclude={"labels", "warnings"}), flush=True)
    half = list(relations)[::2]
    engine.teach("benchmark", [(pair, name) for pair, name in lesson if name in half])
    others = [pair for pair, name in lesson if name not in half]
    results = engine.classify(pairs=others, classifier="benchmark").results
    refused = statistics.mean(each.label is None for each in results)
    print(f"Refused, of {len(others)} pairs of other relations: {refused:.1%}")
    engine.forget("benchmark")


@main.command()
@data_argument
@method_option
def speed(data, method):
    """The seconds that a running server takes for 20 results, and its peak memory."""
    from benchmarks.serving import serving  # It needs psutil.

    with serving(data) as server:
        server.call("/similarity", {"a": "mason:stone", "b": "potter:clay", "method": method})
        for examples in TIMED:
            seconds = server.call("/extract", {"examples": examples.split(", "), "method": method})
            print(f"{examples.split(', ')[0]}: {seconds:.1f} s", flush=True)
        print(f"/discover: {server.call('/discover', {'limit': 20}):.1f} s")
        print(f"Peak memory: {server.memory.peak():.2f} GB")


if __name__ == "__main__":
    main()
