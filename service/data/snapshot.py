"""One committed state of a data folder, open. A request sees one snapshot from start to end."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from indexer.search.index import Index
from indexer.store.manifest import Manifest
from lra.arrays import Floats
from lra.cache import Cache
from lra.methods import weights
from lra.methods.joining import JoiningTerm
from lra.methods.method import MethodName
from lra.methods.paper import Lra
from lra.methods.served import ServedMethod
from lra.methods.vsm import Vsm
from lra.model import Model
from lra.tasks import percentiles
from lra.terms.aliased import with_aliases
from service.data.baselines import Baselines
from service.data.encoders import EncoderSlot
from service.errors import NotReadyError
from service.settings import MethodChoice, Settings


@dataclass(frozen=True)
class Snapshot:
    """The cache belongs to it, so a change of index or model empties it."""

    settings: Settings
    manifest: Manifest
    opened_index: Index
    loaded_model: Model | None
    why_no_model: str
    cache: Cache
    joining_terms: Sequence[JoiningTerm]
    encoder: EncoderSlot
    baselines: Baselines
    whole: "Snapshot | None" = None
    """What this is a view of."""

    @property
    def index(self) -> Index:
        if not self.manifest.shards:
            raise NotReadyError("there is no index yet: run `lra index starter`, or name your text")
        return self.opened_index

    @property
    def model(self) -> Model:
        if self.loaded_model is None:
            raise NotReadyError(self.why_no_model)
        return self.loaded_model

    @property
    def lra(self) -> Lra:
        index = self.index  # No index is the more basic lack.
        return self.model.lra(index, self.cache)

    def method(self, choice: MethodChoice | None = None) -> ServedMethod:
        """Unset, it is the default. Its `name` says what `best` or an absent module came to."""
        choice, index = choice or self.settings.method, self.index
        if choice == "vsm":
            model = self.loaded_model
            corpus = with_aliases(index, model.aliases(index.language)) if model else index
            return Vsm(corpus, self.joining_terms, self.cache)
        if choice == "lra":
            return self.lra
        wanted = self.encoder.ready() if choice == "best" else choice == "hybrid+encoder"
        encoder = self.encoder.get() if wanted and self.model.uses_encoder else None
        return self.model.hybrid(index, self.cache, encoder)

    def unrelated_scores(self, name: MethodName) -> Floats:
        """In the whole corpus, for percentiles. Without a model there are no pairs to draw."""
        whole = self.whole or self
        if self.loaded_model is None:
            return np.zeros(0)
        encoder = self.encoder.get().fingerprint if name == "hybrid+encoder" else None
        return self.baselines.get(
            (name, weights.fitted(), self.joining_terms, encoder),
            lambda: percentiles.unrelated_scores(whole.method(name), self.model.rows),
        )

    def timed(self) -> "Snapshot":
        """A view for one request, whose searches stop at the time limit."""
        index = self.opened_index.within(self.settings.time_limit_ms)
        return replace(self, opened_index=index, whole=self.whole or self)

    def where(self, where: Mapping[str, Any] | None) -> "Snapshot":
        """A view whose evidence comes from only some documents. The model stays the same."""
        if not where:
            return self
        index, cache = self.index.where(where), self.cache.scope(repr(where))
        return replace(self, opened_index=index, cache=cache, whole=self.whole or self)
