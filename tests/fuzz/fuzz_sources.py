"""Coverage-guided fuzzing of the file readers. It needs `pip install atheris`.

    python -m tests.fuzz.fuzz_sources [NAME...] -max_total_time=120

A NAME of `SAMPLES`, such as a.vrt, confines it to that reader.
Any bytes must give well-formed passages or a SourceError.
"""

import bz2
import gzip
import io
import json
import lzma
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import atheris
import zstandard

from tests.indexer.sources import samples
from tests.indexer.sources.packing import zipped

with atheris.instrument_imports(include=["indexer", "warcio"]):
    from indexer.errors import SourceError
    from indexer.sources import ReadLog, ReadOptions
    from indexer.sources.formats.reading import read_documents
    from indexer.sources.inputs import Input, in_memory

SAMPLES = {
    "a.txt": "Dr. Mason’s wall is built of stone and it\nstands. Yes!\n\nOak.\r\n".encode(),
    "a": "café\n".encode("utf-16"),
    "a.jsonl": b'{"id": 1, "text": "a\\nb \\ud83d"}\n[{"contents": ["c"]}]\n',
    "a.csv": b'title\n\nid,text\n1,"a ""b""\nc"\n',
    "a.tsv": b'text\tid\n"a" b\t1\n',
    "a.html": b'<meta charset="koi8-r"><p>a&amp;&#233;<br><script>b</script><![if x]><!-- c -->',
    "a.md": b"---\na: b\n---\n# A\n\n- *b* [c](d) &#233;\n\n|a|\n|-|\n|b|\n",
    "wrapped.txt": b"*** START OF THE PROJECT GUTENBERG\nA govern-\nment of\n1\n\n\fmen.\n",
    "nested.json": b'{"data": [{"a": {"b": "<p>c &amp; d"}, "e": [1.5]}]}',
    "tei.xml": samples.TEI.encode(),
    "pubmed.xml": samples.PUBMED.encode(),
    "wiki.xml": samples.MEDIAWIKI.encode(),
    "a.xml": samples.XML.encode(),
    "a.conllu": samples.CONLLU.encode(),
    "a.vrt": samples.VERTICAL.encode(),
    "wiki_00": samples.WIKIEXTRACTOR.encode(),
    "a.srt": samples.SRT.encode(),
    "a.vtt": samples.VTT.encode(),
    "a.warc": samples.WARC,
    "a.pdf": samples.pdf(["A govern-", "ment.", "1"]),
    "a.docx": samples.DOCX_BODY.encode(),
    "a.epub": samples.EPUB_PARTS["b/c.opf"].encode(),
}
# A changed zip file fails its checksum, so these readers get a sound one around the bytes.
PACKAGES = {
    "a.docx": lambda part: samples.docx(part.decode(errors="replace")),
    "a.epub": lambda part: zipped(samples.EPUB_PARTS | {"b/c.opf": part}),
}
FIELDS = {"a.xml": "un.corps", "nested.json": "a.b"}
NAMES = [name for name in SAMPLES if name in sys.argv] or list(SAMPLES)
PASSAGES = ["auto", "paragraph", "line", "sentence"]


def read(data):
    """The first byte picks the file's name, the second the options, and the rest is its content."""
    if len(data) < 2:
        return
    name = NAMES[data[0] % len(NAMES)]
    options = ReadOptions(
        PASSAGES[data[1] % 4],
        FIELDS.get(name),
        skip_bad=bool(data[1] & 4),
        strip_html=bool(data[1] & 8),
        max_expansion=2,
    )
    file = Input(name, in_memory(PACKAGES.get(name, bytes)(data[2:])), options, ReadLog())
    try:
        for document in read_documents(file, len(data)):
            document.name.encode()
            json.dumps(document.fields, ensure_ascii=False, allow_nan=False).encode()
            for passage in document.passages:
                assert passage.encode() and "\n" not in passage and "\r" not in passage
                end = 0
                for token in getattr(passage, "tokens", ()):
                    assert end <= token.start < token.end <= len(passage)
                    end = token.end
    except SourceError as error:
        str(error).encode()


def seeds():
    for number, content in enumerate(map(SAMPLES.get, NAMES)):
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
        atheris.Setup(
            [*(each for each in sys.argv if each not in SAMPLES), "-timeout=10", corpus], read
        )
        atheris.Fuzz()
