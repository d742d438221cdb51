import bz2
import gzip
import lzma
import zipfile
from functools import partial

import pytest
import zstandard

from indexer.errors import SourceError
from tests.indexer.sources.packing import tarred, zipped

COMPRESSORS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zst": zstandard.compress,
}
PACKERS = {
    **COMPRESSORS,
    "zip": lambda content: zipped({"a.txt": content}),
    "bz2.zip": lambda content: zipped({"a.txt": content}, zipfile.ZIP_BZIP2),
    "lzma.zip": lambda content: zipped({"a.txt": content}, zipfile.ZIP_LZMA),
    "tgz": lambda content: tarred({"a.txt": content}, "w:gz"),
}
NUMBERS = "".join(f"Line {number}.\n" for number in range(5000)).encode()


@pytest.mark.parametrize("suffix", COMPRESSORS)
def test_joined_compressed_files_are_read_to_the_end(passages, suffix):
    content = b"".join(map(COMPRESSORS[suffix], [b"text\n", NUMBERS, b"End."]))
    assert passages(f"a.csv.{suffix}", content) == [*NUMBERS.decode().splitlines(), "End."]


@pytest.mark.parametrize("pack", [zipped, tarred, partial(tarred, mode="w:xz")])
def test_members_are_read_or_listed(documents, write, log, pack):
    members = {
        "../a.txt": b"Oak.",
        "logo.png": b"\x89PNG\0\0\0\1\2\3\4\5",
        "__MACOSX/._a.txt": b"junk",
        "in/b.jsonl.gz": gzip.compress(b'{"id": "b", "text": "Elm."}'),
        "c.zip": zipped({"c.md": "*Ash.*"}),
    }
    found = documents(write("all", pack(members)))
    assert found == [("all/../a.txt", ["Oak."]), ("b", ["Elm."]), ("all/c.zip/c.md", ["Ash."])]
    assert log.unread == [("all/logo.png", "not text"), ("all/__MACOSX/._a.txt", "hidden")]


@pytest.mark.parametrize("suffix", PACKERS)
@pytest.mark.parametrize("kept", [slice(300), slice(-3)])
def test_a_file_that_is_cut_short_is_never_taken_for_whole(passages, log, suffix, kept):
    content = PACKERS[suffix](NUMBERS)[kept]
    with pytest.raises(SourceError, match=f"a.{suffix}.*cannot be unpacked"):
        passages(f"a.{suffix}", content)
    passages(f"a.{suffix}", content, skip_bad=True)
    assert log.unread[0][0].startswith(f"a.{suffix}")


TAR = tarred({"a.txt": b"Oak.", "b.txt": b"Elm.", "c.txt": b"Ash."})


@pytest.mark.parametrize(
    "content",
    [
        *(TAR[:size] for size in (1024, 1100, 1538, 2048, 3072)),
        TAR[:1024] + b"x" + TAR[1025:],
        TAR[:1024] + bytes(1024) + TAR[2048:],
        TAR[:2048] + bytes(512) + TAR[2560:],
        TAR + TAR,
    ],
    ids=range(9),
)
def test_a_tar_never_loses_its_later_members_in_silence(passages, log, content):
    with pytest.raises(SourceError, match=r"a\.tar.*cannot be unpacked"):
        passages("a.tar", content)
    assert passages("a.tar", content, skip_bad=True)[0] == "Oak."
    assert log.unread


def test_the_padding_of_a_tar_may_hold_any_bytes(passages):
    assert passages("a.tar", TAR[:4096] + b"x" * 512) == ["Oak.", "Elm.", "Ash."]


@pytest.mark.parametrize("suffix", PACKERS)
def test_expansion_is_limited_even_when_bad_records_are_skipped(passages, suffix):
    content = PACKERS[suffix](b"oak " * 250_000)
    with pytest.raises(SourceError, match=r"more than 5 times.*LRA_MAX_EXPANSION"):
        passages(f"a.{suffix}", content, max_expansion=5, skip_bad=True)
    assert len(passages(f"a.{suffix}", content, max_expansion=10)) == 1


def test_members_share_the_limit(passages):
    content = zipped({f"{number}.txt": "oak " * 25_000 for number in range(10)})
    with pytest.raises(SourceError, match="LRA_MAX_EXPANSION"):
        passages("a.zip", content, max_expansion=5)


def test_nesting_is_limited(passages):
    content = b"oak"
    for _ in range(9):
        content = gzip.compress(content)
    with pytest.raises(SourceError, match="8 layers"):
        passages("a.gz", content)
