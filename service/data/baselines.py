"""The scores of unrelated pairs, which take seconds to find and are therefore kept on disk."""

import hashlib
import threading
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

from lra.arrays import Floats
from lra.interruption import interruptible


class Baselines:
    """Of one index and model, which `state` names. Those of earlier ones are deleted."""

    def __init__(self, folder: Path, state: object) -> None:
        self._folder, self._prefix = folder, _digest(state)
        self._known: dict[str, Floats] = {}
        self._locks: dict[str, threading.Lock] = {}

    def get(self, method: object, compute: Callable[[], Floats]) -> Floats:
        """`method` holds all else that the scores depend on."""
        name = f"{self._prefix}-{_digest(method)}.npy"
        with self._locks.setdefault(name, threading.Lock()):
            if name not in self._known:
                try:
                    self._known[name] = np.load(self._folder / name)
                except (OSError, ValueError, EOFError):
                    with interruptible(lambda: None):  # If it were stopped, it might never end.
                        self._known[name] = compute()
                    self._save(name)
            return self._known[name]

    def _save(self, name: str) -> None:
        with suppress(OSError):  # The folder may be read-only.
            self._folder.mkdir(parents=True, exist_ok=True)
            draft = self._folder / f"{self._prefix}-{uuid.uuid4().hex}.npy"
            np.save(draft, self._known[name])
            draft.replace(self._folder / name)
            for path in self._folder.iterdir():
                if not path.name.startswith(self._prefix):
                    path.unlink()


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]
