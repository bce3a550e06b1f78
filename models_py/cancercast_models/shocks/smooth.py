"""How a yearly level moves when nothing happens to it, from calm to restless, and how the pandemic may move it."""

from functools import lru_cache

import numpy as np

from cancercast_models.arrays import Flags, Floats, Ints
from cancercast_models.learned import PRIOR
from cancercast_models.numerics.wander import wander
from cancercast_models.shocks.levels import Levels

PANDEMIC_YEARS = (2020, 2021, 2022)

_RESTLESSNESS = (0.3, 0.7, 1.6, 4.0)  # multiples of the usual yearly noise, step and slope
_SLOPE_MEMORY, _STEADY_SLOPE, _ANY_LEVEL = 7.0, 0.02, 10.0
# Assumed, not learned: a dip of 15%, of which a quarter comes back, and each later year has some shock of its own.
_DIP = 0.15 * np.array([1.0, -0.15, -0.1])
_PANDEMIC = np.outer(_DIP, _DIP) + np.diag([0.0, 0.1, 0.06]) ** 2
_PANDEMIC_SIZES = (0.0, 0.4, 1.2)  # equally likely multiples of that


def in_pandemic(years: Ints) -> Flags:
    return np.isin(years, PANDEMIC_YEARS)


@lru_cache(maxsize=32)
def hypotheses(first_year: int, last_year: int, pandemic: bool) -> tuple[Floats, Floats]:
    """Covariances (K, T, T) of the level with its yearly noise, and of the pandemic's effect."""
    years = np.arange(first_year, last_year + 1)
    times = (years - last_year).astype(np.float64)
    steady = _STEADY_SLOPE**2 * np.outer(times, times) + _ANY_LEVEL
    moving = wander(times, times, PRIOR.slope, _SLOPE_MEMORY, PRIOR.step, 0) + PRIOR.noise**2 * np.eye(
        len(times)
    )
    in_years = (years[:, None] == PANDEMIC_YEARS).astype(float)
    sizes = _PANDEMIC_SIZES if pandemic and in_years.any() else (0.0,)
    pairs = [
        (steady + times_usual**2 * moving, size**2 * in_years @ _PANDEMIC @ in_years.T)
        for times_usual in _RESTLESSNESS
        for size in sizes
    ]
    level, event = np.array(pairs).swapaxes(0, 1)
    return level, event


def fit_hypotheses(covariances: Floats, levels: Levels) -> tuple[Floats, Floats]:
    """The inverse covariance (S, K, T, T) of the observed levels, and their log likelihood (S, K)."""
    covariance = covariances + levels.variance[:, None, :, None] * np.eye(covariances.shape[-1])
    precision, y = np.linalg.inv(covariance).astype(np.float64, copy=False), levels.log_ratio[:, None]
    return precision, -(np.linalg.slogdet(covariance)[1] + np.vecdot(y, np.matvec(precision, y))) / 2
