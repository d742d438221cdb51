"""The text that every engine is given: uncompressed, one passage a line."""

import itertools
import json
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import run

DEFAULT_SOURCES = ["starter"]
_PART_PASSAGES = 100_000  # Pyserini gives each file to one thread.


def write_text(sources: list[str], folder: str) -> None:
    from indexer.sources import ReadLog, ReadOptions, find_sources

    found = find_sources(sources, ReadOptions(downloads=Path(folder, "downloads")), ReadLog())
    documents = (document for source in found for document in source.read())
    draft = Path(folder, "corpus.partial")
    with draft.open("w", encoding="utf-8", newline="\n") as file:
        for document in documents:
            file.writelines(p.replace("\n", " ") + "\n" for p in document.passages if p.strip())
    draft.rename(draft.with_suffix(".txt"))


def write_jsonl(text: str, folder: str) -> None:
    """The same passages in the only form that Pyserini reads."""
    Path(folder).mkdir()
    numbered = enumerate(passages(text))
    while part := list(itertools.islice(numbered, _PART_PASSAGES)):
        with Path(folder, f"{part[0][0]}.jsonl").open("w", encoding="utf-8") as file:
            for number, passage in part:
                record = {"id": str(number), "contents": passage}
                print(json.dumps(record, ensure_ascii=False), file=file)


def count_words(text: str) -> int:
    """An estimate, from every hundredth passage."""
    from indexer.text.language import Language

    words = Language().words
    return 100 * sum(len(words(each)) for each in itertools.islice(passages(text), 0, None, 100))


def passages(text: str) -> Iterator[str]:
    with Path(text).open(encoding="utf-8", newline="\n") as file:
        yield from file


def prepared(sources: list[str], work: Path) -> Path:
    """The text of the sources, which is kept in `work` for the next run."""
    text, record = work / "corpus.txt", work / "sources.json"
    if record.exists() and text.exists() and json.loads(record.read_text()) != sources:
        raise SystemExit(f"{work} holds another corpus: name a different folder with --work")
    if not text.exists():
        work.mkdir(parents=True, exist_ok=True)
        record.write_text(json.dumps(sources))
        run(write_text, sources, work)
    return text
