"""Fit an adapter's whitening for sentences about names, and store it in the adapter's folder.

python -m benchmarks.whitening lra/encoder/adapters/roberta-base examples/names-read.jsonl
"""

import argparse
import random
from dataclasses import replace
from pathlib import Path

from tqdm import tqdm

from lra.encoder import PairEncoder
from lra.encoder.adapter import read_adapter, write_adapter
from lra.encoder.training.examples import read_source
from lra.encoder.whitening import fit_whitening

SENTENCES_PER_RELATION = 25


def main(adapter: Path, examples: Path) -> None:
    encoder, generator = PairEncoder(adapter=adapter), random.Random(0)
    relations = [
        encoder.read(
            generator.sample(each.examples, min(SENTENCES_PER_RELATION, len(each.examples)))
        )
        for each in tqdm(read_source(examples), unit="relation")
    ]
    write_adapter(replace(read_adapter(adapter), whitening=fit_whitening(relations)), adapter)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Fit an adapter's whitening.")
    parser.add_argument("adapter", type=Path, help="the adapter's folder")
    parser.add_argument("examples", type=Path, help="sentences, as the training command takes them")
    main(**vars(parser.parse_args()))
