import faulthandler
import os
import shutil

import pytest
from click.testing import CliRunner

from service import Engine
from service.commands import main
from tests import toy
from tests.server import serving

pytest_plugins = ["tests.roberta"]


def pytest_sessionstart():
    """Give up pytest's handler of SIGSEGV before Java starts. The timeout does not need it.

    Java raises that signal in its normal work. If pytest gave up its handler at the end, it would
    remove Java's too, and a shard that was still closing would crash the run.
    """
    faulthandler.disable()
    # The hub's library reads this once, on import. No language model is to be found there.
    os.environ["HF_ASSETS_CACHE"] = os.devnull


@pytest.fixture(scope="session", autouse=True)
def _no_outside_settings():
    for name in [name for name in os.environ if name.startswith("LRA_")]:
        del os.environ[name]
    os.environ["LRA_WORDNET"] = "none"  # Results must not depend on what the machine has.


@pytest.fixture(scope="session")
def toy_text(tmp_path_factory):
    path = tmp_path_factory.mktemp("text") / "toy.txt"
    path.write_text("\n".join(toy.passages()))
    return path


@pytest.fixture(scope="session")
def toy_data(tmp_path_factory, toy_text):
    """A data folder with the toy corpus in three shards, and its model. Do not change it."""
    data = tmp_path_factory.mktemp("data")
    engine = Engine(data, shard_bytes=toy_text.stat().st_size // 3 + 50)
    engine.index(toy_text, passage="line")
    engine.build()
    return data


@pytest.fixture
def own_data(toy_data, tmp_path):
    """A copy of `toy_data` that a test may change."""
    return shutil.copytree(toy_data, tmp_path / "data")


@pytest.fixture(scope="session")
def engine(toy_data):
    return Engine(toy_data)


@pytest.fixture(scope="session")
def client(toy_data):
    with serving(toy_data) as client:
        yield client


@pytest.fixture
def lra(toy_data):
    """Run a command in this process, on `toy_data` unless it names another folder."""

    def run(*arguments, **options):
        runner = CliRunner(env={"LRA_DATA": str(toy_data)})
        return runner.invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)

    return run
