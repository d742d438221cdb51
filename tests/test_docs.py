"""The manual's links lead somewhere, and its first examples run."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "ARCHITECTURE.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_readme_s_requests_are_answered(client):
    requests = re.findall(r"curl localhost:8000(/\w+) --json '(.*?)'\n", PAGES[0].read_text(), re.S)
    assert len(requests) >= 3
    for route, body in requests:
        assert client.post(route, json=json.loads(body)).status_code == 200, route


def test_the_python_example_runs(toy_text, tmp_path, monkeypatch, capsys):
    (tmp_path / "texts").mkdir()
    shutil.copy(toy_text, tmp_path / "texts")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.S)[1], {})
    assert capsys.readouterr().out.split()[-1] == "carpenter:wood"


def test_the_guide_leads_from_a_folder_to_an_answer(toy_text, tmp_path, monkeypatch, lra):
    (tmp_path / "texts").mkdir()
    shutil.copy(toy_text, tmp_path / "texts")
    monkeypatch.chdir(tmp_path)
    page, printed = (ROOT / "docs/guide.md").read_text(), ""
    Path("questions.jsonl").write_text(re.search(r"<<'END'\n(.*)END\n", page, re.S)[1])
    for command in re.findall(r"^lra (.*)", page, re.MULTILINE):
        result = lra(*shlex.split(command), "--data", "data")
        assert result.exit_code == 0, (command, result.output)
        printed += result.stdout
    assert "mason shapes the stone" in printed
    assert "Answer (hybrid): carpenter:wood" in printed
    assert re.search(r"Score +100.0%", printed)
