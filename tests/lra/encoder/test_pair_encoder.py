import os
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from lra.encoder import BASE_MODEL, PairEncoder
from lra.encoder.adapter import SHIPPED, layers_read, read_adapter
from lra.encoder.published import on_disk
from lra.encoder.sentences import PLAIN_SENTENCES, Marked, marked
from lra.errors import InputError
from lra.interruption import interruptible
from lra.pairs import Pair

PAIRS = [Pair("mason", "stone"), Pair("a", "b"), Pair("solar system", "𝔭lanet"), Pair("a", "b")]
SENTENCES = [*PLAIN_SENTENCES[:3], marked("The bee hive", "hive", "bee"), PLAIN_SENTENCES[0]]
both_kinds = pytest.mark.parametrize(("method", "items"), [("vectors", PAIRS), ("read", SENTENCES)])


@pytest.fixture
def encoder(model, adapter):
    return PairEncoder(model, adapter)


def reverse(item):
    return item.reversed() if isinstance(item, Pair) else Marked(item.text, item.second, item.first)


def test_converting_and_encoding_need_no_torch_and_report_to_nobody(model, adapter, assets):
    code = f"""
import os, sys, pathlib, lra.encoder.train
from lra.encoder import PairEncoder
from lra.pairs import Pair
assert "onnxruntime" not in sys.modules
PairEncoder({model!r}, pathlib.Path({str(adapter)!r})).vectors([Pair("a", "b")])
print("torch" in sys.modules, os.environ["ORT_DISABLE_TELEMETRY"])
"""
    env = {name: value for name, value in os.environ.items() if not name.startswith("ORT_")}
    env["HF_ASSETS_CACHE"] = str(assets)
    root = Path(__file__).parents[3]
    assert subprocess.check_output([sys.executable, "-c", code], cwd=root, env=env) == b"False 1\n"


@both_kinds
def test_vectors_are_unit_rows(encoder, method, items):
    vectors, none = map(getattr(encoder, method), (items, []))
    assert (vectors.dtype, len(vectors), none.shape) == ("f4", len(items), (0, vectors.shape[1]))
    assert_allclose(np.linalg.norm(vectors, axis=1), 1, atol=1e-6)


@both_kinds
def test_a_vector_is_the_same_in_any_batch_and_thread(encoder, method, items):
    encode = getattr(encoder, method)
    alone = [encode([item])[0] for item in items]
    with ThreadPoolExecutor(3) as pool:
        for vectors in pool.map(encode, [items * 9] * 3):
            assert_array_equal(vectors, alone * 9)


@both_kinds
def test_reversing_both_pairs_keeps_their_similarity(encoder, method, items):
    forward, backward = map(getattr(encoder, method), (items, [*map(reverse, items)]))
    assert_allclose(forward @ forward.T, backward @ backward.T, atol=1e-6)
    assert not np.allclose(forward, backward, atol=0.01)
    assert_allclose([*map(encoder.turned, forward)], backward, atol=1e-6)


def test_encoding_can_be_interrupted(encoder):
    with pytest.raises(ZeroDivisionError), interruptible(lambda: 1 / 0):
        encoder.vectors(PAIRS)


@pytest.mark.parametrize("size", ["tiny", "base"])
def test_encodings_are_near_what_transformers_and_peft_give(model, adapter, size):
    import torch
    from peft import PeftModel
    from transformers import AutoModel

    if size == "base":
        model, adapter = BASE_MODEL, SHIPPED / "roberta-base"
        if not on_disk(model):
            pytest.skip("needs the base model: python -m lra.encoder.fetch")
    encoder, tuned = PairEncoder(model, adapter), read_adapter(adapter)
    plain = PeftModel.from_pretrained(AutoModel.from_pretrained(model), adapter)
    top = tuned.layers.stop + 1

    def exact(prompt):
        layers = plain(torch.tensor([prompt.tokens]), output_hidden_states=True).hidden_states
        states = torch.cat(layers[top - layers_read(tuned.layers) : top]).mean(dim=0)
        return prompt.pooling @ states.detach().numpy()

    found = encoder.vectors(PAIRS), encoder.read(SENTENCES)
    encoder._runtime.encodings = lambda prompts: [*map(exact, prompts)]
    for rounded, expected in zip(
        found, [encoder.vectors(PAIRS), encoder.read(SENTENCES)], strict=True
    ):
        assert 0.98 < (rounded * expected).sum(axis=1).min() < 1


@pytest.mark.parametrize(
    ("member", "message"), [("a" * 64, "limit is 64"), ("a\ud800", "not text")]
)
def test_a_member_that_cannot_be_encoded_is_refused(encoder, member, message):
    with pytest.raises(InputError, match=message):
        encoder.vectors([Pair(member, "b")])


def test_an_adapter_is_refused_on_another_model(make_roberta, model, adapter):
    with pytest.raises(InputError, match="no adapter fits"):
        PairEncoder(make_roberta(seed=1), adapter)
    with pytest.raises(InputError, match="no adapter fits"):
        PairEncoder(model)


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_text("{")])
@pytest.mark.parametrize(
    "name",
    [
        "model/config.json",
        "model/model.safetensors",
        "model/tokenizer.json",
        "adapter/adapter_config.json",
        "adapter/adapter_model.safetensors",
        "adapter/encoder.safetensors",
    ],
)
def test_a_damaged_folder_is_named(model, adapter, tmp_path, name, damage):
    shutil.copytree(model, tmp_path / "model")
    shutil.copytree(adapter, tmp_path / "adapter")
    damage(tmp_path / name)
    with pytest.raises(InputError) as error:
        PairEncoder(str(tmp_path / "model"), tmp_path / "adapter")
    assert str((tmp_path / name).parent) in str(error.value)
