"""The methods that give NumPy arrays. They have no limit of time or size."""

from indexer.query.filters import Where
from lra.arrays import Floats
from lra.progress import Progress, silent
from service.engine.base import Base, validated
from service.engine.inputs import Table, several_pairs
from service.operations.relational import vectors
from service.settings import MethodChoice


class ArrayMethods(Base):
    def vectors(
        self,
        pairs: Table,
        *,
        method: MethodChoice | None = None,
        where: Where | None = None,
        progress: Progress = silent,
    ) -> Floats:
        """A row for each pair, whose dot products come near `matrix`. Zeros are no evidence."""
        fields = {"pairs": several_pairs(pairs, "pairs"), "method": method, "where": where}
        return self._work(vectors.vector_array, validated(vectors.VectorsRequest, fields), progress)

    def matrix(
        self,
        left: Table,
        right: Table = None,
        *,
        method: MethodChoice | None = None,
        where: Where | None = None,
        progress: Progress = silent,
    ) -> Floats:
        """Each left pair's similarity to each right one, or else left one. NaN is no evidence."""
        rows = several_pairs(left, "left")
        fields = {"left": rows, "right": rows if right is None else several_pairs(right, "right")}
        request = validated(vectors.MatrixRequest, fields | {"method": method, "where": where})
        return self._work(vectors.matrix, request, progress)
