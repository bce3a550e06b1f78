"""The Gaussian process of a quantity that drifts and steps."""

import numpy as np

from cancercast_models.arrays import Floats

# Processes are tied down at one point. This variance frees it, so that their covariance has an inverse.
_FREE_LEVEL = 0.01


def wander(
    first: Floats, second: Floats, slope: float, memory: float, step: float, level: float = _FREE_LEVEL
) -> Floats:
    """Covariance of a random walk plus the integral of an Ornstein-Uhlenbeck slope.

    Half the variance of a change over d years is g(d) = step^2 d/2 + (slope m)^2 (d/m + exp(-d/m) - 1),
    with m the memory, and the covariance of x and y is level + g(x) + g(y) - g(x - y).
    """

    def half_variance(distance: Floats) -> Floats:
        scaled = np.abs(distance) / memory
        return np.asarray(
            step**2 * np.abs(distance) / 2 + (slope * memory) ** 2 * (scaled + np.expm1(-scaled))
        )

    return (
        level + half_variance(first)[:, None] + half_variance(second) - half_variance(first[:, None] - second)
    )
