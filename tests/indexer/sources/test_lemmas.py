import pytest

from indexer.errors import SourceError
from indexer.sources.lemmas import save_lemmas
from indexer.text.language import Language


def with_table(folder, content, code="none"):
    (folder / "table").write_bytes(content)
    save_lemmas(folder / "table", Language(code), folder / "saved")
    return Language(code, table=folder / "saved")


@pytest.mark.parametrize(
    "content",
    [
        "Füße\tFuß\nFüßen\tFuß\tNOUN\n".encode(),
        "# Mine\r\n\r\nFüße  Fuß\r\nFüßen Fuß".encode("cp1252"),
        'Lemma;POS;Form\n"Fuß";N;"Füße"\nFuß;N;Füßen\n;;\n'.encode("utf-8-sig"),
        "word, lemma\nFüße, Fuß\nFüßen, Fuß\n".encode("utf-16"),
    ],
)
def test_a_table_as_people_save_it(tmp_path, content):
    language = with_table(tmp_path, content)
    assert language.forms("füsse") == language.forms("fuss") == ("fuss", "füsse", "füssen")
    assert language.lemma("füssen") == "fuss"


def test_a_table_overrides_the_language_and_leaves_the_rest(tmp_path):
    language = with_table(tmp_path, b"kine\tcow\nleaves\tleaf\n", "en")
    assert {"kine", "cow", "cows"} <= set(language.forms("cows")) & set(language.forms("kine"))
    assert "leaves" in language.forms("leaf") and "leaves" not in language.forms("leave")
    assert language.lemma("went") == "go"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a\tb\nc\n", "line 2: each line needs a word"),
        (b"form,lemma\n", "holds no lemmas"),
        (b"PK\x03\x04" + bytes(range(32)) * 9, "not text"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, content, message):
    with pytest.raises(SourceError, match=message):
        with_table(tmp_path, content)
