import re

import pytest

from service.settings import Settings
from tests import snapshots
from tests.server import ROOT

VARIABLES = {f"LRA_{name.upper()}" for name in Settings.model_fields}


def test_every_setting_is_documented():
    for page in snapshots.PAGES:
        fresh = snapshots.with_tables(page)
        assert page.read_text("utf-8") == fresh, "run python -m tests.snapshots settings"
    text = "".join(page.read_text("utf-8") for page in snapshots.PAGES)
    rows = re.findall(r"(?m)^\| `(LRA_\w+)` \| (?:`.*`)? \| \w", text)
    assert sorted(rows) == sorted(VARIABLES)


@pytest.mark.parametrize(
    "files", ["indexer/**/*.py", "lra/**/*.py", "service/**/*.py", "docs/*.md"]
)
def test_a_setting_that_is_named_exists(files):
    def named(path):
        return set(re.findall(r"\bLRA_[A-Z_]+\b", path.read_text("utf-8")))

    for path in ROOT.glob(files):
        assert named(path) <= VARIABLES | named(ROOT / "docker-compose.yml"), path


def test_a_bad_setting_is_named(lra):
    result = lra("status", env={"LRA_PORT": "eighty"})
    assert result.exit_code == 1
    assert result.output.startswith("Error: port: Input should be a valid integer")
