import os
import shutil

import pytest
from click.testing import CliRunner
from numpy.testing import assert_array_equal

from lra.encoder import BASE_MODEL, LARGE_MODEL, PairEncoder, fetch, models, ready_model
from lra.encoder.adapter import read_adapter
from lra.errors import InputError
from lra.pairs import Pair

PAIRS = [Pair("mason", "stone")]


@pytest.fixture
def downloads(model, adapter, tmp_path, monkeypatch):
    """The models asked of a hub that gives the tiny one for every name."""
    asked = []

    def download(name, allow_patterns):
        asked.append(name)
        return model

    monkeypatch.setattr("huggingface_hub.constants.HF_HUB_CACHE", str(tmp_path / "hub"))
    monkeypatch.setattr("huggingface_hub.snapshot_download", download)
    monkeypatch.setattr(models, "shipped_adapters", lambda: [read_adapter(adapter)])
    return asked


def test_the_larger_of_the_fetched_models_is_ready_and_is_the_default(downloads):
    assert ready_model() is None
    assert ready_model(BASE_MODEL) is None
    for size, name in [("base", BASE_MODEL), ("large", LARGE_MODEL), ("base", LARGE_MODEL)]:
        assert "is ready" in CliRunner().invoke(fetch.main, [size]).output
        assert ready_model() == PairEncoder().model == name
    assert downloads == [BASE_MODEL, LARGE_MODEL]


def test_an_encoder_that_is_asked_for_downloads_its_model(downloads):
    assert [PairEncoder().model] == downloads == [LARGE_MODEL]


def test_an_adapter_brings_its_own_model(model, adapter):
    assert ready_model(adapter=adapter) == PairEncoder(adapter=adapter).model == model


def test_a_changed_model_or_adapter_is_converted_again(model, adapter, train, tmp_path):
    copy = str(shutil.copytree(model, tmp_path / "model"))
    first = models.converted(copy, adapter)
    assert models.converted(copy, adapter) == first
    train(tmp_path / "other", "--steps", 1)
    assert models.converted(copy, tmp_path / "other") != first
    os.utime(tmp_path / "model/model.safetensors", (0, 0))
    assert models.converted(copy, adapter) != first


def test_an_older_layout_is_read_through_transformers(model, adapter, tmp_path):
    import torch
    from safetensors.torch import load_file

    old = shutil.copytree(model, tmp_path / "model")
    torch.save(load_file(old / "model.safetensors"), old / "pytorch_model.bin")
    (old / "model.safetensors").unlink()
    expected = PairEncoder(model, adapter).vectors(PAIRS)
    assert_array_equal(PairEncoder(str(old), adapter).vectors(PAIRS), expected)


def test_a_damaged_conversion_is_named(model, adapter):
    folder = models.converted(model, adapter)
    (folder / "matrices.bin").write_bytes(b"")
    with pytest.raises(InputError, match=f"delete {folder}"):
        PairEncoder(model, adapter)


def test_a_cache_that_cannot_be_written_says_how_to_move_it(model, adapter, assets):
    assets.touch()
    with pytest.raises(InputError, match="HF_ASSETS_CACHE"):
        PairEncoder(model, adapter)
