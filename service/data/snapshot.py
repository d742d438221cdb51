"""One committed state of a data folder, open. A request sees one snapshot from start to end."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from indexer.search.index import Index
from indexer.store.manifest import Manifest
from lra.cache import BatchCache
from lra.encoder import PairEncoder
from lra.methods.basis import Caches, assemble
from lra.methods.hybrid import Hybrid
from lra.methods.method import Method
from lra.methods.paper import Folded, Lra
from lra.methods.vsm import Vsm
from lra.methods.weights import fitted
from lra.model import Model
from lra.pairs import Pair
from service.errors import NotReadyError
from service.settings import MethodName, Settings


@dataclass(frozen=True)
class Snapshot:
    """The caches belong to it, so a change of index or model empties them."""

    settings: Settings
    manifest: Manifest
    opened_index: Index
    loaded_model: Model | None
    why_no_model: str
    folded: BatchCache[Pair, Folded]
    opened_vsm: Vsm
    hybrid_caches: Caches
    encoder: Callable[[], PairEncoder]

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
        index, model = self.index, self.model
        return Lra(
            index, model.thesaurus, model.patterns, model.projection, model.parameters, self.folded
        )

    @property
    def vsm(self) -> Vsm:
        return replace(self.opened_vsm, corpus=self.index)

    def method(self, method: MethodName) -> Method:
        if method in ("lra", "vsm"):
            return self.vsm if method == "vsm" else self.lra
        return self.hybrid(with_encoder=method == "hybrid+encoder")

    def hybrid(self, with_encoder: bool = False) -> Hybrid:
        lra, model = self.lra, self.model
        encoder = self.encoder() if with_encoder else None
        return assemble(lra, model.space, model.basis, self.hybrid_caches, encoder)

    def sharpness(self, method: MethodName) -> float:
        """The factor from a method's scores to log odds."""
        measure = self.method(method)
        return sum((measure.weights if isinstance(measure, Hybrid) else fitted()[method]).values())

    def timed(self) -> "Snapshot":
        """A view for one request, whose searches stop at the time limit."""
        return replace(self, opened_index=self.opened_index.within(self.settings.time_limit_ms))
