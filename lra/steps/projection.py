"""Steps 9 and 10: the SVD, and the projection of rows onto its first k dimensions."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from lra.arrays import Floats
from lra.progress import Progress, silent
from lra.steps.weighting import Weighting, weighted
from lra.svd import Solver, exact, truncated_svds


@dataclass(frozen=True)
class Projection:
    """All that is needed to take a row of counts to its vector.

    With X = UΣVᵀ, a row x of X has x·V_k for its row of U_kΣ_k. So the same product folds in a
    pair that was not in X. With no dimensions there is no SVD, and a vector is the weighted row.
    """

    weighting: Weighting
    column_weights: Floats
    singular_values: Floats
    v: Floats
    exponent: float = 1

    @property
    def k(self) -> int:
        return len(self.singular_values)

    def weighted(self, counts: csr_array) -> csr_array:
        return weighted(counts, self.weighting, self.column_weights)

    def project(self, counts: csr_array) -> Floats:
        """Step 10: rows of U_kΣ_k^p."""
        rows = self.compact(counts)
        return np.asarray(rows if self.k else rows.toarray())  # type: ignore[union-attr]

    def compact(self, counts: csr_array) -> Floats | csr_array:
        """`project`, but sparse where there is no SVD."""
        rows = self.weighted(counts)
        return rows @ self.v * self.scale if self.k else rows

    @property
    def parity(self) -> Floats:
        """+1 or -1 for each dimension. B:A's vector is A:B's times this."""
        forward, backward = np.split(self.v, 2)
        return np.asarray(np.sign((forward * backward).sum(axis=0)))

    @property
    def scale(self) -> Floats:
        return self.singular_values ** (self.exponent - 1)


def apply_svd(
    upper: csr_array, k: int, progress: Progress = silent, solver: Solver = exact
) -> tuple[Floats, Floats]:
    """Step 9: Σ_k and V_k of X = [[P, Q], [Q, P]], given [P, Q].

    X's right singular vectors are [v, v]/√2 for those of P + Q, and [v, −v]/√2 for those of P − Q.
    Factoring the two is cheaper than factoring X, and sim(A:B, C:D) = sim(B:A, D:C) holds exactly.
    """
    half = upper.shape[1] // 2
    if k == 0:
        return np.zeros(0), np.zeros((2 * half, 0))
    p, q = upper[:, :half], upper[:, half:]
    halves = [p + q, p - q]
    del p, q
    (even, v_even), (odd, v_odd) = truncated_svds(halves, k, solver, "Applying the SVD", progress)
    values = np.concatenate([even, odd])
    top = np.argsort(-values, kind="stable")[:k]
    v = np.block([[v_even, v_odd], [v_even, -v_odd]])[:, top] / np.sqrt(2)
    return values[top], np.ascontiguousarray(v)
