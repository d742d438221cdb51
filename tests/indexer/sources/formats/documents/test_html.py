import pytest

from indexer.errors import SourceError
from indexer.sources.formats.documents import html as markup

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
    monkeypatch.setattr(markup, "MAX_MARKDOWN_CHARACTERS", 4)
    assert passages("a.md", "Oak.") == ["Oak."]
    with pytest.raises(SourceError, match=r"a\.md: is past the limit of 4 characters"):
        passages("a.md", "Oaks.")
