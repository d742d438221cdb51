"""The encoder as the rest of the project sees it: pairs or sentences in, unit vectors out."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from lra.arrays import Floats
from lra.corpus import Sentence
from lra.encoder.adapter import Array, read_adapter
from lra.encoder.models import chosen_model, converted
from lra.encoder.prompts import Prompter
from lra.encoder.published import TOKENIZER
from lra.encoder.runtime import Runtime
from lra.encoder.sentences import PLAIN_SENTENCES
from lra.encoder.whitening import whitened
from lra.errors import InputError
from lra.pairs import Pair


class PairEncoder:
    """A RoBERTa, by its name on the Hugging Face hub or from a folder, with a trained adapter.

    The default model is that of `ready_model`, or else the large one, which is then downloaded.
    `adapter` is a folder written by `python -m lra.encoder.train`. The default is the shipped one
    that fits the model. Threads may share an encoder.

    The dot product of two rows of one method is their relational similarity. Reversing both pairs
    leaves it unchanged, and a row does not depend on the others that were asked for with it.
    """

    def __init__(self, model: str | None = None, adapter: Path | None = None) -> None:
        self.model = chosen_model(model, adapter)
        folder = converted(self.model, adapter)
        self.fingerprint = folder.name  # It differs whenever the vectors may.
        try:
            self._adapter = read_adapter(folder)
            self._prompter = Prompter(folder / TOKENIZER)
            self._runtime = Runtime(folder)
        except Exception as error:  # ONNX Runtime and the tokenizer have no narrower base.
            raise InputError(f"delete {folder} to have it converted again: {error}") from error

    def vectors(self, pairs: Sequence[Pair]) -> Array:
        """One unit row for each pair, which joins the encodings of A:B and B:A."""
        prompts = [self._prompter.bare(each) for pair in pairs for each in (pair, pair.reversed())]
        centre = self._adapter.centre
        encodings = np.array(self._runtime.encodings(prompts), np.float32)
        return _unit(encodings.reshape(len(pairs), 2 * len(centre)) - np.tile(centre, 2))

    def read(self, sentences: Sequence[Sentence]) -> Array:
        """One unit row for each sentence, for the relation that it gives its two members."""
        centre = self._sentence_centre
        parts = _unit(self._parts(sentences).reshape(-1, *centre.shape) - centre)
        backward = np.array([each.first > each.second for each in sentences], bool)
        parts[backward] = parts[backward, ::-1]
        return _unit(parts.reshape(len(sentences), centre.size))

    def of_names(self, rows: Floats) -> Floats:
        """Rows of `read`, made better for comparing pairs of names, if the adapter knows how."""
        whitening = self._adapter.whitening
        return rows if whitening is None else whitened(rows, whitening)

    def turned(self, row: Array) -> Array:
        """A row of `vectors` or `read`, or a sum of such, as it would be for the reversed pair."""
        return row.reshape(-1, len(self._adapter.centre))[::-1].flatten()

    def _parts(self, sentences: Sequence[Sentence]) -> Array:
        prompts = [self._prompter.in_sentence(sentence) for sentence in sentences]
        return np.array(self._runtime.encodings(prompts), np.float32)

    @cached_property
    def _sentence_centre(self) -> Array:
        trained = self._adapter.sentence_centre
        return self._parts(PLAIN_SENTENCES).mean(axis=0) if trained is None else trained


def _unit(rows: Array) -> Array:
    rows /= np.linalg.norm(rows, axis=-1, keepdims=True)
    return rows
