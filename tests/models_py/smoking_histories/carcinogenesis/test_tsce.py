import itertools

import numpy as np
import polars as pl
import pytest
from scipy.integrate import solve_ivp

from cancercast_models.smoking_histories.carcinogenesis.tsce import death_hazard, hazard_table
from cancercast_models.smoking_histories.generator.rates import DOSES, NEVER
from support.shared_data import shared_path

PARAMETERS = {"male": (0.33, 0.35, 0.21, 0.18), "female": (0.20, 0.50, 0.05, 0.60)}


def cumulative_by_ode(sex, age, start, quit, dose):
    """Kolmogorov's backward equation for u, the chance that one initiated cell has led to a malignant one."""
    p1, p2, p3, p4 = PARAMETERS[sex]
    state, end = [0.0, 0.0], age - 5
    for later, earlier in itertools.pairwise([end, min(quit, end), min(start, end), 0]):
        d = dose * (start <= (later + earlier) / 2 < quit)
        alpha, g, mu = 3 * (1 + p1 * d**p2), 0.076 * (1 + p1 * d**p2), 1.03e-7 * (1 + p3 * d**p4)

        def slopes(_, y, alpha=alpha, g=g, mu=mu):
            return [mu + g * y[0] - alpha * y[0] ** 2, 1.03 * y[0]]

        state = solve_ivp(slopes, (0, later - earlier), state, "DOP853", rtol=1e-12, atol=1e-20).y[:, -1]
    return state[1]


@pytest.mark.parametrize("sex", PARAMETERS)
@pytest.mark.parametrize(
    "history", [(70, 20, 200, 0), (70, 16, 200, 40), (84.5, 12, 45, 60), (52, 18, 50, 10), (22, 19, 30, 20)]
)
def test_the_recursion_solves_the_differential_equation(sex, history):
    age, *smoking = history
    hazard, cumulative = death_hazard(sex, age, *smoking)
    before, after = (cumulative_by_ode(sex, age + step, *smoking) for step in (-1e-3, 1e-3))
    assert cumulative == pytest.approx(cumulative_by_ode(sex, *history), rel=1e-8)
    assert hazard == pytest.approx((after - before) / 2e-3, rel=1e-6)


def test_the_reference_values():
    for row in pl.read_csv(shared_path("reference/tsce_values.csv")).iter_rows(named=True):
        sex = {"men": "male", "women": "female"}[row["sex"]]
        hazard, cumulative = death_hazard(
            sex, row["age"], row["start"] or 200, row["quit"] or 200, row["cpd"]
        )
        assert 1e5 * hazard == pytest.approx(row["hazard_per_100k"], rel=1e-8)
        assert cumulative == pytest.approx(row["cumulative_hazard"], rel=1e-8)


def test_nobody_dies_within_the_lag():
    assert death_hazard("male", np.arange(6), 0, 200, 60)[0] == pytest.approx(0)


def test_the_table_holds_the_mid_year_hazard_of_every_history():
    random = np.random.default_rng(0)
    band, age = random.integers(0, [[6], [100]], (2, 5000))
    start, quit = np.sort(random.integers(0, NEVER + 1, (2, 5000)), axis=0)
    expected = death_hazard("female", age + 0.5, start, quit, DOSES[band])[0]
    assert hazard_table("female")[band, start, quit, age] == pytest.approx(expected)
