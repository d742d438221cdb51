import json
from pathlib import Path

import pytest

CASES = Path(__file__).parents[4] / "shared/word-cases.jsonl"


@pytest.mark.skipif(not CASES.exists(), reason="../shared/word-cases.jsonl is absent")
def test_the_shared_cases(lra, tmp_path):
    wrong = {}
    for number, case in enumerate(map(json.loads, CASES.read_text().splitlines())):
        file, data = tmp_path / str(number) / case["file"], ["--data", tmp_path / f"data{number}"]
        file.parent.mkdir()
        file.write_bytes(case["content"].encode())
        result = lra("index", file, *case["options"], *data)
        if result.exit_code == 0:
            result = lra("count", case["query"], "--json", *data)
        if result.exit_code or json.loads(result.stdout)["count"] != case["count"]:
            wrong[case["kind"]] = result.output
    assert not wrong
