import textwrap

import pytest

from indexer.text.language import Language

PARAGRAPHS = [
    "Der Reiher stand den ganzen Tag am Ufer. Er sah auf das Wasser, in dem die kleinen Fische "
    "schwammen, und rührte sich nicht. Am Abend flog der graue Reiher über die Wiesen davon.",
    "Am Morgen kam er wieder an den See und stand dort, bis die Sonne hoch am Himmel war. Dann "
    "stieß er zu, und der Fisch war sein. So ging es viele Tage lang, bis der Frost kam.",
]
BOOK = """The Project Gutenberg eBook of Le Héron

*** START OF THIS PROJECT GUTENBERG EBOOK LE HÉRON ***
Le héron attend.
End of the Project Gutenberg EBook of Le Héron
*** END OF THIS PROJECT GUTENBERG EBOOK LE HÉRON ***
A licence.
"""


@pytest.mark.parametrize(
    ("broken", "elsewhere", "code", "expected"),
    [
        ("Regie-\nrung", "", "de", "Regierung"),
        ("Regie-\nrung", "", "none", "Regie-rung"),
        ("Zwirbel-\nquax", "(zwirbelquax)", "none", "Zwirbelquax"),
        ("Zwirbel\xad\nquax", "", "none", "Zwirbelquax"),
        ("Zwirbel¬\nquax", "", "none", "Zwirbelquax"),
        ("Haus-\nund Hoftür", "", "de", "Haus-und Hoftür"),
        ("Nord-\nAmerika", "Nordamerika", "de", "Nord-Amerika"),
        ("to-\nday", "to-day", "en", "to-day"),
        ("well-\nread", "", "en", "well-read"),
    ],
)
def test_a_word_is_rejoined_only_if_it_is_known(passages, broken, elsewhere, code, expected):
    options = {"passage": "paragraph", "language": lambda: Language(code)}
    assert passages("a.txt", f"{broken}\n\n{elsewhere}", **options)[0] == expected


@pytest.mark.parametrize("repeats", [1, 200])
@pytest.mark.parametrize("page", ["", "7\n", "\n- 7 -\n\n", "\n7\n\n\f", "\f"])
def test_wrapped_text_with_no_blank_lines(passages, page, repeats):
    lines = [f"{line}\n" for each in PARAGRAPHS for line in textwrap.wrap(each, 52)]
    lines.insert(1, page)
    assert passages("a.txt", "".join(lines) * repeats + "8\n") == PARAGRAPHS * repeats


def test_numbers_that_are_text_stay(passages):
    paragraphs = ["1", PARAGRAPHS[0], "2", PARAGRAPHS[1], "1901", "1902"]
    assert passages("a.txt", "\n\n".join(textwrap.fill(p, 52) for p in paragraphs)) == paragraphs


def test_gutenbergs_boilerplate_goes_and_the_text_around_it_stays(passages, log):
    assert passages("a.txt", BOOK * 2) == ["Le héron attend."] * 2
    assert "a.txt: Project Gutenberg's header and licence were left out" in log.notices
    joined = f"Avant.\n{BOOK}Subscribe to hear about new eBooks.\nAprès.\n{BOOK}"
    assert passages("a.txt", joined) == ["Avant.", "Le héron attend.", "Après.", "Le héron attend."]
