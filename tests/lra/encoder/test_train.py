import json
import math
import sys

import pytest

from lra.encoder import PairEncoder
from lra.encoder.sentences import marked
from lra.pairs import Pair


def test_training_draws_new_pairs_of_a_relation_together(train, model, adapter, tmp_path):
    def margin(folder):
        encoder = PairEncoder(model, folder)
        x, y = (encoder.vectors([Pair(a, b) for a in "mnopqrst"]) for b in "xy")
        return (x @ x.T).mean() - (x @ y.T).mean()

    train(tmp_path / "new", "--steps", 1)
    train(tmp_path / "further", "--steps", 1, "--start", adapter)
    assert min(margin(adapter), margin(tmp_path / "further")) > margin(tmp_path / "new") + 0.1


def test_training_on_sentences_tells_them_apart_by_their_words(train, model, adapter, tmp_path):
    def margin(folder):
        encoder = PairEncoder(model, folder)
        x, y = (encoder.read([marked(f"{a} {b} c", a, "c") for a in "mnopqrst"]) for b in "xy")
        return (x @ x.T).mean() - (x @ y.T).mean()

    rows = [
        {"relation": b, "word1": a, "word2": "c", "text": f"{a} {b} c"}
        for a in "defghijk"
        for b in "xy"
    ]
    (tmp_path / "read.jsonl").write_text("\n".join(map(json.dumps, rows)))
    train(tmp_path / "read", "--steps", 40, *["--examples", tmp_path / "read.jsonl"] * 3)
    assert margin(tmp_path / "read") > margin(adapter) + 0.1


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"word1": "a", "word2": "b"}', "line 2: expected the fields"),
        ('{"relation": "r", "word1": "a"}', "is not a pair"),
        ('{"relation": "r", "word1": "a", "word2": "b", "text": "a c"}', "does not hold both"),
        ('{"relation": "r", "word1": "a", "word2": "b", "text": "a b"}', "or none has"),
        ("", "needs two relations"),
    ],
)
def test_a_fault_in_the_examples_is_named(train, tmp_path, line, message):
    (tmp_path / "x.jsonl").write_text('{"relation": "r", "word1": "a", "word2": "b"}\n' + line)
    error = train(tmp_path / "out", "--examples", tmp_path / "x.jsonl").stderr
    assert message in error
    assert "x.jsonl" in error


def test_without_torch_the_error_says_how_to_install_it(train, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "peft", None)
    assert "make install-training" in train(tmp_path).stderr


def test_the_seed_fixes_the_weights(train, tmp_path):
    def weights(name, seed):
        train(tmp_path / name, "--steps", 2, "--seed", seed)
        return (tmp_path / name / "adapter_model.safetensors").read_bytes()

    assert weights("first", 1) == weights("again", 1) != weights("other", 2)


def test_an_earlier_adapter_is_not_overwritten(train, adapter):
    assert "is not empty" in train(adapter).stderr


@pytest.mark.parametrize("layers", [(2, 2), (1, 4)])
def test_layers_must_be_in_the_model(train, tmp_path, layers):
    assert "START < STOP <= 3" in train(tmp_path, "--layers", *layers).stderr


@pytest.mark.usefixtures("model")
def test_loss_is_the_formula():
    import torch

    from lra.encoder.training.contrastive import TEMPERATURE, contrastive_loss

    # Each point has its partner and a stranger at a right angle, and a stranger opposite.
    square = torch.tensor([[1.0, 0], [0, 1], [-1, 0], [0, -1]]) * 5
    loss = contrastive_loss(square, torch.tensor([0, 0, 1, 1]))
    assert loss.item() == pytest.approx(math.log(2 + math.exp(-1 / TEMPERATURE)))


@pytest.mark.usefixtures("model")
def test_rounded_products_and_their_gradients_are_near_torchs():
    import torch

    from lra.encoder.training.kernels import round_frozen_layers

    def run():
        result = layers(states)
        return result.detach(), torch.autograd.grad(result, states, upstream)[0]

    torch.manual_seed(0)
    layers = torch.nn.Sequential(torch.nn.Linear(96, 64)).requires_grad_(False)
    states, upstream = torch.randn(1, 9, 96, requires_grad=True), torch.randn(1, 9, 64)
    exact = run()
    round_frozen_layers(layers)
    for rounded, expected in zip(run(), exact, strict=True):
        assert 0 < (rounded - expected).norm() / expected.norm() < 0.02
