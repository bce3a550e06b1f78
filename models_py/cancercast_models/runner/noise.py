"""Poisson noise for draws of an expected count.

Noise is added once to each reported number and never summed afterwards, so every number can use the same
evenly spread quantiles, one for each draw. That costs no random numbers and has little sampling error.
"""

from functools import lru_cache

import numpy as np
from scipy.special import ndtri, pdtr

from cancercast_models.arrays import Floats
from cancercast_models.runner.normals import Draws, generator

# Means under 4 squared look up the exact quantile, on a grid of their square root.
_EXACT_ROOT = 4
_STEPS_PER_ROOT = 128
_LARGEST_EXACT_COUNT = 60


def with_poisson_noise(means: Draws) -> Draws:
    """Counts (R, D) with the given means (R, D). Large means use m + z sqrt(m) + (z^2 - 1)/6, rounded."""
    draws = means.shape[1]
    z, exact = _tables(draws)
    root = np.sqrt(means)
    counts: Draws = root * z
    counts += means
    counts += (z * z - 1) / 6
    np.rint(counts, out=counts)
    rows = np.flatnonzero(root.min(axis=1) < _EXACT_ROOT)
    if rows.size:
        roots = root[rows]
        steps = (np.minimum(roots, _EXACT_ROOT) * _STEPS_PER_ROOT + 0.5).astype(np.int32)
        steps += np.arange(draws, dtype=np.int32) * exact.shape[1]
        counts[rows] = np.where(roots < _EXACT_ROOT, exact.take(steps), counts[rows])
    return counts


@lru_cache(maxsize=2)
def _tables(draws: int) -> tuple[Draws, np.typing.NDArray[np.uint8]]:
    """Each draw's normal quantile (D,), and its Poisson quantile for every mean on the grid (D, steps)."""
    levels = _levels(draws)
    means = (np.arange(_EXACT_ROOT * _STEPS_PER_ROOT + 1) / _STEPS_PER_ROOT) ** 2
    cumulative = pdtr(np.arange(_LARGEST_EXACT_COUNT), means[:, None])
    exact = np.column_stack([np.searchsorted(row, levels) for row in cumulative])
    return ndtri(levels).astype(np.float32), exact.astype(np.uint8)


def _levels(draws: int) -> Floats:
    """Probabilities spread evenly over 0 to 1, shuffled, and antithetic like the draws that they meet."""
    random = generator("noise")
    lower = random.permutation((np.arange(draws // 2) + 0.5) / draws)
    half = np.where(random.random(len(lower)) < 0.5, lower, 1 - lower)
    return np.concatenate([half, 1 - half])
