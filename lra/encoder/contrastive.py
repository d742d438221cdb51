"""Tune a LoRA adapter so that pairs of one relation lie together, and apart from all others."""

import random
from collections.abc import Iterator, Sequence

import numpy as np
import torch
from numpy.typing import NDArray
from peft import LoraConfig, inject_adapter_in_model
from torch import Tensor
from tqdm import tqdm

from lra.encoder.adapter import Adapter, extract_adapter
from lra.encoder.kernels import mixed_precision, prepare_to_train
from lra.encoder.loading import cut_network, load_roberta
from lra.encoder.network import Network, Prompt
from lra.errors import InputError
from lra.files.rated import Relations

RANK = 8
PEAK_LEARNING_RATE = 1e-3
TEMPERATURE = 0.07
PAIRS_PER_RELATION = 20
RELATIONS_PER_STEP = 8
PAIRS_PER_CLASS = 3
CENTRE_PAIRS_PER_CLASS = 2

Classes = Sequence[tuple[list[Prompt], list[Prompt]]]
"""Each relation as two classes that must be told apart: its pairs, and its pairs reversed."""


def train_adapter(
    model: str, relations: Relations, layers: range | None, steps: int, seed: int
) -> Adapter:
    groups = [
        pairs[:PAIRS_PER_RELATION] for pairs in relations.values() if len(pairs) >= PAIRS_PER_CLASS
    ]
    if len(groups) < 2:
        raise InputError(f"training needs two relations with {PAIRS_PER_CLASS} typical pairs each")
    tokenizer, roberta = load_roberta(model)
    depth = len(roberta.encoder.layer)
    if layers is None:
        layers = range(depth // 3, depth - depth // 6)
    if not layers or layers.stop > depth:
        raise InputError(f"the layers must have START < STOP <= {depth}, the depth of {model}")
    network = cut_network(tokenizer, roberta, layers)
    torch.manual_seed(seed)
    inject_adapter_in_model(_lora(model, layers), roberta)
    prepare_to_train(roberta)
    with mixed_precision():
        classes = [
            (network.lower(pairs), network.lower([pair.reversed() for pair in pairs]))
            for pairs in tqdm(groups, desc="frozen layers", unit="relation")
        ]
    _tune(network, classes, steps, seed)
    return extract_adapter(roberta, _centre(network, classes))


def _lora(model: str, layers: range) -> LoraConfig:
    return LoraConfig(
        base_model_name_or_path=model,
        r=RANK,
        lora_alpha=2 * RANK,
        target_modules=["query", "value", "output.dense"],
        layers_to_transform=list(layers),
    )


def _tune(network: Network, classes: Classes, steps: int, seed: int) -> None:
    weights = [weight for weight in network.roberta.parameters() if weight.requires_grad]
    optimiser = torch.optim.AdamW(weights, lr=PEAK_LEARNING_RATE)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: _rate(step, steps))
    batches = _batches(classes, random.Random(seed))
    for _ in (progress := tqdm(range(steps), desc="training", unit="step")):
        batch = next(batches)
        labels = torch.arange(len(batch)) // PAIRS_PER_CLASS
        with mixed_precision():
            masks = network.masks(batch)
        loss = contrastive_loss(masks, labels)
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(weights, 1.0)
        optimiser.step()
        schedule.step()
        progress.set_postfix(loss=f"{loss.item():.2f}", refresh=False)


def contrastive_loss(encodings: Tensor, labels: Tensor) -> Tensor:
    """The mean of −log softmax(cos(i, ·) / τ)[j] over all i ≠ j with the same label."""
    unit = torch.nn.functional.normalize(encodings - encodings.mean(dim=0), dim=1)
    itself = torch.eye(len(unit), dtype=torch.bool)
    logits = (unit @ unit.T / TEMPERATURE).masked_fill(itself, -torch.inf)
    return -logits.log_softmax(dim=1)[(labels[:, None] == labels) & ~itself].mean()


def _batches(classes: Classes, rng: random.Random) -> Iterator[list[Prompt]]:
    """Draw a few relations at a time, and a few pairs from both classes of each."""
    while True:
        yield [
            prompt
            for directions in rng.sample(classes, min(RELATIONS_PER_STEP, len(classes)))
            for prompts in directions
            for prompt in rng.sample(prompts, PAIRS_PER_CLASS)
        ]


def _rate(step: int, steps: int) -> float:
    """Warm up over the first 6% of the steps, hold, and fall to 0 over the last 60%."""
    return min((step + 1) / (0.06 * steps), 1.0, (steps - step) / (0.6 * steps))


def _centre(network: Network, classes: Classes) -> NDArray[np.float32]:
    with torch.no_grad(), mixed_precision():
        encodings = [
            network.encodings([p for each in directions for p in each[:CENTRE_PAIRS_PER_CLASS]])
            for directions in tqdm(classes, desc="centring", unit="relation")
        ]
    return np.asarray(torch.cat(encodings).mean(dim=0).numpy())
