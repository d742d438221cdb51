"""The models of this machine. Each is converted once with its adapter, and kept in a folder."""

import hashlib
import json
import re
import shutil
from pathlib import Path

import numpy as np
from filelock import FileLock

from lra.encoder.adapter import FINGERPRINT, Adapter, read_adapter, shipped_adapters, write_adapter
from lra.encoder.prompts import Prompter
from lra.encoder.published import FILES, TOKENIZER, Published, on_disk, published
from lra.encoder.runtime import GRAPH, MATRICES, POSITIONS, WORDS
from lra.errors import InputError

BASE_MODEL = "FacebookAI/roberta-base"
DEFAULT_MODEL = LARGE_MODEL = "FacebookAI/roberta-large"
HOW_TO_FETCH = "run `python -m lra.encoder.fetch`, which downloads 0.5 GB"
CONVERSION = 1  # Raise it when the same model and adapter would give other files.


def ready_model(model: str | None = None, adapter: Path | None = None) -> str | None:
    """The model that `PairEncoder(model, adapter)` would use, if that needs no download.

    With none named, it is the adapter's own, or else the larger of those that have been fetched.
    This reads a few MB at most, and contacts no host.
    """
    if named := model or (adapter and read_adapter(adapter).model):
        return (
            named if on_disk(named) or _folder(named, _adapters(named, adapter)).is_dir() else None
        )
    fetched = (each for each in (LARGE_MODEL, BASE_MODEL) if any(_home(each).glob(f"*/{GRAPH}")))
    return next(filter(ready_model, fetched), None)


def chosen_model(model: str | None, adapter: Path | None) -> str:
    return model or (read_adapter(adapter).model if adapter else ready_model() or DEFAULT_MODEL)


def converted(model: str, adapter: Path | None = None) -> Path:
    """The folder of a model with its adapter. The first call downloads and converts it."""
    adapters = _adapters(model, adapter)
    folder = _folder(model, adapters)
    if folder.is_dir():
        return folder
    with published(model) as source:
        fitting = _fitting(adapters, source, model)
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(folder.parent / "lock"):
                if not folder.is_dir():
                    _convert(source, fitting, folder)
        except OSError as error:
            raise InputError(
                f"cannot convert the encoder's model {model}: {error}. "
                "HF_ASSETS_CACHE can name another folder to keep it in"
            ) from error
    return folder


def _adapters(model: str, folder: Path | None) -> list[Adapter]:
    """Those that may fit. A copy of a model under another name is known by its weights."""
    if folder:
        return [read_adapter(folder)]
    shipped = shipped_adapters()
    return [each for each in shipped if each.model == model] or shipped


def _fitting(adapters: list[Adapter], source: Published, model: str) -> Adapter:
    for adapter in adapters:
        if adapter.fits(source.weight(FINGERPRINT), source.config["num_hidden_layers"]):
            return adapter
    raise InputError(
        f"no adapter fits the model {model}: use {' or '.join(each.model for each in adapters)}, "
        "or train an adapter with `python -m lra.encoder.train`"
    )


def _home(model: str) -> Path:
    from huggingface_hub import constants

    return Path(constants.HF_ASSETS_CACHE, "lra", re.sub(r"[^\w-]+", "--", model)[-100:])


def _folder(model: str, adapters: list[Adapter]) -> Path:
    """Named by all that its files depend on, so that it is never out of date."""
    digest = hashlib.sha256(f"{CONVERSION} {model}".encode(errors="replace"))
    for adapter in adapters:
        digest.update(json.dumps(adapter.config, sort_keys=True).encode())
        weights = [adapter.weights[name] for name in sorted(adapter.weights)]
        for array in (*weights, adapter.centre, adapter.sentence_centre, adapter.whitening):
            digest.update(b"" if array is None else array.tobytes())
    for path in (Path(model, name) for name in FILES):
        if path.is_file():
            digest.update(f"{path.resolve()} {path.stat().st_size} {path.stat().st_mtime}".encode())
    return _home(model) / digest.hexdigest()[:16]


def _convert(source: Published, adapter: Adapter, folder: Path) -> None:
    from lra.encoder.graph import roberta_graph

    def embeddings(kind: str) -> np.ndarray:
        return source.weight(f"embeddings.{kind}_embeddings.weight")

    partial = folder.with_name("partial")
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir()
    Prompter(shutil.copyfile(source.folder / TOKENIZER, partial / TOKENIZER))  # It must be sound.
    np.save(partial / WORDS, embeddings("word").astype(np.float16))
    first = source.config["pad_token_id"] + 1  # RoBERTa's convention.
    np.save(partial / POSITIONS, embeddings("position")[first:] + embeddings("token_type")[0])
    write_adapter(adapter, partial)
    with (partial / MATRICES).open("wb") as matrices:
        (partial / GRAPH).write_bytes(roberta_graph(source, adapter, matrices))
    partial.rename(folder)
