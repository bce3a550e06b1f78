import numpy as np
import pytest
from scipy.optimize import minimize

from cancercast_models.numerics.poisson import fit_poisson
from cancercast_models.numerics.smoothing import fit_smooth


def test_precisions_maximise_the_laplace_posterior():
    random = np.random.default_rng(0)
    design = np.column_stack([np.ones(300), random.normal(size=(300, 24))])
    # The last eight coefficients are under both penalties.
    roughness = np.array([[0] + [1] * 8 + [0] * 8 + [1] * 8, [0] * 9 + [1] * 8 + [3] * 8], dtype=float)
    truth = np.append(3, random.normal(0, (np.array([40, 300]) @ roughness[:, 1:]) ** -0.5))
    counts, exposure = random.poisson(np.exp(design @ truth))[None].astype(float), np.ones((1, 300))
    rates = np.array([5e-5, 5e-3])

    def minus_twice_log_posterior(log_precisions):
        prior = np.exp(log_precisions) @ roughness
        fitted = fit_poisson(design, counts, exposure, penalty=np.diag(prior))
        laplace = np.linalg.slogdet(fitted.information[0])[1] - np.log(prior[1:]).sum()
        hyperprior = 2 * (rates @ np.exp(log_precisions) - log_precisions.sum())
        return fitted.deviance[0] + prior @ fitted.coefficients[0] ** 2 + laplace + hyperprior

    best = minimize(minus_twice_log_posterior, [3, 3], method="Nelder-Mead").x
    assert fit_smooth(design, counts, exposure, roughness, 1, rates).precisions[0] == pytest.approx(
        np.exp(best), rel=0.03
    )
