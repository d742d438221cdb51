"""The commands of docs/linguistics.md print what it shows."""

import re
import shlex
from pathlib import Path

PAGE = (Path(__file__).parents[3] / "docs/linguistics.md").read_text()


def test_every_command_prints_what_the_guide_shows(lra, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("stories.csv").write_text(re.search(r"```csv\n(.*?)```", PAGE, re.S)[1])
    indexing = shlex.split(re.search(r"```sh\nlra (.*)", PAGE)[1])
    assert lra(*indexing, "--data", "data").exit_code == 0
    examples = re.findall(r"^\$ lra ([^\n]*)\n(.*?)(?=^\$ |^```)", PAGE, re.S | re.M)
    assert len(examples) > 10
    for command, shown in examples:
        printed = lra(*shlex.split(command), "--data", "data").output
        assert printed.replace(str(tmp_path), "/home/you").lstrip("\ufeff") == shown, command
