"""The little that finding terms knows about grammar.

English has its function words listed, and parts of speech from its dictionary. In any other
language the function words are the commonest short ones, and every other word may be a noun.
"""

import functools

from lra.corpus import Language
from lra.words.vocabulary import Vocabulary

# A noun phrase follows the first list, and often a verb the second.
_BEFORE_NOUNS = """a about above across after against along amid among amongst an and another any
    around as at before behind below beneath beside besides between beyond both but by despite
    during each either every except few for from her his in including inside into its less many more
    most much my near neither no nor of off on onto or other our out outside over per several since
    some such than the their these this those through throughout toward towards under unlike until
    up upon versus via vs whose with within without your"""
_BEFORE_VERBS = """again al all almost already also although always am are be became because become
    becomes been being can cannot could did do does doing done down due eg eight et etc even ever
    five four had has have having he hence here hers herself him himself how however i ie if is it
    it's itself just may me might must myself never nine not now often once one only ought quite
    rather same seven shall she should six so sometimes still ten that them themselves then there
    thereby therefore they though three thus to today tomorrow too two unless us very was we well
    were what when where whereas whether which while who whom why will would yesterday yet you"""
_VAGUE = {"certain", "different", "entire", "particular", "similar", "total", "various"}
_PREFIXES = {"anti", "co", "ex", "non", "post", "pre", "pro", "re", "self", "semi", "un"}
_COMMONEST, _SHORT = 120, 5
_PARTICLES = "al bin da das de degli dei del della den der di dos du el ibn la le van von y"


def function_words(vocabulary: Vocabulary, language: Language) -> list[str]:
    if language.code == "en":
        return f"{_BEFORE_NOUNS} {_BEFORE_VERBS}".split()
    # In a very small corpus the commonest words are its subject.
    common = vocabulary.words[: min(_COMMONEST, len(vocabulary.words) // 20)]
    return [w for w in common if len(w) <= _SHORT and language.lemma(w) not in vocabulary.names]


def openers(function: list[str], language: Language) -> list[str]:
    """The function words after which a term may start."""
    return _BEFORE_NOUNS.split() if language.code == "en" else function


@functools.lru_cache(16)
def joiners(language: Language) -> frozenset[str]:
    """What may stand inside a name in small letters. Where all nouns have capitals, little can."""
    if language.capitalises_nouns:
        return frozenset({"von", "van"})
    english = ["of", "of the", "the", "upon"] * (language.code == "en")
    return frozenset([*_PARTICLES.split(), "de la", "van der", "van den", "von der", *english])


@functools.lru_cache(maxsize=1 << 16)
def tags(word: str, language: Language) -> frozenset[str]:
    """The Penn tags that the dictionary allows a word. There are none for a word that it lacks."""
    if language.code != "en":
        return frozenset()
    tables = map(language.inflections, language.listed_lemmas(word))
    return frozenset(tag for table in tables for tag, forms in table.items() if word in forms)


def may_end(word: str, language: Language) -> bool:
    """Whether it can be the last word of a term: a noun."""
    known = tags(word, language)
    return not known or not known.isdisjoint({"NN", "NNS"})


def is_doubtful_end(word: str, language: Language) -> bool:
    """Whether a noun may as well be describing the noun before it: "a glass full", "stone cut"."""
    return not tags(word, language).isdisjoint({"JJ", "VBN"})


def may_modify(word: str, language: Language, opens: bool = True) -> bool:
    """Whether it can stand earlier in a term. A participle can only open one: "acquired taste"."""
    known = tags(word, language)
    if language.code == "en" and word in _VAGUE:
        return False
    if is_participle(word, language):
        return opens or "NN" in known
    return not known or not known.isdisjoint({"NN", "JJ"})


def may_be_verb(word: str, language: Language) -> bool:
    return language.code != "en" or any(tag[0] == "V" for tag in tags(word, language))


def is_participle(word: str, language: Language) -> bool:
    known = tags(word, language)
    if not known:
        return language.code == "en" and len(word) > 5 and word.endswith("ed")
    return "VB" not in known and not known.isdisjoint({"VBD", "VBN", "VBG"})


def is_suffix(word: str, after: str, language: Language) -> bool:
    """Whether, after a hyphen, it says something of the term before: "oil-based", "tax-free"."""
    describes = "JJ" in tags(word, language) or is_participle(word, language)
    return describes and len(word) > 3 and after not in _PREFIXES
