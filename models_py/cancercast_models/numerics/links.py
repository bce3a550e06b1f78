"""Links between a rate r and a linear predictor eta: ln r, the fifth root of r, or r itself."""

from typing import Literal

import numpy as np

from cancercast_models.arrays import Floats

Link = Literal["log", "power", "identity"]

POWER = 5
# A floor under eta for the power and identity links, so that rates stay positive and divisions finite.
_LEAST_PREDICTOR = {"power": 1e-12, "identity": 1e-30}
_LOG_RATE_LIMIT = 200.0


def to_predictor(rate: Floats, link: Link) -> Floats:
    if link == "log":
        return np.log(rate)
    return rate ** (1 / POWER) if link == "power" else rate


def to_rate(predictor: Floats, link: Link) -> Floats:
    """The inverse link. A negative predictor under the power or identity link gives a rate of nearly 0."""
    if link == "log":
        return np.exp(np.clip(predictor, -_LOG_RATE_LIMIT, _LOG_RATE_LIMIT))
    floored = np.maximum(predictor, _LEAST_PREDICTOR[link])
    return np.square(np.square(floored)) * floored if link == "power" else floored


def log_rate_slope(predictor: Floats, link: Link) -> Floats:
    """d ln(r) / d eta: 1, 5/eta or 1/eta."""
    if link == "log":
        return np.ones_like(predictor)
    return (POWER if link == "power" else 1) / np.maximum(predictor, _LEAST_PREDICTOR[link])
