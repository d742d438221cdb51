"""A tiny random RoBERTa, and an adapter that the real command has trained on it."""

import string
from importlib.util import find_spec

import pytest
from click.testing import CliRunner

from lra.encoder.train import PACKAGES, main


@pytest.fixture
def assets(tmp_path, monkeypatch):
    """Converted models are kept here, and not among the user's."""
    monkeypatch.setattr("huggingface_hub.constants.HF_ASSETS_CACHE", str(tmp_path / "assets"))
    return tmp_path / "assets"


@pytest.fixture(scope="session")
def make_roberta(tmp_path_factory):
    if not all(map(find_spec, PACKAGES)):
        pytest.skip("needs torch: make install-training")
    import torch
    from tokenizers.pre_tokenizers import ByteLevel
    from transformers import RobertaConfig, RobertaModel, RobertaTokenizer

    def make(seed):
        folder = tmp_path_factory.mktemp("roberta")
        tokens = ["<s>", "<pad>", "</s>", "<unk>", "<mask>", *sorted(ByteLevel.alphabet())]
        vocabulary = {token: number for number, token in enumerate(tokens)}
        RobertaTokenizer(vocab=vocabulary, merges=[]).save_pretrained(folder)
        torch.manual_seed(seed)
        config = RobertaConfig(
            vocab_size=len(tokens),
            hidden_size=32,
            intermediate_size=32,
            num_attention_heads=2,
            num_hidden_layers=3,
            initializer_range=0.1,
        )
        roberta = RobertaModel(config)
        torch.nn.init.normal_(roberta.embeddings.LayerNorm.bias, std=0.1)
        roberta.save_pretrained(folder)
        return str(folder)

    return make


@pytest.fixture(scope="session")
def model(make_roberta):
    return make_roberta(seed=0)


@pytest.fixture(scope="session")
def train(model, tmp_path_factory):
    """Run the command on two relations, told apart by one letter: ?:x and ?:y."""
    relations = tmp_path_factory.mktemp("relations") / "relations.tsv"
    rows = [f"{a}\t{b}\t{b}\t1\n" for b in "xy" for a in string.ascii_lowercase[:12]]
    relations.write_text("word1\tword2\trelation\trating\n" + "".join(rows))

    def run(output, *options):
        arguments = [relations, "--model", model, "--output", output, "--hold-out", 0, *options]
        runner = CliRunner(env={"OMP_NUM_THREADS": "1"})  # More only slow so small a model.
        return runner.invoke(main, list(map(str, arguments)), catch_exceptions=False)

    return run


@pytest.fixture(scope="session")
def adapter(train, tmp_path_factory):
    folder = tmp_path_factory.mktemp("adapter")
    result = train(folder, "--steps", 40)
    assert result.exit_code == 0, result.output
    return folder
