import pytest

from indexer.errors import SourceError
from indexer.sources.formats import xml
from tests.indexer.sources.samples import XML


def tei(declarations, text):
    return f"<!DOCTYPE TEI [{declarations}]><TEI><text><p>{text}</p></text></TEI>"


@pytest.mark.parametrize("field", ["corps", "un.corps"])
def test_a_named_element_is_a_record(read, field):
    first, second = read("a.xml", XML, field=field)
    assert (first.name, first.passages) == ("x", ["Très bon à Lyon."])
    assert first.fields == {"path": "a.xml", "site": "a", "id": "x", "note": "5", "par": "Anne"}
    assert (second.name, second.passages) == ("a.xml, line 4", ["Un.", "Deux."])
    assert second.fields == {"path": "a.xml", "site": "a", "lang": "fr"}


def test_a_missing_element_lists_those_that_exist(read, log):
    with pytest.raises(SourceError, match="name the element with the text in --field"):
        read("a.xml", XML)
    assert read("a.xml", XML, field="text") == []
    assert "no element 'text' (those with text are 'note', 'b', 'corps'" in log.unread[0][1]


def test_a_declared_encoding(passages):
    content = '<?xml version="1.0" encoding="Shift_JIS"?><a>石工</a>'.encode("cp932")
    assert passages("a.xml", content, field="a") == ["石工"]


def test_no_entity_is_read_from_outside(passages, write, log):
    other = write("other.txt", "no")
    assert passages("a.xml", tei(f'<!ENTITY x SYSTEM "{other}">', "Oak &x;")) == ["Oak"]
    assert log.notices == ["a.xml: entities that are defined outside the file were left out"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (tei('<!ENTITY a "ha"><!ENTITY b "&a;&a;">', "&b;"), "'b' is long or holds others"),
        (tei('<!ENTITY a "ha"><!ENTITY b "&#38;a;">', "&b;"), "'b' is long or holds others"),
        (tei(f'<!ENTITY a "{"ha" * 600}">', "&a;"), "'a' is long"),
        (tei(f'<!ENTITY a "{"ha" * 400}">', "&a;" * 100), "an element is past 10,000"),
        (tei("", "<hi>" * 300), "nested more than 200 deep"),
        (tei("", "\nR & D"), "line 2: not valid XML"),
    ],
    ids=range(6),
)
def test_what_is_past_a_limit_or_malformed_is_refused(passages, monkeypatch, content, message):
    monkeypatch.setattr(xml, "MAX_ELEMENT_CHARACTERS", 10_000)
    with pytest.raises(SourceError, match=message):
        passages("a.xml", content)


@pytest.mark.parametrize("tag", ["hi", "div", "note"])
def test_the_deepest_nesting_that_is_allowed_is_read(passages, tag):
    assert passages("a.xml", tei("", f"<{tag}>" * 197 + "Oak" + f"</{tag}>" * 197)) == ["Oak"]
