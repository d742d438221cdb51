"""RoBERTa in torch, in two halves: frozen layers, then adapted ones.

Prompts are packed end to end into one sequence, with attention confined to each prompt. That
spends nothing on padding, and keeps the matrix products large.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import torch
import transformers
from peft import (
    LoraConfig,
    get_peft_model_state_dict,
    inject_adapter_in_model,
    set_peft_model_state_dict,
)
from torch import Tensor

from lra.encoder.adapter import PEFT_PREFIX, Array, layers_read
from lra.encoder.prompts import Prompt
from lra.encoder.published import Published
from lra.encoder.training.kernels import round_frozen_layers

PACKED_TOKENS = 256  # Attention costs the square of this.


class Network:
    def __init__(self, source: Published, config: dict[str, Any], start: dict[str, Array]) -> None:
        """`config` is peft's. The adapter starts from the weights `start`, if there are any."""
        adapted = config["layers_to_transform"]
        self._adapted = range(min(adapted), max(adapted) + 1)
        self._roberta = _roberta(source, self._adapted.stop)
        inject_adapter_in_model(LoraConfig(**config), self._roberta)
        if start:
            tensors = {name: torch.from_numpy(weight) for name, weight in start.items()}
            set_peft_model_state_dict(self._roberta, tensors)
        round_frozen_layers(self._roberta)
        self._lower: dict[Prompt, Tensor] = {}

    def parameters(self) -> list[Tensor]:
        return [weight for weight in self._roberta.parameters() if weight.requires_grad]

    def weights(self) -> dict[str, Array]:
        state = get_peft_model_state_dict(self._roberta, save_embedding_layers=False)
        return {PEFT_PREFIX + name: weight.numpy().copy() for name, weight in state.items()}

    def encodings(self, prompts: Sequence[Prompt]) -> Tensor:
        """What `Runtime.encodings` gives. The frozen layers run only once for each prompt."""
        for pack in _packs([prompt for prompt in prompts if prompt not in self._lower]):
            self._lower.update(zip(pack, self._frozen(pack), strict=True))
        return torch.stack(
            [
                torch.from_numpy(prompt.pooling) @ states
                for pack in _packs(prompts)
                for prompt, states in zip(pack, self._upper(pack), strict=True)
            ]
        )

    def _frozen(self, prompts: Sequence[Prompt]) -> Sequence[Tensor]:
        lengths = [len(prompt.tokens) for prompt in prompts]
        ids = torch.tensor([[token for prompt in prompts for token in prompt.tokens]])
        first = self._roberta.config.pad_token_id + 1  # RoBERTa's convention.
        positions = torch.cat([torch.arange(n) for n in lengths])[None] + first
        embedded = self._roberta.embeddings(
            input_ids=ids, position_ids=positions, token_type_ids=torch.zeros_like(ids)
        )
        layers = self._roberta.encoder.layer[: self._adapted.start]
        return list(_run(layers, embedded[0], lengths)[-1].half().split(lengths))

    def _upper(self, prompts: Sequence[Prompt]) -> Sequence[Tensor]:
        lengths = [len(prompt.tokens) for prompt in prompts]
        packed = torch.cat([self._lower[prompt] for prompt in prompts]).float()
        history = _run(self._roberta.encoder.layer[self._adapted.start :], packed, lengths)
        return list(torch.stack(history[-layers_read(self._adapted) :]).mean(dim=0).split(lengths))


def _roberta(source: Published, depth: int) -> Any:
    config = transformers.RobertaConfig.from_dict(source.config | {"num_hidden_layers": depth})
    roberta = transformers.RobertaModel(config, add_pooling_layer=False)
    for name, weight in roberta.named_parameters():
        weight.data = torch.tensor(source.weight(name))
    return roberta.eval()


def _packs(prompts: Sequence[Prompt]) -> Iterator[Sequence[Prompt]]:
    """Runs of about one length in tokens."""
    packs = -(-sum(len(prompt.tokens) for prompt in prompts) // PACKED_TOKENS)
    for number in range(packs):
        if pack := prompts[number * len(prompts) // packs : (number + 1) * len(prompts) // packs]:
            yield pack


def _run(layers: Sequence[Any], packed: Tensor, lengths: list[int]) -> list[Tensor]:
    """Return the states before the first layer and after each."""
    owner = torch.repeat_interleave(torch.tensor(lengths))
    attention = torch.where(owner[:, None] == owner, 0.0, -torch.inf)[None, None]
    history = [packed]
    for layer in layers:
        history.append(layer(history[-1][None], attention)[0])
    return history
