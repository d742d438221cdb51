"""Coverage-guided fuzzing of the file readers. It needs `pip install atheris`.

    python -m tests.fuzz.fuzz_sources -max_total_time=120

Any bytes must give well-formed passages or a SourceError.
"""

import bz2
import gzip
import io
import lzma
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import atheris
import zstandard

with atheris.instrument_imports(include=["indexer", "html", "_markupbase"]):
    from indexer.errors import SourceError
    from indexer.sources import ReadLog, ReadOptions
    from indexer.sources.formats.reading import read_documents
    from indexer.sources.inputs import Input

SAMPLES = {
    "a.txt": "Dr. Mason’s wall is built of stone and it\nstands. Yes!\n\nOak.\r\n".encode(),
    "a": "café\n".encode("utf-16"),
    "a.jsonl": b'{"id": 1, "text": "a\\nb \\ud83d"}\n[{"contents": ["c"]}]\n',
    "a.csv": b'title\n\nid,text\n1,"a ""b""\nc"\n',
    "a.tsv": b'text\tid\n"a" b\t1\n',
    "a.html": b'<meta charset="koi8-r"><p>a&amp;&#233;<br><script>b</script><![if x]><!-- c -->',
    "a.md": b"---\na: b\n---\n# A\n\n- *b* [c](d) &#233;\n\n|a|\n|-|\n|b|\n",
}
NAMES = list(SAMPLES)
PASSAGES = ["auto", "paragraph", "line", "sentence"]


def read(data):
    """The first byte picks the file's name, the second the options, and the rest is its content."""
    if len(data) < 2:
        return
    options = ReadOptions(PASSAGES[data[1] % 4], skip_bad=bool(data[1] & 4), max_expansion=2)
    stream = io.BufferedReader(io.BytesIO(data[2:]))
    file = Input(NAMES[data[0] % len(NAMES)], stream, options, ReadLog())
    try:
        for document in read_documents(file, len(data)):
            document.name.encode()
            for passage in document.passages:
                assert passage.encode() and "\n" not in passage and "\r" not in passage
    except SourceError as error:
        str(error).encode()


def seeds():
    for number, content in enumerate(SAMPLES.values()):
        for pack in (bytes, gzip.compress, bz2.compress, lzma.compress, zstandard.compress):
            yield bytes([number, number]) + pack(content)
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w", method) as archive:
            archive.writestr("é.csv", SAMPLES["a.csv"])
        yield b"\0\4" + stream.getvalue()
    member = tarfile.TarInfo("é.txt")
    member.size = 3
    yield b"\0\4" + member.tobuf() + b"oak".ljust(1536, b"\0")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds()):
            Path(corpus, str(number)).write_bytes(seed)
        atheris.Setup([*sys.argv, "-timeout=10", corpus], read)
        atheris.Fuzz()
