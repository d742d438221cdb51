"""Tune a LoRA adapter so that examples of one relation lie together, and apart from all others."""

import random
from collections.abc import Callable, Sequence
from functools import cache
from itertools import cycle
from typing import Any

import numpy as np
import torch
from torch import Tensor
from torch.nn.functional import normalize
from tqdm import tqdm

from lra.encoder.adapter import FINGERPRINT, Adapter, Array
from lra.encoder.prompts import Prompt, Prompter
from lra.encoder.published import TOKENIZER, published
from lra.encoder.sentences import Marked
from lra.encoder.training.examples import EXAMPLES_PER_STEP, Relation, Source
from lra.encoder.training.network import Network
from lra.errors import InputError
from lra.pairs import Pair

RANK = 8
TEMPERATURE = 0.07
RELATIONS_PER_STEP = 10
SIBLINGS_PER_STEP = 3
CENTRE_EXAMPLES = 150  # Of each source.

Example = Pair | Marked
Encode = Callable[[Sequence[Example]], Tensor]
"""For each example, its parts: two for a bare pair, and five for a sentence."""


def train_adapter(
    model: str,
    sources: list[Source],
    start: Adapter | range | None,
    steps: int,
    rate: float,
    seed: int,
) -> Adapter:
    """`start` is an adapter to train further, or the layers of a new one."""
    torch.manual_seed(seed)
    with published(model) as source:
        depth, fingerprint = source.config["num_hidden_layers"], source.weight(FINGERPRINT)
        if not isinstance(start, Adapter):
            config, weights = _lora(model, start, depth), {}
        elif start.fits(fingerprint, depth):
            config, weights = start.config, start.weights
        else:
            raise InputError(f"the adapter to start from is for {start.model}, not {model}")
        network = Network(source, config, weights)
        encode = _encoding(network, Prompter(source.folder / TOKENIZER))
    rng = random.Random(seed)
    _tune(network.parameters(), encode, sources, steps, rate, rng)
    return Adapter(config, network.weights(), fingerprint, *_centres(encode, sources, rng))


def _lora(model: str, layers: range | None, depth: int) -> dict[str, Any]:
    if layers is None:
        layers = range(depth // 3, depth - depth // 6)
    if not layers or layers.stop > depth:
        raise InputError(f"the layers must have START < STOP <= {depth}, the depth of {model}")
    return {
        "peft_type": "LORA",
        "base_model_name_or_path": model,
        "r": RANK,
        "lora_alpha": 2 * RANK,
        "target_modules": ["query", "value", "output.dense"],
        "layers_to_transform": list(layers),
    }


def _encoding(network: Network, prompter: Prompter) -> Encode:
    @cache
    def prompts(example: Example) -> list[Prompt]:
        if isinstance(example, Marked):
            return [prompter.in_sentence(example)]
        return [prompter.bare(example), prompter.bare(example.reversed())]

    def encode(examples: Sequence[Example]) -> Tensor:
        encodings = network.encodings([prompt for each in examples for prompt in prompts(each)])
        return encodings.reshape(len(examples), -1, encodings.shape[-1])

    return encode


def _tune(
    weights: list[Tensor],
    encode: Encode,
    sources: list[Source],
    steps: int,
    rate: float,
    rng: random.Random,
) -> None:
    optimiser = torch.optim.AdamW(weights, lr=rate)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda step: _rate(step, steps))
    progress = tqdm(range(steps), desc="training", unit="step")
    for _, source in zip(progress, cycle(sources)):
        relations = _draw(source, rng)
        batch = [each for r in relations for each in rng.sample(r.examples, EXAMPLES_PER_STEP)]
        parts = _centred(encode(batch), batch)
        # Parts from last to first are the reversed pair's, so those examples cost nothing.
        labels = [2 * number for number in range(len(relations))]
        labels += [2 * number + (not each.symmetric) for number, each in enumerate(relations)]
        loss = contrastive_loss(
            torch.cat([parts, parts.flip(1)]).flatten(1),
            torch.tensor(labels).repeat_interleave(EXAMPLES_PER_STEP),
        )
        optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(weights, 1.0)
        optimiser.step()
        schedule.step()
        progress.set_postfix(loss=f"{loss.item():.2f}", refresh=False)


def contrastive_loss(encodings: Tensor, labels: Tensor) -> Tensor:
    """The mean of −log softmax(cos(i, ·) / τ)[j] over all i ≠ j with the same label."""
    unit = normalize(encodings, dim=1)
    itself = torch.eye(len(unit), dtype=torch.bool)
    logits = (unit @ unit.T / TEMPERATURE).masked_fill(itself, -torch.inf)
    return -logits.log_softmax(dim=1)[(labels[:, None] == labels) & ~itself].mean()


def _centred(parts: Tensor, batch: Sequence[Any]) -> Tensor:
    """What `PairEncoder` makes of the parts, with the batch's mean for the centre."""
    if isinstance(batch[0], Pair):
        return parts - parts.mean(dim=(0, 1))
    parts = normalize(parts - parts.mean(dim=0), dim=2)
    backward = torch.tensor([each.first > each.second for each in batch])
    return torch.where(backward[:, None, None], parts.flip(1), parts)


def _draw(source: Source, rng: random.Random) -> list[Relation]:
    """Relations at random, each with a few of its family."""
    shuffled = rng.sample(range(len(source)), len(source))
    drawn: list[int] = []
    for family in (source[number].family for number in shuffled):
        siblings = [n for n in shuffled if source[n].family == family and n not in drawn]
        drawn += siblings[:SIBLINGS_PER_STEP]
        if len(drawn) >= RELATIONS_PER_STEP:
            break
    return [source[number] for number in drawn[:RELATIONS_PER_STEP]]


def _rate(step: int, steps: int) -> float:
    """Warm up over the first 6% of the steps, hold, and fall to 0 over the last 60%."""
    return min((step + 1) / (0.06 * steps), 1.0, (steps - step) / (0.6 * steps))


def _centres(
    encode: Encode, sources: list[Source], rng: random.Random
) -> tuple[Array, Array | None]:
    """The mean encoding of bare pairs, and that of sentences if there are any."""
    found: dict[type, list[Array]] = {Pair: [], Marked: []}
    distinct = {id(source): source for source in sources}.values()
    for source in tqdm(distinct, desc="centring", unit="source"):
        sample = [rng.choice(rng.choice(source).examples) for _ in range(CENTRE_EXAMPLES)]
        with torch.no_grad():
            found[type(sample[0])].append(encode(sample).mean(dim=0).numpy())
    pairs, sentences = found.values()
    return np.mean(pairs, axis=(0, 1)), np.mean(sentences, axis=0) if sentences else None
