"""A RoBERTa as its publisher gives it: in a folder, in the hub's cache, or else on the hub."""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from safetensors import safe_open

from lra.encoder.adapter import Array
from lra.errors import InputError

CONFIG = "config.json"
TOKENIZER = "tokenizer.json"
WEIGHTS = "model.safetensors"
FILES = (CONFIG, TOKENIZER, WEIGHTS)


@dataclass(frozen=True)
class Published:
    folder: Path
    config: dict[str, Any]

    def weight(self, name: str) -> Array:
        # Opened for each, so that what has been read does not stay mapped in memory.
        with safe_open(self.folder / WEIGHTS, "numpy") as file:
            stored = {name, f"roberta.{name}"}.intersection(file.keys())
            if not stored:
                raise ValueError(f"it lacks the weights {name}")
            return np.asarray(file.get_tensor(stored.pop()), np.float32)


def on_disk(model: str) -> Path | None:
    """The folder with the model's files, if no download is needed."""
    from huggingface_hub import try_to_load_from_cache

    if Path(model).is_dir():
        return Path(model)
    with suppress(ValueError):  # Not a name that the hub could have.
        found = [try_to_load_from_cache(model, name) for name in FILES]
        if all(isinstance(path, str) for path in found):
            return Path(str(found[0])).parent
    return None


@contextmanager
def published(model: str) -> Iterator[Published]:
    """Only what is not yet on disk is asked of the hub. A fault in the files names the model."""
    try:
        folder = on_disk(model) or _download(model)
        with TemporaryDirectory() as scratch:
            if missing := [name for name in FILES if not (folder / name).is_file()]:
                if not find_spec("transformers"):
                    raise ValueError(f"it has no {missing[0]}")
                folder = _saved_again(model, Path(scratch))
            yield Published(folder, _config(folder))
    except InputError:
        raise
    except Exception as error:  # The hub's client and the tokenizer have no narrower base.
        raise InputError(f"cannot load the encoder's model {model}: {error}") from error


def _download(model: str) -> Path:
    from huggingface_hub import snapshot_download

    return Path(snapshot_download(model, allow_patterns=list(FILES)))


def _config(folder: Path) -> dict[str, Any]:
    config: dict[str, Any] = json.loads((folder / CONFIG).read_bytes())
    if config.get("model_type") != "roberta":
        raise ValueError(f"it is a {config.get('model_type')}, not a RoBERTa")
    if config.get("hidden_act") != "gelu":
        raise ValueError(f"its activation is {config.get('hidden_act')}, not gelu")
    return config


def _saved_again(model: str, folder: Path) -> Path:
    """Let transformers, where it is installed, read an older layout such as pytorch_model.bin."""
    import transformers

    tokenizer = transformers.AutoTokenizer.from_pretrained(model, trust_remote_code=False)
    # Transformers makes up an empty vocabulary or random weights for those that it cannot find.
    if len(tokenizer) <= len(tokenizer.all_special_ids):
        raise ValueError("its tokenizer's files are missing")
    roberta, report = transformers.AutoModel.from_pretrained(
        model, add_pooling_layer=False, output_loading_info=True, trust_remote_code=False
    )
    if report["missing_keys"]:
        raise ValueError(f"it lacks the weights {min(report['missing_keys'])}")
    tokenizer.save_pretrained(folder)
    roberta.save_pretrained(folder)
    return folder
