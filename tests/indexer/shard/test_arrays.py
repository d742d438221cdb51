import gc
import os
from pathlib import Path

import numpy as np
import pytest

from indexer.shard.arrays import map_array
from tests.server import wait_for

on_linux = pytest.mark.skipif(not Path("/proc/self").exists(), reason="it reads Linux's /proc")


@pytest.mark.parametrize(
    "array", [np.arange(6).reshape(2, 3), np.arange(6.0).reshape(2, 3).T, np.zeros((2, 0), "f2")]
)
def test_an_array_outlives_its_file_and_cannot_be_written(tmp_path, array):
    np.save(tmp_path / "a.npy", array)
    mapped = map_array(tmp_path / "a.npy")
    (tmp_path / "a.npy").unlink()
    np.testing.assert_array_equal(mapped, array, strict=True)
    assert not mapped.flags.writeable


@on_linux
def test_memory_is_mapped_for_as_long_as_any_view_of_it_lives(tmp_path):
    def is_mapped():
        gc.collect()
        return str(tmp_path) in Path("/proc/self/maps").read_text()

    np.save(tmp_path / "a.npy", np.arange(6))
    view = map_array(tmp_path / "a.npy")[2:]
    assert is_mapped()
    del view
    wait_for(lambda: not is_mapped())


@on_linux
def test_open_shards_keep_no_file_open(index_of, tmp_path):
    index = index_of(["oak elm"] * 3, shard_bytes=1)
    opened = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
    assert len(index) == 3
    assert not [path for path in opened if path.startswith(str(tmp_path))]
