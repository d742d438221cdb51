"""What sets each language apart. To add a language, add a line.

`elided`, `optional` and `replaced` decide what an index holds: changing them for a language that
is already listed needs a new version of the word rules.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Profile:
    name: str
    elided: str = ""
    """A pattern for the words that an apostrophe ends, where it would otherwise join two."""
    optional: str = ""
    """The marks that a writer may leave out, as the inside of a character class."""
    replaced: tuple[str, ...] = ()
    """Pairs of letters. The first becomes the second before case is folded."""
    abbreviations: str = ""
    """Words whose full stop does not end a sentence, even before a capital."""
    ordinals: bool = False
    """Whether a number takes a full stop, as in "am 3. Mai"."""
    capitalises_nouns: bool = False
    """Whether a capital is no sign of a name."""
    stops: str = ""
    """More marks that end a sentence."""
    dictionary: str = ""
    """The name of simplemma's dictionary, if it is not the language's code."""


ANY_WORD = "any"
_FRENCH = "(?i:[cçdjlmnst]|c\u0327|(?:jus|lors|puis|quoi)?qu)"
_ARABIC = "\u0610-\u061a\u064b-\u0652\u0656-\u065f\u0670\u06d6-\u06ed\u08f0-\u08f3"
_HEBREW = "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
_STRESS = "\u0301"
_DOTLESS = ("Iı", "İi")

PROFILES = {
    "none": Profile("no particular language"),
    "ar": Profile("Arabic", optional=_ARABIC, replaced=("\u0671\u0627",)),
    "ast": Profile("Asturian", elided=ANY_WORD),
    "az": Profile("Azerbaijani", replaced=_DOTLESS),
    "be": Profile("Belarusian", optional=_STRESS),
    "bg": Profile("Bulgarian", optional=_STRESS, abbreviations="гр ул проф св"),
    "bn": Profile("Bengali"),
    "bs": Profile("Bosnian", ordinals=True, dictionary="hbs"),
    "ca": Profile("Catalan", elided=ANY_WORD, abbreviations="Sra Dra"),
    "cs": Profile("Czech", abbreviations="např tzv tj sv Ing Mgr", ordinals=True),
    "cy": Profile("Welsh"),
    "da": Profile("Danish", abbreviations="hr fr ca nr jf", ordinals=True),
    "de": Profile(
        "German",
        abbreviations="Hr Hrn Fr Frl Nr Bd bzw ca vgl sog geb",
        ordinals=True,
        capitalises_nouns=True,
    ),
    "el": Profile("Greek", stops=";\u037e"),
    "en": Profile("English"),
    "enm": Profile("Middle English"),
    "eo": Profile("Esperanto"),
    "es": Profile("Spanish", abbreviations="Sra Srta Sres Dra Dña Ud Uds Vd pág núm"),
    "et": Profile("Estonian", ordinals=True),
    "eu": Profile("Basque", ordinals=True),
    "fa": Profile("Persian", optional=_ARABIC, replaced=("\u064a\u06cc", "\u0643\u06a9")),
    "fi": Profile("Finnish", abbreviations="esim mm ns ks", ordinals=True),
    "fr": Profile("French", elided=_FRENCH, abbreviations="MM Mme Mlle Mgr Ste av chap"),
    "ga": Profile("Irish", elided="(?i:[bdm])"),
    "gd": Profile("Scottish Gaelic"),
    "gl": Profile("Galician", abbreviations="Sra Dra"),
    "grc": Profile("Ancient Greek", stops=";\u037e"),
    "gu": Profile("Gujarati"),
    "gv": Profile("Manx"),
    "he": Profile("Hebrew", optional=_HEBREW),
    "hi": Profile("Hindi"),
    "hr": Profile("Croatian", ordinals=True, dictionary="hbs"),
    "hu": Profile("Hungarian", abbreviations="pl ún ill", ordinals=True),
    "hy": Profile("Armenian"),
    "id": Profile("Indonesian"),
    "is": Profile("Icelandic", ordinals=True),
    "it": Profile("Italian", elided=ANY_WORD, abbreviations="Sig Dott Avv Ing On pag"),
    "ja": Profile("Japanese"),
    "ka": Profile("Georgian"),
    "km": Profile("Khmer"),
    "kn": Profile("Kannada"),
    "ko": Profile("Korean"),
    "la": Profile("Latin"),
    "lb": Profile("Luxembourgish", elided="(?i:[dz])", ordinals=True, capitalises_nouns=True),
    "lo": Profile("Lao"),
    "lt": Profile("Lithuanian"),
    "lv": Profile("Latvian", ordinals=True),
    "mk": Profile("Macedonian"),
    "ml": Profile("Malayalam"),
    "mr": Profile("Marathi"),
    "ms": Profile("Malay"),
    "my": Profile("Burmese"),
    "nb": Profile("Norwegian Bokmål", abbreviations="hr ca nr jf", ordinals=True),
    "ne": Profile("Nepali"),
    "nl": Profile("Dutch", abbreviations="dhr mevr drs ir bijv nr"),
    "nn": Profile("Norwegian Nynorsk", abbreviations="hr ca nr jf", ordinals=True),
    "pa": Profile("Punjabi"),
    "pl": Profile("Polish", abbreviations="np tzw ul św ks im gen", ordinals=True),
    "pt": Profile("Portuguese", abbreviations="Sra Dra Av pág"),
    "ro": Profile("Romanian", replaced=("şș", "ŞȘ", "ţț", "ŢȚ"), abbreviations="dl dna str nr"),
    "ru": Profile("Russian", optional=_STRESS, abbreviations="ул им проф св см"),
    "se": Profile("Northern Sami"),
    "sk": Profile("Slovak", abbreviations="napr tzv sv Ing Mgr", ordinals=True),
    "sl": Profile("Slovene", abbreviations="npr sv", ordinals=True),
    "sq": Profile("Albanian"),
    "sr": Profile("Serbian", ordinals=True, dictionary="hbs"),
    "sv": Profile("Swedish", abbreviations="hr ca jfr"),
    "sw": Profile("Swahili"),
    "ta": Profile("Tamil"),
    "te": Profile("Telugu"),
    "th": Profile("Thai"),
    "tl": Profile("Tagalog"),
    # An apostrophe sets a name's ending apart, as in İstanbul'da.
    "tr": Profile("Turkish", ANY_WORD, replaced=_DOTLESS, abbreviations="Doç Av Sn", ordinals=True),
    "uk": Profile("Ukrainian", optional=_STRESS, abbreviations="вул ім проф св"),
    "ur": Profile("Urdu", optional=_ARABIC),
    "vi": Profile("Vietnamese"),
    "zh": Profile("Chinese"),
}

ALIASES = {"no": "nb", "arz": "ar", "ary": "ar", "hbo": "he", "wuu": "zh", "yue": "zh"}
