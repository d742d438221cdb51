from dataclasses import replace

import pytest

from indexer.sources import ReadLog, ReadOptions, find_sources


@pytest.fixture
def log():
    return ReadLog()


@pytest.fixture
def documents(log):
    """Read specs as the index does, into (name, passages) pairs."""

    def read(*specs, **options):
        sources = find_sources([str(spec) for spec in specs], ReadOptions(**options), log)
        return [(each.name, list(each.passages)) for source in sources for each in source.read()]

    return read


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def passages(documents, write):
    """The passages of a file with the given name and content."""

    def read(name, content, **options):
        found = documents(write(name, content), **options)
        return [passage for _, each in found for passage in each]

    return read


@pytest.fixture
def read(write, log):
    """The documents of a file with the given name and content, with their passages listed."""

    def read(name, content, **options):
        sources = find_sources([str(write(name, content))], ReadOptions(**options), log)
        found = (each for source in sources for each in source.read())
        return [replace(each, passages=list(each.passages)) for each in found]

    return read
