import pickle

import pytest

from indexer.errors import LanguageError, UnavailableError
from indexer.text import dictionary
from indexer.text.detection import detect
from indexer.text.dictionary import Dictionary, simplemma_dictionary
from indexer.text.language import TABLE_FILE, Language
from indexer.text.profiles import PROFILES

TEXTS = {
    "de": "Am Abend ging der Müller noch einmal hinunter zum Wehr, weil das Wasser seit Mittag "
    "gestiegen war. Seine Tochter wartete mit der Laterne an der Brücke und rief ihm zu, er solle "
    "vorsichtig sein. Niemand im Dorf konnte sich an einen so nassen Herbst erinnern.",
    "fr": "Le soir, le meunier descendit encore une fois vers l'écluse, car l'eau montait depuis "
    "midi. Sa fille l'attendait sur le pont avec une lanterne et lui criait de faire attention. "
    "Personne au village ne se souvenait d'un automne aussi pluvieux que celui de cette année.",
    "en": "In the evening the miller went down to the weir once more, because the water had been "
    "rising since noon. His daughter waited on the bridge with a lantern and called to him to take "
    "care. Nobody in the village could remember an autumn that had been as wet as this one.",
}


@pytest.mark.parametrize("name", ["de", "DE", "de-AT", "de_DE", " German "])
def test_a_language_is_named_by_code_or_name(name):
    assert Language.named(name) == Language("de")


def test_an_unknown_language_lists_the_known():
    with pytest.raises(LanguageError, match=r"unknown language 'klingon'.* de, .*none"):
        Language.named("Klingon")


def test_every_profile_compiles():
    for code in PROFILES:
        assert len(list(Language(code).sentences("One two. Three."))) == 2


def test_a_used_language_still_travels():
    language = Language("fr")
    assert language.words("l'eau") == pickle.loads(pickle.dumps(language)).words("l'eau")


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("en", "Dr. Watt met J. Smith.| “Why?”| He left in 1850.| It rained."),
        ("de", "Am 3. Mai kam Hr. Voß bzw. Frau Voß.| »Wer da?«| „Ich.“| Ö. Berg ging."),
        ("fr", "Mme. Roux arriva.| « Déjà ? »| — Oui, dit M. Roux."),
        ("hi", "वह घर गया।| फिर सो गया।"),
        ("ar", "هل ذهبت؟| نعم ذهبت."),
        ("el", "Πού είσαι;| Εδώ."),
        ("ka", "ის წავიდა.| მერე დაბრუნდა."),
        ("ru", "Это писал А. С. Пушкин.| Он жил на ул. Мойке."),
        ("zh", "你来吗？！|“来。”|好。"),
    ],
)
def test_sentences(code, text):
    expected = [sentence.strip() for sentence in text.split("|")]
    assert list(Language(code).sentences(text.replace("|", ""))) == expected


def test_lemmas_come_from_the_language():
    french = Language("fr")
    assert french.lemma("chevaux") == "cheval"
    assert {"cheval", "chevaux"} <= set(french.forms("chevaux"))
    assert french.forms("rang") == ("rang", "rangs")
    assert french.forms("zorglubs") == ("zorglubs",)
    assert french.knows("Gouvernement") and not french.knows("peutêtre")


@pytest.mark.parametrize("code", ["none", "zh"])
def test_without_a_dictionary_nothing_inflects(code):
    assert Language(code).forms("bees") == ("bees",)
    assert Language(code).lemma("bees") == "bees"


def test_a_lemma_matches_only_its_own_forms():
    assert "see" not in Language().forms("saw")
    assert "saw" in Language().forms("sees")
    assert "see" in Language(rules=1).forms("saw")


def test_english_knows_whole_words_only():
    assert [w for w in ["Lighthouse", "wellknown", "light house"] if Language().knows(w)] == [
        "Lighthouse"
    ]


def test_a_dictionary_is_folded_and_may_come_in_parts(monkeypatch, tmp_path):
    monkeypatch.setattr(dictionary, "_PART", 2)
    entries = [
        ("Füße", "Fuß"),
        ("Rang", "Rang"),
        ("Füßen", "Fuß"),
        ("rang", "ringen"),
        ("a-b", "c"),
    ]
    Dictionary.of(entries, Language("de").words).save(tmp_path / "file")
    loaded = Dictionary.load(tmp_path / "file")
    assert loaded.forms("fuss") == ["füsse", "füssen"]
    assert loaded.lemmas("rang") == ["rang", "ringen"]
    assert loaded.lemmas("ringen") == ["ringen"]
    assert loaded.forms("c") == loaded.lemmas("füs") == []


@pytest.mark.parametrize("state", ["empty", "cut short", "unwritable"])
def test_the_cache_is_only_a_cache(monkeypatch, tmp_path, state):
    def load():
        return simplemma_dictionary.__wrapped__("ms", "ms", Language("ms").words).forms("buku")

    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    if state == "unwritable":
        (tmp_path / "lra").touch()
    expected = load()
    if state == "cut short":
        (file,) = tmp_path.glob("lra/*")
        file.write_bytes(file.read_bytes()[:5000])
    assert load() == expected != []


def test_a_lost_table_is_an_error(tmp_path):
    (tmp_path / TABLE_FILE).touch()
    with pytest.raises(UnavailableError, match="lra check"):
        Language(table=tmp_path).lemma("bees")


@pytest.mark.parametrize("code", TEXTS)
def test_detection(code):
    assert detect([TEXTS[code]]) == code


def test_detection_looks_past_a_header_and_needs_enough_text():
    assert detect([TEXTS["en"]] * 20 + [TEXTS["de"]] * 200) == "de"
    assert detect([TEXTS["de"][:80]]) is None
    assert detect(f"w{number} x{number % 7}" for number in range(200)) is None
