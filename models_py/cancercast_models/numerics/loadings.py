"""Parameter error in the form that a Forecast carries."""

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.numerics.links import Link, log_rate_slope


def parameter_loadings(
    design: Floats, covariance: Floats, link: Link = "log", coefficients: Floats | None = None
) -> Floats:
    """One series' loadings L, (H, A, K), such that L L' is the covariance of its future log rates.

    design is (H, A, P) and covariance (P, P); K counts the coefficients that have any variance.
    The power and identity links need the coefficients (P,), for the delta method.
    """
    free = np.diagonal(covariance) > 0
    loadings = design[..., free] @ _square_root(covariance[np.ix_(free, free)])
    if link == "log":
        return loadings
    if coefficients is None:
        raise ValueError(f"loadings under the {link} link need the coefficients")
    return loadings * log_rate_slope(design @ coefficients, link)[..., None]


def _square_root(covariance: Floats) -> Floats:
    try:
        return np.asarray(np.linalg.cholesky(covariance), dtype=np.float64)
    except np.linalg.LinAlgError:
        values, vectors = np.linalg.eigh(covariance)
        return np.asarray(vectors * np.sqrt(np.maximum(values, 0.0)))
