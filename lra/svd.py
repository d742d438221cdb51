"""The truncated singular value decomposition, for the projection and for the word space."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event

import numpy as np
import scipy.linalg
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.linalg import LinearOperator, svds
from threadpoolctl import threadpool_limits

from lra.progress import Progress

Factors = tuple[NDArray[np.float64], NDArray[np.float64]]
Solver = Callable[[LinearOperator, int], Factors]


def exact(matrix: LinearOperator, k: int) -> Factors:
    """ARPACK, to machine precision."""
    _, values, v = svds(matrix, k, return_singular_vectors="vh", rng=0)
    return values, v.T


def approximate(matrix: LinearOperator, k: int) -> Factors:
    """Randomised subspace iteration (Halko et al. 2011): faster, and rough in the last values."""
    v = np.random.default_rng(0).standard_normal((matrix.shape[1], k + k // 4), matrix.dtype)
    for _ in range(4):
        v, _ = scipy.linalg.qr(matrix.rmatmat(matrix.matmat(v)), mode="economic")
    image = matrix.matmat(v).astype(np.float64)
    squares, rotation = scipy.linalg.eigh(image.T @ image)
    return np.sqrt(np.maximum(squares, 0)).astype(v.dtype), v @ rotation.astype(v.dtype)


def truncated_svds(
    matrices: Sequence[csr_array], k: int, solver: Solver, stage: str, progress: Progress
) -> list[Factors]:
    """(Σ_k, V_k) of each matrix, largest value first, and fewer than k where the rank is lower.

    A sparse product keeps one core busy, so the matrices are factored side by side.
    """
    steps, stopped = [0] * len(matrices), Event()

    def factor(number: int) -> Factors:
        matrix = matrices[number]

        def times(vectors: NDArray[np.floating]) -> NDArray[np.floating]:
            if stopped.is_set():
                raise InterruptedError
            steps[number] += 1
            return np.asarray(matrix @ vectors)

        if min(matrix.shape) <= 2 * k or matrix.count_nonzero() <= k:
            return _dense(matrix)
        back = matrix.T.dot
        return solver(LinearOperator(matrix.shape, times, back, times, matrix.dtype, back), k)

    with threadpool_limits(1), ThreadPoolExecutor(len(matrices)) as pool:
        running = [pool.submit(factor, number) for number in range(len(matrices))]
        try:
            progress(stage, 0, None)
            while wait(running, 0.5, FIRST_EXCEPTION).not_done:
                progress(stage, sum(steps), None)
            return [_canonical(*future.result(), k) for future in running]
        finally:
            stopped.set()


def _dense(matrix: csr_array) -> Factors:
    """For matrices too small or too empty for ARPACK."""
    rows, columns = (np.unique(axis) for axis in matrix.nonzero())
    v = np.zeros((matrix.shape[1], min(len(rows), len(columns))), matrix.dtype)
    _, values, part = scipy.linalg.svd(matrix[rows][:, columns].toarray(), full_matrices=False)
    v[columns] = part.T
    return values, v


def _canonical(values: NDArray[np.float64], v: NDArray[np.float64], k: int) -> Factors:
    # The solvers work on XᵀX, so values below √ε of the largest cannot be told from 0.
    noise = values.max(initial=0) * np.sqrt(np.finfo(values.dtype).eps)
    order = np.argsort(-values, kind="stable")[: min(k, np.count_nonzero(values > noise))]
    v = v[:, order]
    return values[order], v * np.sign(v[np.abs(v).argmax(axis=0), np.arange(len(order))])
