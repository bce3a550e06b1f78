"""Batched linear algebra in which each series is computed alone, so that its batch changes no bit of it."""

import numpy as np
from scipy.linalg.lapack import dposv

from cancercast_models.arrays import Flags, Floats

# A column of which less than this share is left, once the earlier ones are taken out, repeats them.
_LEAST_PIVOT = 1e-12
# Weighted copies of the design are made this many numbers at a time, to stay in the processor's cache.
_CACHE_NUMBERS = 60_000


def apply(matrix: Floats, vectors: Floats) -> Floats:
    """Each series' matrix, (N, P) or (S, N, P), times its vector (S, P): (S, N)."""
    return (matrix @ vectors[:, :, None])[:, :, 0]


def weighted_gram(design: Floats, weights: Floats) -> Floats:
    """X' diag(w) X, (S, P, P), for a design (N, P) or (S, N, P) and weights (S, N)."""
    cells, columns = design.shape[-2:]
    gram = np.empty((len(weights), columns, columns))
    size = max(1, _CACHE_NUMBERS // max(1, cells * columns))
    for first in range(0, len(weights), size):
        part = slice(first, first + size)
        rows = design if design.ndim == 2 else design[part]
        np.matmul(rows.mT * weights[part, None, :], rows, out=gram[part])
    return gram


def solve_positive(matrices: Floats, right: Floats) -> tuple[Floats, Flags]:
    """Solve symmetric positive systems (S, P, P) for right-hand sides (S, P, K).

    An unknown whose diagonal entry is zero is masked and comes out as zero.
    Returns the solutions (S, P, K), zero where a system is singular, and which systems were solved (S,).
    """
    diagonal = np.diagonal(matrices, axis1=1, axis2=2)
    masked = diagonal == 0
    if masked.any():
        matrices = matrices + masked[:, :, None] * np.eye(matrices.shape[1])
        right = np.where(masked[:, :, None], 0.0, right)
    solution = np.zeros(right.shape)
    pivots = np.zeros(diagonal.shape)
    for series, (matrix, side) in enumerate(zip(matrices, right, strict=True)):
        factor, answer, failure = dposv(matrix, side)
        if not failure:
            solution[series], pivots[series] = answer, factor.diagonal()
    solved = np.asarray((pivots**2 > _LEAST_PIVOT * np.abs(diagonal)).all(axis=1))
    solved &= np.isfinite(solution).all(axis=(1, 2))
    solution[~solved] = 0.0
    return solution, solved


def invert_positive(matrices: Floats) -> Floats:
    """Inverses (S, P, P), with zeros in masked rows and columns, and all zero where a matrix is singular."""
    return solve_positive(matrices, np.broadcast_to(np.eye(matrices.shape[1]), matrices.shape))[0]
