import pytest

from indexer.errors import SourceError
from indexer.sources import decoding

LINES = ["The mason’s café.", "“CAFÉ” costs 5 €."]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\n\n", " \r\n\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_way_of_saving_gives_the_same_passages(passages, encoding, end):
    assert passages("a.txt", end.join(LINES).encode(encoding)) == LINES


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("size", [1, 2, 3, 7])
def test_a_block_may_end_anywhere(passages, monkeypatch, encoding, size):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", size)
    content = "é 𠮷\r\nb\r\n\r\nc".encode(encoding)
    assert passages("a.txt", content, passage="paragraph") == ["é 𠮷 b", "c"]


def test_windows_1252_is_noticed_far_into_a_file(passages, log):
    assert passages("a.txt", b"Plain text.\n" * 100_000 + b"caf\xe9")[-1] == "café"
    assert "a.txt: read as Windows-1252 where it is not UTF-8" in log.notices


def test_one_stray_byte_does_not_spoil_utf_8(passages):
    assert passages("a.txt", "naïve café ".encode() + b"\xa35") == ["naïve café £5"]


def test_another_script_is_refused_rather_than_garbled(passages):
    with pytest.raises(SourceError, match=r"a\.txt: is not UTF-8.*iconv"):
        passages("a.txt", "Каменщик работает с камнем.".encode("cp1251"))


def test_utf_16_that_is_cut_short_is_an_error(passages):
    with pytest.raises(SourceError, match="cut short"):
        passages("a.txt", "stone".encode("utf-16")[:-1])


def test_a_line_of_two_million_words_is_one_passage(passages):
    line = "oak elm " * 1_000_000 + "x" * 40_000
    assert passages("a.txt", f"{line}\nend") == [line, "end"]


def test_utf_8_that_was_joined_to_windows_1252_stays_utf_8(passages):
    western = ["A naïve “IRMÃ” ordered “thé”.", "CAFÉ” it said."]
    content = "The mason’s café.\n".encode() + "\n".join(western).encode("cp1252")
    assert passages("a.txt", content) == ["The mason’s café.", *western]
