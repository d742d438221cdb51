"""The context module: pairs are alike if like words stand between and around their members."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from lra.corpus import Sentence
from lra.interruption import checkpoint
from lra.methods.method import Grounds
from lra.methods.modules.module import Materials, Module, Signals, Training, or_nan, quoted
from lra.pairs import Pair
from lra.storage import Record
from lra.words.contexts import Views, scaled, turned, views


@dataclass(frozen=True)
class Usual:
    """The mean views of a sentence. Without them taken off, all sentences would be alike."""

    views: Views


class Context(Module[Usual]):
    name = "context"

    @classmethod
    def fit(cls, materials: Materials, training: Training) -> Usual | None:
        language = materials.lra.corpus.language
        sentences = (each for own in materials.sentences(training.sample) for each in own)
        seen = [views(sentence, materials.space, language) for sentence in sentences]
        seen += list(map(turned, seen))
        return Usual({n: np.mean([v[n] for v in seen], axis=0) for n in seen[0]}) if seen else None

    @classmethod
    def store(cls, state: Usual) -> Record:
        return Record(state.views)

    @classmethod
    def load(cls, record: Record) -> Usual:
        return Usual(dict(record))

    def vectors(self, pairs: Sequence[Pair]) -> Signals:
        found = self.mirrored(pairs, self._blends, turned)
        return {
            name: or_nan(np.array([each[name].ravel() for each in found], np.float64))
            for name in self.state.views
        }

    def grounds(self, pair: Pair) -> Grounds:
        return quoted(pair, self.materials.sentences([pair])[0])

    def blend(self, sentences: Sequence[Sentence]) -> Views:
        """The mean of the sentences' views, each less the usual one."""
        seen = [views(each, self.materials.space, self.corpus.language) for each in sentences]
        return {
            name: scaled(sum((scaled(v[name] - usual) for v in seen if v[name].any()), 0 * usual))
            for name, usual in self.state.views.items()
        }

    def _blends(self, pairs: list[Pair]) -> Iterator[Views]:
        for sentences in self.materials.sentences(pairs):
            checkpoint()
            yield self.blend(sentences)
