"""Penalised Poisson regression whose J precisions are chosen by the Laplace marginal likelihood.

Coefficient k has a normal prior with precision s_k = sum_j tau_j R_jk, and tau_j ~ Gamma(shape, rate_j).
The Fellner-Schall iteration (Wood and Fasiolo 2017) climbs to the posterior mode of ln tau:

    tau_j <- (tau_j sum_k R_jk (1/s_k - V_kk) + 2 shape) / (sum_k R_jk b_k^2 + 2 rate_j)

with b the penalised mode and V its covariance. Like them, it ignores how the weights depend on tau.
"""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats
from cancercast_models.numerics.linear import apply
from cancercast_models.numerics.poisson import PoissonFit, fit_poisson

_START = 30.0
_MOST_ROUNDS = 60
_SETTLED_LOG_CHANGE = 0.02
# While the precisions still move, a rough mode is enough.
_ROUGH_TOLERANCE = 1.0


@dataclass(frozen=True)
class SmoothFit:
    fitted: PoissonFit
    precisions: Floats  # (S, J)
    effective_parameters: Floats  # (S, P) each coefficient's share, from 0 to 1


def fit_smooth(
    design: Floats, counts: Floats, exposure: Floats, roughness: Floats, shape: float, rates: Floats
) -> SmoothFit:
    """design (N, P), counts and exposure (S, N), roughness R (J, P), and the priors' rates (J,)."""
    identity = np.eye(design.shape[1])
    precisions = np.full((len(counts), len(roughness)), _START)
    coefficients = np.zeros((len(counts), len(identity)))
    running = np.arange(len(counts))
    for done in range(_MOST_ROUNDS):
        current = precisions[running]
        prior = apply(roughness.T, current)
        fitted = fit_poisson(
            design,
            counts[running],
            exposure[running],
            penalty=prior[:, :, None] * identity,
            start=coefficients[running] if done else None,
            tolerance=_ROUGH_TOLERANCE,
        )
        coefficients[running] = fitted.coefficients
        learned = np.divide(_effective(fitted, prior), prior, out=np.zeros_like(prior), where=prior > 0)
        updated = (current * apply(roughness, learned) + 2 * shape) / (
            apply(roughness, fitted.coefficients**2) + 2 * rates
        )
        precisions[running] = np.where(fitted.converged[:, None], updated, current)
        running = running[np.abs(np.log(precisions[running] / current)).max(axis=1) > _SETTLED_LOG_CHANGE]
        if not len(running):
            break
    prior = apply(roughness.T, precisions)
    fitted = fit_poisson(design, counts, exposure, penalty=prior[:, :, None] * identity, start=coefficients)
    return SmoothFit(fitted, precisions, _effective(fitted, prior))


def _effective(fitted: PoissonFit, prior: Floats) -> Floats:
    return np.maximum(1 - prior * np.diagonal(fitted.covariance, axis1=1, axis2=2), 0.0)
