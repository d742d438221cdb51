"""The language model of a process."""

import threading

from lra.encoder import PairEncoder, ready_model
from lra.interruption import interruptible
from service.settings import Settings


class EncoderSlot:
    """It is loaded at first use. It knows nothing of the corpus, so it outlives snapshots."""

    def __init__(self, settings: Settings) -> None:
        self._choice = settings.encoder_model or None, settings.encoder_adapter
        self._loading = threading.Lock()
        self._loaded: PairEncoder | None = None

    def ready(self) -> str | None:
        """Its name, if it can be had without a download."""
        return self._loaded.model if self._loaded else ready_model(*self._choice)

    def get(self) -> PairEncoder:
        with self._loading, interruptible(lambda: None):  # If it were stopped, it might never end.
            self._loaded = self._loaded or PairEncoder(*self._choice)
            return self._loaded
