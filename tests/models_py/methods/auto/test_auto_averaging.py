import numpy as np
from scipy.special import softmax
from scipy.stats import multivariate_normal

from cancercast_models.learned import PRIOR, Prior
from cancercast_models.methods.auto.averaging import average_trend, candidates
from cancercast_models.methods.auto.evidence import Evidence
from cancercast_models.methods.auto.surface import Grid, design, precision

GRID = Grid((45.0, 55.0, 65.0, 75.0), 12)


def test_the_average_equals_gaussian_process_regression_on_the_cells():
    random = np.random.default_rng(3)
    cells, noise = design(GRID), 0.05**2
    log_rates = np.repeat(np.cumsum(random.normal(0.01, 0.05, 12)), 4) + random.normal(0, 0.05, 48)
    unused = np.ones((12, 4))
    evidence = Evidence(
        GRID,
        cells.T @ cells / noise,
        cells.T @ log_rates / noise,
        unused,
        unused,
        1.0,
        *np.zeros((2, GRID.years)),
    )
    likelihoods, means = [], []
    for prior in candidates(PRIOR):
        signal = cells @ np.linalg.inv(precision(GRID, prior)[0]) @ cells.T
        total = signal + noise * np.eye(48)
        likelihoods.append(multivariate_normal(cov=(total + total.T) / 2).logpdf(log_rates))
        means.append(signal @ np.linalg.solve(total, log_rates))
    trend = average_trend(evidence, candidates(PRIOR), (1,))
    np.testing.assert_allclose(cells @ trend.coefficients, softmax(likelihoods) @ means, atol=1e-6)


def test_the_period_prior_is_a_walk_with_steps_and_a_fading_slope():
    random, draws, parts = np.random.default_rng(0), 20_000, 10
    prior = Prior(noise=0.02, step=0.03, slope=0.02, cohort_slope=0.01, age_slope=0.01)
    kept = np.exp(-1 / (7 * parts))
    slope, change = random.normal(0, prior.slope, draws), np.zeros(draws)
    for _ in range(11 * parts):
        change += slope / parts + random.normal(0, prior.step / parts**0.5, draws)
        slope = kept * slope + random.normal(0, prior.slope * (1 - kept**2) ** 0.5, draws)
    ends = np.linalg.inv(precision(GRID, prior)[0])[np.ix_([4, 15], [4, 15])]
    np.testing.assert_allclose(ends @ [1, -1] @ [1, -1], change.var() + 2 * prior.noise**2, rtol=0.03)
