import pytest

from lra.errors import InputError
from lra.files.termfile import read_terms

TERMS = [["aspirin"], ["2,4-D"], ["TNF-α", "TNFα", "TNF-alpha"]]


@pytest.mark.parametrize(
    "text",
    [
        "aspirin\n2,4-D\nTNF-α\tTNFα\tTNF-alpha\n",
        "# Mine\naspirin\n\n2,4-D\nTNF-α, TNFα, TNF-alpha",
        "aspirin\r\n2,4-D\r\nTNF-α | TNFα | TNF-alpha\r\n",
        'aspirin;;\n"2,4-D";;\nTNF-α;TNFα;TNF-alpha\n',
        'id,Term,Aliases\n1,aspirin,\n2,"2,4-D",\n3,TNF-α,TNFα|TNF-alpha\n',
        "My list\n\nterm\talias\naspirin\n2,4-D\nTNF-α\tTNFα\nTNF-α\tTNF-alpha\nAspirin\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_list_is_read_however_it_was_saved(tmp_path, text, encoding):
    (tmp_path / "terms").write_bytes(text.encode(encoding))
    assert read_terms(tmp_path / "terms") == TERMS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "holds no terms"),
        ('{"a": ["b"]}', "is JSON"),
        ("a1\n???\n", "line 2: '...' needs a word"),
        ("a1\tb1\nc1\tB1\n", "line 2: 'B1' is already a name of 'a1'"),
        ("a1\tb1\n\tc1\n", "line 2: there is no term"),
        ("\t".join(f"a{n}" for n in range(200)), "up to 100 aliases"),
    ],
)
def test_a_bad_list_is_refused(tmp_path, text, message):
    (tmp_path / "terms").write_text(text)
    with pytest.raises(InputError, match=message):
        read_terms(tmp_path / "terms")
