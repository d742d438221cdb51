"""Writing one shard. It needs nothing from any other, so shards can be built anywhere at once."""

import json
import shutil
import uuid
from dataclasses import asdict
from pathlib import Path

from indexer import jvm
from indexer.errors import UnavailableError
from indexer.shard import checksums
from indexer.shard.batches import Batch
from indexer.shard.catalogue import CATALOGUE
from indexer.shard.fields import save_fields
from indexer.shard.reader import Shard, ShardInfo
from indexer.shard.text import save_text
from indexer.shard.tokenising import Tokenised, tokenise
from indexer.text.words import term


def write_shard(staging: Path, batch: Batch) -> ShardInfo:
    """Write `staging/<name>`, unless an earlier run finished it."""
    finished, receipt = staging / batch.name, staging / f"{batch.name}.json"
    if earlier := _finished_earlier(finished, receipt):
        return earlier

    folder = staging / f"{uuid.uuid4().hex}.partial"
    folder.mkdir(parents=True)
    try:
        tokenised = tokenise(batch.text, batch.language, batch.given)
        tokenised.save(folder)
        save_text(folder, batch.text)
        (folder / CATALOGUE).write_bytes(batch.catalogue)
        save_fields(folder, batch.fields)
        rules = {"code": batch.language.code, "rules": batch.language.rules}
        (folder / "language.json").write_text(json.dumps(rules))  # To rebuild a lost manifest.
        _write_lucene(folder, tokenised)
        info = ShardInfo(
            name=batch.name,
            words=len(tokenised.types),
            passages=len(tokenised.starts) - 1,
            text_bytes=len(batch.text),
            checksums=checksums.seal(folder),
        )
        shutil.rmtree(finished, ignore_errors=True)
        folder.rename(finished)
    finally:
        shutil.rmtree(folder, ignore_errors=True)
    receipt.write_text(json.dumps(asdict(info)))
    return info


def _finished_earlier(folder: Path, receipt: Path) -> ShardInfo | None:
    try:
        info = ShardInfo(**json.loads(receipt.read_text()))
    except (OSError, ValueError):
        return None
    return None if any(checksums.damaged(folder, info.checksums)) else info


def _write_lucene(folder: Path, tokenised: Tokenised) -> None:
    # This is the object behind pyserini.index.lucene.LuceneIndexer, whose module takes seconds to
    # import and would send each passage across JNI as text.
    options = ["-index", str(folder / "lucene"), "-input", "", "-collection", "JsonCollection"]
    options += ["-storePositions", "-pretokenized"]
    indexer = jvm.call(jvm.java_class("io.anserini.index.SimpleIndexer"), options)
    terms = "\n".join([*map(term, tokenised.vocabulary), ""]).encode()
    arrays = tokenised.ids.tobytes(), tokenised.starts.tobytes()
    try:
        failure = jvm.call(jvm.java_class("indexer.Passages").write, indexer, terms, *arrays)
    finally:
        jvm.invoke("commit", indexer)
    (folder / "lucene/write.lock").unlink(missing_ok=True)
    if failure:
        free = shutil.disk_usage(folder).free // 2**20
        raise UnavailableError(f"Lucene could not write to {folder} ({free} MB free): {failure}")
    Shard(folder)  # Opening checks the totals.
