"""Error that comes from the trend itself changing: on the log scale, and common to a series' ages."""

from functools import lru_cache

import numpy as np

from cancercast.models_py.arrays import Floats
from cancercast.models_py.runner.normals import Draws, normals
from cancercast.models_py.runner.tasks import Key

VARIANCE_PER_DECADE = 0.025
# Small series stray further: this over the cases of the last five years is reached after RAMP_YEARS.
VARIANCE_TIMES_CASES = 1.6
FEWEST_CASES = 4.0
RAMP_YEARS = 10
# Errors h1 <= h2 years ahead have correlation (h1/h2) to this power. A random walk would have 0.5.
HORIZON_DECAY = 0.25
# Assumed shares of the variance: common to a region's measure, and further to both sexes of a site.
REGION_SHARE = 0.1
SITE_SHARE = 0.5


def default_variance(horizon: int, recent_cases: float) -> Floats:
    """(H,) the variance for methods that state none."""
    ahead = np.arange(1.0, horizon + 1)
    small_series = VARIANCE_TIMES_CASES / max(recent_cases, FEWEST_CASES)
    return VARIANCE_PER_DECADE * ahead / 10 + small_series * np.minimum(ahead / RAMP_YEARS, 1)


def trend_paths(key: Key, variance: Floats, pairs: int) -> Draws:
    """(H, pairs) paths of one series' error, with the given variance (H,) in each year ahead."""
    horizon = len(variance)
    shocks = (1 - REGION_SHARE - SITE_SHARE) ** 0.5 * normals(horizon, pairs, "trend", *key)
    shocks += REGION_SHARE**0.5 * _shared_shocks(horizon, pairs, *key[:2])
    shocks += SITE_SHARE**0.5 * _shared_shocks(horizon, pairs, *key[:3])
    paths: Draws = (np.sqrt(variance)[:, None] * _horizon_factor(horizon)).astype(np.float32) @ shocks
    return paths


@lru_cache(maxsize=8)
def _shared_shocks(horizon: int, pairs: int, *label: str) -> Draws:
    return normals(horizon, pairs, "trend", *label)


@lru_cache(maxsize=64)
def _horizon_factor(horizon: int) -> Floats:
    """Lower triangular, so that a longer horizon leaves the earlier years' draws as they are."""
    log_ahead = np.log(np.arange(1.0, horizon + 1))
    correlation = np.exp(-HORIZON_DECAY * np.abs(log_ahead[:, None] - log_ahead))
    return np.asarray(np.linalg.cholesky(correlation), dtype=np.float64)
