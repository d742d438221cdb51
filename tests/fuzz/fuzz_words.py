"""Coverage-guided fuzzing of the tokeniser against its oracle. It needs `pip install atheris`.

python -m tests.fuzz.fuzz_words -max_total_time=60
"""

import sys

import atheris

with atheris.instrument_imports(include=["indexer.text", "tests.word_oracle"]):
    from indexer.text.language import Language
    from tests import word_oracle

CODES = ["en", "fr", "it", "tr", "ar", "he", "fa", "ru"]


def check(data):
    code = CODES[sum(data[:1]) % len(CODES)]
    # UTF-16 reaches every script at once, and UTF-8 keeps to the marks around ASCII.
    text = data[2:].decode("utf-16-le" if sum(data[1:2]) % 2 else "utf-8", "ignore")
    language = Language(code)
    found = list(zip(language.words(text), language.locate(text), strict=True))
    assert found == list(word_oracle.tokens(text, code)), ascii(text)
    assert [word for piece in text.split(" ") for word in language.words(piece)] == [
        word for word, _ in found
    ]
    assert "".join("".join(language.sentences(text)).split()) == "".join(text.split())


if __name__ == "__main__":
    atheris.Setup([sys.argv[0], "-timeout=10", "-max_len=48", *sys.argv[1:]], check)
    atheris.Fuzz()
