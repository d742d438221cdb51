import pytest

from service import Engine
from tests import clinic as corpus


@pytest.fixture(scope="session")
def clinic_data(tmp_path_factory):
    """The corpus of tests/clinic.py in two shards, and its model. Do not change it."""
    data = tmp_path_factory.mktemp("clinic")
    engine = Engine(data, shard_bytes=2600)
    engine.index(list(corpus.documents()))
    engine.build(terms=corpus.TERMS, k=20, num_patterns=200)
    return data


@pytest.fixture(scope="session")
def clinic(clinic_data):
    return Engine(clinic_data)
