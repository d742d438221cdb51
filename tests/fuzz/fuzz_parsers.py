"""Coverage-guided fuzzing of one small parser. It needs `pip install atheris`.

    python -m tests.fuzz.fuzz_parsers query|lin|pairs|evaluation -max_total_time=60

Any bytes must give a result, or one of our errors with a message that can be printed.
"""

import gzip
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["indexer", "lra"]):
    from indexer.errors import QueryError
    from indexer.query.gcl import parse
    from indexer.query.program import program
    from lra.errors import InputError
    from lra.files.lin import read_lin
    from lra.files.pairfile import read_pairs
    from lra.pairs import parse_pair
    from service.operations.evaluation import read_items


def query(path):
    program([parse(path.read_bytes().decode(errors="surrogateescape"))])


def lin(path):
    for word, score in read_lin(path).similar("kettle", 10):
        assert word.encode() and 0 <= score < float("inf")


def pairs(path):
    for pair in read_pairs(path):
        assert parse_pair(str(pair)) == pair  # This is how a model stores them.


def evaluation(path):
    assert read_items(path)[1]


SEEDS = {
    query: ['[5]>("quart*"^"of * volume")', "((a + b’s) .. “c é”) /< [12]"],
    lin: ['(kettle (desc 12.5) (sims\nboiler\t0.4\n"tea pot"\t1e-2\n))\n'],
    pairs: ['word1,word2\n"solar system",planet,1\n# c\n', "a:b\r\ncafé\tcup\nx y\nc;d\n"],
    evaluation: [
        '{"stem": ["a", "b"], "choice": [["c", "d"], "e:f"], "answer": 1}\n',
        "190 FROM REAL SATs\na b n:n\nc d n:n\ne f n:n\nno choice\nb\n",
        "stem,choices,answer\na:b,\"['c:d', 'e:f']\",A\n",
        "a\tb\tc\td\te\tf\t0\n",
        "word1\tword2\tlabel\nflu\tvirus\tcause\ncold\tgerm\tcause\n",
        "a:b,x\nc:d,y\n",
        '{"pair": "a:b", "label": "x"}\n{"pair": ["c", "d"], "label": 1}\n',
        '{"source": ["a", "b"], "target": ["c", "d"], "answer": ["d", "c"]}\n',
        ": capitals\nparis france rome italy\n",
        "cat\tkitten/kit\ndog\tpuppy\n",
    ],
}
TOKENS = [*'":,;*()[]{}^<\t\n’ß²：\u0301', "e99", "9" * 20, "null", "true", "NaN", "[]", r"\ud800"]

if __name__ == "__main__":
    (target,) = (target for target in SEEDS if target.__name__ == sys.argv[1])
    with (
        tempfile.TemporaryDirectory() as corpus,
        tempfile.NamedTemporaryFile() as file,
        tempfile.NamedTemporaryFile("w") as tokens,
    ):

        def read(data):
            Path(file.name).write_bytes(data)
            try:
                target(Path(file.name))
            except (QueryError, InputError) as error:
                str(error).encode()

        for number, seed in enumerate(SEEDS[target]):
            forms = seed.encode(), seed.encode("utf-16"), gzip.compress(seed.encode())
            for form, content in enumerate(forms):
                Path(corpus, f"{number}-{form}").write_bytes(content)
        # Coverage cannot see into a regular expression, so the fuzzer is given the words.
        tokens.writelines('"' + "".join(f"\\x{b:02x}" for b in t.encode()) + '"\n' for t in TOKENS)
        tokens.flush()
        options = ["-timeout=10", f"-dict={tokens.name}", "-max_len=512", "-len_control=0"]
        atheris.Setup([sys.argv[0], *options, *sys.argv[2:], corpus], read)
        atheris.Fuzz()
