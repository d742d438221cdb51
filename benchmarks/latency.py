"""How long a server takes over two unseen pairs by one method, and how much memory it holds.

python -m benchmarks.latency DATA QUESTIONS... [--method best]
"""

import argparse
import random
from pathlib import Path

import numpy as np

from benchmarks.measure import figure, table
from benchmarks.serving import serving
from service.operations.evaluation import read_items

WARMING, TIMED = 20, 100


def main(data: Path, files: list[Path], method: str) -> None:
    rows = []
    with serving(data) as server:
        for file in files:
            pairs = sorted({min(p, p.reversed()) for q in read_items(file)[1] for p in q.pairs})
            drawn = iter(random.Random(0).sample(pairs, 2 * (WARMING + TIMED)))
            bodies = [{"a": a, "b": b, "method": method} for a, b in zip(drawn, drawn, strict=True)]
            ms = 1000 * np.array([server.call("/similarity", body) for body in bodies])
            figures = [ms[0], *np.percentile(ms[WARMING:], [50, 95]), server.memory.peak()]
            rows.append([file.stem, *map(figure, figures)])
    header = ["Pairs of", "First, ms", "Median, ms", "95th percentile, ms", "Peak GB"]
    table(f"/similarity by {method}:", header, rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time /similarity on unseen pairs.")
    parser.add_argument("data", type=Path, help="a data folder with a model")
    parser.add_argument("files", type=Path, nargs="+", help="questions with 240 pairs or more")
    parser.add_argument("--method", default="best")
    main(**vars(parser.parse_args()))
