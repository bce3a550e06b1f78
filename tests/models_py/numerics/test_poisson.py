import numpy as np
import pytest
import statsmodels.api as sm
from scipy.optimize import minimize

from cancercast_models.numerics.links import to_rate
from cancercast_models.numerics.poisson import fit_poisson

pytestmark = pytest.mark.filterwarnings("ignore:The .* link function does not respect the domain")

LINKS = {
    "log": sm.families.links.Log(),
    "power": sm.families.links.Power(0.2),
    "identity": sm.families.links.Identity(),
}


def simulate(series=4, cells=80, rate=3e-4, seed=0):
    random = np.random.default_rng(seed)
    design = np.column_stack([np.ones(cells), random.uniform(-1, 1, (cells, 3))])
    exposure = random.uniform(5e4, 2e5, (series, cells))
    counts = random.poisson(exposure * rate * np.exp(design[:, 1:] @ [0.4, -0.2, 0.0])).astype(float)
    return design, counts, exposure


@pytest.mark.parametrize("link", LINKS)
def test_equals_statsmodels(link):
    design, counts, exposure = simulate()
    counts *= 0.97
    fit = fit_poisson(design, counts, exposure, link=link)
    assert fit.converged.all()
    for s in range(len(counts)):
        family = sm.families.Poisson(LINKS[link], check_link=False)
        other = sm.GLM(counts[s] / exposure[s], design, family, var_weights=exposure[s]).fit(tol=1e-13)
        np.testing.assert_allclose((fit.coefficients[s] - other.params) / other.bse, 0, atol=1e-4)
        np.testing.assert_allclose(fit.covariance[s], other.cov_params(), rtol=1e-3)
        assert fit.deviance[s] == pytest.approx(other.deviance)


def test_negative_binomial_equals_statsmodels():
    design, counts, exposure = simulate(series=3)
    dispersion = np.array([0.0, 0.05, 1.0])
    fit = fit_poisson(design, counts, exposure, dispersion=dispersion)
    for s, alpha in enumerate(dispersion):
        family = sm.families.NegativeBinomial(alpha=alpha) if alpha else sm.families.Poisson()
        other = sm.GLM(counts[s], design, family, exposure=exposure[s]).fit(tol=1e-13)
        np.testing.assert_allclose(fit.coefficients[s], other.params, atol=1e-5)
        np.testing.assert_allclose(np.sqrt(np.diag(fit.covariance[s])), other.bse, rtol=1e-4)
        assert fit.deviance[s] == pytest.approx(other.deviance)


def test_penalty_gives_the_minimum_of_the_penalised_deviance():
    design, counts, exposure = simulate(series=2)
    penalty = np.array([np.diag([0, 500.0, 50, 5]), np.diag([0, 1.0, 2000, 0])])
    fit = fit_poisson(design, counts, exposure, penalty=penalty)
    for s in range(2):

        def objective(b, s=s):
            return (
                2 * (exposure[s] * np.exp(design @ b) - counts[s] * (design @ b)).sum() + b @ penalty[s] @ b
            )

        np.testing.assert_allclose(fit.coefficients[s], minimize(objective, [-8, 0, 0, 0]).x, atol=1e-4)


def test_masked_cells_and_columns_are_left_out():
    design, counts, exposure = simulate()
    small = fit_poisson(design[10:, :3], counts[:, 10:], exposure[:, 10:])
    exposure[:, :10], design[10:, 3] = 0, 0
    masked = fit_poisson(design, counts, exposure)
    np.testing.assert_allclose(masked.coefficients, np.pad(small.coefficients, [(0, 0), (0, 1)]))
    np.testing.assert_allclose(masked.covariance, np.pad(small.covariance, [(0, 0), (0, 1), (0, 1)]))
    np.testing.assert_allclose(masked.deviance, small.deviance)
    assert masked.parameters.tolist() == [3] * 4


@pytest.mark.parametrize("link", LINKS)
def test_bad_series_are_flagged_and_change_no_bit_of_the_others(link):
    design, counts, exposure = simulate()
    designs = np.array([design] * 4)
    designs[1, :, 3] = designs[1, :, 1] + designs[1, :, 2]
    counts[2, 0] = np.nan
    fit = fit_poisson(designs, counts, exposure, link=link)
    assert fit.converged.tolist() == [True, False, False, True]
    alone = fit_poisson(designs[3:], counts[3:], exposure[3:], link=link)
    np.testing.assert_array_equal(fit.coefficients[3], alone.coefficients[0])
    np.testing.assert_array_equal(fit.covariance[3], alone.covariance[0])


@pytest.mark.parametrize("link", LINKS)
def test_a_poor_start_reaches_the_same_answer(link):
    design, counts, exposure = simulate()
    cold = fit_poisson(design, counts, exposure, link=link)
    warm = fit_poisson(design, counts, exposure, link=link, start=np.tile([-14.0, 1, 0, 0], (4, 1)))
    assert warm.converged.all()
    np.testing.assert_allclose(warm.deviance, cold.deviance)


@pytest.mark.parametrize("link", LINKS)
def test_a_group_with_no_cases_gets_a_rate_of_nearly_zero(link):
    design = np.repeat(np.eye(2), 5, axis=0)
    fit = fit_poisson(design, np.array([[0.0] * 5 + [3.0] * 5]), np.full((1, 10), 1e4), link=link)
    assert fit.converged.all()
    np.testing.assert_allclose(to_rate(fit.coefficients[0], link), [0, 3e-4], atol=1e-10)
