import numpy as np
import pytest

from cancercast_models.numerics.loadings import parameter_loadings


@pytest.mark.parametrize("rank", [3, 1])
@pytest.mark.parametrize(("link", "power"), [("log", None), ("power", 5), ("identity", 1)])
def test_loadings_give_the_covariance_of_simulated_log_rates(link, power, rank):
    random = np.random.default_rng(0)
    design, coefficients = random.uniform(0.5, 1, (2, 2, 4)), np.array([0.1, 0.2, 0.0, 0.3])
    root = random.uniform(0, 1e-3, (4, rank)) * (coefficients != 0)[:, None]
    predictors = design.reshape(4, 4) @ (
        coefficients[:, None] + root @ random.standard_normal((rank, 200_000))
    )
    log_rates = predictors if power is None else power * np.log(predictors)
    loadings = parameter_loadings(design, root @ root.T, link, coefficients).reshape(4, -1)
    np.testing.assert_allclose(loadings @ loadings.T, np.cov(log_rates), rtol=0.02)
