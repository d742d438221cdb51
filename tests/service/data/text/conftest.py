import pytest

from lra.progress import silent
from service import Engine
from service.data.store import Store
from service.jobs.kinds import KINDS
from service.settings import Settings


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "texts").mkdir()
    return tmp_path / "texts"


@pytest.fixture
def engine(tmp_path):
    return Engine(tmp_path / "data", shard_bytes=200)


@pytest.fixture
def job(tmp_path):
    """Run a job on the engine's folder, as a server would."""
    store = Store(Settings(data=tmp_path / "data", shard_bytes=200))
    return lambda kind, **body: KINDS[kind](**body).run(store, silent)
