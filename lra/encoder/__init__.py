"""A pair's relation as a vector, from a language model tuned after RelBERT (Ushio et al. 2021).

The model runs on ONNX Runtime, which is imported when a `PairEncoder` is made, and not before.
Only training needs torch.
"""

from lra.encoder.models import BASE_MODEL, DEFAULT_MODEL, HOW_TO_FETCH, LARGE_MODEL, ready_model
from lra.encoder.pair_encoder import PairEncoder

__all__ = [
    "BASE_MODEL",
    "DEFAULT_MODEL",
    "HOW_TO_FETCH",
    "LARGE_MODEL",
    "PairEncoder",
    "ready_model",
]
