import pytest

from indexer.errors import SourceError
from indexer.sources.formats.documents import markdown

PAGE = """<!DOCTYPE html><title>Walls</title><style>p { color: red }</style>
<script>if (a < b) write("<p>no</p>")</script><!-- no --><![if !IE]><![odd[ no ]]>
<p>The <b>ma</b>s&shy;on&rsquo;s
stone<br>wall<br> <br>stands<p>Oak &amp; elm<table><tr><td>one<td>two</table>end"""


@pytest.mark.parametrize("name", ["a.html", "no-suffix"])
def test_html_gives_the_visible_text_by_block(passages, name):
    expected = ["Walls", "The mason’s stone wall", "stands", "Oak & elm", "one", "two", "end"]
    assert passages(name, PAGE) == expected


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_a_declared_encoding_is_used_unless_the_page_was_saved_again(passages, encoding):
    page = '<meta charset="windows-1251"><p>Каменщик</p>'
    assert passages("a.html", page.encode(encoding)) == ["Каменщик"]


def test_markdown_loses_its_markup(passages):
    text = (
        "---\ntitle: no\n---\n# Walls\n\nThe *mason* lays\n[stone](http://no.example). Well.\n\n"
        "- oak\n- elm\n\n| a | b |\n|---|---|\n| c | d |\n"
    )
    assert passages("a.md", text) == ["Walls", "The mason lays stone. Well.", "oak", "elm", *"abcd"]
    assert passages("a.md", text, passage="sentence")[1:3] == ["The mason lays stone.", "Well."]
    assert passages("a.md", text, passage="line")[1:3] == ["The mason lays", "stone. Well."]


def test_an_absurd_character_reference_is_replaced(passages):
    assert passages("a.html", f"a &#{'9' * 5000}; b") == ["a \ufffd b"]


@pytest.mark.parametrize("tag", ["script", "style", "template", "NOSCRIPT"])
def test_a_tag_that_markdown_only_mentions_hides_nothing(passages, tag):
    text = f"Use a <{tag}> tag.\n\nOak.\n\n<{tag}>no</{tag}>\n\nElm."
    assert passages("a.md", text) == [f"Use a <{tag}> tag.", "Oak.", "Elm."]


def test_markdown_past_its_limit_is_refused(passages, monkeypatch):
    monkeypatch.setattr(markdown, "MAX_CHARACTERS", 4)
    assert passages("a.md", "Oak.") == ["Oak."]
    with pytest.raises(SourceError, match=r"a\.md: is past the limit of 4 characters"):
        passages("a.md", "Oaks.")


@pytest.mark.parametrize("tag", ["title", "iframe", "textarea", "xmp", "noframes", "plaintext"])
def test_markdown_that_mentions_a_raw_text_element_gives_no_markup(passages, tag):
    text = f"Das <{tag}> fehlt.\n\nEin *zweiter* [Verweis](x)."
    assert passages("a.md", text) == [f"Das <{tag}> fehlt.", "Ein zweiter Verweis."]


def test_what_a_browser_does_not_show_is_left_out(passages):
    page = (
        "<script src='x'/><p><ruby>東京<rp>(<rt>とうきょう<rp>)</ruby>へ<iframe><b>no</b></iframe>"
    )
    assert passages("a.html", page) == ["東京へ"]


def test_a_footnote_is_no_part_of_its_word_but_an_ending_is(passages):
    page = "M<sup>me</sup> Roux<sup><a href='#n'>3</a></sup>, 2<sup>e</sup> H<sub>2</sub>O"
    assert passages("a.html", page) == ["Mme Roux 3, 2e H2O"]


@pytest.mark.parametrize(
    ("label", "codec", "text"),
    [
        ("euc-kr", "cp949", "똠방각하"),
        ("gb2312", "gb18030", "朱镕基𠮷"),
        ("Shift_JIS", "cp932", "①髙橋"),
        ("x-sjis", "cp932", "石工"),
        ("iso-8859-9", "cp1254", "“ışık”"),
        ("tis-620", "cp874", "ช่างหิน…"),
        ("latin1", "cp1252", "“café”"),
    ],
)
def test_an_encoding_means_what_it_does_in_a_browser(passages, label, codec, text):
    assert passages("a.html", f"<meta charset={label}><p>{text}".encode(codec)) == [text]


def test_a_page_that_is_nested_absurdly_is_refused(passages):
    assert passages("a.html", "<div>" * 2000 + "Oak." + "<p><br><i></i>" * 5000) == ["Oak."]
    with pytest.raises(SourceError, match="elements open at once"):
        passages("a.html", "<div>" * 100_000)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", "---\ntitle: Mur\nlanguage: no\nauthor:\n  - Åse\n  - Per\n---\nStein."),
        ("a.md", '+++\ntitle = "Mur"\nlanguage = "no"\nauthor = ["Åse", "Per"]\n+++\nStein.'),
    ],
)
def test_front_matter_gives_fields(read, name, content):
    (document,) = read(name, content)
    assert document.passages == ["Stein."]
    assert document.fields == {
        "path": name,
        "title": "Mur",
        "language": "no",
        "author": ["Åse", "Per"],
    }


def test_a_head_gives_fields(read):
    (page,) = read("a.html", "<html lang=no><title>Mur</title><meta name=Author content=Åse>")
    assert page.fields == {"path": "a.html", "title": "Mur", "language": "no", "author": "Åse"}
