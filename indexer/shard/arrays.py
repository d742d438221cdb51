"""Memory-mapping a stored array, from any thread."""

from contextlib import suppress
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np
from numpy.typing import NDArray


def map_array(path: Path) -> NDArray[Any]:
    """A damaged file raises ValueError."""
    try:
        # NumPy reads the header with `ast`, which in Python 3.11 can fail in two threads at once.
        for _ in range(3):
            with suppress(SystemError):
                return np.asarray(np.load(path, mmap_mode="r"))
        return np.asarray(np.load(path, mmap_mode="r"))
    except (EOFError, SyntaxError, TokenError, TypeError):
        raise ValueError(f"{path.name} is not an array") from None
