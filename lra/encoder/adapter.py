"""An adapter's folder: peft's two files, and one with what the encoder needs besides."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from safetensors import SafetensorError
from safetensors.numpy import load_file, save

from lra.errors import InputError

SHIPPED = Path(__file__).parent / "adapters"
CONFIG = "adapter_config.json"
WEIGHTS = "adapter_model.safetensors"
CONSTANTS = "encoder.safetensors"
PEFT_PREFIX = "base_model.model."
FINGERPRINT = "embeddings.LayerNorm.bias"

# Training fits the last layer to the relations that it sees. Those below keep more of what tells
# other relations apart.
READ_SHARE_OF_LAYERS = 0.3

Array = NDArray[np.float32]


@dataclass(frozen=True)
class Adapter:
    config: dict[str, Any]
    weights: dict[str, Array]
    fingerprint: Array
    """A few weights of the model that it was trained on. On another it would give noise."""
    centre: Array
    """The mean encoding of training pairs, which is taken off every encoding."""
    sentence_centre: Array | None = None
    """The same for sentences, if it was trained on any."""
    whitening: Array | None = None
    """For sentences about names: see whitening.py."""

    @property
    def model(self) -> str:
        return str(self.config.get("base_model_name_or_path"))

    @property
    def layers(self) -> range:
        """The adapted layers. Those above them serve to predict words, and are dropped."""
        adapted = self.config["layers_to_transform"]
        return range(min(adapted), max(adapted) + 1)

    def fits(self, fingerprint: Array, depth: int) -> bool:
        return (
            depth >= self.layers.stop
            and fingerprint.shape == self.fingerprint.shape
            and np.allclose(fingerprint, self.fingerprint, rtol=0.01, atol=1e-4)  # Half precision.
        )

    def merged(self, name: str, weight: Array) -> Array:
        """The weight of the linear layer `name` with the adapter added, where it costs no time."""
        down, up = (self.weights.get(f"{PEFT_PREFIX}{name}.lora_{x}.weight") for x in "AB")
        if down is None or up is None:
            return weight
        scale: float = self.config["lora_alpha"] / self.config["r"]
        return weight + scale * up @ down


def layers_read(adapted: range) -> int:
    """Over how many of the last states a token's is averaged. The adapted layers' input is one."""
    return min(math.ceil(READ_SHARE_OF_LAYERS * adapted.stop), len(adapted) + 1)


def write_adapter(adapter: Adapter, folder: Path) -> None:
    (folder / CONFIG).write_text(json.dumps(adapter.config, indent=2, sort_keys=True) + "\n")
    (folder / WEIGHTS).write_bytes(save(adapter.weights))
    constants = {name: each for name, each in vars(adapter).items() if isinstance(each, np.ndarray)}
    (folder / CONSTANTS).write_bytes(save(constants))


def read_adapter(folder: Path) -> Adapter:
    for name in (CONFIG, WEIGHTS, CONSTANTS):
        if not (folder / name).is_file():
            raise InputError(f"{folder} is not an adapter: it has no {name}")
    try:
        config = json.loads((folder / CONFIG).read_bytes())
        adapter = Adapter(config, load_file(folder / WEIGHTS), **load_file(folder / CONSTANTS))
        _check(adapter)
    except (OSError, ValueError, TypeError, KeyError, AttributeError, SafetensorError) as error:
        raise InputError(f"the adapter in {folder} is damaged: {error}") from error
    return adapter


def shipped_adapters() -> list[Adapter]:
    return [read_adapter(config.parent) for config in sorted(SHIPPED.glob(f"*/{CONFIG}"))]


def _check(adapter: Adapter) -> None:
    config, weights = adapter.config, adapter.weights
    if not config.get("layers_to_transform") or not config.get("lora_alpha"):
        raise ValueError(f"{CONFIG} lacks its layers or its alpha")
    layers = {int(name.partition(".layer.")[2].partition(".")[0]) for name in weights}
    ranks = {weight.shape[0 if "lora_A" in name else 1] for name, weight in weights.items()}
    if layers != set(config["layers_to_transform"]) or ranks != {config["r"]}:
        raise ValueError(f"its {WEIGHTS} does not match its {CONFIG}")
