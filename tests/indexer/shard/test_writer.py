import random
import subprocess
import sys
from collections import Counter

import pytest

from indexer import jvm
from indexer.shard.batches import Batch
from indexer.shard.catalogue import Catalogue
from indexer.shard.tokenising import tokenise
from indexer.shard.writer import write_shard
from indexer.text.language import Language
from tests.server import environment


def random_text(seed):
    """Words that share long beginnings, at every length where their keys change form."""
    generator = random.Random(seed)

    def word():
        return "a" * generator.randint(0, 14) + "".join(generator.choices("abZé½'\0-", k=4))

    sizes = generator.choices([0, 1, 5, 300], k=200)
    return [" ".join(word() for _ in range(size)) for size in sizes]


def encoded(lines):
    return "".join(f"{line}\n" for line in lines).encode()


@pytest.mark.parametrize("lines", [*map(random_text, range(3)), ["½" * 99], ["a"], ["!"]])
def test_tokens_are_the_words_of_each_passage(lines):
    made = jvm.POOL.submit(tokenise, encoded(lines), Language()).result()
    spelled = [made.vocabulary[token] for token in made.ids]
    found = [spelled[a:b] for a, b in zip(made.starts, made.starts[1:], strict=False)]
    assert found == list(map(Language().words, lines))
    assert dict(zip(made.vocabulary, made.counts, strict=True)) == Counter(spelled)


@pytest.mark.parametrize("lines", [random_text(0), ["!", "?"]])
def test_lucenes_own_checker_passes_a_shard(tmp_path, lines):
    def is_clean():
        write_shard(tmp_path, Batch("shard", encoded(lines), Catalogue().encode(), Language()))
        path = jvm.java_class("java.io.File")(str(tmp_path / "shard/lucene")).toPath()
        directory = jvm.java_class("org.apache.lucene.store.FSDirectory").open(path)
        return jvm.java_class("org.apache.lucene.index.CheckIndex")(directory).checkIndex().clean

    assert jvm.POOL.submit(is_clean).result()


def test_a_disk_that_fills_under_lucene_gives_one_clear_error(tmp_path):
    script = """
import resource, sys, pathlib
from indexer import jvm
from indexer.shard import tokenising
from indexer.shard import writer

text = b"oak elm ash oak\\n" * 100_000
tokenised = jvm.POOL.submit(tokenising.tokenise, text, tokenising.Language()).result()
resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))
print(jvm.POOL.submit(writer._write_lucene, pathlib.Path(sys.argv[1]), tokenised).exception())
"""
    command = [sys.executable, "-c", script, tmp_path]
    run = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=300)
    assert "Lucene could not write" in run.stdout
    assert "File too large" in run.stdout
    assert run.stderr == ""
