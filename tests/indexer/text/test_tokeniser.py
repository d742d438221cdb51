import random
import sys
import unicodedata

import pytest

from indexer.shard.tokenising import tokenise
from indexer.text.language import Language
from tests import word_oracle

TRICKY = (
    "aAdlLIiİıqu1ßµé'`’´ʼ·<=>.-_ \t\x00\u00a0\u00ad\u200b\u200c\u200d\ufeff\ufe0f\u20e3\u0301"
    "\u0307\u0338\u0345²₂½™℃①ⓐﬁǅŉŀ中𠮷⼀かｶﾞーก\u0e33\u0e34ᄀ\u1161بٱ\u064e\u0640\ufe70ﷺש\u05b8׳😀"
)


def random_passages(seed):
    generator = random.Random(seed)
    anything = [chr(generator.randrange(0x20, 0xD800)) for _ in range(2000)]
    anything += [chr(generator.randrange(0xE000, 0x20000)) for _ in range(500)]
    alphabets = [TRICKY, TRICKY[:13] + "'` ", [*TRICKY * 20, *anything]]
    return ["".join(generator.choices(each, k=12)) for each in alphabets for _ in range(150)]


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("de", "Donau\u00addampf\u00adschiff", "donaudampfschiff"),
        ("de", "Wort\u2060ende \u200eRand\u200f ein\u200bzwei", "wortende rand ein zwei"),
        ("fa", "می\u200cروم ميروم", "میروم میروم"),
        ("ml", "അവന്\u200d അവന്", "അവന് അവന്"),
        ("en", "☀\ufe0fsunny 1\ufe0f\u20e3one ℹ\ufe0fnote", "sunny 1one note"),
        ("ur", "کتـــاب", "کتاب"),
        ("nl", "auto's auto’s auto‘s auto´s auto`s autoʼs auto＇s", "auto's " * 7),
        ("en", "'tis the dogs’ `code` ʼeight", "tis the dogs code eight"),
        ("de", "Klebfix™ Klebfix℠ Klebfix® Klebfix", "klebfix " * 4),
        ("es", "datos²³ ¹nota 1½ 5㎏ H₂O 3º", "datos 23 1 nota 1 1 2 5 kg h2o 3o"),
        ("ja", "毎日Javaでコードを書く", "毎 日 java で コ ー ド を 書 く"),
        ("ja", "ｶﾞｽ か\u3099 葛\U000e0100 ⼈", "ガ ス が 葛 人"),
        ("ko", "學校에 간다", "學 校 에 간다"),
        ("th", "กินข้าว", "กิ น ข้ า ว"),
        ("it", "Dell’acqua c'è un'altra", "dell acqua c è un altra"),
        ("ca", "L'illa d’Or porta'm col·lecció coŀlegi", "l illa d or porta m col·lecció col·legi"),
        ("fr", "Jusqu’à qu'il aujourd'hui presqu'île", "jusqu à qu il aujourd'hui presqu'île"),
        ("en", "l'eau o'clock a·b", "l'eau o'clock a b"),
        ("az", "QIZ İl I\u0307l", "qız il il"),
        ("tr", "IŞIK Ankara'da", "ışık ankara da"),
        ("en", "IZMIR İzmir", "izmir izmir"),
        ("he", "שָׁלוֹם בֵּית־סֵפֶר ג׳ירפה", "שלום בית ספר ג'ירפה"),
        ("ar", "ٱلْكِتَابُ أَحْمَد", "الكتاب أحمد"),
        ("ru", "Молоко\u0301 мой", "молоко мой"),
        ("ro", "Ţară şi", "țară și"),
        ("hi", "किताबें पढ़ो।", "किताबें पढ़ो"),
    ],
)
def test_words(code, text, expected):
    assert Language(code).words(text) == unicodedata.normalize("NFKC", expected).split()


def test_version_1_is_as_it_was():
    text = "tem\u00adper Brightex™ m² don´t don`t l’eau İx 我用Python ½"
    expected = "tem per brightextm m2 don \u0301t don t l'eau i\u0307x 我用python 1 2"
    assert Language(rules=1).words(text) == expected.split()


def test_plain_english_keeps_its_words():
    generator = random.Random(0)
    for _ in range(2000):
        text = "".join(generator.choices("abIZ19é'’“”—…-_.,<=>*& ", k=15))
        assert Language().words(text) == Language(rules=1).words(text)
        assert Language().locate(text) == Language(rules=1).locate(text)


@pytest.mark.parametrize("code", ["en", "fr", "tr", "ar", "he", "ru"])
def test_java_and_python_agree_with_the_oracle(code):
    language, passages = Language(code), random_passages(code)
    expected = [list(word_oracle.tokens(passage, code)) for passage in passages]
    made = tokenise("\n".join([*passages, ""]).encode(), language)
    for number, (passage, tokens) in enumerate(zip(passages, expected, strict=True)):
        assert list(zip(language.words(passage), language.locate(passage), strict=True)) == tokens
        ids = made.ids[made.starts[number] : made.starts[number + 1]]
        assert [made.vocabulary[each] for each in ids] == [word for word, _ in tokens]


@pytest.mark.parametrize("code", ["en", "fr", "tr", "ar", "ru"])
def test_a_word_is_found_by_its_own_spelling_and_in_any_normal_form(code):
    language = Language(code)
    for passage in random_passages(code):
        words = language.words(passage)
        assert language.words(" ".join(words)) == words, ascii(passage)
        assert language.words(unicodedata.normalize("NFD", passage)) == words, ascii(passage)


@pytest.mark.parametrize("code", ["en", "fr", "it", "ro"])
def test_the_short_cut_for_plain_text_agrees_with_the_oracle(code):
    language = Language(code)
    for character in map(chr, [*range(0x180), *range(0x400, 0x460), *range(0x2010, 0x203B)]):
        text = f"{character} l{character}É {character}’a"
        found = list(zip(language.words(text), language.locate(text), strict=True))
        assert found == list(word_oracle.tokens(text, code)), ascii(character)


def test_every_character_folds_to_words_that_a_query_finds():
    language = Language()
    characters = (c for c in map(chr, range(sys.maxunicode)) if unicodedata.decomposition(c))
    for character in characters:
        words = language.words(f"{character} a{character}b")
        assert language.words(" ".join(words)) == words, ascii(character)
