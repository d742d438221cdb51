import random

import numpy as np
import pytest

from indexer.text.language import Language
from lra.terms.glossary import Glossary
from lra.terms.grammar import function_words
from lra.terms.line import read_line
from lra.terms.marking import Marker

ENGLISH = Language()
NAMES = ["indira", "gandhi", "paris", "nile"]
WORDS = [
    "prime",
    "rheumatoid",
    "minister",
    "severe",
    "patients",
    "cocaine",
    "seizures",
    "heart",
    "wide",
    "flows",
    "new",
    "took",
    "oil",
    "river",
]
PHRASES = ["rheumatoid arthritis", "type 2 diabetes", "lung cancer", "small cell lung cancer"]


def terms(text, language=ENGLISH, given=(), stops=None, **options):
    words = [*NAMES, *WORDS]
    rows, counts, names = np.zeros(len(words)), np.full(len(words), 99), np.isin(words, NAMES)
    stops = stops or function_words(None, language)
    glossary = Glossary(words, rows, counts, names, stops, PHRASES, given)
    mentions = Marker(glossary, language, **options).mentions(read_line(text, language))
    return [each.written for each in mentions]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Rheumatoid arthritis and type 2 diabetes.", "rheumatoid arthritis|type 2 diabetes"),
        ("In severe small-cell lung cancers.", "severe|small-cell lung cancers"),
        ("Of the lung, cancer.", "lung|cancer"),
        ("Patients had cocaine-induced seizures.", "patients|cocaine|induced|seizures"),
        ("With TNF-α, 5-fluorouracil or AT&T.", "TNF-α|5-fluorouracil|AT&T"),
        ("It is non-toxic in 12 of 30, in 1987.", "non-toxic|1987"),
        ("The Eagle Has Landed is by Jack Higgins.", "The Eagle Has Landed|Jack Higgins"),
        ("The Nile flows.", "Nile|flows"),
        ('It is in "A Room with a View".', "A Room with a View"),
        ("By J. R. R. Tolkien and Ludwig van Beethoven.", "J. R. R. Tolkien|Ludwig van Beethoven"),
        ("At the Bank of England in Paris.", "Bank of England|Paris"),
        ("It is Prime Minister Indira Gandhi's.", "Prime Minister|Indira Gandhi"),
        ("On Apollo 11, not in Paris 30 times.", "Apollo 11|Paris|times"),
        ("Then I was with Charles I and the WHO.", "Charles I|WHO"),
        ("It was hypertrophic cardiomyopathy.", "hypertrophic cardiomyopathy"),
        ("Severe Seizures In Patients With Heart Oil", "severe|seizures|patients|heart|oil"),
        ('In "Dune: Part Two".', "Dune Part Two"),
        ("", ""),
    ],
)
def test_terms_come_whole_and_as_they_are_written(text, expected):
    assert "|".join(terms(text)) == expected


def test_an_alias_is_written_as_its_term():
    given = [["TNF-α", "TNFα", "tumour necrosis factor"]]
    assert terms("TNFα is a tumour necrosis factor.", given=given) == ["TNF-α"] * 2


def test_a_fixed_term_cuts_a_phrase_and_a_known_one_does_not():
    text = "A lung cancer is a loss of heart."
    assert terms(text, known=["cancer", "loss of heart"]) == ["lung cancer", "loss of heart"]
    assert terms(text, fixed=["cancer"]) == ["lung", "cancer", "loss", "heart"]


def test_an_elided_article_is_no_part_of_a_term():
    assert terms("Dans l'eau.", Language("fr"), stops=["dans", "l", "l'"]) == ["eau"]


def test_german_nouns_are_not_joined_by_an_article():
    text, stops = "Er ist der Sohn der Königin und Otto von Bismarck.", ["er", "ist", "der", "und"]
    assert terms(text, Language("de"), stops=stops) == ["Sohn", "Königin", "Otto von Bismarck"]


@pytest.mark.parametrize("code", ["en", "de", "none"])
def test_any_text_can_be_marked_and_its_terms_are_pieces_of_it(code):
    """Some words have no gap between them, as in 11¹, and some share their place, as in ½."""
    pieces = ["Paris", "The", "of", "Nile", "oil", "type 2 diabetes", "11", "1987", "J", "TNF", "α"]
    pieces += [*" " * 12, *",.;:()-'\"/&+", "'s", "¹", "½", "漢", "\u00ad", "\u0301", "\t"]
    generator, language = random.Random(0), Language(code)
    for _ in range(3000):
        text = "".join(generator.choices(pieces, k=generator.randint(0, 14)))
        for term in terms(text, language, stops=frozenset({"the", "of"})):
            assert term and "".join(term.split()).lower() in "".join(text.split()).lower()
