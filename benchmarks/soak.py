"""Mixed requests from many clients, while documents are added and the model is swapped.

    python -m benchmarks.soak DATA [--seconds 600] [--clients 32]

It serves a copy of DATA, which must hold English text and a model, and prints a Markdown table.
It exits with 1 on a 5xx other than 503, on a wrong count, or if memory or Java's threads grow.
"""

import argparse
import http.client
import json
import random
import secrets
import shutil
import statistics
import sys
import tempfile
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from tqdm import tqdm

from indexer.store.folder import DataFolder
from tests.server import serving

MARK = "soakmark soakword"  # No corpus has these, and no other query matches an upload.
MARKS_AN_UPLOAD = 200
UPLOADS_A_SWAP = 5
SMALL_MODEL = {"mined_pairs": 3000, "space_words": 3000, "num_patterns": 1000, "k": 100}
GROWTH = 1.1  # The most that the last third's median may be of the middle third's.
GAUGES = {"process_resident_memory_bytes": "Resident memory, MB", "lra_jvm_threads": "JVM threads"}


class Soak:
    def __init__(self, port, key):
        self.port, self.key = port, key
        self.over = threading.Event()
        self.submitted = self.committed = self.swaps = 0
        self.outcomes, self.faults, self.counted = [], [], []
        near = {"query": "the", "limit": 2000, "measure": "logdice"}
        self.words = [row["word"] for row in self.ask("/collocates", near)[1]["collocates"]]
        queries = [f'[5]>("{word}"^"of")' for word in self.words[:200]]
        results = self.ask("/count", {"queries": queries})[1]["results"]
        self.known = [(row["query"], row["count"]) for row in results]

    def ask(self, route, body=None):
        headers = {"Content-Type": "application/json", "Authorization": f"Bearer {self.key}"}
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as link:
            link.request("POST" if body else "GET", route, body and json.dumps(body), headers)
            response = link.getresponse()
            text = response.read().decode()
        return response.status, json.loads(text) if text.startswith("{") else text

    def client(self, seed):
        generator = random.Random(seed)
        while not self.over.is_set():
            least = self.committed
            route, body, expected = self.request(generator)
            start = time.perf_counter()
            status, answer = self.ask(route, body)
            self.outcomes.append((route, status, time.perf_counter() - start))
            if status == 503:
                time.sleep(0.1)
            elif status != 200:
                self.faults.append(f"{route} {body}: {status} {answer}")
            elif route == "/count":
                uploads = range(least, self.submitted + 1)
                right = [n * MARKS_AN_UPLOAD for n in uploads] if expected is None else [expected]
                self.counted.append(answer["count"] in right)
                if answer["count"] not in right:
                    self.faults.append(f"{body}: counted {answer['count']}, not one of {right}")

    def request(self, generator):
        """A route, a body, and the count that it must give if no upload changes that."""
        word = generator.choice(self.words)
        a, b, *others = (":".join(generator.sample(self.words, 2)) for _ in range(6))
        query, count = generator.choice(self.known)
        padding = " " * generator.randrange(20)  # So that only some are answered from memory.
        return generator.choice(
            [
                ("/count", {"query": f'"{MARK}"{padding}'}, None),
                ("/count", {"query": query + padding}, count),
                ("/search", {"query": f'"{word} *"'}, None),
                ("/group", {"query": f'"{word} of *"'}, None),
                ("/phrases", {"pair": a}, None),
                ("/similarity", {"a": a, "b": b}, None),
                ("/analogy", {"stem": a, "choices": [b, *others]}, None),
                ("/health", None, None),
            ]
        )

    def writer(self):
        while not self.over.is_set():
            self.submitted += 1
            texts = (f"{MARK} soak{self.submitted}x{n}" for n in range(MARKS_AN_UPLOAD))
            self.committed += self.job("index", {"documents": [{"contents": t} for t in texts]})
            if self.committed % UPLOADS_A_SWAP == 0:
                self.swaps += self.job("build", {"parameters": SMALL_MODEL})

    def job(self, kind, body):
        id = self.ask(f"/jobs/{kind}", body)[1]["id"]
        while not self.over.wait(0.5):
            if (job := self.ask(f"/jobs/{id}")[1])["finished"]:
                if job["state"] != "succeeded":
                    self.faults.append(f"{kind} job: {job['error']}")
                return job["state"] == "succeeded"
        return False

    def gauges(self):
        lines = (line.split() for line in self.ask("/metrics")[1].splitlines())
        values = {words[0]: float(words[1]) for words in lines if words[0] in GAUGES}
        return [values[name] / (2**20 if name.endswith("bytes") else 1) for name in GAUGES]

    def run(self, seconds, clients):
        samples, end = [], time.monotonic() + seconds
        with ThreadPoolExecutor(clients + 1) as pool, tqdm(total=seconds, mininterval=10) as bar:
            tasks = [
                pool.submit(self.writer),
                *(pool.submit(self.client, n) for n in range(clients)),
            ]
            try:
                while time.monotonic() < end or len(samples) < 3:
                    time.sleep(1)
                    samples.append(self.gauges())
                    bar.update(min(seconds, int(seconds - end + time.monotonic())) - bar.n)
            finally:
                self.over.set()
        for task in tasks:
            task.result()
        return samples

    def report(self, samples):
        statuses = Counter(status for _, status, _ in self.outcomes)
        yield "Requests", f"{len(self.outcomes):,}"
        yield "By status", ", ".join(f"{status}: {n:,}" for status, n in sorted(statuses.items()))
        yield "Counts checked, wrong", f"{len(self.counted):,}, {self.counted.count(False):,}"
        yield "Uploads, model swaps", f"{self.committed}, {self.swaps}"
        if not self.swaps:
            self.faults.append("the model was never swapped: run for longer, or on less text")
        for route in ["/health", "/count", "/similarity"]:
            times = [1000 * seconds for asked, _, seconds in self.outcomes if asked == route]
            cuts = statistics.quantiles(times, n=20)
            yield f"`{route}`, median and 95th percentile, ms", f"{cuts[9]:.0f}, {cuts[18]:.0f}"
        for name, series in zip(GAUGES.values(), zip(*samples, strict=True), strict=True):
            size = len(series)
            thirds = [
                statistics.median(series[n * size // 3 : (n + 1) * size // 3]) for n in range(3)
            ]
            yield f"{name}, median of each third", ", ".join(f"{third:,.0f}" for third in thirds)
            if thirds[2] > GROWTH * thirds[1] + 2:  # A new peak of load may add a thread or two.
                self.faults.append(f"{name} grew")


def _own_state(data):
    """A model has folders of that name too."""
    return lambda home, names: ["state"] if Path(home) == Path(data) else []


def copy(data, to):
    """An upload would drop a starter corpus that nobody had asked for."""
    folder = DataFolder(shutil.copytree(data, to, ignore=_own_state(data)))
    with folder.writing("preparing a benchmark") as manifest:
        folder.commit(manifest.model_copy(update={"default_starter": False}))
    return to


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--clients", type=int, default=32)
    options, key = parser.parse_args(), secrets.token_hex()
    with (
        tempfile.TemporaryDirectory() as work,
        serving(copy(options.data, Path(work, "data")), admin_key=key) as server,
    ):
        words = server.get("/ready").json()["words"]
        soak = Soak(server.base_url.port, key)
        rows = list(soak.report(soak.run(options.seconds, options.clients)))
    print(f"| {options.clients} clients, {options.seconds} s, {words:,} words | |\n|---|--:|")
    print(*(f"| {name} | {value} |" for name, value in rows), sep="\n")
    sys.exit("\n".join(soak.faults[:20]) or None)


if __name__ == "__main__":
    main()
